//! Choosing the thresholds to sweep by: a few at first, and then those that a plan showed to be
//! missing. Bins of thousands of distinct sizes are counted exactly by a few dozen.

use crate::engines::count::bracket::Swept;
use crate::engines::count::cuts::{Cut, Cuts};
use crate::engines::count::price::Price;
use crate::engines::shared::one_bin::Counter;
use crate::model::Queue;

/// A grid begins with this many thresholds, and may gain twice as many at once, or else double.
const FIRST_THRESHOLDS: usize = 8;
/// A bin is overrated by the square of the grid's step. So the thresholds needed grow as the root of
/// the number of bins, and were seen to be about this many times that root.
const THRESHOLDS_PER_ROOT: f64 = 4.0;
/// Each threshold has a queue for each remainder. This many take about 10 MB in all.
const MOST_QUEUES: usize = 50_000;
/// Each sweep in a row that overrates its plan adds this share of its cost to the next one's, so
/// that a grid which keeps missing gives way to an exact kernel.
const MISS_SHARE: f64 = 0.3;

pub(super) struct Grid {
    /// The distinct sizes of a sample, rising.
    sampled: Vec<u64>,
    /// Falling. It is empty before the first sweep.
    thresholds: Vec<u64>,
    /// How many thresholds the last plan lacked.
    missed: Option<usize>,
    /// What the latest misses add to the cost.
    penalty: f64,
}

impl Grid {
    pub(super) fn new(sampled: Vec<u64>) -> Self {
        Self { sampled, thresholds: Vec::new(), missed: None, penalty: 0.0 }
    }

    /// Roughly the nanoseconds for each item, with the grid as fine as it may have to become.
    pub(super) fn cost(&self, price: Price, items: usize) -> f64 {
        self.penalty + self.sweep_cost(price, items)
    }

    fn sweep_cost(&self, price: Price, items: usize) -> f64 {
        let bins = self.missed.map_or(items as f64 / price.as_float(), |missed| missed as f64);
        let lacking = (THRESHOLDS_PER_ROOT * bins.sqrt()).min(self.sampled.len() as f64);
        let thresholds = self.thresholds.len() as f64 + lacking;
        if thresholds * price.item as f64 > MOST_QUEUES as f64 {
            return f64::INFINITY;
        }
        30.0 + thresholds * f64::from(3 + price.item.ilog2())
    }

    /// The thresholds for a sweep. The first are the smallest size, the largest, and those nearest to
    /// the one at which a bin just pays its price.
    pub(super) fn begin(&mut self, capacity: u64, price: Price) -> Vec<u64> {
        if self.thresholds.is_empty() {
            let (sizes, last) = (&self.sampled, self.sampled.len() - 1);
            let pays =
                sizes.partition_point(|&size| size as f64 * price.as_float() < capacity as f64);
            // A sample places that size to within about 1%.
            let step = (sizes.len() / 100).max(1);
            let lowest = pays.saturating_sub(step * (FIRST_THRESHOLDS / 2 - 1));
            let near = (lowest..).step_by(step).take(FIRST_THRESHOLDS - 2);
            let first: Vec<u64> = near.chain([0, last]).map(|rank| sizes[rank.min(last)]).collect();
            self.add(first);
        }
        self.thresholds.clone()
    }

    /// Counts what a sweep's bins really take, and adds thresholds of those that it overrated.
    pub(super) fn recount(&mut self, queue: &Queue, claimed: &Cuts, price: Price) -> Swept {
        let (mut counter, mut cuts, mut missed) = (Counter::default(), Vec::new(), Vec::new());
        for (range, claim) in claimed.ranges().zip(claimed.counts()) {
            let (count, threshold) = counter.count(&queue.sizes[range.clone()], queue.capacity());
            missed.extend(threshold.filter(|_| count < claim));
            cuts.push(Cut::new(range.end, count.min(queue.bins.limit())));
        }
        missed.sort_unstable();
        missed.dedup();
        let penalty = self.penalty + MISS_SHARE * self.sweep_cost(price, queue.len());
        self.penalty = if missed.is_empty() { 0.0 } else { penalty };
        self.missed = Some(missed.len());
        let more = missed.len().min(self.thresholds.len().max(2 * FIRST_THRESHOLDS));
        self.add((0..more).map(|part| missed[(2 * part + 1) * missed.len() / (2 * more)]));

        let bound = price.bound_through(claimed.point());
        Swept { bound, ..Swept::exact(Cuts::new(cuts), price) }
    }

    fn add(&mut self, thresholds: impl IntoIterator<Item = u64>) {
        self.thresholds.extend(thresholds);
        self.thresholds.sort_unstable_by(|a, b| b.cmp(a));
        self.thresholds.dedup();
    }
}
