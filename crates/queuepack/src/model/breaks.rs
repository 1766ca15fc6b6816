//! Where a split's bins must start, and what it costs to start one.

use super::decimal::Decimal;
#[cfg(doc)]
use super::error::Error;
use super::error::{Result, ensure_each};
use super::problem::{MAX_VALUE, Problem};
use super::scale::Scale;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BreakCosts {
    /// 0 at these items, and 1 at the others.
    Preferred(Vec<bool>),
    Given(Vec<u128>, Scale),
}

impl Problem {
    /// Makes a [split](crate::Solver::split) start a new bin at each marked item. The mark of an
    /// item that is skipped passes to the next one carried. The other questions refuse this.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless there is one mark for each item.
    ///
    /// ```
    /// use queuepack::{Fleet, Problem, Solver};
    ///
    /// let shards = Problem::with_fleet([1, 4, 4], Fleet::Unlimited(9))?;
    /// let shards = shards.with_forced_breaks([false, true, false])?;
    /// assert!(Solver::new().split(&shards)?.bins().map(|bin| bin.load).eq([1, 8]));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn with_forced_breaks(mut self, marks: impl Into<Vec<bool>>) -> Result<Self> {
        let marks = marks.into();
        self.ensure_one_each(marks.len(), "break marks")?;
        self.forced_breaks = Some(marks);
        Ok(self)
    }

    /// [Break costs](Problem::with_break_costs) of 0 at the marked items, and of 1 at the others.
    /// The mark of an item that is skipped passes to the next one carried.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless there is one mark for each item.
    pub fn with_preferred_breaks(mut self, marks: impl Into<Vec<bool>>) -> Result<Self> {
        let marks = marks.into();
        self.ensure_one_each(marks.len(), "break marks")?;
        self.break_costs = Some(BreakCosts::Preferred(marks));
        Ok(self)
    }

    /// What it costs to start a bin at each item. A [split](crate::Solver::split) makes the sum
    /// least before anything else. The first bin is free. The other questions refuse this.
    ///
    /// The costs are exact if their sum, times the number of items, has at most 36 digits. Past that
    /// they are rounded down, and the split is not called optimal. O(N).
    ///
    /// # Errors
    /// [`Error::Invalid`] past [`MAX_VALUE`], or unless there is one cost for each item.
    ///
    /// ```
    /// use queuepack::{Decimal, Fleet, Problem, Solver};
    ///
    /// let costs = [0, 1, 5, 2].map(Decimal::from);
    /// let lines = Problem::with_fleet([3, 3, 3, 3], Fleet::Unlimited(9))?.with_break_costs(&costs)?;
    /// let plan = Solver::new().split(&lines)?;
    /// assert!(plan.bins().map(|bin| bin.load).eq([3, 9]));
    /// assert_eq!(lines.break_cost(plan.bins().map(|bin| bin.items)), Some(1.into()));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn with_break_costs(mut self, costs: &[Decimal]) -> Result<Self> {
        self.ensure_one_each(costs.len(), "break costs")?;
        let limit = Decimal::new(MAX_VALUE, 0);
        ensure_each(costs, |&cost| cost <= limit, "has a break cost above 10^28")?;
        // The price of a bin may be as high as all the costs, and is paid for each item.
        let scale = Scale::for_sums(costs, Scale::MOST_EXACT_SUM / (costs.len() as u128 + 1));
        let units = costs.iter().map(|&cost| scale.down_and_up(cost).0).collect();
        self.break_costs = Some(BreakCosts::Given(units, scale));
        Ok(self)
    }

    /// What the breaks between these bins cost, or `None` if the problem has no break costs. Each
    /// bin is the indices of its items. O(N) at most.
    ///
    /// # Panics
    /// It may, unless the items exist and are in order.
    pub fn break_cost(&self, bins: impl IntoIterator<Item: AsRef<[usize]>>) -> Option<Decimal> {
        let scale = self.break_scale()?;
        let (mut previous, mut total) = (None, 0);
        for bin in bins {
            let items = bin.as_ref();
            if let Some((previous, &first)) = previous.zip(items.first()) {
                total += self.cost_between(previous, first);
            }
            previous = items.last().copied().or(previous);
        }
        Some(scale.to_decimal(total))
    }

    pub(crate) fn break_scale(&self) -> Option<Scale> {
        match self.break_costs.as_ref()? {
            BreakCosts::Preferred(_) => Some(Scale::default()),
            BreakCosts::Given(_, scale) => Some(*scale),
        }
    }

    /// The cost of a break between two items that are carried one after the other.
    #[inline]
    pub(crate) fn cost_between(&self, previous: usize, item: usize) -> u128 {
        match &self.break_costs {
            Some(BreakCosts::Preferred(marks)) => (!has_mark(marks, previous, item)).into(),
            Some(BreakCosts::Given(costs, _)) => costs[item],
            None => 0,
        }
    }

    /// Whether a bin must start between two items that are carried one after the other.
    #[inline]
    pub(crate) fn must_part(&self, previous: usize, item: usize) -> bool {
        self.forced_breaks.as_ref().is_some_and(|marks| has_mark(marks, previous, item))
    }
}

fn has_mark(marks: &[bool], previous: usize, item: usize) -> bool {
    marks[previous + 1..=item].contains(&true)
}
