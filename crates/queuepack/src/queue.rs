//! A problem boiled down to what the methods need.

use std::borrow::Cow;
use std::ops::Rem;

use crate::boarding::{Bins, Place};
use crate::error::{Error, Result};
use crate::{Answer, Plan, Problem, Reason};

/// The items of the best plan that a method found.
pub(crate) struct Found {
    pub(crate) items: Vec<usize>,
    pub(crate) answer: Answer,
}

impl Found {
    /// A plan that is known to carry the most items.
    pub(crate) fn counted(items: Vec<usize>) -> Self {
        Self { answer: Answer::exact(items.len() as u128), items }
    }
}

/// Plain integers with gaps added and common factors divided out. Every item fits some bin and is
/// worth something or must be kept. A rule that changes nothing is absent.
#[derive(Debug)]
pub(crate) struct Queue<'a> {
    pub(crate) sizes: Cow<'a, [u64]>,
    pub(crate) values: Option<Vec<u128>>,
    pub(crate) keep: Option<Vec<bool>>,
    pub(crate) bins: Bins,
    /// The fewest bins that hold the must-keep items.
    pub(crate) least_bins: usize,
    /// What one unit of value here is worth in the problem.
    pub(crate) value_unit: u128,
    /// Each item's index in the problem, unless no item was left out.
    origins: Option<Vec<usize>>,
}

impl<'a> Queue<'a> {
    /// Fails if the must-keep items cannot be carried.
    pub(crate) fn new(problem: &'a Problem) -> Result<Self> {
        let least_bins = bins_for_kept_items(problem)?;
        let matters = |&item: &usize| problem.value(item) > 0 || problem.is_kept(item);
        let items = problem.usable_items().filter(matters);
        let count = items.clone().count();
        let origins = (count < problem.len()).then(|| items.clone().collect());

        let size_unit = common_factor(items.clone().map(|item| problem.padded_size(item)));
        let sizes = if origins.is_none() && problem.gap == 0 && size_unit == 1 {
            Cow::Borrowed(&problem.sizes[..])
        } else {
            items.clone().map(|item| problem.padded_size(item) / size_unit).collect()
        };

        let value_unit = common_factor(items.clone().map(|item| problem.value(item)));
        let values = problem.values.as_ref().map(|all| items.clone().map(|item| all[item]));
        let values = values
            .filter(|values| values.clone().any(|value| value != value_unit))
            .map(|values| values.map(|value| value / value_unit).collect());
        let keep = (least_bins > 0).then(|| items.map(|item| problem.is_kept(item)).collect());

        let mut bins = problem.bins().in_units_of(size_unit);
        if bins.are_equal() {
            bins.count = bins.count.min(count);
        }
        let largest = (problem.largest_capacity() + problem.gap) / size_unit;
        bins.max_items = bins.max_items.filter(|&limit| can_exceed(&sizes, largest, limit));
        Ok(Self { sizes, values, keep, bins, least_bins, value_unit, origins })
    }

    /// Only these of the items, each with whether it must now be kept.
    pub(crate) fn narrowed(&self, items: &[(usize, bool)]) -> Self {
        let indices = || items.iter().map(|&(item, _)| item);
        Self {
            sizes: indices().map(|item| self.sizes[item]).collect(),
            values: self.values.as_ref().map(|values| indices().map(|item| values[item]).collect()),
            keep: Some(items.iter().map(|&(_, is_kept)| is_kept).collect()),
            bins: self.bins.clone(),
            origins: None,
            ..*self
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

    pub(crate) fn value(&self, item: usize) -> u128 {
        self.values.as_ref().map_or(1, |values| values[item])
    }

    pub(crate) fn value_of(&self, items: impl IntoIterator<Item = usize>) -> u128 {
        items.into_iter().map(|item| self.value(item)).sum()
    }

    pub(crate) fn total_value(&self) -> u128 {
        self.value_of(0..self.len())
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
        let Self { values, keep, bins, .. } = self;
        values.is_none() && keep.is_none() && bins.max_items.is_none() && bins.are_equal()
    }

    /// The fewest bins that carry every item, or the whole fleet if it cannot.
    pub(crate) fn useful_bins(&self) -> usize {
        self.bins.needed_for(self.sizes.iter().copied()).unwrap_or(self.bins.count)
    }

    /// The bins that the items of a plan use.
    pub(crate) fn bins_for(&self, items: &[usize]) -> usize {
        self.bins.needed_for(items.iter().map(|&item| self.sizes[item])).expect("a plan fits")
    }

    /// What a method found, as a plan for the problem's first `fleet` bins.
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
        // The methods never see the items that are worth nothing, and there may be room for them.
        let bins = problem.bins().first(fleet);
        if problem.values.as_ref().is_some_and(|values| values.contains(&0)) {
            items = bins.top_up(&items, (0..problem.len()).map(|item| problem.padded_size(item)));
        }
        Plan::board(problem, &bins, items, answer.bound * self.value_unit)
    }
}

fn bins_for_kept_items(problem: &Problem) -> Result<usize> {
    let Some(keep) = &problem.keep else { return Ok(0) };
    let kept = (0..problem.len()).filter(|&item| keep[item]);
    let largest = problem.largest_capacity();
    for item in kept.clone() {
        match problem.reason_to_skip(item, largest) {
            Reason::Missing => return Err(Error::KeptMissing { item }),
            Reason::TooLarge => return Err(Error::KeptTooLarge { item }),
            Reason::NoRoom => {}
        }
    }
    let bins = problem.bins();
    let mut place = Place::default();
    for item in kept.clone() {
        place = bins.board(place, problem.padded_size(item)).ok_or_else(|| {
            let sizes = kept.clone().map(|item| problem.padded_size(item));
            let needed = bins.are_equal().then(|| bins.first(usize::MAX).needed_for(sizes));
            Error::KeptNeedMoreBins { item, needed: needed.flatten() }
        })?;
    }
    Ok(place.bins_used())
}

/// Whether more than `limit` of the items fit one bin.
fn can_exceed(sizes: &[u64], capacity: u64, limit: usize) -> bool {
    limit < sizes.len() && {
        let mut sizes = sizes.to_vec();
        sizes.select_nth_unstable(limit);
        sizes[..=limit].iter().map(|&size| u128::from(size)).sum::<u128>() <= capacity.into()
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
