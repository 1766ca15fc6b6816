//! Lagrangian relaxation of the number of bins, for a count of items.
//!
//! Drop the limit on bins, and charge a price for each one used. A sweep at one price finds a plan
//! on the concave envelope of the best counts, and a dual bound. The best count for a fleet is that
//! envelope rounded down, as the cost of a bin is within one item of Monge. The proof is in
//! `docs/methods.md`.
//!
//! - **Takes** a count in equal bins, with must-keep items and an item limit.
//! - **Proves** the best plan, always, with either rule. With both the envelope is only a bound,
//!   though a plan nearly always meets it, and the search gives up where bins are large.
//! - **Costs** a few sweeps of close to O(N) on most queues, outside the budget.

mod bracket;
mod corridor;
mod cuts;
mod guess;
mod pool;
mod price;
mod rank_set;
mod search;
mod sliding;
mod sweeps;

use self::price::Price;
use self::search::PriceSearch;
use super::engine::{Engine, Search};
use super::shared::refit;
use crate::model::{Queue, Rule, Scope};
use crate::support::{Meter, Resources, Result};

/// With both rules, a plan within 1 / `NEARLY_PROVEN` of its bound gets only cheap sweeps.
const NEARLY_PROVEN: u128 = 1000;

/// The theorem holds with must-keep items or an item limit, but not with both.
pub(crate) fn is_exact_for(queue: &Queue) -> bool {
    Count::scope().takes(&queue.rules()) && (queue.keep.is_none() || queue.bins.max_items.is_none())
}

pub(crate) struct Count<'a> {
    queue: &'a Queue<'a>,
    resources: Resources,
    wants_items: bool,
    /// The search that found the least fleet, which has most of the sweeps for that fleet's plan.
    begun: Option<PriceSearch<'a>>,
}

impl<'a> Count<'a> {
    pub(crate) fn new(queue: &'a Queue, resources: Resources, wants_items: bool) -> Self {
        // Without the theorem, only a plan shows what is carried.
        let wants_items = wants_items || !is_exact_for(queue);
        Self { queue, resources, wants_items, begun: None }
    }

    /// Solves the count with no item kept, for a bound and for breaks. Returns its best price.
    fn relax_keep(&self, search: &mut Search, meter: &mut Meter) -> Result<Option<Price>> {
        let (loose, fleet) = (self.queue.without_keep(), search.bins.count);
        let mut prices = PriceSearch::new(&loose, self.resources, true);
        search.tighten_bound(prices.best_count(fleet, meter)? as u128);
        let (price, plan) = (prices.best_price(), prices.best_items(fleet, meter)?);
        search.offer_topped_up(&refit::at_breaks_of(self.queue, &search.bins, &loose, &plan));
        Ok(price)
    }

    fn new_search(&self) -> PriceSearch<'a> {
        PriceSearch::new(self.queue, self.resources, self.wants_items)
    }
}

impl Engine for Count<'_> {
    fn scope() -> Scope {
        Scope { name: "count", rules: &[Rule::ItemLimit, Rule::Keep] }
    }

    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()> {
        let fleet = search.bins.count;
        let begun = self.begun.take().filter(|prices| prices.can_answer(fleet));
        let mut prices = begun.unwrap_or_else(|| self.new_search());
        if !is_exact_for(self.queue) {
            let price = self.relax_keep(search, meter)?;
            if search.is_settled() {
                return Ok(());
            }
            prices.start_at(price);
            if search.bound() - search.value() <= search.bound() / NEARLY_PROVEN {
                prices.hurry();
            }
        }
        let count = prices.best_count(fleet, meter)?;
        if self.wants_items {
            search.offer(prices.best_items(fleet, meter)?);
        } else {
            search.found.answer.value = count as u128;
        }
        search.tighten_bound(count as u128);
        Ok(())
    }

    fn least_fleet(&mut self, target: u128, meter: &mut Meter) -> Result<usize> {
        self.begun.insert(self.new_search()).fewest_bins(target as usize, meter)
    }
}
