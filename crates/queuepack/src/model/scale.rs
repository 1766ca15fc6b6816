//! The unit in which decimals become whole numbers.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::decimal::Decimal;
use super::problem::MAX_SIZE;

/// How a [`Problem`](crate::Problem)'s whole sizes or values stand for the decimals that it was built from.
///
/// For a problem built from integers, one unit is 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scale {
    places: i16,
    rounded: bool,
}

impl Scale {
    /// The most units that a [`Decimal`] is sure to hold exactly.
    pub(super) const MOST_EXACT_SUM: u128 = 10_u128.pow(36) - 1;

    /// The finest scale that `numbers` need, but one at which `largest` is at most `limit` units.
    pub(super) fn fitting(
        numbers: impl Iterator<Item = Decimal>,
        largest: Decimal,
        limit: u128,
    ) -> Self {
        let needed = numbers.map(Decimal::places).max().unwrap_or(0).min(i16::MAX as u32) as i32;
        let places = needed.min(Self::finest(largest, limit).places.into());
        Self { places: places as i16, rounded: places < needed }
    }

    /// The finest scale that `numbers` need, but one at which their sum is at most `limit` units.
    pub(super) fn for_sums(numbers: &[Decimal], limit: u128) -> Self {
        Self::fitting(numbers.iter().copied(), rough_sum(numbers.iter().copied()), limit)
    }

    /// The finest scale at which `largest` is at most `limit` units.
    pub(super) fn finest(largest: Decimal, limit: u128) -> Self {
        let mut places = (limit.ilog10() as i32 + 1 - largest.magnitude()).min(i16::MAX.into());
        if largest.in_units(places).is_none_or(|(_, up)| up > limit) {
            places -= 1;
        }
        Self { places: places as i16, rounded: false }
    }

    /// The decimal that `units` stands for.
    pub fn to_decimal(self, units: u128) -> Decimal {
        Decimal::new(units, -self.places)
    }

    /// The fewest units that reach `number`, or `u128::MAX` if that is too few.
    pub fn to_units(self, number: Decimal) -> u128 {
        self.down_and_up(number).1
    }

    /// Whether some digits were too fine to hold. Sizes are then rounded up, so that no bin
    /// overfills, and values down. Bounds still hold for the numbers as they were given.
    pub fn is_rounded(self) -> bool {
        self.rounded
    }

    pub(super) fn down_and_up(self, number: Decimal) -> (u128, u128) {
        number.in_units(self.places.into()).unwrap_or((u128::MAX, u128::MAX))
    }
}

/// The sum, rounded up to two digits.
pub(super) fn rough_sum(numbers: impl Iterator<Item = Decimal> + Clone) -> Decimal {
    let scale = Scale::finest(numbers.clone().max().unwrap_or_default(), MAX_SIZE.into());
    let total: u128 = numbers.map(|number| scale.to_units(number)).sum();
    let step = 10_u128.pow(total.checked_ilog10().unwrap_or(0).saturating_sub(1));
    scale.to_decimal(total.next_multiple_of(step))
}

/// Rounded sizes again in far finer units, which a split can work in. They nearly always hold
/// every digit of a list of floats.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FineSizes {
    pub(crate) sizes: Vec<u128>,
    /// As in the fleet. Parts have one that holds all.
    pub(crate) capacities: Vec<u128>,
    pub(crate) gap: u128,
    pub(crate) scale: Scale,
    /// How many of these units make one of the problem's.
    pub(crate) per_unit: u128,
    /// If not, sizes are rounded up and capacities down.
    pub(crate) is_exact: bool,
}

impl FineSizes {
    /// The most units in a whole queue: 256 bits hold its square, times the number of parts.
    const MAX_TOTAL: u128 = 10_u128.pow(33);
    /// The capacities together stay below this many such totals, and so within 128 bits.
    const MOST_HEADROOM: u128 = 10_000;

    pub(super) fn new(
        sizes: &[Option<Decimal>],
        capacities: &[Decimal],
        gap: Decimal,
        coarse: Scale,
    ) -> Self {
        let capacity = capacities.iter().copied().max().unwrap_or_default();
        let are_equal = capacities.iter().all(|&other| other == capacity);
        let fitting = sizes
            .iter()
            .flatten()
            .chain(capacities)
            .chain([&gap])
            .filter(|&&size| size <= capacity);
        // A split into parts has one capacity that holds all, and its items are far smaller.
        let count = (sizes.len().max(capacities.len()) + 1) as u128;
        let largest =
            sizes.iter().flatten().max().map_or(0, |&it| coarse.to_units(it.min(capacity)));
        let to_a_bin =
            coarse.to_units(capacity) / (largest + coarse.to_units(gap.min(capacity)) + 1);
        let limit = Self::MAX_TOTAL / count * to_a_bin.clamp(1, count.min(Self::MOST_HEADROOM));
        let scale = Scale::fitting(fitting.copied(), capacity, limit);
        let room = scale.down_and_up(capacity).0;
        let units = |size: Decimal| match size.compare_as_written(capacity) {
            Some(Less | Equal) if are_equal => scale.to_units(size).min(room),
            Some(Less | Equal) => scale.to_units(size),
            Some(Greater) | None => room + 1,
        };
        Self {
            sizes: sizes.iter().map(|size| size.map_or(0, units)).collect(),
            capacities: capacities.iter().map(|&it| scale.down_and_up(it).0).collect(),
            gap: scale.to_units(gap).min(room + 1),
            scale,
            per_unit: 10_u128.pow((scale.places - coarse.places).max(0) as u32),
            is_exact: !scale.rounded,
        }
    }
}
