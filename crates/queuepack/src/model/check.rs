//! Judging a plan that came from elsewhere.

use super::problem::Problem;
use super::scope::Rule;

/// The first rule that a plan breaks, from [`Problem::check`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its fields are")]
pub enum Violation {
    #[error("too many bins: the plan uses {used}, and the fleet has {fleet}")]
    TooManyBins { used: usize, fleet: u64 },
    #[error("no such item: bin {} lists position {}, past the queue's end", bin + 1, *item as u128 + 1)]
    NoSuchItem { bin: usize, item: usize },
    #[error("an item twice: bin {} lists item {}, which is already aboard", bin + 1, item + 1)]
    Repeated { bin: usize, item: usize },
    #[error("out of order: bin {} takes item {} after item {}", bin + 1, item + 1, after + 1)]
    OutOfOrder { bin: usize, item: usize, after: usize },
    #[error("no size: bin {} lists item {}, whose size or value is missing", bin + 1, item + 1)]
    Missing { bin: usize, item: usize },
    #[error("overfull: bin {} has no room for item {}", bin + 1, item + 1)]
    Overfull { bin: usize, item: usize },
    /// Not surely a fault: the sizes were [rounded](crate::Scale::is_rounded).
    #[error("whether bin {} is overfull turns on digits that cannot be held", bin + 1)]
    TooClose { bin: usize },
    #[error("too many items: bin {} has more than {limit}", bin + 1)]
    TooManyItems { bin: usize, limit: usize },
    #[error("a must-keep item is left out: item {}", item + 1)]
    KeptLeftOut { item: usize },
    #[error("a group is broken: bin {} takes item {} without item {}", bin + 1, item + 1, without + 1)]
    GroupBroken { bin: usize, item: usize, without: usize },
    #[error("a forced break is missed: item {} must start a bin, but is inside bin {}", item + 1, bin + 1)]
    BreakMissed { bin: usize, item: usize },
    #[error("past a limit: item {} takes bin {} past limit {}", item + 1, bin + 1, limit + 1)]
    PastLimit { bin: usize, item: usize, limit: usize },
    #[error("no allowed end: bin {} ends with item {}, which is not marked", bin + 1, item + 1)]
    EndNotAllowed { bin: usize, item: usize },
    #[error("too short: bin {} has less than the least load", bin + 1)]
    TooShort { bin: usize },
}

