//! The best cuts between bins, given the fill of one bin from every range.

use super::ranges::{Ranges, Rise};
use super::stock::Stock;
use crate::model::{Answer, Bins};
use crate::support::{Meter, Result};

/// The load of bins that cannot hold their must-keep items. Adding every size leaves it negative.
const IMPOSSIBLE: i64 = i64::MIN;

pub(super) struct Cuts {
    ranges: Ranges,
    bins: Bins,
    /// The most that so many bins were seen to carry of so many items.
    loads: Vec<Vec<i64>>,
    /// The most that so many bins may carry of the whole queue.
    bounds: Vec<i64>,
}

impl Cuts {
    /// O(M × rises) time, and O(M N) memory.
    pub(super) fn new(
        stock: &Stock,
        bins: Bins,
        ranges: Ranges,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (items, is_exact) = (ranges.last_end(), ranges.is_exact());
        let mut no_bins = vec![0; items + 1];
        if let Some(first_kept) = stock.queue.kept_items().next() {
            no_bins[first_kept + 1..].fill(IMPOSSIBLE);
        }
        let (mut bounds, mut bound_row) = (vec![no_bins[items]], no_bins.clone());
        let mut loads = vec![no_bins];
        meter.begin_pass(bins.count)?;
        for bin in 0..bins.count {
            let rises = ranges.for_capacity(bins.capacity(bin));
            loads.push(one_more_bin(&loads[bin], &rises, |rise| rise.load));
            if is_exact {
                bounds.push(loads[bin + 1][items]);
            } else {
                bound_row = one_more_bin(&bound_row, &rises, |rise| rise.bound);
                bounds.push(bound_row[items]);
            }
            meter.reach(bin, ranges.rises_per_bin())?;
        }
        Ok(Self { ranges, bins, loads, bounds })
    }

    /// The answer for a fleet that holds the must-keep items. Its value is 0 if no plan was found.
    pub(super) fn answer(&self, fleet: usize) -> Answer {
        let load = self.loads[fleet].last().copied().unwrap_or(0);
        Answer { value: load.max(0) as u128, bound: self.bounds[fleet].max(0) as u128 }
    }

    /// The items behind an answer above 0 that could have been skipped, in no order.
    pub(super) fn items(
        &self,
        stock: &Stock,
        fleet: usize,
        meter: &mut Meter,
    ) -> Result<Vec<usize>> {
        let (mut items, mut end) = (Vec::new(), self.ranges.last_end());
        meter.begin_pass(fleet)?;
        for bin in (0..fleet).rev() {
            let capacity = self.bins.capacity(bin);
            let leads_here = |rise: &&Rise| {
                self.loads[bin][rise.start] + rise.load as i64 == self.loads[bin + 1][end]
            };
            let rise = self.ranges.for_capacity(capacity)(end)
                .iter()
                .find(leads_here)
                .expect("a load has a cause");
            items.extend(self.ranges.items(stock, rise.start..end, capacity, rise.load, meter)?);
            end = rise.start;
            meter.reach(fleet - bin, 1)?;
        }
        Ok(items)
    }
}

fn one_more_bin<'r>(
    before: &[i64],
    rises: impl Fn(usize) -> &'r [Rise],
    load: impl Fn(&Rise) -> u64,
) -> Vec<i64> {
    let best = |end| {
        let loads = rises(end).iter().map(|rise| before[rise.start] + load(rise) as i64);
        loads.max().unwrap_or(IMPOSSIBLE)
    };
    (0..before.len()).map(best).collect()
}
