//! The best score of every prefix of the queue, and how a sweep from each end makes one plan.

use std::ops::Range;

use crate::engines::count::cuts::{Cut, Cuts};
use crate::engines::count::price::Price;
use crate::model::Queue;

/// The score of a prefix whose must-keep items do not fit.
pub(super) const IMPOSSIBLE: i64 = i64::MIN / 4;

/// What a sweep from one end has found. The first bin is free.
///
/// A sweep goes past the `middle` only to finish the bins that start before it. A bin that starts
/// later is charged one item extra. Once such a bin wins, no earlier start can matter again, since
/// it gains at most one item on a later one.
pub(super) struct Prefixes {
    pub(super) price: Price,
    middle: usize,
    pub(super) scores: Vec<i64>,
    /// Where the last bin starts in each prefix's best plan.
    pub(super) last_starts: Vec<u32>,
    /// Roughly how long the sweep has taken, if its kernel counts that.
    pub(super) nanoseconds: usize,
}

impl Prefixes {
    pub(super) fn new(price: Price, middle: usize, items: usize) -> Self {
        let mut scores = Vec::with_capacity(items + 1);
        let mut last_starts = Vec::with_capacity(items + 1);
        scores.push(0);
        last_starts.push(0);
        Self { price, middle, scores, last_starts, nanoseconds: 0 }
    }

    /// Records the next prefix.
    #[inline]
    pub(super) fn push(&mut self, score: i64, last_start: usize) {
        self.scores.push(score);
        self.last_starts.push(last_start as u32);
    }

    /// The score of the last prefix, and where its last bin starts.
    #[inline]
    pub(super) fn last(&self) -> (i64, usize) {
        let end = self.scores.len() - 1;
        (self.scores[end], self.last_starts[end] as usize)
    }

    /// After a free item that left the score as it was, a bin might as well start one place earlier.
    #[inline]
    pub(super) fn is_worth_starting(&self, at: usize, queue: &Queue) -> bool {
        let score = self.scores[at];
        score != IMPOSSIBLE && (score != self.scores[at - 1] || queue.is_kept(at - 1))
    }

    /// The score with an empty bin open at this place.
    #[inline]
    pub(super) fn opening(&self, at: usize) -> i64 {
        match at {
            0 => 0,
            _ if at <= self.middle => self.scores[at] - self.price.bin as i64,
            _ => self.scores[at] - (self.price.bin + self.price.item) as i64,
        }
    }

    /// Whether the sweep may stop at this end.
    #[inline]
    pub(super) fn is_past_middle(&self, end: usize) -> bool {
        self.last_starts[end] as usize > self.middle
    }

    fn cuts(&self, end: usize) -> Vec<Cut> {
        let mut cuts: Vec<Cut> =
            self.bins(end).map(|(range, count)| Cut::new(range.end, count)).collect();
        cuts.reverse();
        cuts
    }

    /// The bins of a prefix's best plan, last first, each with its count.
    fn bins(&self, end: usize) -> impl Iterator<Item = (Range<usize>, usize)> {
        let start_of = |end: usize| self.last_starts[end] as usize;
        let ends = std::iter::successors(Some(end), move |&end| Some(start_of(end)));
        ends.take_while(|&end| end > 0).map(move |end| {
            let worth = self.scores[end] - self.opening(start_of(end));
            (start_of(end)..end, (worth / self.price.item as i64) as usize)
        })
    }
}

/// The best plan for a whole queue. `back` has swept the items after `front`'s middle, in reverse.
pub(super) fn join(front: &Prefixes, back: &Prefixes, items: usize) -> Cuts {
    let score = |&cut: &usize| front.scores[cut] + back.opening(items - cut);
    let past_middle = front.middle + 1..front.scores.len();
    let first_cut = past_middle.filter(|&cut| !front.is_past_middle(cut)).max_by_key(score);
    let first_cut = first_cut.expect("some bin spans the middle");

    let mut cuts = front.cuts(first_cut);
    let later = back.bins(items - first_cut);
    cuts.extend(later.map(|(range, count)| Cut::new(items - range.start, count)));
    Cuts::new(cuts)
}
