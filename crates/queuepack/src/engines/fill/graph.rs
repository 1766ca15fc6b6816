//! The graph of cuts: a node is a bin and where it starts, and an arc is a breakpoint of its fill.

use super::breakpoints::Ranges;
use super::prefix_sums::PrefixSums;
use super::subset::Searcher;
use crate::model::{Bins, Demand, Queue};
use crate::support::{Meter, Resources, Result};

/// The load of bins that cannot hold their must-keep items. Adding every size leaves it negative.
pub(super) const IMPOSSIBLE: i64 = i64::MIN / 2;
/// The most pairs of a bin and a start in a budget of 1, and how many a breakpoint is as large as.
const MOST_PAIRS: f64 = 2e7;
const PAIRS_PER_BREAKPOINT: u64 = 8;
/// The breakpoints read, or items offered to a heap, in the time that one pair takes.
const READS_PER_PAIR: u64 = 8;

/// What is known of one bin, for every capacity in the fleet.
pub(super) struct Graph<'a> {
    pub(super) sums: PrefixSums<'a>,
    pub(super) searcher: Searcher<'a>,
    /// For each distinct capacity.
    pub(super) ranges: Vec<Ranges>,
    /// For each bin, its place in `ranges`.
    pub(super) kinds: Vec<usize>,
}

impl<'a> Graph<'a> {
    pub(super) fn new(queue: &'a Queue, resources: Resources) -> Self {
        let bins = &queue.bins;
        let all = (0..bins.count).map(|bin| bins.capacity(bin));
        let mut distinct: Vec<u64> = all.clone().collect();
        distinct.sort_unstable();
        distinct.dedup();
        let ranges = distinct.iter().map(|&size| Ranges::new(Demand { size, count: bins.limit() }));
        Self {
            sums: PrefixSums::new(queue),
            searcher: Searcher::new(queue, resources),
            ranges: ranges.collect(),
            kinds: all.map(|size| distinct.partition_point(|&smaller| smaller < size)).collect(),
        }
    }

    /// Whether the budget allows the memory and the time of a pass for `fleet` bins.
    pub(super) fn can_hold(&self, fleet: usize, resources: Resources) -> bool {
        let queue = self.sums.queue;
        let (items, kinds) = (queue.len() as u64, self.ranges.len() as u64);
        let kept = self.sums.kept(0..queue.len());
        let marks_per_bin = kept.count as u64 / (kept.size / self.largest().max(1)).max(1);
        let reads =
            fleet as u64 * marks_per_bin + queue.bins.max_items.map_or(0, |_| kinds * items);
        let held = PAIRS_PER_BREAKPOINT * kinds * (1 + marks_per_bin / 4);
        let pairs = (fleet as u64 + held).max(reads / READS_PER_PAIR).saturating_mul(items);
        pairs <= resources.table_length(MOST_PAIRS)
    }

    fn largest(&self) -> u64 {
        self.ranges.iter().map(|ranges| ranges.room.size).max().unwrap_or(0)
    }

    /// The first bins, with their capacities as far as they are tightened.
    pub(super) fn bins(&self, fleet: usize) -> Bins {
        let capacities = self.kinds[..fleet].iter().map(|&kind| self.ranges[kind].room.size);
        Bins::new(capacities.collect(), fleet, self.sums.queue.bins.max_items)
    }

    /// What 1, 2, 3 ... bins would carry if they wasted no room.
    pub(super) fn spaces(&self) -> impl Iterator<Item = u128> {
        self.kinds.iter().scan(0, |space, &kind| {
            *space += u128::from(self.ranges[kind].room.size);
            Some(*space)
        })
    }

    /// Lowers each capacity to the most that the queue can put in it, as far as the steps allow.
    pub(super) fn tighten(&mut self, steps: u64, meter: &mut Meter) -> Result<()> {
        let effort = steps / self.ranges.len() as u64;
        if effort >= self.searcher.least_effort(self.sums.queue.len()) {
            for ranges in &mut self.ranges {
                ranges.tighten(&self.sums, &mut self.searcher, effort, meter)?;
            }
        }
        Ok(())
    }
}
