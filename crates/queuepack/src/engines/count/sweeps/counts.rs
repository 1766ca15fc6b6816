//! The count sweep: O(N × counts), whatever the price.
//!
//! A longer prefix never scores less, so a last bin of k items should start as late as it can. That
//! start only moves right, and does not depend on the price. Where sizes are nearly equal, or bins
//! small, few counts k can matter.

use super::prefixes::Prefixes;
use crate::engines::count::cuts::Cuts;
use crate::engines::count::price::Price;
use crate::engines::count::rank_set::RankSet;
use crate::engines::count::sliding::{Ranks, SlidingBin};
use crate::engines::shared::one_bin::Counter;
use crate::model::Queue;
use crate::support::{ITEMS_FOR_A_THREAD, Meter, Result, both};

/// The latest starts of one count take two bits for each item, so this many take 16 bytes.
const MOST_COUNTS: usize = 64;

/// What a bin can take of a queue that has no must-keep items.
pub(super) struct Counts {
    /// Any so many items fit one bin.
    least: usize,
    most: usize,
    /// For the counts from `most` down, as far as sweeps have needed them.
    latest_starts: Vec<LatestStarts>,
}

impl Counts {
    /// O(N).
    pub(super) fn new(queue: &Queue) -> Self {
        let (most, _) = Counter::default().count(&queue.sizes, queue.capacity());
        let most = most.min(queue.bins.max_items.unwrap_or(most));
        let largest = queue.sizes.iter().copied().max().unwrap_or(0);
        let any = queue.capacity().checked_div(largest).unwrap_or(u64::MAX);
        Self { least: any.min(most as u64) as usize, most, latest_starts: Vec::new() }
    }

    /// How many counts above `least` are worth trying. A bin of fewer items than its price is better
    /// dropped. One of fewer than `least` can take over items from the bin before it.
    fn needed(&self, price: Price) -> usize {
        let fewest = ((price.bin / price.item) as usize).min(self.most);
        self.most + 1 - fewest.max(self.least + 1)
    }

    /// Roughly the nanoseconds for each item. Later sweeps will share the finding of starts.
    pub(super) fn cost(&self, price: Price) -> f64 {
        let needed = self.needed(price);
        let to_find = needed.saturating_sub(self.latest_starts.len());
        if needed > MOST_COUNTS { f64::INFINITY } else { (20 + 6 * needed + 15 * to_find) as f64 }
    }

    pub(super) fn sweep(&mut self, queue: &Queue, price: Price, meter: &mut Meter) -> Result<Cuts> {
        let (items, worth, needed) = (queue.len(), price.item as i64, self.needed(price));
        self.find_starts(queue, needed, meter)?;
        let mut prefixes = Prefixes::new(price, items, items);
        let mut cursors = vec![0; needed];
        meter.begin_pass(items)?;
        for end in 1..=items {
            let mut best = (prefixes.scores[end - 1], prefixes.last_starts[end - 1] as usize);
            let mut try_bin = |start: usize, count: usize| {
                // The first bin is free, so a later start has that one to beat.
                let (opening, start) = (prefixes.opening(start), start).max((0, 0));
                best = best.max((opening + count as i64 * worth, start));
            };
            try_bin(end.saturating_sub(self.least), end.min(self.least));
            for (starts, cursor) in self.latest_starts.iter().zip(&mut cursors) {
                if let Some(start) = starts.next(end, cursor) {
                    try_bin(start, starts.count);
                }
            }
            prefixes.push(best.0, best.1);
            meter.reach(end, 4 + 4 * needed)?;
        }
        Ok(prefixes.into_cuts())
    }

    fn find_starts(&mut self, queue: &Queue, needed: usize, meter: &mut Meter) -> Result<()> {
        let known = self.latest_starts.len();
        if known < needed {
            let (ranks, middle) = (Ranks::new(queue), known.midpoint(needed));
            meter.begin_pass(queue.len())?;
            let found = both(queue.len() >= ITEMS_FOR_A_THREAD, meter, |side, meter| {
                let share = if side == 0 { known..middle } else { middle..needed };
                let find = |fewer| LatestStarts::new(queue, &ranks, self.most - fewer, meter);
                share.map(find).collect::<Result<Vec<_>>>()
            })?;
            self.latest_starts.extend(found.into_iter().flatten());
        }
        Ok(())
    }
}

/// For each end, the latest start from which a bin takes `count` items.
struct LatestStarts {
    count: usize,
    /// Each end plus the number of starts that will do for it. These sums rise, so a set holds them.
    sums: RankSet,
}

impl LatestStarts {
    fn new(queue: &Queue, ranks: &Ranks, count: usize, meter: &mut Meter) -> Result<Self> {
        let (mut bin, mut sums) =
            (SlidingBin::new(queue, ranks), RankSet::new(2 * queue.len() + 1));
        let mut starts = 0;
        for end in 1..=queue.len() {
            while bin.fill(starts..end).is_some_and(|fill| fill.count >= count as i64) {
                starts += 1;
            }
            sums.insert(end + starts);
            meter.reach(end, 16)?;
        }
        Ok(Self { count, sums })
    }

    /// The start for each end in turn. `cursor` begins at 0.
    #[inline]
    fn next(&self, end: usize, cursor: &mut usize) -> Option<usize> {
        *cursor = self.sums.first_from(*cursor + 1)?;
        (*cursor - end).checked_sub(1)
    }
}
