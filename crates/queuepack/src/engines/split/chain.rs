//! The queue as a chain of running totals, and the lightest that its fullest part can be.

use std::ops::Range;

use super::bisection::{Probe, bisect, gallop};
use super::floor::Floor;
use super::reach::{Reach, RunningTotals};
use crate::support::{Meter, Result};

/// A *cut* is a place between two groups, from 0 to their number. A part runs from cut to cut.
#[derive(Clone)]
pub(crate) struct Chain {
    /// For each cut, the place on a line at which a part up to that cut ends. Each size includes one gap.
    ends: RunningTotals,
    /// For each cut, the place at which a part from that cut begins. Only spans need this list, as
    /// any other part begins where the part before it ended.
    starts: Vec<u128>,
    largest: u128,
    pub(crate) reach: Reach,
    pub(crate) floor: Floor,
    /// What a break costs at each cut. The list is empty if breaks are free.
    pub(crate) costs: Vec<i128>,
}

/// A place on the chain, which need not be a cut. Groups of no size make cuts of equal load.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Point {
    pub(crate) load: u128,
    pub(crate) cut: usize,
}

impl Chain {
    pub(crate) fn new(sizes: impl ExactSizeIterator<Item = u128>) -> Self {
        let mut largest = 0;
        let ends = RunningTotals::new(sizes.inspect(|&size| largest = size.max(largest)));
        Self::unruled(ends, Vec::new(), largest)
    }

    /// A part's load runs from the start of its first span to the end of its last. Neither the
    /// starts nor the ends may fall.
    pub(crate) fn of_spans(spans: impl ExactSizeIterator<Item = Range<u128>>) -> Self {
        let [mut starts, mut ends] = [0; 2].map(|_| Vec::with_capacity(spans.len() + 1));
        let mut largest = 0;
        ends.push(0);
        for span in spans {
            starts.push(span.start);
            ends.push(span.end);
            largest = largest.max(span.end - span.start);
        }
        starts.push(ends[ends.len() - 1]);
        Self::unruled(RunningTotals::of(ends), starts, largest)
    }

    fn unruled(ends: RunningTotals, starts: Vec<u128>, largest: u128) -> Self {
        let (reach, floor) = (Reach::default(), Floor::default());
        Self { ends, starts, largest, reach, floor, costs: Vec::new() }
    }

    /// The last cut, which is also the number of groups.
    pub(crate) fn end(&self) -> usize {
        self.ends.end()
    }

    pub(super) fn largest(&self) -> u128 {
        self.largest
    }

    /// The place on the line at which the last group ends. No load is greater.
    pub(crate) fn total(&self) -> u128 {
        self.ends.before(self.end())
    }

    /// The least and the most that the loads of any split add up to. Spans may leave space out of
    /// every part, or put it in many.
    pub(super) fn sums_of_loads(&self) -> [u128; 2] {
        match self.has_spans() {
            true => [self.largest, self.total() * self.end() as u128],
            false => [self.total(); 2],
        }
    }

    pub(super) fn has_spans(&self) -> bool {
        !self.starts.is_empty()
    }

    /// The place on the line at which a part from this cut begins.
    #[inline]
    pub(super) fn start_of(&self, cut: usize) -> u128 {
        if self.has_spans() { self.starts[cut] } else { self.ends.before(cut) }
    }

    /// A part with no group has no load, unless the chain has spans.
    #[inline]
    pub(crate) fn load(&self, start: usize, end: usize) -> u128 {
        self.ends.before(end) - self.start_of(start)
    }

    #[inline]
    pub(crate) fn point(&self, cut: usize) -> Point {
        Point { load: self.ends.before(cut), cut }
    }

    pub(crate) fn has_costs(&self) -> bool {
        !self.costs.is_empty()
    }

    #[inline]
    pub(super) fn cost(&self, cut: usize) -> i128 {
        self.costs.get(cut).copied().unwrap_or(0)
    }

    /// Charges each part a price at its end. A break that then pays is made by every cheapest split,
    /// unless a floor may forbid it.
    pub(super) fn add_to_costs(&mut self, price: i128) {
        self.costs.iter_mut().for_each(|cost| *cost += price);
        if price < 0 && !self.floor.exists() {
            self.reach.force_breaks(self.end(), |cut| self.costs[cut] < 0);
        }
    }

    /// The first point at which a part from `start` has more than this load, or is out of reach.
    #[inline]
    pub(super) fn first_past(&self, start: usize, load: u128) -> Point {
        let by_load = Point { load: self.start_of(start) + load + 1, cut: 0 };
        match self.reach.last_end(start) {
            Some(end) if end < self.end() => self.point(end + 1).min(by_load),
            _ => by_load,
        }
    }

    #[inline]
    pub(super) fn fits(&self, start: usize, end: usize, capacity: u128) -> bool {
        self.load(start, end) <= capacity && self.reach.allows(start, end)
    }

