//! Settling every range at once, by one table of sums that is pushed backwards through the queue.
//!
//! For each sum, the table has the shortest range from the current start that makes it. It ignores
//! an item limit, and then gives only bounds.

use fearless_simd::Level;

use super::breakpoints::Breakpoint;
use super::credits::{BYTES_PER_STEP, Credit, Credits, MOST_CELLS};
use super::graph::Graph;
use super::prefix_sums::PrefixSums;
use crate::support::{Meter, Resources, Result, both};

/// The most updates of a cell in a budget of 1.
const MOST_UPDATES: f64 = 5e10;
/// Fresh memory takes as long as this many passes over it.
const PASSES_TO_ALLOCATE: u64 = 16;

/// A longer table does not stay in the cache, and is half as fast.
const CACHED_BYTES: u64 = 1 << 24;

/// A table for the ranges that the last pass left open.
pub(super) struct Table {
    /// The largest capacity among those.
    cells: u64,
    /// Cells of one byte count ranges of up to 254 items, and are twice as fast as those of two.
    is_narrow: bool,
    pub(super) steps: u64,
}

impl Table {
    /// `None` if no table would settle more, or the budget does not allow one.
    pub(super) fn new(graph: &Graph, fleet: usize, resources: Resources) -> Option<Self> {
        let items = graph.sums.queue.len() as u64;
        let open = graph.ranges.iter().filter(|at| at.is_stuck && at.tabulated < items as usize);
        let cells = open.clone().map(|ranges| ranges.room.size).max()?;
        // Ranges are seldom more than a few times as long as their mean.
        let are_short = items < u8::MAX.into() || items / (fleet as u64) < 128;
        let is_narrow = are_short && open.clone().all(|ranges| ranges.tabulated == 0);
        let is_allowed = items < u16::MAX.into()
            && cells <= resources.table_length(MOST_CELLS)
            && cells as f64 * items as f64 <= MOST_UPDATES * resources.budget;
        let bytes = if is_narrow { cells } else { 2 * cells };
        let per_item = if bytes > CACHED_BYTES { 2 * bytes } else { bytes } / BYTES_PER_STEP;
        is_allowed.then(|| Self {
            cells,
            is_narrow,
            steps: per_item * (items + PASSES_TO_ALLOCATE),
        })
    }

    pub(super) fn run(&self, graph: &mut Graph, level: Level, meter: &mut Meter) -> Result<()> {
        log::debug!("table of {} sums: {} steps", self.cells, self.steps);
        let run = if self.is_narrow { run::<u8> } else { run::<u16> };
        run(graph, self.cells, level, meter)
    }
}

fn run<T: Credit>(graph: &mut Graph, largest: u64, level: Level, meter: &mut Meter) -> Result<()> {
    let sums = &graph.sums;
    let longest = T::MAX.into() as usize - 1;
    let mut all: Vec<_> = graph.ranges.iter_mut().filter(|at| at.room.size <= largest).collect();
    let (queue, items) = (sums.queue, sums.queue.len());
    let mut known = Vec::new();
    for start in 0..items {
        for ranges in &mut all {
            ranges.tabulated = ranges.tabulated.max(longest);
            let last_end = sums.kept_from(start, ranges.room);
            known.push((ranges.from(start, sums).clone(), last_end));
        }
    }

    // The table for the first starts must also see the longest range after them.
    let middle = if items > 2 * longest { (items - longest) / 2 } else { 0 };
    let kinds = all.len();
    meter.begin_pass(items - middle)?;
    let halves = both(middle > 0, meter, |side, meter| {
        let starts = if side == 0 { 0..middle } else { middle..items };
        let seen =
            starts.start..if starts.is_empty() { 0 } else { items.min(starts.end + longest) };
        let mut table = Credits::new(if seen.is_empty() { 0 } else { largest }, T::MAX, level);
        let mut settled = Vec::new();
        for start in seen.clone().rev() {
            table.prepend(if queue.is_kept(start) { u64::MAX } else { queue.sizes[start] });
            for kind in (0..kinds).filter(|_| starts.contains(&start)) {
                let (known, last_end) = &known[start * kinds + kind];
                settled.push((kind, start, look_up(start, known, *last_end, &table, sums)));
            }
            meter.reach(seen.end - start, largest as usize / 16)?;
        }
        Ok(settled)
    })?;
    for (kind, start, breakpoints) in halves.into_iter().flatten() {
        *all[kind].from(start, sums) = breakpoints;
    }
    Ok(())
}

/// A start's breakpoints, with the open ones cut up as the table shows. No range passes `last_end`.
fn look_up<T: Credit>(
    start: usize,
    known: &[Breakpoint],
    last_end: usize,
    table: &Credits<T>,
    sums: &PrefixSums,
) -> Vec<Breakpoint> {
    let has_limit = sums.queue.bins.max_items.is_some();
    let horizon = start + T::MAX.into() as usize - 1;
    // The scan goes down through the sums, and so from the last end back.
    let mut settled = Vec::new();
    let mut end = last_end;
    for at in known.iter().rev() {
        if !at.is_open() || at.end > horizon {
            settled.push(at.clone());
        } else {
            if end > horizon {
                settled.push(Breakpoint::new(horizon + 1, None, at.bound));
                end = horizon;
            }
            let kept = sums.kept(start..at.end).size;
            let mut bound = at.bound;
            while end >= at.end {
                let (sum, length) = table.greatest(bound - kept, end - start);
                let first = at.end.max(start + length);
                bound = kept + sum;
                settled.push(match has_limit {
                    false => Breakpoint::new(first, Some(bound), bound),
                    true if first == at.end => at.with_bound(bound),
                    true => Breakpoint::new(first, None, bound),
                });
                end = first - 1;
            }
        }
        end = at.end.saturating_sub(1);
    }
    settled.reverse();
    settled
}
