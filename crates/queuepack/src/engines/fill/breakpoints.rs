//! What is known of the fill of one bin from each range of the queue.
//!
//! For one start, the fill rises at a few *breakpoints* as the end moves on. At first they hold only
//! cheap bounds. Searches settle those that matter, or a table of sums settles them all.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::prefix_sums::PrefixSums;
use super::subset::{STEPS_PER_ITEM, Searcher, Subset};
use crate::model::Demand;
use crate::support::{Meter, Result};

/// A subset of no more items than this is found again when it is needed, which saves memory.
const FEW_ITEMS: usize = 20;
/// Up to this many items past the range that fits whole are each searched on their own.
const FEW_SPARE: usize = 64;

/// The ranges from one start that end at `end`, or later but before the next breakpoint's end.
/// Each must-keep item begins a breakpoint.
#[derive(Clone)]
pub(super) struct Breakpoint {
    pub(super) end: usize,
    /// A load that the items before `end` make, if any is known.
    pub(super) load: Option<u64>,
    /// No load from these ranges is greater, unless an earlier breakpoint answers for it.
    pub(super) bound: u64,
    /// That of the last search.
    effort: u64,
    /// The items behind the load, but for the must-keep ones.
    subset: Option<Box<Subset>>,
}

impl Breakpoint {
    pub(super) fn new(end: usize, load: Option<u64>, bound: u64) -> Self {
        Self { end, load, bound, effort: 0, subset: None }
    }

    pub(super) fn is_open(&self) -> bool {
        self.load != Some(self.bound)
    }

    pub(super) fn with_bound(&self, bound: u64) -> Self {
        Self { bound, ..self.clone() }
    }

    /// The same for the ranges up to `end`, after a search for a load above the one `known`.
    fn searched(
        &self,
        range: Range<usize>,
        known: u64,
        sums: &PrefixSums,
        searcher: &mut Searcher,
        effort: u64,
        meter: &mut Meter,
    ) -> Result<Self> {
        let Range { start, end } = range;
        let mut searched = if end == self.end { self.clone() } else { Self::new(end, None, 0) };
        (searched.bound, searched.effort) = (known, effort);

        // Earlier breakpoints answer for the subsets that leave the only new item out.
        let forced = (end == self.end && !sums.queue.is_kept(end - 1)).then_some(end - 1);
        let forced_demand = forced.map_or(Demand::default(), |item| sums.queue.demand(item));
        let aboard = sums.kept(start..end) + forced_demand;
        let room = Demand { size: self.bound, count: sums.queue.bins.limit() };
        if aboard.fits(room) {
            let free = sums.free(start..forced.unwrap_or(end));
            let wanted = (known + 1).saturating_sub(aboard.size);
            let found = searcher.fullest(free, room - aboard, wanted, effort, meter)?;
            searched.bound = known.max(aboard.size + found.bound);
            if let Some(mut subset) = found.best {
                searched.load = Some(aboard.size + subset.load);
                subset.fixed.extend(forced);
                searched.subset = (end - start > FEW_ITEMS).then(|| Box::new(subset));
            }
        }
        Ok(searched)
    }
}

/// What searches may take.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub(super) each: u64,
    /// None begins once the searcher has come to this step.
    pub(super) last_step: u64,
    /// The last bin gains nothing by ending early, so only its longest ranges are searched.
    pub(super) is_last_bin: bool,
    /// A range that stays further than this from its bound does not stand in for longer ones.
    pub(super) tolerance: u64,
}

impl Effort {
    fn allows(self, at: &Breakpoint, start: usize, searcher: &Searcher) -> bool {
        let to_sort = STEPS_PER_ITEM * (at.end - start) as u64;
        at.effort < self.each && to_sort <= self.each && searcher.steps < self.last_step
    }
}

/// The breakpoints for bins of one capacity.
pub(super) struct Ranges {
    /// Its size is lowered once it is known that no subset of the queue is as large.
    pub(super) room: Demand,
    /// Whether some subset is known to be as large.
    is_tight: bool,
    /// Whether a range that mattered has stayed open, since this was last cleared.
    pub(super) is_stuck: bool,
    /// The longest range that a table of sums has settled.
    pub(super) tabulated: usize,
    /// For each start, by rising end. They are made when they are first needed.
    breakpoints: Vec<Vec<Breakpoint>>,
}

impl Ranges {
    pub(super) fn new(room: Demand) -> Self {
        Self { room, is_tight: false, is_stuck: false, tabulated: 0, breakpoints: Vec::new() }
    }

    /// Seeks the fullest load from the whole queue, as no range can do better.
    pub(super) fn tighten(
        &mut self,
        sums: &PrefixSums,
        searcher: &mut Searcher,
        effort: u64,
        meter: &mut Meter,
    ) -> Result<()> {
        if !self.is_tight {
            let found = searcher.fullest(0..sums.queue.len(), self.room, 0, effort, meter)?;
            self.is_tight = found.best.is_some_and(|best| best.load == found.bound);
            self.room.size = found.bound;
            for breakpoint in self.breakpoints.iter_mut().flatten() {
                breakpoint.bound = breakpoint.bound.min(found.bound);
            }
        }
        Ok(())
    }

