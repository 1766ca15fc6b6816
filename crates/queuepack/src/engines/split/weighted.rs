//! Unequal bins: the cuts with the least sum of load² / capacity, under a limit on each load.
//!
//! Each bin's cost is Monge, so one sweep finds the cheapest way to each of its ends. Floats decide
//! only among cuts that keep to the limits, and by operations that every CPU rounds alike.

use std::ops::Range;

use super::candidates::Candidates;
use super::chain::{Chain, Point, longest};
use super::reach::RunningTotals;
use crate::support::{Meter, Result};

/// The work at one cut, in the meter's units.
const WORK_PER_CUT: usize = 16;
/// The stages into which one pass divides the bins. Each further stage takes memory, and saves a sweep.
const STAGES: usize = 8;

/// A limit that differs from bin to bin. A reach for each bin would take O(M N) memory.
pub(crate) struct BinLimits {
    pub(crate) amounts: RunningTotals,
    pub(crate) most: Vec<u128>,
}

/// A bin that may be filled only so far.
pub(super) struct Slot<'a> {
    capacity: f64,
    /// The greatest load, with one gap added.
    room: u128,
    gap: u128,
    limits: &'a [BinLimits],
    bin: usize,
}

impl<'a> Slot<'a> {
    pub(super) fn new(
        bin: usize,
        capacity: u128,
        most: u128,
        gap: u128,
        limits: &'a [BinLimits],
    ) -> Self {
        Self { capacity: float(capacity.max(1)), room: most + gap, gap, limits, bin }
    }

    /// Whether a part is within this bin's reach, whatever its load.
    #[inline]
    pub(super) fn reaches(&self, chain: &Chain, start: usize, end: usize) -> bool {
        chain.reach.allows(start, end)
            && self.limits.iter().all(|it| it.amounts.between(start, end) <= it.most[self.bin])
    }

    #[inline]
    fn fits(&self, chain: &Chain, start: usize, end: usize) -> bool {
        chain.load(start, end) <= self.room && self.reaches(chain, start, end)
    }

    #[inline]
    pub(super) fn cost(&self, load_with_gap: u128) -> f64 {
        let load = float(load_with_gap.saturating_sub(self.gap));
        load * load / self.capacity
    }

    /// The first end for which a `later` start is cheaper than the `old` start, or for which the old
    /// start has no room. The way to the later start costs `more` than the way to the old start.
    #[inline]
    fn takeover(&self, chain: &Chain, old: usize, later: usize, more: f64) -> Point {
        // A load of x from `old` is no dearer while x² ≤ (x - lead)² + more × capacity.
        let lead = float(chain.load(old, later));
        let longest = (lead + more * self.capacity / lead) / 2.0;
        if longest.is_nan() || longest < 0.0 {
            return Point::default();
        }
        chain.first_past(old, whole(longest).saturating_add(self.gap).min(self.room))
    }
}

/// This conversion is faster than `as`, at the price of a second rounding for large numbers.
#[inline]
fn float(number: u128) -> f64 {
    match i64::try_from(number) {
        Ok(small) => small as f64,
        Err(_) => (number >> u64::BITS) as u64 as f64 * u64::MAX as f64 + number as u64 as f64,
    }
}

/// This conversion gives what `as` gives, but is faster for most numbers.
#[inline]
fn whole(number: f64) -> u128 {
    if number < i64::MAX as f64 { number as i64 as u128 } else { number as u128 }
}

/// The cheapest way to a cut, and the cut at which it entered the present stage.
#[derive(Clone, Copy, Default)]
struct Way {
    cost: f64,
    entry: u32,
}

/// The cuts from filling the slots from `start` on. No cuts can come later.
pub(super) fn latest_cuts(chain: &Chain, slots: &[Slot], start: usize) -> Vec<usize> {
    let mut cuts = vec![start];
    for (bin, slot) in slots.iter().enumerate() {
        let start = cuts[bin];
        cuts.push(start + longest(chain.end() - start, |it| slot.fits(chain, start, start + it)));
    }
    cuts
}

