//! What any range of the queue holds, in O(1).

use std::ops::Range;

use crate::model::{Demand, Queue};

pub(super) struct PrefixSums<'a> {
    pub(super) queue: &'a Queue<'a>,
    /// All the items before each position.
    all: Vec<Demand>,
    /// The same for the must-keep items. It is empty if there are none.
    kept: Vec<Demand>,
}

impl<'a> PrefixSums<'a> {
    pub(super) fn new(queue: &'a Queue) -> Self {
        let sums = |counts: &dyn Fn(usize) -> bool| {
            let mut sums = vec![Demand::default()];
            for (item, demand) in queue.demands().enumerate() {
                sums.push(if counts(item) { sums[item] + demand } else { sums[item] });
            }
            sums
        };
        let kept = queue.keep.as_ref().map_or(Vec::new(), |keep| sums(&|item| keep[item]));
        Self { queue, all: sums(&|_| true), kept }
    }

    pub(super) fn total(&self, range: Range<usize>) -> Demand {
        self.all[range.end] - self.all[range.start]
    }

    pub(super) fn kept(&self, range: Range<usize>) -> Demand {
        self.kept.get(range.end).map_or(Demand::default(), |&sum| sum - self.kept[range.start])
    }

    pub(super) fn has_kept_from(&self, start: usize) -> bool {
        self.kept(start..self.queue.len()).count > 0
    }

    /// The number of positions that have less than this size before them. O(log N).
    pub(super) fn positions_below(&self, size: u64) -> usize {
        self.all.partition_point(|sum| sum.size < size)
    }

    /// The end of the longest range from `start` that fits whole. O(log N).
    pub(super) fn whole_from(&self, start: usize, room: Demand) -> usize {
        start + self.all[start + 1..].partition_point(|&sum| (sum - self.all[start]).fits(room))
    }

    /// The end of the longest range from `start` whose must-keep items fit. O(log N).
    pub(super) fn kept_from(&self, start: usize, room: Demand) -> usize {
        let Some((&before, later)) = self.kept.get(start..).and_then(<[_]>::split_first) else {
            return self.queue.len();
        };
        start + later.partition_point(|&sum| (sum - before).fits(room))
    }

    /// The items of a range that may be skipped.
    pub(super) fn free(&self, range: Range<usize>) -> impl Iterator<Item = usize> + use<'a> {
        let queue = self.queue;
        range.filter(move |&item| !queue.is_kept(item))
    }
}
