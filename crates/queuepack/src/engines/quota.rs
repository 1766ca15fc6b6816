//! A count under an item limit, where every bin may well reach that limit.
//!
//! - **Takes** a count with an item limit, in any fleet and with must-keep items.
//! - **Proves** that no plan beats the bins times the limit, and a plan that meets that. Without
//!   must-keep items it finds such a plan if there is one, as each bin ends as early as it can.
//! - **Costs** O(N log N), outside the budget.

use super::engine::{Engine, Search};
use super::shared::bin_heap::BinHeap;
use super::shared::refit;
use crate::model::{Rule, Scope};
use crate::support::{Meter, Result};

pub(crate) struct Quota;

impl Engine for Quota {
    fn scope() -> Scope {
        Scope { name: "quota", rules: &[Rule::ItemLimit, Rule::UnequalBins, Rule::Keep] }
    }

    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()> {
        let (queue, bins, limit) = (search.queue, search.bins.clone(), search.bins.limit());
        let quota = (bins.count as u128).saturating_mul(limit as u128);
        search.tighten_bound(quota);
        if search.bound() < quota {
            return Ok(());
        }
        meter.begin_pass(bins.count)?;
        let (mut heap, mut end, mut ends) = (BinHeap::new(0, limit), 0, Vec::new());
        for bin in 0..bins.count {
            heap.reset(bins.capacity(bin));
            while heap.count() < limit && end < queue.len() {
                heap.take(queue.sizes[end], queue.is_kept(end));
                end += 1;
            }
            if heap.count() < limit {
                return Ok(());
            }
            ends.push(end);
            meter.reach(bin, limit)?;
        }
        search.offer(refit::at_ends(queue, &bins, ends));
        Ok(())
    }
}
