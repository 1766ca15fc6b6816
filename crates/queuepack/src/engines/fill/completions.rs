//! The completion bound for the cuts: a backward pass over the bounds of the breakpoints.

use std::ops::Range;

use super::breakpoints::Breakpoint;
use super::graph::{Graph, IMPOSSIBLE};
use super::prefix_sums::PrefixSums;
use crate::support::{Meter, Result};

/// For each bin and start, a bound on what it and the later bins carry.
pub(super) struct Completions {
    /// The capacity of each bin and those after it, then 0.
    space: Vec<u64>,
    rows: Vec<Row>,
}

struct Row {
    /// The starts from which a better plan may go on. Others keep what bound they had.
    band: Range<usize>,
    /// For the starts from `first` on. The others have the bound of pooled bins.
    first: usize,
    bounds: Vec<i64>,
}

impl Completions {
    /// Only plans above `to_beat` are of interest.
    pub(super) fn new(graph: &Graph, fleet: usize, to_beat: i64) -> Self {
        let (sums, to_beat) = (&graph.sums, to_beat as u64);
        let mut space = vec![0; fleet + 1];
        for bin in (0..fleet).rev() {
            space[bin] = space[bin + 1] + graph.ranges[graph.kinds[bin]].room.size;
        }
        // The bins before a start need enough items, and so do those from it on.
        let total = sums.total(0..sums.queue.len()).size;
        let row = |bin: usize| {
            let most_before = (total + space[0] - space[bin]).saturating_sub(to_beat);
            let end = if bin == 0 { 1 } else { sums.positions_below(most_before) };
            let first = sums.positions_below(to_beat.saturating_sub(space[bin])).min(end);
            Row { band: first..end, first, bounds: Vec::new() }
        };
        Self { rows: (0..fleet).map(row).collect(), space }
    }

    #[inline]
    pub(super) fn at(&self, bin: usize, start: usize, sums: &PrefixSums) -> i64 {
        let Some(row) = self.rows.get(bin) else {
            return if sums.has_kept_from(start) { IMPOSSIBLE } else { 0 };
        };
        let pooled = || self.space[bin].min(sums.total(start..sums.queue.len()).size) as i64;
        row.bounds.get(start.wrapping_sub(row.first)).copied().unwrap_or_else(pooled)
    }

    /// The backward pass: lowers the bounds by what is now known of each bin.
    pub(super) fn update(&mut self, graph: &mut Graph, meter: &mut Meter) -> Result<()> {
        let Graph { sums, searcher, ranges, kinds } = graph;
        for bin in (0..self.rows.len()).rev() {
            let band = self.rows[bin].band.clone();
            if self.rows[bin].bounds.is_empty() {
                self.rows[bin].bounds =
                    band.clone().map(|start| self.at(bin, start, sums)).collect();
            }
            let mut earlier = i64::MAX;
            for start in band.clone() {
                let breakpoints = ranges[kinds[bin]].from(start, sums);
                let through = |at: &Breakpoint| at.bound as i64 + self.at(bin + 1, at.end, sums);
                let bound = breakpoints.iter().map(through).fold(IMPOSSIBLE, i64::max);
                searcher.steps += 2 + breakpoints.len() as u64;
                let row = &mut self.rows[bin];
                let known = &mut row.bounds[start - row.first];
                *known = bound.min(*known).min(earlier);
                // A start can do all that the next can, unless its item must be kept.
                let is_kept = start < sums.queue.len() && sums.queue.is_kept(start);
                earlier = if is_kept { i64::MAX } else { *known };
            }
            meter.spend(8 * band.len())?;
        }
        Ok(())
    }

    /// Drops a bin's starts before `reached`, and those after it that add no more than `lacking`.
    pub(super) fn narrow(
        &mut self,
        bin: usize,
        reached: Range<usize>,
        lacking: i64,
        sums: &PrefixSums,
    ) {
        let Range { start, end } = self.rows[bin].band;
        let closed = (reached.end..end).find(|&start| self.at(bin, start, sums) <= lacking);
        self.rows[bin].band = start.max(reached.start)..closed.unwrap_or(end);
    }
}