    #[inline]
    pub(super) fn latest_end(&self, start: usize, capacity: u128) -> usize {
        let last = self.reach.last_end(start).map_or(self.end(), |last| last.min(self.end()));
        let furthest = self.start_of(start).saturating_add(capacity);
        start + longest(last - start, |length| self.ends.before(start + length) <= furthest)
    }

    #[inline]
    fn earliest_start(&self, end: usize, capacity: u128) -> usize {
        end - longest(end, |length| self.fits(end - length, end, capacity))
    }

    /// The same chain, with only these of its cuts.
    pub(super) fn only(&self, cuts: &[usize]) -> Self {
        let spans = cuts.windows(2).map(|part| self.start_of(part[0])..self.ends.before(part[1]));
        let mut chain = self.mapped(spans, |start, end| (cuts[start], cuts[end]));
        chain.costs = cuts.iter().map_while(|&cut| self.costs.get(cut).copied()).collect();
        chain
    }

    pub(crate) fn reversed(&self) -> Self {
        let (last, total) = (self.end(), self.total());
        let mirrored = |group| total - self.ends.before(group + 1)..total - self.start_of(group);
        let spans = (0..last).rev().map(mirrored);
        let mut chain = self.mapped(spans, |start, end| (last - end, last - start));
        chain.costs = self.costs.iter().rev().copied().collect();
        chain
    }

    /// A chain of these spans with this one's rules. `own_part` gives each part's cuts here.
    fn mapped(
        &self,
        spans: impl ExactSizeIterator<Item = Range<u128>>,
        own_part: impl Fn(usize, usize) -> (usize, usize),
    ) -> Self {
        let mut chain = match self.has_spans() {
            true => Self::of_spans(spans),
            false => Self::new(spans.map(|span| span.end - span.start)),
        };
        chain.reach = self.reach.mapped(chain.end(), &own_part);
        chain.floor = self.floor.mapped(chain.end(), &own_part);
        chain
    }

    /// The cuts from filling at most `parts` parts from the left. No cuts can come later.
    pub(super) fn latest_cuts(&self, capacity: u128, parts: usize) -> Vec<usize> {
        let (mut cuts, mut start) = (vec![0], 0);
        while start < self.end() && cuts.len() <= parts {
            start = self.latest_end(start, capacity);
            cuts.push(start);
        }
        cuts
    }

    /// The places where each cut of the fewest parts can be: between the cut that filling from the
    /// right gives and the cut that filling from the left gives. No two corridors overlap.
    pub(super) fn corridors(&self, capacity: u128) -> impl Iterator<Item = Range<usize>> + use<> {
        let (mut earliest, mut end) = (vec![self.end()], self.end());
        while end > 0 {
            end = self.earliest_start(end, capacity);
            earliest.push(end);
        }
        let latest = self.latest_cuts(capacity, usize::MAX);
        earliest.into_iter().rev().zip(latest).map(|(first, last)| first..last + 1)
    }

    /// The path to the last cut, given the cut before each.
    pub(super) fn cuts_back_from_the_end(&self, previous: &[u32]) -> Vec<usize> {
        let mut cuts = vec![self.end()];
        while let Some(&cut) = cuts.last().filter(|&&cut| cut > 0) {
            cuts.push(previous[cut] as usize);
        }
        cuts.reverse();
        cuts
    }

    /// The fewest parts within a capacity that holds the largest group, if there were no floor.
    pub(crate) fn fewest_parts(&self, capacity: u128) -> usize {
        self.latest_cuts(capacity, usize::MAX).len() - 1
    }

    /// The least capacity that `parts` parts need, or `None` if the reach rules them out. The floor
    /// is not heeded. The answer is within one group of the mean, unless the reach binds.
    pub(crate) fn least_capacity(&self, parts: usize, meter: &mut Meter) -> Result<Option<u128>> {
        if parts == 0 {
            return Ok((self.end() == 0).then_some(0));
        }
        let least = self.largest.max(self.sums_of_loads()[0].div_ceil(parts as u128));
        bisect(least, gallop(self.largest), |capacity| {
            let cuts = self.latest_cuts(capacity, parts);
            meter.spend(8 * cuts.len())?;
            if cuts.last() == Some(&self.end()) {
                return Ok(Probe::Enough(self.fullest(&cuts)));
            }
            // Nothing changes until some part can take one more group.
            let growing = cuts.windows(2).filter(|part| self.reach.allows(part[0], part[1] + 1));
            Ok(Probe::Short(growing.map(|part| self.load(part[0], part[1] + 1)).min()))
        })
    }

    pub(crate) fn cost_of(&self, cuts: &[usize]) -> i128 {
        cuts.iter().map(|&cut| self.cost(cut)).sum()
    }

    pub(crate) fn fullest(&self, cuts: &[usize]) -> u128 {
        cuts.windows(2).map(|part| self.load(part[0], part[1])).max().unwrap_or(0)
    }
}

/// The greatest length up to `most` that `holds`, or 0. Once a length fails, no greater length may hold.
/// O(log answer).
#[inline]
pub(super) fn longest(most: usize, holds: impl Fn(usize) -> bool) -> usize {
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
