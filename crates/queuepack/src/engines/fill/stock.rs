//! What any range of the queue holds, in O(1).

use std::ops::Range;

use super::halves::Fullest;
use crate::model::Queue;
use crate::support::{Meter, Result};

pub(super) struct Stock<'a> {
    pub(super) queue: &'a Queue<'a>,
    /// The size of all the items before each position.
    totals: Vec<u64>,
    /// The same for the must-keep items, and the position after the last of those. Both are empty
    /// if there are none.
    kept_totals: Vec<u64>,
    after_kept: Vec<u32>,
}

/// Starts of ranges to one end that all hold the same must-keep items.
pub(super) struct Stretch {
    pub(super) earliest: usize,
    pub(super) latest: usize,
    /// The load of those must-keep items.
    pub(super) kept: u64,
}

impl<'a> Stock<'a> {
    pub(super) fn new(queue: &'a Queue) -> Self {
        let mut stock =
            Self { queue, totals: vec![0], kept_totals: Vec::new(), after_kept: Vec::new() };
        for (item, &size) in queue.sizes.iter().enumerate() {
            stock.totals.push(stock.totals[item] + size);
        }
        if queue.keep.is_some() {
            let (mut total, mut after) = (0, 0);
            for item in 0..=queue.len() {
                stock.kept_totals.push(total);
                stock.after_kept.push(after);
                if item < queue.len() && queue.is_kept(item) {
                    (total, after) = (total + queue.sizes[item], item as u32 + 1);
                }
            }
        }
        stock
    }

    pub(super) fn total(&self, range: Range<usize>) -> u64 {
        self.totals[range.end] - self.totals[range.start]
    }

    pub(super) fn kept(&self, range: Range<usize>) -> u64 {
        self.kept_totals.get(range.end).map_or(0, |total| total - self.kept_totals[range.start])
    }

    /// The end of the longest range from `start` that fits whole. O(log N).
    pub(super) fn whole_from(&self, start: usize, capacity: u64) -> usize {
        self.totals.partition_point(|&total| total <= self.totals[start] + capacity) - 1
    }

    /// The starts worth trying for a bin that ends at `end`, latest first. A range that fits whole
    /// does best to be as long as it can.
    pub(super) fn stretches(&self, end: usize, capacity: u64) -> impl Iterator<Item = Stretch> {
        let stretch = move |latest: usize| Stretch {
            earliest: self.after_kept.get(latest).map_or(0, |&after| after as usize),
            latest,
            kept: self.kept(latest..end),
        };
        let whole = self.totals.partition_point(|&total| total + capacity < self.totals[end]);
        let earlier = move |later: &Stretch| later.earliest.checked_sub(1).map(stretch);
        std::iter::successors(Some(stretch(whole)), earlier)
            .take_while(move |stretch| stretch.kept <= capacity)
    }

    /// The items of a range that may be skipped.
    pub(super) fn free(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        range.filter(|&item| !self.queue.is_kept(item))
    }

    /// Searches those for the fullest load in the room that the must-keep items leave.
    pub(super) fn fullest(
        &self,
        range: Range<usize>,
        capacity: u64,
        most_steps: u64,
        meter: &mut Meter,
    ) -> Result<Fullest> {
        let room = capacity - self.kept(range.clone());
        Fullest::search(
            self.free(range).map(|item| (self.queue.sizes[item], item)),
            room,
            most_steps,
            meter,
        )
    }
}
