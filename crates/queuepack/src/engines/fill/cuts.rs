//! The best cuts between bins: a longest path whose arcs are the breakpoints of one bin's fill.
//!
//! A pass over their bounds gives a bound, and a pass over their loads gives a plan. Both search
//! only the breakpoints on paths that can still beat the incumbent, as a backward pass tells.

use super::breakpoints::{Breakpoint, Effort};
use super::completions::Completions;
use super::graph::{Graph, IMPOSSIBLE};
use super::prefix_sums::PrefixSums;
use crate::support::{Meter, Result};

/// Some bins carry `load` of the items before `end`. The last began at the label `parent`.
#[derive(Clone, Copy)]
struct Label {
    end: usize,
    load: i64,
    parent: usize,
}

/// The labels after 0, 1, 2 ... bins, by rising end.
pub(super) struct Paths(Vec<Vec<Label>>);

impl Paths {
    /// The best label after `fleet` bins that leaves no must-keep item behind.
    fn best(&self, fleet: usize, sums: &PrefixSums) -> Option<&Label> {
        let done = self.0[fleet].iter().filter(|label| !sums.has_kept_from(label.end));
        done.max_by_key(|label| label.load)
    }

    /// Leaves `rest` only the starts at which these paths, over bounds, can beat `to_beat`.
    pub(super) fn narrow(&self, rest: &mut Completions, to_beat: i64, sums: &PrefixSums) {
        for (bin, labels) in self.0[..self.0.len() - 1].iter().enumerate() {
            if let (Some(first), Some(last)) = (labels.first(), labels.last()) {
                rest.narrow(bin, first.end..last.end, to_beat - last.load, sums);
            }
        }
    }

    pub(super) fn load(&self, fleet: usize, sums: &PrefixSums) -> Option<u128> {
        self.best(fleet, sums).map(|label| label.load as u128)
    }
}

impl Graph<'_> {
    /// The forward pass, over each breakpoint's `weight`. With completions and a load to beat, it
    /// follows only the paths that can beat that. Otherwise it serves every fleet up to this one.
    pub(super) fn paths(
        &mut self,
        fleet: usize,
        weight: impl Fn(&Breakpoint) -> Option<u64>,
        pruning: Option<(&Completions, i64)>,
        effort: Effort,
        meter: &mut Meter,
    ) -> Result<Paths> {
        let (sums, queue) = (&self.sums, self.sums.queue);
        let margin = |bins: usize, end: usize, load: i64| match pruning {
            Some((rest, to_beat)) => load + rest.at(bins, end, sums) - to_beat,
            None => load + 1,
        };
        let mut layers = vec![vec![Label { end: 0, load: 0, parent: 0 }]];
        let mut reached = vec![(IMPOSSIBLE, 0); queue.len() + 1];
        self.ranges.iter_mut().for_each(|ranges| ranges.is_stuck = false);
        meter.begin_pass(fleet)?;
        for (bin, &kind) in self.kinds[..fleet].iter().enumerate() {
            let ranges = &mut self.ranges[kind];
            let effort = Effort { is_last_bin: pruning.is_some() && bin + 1 == fleet, ..effort };
            let (mut first, mut last) = (queue.len(), 0);
            for (parent, &Label { end: start, load, .. }) in layers[bin].iter().enumerate() {
                let through = |end: usize, more: u64| margin(bin + 1, end, load + more as i64);
                ranges.refine(start, through, sums, &mut self.searcher, effort, meter)?;
                for at in ranges.from(start, sums) {
                    self.searcher.steps += 3;
                    let Some(weight) = weight(at) else { continue };
                    reached[at.end] = reached[at.end].max((load + weight as i64, parent));
                    (first, last) = (first.min(at.end), last.max(at.end));
                }
            }

            // A label is dominated by an earlier one with as much load and the same must-keep items.
            let mut labels = Vec::new();
            let mut best = IMPOSSIBLE;
            for (end, cell) in (first..=last).zip(&mut reached[first..]) {
                let (load, parent) = std::mem::replace(cell, (IMPOSSIBLE, 0));
                if end > 0 && queue.is_kept(end - 1) {
                    best = IMPOSSIBLE;
                }
                if load > best && margin(bin + 1, end, load) > 0 {
                    labels.push(Label { end, load, parent });
                }
                best = best.max(load);
            }
            meter.reach(bin, 8 * labels.len() + 1)?;
            layers.push(labels);
        }
        Ok(Paths(layers))
    }

    /// The items on the best of these paths over loads, but for the must-keep ones.
    pub(super) fn items(&mut self, paths: &Paths, meter: &mut Meter) -> Result<Option<Vec<usize>>> {
        let fleet = paths.0.len() - 1;
        let Some(mut label) = paths.best(fleet, &self.sums) else { return Ok(None) };
        let mut items = Vec::new();
        for bin in (0..fleet).rev() {
            let before = &paths.0[bin][label.parent];
            let (ranges, range) = (&self.ranges[self.kinds[bin]], before.end..label.end);
            items.extend(ranges.items(range, &self.sums, &mut self.searcher, meter)?);
            label = before;
        }
        Ok(Some(items))
    }
}
