//! Whether a plan of measured audio can be shown to the second.

use queuepack::{Bin, Decimal, Plan};

use super::Job;
use crate::quantity::Kind;

pub fn nearest(amount: Decimal) -> Decimal {
    let whole = amount.checked_add(Decimal::new(5, -1)).and_then(Decimal::floor);
    whole.map_or(amount, |whole| Decimal::new(whole, 0))
}

pub fn up(amount: Decimal) -> Decimal {
    let whole = amount.floor().map(|whole| whole + u128::from(amount.places() > 0));
    whole.map_or(amount, |whole| Decimal::new(whole, 0))
}

impl Job {
    /// False if that would hide a difference that matters: an item would seem to be of no length, or
    /// to fit where it does not.
    pub fn may_show_seconds(&self, plan: &Plan) -> bool {
        let is_measured =
            self.list().is_some_and(|it| it.is_measured() && it.size_kind == Kind::Duration);
        let has_whole_bins =
            self.problem.fleet().capacities().iter().all(|&it| self.space(it).places() == 0);
        let vanishes = |size: Decimal| size != Decimal::ZERO && nearest(size) == Decimal::ZERO;
        let seems_to_fit = |load: Decimal, bin: &Bin| {
            let capacity = self.space(bin.capacity);
            load > capacity && nearest(load) <= capacity
        };
        let bins: Vec<Bin> = plan.bins().filter(|bin| !bin.items.is_empty()).collect();
        let seems_left_out_for_nothing = |item: usize| {
            let Some((size, space)) = self.size(item).zip(self.space_of(item)) else {
                return false;
            };
            let next = bins.partition_point(|bin| bin.items[0] < item);
            bins[next.saturating_sub(1)..bins.len().min(next + 1)].iter().any(|bin| {
                let with_it = |round: fn(Decimal) -> Decimal| {
                    round(self.load(*bin)).checked_add(round(space))
                };
                let capacity = Some(self.space(bin.capacity));
                seems_to_fit(size, bin)
                    || with_it(|it| it) > capacity && with_it(nearest) <= capacity
            })
        };
        is_measured
            && has_whole_bins
            && (!bins.is_empty() || plan.skipped().is_empty())
            && !(0..self.problem.len()).filter_map(|item| self.size(item)).any(vanishes)
            && !bins.iter().any(|bin| bin.is_oversize && seems_to_fit(self.load(*bin), bin))
            && !plan.skipped().iter().any(|it| seems_left_out_for_nothing(it.item))
    }
}
