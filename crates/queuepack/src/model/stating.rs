//! From a builder's data to a problem. Each rule is checked here, once.

use super::breaks::BreakCosts;
use super::builder::Builder;
use super::decimal::Decimal;
use super::error::{Error, Result, ensure, ensure_each};
use super::fleet::Fleet;
use super::limits::Limit;
use super::problem::{MAX_SIZE, MAX_VALUE, Problem};
use super::scale::Scale;

impl Builder {
    /// The problem. O(N) for each rule.
    ///
    /// # Errors
    /// [`Error::Invalid`] past [`MAX_ITEMS`](crate::MAX_ITEMS), [`MAX_SIZE`] or
    /// [`MAX_VALUE`], for a list that has not one entry for each item, or for rules that exclude each other.
    pub fn build(mut self) -> Result<Problem> {
        self.check_rules()?;
        let mut problem = self.sized()?;
        self.check_lists(problem.len())?;
        if let Some(starts) = self.starts {
            problem.set_spans(starts)?;
        }
        match self.values {
            Some(values) => problem.set_values(&values)?,
            None if self.fills => problem.set_values_to_sizes(),
            None => {}
        }
        let limits =
            self.limits.iter().map(|[amounts, most]| Limit::new(amounts, most, &problem.fleet));
        let limits: Vec<Limit> = limits.collect::<Result<_>>()?;
        ensure(
            !self.is_oversize_alone
                || !problem.has_unequal_capacities()
                    && (problem.has_capacity() || !limits.is_empty()),
            "a bin for each oversize item needs one capacity, which says what is oversize",
        )?;
        let given_costs = self.break_costs.map(|costs| BreakCosts::given(&costs)).transpose()?;
        let mut problem = Problem {
            priority_order: self.priority_order,
            has_cutoff: self.has_cutoff,
            keep: self.keep,
            max_items: self.max_items,
            is_oversize_alone: self.is_oversize_alone,
            joins: self.joins.filter(|joins| joins.contains(&true)),
            allowed_ends: self.allowed_ends,
            min_load: self.min_load,
            forced_breaks: self.forced_breaks,
            break_costs: given_costs.or(self.preferred_breaks.map(BreakCosts::Preferred)),
            limits,
            has_padded_loads: self.has_padded_loads,
            ..problem
        };
        problem.find_groups();
        Ok(problem)
    }

    fn check_rules(&self) -> Result<()> {
        let (has_values, has_priorities) = (self.values.is_some(), self.priority_order.is_some());
        ensure(
            !self.fills || !has_values,
            "filling excludes values: each item is worth its space",
        )?;
        ensure(
            !has_priorities || !has_values && !self.fills,
            "priorities exclude values and filling: no sum of lower items outweighs a higher one",
        )?;
        ensure(!self.has_cutoff || has_priorities, "a cutoff needs priorities: it stops by rank")?;
        ensure(
            self.break_costs.is_none() || self.preferred_breaks.is_none(),
            "preferred breaks exclude break costs",
        )?;
        ensure(!self.has_padded_loads || self.gap == Decimal::ZERO, "padded loads exclude a gap")?;
        ensure(self.max_items != Some(0), "the limit on items in a bin must be at least 1")?;
        ensure(self.gap <= MAX_SIZE.into(), "the gap is above 10^18")?;
        ensure(self.min_load <= Some(MAX_SIZE.into()), "the least load is above 10^18")
    }

    fn check_lists(&self, items: usize) -> Result<()> {
        let lists = [
            (self.starts.as_ref().map(Vec::len), "starts"),
            (self.values.as_ref().map(Vec::len), "values"),
            (self.keep.as_ref().map(Vec::len), "keep marks"),
            (self.joins.as_ref().map(Vec::len), "group marks"),
            (self.priority_order.as_ref().map(Vec::len), "priorities"),
            (self.allowed_ends.as_ref().map(Vec::len), "end marks"),
            (self.forced_breaks.as_ref().map(Vec::len), "break marks"),
            (self.preferred_breaks.as_ref().map(Vec::len), "break marks"),
            (self.break_costs.as_ref().map(Vec::len), "break costs"),
        ];
        let amounts = self.limits.iter().map(|[amounts, _]| (Some(amounts.len()), "amounts"));
        lists.into_iter().chain(amounts).try_for_each(|(count, what)| match count {
            Some(count) if count != items => {
                Err(Error::Invalid(format!("there are {items} items but {count} {what}")))
            }
            _ => Ok(()),
        })
    }

    /// The problem with its sizes, its fleet and its gap, in whole units, and as yet no other rule.
    fn sized(&mut self) -> Result<Problem> {
        let (sizes, fleet) =
            (std::mem::take(&mut self.sizes), Fleet::new(&self.capacities, self.bins));
        let are_whole =
            sizes.rest.is_empty() && fleet.capacities().iter().all(|it| it.to_whole().is_some());
        if let Some(gap) = self.gap.to_whole().filter(|_| are_whole) {
            let fleet = fleet.map(|capacity| capacity.to_whole().unwrap_or_default());
            return Ok(Problem { gap, ..Problem::plain(sizes.whole, fleet)? });
        }
        ensure(self.starts.is_none(), "items with starts need whole sizes and capacities")?;
        Problem::scaled(&sizes.into_decimals(), &fleet, self.gap, self.has_padded_loads)
    }
}

impl Problem {
    fn set_spans(&mut self, starts: Vec<u64>) -> Result<()> {
        let ends = starts
            .iter()
            .zip(&self.sizes)
            .map(|(&start, &size)| [start, start.saturating_add(size)]);
        let (spans, mut above) = (Vec::from_iter(ends), [0; 2]);
        ensure_each(&spans, |span| span[1] <= MAX_SIZE, "ends past 10^18")?;
        let follows = |&[start, end]: &[u64; 2]| {
            let above = std::mem::replace(&mut above, [start, end]);
            above[0] <= start && above[1] <= end
        };
        ensure_each(&spans, follows, "starts or ends before the item above it does")?;
        self.span_starts = Some(starts);
        Ok(())
    }

    fn set_values(&mut self, values: &[Decimal]) -> Result<()> {
        let limit = Decimal::new(MAX_VALUE, 0);
        ensure_each(values, |&value| value <= limit, "has a value above 10^28")?;
        let largest = values.iter().copied().max().unwrap_or_default();
        let scale = Scale::fitting(values.iter().copied(), largest, MAX_VALUE);
        let units = values.iter().map(|&value| scale.down_and_up(value));
        self.values = Some(units.clone().map(|(down, _)| down).collect());
        self.rounding.values_up = scale.is_rounded().then(|| units.map(|(_, up)| up).collect());
        self.value_scale = scale;
        Ok(())
    }

    /// Makes each item worth its size and a gap. Where that was rounded, it lies between two values.
    fn set_values_to_sizes(&mut self) {
        let space = |problem: &Self, item| match problem.size(item) {
            Some(size) => u128::from(size) + u128::from(problem.gap),
            None => 0,
        };
        let lower = self.rounding.sizes_down.as_deref().unwrap_or(self);
        let values: Vec<u128> = (0..self.len()).map(|item| space(lower, item)).collect();
        // A size within a unit of the capacity was rounded down with it.
        let capacity = self.bins().largest().size;
        let upper = |item| space(self, item) + u128::from(self.size_with_gap(item) == capacity);
        let is_rounded = self.size_scale.is_rounded();
        self.rounding.values_up = is_rounded.then(|| (0..self.len()).map(upper).collect());
        self.values = Some(values);
        self.value_scale = self.size_scale;
    }
}
