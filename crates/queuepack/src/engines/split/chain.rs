//! The queue as a chain of running totals, and the lightest that its fullest part can be.

use crate::support::{Meter, Result};

/// A *cut* is a place between two groups, from 0 to their number. A part runs from cut to cut.
pub(crate) struct Chain {
    /// The padded size of all that comes before each cut.
    loads: Vec<u128>,
    counts: Option<Counts>,
    largest: u128,
}

struct Counts {
    before_cut: Vec<usize>,
    limit: usize,
    /// For each cut, the first end at which a part from there has too many items, or past the last cut.
    run_out: Vec<u32>,
}

/// A place on the chain, which need not be a cut. Groups of no size make cuts of equal load.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Point {
    pub(crate) load: u128,
    pub(crate) cut: usize,
}

impl Chain {
    pub(crate) fn new(sizes: impl ExactSizeIterator<Item = u128>) -> Self {
        let mut loads = Vec::with_capacity(sizes.len() + 1);
        let (mut total, mut largest) = (0, 0);
        loads.push(0);
        loads.extend(sizes.map(|size| {
            largest = size.max(largest);
            total += size;
            total
        }));
        Self { loads, counts: None, largest }
    }

    /// Allows a part at most `limit` items. `counts` has those of each group, none above the limit.
    pub(crate) fn limit_counts(&mut self, counts: impl Iterator<Item = usize>, limit: usize) {
        let mut before_cut = vec![0];
        for count in counts {
            before_cut.push(before_cut[before_cut.len() - 1] + count);
        }
        let (mut run_out, mut end) = (Vec::with_capacity(before_cut.len()), 0);
        for &before in &before_cut {
            while before_cut.get(end).is_some_and(|&through| through - before <= limit) {
                end += 1;
            }
            run_out.push(end as u32);
        }
        self.counts = Some(Counts { before_cut, limit, run_out });
    }

    /// The last cut, which is also the number of groups.
    pub(crate) fn end(&self) -> usize {
        self.loads.len() - 1
    }

    pub(crate) fn largest(&self) -> u128 {
        self.largest
    }

    pub(crate) fn total(&self) -> u128 {
        self.loads[self.end()]
    }

    #[inline]
    pub(crate) fn load(&self, start: usize, end: usize) -> u128 {
        self.loads[end] - self.loads[start]
    }

    #[inline]
    pub(crate) fn point(&self, cut: usize) -> Point {
        Point { load: self.loads[cut], cut }
    }

    /// The first point at which a part from `start` has more than this load, or too many items.
    #[inline]
    pub(super) fn first_past(&self, start: usize, load: u128) -> Point {
        let by_load = Point { load: self.loads[start] + load + 1, cut: 0 };
        match self.counts.as_ref().map(|counts| counts.run_out[start] as usize) {
            Some(end) if end <= self.end() => self.point(end).min(by_load),
            _ => by_load,
        }
    }

    #[inline]
    pub(super) fn is_within_limit(&self, start: usize, end: usize) -> bool {
        self.counts.as_ref().is_none_or(|counts| end < counts.run_out[start] as usize)
    }

    #[inline]
    pub(super) fn fits(&self, start: usize, end: usize, capacity: u128) -> bool {
        self.load(start, end) <= capacity && self.is_within_limit(start, end)
    }

    #[inline]
    pub(super) fn latest_end(&self, start: usize, capacity: u128) -> usize {
        start + longest(self.end() - start, |length| self.fits(start, start + length, capacity))
    }

    #[inline]
    pub(super) fn earliest_start(&self, end: usize, capacity: u128) -> usize {
        end - longest(end, |length| self.fits(end - length, end, capacity))
    }

    /// The same chain, with only these of its cuts.
    pub(crate) fn only(&self, cuts: &[usize]) -> Self {
        let mut chain = Self::new(cuts.windows(2).map(|part| self.load(part[0], part[1])));
        if let Some(Counts { before_cut, limit, .. }) = &self.counts {
            chain.limit_counts(
                cuts.windows(2).map(|part| before_cut[part[1]] - before_cut[part[0]]),
                *limit,
            );
        }
        chain
    }

    /// The cuts from filling at most so many parts from the left. No cuts can come later.
    pub(crate) fn latest_cuts(&self, capacity: u128, parts: usize) -> Vec<usize> {
        let (mut cuts, mut start) = (vec![0], 0);
        while start < self.end() && cuts.len() <= parts {
            start = self.latest_end(start, capacity);
            cuts.push(start);
        }
        cuts
    }

    /// The cuts from filling from the right. No cuts for as few parts can come earlier.
    pub(crate) fn earliest_cuts(&self, capacity: u128) -> Vec<usize> {
        let (mut cuts, mut end) = (vec![self.end()], self.end());
        while end > 0 {
            end = self.earliest_start(end, capacity);
            cuts.push(end);
        }
        cuts.reverse();
        cuts
    }

    /// The fewest parts within a capacity that holds the largest group.
    pub(crate) fn fewest_parts(&self, capacity: u128) -> usize {
        self.latest_cuts(capacity, usize::MAX).len() - 1
    }

    /// The least capacity that so many parts need, or `None` if the item limit rules them out.
    ///
    /// This is a bisection whose ends move to loads that occur, so it seldom needs a step for each
    /// bit. It starts from below, as the answer is within one group of the mean unless the limit binds.
    pub(crate) fn least_capacity(&self, parts: usize, meter: &mut Meter) -> Result<Option<u128>> {
        if parts == 0 {
            return Ok((self.end() == 0).then_some(0));
        }
        let mut least = self.largest.max(self.total().div_ceil(parts as u128));
        let (mut enough, mut tried) = (None, least);
        let mut step = self.largest.max(1);
        while enough != Some(least) {
            let cuts = self.latest_cuts(tried, parts);
            meter.spend(8 * cuts.len())?;
            if cuts.last() == Some(&self.end()) {
                enough = Some(self.fullest(&cuts));
            } else {
                // Nothing changes until some part can take one more group.
                let growing =
                    cuts.windows(2).filter(|part| self.is_within_limit(part[0], part[1] + 1));
                match growing.map(|part| self.load(part[0], part[1] + 1)).min() {
                    Some(load) => least = load,
                    None => return Ok(None),
                }
            }
            tried = enough.map_or(least + step, |enough| least.midpoint(enough));
            step = self.total().min(2 * step);
        }
        Ok(enough)
    }

    pub(crate) fn fullest(&self, cuts: &[usize]) -> u128 {
        cuts.windows(2).map(|part| self.load(part[0], part[1])).max().unwrap_or(0)
    }
}

/// The greatest length up to `most` that `holds`, or 0. No greater one may hold once one fails.
/// O(log answer).
#[inline]
fn longest(most: usize, holds: impl Fn(usize) -> bool) -> usize {
    let (mut good, mut bad) = (0, 1);
    while bad <= most && holds(bad) {
        (good, bad) = (bad, 2 * bad);
    }
    bad = bad.min(most + 1);
    while good + 1 < bad {
        let middle = good.midpoint(bad);
        if holds(middle) { good = middle } else { bad = middle }
    }
    good
}
