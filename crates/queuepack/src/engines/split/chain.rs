//! The queue as a chain of running totals, and the lightest that its fullest part can be.

use std::ops::Range;

use super::bisection::{self, Probe};
use super::reach::{Reach, RunningTotals};
use crate::support::{Meter, Result};

/// A *cut* is a place between two groups, from 0 to their number. A part runs from cut to cut.
#[derive(Clone)]
pub(crate) struct Chain {
    /// Each size includes one gap.
    loads: RunningTotals,
    largest: u128,
    pub(crate) reach: Reach,
    /// What a break costs at each cut. It is empty if breaks are free.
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
        let loads = RunningTotals::new(sizes.inspect(|&size| largest = size.max(largest)));
        Self { loads, largest, reach: Reach::default(), costs: Vec::new() }
    }

    /// The last cut, which is also the number of groups.
    pub(crate) fn end(&self) -> usize {
        self.loads.end()
    }

    pub(super) fn largest(&self) -> u128 {
        self.largest
    }

    pub(crate) fn total(&self) -> u128 {
        self.loads.before(self.end())
    }

    #[inline]
    pub(crate) fn load(&self, start: usize, end: usize) -> u128 {
        self.loads.between(start, end)
    }

    #[inline]
    pub(crate) fn point(&self, cut: usize) -> Point {
        Point { load: self.loads.before(cut), cut }
    }

    pub(crate) fn has_costs(&self) -> bool {
        !self.costs.is_empty()
    }

    #[inline]
    pub(super) fn cost(&self, cut: usize) -> i128 {
        self.costs.get(cut).copied().unwrap_or(0)
    }

    /// Charges each part a price at its end. A break that then pays is made by every cheapest split.
    pub(super) fn add_to_costs(&mut self, price: i128) {
        self.costs.iter_mut().for_each(|cost| *cost += price);
        if price < 0 {
            self.reach.force_breaks(self.end(), |cut| self.costs[cut] < 0);
        }
    }

    /// The first point at which a part from `start` has more than this load, or is out of reach.
    #[inline]
    pub(super) fn first_past(&self, start: usize, load: u128) -> Point {
        let by_load = Point { load: self.loads.before(start) + load + 1, cut: 0 };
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
    fn latest_end(&self, start: usize, capacity: u128) -> usize {
        start + longest(self.end() - start, |length| self.fits(start, start + length, capacity))
    }

    #[inline]
    fn earliest_start(&self, end: usize, capacity: u128) -> usize {
        end - longest(end, |length| self.fits(end - length, end, capacity))
    }

    /// The same chain, with only these of its cuts.
    pub(super) fn only(&self, cuts: &[usize]) -> Self {
        let mut chain = Self::new(cuts.windows(2).map(|part| self.load(part[0], part[1])));
        chain.reach = self.reach.mapped(chain.end(), |start, end| (cuts[start], cuts[end]));
        chain.costs = cuts.iter().map_while(|&cut| self.costs.get(cut).copied()).collect();
        chain
    }

    pub(super) fn reversed(&self) -> Self {
        let last = self.end();
        let mut chain = Self::new((0..last).rev().map(|group| self.load(group, group + 1)));
        chain.reach = self.reach.mapped(last, |start, end| (last - end, last - start));
        chain.costs = self.costs.iter().rev().copied().collect();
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

    /// The places where each cut of the fewest parts can be: between where filling from the right and
    /// from the left put it. No two corridors overlap.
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

    /// The fewest parts within a capacity that holds the largest group.
    pub(crate) fn fewest_parts(&self, capacity: u128) -> usize {
        self.latest_cuts(capacity, usize::MAX).len() - 1
    }

    /// The least capacity that `parts` parts need, or `None` if the reach rules them out. It is
    /// within one group of the mean, unless the reach binds.
    pub(crate) fn least_capacity(&self, parts: usize, meter: &mut Meter) -> Result<Option<u128>> {
        if parts == 0 {
            return Ok((self.end() == 0).then_some(0));
        }
        let least = self.largest.max(self.total().div_ceil(parts as u128));
        bisection::least_capacity(least, self.largest, |capacity| {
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

/// The greatest length up to `most` that `holds`, or 0. No greater one may hold once one fails.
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