impl Problem {
    /// Checks a plan, given as the indices of the items in each bin, and returns its value.
    ///
    /// A bin may leave before it is full, and empty bins at the end are ignored. O(N + M).
    ///
    /// # Errors
    /// The first rule that the plan breaks.
    ///
    /// ```
    /// use queuepack::{Problem, Violation};
    ///
    /// let problem = Problem::new([6, 6, 6, 4], 10, 2)?;
    /// assert_eq!(problem.check(&[vec![0], vec![2, 3]]), Ok(3));
    /// assert_eq!(problem.check(&[vec![0, 1]]), Err(Violation::Overfull { bin: 0, item: 1 }));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn check(&self, bins: &[impl AsRef<[usize]>]) -> Result<u128, Violation> {
        let used = bins.iter().rposition(|bin| !bin.as_ref().is_empty()).map_or(0, |bin| bin + 1);
        if let Some(fleet) = self.fleet.bins().filter(|&fleet| used as u64 > fleet) {
            return Err(Violation::TooManyBins { used, fleet });
        }
        let fleet = self.bins();
        let mut is_aboard = vec![false; self.len()];
        let (mut previous, mut value) = (None, 0);
        for (bin, items) in bins.iter().enumerate() {
            let (mut load, mut largest) = (0, 0);
            let may_overfill = self.may_overfill(items.as_ref());
            for (aboard, &item) in items.as_ref().iter().enumerate() {
                match is_aboard.get_mut(item) {
                    None => return Err(Violation::NoSuchItem { bin, item }),
                    Some(true) => return Err(Violation::Repeated { bin, item }),
                    Some(mark) => *mark = true,
                }
                if let Some(after) = previous.replace(item).filter(|&after| after > item) {
                    return Err(Violation::OutOfOrder { bin, item, after });
                }
                self.size(item).ok_or(Violation::Missing { bin, item })?;
                value += self.value(item);
                if may_overfill {
                    continue;
                }
                largest = self.size_with_gap(item).max(largest);
                load = match self.has_padded_loads {
                    true => largest.saturating_mul(aboard as u64 + 1),
                    false => self
                        .span_load([items.as_ref()[0], item].into_iter())
                        .unwrap_or(load + self.size_with_gap(item)),
                };
                if load > fleet.capacity(bin) {
                    return match self.rounding.sizes_down.as_ref().and_then(|_| self.optimistic()) {
                        Some(optimistic) => {
                            optimistic.check(bins).and(Err(Violation::TooClose { bin }))
                        }
                        None => Err(Violation::Overfull { bin, item }),
                    };
                }
                if self.max_items == Some(aboard) {
                    return Err(Violation::TooManyItems { bin, limit: aboard });
                }
            }
        }
        for rule in self.rules() {
            self.check_rule(rule, &bins[..used], &is_aboard)?;
        }
        Ok(value)
    }

    /// The items are in order, and the bins hold them.
    fn check_rule(
        &self,
        rule: Rule,
        bins: &[impl AsRef<[usize]>],
        is_aboard: &[bool],
    ) -> Result<(), Violation> {
        let mut bins = bins.iter().map(AsRef::as_ref).enumerate();
        match rule {
            Rule::Groups => bins.try_for_each(|(bin, items)| self.check_groups(bin, items)),
            Rule::ForcedBreaks => bins.try_for_each(|(bin, items)| self.check_breaks(bin, items)),
            Rule::Limits => bins.try_for_each(|(bin, items)| self.check_limits(bin, items)),
            Rule::MinLoad => match bins.find(|(_, items)| self.is_short(items)) {
                Some((bin, _)) => Err(Violation::TooShort { bin }),
                None => Ok(()),
            },
            // Allowed ends are checked as the groups that they make.
            Rule::AllowedEnds => Ok(()),
            Rule::Keep => match (0..self.len()).find(|&it| self.is_kept(it) && !is_aboard[it]) {
                Some(item) => Err(Violation::KeptLeftOut { item }),
                None => Ok(()),
            },
            // These say what a bin holds.
            Rule::UnequalBins
            | Rule::NoCapacity
            | Rule::Gap
            | Rule::ItemLimit
            | Rule::OversizeAlone
            | Rule::UnequalLimits
            | Rule::PaddedLoads
            | Rule::Spans => Ok(()),
            // These only say which valid plan is the best.
            Rule::Values | Rule::Priority | Rule::Cutoff | Rule::BreakCosts => Ok(()),
        }
    }

    fn may_overfill(&self, items: &[usize]) -> bool {
        let is_one_group =
            |&first: &usize| self.without_holes(self.group(first)).count() == items.len();
        self.is_oversize_alone && items.first().is_some_and(is_one_group)
    }

    fn check_breaks(&self, bin: usize, items: &[usize]) -> Result<(), Violation> {
        match items.windows(2).find(|pair| self.must_part(pair[0], pair[1])) {
            Some(pair) => Err(Violation::BreakMissed { bin, item: pair[1] }),
            None => Ok(()),
        }
    }

    fn check_limits(&self, bin: usize, items: &[usize]) -> Result<(), Violation> {
        for (index, limit) in self.limits.iter().enumerate().filter(|_| !self.may_overfill(items)) {
            let mut sum = 0;
            for &item in items {
                sum += limit.sum(item..item + 1);
                if sum > limit.of_bin(bin) {
                    return Err(Violation::PastLimit { bin, item, limit: index });
                }
            }
        }
        Ok(())
    }

    /// Checks that a bin's items, which are in order, make up whole groups.
    fn check_groups(&self, bin: usize, mut items: &[usize]) -> Result<(), Violation> {
        if let Some(&item) = items.last().filter(|&&item| !self.may_end_at(item)) {
            return Err(Violation::EndNotAllowed { bin, item });
        }
        while let Some(&item) = items.first() {
            for member in self.without_holes(self.group(item)) {
                if items.split_off_first() != Some(&member) {
                    return Err(Violation::GroupBroken { bin, item, without: member });
                }
            }
        }
        Ok(())
    }
}
