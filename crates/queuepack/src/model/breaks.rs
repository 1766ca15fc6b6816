//! Where a split's bins must start, and what it costs to start one.

use super::decimal::Decimal;
use super::error::{Result, ensure_each};
use super::problem::{MAX_VALUE, Problem};
use super::scale::Scale;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BreakCosts {
    /// 0 at these items, and 1 at the others.
    Preferred(Vec<bool>),
    Given(Vec<u128>, Scale),
}

impl BreakCosts {
    pub(super) fn given(costs: &[Decimal]) -> Result<Self> {
        // Costs of 64 bits are in range, and need no scale.
        let mut whole = Vec::with_capacity(costs.len());
        whole.extend(costs.iter().map_while(|cost| cost.to_whole().map(u128::from)));
        if whole.len() == costs.len() {
            return Ok(Self::Given(whole, Scale::default()));
        }
        let limit = Decimal::new(MAX_VALUE, 0);
        ensure_each(costs, |&cost| cost <= limit, "has a break cost above 10^28")?;
        // The price of a bin may be as high as all the costs, and is paid for each item.
        let scale = Scale::for_sums(costs, Scale::MOST_EXACT_SUM / (costs.len() as u128 + 1));
        Ok(Self::Given(costs.iter().map(|&cost| scale.down_and_up(cost).0).collect(), scale))
    }
}

impl Problem {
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
