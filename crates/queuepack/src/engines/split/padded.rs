//! Padded batches, where a part's load is its number of items times its largest size.
//!
//! That load is not Monge, so the least sum is a plain shortest path. With the fewest parts, each
//! cut has a corridor of its own, and the path runs from each corridor to the next. O(N log N).

use std::collections::VecDeque;
use std::ops::Range;

use super::bisection::{Probe, bisect, gallop};
use super::chain::Chain;
use super::envelope::Envelope;
use crate::support::{Meter, Result};

/// The work at one cut of a corridor, in the meter's units.
const WORK_PER_CUT: usize = 32;

pub(crate) struct Padded {
    /// This chain's loads are the numbers of items.
    pub(crate) counts: Chain,
    /// The largest size in each group.
    pub(crate) sizes: Vec<u128>,
}

/// The cheapest way to a cut, and the cut before it. Of equal costs, the earlier cut wins.
type Way = (u128, usize);

impl Padded {
    pub(crate) fn load(&self, start: usize, end: usize) -> u128 {
        self.counts.load(start, end) * self.sizes[start..end].iter().max().unwrap_or(&0)
    }

    /// The greatest load of one group.
    fn largest(&self) -> u128 {
        (0..self.sizes.len()).map(|group| self.load(group, group + 1)).max().unwrap_or(0)
    }

    /// The fewest parts within a capacity that holds the largest group.
    pub(crate) fn fewest_parts(&self, capacity: u128) -> usize {
        self.within(capacity).fewest_parts(self.counts.total())
    }

    /// The least capacity that `parts` parts need, or `None` if the reach rules them out.
    pub(crate) fn least_capacity(&self, parts: usize, meter: &mut Meter) -> Result<Option<u128>> {
        if parts == 0 {
            return Ok(self.sizes.is_empty().then_some(0));
        }
        let total: u128 = (0..self.sizes.len()).map(|group| self.load(group, group + 1)).sum();
        let least = self.largest().max(total.div_ceil(parts as u128));
        bisect(least, gallop(least), |capacity| {
            meter.spend(self.sizes.len())?;
            Ok(self.probe(capacity, parts))
        })
    }

    /// Fills each part in turn.
    fn probe(&self, capacity: u128, parts: usize) -> Probe {
        let (mut start, mut largest, mut used) = (0, 0, 1);
        let (mut fullest, mut next_load) = (0, None::<u128>);
        for (group, &size) in self.sizes.iter().enumerate() {
            largest = size.max(largest);
            let mut load = self.counts.load(start, group + 1) * largest;
            let is_allowed = self.counts.reach.allows(start, group + 1);
            if load > capacity || !is_allowed {
                if is_allowed {
                    next_load = Some(next_load.map_or(load, |next| next.min(load)));
                }
                if used == parts {
                    return Probe::Short(next_load);
                }
                (start, largest, used) = (group, size, used + 1);
                load = self.load(group, group + 1);
            }
            fullest = load.max(fullest);
        }
        Probe::Enough(fullest)
    }

    /// The chain of counts, with the capacity as one more limit on its reach.
    fn within(&self, capacity: u128) -> Chain {
        let mut chain = self.counts.clone();
        // The groups up to `seen` that are larger than every later group.
        let (mut peaks, mut seen) = (VecDeque::<usize>::new(), 0);
        chain.reach.restrict(self.sizes.len(), |start, end| {
            for group in seen..end {
                while peaks.back().is_some_and(|&peak| self.sizes[peak] <= self.sizes[group]) {
                    peaks.pop_back();
                }
                peaks.push_back(group);
            }
            seen = end;
            while peaks[0] < start {
                peaks.pop_front();
            }
            self.counts.load(start, end) * self.sizes[peaks[0]] <= capacity
        });
        chain
    }

    /// The cuts of the fewest parts, and among those cuts the least sum of loads. The capacity must hold the
    /// largest group.
    pub(crate) fn best_cuts(&self, capacity: u128, meter: &mut Meter) -> Result<Vec<usize>> {
        let chain = self.within(capacity);
        meter.begin_pass(chain.end())?;
        let mut previous = vec![0_u32; chain.end() + 1];
        let (mut starts, mut costs) = (0..1, vec![0]);
        for ends in chain.corridors(chain.total()).skip(1) {
            let ways = self.ways_to(&chain, starts, &costs, ends.clone());
            costs.clear();
            for (end, (cost, start)) in ends.clone().zip(ways) {
                costs.push(cost);
                previous[end] = start as u32;
            }
            meter.reach(ends.start, WORK_PER_CUT * ends.len())?;
            starts = ends;
        }
        Ok(chain.cuts_back_from_the_end(&previous))
    }

    /// The cheapest ways to the `ends`, given the `costs` of the `starts` before them.
    ///
    /// A part's largest size lies either in its head, before the last start, or in its tail. Either
    /// way its load is linear in something that grows with the end. So the costs from two starts
    /// cross at most once, and a lower envelope finds the cheapest.
    fn ways_to(
        &self,
        chain: &Chain,
        starts: Range<usize>,
        costs: &[u128],
        ends: Range<usize>,
    ) -> Vec<Way> {
        let (first, last) = (starts.start, starts.end - 1);
        let running_largest = |largest: &mut u128, &size: &u128| {
            *largest = size.max(*largest);
            Some(*largest)
        };
        let mut heads = vec![0];
        heads.extend(self.sizes[first..last].iter().rev().scan(0, running_largest));
        heads.reverse();
        let tails = self.sizes[last..ends.end - 1].iter().scan(0, running_largest);
        let tails: Vec<u128> = tails.skip(ends.start - last - 1).collect();

        // For each end, the starts that reach it: first the starts whose head is the larger, then the rest.
        let (mut by_head, mut by_tail) = (Vec::new(), Vec::new());
        let (mut earliest, mut smaller_from) = (first, starts.end);
        for (end, &tail) in ends.clone().zip(&tails) {
            while !chain.reach.allows(earliest, end) {
                earliest += 1;
            }
            while smaller_from > first && heads[smaller_from - 1 - first] <= tail {
                smaller_from -= 1;
            }
            by_head.push(earliest..smaller_from.max(earliest));
            by_tail.push(smaller_from.max(earliest)..starts.end);
        }

        let way = |start: usize, index: usize, size: u128| {
            (costs[start - first] + chain.load(start, ends.start + index) * size, start)
        };
        let mut ways = vec![(u128::MAX, 0); ends.len()];
        lower(&mut ways, &by_head, |start, index| way(start, index, heads[start - first]));
        lower(&mut ways, &by_tail, |start, index| way(start, index, tails[index]));
        ways
    }
}

/// Lowers each of the `ways` to the cheapest from its own range of starts. The ranges are nested.
fn lower(ways: &mut [Way], starts: &[Range<usize>], way: impl Fn(usize, usize) -> Way) {
    let mut order: Vec<usize> = (0..ways.len()).filter(|&at| !starts[at].is_empty()).collect();
    order.sort_by_key(|&index| starts[index].len());
    let Some(&narrowest) = order.first() else { return };
    let mut envelope = Envelope::new(ways.len(), way);
    let mut held = starts[narrowest].start..starts[narrowest].start;
    for index in order {
        let wanted = starts[index].clone();
        for start in (wanted.start..held.start).chain(held.end..wanted.end) {
            envelope.insert(start);
        }
        held = wanted;
        ways[index] = envelope.lowest_at(index).map_or(ways[index], |way| way.min(ways[index]));
    }
}
