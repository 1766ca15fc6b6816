//! Limits on a split's bins beyond their capacity: a least load, and a most for each further size.

use super::decimal::Decimal;
use super::error::{Error, Result, ensure};
use super::fleet::Fleet;
use super::problem::Problem;
use super::scale::Scale;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Limit {
    amounts: Vec<u128>,
    /// One for each bin, or a single one that all share.
    most: Vec<u128>,
    scale: Scale,
}

impl Limit {
    pub(super) fn new(amounts: &[Decimal], limits: &[Decimal], fleet: &Fleet) -> Result<Self> {
        let bins = fleet.bins().filter(|&bins| bins <= limits.len() as u64);
        ensure(
            limits.len() == 1 || bins.is_some() && !limits.is_empty(),
            "there must be one limit for all the bins, or one for each",
        )?;
        let scale = Scale::for_sums(amounts, Scale::MOST_EXACT_SUM);
        if scale.is_rounded() {
            let finest = (0..amounts.len()).rev().max_by_key(|&item| amounts[item].places());
            return Err(Error::Invalid(format!(
                "a limit's amounts add up to more than 36 digits; item {} has the most decimals",
                finest.unwrap_or(0) + 1
            )));
        }
        // Every sum is whole, so it keeps to a limit just if it keeps to that limit rounded down.
        let units = |number: &Decimal| scale.down_and_up(*number).0;
        let mut limits = &limits[..bins.unwrap_or(1).max(1) as usize];
        if limits.iter().all(|limit| *limit == limits[0]) {
            limits = &limits[..1];
        }
        let [amounts, most] = [amounts, limits].map(|all| all.iter().map(units).collect());
        Ok(Self { amounts, most, scale })
    }

    pub(crate) fn is_unequal(&self) -> bool {
        self.most.len() > 1
    }

    pub(crate) fn of_bin(&self, bin: usize) -> u128 {
        self.most[bin.min(self.most.len() - 1)]
    }

    #[inline]
    pub(crate) fn sum(&self, items: impl Iterator<Item = usize>) -> u128 {
        items.map(|item| self.amounts[item]).sum()
    }
}

impl Problem {
    /// The [least load](crate::Builder::min_load) of a bin, if there is one.
    pub fn min_load(&self) -> Option<Decimal> {
        self.min_load
    }

    /// Whether a bin with these items is short of the least load.
    pub(crate) fn is_short(&self, items: &[usize]) -> bool {
        // A load of over 36 digits is taken from the problem's own units.
        let rough = || {
            let sizes = items.iter().map(|&item| u128::from(self.size_with_gap(item)));
            self.size_scale.to_decimal(sizes.sum::<u128>().saturating_sub(self.gap.into()))
        };
        self.min_load.is_some_and(|least| self.load_of(items).unwrap_or_else(rough) < least)
    }

    /// The sum of these items' amounts for each [limit](crate::Builder::limit), in the order in which
    /// the limits were given.
    ///
    /// # Panics
    /// If there is no such item.
    pub fn limited_sums(&self, items: &[usize]) -> Vec<Decimal> {
        let sum = |limit: &Limit| limit.scale.to_decimal(limit.sum(items.iter().copied()));
        self.limits.iter().map(sum).collect()
    }

    /// The first limit that a group is past, in every bin.
    pub(crate) fn limit_passed_by(&self, group: usize) -> Option<usize> {
        self.limits.iter().position(|limit| {
            let sum = limit.sum(self.riders(group));
            limit.most.iter().all(|&most| sum > most)
        })
    }
}
