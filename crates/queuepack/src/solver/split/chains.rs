//! From a problem's groups to the chain that an engine cuts. Its rules become a reach, and costs.
//!
//! A chain runs backwards: its ties make the last parts the fuller, and people expect the first to be.

use std::ops::Range;

use super::measure::Measure;
use super::task::{EqualTask, PaddedTask, Task};
use super::variant::Variant;
use crate::engines::split::{BinLimits, Chain, Floor, Padded, Reach, RunningTotals, Unequal};
use crate::model::Aim;

/// The groups that a split carries.
pub(super) struct Carried<'a> {
    pub(super) variant: Variant,
    pub(super) measure: &'a Measure<'a>,
    pub(super) groups: &'a [usize],
}

impl Carried<'_> {
    /// Of unequal bins, it takes the first `bins`, or all.
    pub(super) fn task(&self, bins: Option<u64>) -> Box<dyn Task> {
        let (problem, capacity) = (self.measure.problem, self.measure.capacity);
        let aims = self.variant.aims(problem);
        match self.variant {
            Variant::Equal => {
                let seeks_most = aims.contains(&Aim::MostBins);
                Box::new(EqualTask { chain: self.chain(), capacity, seeks_most })
            }
            Variant::Unequal => {
                let fleet = problem.fleet.bins().unwrap_or(0);
                Box::new(self.unequal(bins.map_or(fleet, |bins| bins.min(fleet)) as usize))
            }
            Variant::Padded => {
                let seeks_capacity = aims.contains(&Aim::Fullest);
                Box::new(PaddedTask { padded: self.padded(), capacity, seeks_capacity })
            }
        }
    }

    /// No equal bin stays empty, so there are no more parts than groups.
    pub(super) fn parts_for(&self, bins: u64) -> usize {
        bins.min(self.groups.len() as u64) as usize
    }

    /// The bins that the forced breaks alone need.
    pub(super) fn forced_bins(&self) -> usize {
        1 + (1..self.groups.len()).filter(|&cut| self.is_forced(cut)).count()
    }

    fn backwards(&self) -> impl ExactSizeIterator<Item = usize> {
        self.groups.iter().rev().copied()
    }

    /// The groups on either side of a cut, in the queue's order.
    fn groups_at(&self, cut: usize) -> [usize; 2] {
        let later = self.groups.len() - cut;
        [self.groups[later - 1], self.groups[later]]
    }

    /// The items on either side of a cut, in the queue's order.
    fn items_at(&self, cut: usize) -> (usize, usize) {
        let [earlier, later] = self.groups_at(cut).map(|group| self.measure.problem.members(group));
        (earlier.end - 1, later.start)
    }

    fn is_forced(&self, cut: usize) -> bool {
        let (previous, item) = self.items_at(cut);
        self.measure.problem.must_part(previous, item)
    }

    fn totals(&self, amount: impl Fn(usize) -> u128) -> RunningTotals {
        RunningTotals::new(self.backwards().map(amount))
    }

    fn reach(&self) -> Reach {
        let (problem, end, mut reach) = (self.measure.problem, self.groups.len(), Reach::default());
        if let Some(most) = problem.max_items {
            reach.limit(&self.totals(|group| problem.riders(group).count() as u128), most as u128);
        }
        for limit in problem.limits.iter().filter(|limit| !limit.is_unequal()) {
            reach.limit(&self.totals(|group| limit.sum(problem.riders(group))), limit.of_bin(0));
        }
        if problem.forced_breaks.is_some() {
            reach.force_breaks(end, |cut| self.is_forced(cut));
        }
        if problem.is_oversize_alone {
            let is_oversize = |group| self.measure.is_oversize(group);
            reach.force_breaks(end, |cut| self.groups_at(cut).into_iter().any(is_oversize));
        }
        reach
    }

    fn floor(&self, chain: &Chain) -> Floor {
        let (measure, problem) = (self.measure, self.measure.problem);
        let Some(least) = measure.min_load() else { return Floor::default() };
        Floor::new(chain.end(), |start, end| {
            // An oversize group rides alone, and the chain does not have its true load.
            let group = self.groups[self.groups.len() - end];
            match measure.counts_as_full(group) {
                true => !problem.is_short(&Vec::from_iter(problem.riders(group))),
                false => chain.load(start, end) >= least,
            }
        })
    }

    fn chain(&self) -> Chain {
        let (measure, problem) = (self.measure, self.measure.problem);
        let size = |group| match measure.counts_as_full(group) {
            true => measure.capacity,
            false => measure.load(problem.riders(group)),
        };
        let mut chain = if problem.span_starts.is_some() {
            let span = |group| problem.span(problem.members(group));
            let last_end = self.groups.last().map_or(0, |&group| span(group).end);
            let mirrored =
                |it: Range<u64>| (last_end - it.end).into()..(last_end - it.start).into();
            Chain::of_spans(self.backwards().map(span).map(mirrored))
        } else if problem.has_groups() || problem.is_oversize_alone {
            Chain::new(self.backwards().map(size))
        } else {
            Chain::new(self.backwards().map(|item| measure.size(item)))
        };
        chain.reach = self.reach();
        chain.floor = self.floor(&chain);
        if problem.break_costs.is_some() {
            chain.costs = vec![0; chain.end() + 1];
            for cut in 1..chain.end() {
                let (previous, item) = self.items_at(cut);
                chain.costs[cut] = problem.cost_between(previous, item) as i128;
            }
        }
        chain
    }

    fn unequal(&self, bins: usize) -> Unequal {
        let Measure { problem, capacities, gap, .. } = self.measure;
        let bins = (0..bins).rev();
        let limits = problem.limits.iter().filter(|limit| limit.is_unequal()).map(|limit| {
            let most = bins.clone().map(|bin| limit.of_bin(bin)).collect();
            BinLimits { amounts: self.totals(|group| limit.sum(problem.riders(group))), most }
        });
        let limits = limits.collect();
        let capacities = bins.map(|bin| capacities[bin.min(capacities.len() - 1)]).collect();
        Unequal { chain: self.chain(), limits, capacities, gap: *gap }
    }

    fn padded(&self) -> Padded {
        let (measure, problem) = (self.measure, self.measure.problem);
        let mut counts = Chain::new(self.backwards().map(|it| problem.riders(it).count() as u128));
        counts.reach = self.reach();
        // An oversize group adds the same to every split.
        let largest = |group| {
            let sizes = problem.riders(group).map(|item| measure.size(item));
            sizes.max().filter(|_| !measure.counts_as_full(group)).unwrap_or(0)
        };
        Padded { counts, sizes: self.backwards().map(largest).collect() }
    }
}