    pub(super) fn from(&mut self, start: usize, sums: &PrefixSums) -> &mut Vec<Breakpoint> {
        if self.breakpoints.is_empty() {
            self.breakpoints = vec![Vec::new(); sums.queue.len() + 1];
        }
        if self.breakpoints[start].is_empty() {
            self.breakpoints[start] = self.first_breakpoints(start, sums);
        }
        &mut self.breakpoints[start]
    }

    /// A range that fits whole does best to be as long as it can. Past that, a bin holds no more
    /// than its must-keep items and the largest others, and where those fit, that is its fill.
    fn first_breakpoints(&self, start: usize, sums: &PrefixSums) -> Vec<Breakpoint> {
        let (queue, room) = (sums.queue, self.room);
        let whole = sums.whole_from(start, room);
        let mut bound = sums.total(start..whole).size;
        let mut breakpoints = vec![Breakpoint::new(whole, Some(bound), bound)];

        let has_limit = queue.bins.max_items.is_some();
        let mut largest = BinaryHeap::new();
        let mut item = if has_limit { start } else { whole };
        let mut free = 0;
        let last_end = sums.kept_from(start, room);
        while item < last_end {
            let (demand, kept) = (queue.demand(item), sums.kept(start..item + 1));
            if has_limit && !queue.is_kept(item) && demand.fits(room) {
                for share in demand.shares() {
                    free += share;
                    largest.push(Reverse(share));
                }
            }
            while largest.len() > room.count - kept.count {
                free -= largest.pop().map_or(0, |Reverse(share)| share);
            }
            let most = if has_limit { kept.size + free } else { u64::MAX };
            if item >= whole && (queue.is_kept(item) || most.min(room.size) > bound) {
                bound = most.min(room.size);
                // The shares of groups give only a bound.
                let load = match most <= room.size && queue.counts.is_none() {
                    true => Some(most),
                    false => queue.is_kept(item).then_some(kept.size),
                };
                breakpoints.push(Breakpoint::new(item + 1, load, bound));
            }
            item += 1;
            // A bin that may be full stays so, unless a must-keep item displaces the largest.
            if most > room.size && item > whole && !(has_limit && sums.has_kept_from(item)) {
                item = sums.kept_from(item, Demand::default());
            }
        }
        breakpoints
    }

    /// Searches the open breakpoints of a start through which a path can be of interest. `margin`
    /// says by how much one is, given its end and this bin's load.
    pub(super) fn refine(
        &mut self,
        start: usize,
        margin: impl Fn(usize, u64) -> i64,
        sums: &PrefixSums,
        searcher: &mut Searcher,
        effort: Effort,
        meter: &mut Meter,
    ) -> Result<()> {
        let room = self.room;
        let breakpoints = self.from(start, sums);
        // The best load so far with the same must-keep items.
        let mut best = None;
        // The greatest margin that a search has left open. No lower one can change the bound.
        let mut stuck = 0;
        let mut is_stuck = false;
        let mut index = 0;
        while let Some(at) = breakpoints.get(index) {
            if index > 0 && sums.queue.is_kept(at.end - 1) {
                best = None;
            }
            if Some(at.bound) <= best {
                breakpoints.remove(index);
                continue;
            }
            let next = breakpoints.get(index + 1);
            let can_wait = effort.is_last_bin && next.is_some_and(|next| next.bound >= at.bound);
            if !at.is_open() || can_wait || margin(at.end, at.bound) <= stuck {
                best = best.max(at.load);
                index += 1;
            } else if !effort.allows(at, start, searcher) {
                best = best.max(at.load);
                is_stuck = true;
                if best.unwrap_or(0).saturating_add(effort.tolerance) >= at.bound {
                    stuck = margin(at.end, at.bound);
                }
                index += 1;
            } else {
                let last = next.map_or_else(|| sums.kept_from(start, room), |next| next.end - 1);
                // The longer the range, the less each further item is likely to add.
                let stride = (at.end - breakpoints[0].end).saturating_sub(FEW_SPARE);
                let end = at.end + stride.min(last - at.end) / 2;
                let end = if effort.is_last_bin { last } else { end };
                let known = best.max(at.load).unwrap_or(0);
                let searched =
                    at.searched(start..end, known, sums, searcher, effort.each, meter)?;

                // The shorter ranges hold no more than the one searched, and the longer stay open.
                let shorter = (end > at.end).then(|| at.with_bound(searched.bound));
                let longer = (end < last).then(|| Breakpoint::new(end + 1, None, at.bound));
                let pieces = [shorter, Some(searched), longer];
                breakpoints.splice(index..=index, pieces.into_iter().flatten());
            }
        }
        self.is_stuck |= is_stuck;
        Ok(())
    }

    /// The items behind the load of a breakpoint, but for the must-keep ones.
    pub(super) fn items(
        &self,
        range: Range<usize>,
        sums: &PrefixSums,
        searcher: &mut Searcher,
        meter: &mut Meter,
    ) -> Result<Vec<usize>> {
        match self.breakpoints[range.start].iter().find(|at| at.end == range.end) {
            Some(Breakpoint { subset: Some(subset), .. }) => searcher.items(subset, meter),
            Some(&Breakpoint { load: Some(size), .. }) => {
                let room = Demand { size, ..self.room } - sums.kept(range.clone());
                searcher.exactly(sums.free(range), room, meter)
            }
            _ => unreachable!("a plan is made of known loads"),
        }
    }
}
