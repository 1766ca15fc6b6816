//! A problem's sizes as a split takes them: padded, and with the digits that the problem lost.

use crate::engines::split::{Chain, Unequal};
use crate::model::{Error, FineSizes, Fleet, MAX_SIZE, Problem, Result};

pub(super) struct Measure<'a> {
    pub(super) problem: &'a Problem,
    fine: Option<&'a FineSizes>,
    gap: u128,
    /// One for each bin, or a single one that all share.
    capacities: Vec<u128>,
    /// The largest, padded like the sizes.
    pub(super) capacity: u128,
    pub(super) is_exact: bool,
}

impl<'a> Measure<'a> {
    pub(super) fn new(problem: &'a Problem) -> Self {
        let (bins, fine) = (problem.bins(), problem.rounding.fine_sizes.as_deref());
        let (gap, capacities) = match fine {
            Some(fine) => (fine.gap, fine.capacities.clone()),
            None => {
                let distinct = if bins.are_equal() { 1 } else { bins.count };
                let capacity = |bin| u128::from(bins.capacity(bin) - problem.gap);
                (problem.gap.into(), (0..distinct).map(capacity).collect())
            }
        };
        let capacity = capacities.iter().max().unwrap_or(&0) + gap;
        let is_exact = fine.is_none_or(|fine| fine.is_exact);
        Self { problem, fine, gap, capacities, capacity, is_exact }
    }

    /// If the bins are unequal: the first so many, which run backwards like the chain.
    pub(super) fn unequal<'c>(&self, chain: &'c Chain, bins: u64) -> Option<Unequal<'c>> {
        let capacities = self.capacities.iter().take(bins as usize).rev().copied().collect();
        (self.capacities.len() > 1).then_some(Unequal { chain, capacities, gap: self.gap })
    }

    #[inline]
    fn size(&self, group: usize) -> u128 {
        let size = |item: usize| match self.fine {
            Some(fine) => fine.sizes[item] + self.gap,
            None => u128::from(self.problem.sizes[item]) + self.gap,
        };
        if self.problem.has_groups() {
            self.problem.members(group).map(size).sum()
        } else {
            size(group)
        }
    }

    fn fits(&self, group: usize) -> bool {
        self.size(group) <= self.capacity
            && self.problem.max_items.is_none_or(|most| self.problem.members(group).len() <= most)
    }

    #[inline]
    pub(super) fn is_oversize(&self, group: usize) -> bool {
        self.problem.is_oversize_alone && !self.fits(group)
    }

    /// A padded load, as the space that it takes in the problem's units.
    pub(super) fn space(&self, load: u128) -> u64 {
        let load = load.saturating_sub(self.gap);
        self.fine.map_or(load, |fine| load.div_ceil(fine.per_unit)) as u64
    }

    /// Every group that has a size. Each must fit a bin, or be allowed one alone.
    pub(super) fn groups_to_carry(&self) -> Result<Vec<usize>> {
        let problem = self.problem;
        let (mut groups, largest) =
            (Vec::with_capacity(problem.groups().len()), problem.bins().largest());
        for group in problem.groups() {
            if problem.demand(group).fits(largest) && self.fine.is_none() {
                groups.push(group);
            } else if let Some(item) = problem.missing_member(group) {
                if problem.is_group_kept(group) {
                    return Err(Error::KeptMissing { item });
                }
            } else if problem.is_oversize_alone || self.fits(group) {
                groups.push(group);
            } else if problem.optimistic().is_some_and(|loose| {
                !self.is_exact && loose.demand(group).fits(loose.bins().largest())
            }) {
                return Err(Error::Undecided);
            } else {
                return Err(Error::SplitTooLarge { items: problem.members(group) });
            }
        }
        Ok(groups)
    }

    /// The chain runs backwards: its ties make the last parts the fuller, and people expect the
    /// first to be.
    pub(super) fn chain(&self, groups: &[usize]) -> Chain {
        let (problem, groups) = (self.problem, groups.iter().rev().copied());
        let mut chain =
            Chain::new(groups.clone().map(|group| {
                if self.is_oversize(group) { self.capacity } else { self.size(group) }
            }));
        if problem.max_items.is_some() || problem.is_oversize_alone {
            // An oversize group fills its bin by count too, or items of no size could join it.
            let limit = problem.bins().limit().min(problem.len());
            let count =
                |group| if self.is_oversize(group) { limit } else { problem.members(group).len() };
            chain.limit_counts(groups.map(count), limit);
        }
        chain
    }

    /// A number of bins that no split goes below, given the fewest that these sizes need.
    pub(super) fn least_bins(&self, fewest: usize) -> Option<usize> {
        if self.is_exact {
            return Some(fewest);
        }
        let loose = self.problem.optimistic()?;
        loose
            .bins()
            .first(usize::MAX)
            .needed_for(loose.usable_groups().map(|group| loose.demand(group)))
    }

    /// Why unequal bins do not hold these groups, of which so many are left over.
    pub(super) fn overflow(&self, groups: &[usize], left_over: usize) -> Error {
        let may_fit = |loose: Problem| {
            loose.bins().needed_for(groups.iter().map(|&group| loose.demand(group))).is_some()
        };
        if !self.is_exact && self.problem.optimistic().is_some_and(may_fit) {
            return Error::Undecided;
        }
        Error::SplitRunsOut { item: self.problem.members(groups[groups.len() - left_over]).start }
    }

    /// Why so many parts do not hold the chain. They would with a `capacity`, if one is given.
    pub(super) fn shortage(&self, chain: &Chain, parts: usize, capacity: Option<u128>) -> Error {
        if capacity.is_some() && matches!(self.problem.fleet, Fleet::Parts(_)) {
            return Error::Invalid("the capacity needed is above 10^18".to_owned());
        }
        let needed = chain.fewest_parts(self.capacity.max(chain.largest()));
        if self.least_bins(needed) <= Some(parts) {
            return Error::Undecided;
        }
        let most = u128::from(MAX_SIZE) * self.fine.map_or(1, |fine| fine.per_unit) + self.gap;
        // Another capacity would change what is oversize.
        let is_of_use = |&capacity: &u128| capacity <= most && !self.problem.is_oversize_alone;
        let capacity = capacity.filter(is_of_use).map(|capacity| self.space(capacity));
        Error::SplitNeedsMoreBins { needed, capacity }
    }
}