/// The cuts from filling the slots from `end` back. No cuts can come earlier.
pub(super) fn earliest_cuts(chain: &Chain, slots: &[Slot], end: usize) -> Vec<usize> {
    let mut cuts = vec![end; slots.len() + 1];
    for (bin, slot) in slots.iter().enumerate().rev() {
        let end = cuts[bin + 1];
        cuts[bin] = end - longest(end, |length| slot.fits(chain, end - length, end));
    }
    cuts
}

/// Sets the cuts between the first and the last, which the slots must be able to span.
///
/// It finds the cuts between a few stages and then those within each, as Hirschberg's method does
/// with halves, so memory is O(N).
pub(super) fn place_cuts(
    chain: &Chain,
    slots: &[Slot],
    cuts: &mut [usize],
    meter: &mut Meter,
) -> Result<()> {
    if slots.len() < 2 {
        return Ok(());
    }
    let (start, end) = (cuts[0], cuts[slots.len()]);
    let (earliest, latest) = (earliest_cuts(chain, slots, end), latest_cuts(chain, slots, start));
    let corridor = |cut: usize| earliest[cut].max(start)..latest[cut].min(end) + 1;
    let length = slots.len().div_ceil(STAGES);
    let mut ways = vec![Way::default()];
    // Each stage's bins, and its entry for each cut at which it can end.
    let mut stages: Vec<(Range<usize>, Vec<u32>)> = Vec::new();
    for first in (0..slots.len()).step_by(length) {
        let bins = first..slots.len().min(first + length);
        ways.iter_mut().zip(corridor(first)).for_each(|(way, cut)| way.entry = cut as u32);
        for bin in bins.clone() {
            meter.spend(WORK_PER_CUT * (ways.len() + corridor(bin + 1).len()))?;
            ways = sweep(chain, &slots[bin], corridor(bin).start, ways, corridor(bin + 1));
        }
        stages.push((bins, ways.iter().map(|way| way.entry).collect()));
    }
    while let Some((bins, entries)) = stages.pop() {
        cuts[bins.start] = entries[cuts[bins.end] - corridor(bins.end).start] as usize;
        place_cuts(chain, &slots[bins.clone()], &mut cuts[bins.start..=bins.end], meter)?;
    }
    Ok(())
}

/// A start that can still be the best.
struct Start {
    at: usize,
    /// The first end whose part from this start would pass the bin's own limits, if any end's would.
    past: Option<u32>,
}

/// The ways to a bin's `ends`, given the `ways` to its starts. The first start is the cut `first`.
fn sweep(chain: &Chain, slot: &Slot, first: usize, ways: Vec<Way>, ends: Range<usize>) -> Vec<Way> {
    let mut waiting = (first..first + ways.len()).peekable();
    let mut starts = Candidates::<Start>::new(chain.point(chain.end()));
    // The first end that is past the bin's own limits, from the latest start.
    let mut past = first;
    let way_to = |end: usize| {
        while let Some(start) = waiting.next_if(|&start| start < end) {
            let past = (!slot.limits.is_empty()).then(|| {
                past = past.max(start).max(ends.start);
                while past < ends.end && slot.reaches(chain, start, past) {
                    past += 1;
                }
                past as u32
            });
            let past = past.filter(|&past| (past as usize) < ends.end);
            starts.admit(Start { at: start, past }, |old| {
                let more = ways[start - first].cost - ways[old.at - first].cost;
                let best_from = slot.takeover(chain, old.at, start, more);
                old.past.map_or(best_from, |past| best_from.min(chain.point(past as usize)))
            });
        }
        let best =
            starts.best_for(chain.point(end)).filter(|start| slot.fits(chain, start.at, end));
        let used = best.map(|&Start { at: start, .. }| {
            let way = ways[start - first];
            Way { cost: way.cost + slot.cost(chain.load(start, end)), ..way }
        });
        match (used, ways.get(end - first)) {
            (Some(used), Some(&empty)) if empty.cost < used.cost => empty,
            (used, empty) => used.or(empty.copied()).expect("a corridor can be reached"),
        }
    };
    ends.clone().map(way_to).collect()
}
