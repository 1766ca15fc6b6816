//! The reduced problem: all that the engines see. The reduction is done once, here.

use std::borrow::Cow;
use std::ops::Rem;

use super::answer::Found;
use super::boarding::{Bins, Demand, Place};
use super::error::{Error, Result};
use super::plan::Plan;
use super::problem::Problem;
use super::scope::Rule::{Cutoff, Gap, Groups, ItemLimit, Keep, Priority, UnequalBins, Values};
use super::scope::Scope;

/// Plain integers with gaps added and common factors divided out. Each item is one of the problem's
/// groups. It fits some bin, and is worth something or must be kept. A rule that changes nothing is
/// absent.
#[derive(Debug)]
pub(crate) struct Queue<'a> {
    pub(crate) sizes: Cow<'a, [u64]>,
    pub(crate) values: Option<Vec<u128>>,
    pub(crate) keep: Option<Vec<bool>>,
    /// What each item counts for against the limit on items, if there is one and they differ.
    pub(crate) counts: Option<Vec<usize>>,
    /// The items from the highest priority down, if they have priorities.
    pub(crate) priority_order: Option<Vec<usize>>,
    /// Whether the first of those that cannot ride stops the rest. The order then ends where a
    /// group that fits no bin stood.
    pub(crate) has_cutoff: bool,
    pub(crate) bins: Bins,
    /// The fewest bins that hold the must-keep items.
    pub(crate) least_bins: usize,
    /// What one unit of value here is worth in the problem.
    pub(crate) value_unit: u128,
    /// Each item's group in the problem, unless none was left out.
    pub(super) origins: Option<Vec<usize>>,
}

impl<'a> Queue<'a> {
    /// The rules of a problem that a queue carries, or reduces away.
    pub(crate) const SCOPE: Scope = Scope {
        name: "a plan",
        rules: &[UnequalBins, Gap, ItemLimit, Groups, Values, Keep, Priority, Cutoff],
    };

    /// Fails if the must-keep items cannot be carried.
    pub(crate) fn new(problem: &'a Problem) -> Result<Self> {
        let least_bins = bins_for_kept_items(problem)?;
        let matters =
            |&group: &usize| problem.group_value(group) > 0 || problem.is_group_kept(group);
        let groups = problem.usable_groups().filter(matters);
        let may_differ = problem.values.is_some() || problem.has_groups();
        // Where every item stands alone and is worth 1, only its size can rule it out.
        let largest = problem.bins().largest().size;
        let count = match may_differ {
            true => groups.clone().count(),
            false => {
                (0..problem.len()).filter(|&item| problem.size_with_gap(item) <= largest).count()
            }
        };
        let origins = (count < problem.groups().len()).then(|| groups.clone().collect());
        let demands = groups.clone().map(|group| problem.demand(group));

        let size_unit = common_factor(demands.clone().map(|demand| demand.size));
        let sizes = if count == problem.len() && problem.gap == 0 && size_unit == 1 {
            Cow::Borrowed(&problem.sizes[..])
        } else {
            demands.clone().map(|demand| demand.size / size_unit).collect()
        };

        let values = groups.clone().map(|group| problem.group_value(group));
        let value_unit = common_factor(values.clone());
        let values = (may_differ && values.clone().any(|value| value != value_unit))
            .then(|| values.map(|value| value / value_unit).collect());
        let keep =
            (least_bins > 0).then(|| groups.map(|group| problem.is_group_kept(group)).collect());

        let mut bins = problem.bins().in_units_of(size_unit);
        if bins.are_equal() {
            bins.count = bins.count.min(count);
        }
        let mut queue = Self {
            sizes,
            values,
            keep,
            counts: None,
            priority_order: problem.priority_order().map(|order| ranked(problem, order)),
            has_cutoff: problem.has_cutoff,
            bins,
            least_bins,
            value_unit,
            origins,
        };
        if let Some(limit) = problem.max_items {
            queue.limit_counts(limit, demands.map(|demand| demand.count));
        }
        Ok(queue)
    }

