//! A problem's sizes as a split takes them: with a gap each, and the digits that the problem lost.

use std::iter::repeat;

use crate::model::{BinEnd, Error, FineSizes, MAX_SIZE, Plan, Problem, Result};

pub(super) struct Measure<'a> {
    pub(super) problem: &'a Problem,
    fine: Option<&'a FineSizes>,
    pub(super) gap: u128,
    /// One for each bin, or a single one that all share.
    pub(super) capacities: Vec<u128>,
    /// The largest capacity, with one gap added.
    pub(super) capacity: u128,
    /// Whether the sizes have every digit.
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
        let mut measure = Self { problem, fine, gap, capacities, capacity, is_exact };
        if !problem.has_capacity() {
            // Bins with no capacity hold the whole queue, even past the largest load of a plan.
            let sized = (0..problem.len()).filter(|&item| problem.size(item).is_some());
            measure.capacity = capacity.max(measure.load(sized));
            measure.capacities = vec![measure.capacity - gap];
        }
        measure
    }

    /// The least load, with one gap added. Loads are whole, so rounding it up changes nothing.
    pub(super) fn min_load(&self) -> Option<u128> {
        let scale = self.fine.map_or(self.problem.size_scale, |fine| fine.scale);
        Some(scale.to_units(self.problem.min_load?).saturating_add(self.gap))
    }

    /// Whether lost digits, of the sizes or the break costs, may hide a better split.
    pub(super) fn may_mislead(&self) -> bool {
        !self.is_exact || self.problem.break_scale().is_some_and(|scale| scale.is_rounded())
    }

    #[inline]
    pub(super) fn size(&self, item: usize) -> u128 {
        self.gap + self.fine.map_or(self.problem.sizes[item].into(), |fine| fine.sizes[item])
    }

    /// The load of a bin with these items.
    #[inline]
    pub(super) fn load(&self, items: impl Iterator<Item = usize> + Clone) -> u128 {
        let sizes = items.clone().map(|item| self.size(item));
        if self.problem.has_padded_loads {
            items.count() as u128 * sizes.max().unwrap_or(0)
        } else {
            self.problem.span_load(items).map_or_else(|| sizes.sum(), u128::from)
        }
    }

    /// Whether a group fits a bin, by its size and its number of items.
    #[inline]
    fn fits(&self, group: usize) -> bool {
        let riders = self.problem.riders(group);
        self.problem.max_items.is_none_or(|most| riders.clone().count() <= most)
            && self.load(riders) <= self.capacity
    }

    #[inline]
    pub(super) fn is_oversize(&self, group: usize) -> bool {
        self.problem.is_oversize_alone
            && (!self.fits(group) || self.problem.limit_passed_by(group).is_some())
    }

    /// An oversize group counts as just filling its bin, if bins have a capacity.
    #[inline]
    pub(super) fn counts_as_full(&self, group: usize) -> bool {
        self.is_oversize(group) && self.problem.has_capacity()
    }

    /// A load, as the space that it takes in the problem's units. `None` past [`MAX_SIZE`].
    pub(super) fn space(&self, load: u128) -> Option<u64> {
        let load = load.saturating_sub(self.gap);
        let space = self.fine.map_or(load, |fine| load.div_ceil(fine.per_unit));
        space.try_into().ok().filter(|&space| space <= MAX_SIZE)
    }

    /// Every group that has a size. Each must fit a bin, or be allowed one alone.
    pub(super) fn groups_to_carry(&self) -> Result<Vec<usize>> {
        let problem = self.problem;
        if let Some(&item) = problem.holes.iter().find(|&&item| problem.is_kept(item)) {
            return Err(Error::KeptMissing { item });
        }
        let mut groups = Vec::with_capacity(problem.groups().len());
        let has_only_sizes =
            !problem.has_groups() && problem.limits.is_empty() && self.fine.is_none();
        let largest = problem.bins().largest().size;
        for group in problem.groups() {
            if has_only_sizes && problem.size_with_gap(group) <= largest {
                groups.push(group);
                continue;
            }
            let items = problem.members(group);
            if let Some(item) = problem.missing_member(group) {
                if problem.is_group_kept(group) {
                    return Err(Error::KeptMissing { item });
                }
                continue;
            } else if let Some(item) =
                items.clone().skip(1).find(|&it| problem.must_part(it - 1, it))
            {
                return Err(Error::SplitPartsGroup { item });
            } else if !self.counts_as_full(group) {
                self.ensure_room_for(group)?;
            }
            groups.push(group);
        }
        Ok(groups)
    }

    #[inline]
    fn ensure_room_for(&self, group: usize) -> Result<()> {
        let (problem, items) = (self.problem, self.problem.members(group));
        if problem.is_oversize_alone && self.load(problem.riders(group)) <= self.capacity {
            Ok(())
        } else if let Some(limit) = problem.limit_passed_by(group) {
            Err(Error::SplitPastLimit { items, limit })
        } else if self.fits(group) {
            Ok(())
        } else if self.loosened().is_some_and(|loose| Measure::new(&loose).fits(group)) {
            Err(Error::Undecided)
        } else {
            Err(Error::SplitTooLarge { items })
        }
    }

    /// If the sizes lost digits: the problem rounded in the user's favour.
    pub(super) fn loosened(&self) -> Option<Problem> {
        if self.is_exact { None } else { self.problem.optimistic() }
    }

    /// The plan that parts these groups at the `cuts` of their chain, which runs backwards. `load`
    /// gives the load of a part of the chain.
    pub(super) fn plan(
        &self,
        groups: Vec<usize>,
        cuts: &[usize],
        load: impl Fn(usize, usize) -> u128,
    ) -> Result<Plan> {
        let problem = self.problem;
        let capacities = problem.fleet.capacities().iter().copied().cycle();
        let (mut bins, mut end) = (Vec::with_capacity(cuts.len()), 0);
        for (part, capacity) in cuts.windows(2).rev().zip(capacities.chain(repeat(MAX_SIZE))) {
            let aboard = &groups[groups.len() - part[1]..groups.len() - part[0]];
            end += match problem.has_groups() {
                true => aboard.iter().map(|&group| problem.riders(group).count()).sum(),
                false => aboard.len(),
            };
            let is_oversize = matches!(*aboard, [group] if self.is_oversize(group));
            let load = match is_oversize && self.counts_as_full(aboard[0]) {
                true => problem.rough_load(aboard[0]) - problem.gap,
                false => match self.space(load(part[0], part[1])) {
                    Some(space) => space.min(capacity),
                    None if problem.has_capacity() => capacity,
                    None => {
                        return Err(Error::Invalid("the capacity needed is above 10^18".into()));
                    }
                },
            };
            bins.push(BinEnd { end, capacity, load, is_oversize });
        }
        if !problem.has_capacity() {
            let fullest = bins.iter().map(|bin| bin.load).max().unwrap_or(0);
            bins.iter_mut().for_each(|bin| bin.capacity = fullest);
        }
        let mut plan = Plan::new(problem, groups, bins);
        plan.may_be_uneven = self.may_mislead();
        plan.break_cost = problem.break_cost(plan.bins().map(|bin| bin.items)).unwrap_or_default();
        Ok(plan)
    }
}