    /// States the limit on items in its lowest terms, or drops it if no bin could reach it.
    fn limit_counts(&mut self, limit: usize, counts: impl Iterator<Item = usize> + Clone) {
        // Sharing a group's size evenly among its members can only let more of them fit.
        let mut shares = Vec::with_capacity(self.len());
        for (&size, count) in self.sizes.iter().zip(counts.clone()) {
            shares.extend(std::iter::repeat_n(size / count as u64, count));
        }
        self.bins.max_items = None;
        if can_exceed(shares, self.bins.largest().size, limit) {
            let unit = common_factor(counts.clone());
            self.bins.max_items = Some(limit / unit);
            if counts.clone().any(|count| count != unit) {
                self.counts = Some(counts.map(|count| count / unit).collect());
            }
        }
    }

    /// Only these of the items, each with whether it must now be kept.
    pub(crate) fn narrowed(&self, items: &[(usize, bool)]) -> Self {
        let keep = Some(items.iter().map(|&(_, is_kept)| is_kept).collect());
        Self { keep, ..self.only(items.iter().map(|&(item, _)| item)) }
    }

    /// Some of the items, in the order given.
    pub(crate) fn only(&self, items: impl Iterator<Item = usize> + Clone) -> Self {
        fn picked<T: Copy>(all: &[T], items: impl Iterator<Item = usize>) -> Vec<T> {
            items.map(|item| all[item]).collect()
        }
        let mut queue = Self {
            sizes: picked(&self.sizes, items.clone()).into(),
            values: self.values.as_ref().map(|values| picked(values, items.clone())),
            keep: self.keep.as_ref().map(|keep| picked(keep, items.clone())),
            counts: self.counts.as_ref().map(|counts| picked(counts, items)),
            priority_order: None,
            bins: self.bins.clone(),
            origins: None,
            ..*self
        };
        queue.recount_least_bins();
        queue
    }

    pub(crate) fn without_limit(&self) -> Self {
        let mut queue = self.only(0..self.len());
        (queue.bins.max_items, queue.counts) = (None, None);
        queue.recount_least_bins();
        queue
    }

    pub(crate) fn without_keep(&self) -> Self {
        Self { keep: None, least_bins: 0, ..self.only(0..self.len()) }
    }

    fn recount_least_bins(&mut self) {
        if self.bins.are_equal() {
            let kept = self.kept_items().map(|item| self.demand(item));
            self.least_bins = self.bins.first(usize::MAX).needed_for(kept).unwrap_or(0);
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.sizes.len()
    }

    /// The capacity of equal bins.
    pub(crate) fn capacity(&self) -> u64 {
        debug_assert!(self.bins.are_equal());
        self.bins.capacity(0)
    }

    #[inline]
    pub(crate) fn count(&self, item: usize) -> usize {
        self.counts.as_ref().map_or(1, |counts| counts[item])
    }

    #[inline]
    pub(crate) fn demand(&self, item: usize) -> Demand {
        Demand { size: self.sizes[item], count: self.count(item) }
    }

    pub(crate) fn demands(&self) -> impl DoubleEndedIterator<Item = Demand> + Clone {
        (0..self.len()).map(|item| self.demand(item))
    }

    pub(crate) fn value(&self, item: usize) -> u128 {
        self.values.as_ref().map_or(1, |values| values[item])
    }

    pub(crate) fn value_of(&self, items: impl IntoIterator<Item = usize>) -> u128 {
        items.into_iter().map(|item| self.value(item)).sum()
    }

    /// O(N log N).
    pub(crate) fn distinct_sizes(&self) -> usize {
        let mut sizes = self.sizes.to_vec();
        sizes.sort_unstable();
        sizes.chunk_by(|a, b| a == b).count()
    }

    pub(crate) fn total_value(&self) -> u128 {
        self.values.as_ref().map_or(self.len() as u128, |values| values.iter().sum())
    }

    pub(crate) fn kept_value(&self) -> u128 {
        self.value_of(self.kept_items())
    }

    pub(crate) fn is_kept(&self, item: usize) -> bool {
        self.keep.as_ref().is_some_and(|keep| keep[item])
    }

    pub(crate) fn kept_items(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.keep.as_deref().unwrap_or_default().iter().enumerate().filter(|k| *k.1).map(|k| k.0)
    }

    /// Whether this is the judge's problem, with no further rule.
    pub(crate) fn is_plain(&self) -> bool {
        self.rules().is_empty()
    }

    /// Whether these bins carry every item.
    pub(crate) fn fits_whole(&self, bins: &Bins) -> bool {
        // Most long queues fail the first test, which is many times faster than boarding.
        let space = bins.count as u128 * u128::from(bins.largest().size);
        self.sizes.iter().map(|&size| u128::from(size)).sum::<u128>() <= space
            && bins.needed_for(self.demands()).is_some()
    }

    /// The fewest bins that carry every item, or the whole fleet if it cannot.
    pub(crate) fn useful_bins(&self) -> usize {
        self.bins.needed_for(self.demands()).unwrap_or(self.bins.count)
    }

    /// The bins that the items of a plan use.
    pub(crate) fn bins_for(&self, items: &[usize]) -> usize {
        self.bins.needed_for(items.iter().map(|&item| self.demand(item))).expect("a plan fits")
    }

    /// What an engine found, as a plan for the problem's first `fleet` bins.
    pub(crate) fn plan(&self, problem: &Problem, found: Found, fleet: usize) -> Plan {
        let Found { mut items, answer } = found;
        assert_eq!(
            self.value_of(items.iter().copied()),
            answer.value,
            "a plan is worth its answer"
        );
        if let Some(origins) = &self.origins {
            items.iter_mut().for_each(|item| *item = origins[*item]);
        }
        // The engines never see the items that are worth nothing, and there may be room for them.
        let bins = problem.bins().first(fleet);
        if problem.values.as_ref().is_some_and(|values| values.contains(&0)) {
            items = bins.top_up(&items, problem.groups().map(|group| problem.demand(group)));
        }
        Plan::board(problem, &bins, items, answer.bound * self.value_unit)
    }
}

/// The groups that fit a bin, numbered as in a queue, by the priority of their highest member.
fn ranked(problem: &Problem, order: &[usize]) -> Vec<usize> {
    let mut numbers = vec![None; problem.len()];
    for (number, group) in problem.usable_groups().enumerate() {
        numbers[problem.members(group)].fill(Some(number));
    }
    let mut is_new = vec![true; problem.len()];
    let end = problem.cutoff_rank(|item| numbers[item].is_none()).unwrap_or(order.len());
    let groups = order[..end].iter().filter_map(|&item| numbers[item]);
    groups.filter(|&group| std::mem::take(&mut is_new[group])).collect()
}

fn bins_for_kept_items(problem: &Problem) -> Result<usize> {
    if problem.keep.is_none() {
        return Ok(0);
    }
    let kept = problem.groups().filter(|&group| problem.is_group_kept(group));
    let bins = problem.bins();
    let largest = bins.largest();
    if let Some(group) = kept.clone().find(|&group| !problem.demand(group).fits(largest)) {
        let items = problem.members(group);
        return Err(match problem.missing_member(group) {
            Some(item) => Error::KeptMissing { item },
            None if items.len() == 1 => Error::KeptTooLarge { item: items.start },
            None => Error::KeptGroupTooLarge { items },
        });
    }
    let mut place = Place::default();
    for group in kept.clone() {
        place = bins.board(place, problem.demand(group)).ok_or_else(|| {
            let demands = kept.clone().map(|group| problem.demand(group));
            let needed = bins.are_equal().then(|| bins.first(usize::MAX).needed_for(demands));
            Error::KeptNeedMoreBins { item: problem.members(group).start, needed: needed.flatten() }
        })?;
    }
    Ok(place.bins_used())
}

/// Whether more than `limit` of the items fit one bin.
fn can_exceed(mut sizes: Vec<u64>, capacity: u64, limit: usize) -> bool {
    limit < sizes.len() && {
        sizes.select_nth_unstable(limit);
        sizes[..=limit].iter().map(|&size| u128::from(size)).sum::<u128>() <= u128::from(capacity)
    }
}

/// The greatest common divisor, or 1 if every number is zero.
fn common_factor<T>(numbers: impl Iterator<Item = T>) -> T
where
    T: Copy + Ord + From<u8> + Rem<Output = T>,
{
    let (zero, one) = (T::from(0), T::from(1));
    let mut factor = zero;
    for mut number in numbers {
        while number != zero && number != factor {
            (factor, number) = (number, factor % number);
        }
        if factor == one {
            break;
        }
    }
    factor.max(one)
}
