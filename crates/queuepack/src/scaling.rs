//! Turning decimals into the integers that the methods work on, and back.

use std::cmp::Ordering::{Equal, Greater, Less};

use crate::error::Result;
use crate::problem::{MISSING, ensure, ensure_each};
use crate::{Decimal, Fleet, MAX_SIZE, MAX_VALUE, Problem};

/// How a [`Problem`]'s whole sizes or values stand for the decimals that it was built from.
///
/// For a problem built from integers, one unit is 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scale {
    places: i16,
    rounded: bool,
}

impl Scale {
    /// The finest scale that `numbers` need, but one at which `largest` is at most `limit` units.
    fn fitting(numbers: impl Iterator<Item = Decimal>, largest: Decimal, limit: u128) -> Self {
        let needed = numbers.map(Decimal::places).max().unwrap_or(0).min(i16::MAX as u32) as i32;
        let places = needed.min(Self::finest(largest, limit).places.into());
        Self { places: places as i16, rounded: places < needed }
    }

    /// The finest scale at which `largest` is at most `limit` units.
    fn finest(largest: Decimal, limit: u128) -> Self {
        let mut places = (limit.ilog10() as i32 + 1 - largest.magnitude()).min(i16::MAX.into());
        if largest.in_units(places).is_none_or(|(_, up)| up > limit) {
            places -= 1;
        }
        Self { places: places as i16, rounded: false }
    }

    /// The decimal that so many units stand for.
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

    fn down_and_up(self, number: Decimal) -> (u128, u128) {
        number.in_units(self.places.into()).unwrap_or((u128::MAX, u128::MAX))
    }
}

/// The parts of a problem that were rounded against the user, rounded the other way.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rounding {
    pub(crate) sizes_down: Option<Box<Problem>>,
    pub(crate) values_up: Option<Vec<u128>>,
    /// Only for equal bins.
    pub(crate) fine_sizes: Option<Box<FineSizes>>,
}

/// Rounded sizes again in far finer units, which a split can work in. They nearly always hold
/// every digit of a list of floats.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FineSizes {
    pub(crate) sizes: Vec<u128>,
    pub(crate) capacity: u128,
    pub(crate) gap: u128,
    /// How many of these units make one of the problem's.
    pub(crate) per_unit: u128,
    /// If not, sizes are rounded up and the capacity down.
    pub(crate) is_exact: bool,
}

impl FineSizes {
    /// The most units in a whole queue: 256 bits hold its square, times the number of parts.
    const MAX_TOTAL: u128 = 10_u128.pow(33);

    fn new(sizes: &[Option<Decimal>], capacity: Decimal, gap: Decimal, coarse: Scale) -> Self {
        let fitting =
            sizes.iter().flatten().chain([&gap, &capacity]).filter(|&&size| size <= capacity);
        let limit = Self::MAX_TOTAL / (sizes.len() as u128 + 1);
        let scale = Scale::fitting(fitting.copied(), capacity, limit);
        let room = scale.down_and_up(capacity).0;
        let units = |size: Decimal| match size.compare_as_written(capacity) {
            Some(Less | Equal) => scale.to_units(size).min(room),
            Some(Greater) | None => room + 1,
        };
        Self {
            sizes: sizes.iter().map(|size| size.map_or(0, units)).collect(),
            capacity: room,
            gap: scale.to_units(gap).min(room + 1),
            per_unit: 10_u128.pow((scale.places - coarse.places).max(0) as u32),
            is_exact: !scale.rounded,
        }
    }
}

/// A capacity that holds all these sizes, rounded up to two digits, unless that is above 10^18.
fn room_for_all(sizes: &[Option<Decimal>], gap: Decimal) -> Decimal {
    let largest = sizes.iter().flatten().copied().fold(gap, Decimal::max);
    let scale = Scale::finest(largest, MAX_SIZE.into());
    let total: u128 =
        sizes.iter().flatten().map(|&size| scale.to_units(size) + scale.to_units(gap)).sum();
    let step = 10_u128.pow(total.checked_ilog10().unwrap_or(0).saturating_sub(1));
    scale.to_decimal(total.next_multiple_of(step)).min(MAX_SIZE.into())
}

impl Problem {
    /// A problem with exact decimal sizes. An item whose size is `None` is skipped as missing.
    ///
    /// Sizes, capacities and the gap become whole units of [`Problem::size_scale`]. That is exact
    /// unless the largest capacity would come to more than 10^18 units. O(N).
    ///
    /// # Errors
    /// As for [`Problem::with_fleet`] and [`Problem::with_gap`].
    ///
    /// ```
    /// use queuepack::{Decimal, Fleet, Problem};
    ///
    /// let sizes = [Some("0.1".parse()?), Some("0.2".parse()?)];
    /// let fleet = Fleet::Equal { capacity: "0.3".parse()?, bins: 1 };
    /// let problem = Problem::from_decimals(&sizes, &fleet, Decimal::ZERO)?;
    /// let load = problem.solve()?.bins().next().unwrap().load;
    /// assert_eq!(problem.size_scale().to_decimal(load.into()).to_string(), "0.3");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_decimals(
        sizes: &[Option<Decimal>],
        fleet: &Fleet<Decimal>,
        gap: Decimal,
    ) -> Result<Self> {
        let limit = Decimal::from(MAX_SIZE);
        let largest = match fleet {
            Fleet::Parts(_) => room_for_all(sizes, gap),
            _ => fleet.capacities().iter().copied().max().unwrap_or_default(),
        };
        ensure(largest <= limit, "a capacity is above 10^18")?;
        ensure(gap <= limit, "the gap is above 10^18")?;
        ensure_each(sizes, |&size| size <= Some(limit), "has a size above 10^18")?;

        // The digits of what fits no bin do not matter.
        let fitting = sizes.iter().flatten().chain([&gap]).filter(|&&size| size <= largest);
        let numbers = fitting.chain(fleet.capacities()).copied();
        let scale = Scale::fitting(numbers, largest, MAX_SIZE.into());
        let too_large = scale.to_units(largest) as u64 + 1;

        let are_equal = fleet.capacities().iter().all(|&capacity| capacity == largest);

        let build = |optimistic: bool| {
            let units = |number: Decimal, round_up: bool| {
                let (down, up) = scale.down_and_up(number);
                let units = match number.compare_as_written(largest) {
                    Some(Greater) => down.clamp(too_large.into(), 1 << 62),
                    // What fits a bin must still fit it, alone, once the capacity is rounded down.
                    Some(Less | Equal) if round_up && !optimistic && are_equal => {
                        up.min(scale.down_and_up(largest).0)
                    }
                    _ if round_up => up,
                    _ => down,
                };
                units as u64
            };
            let fleet = fleet.map(|&capacity| units(capacity, optimistic));
            let mut problem = Self::with_fleet(vec![0; sizes.len()], fleet)?;
            for (scaled, size) in problem.sizes.iter_mut().zip(sizes) {
                *scaled = size.map_or(MISSING, |size| units(size, !optimistic));
            }
            problem.gap = units(gap, !optimistic).min(too_large.max(MAX_SIZE));
            problem.size_scale = scale;
            Ok(problem)
        };
        let mut problem = build(false)?;
        problem.rounding.sizes_down =
            scale.rounded.then(|| build(true).map(Box::new)).transpose()?;
        problem.rounding.fine_sizes = (scale.rounded && are_equal)
            .then(|| Box::new(FineSizes::new(sizes, largest, gap, scale)));
        Ok(problem)
    }

    /// Like [`Problem::with_values`], for exact decimals.
    ///
    /// They become whole units of [`Problem::value_scale`]. That is exact unless the largest would
    /// come to more than 10^28 units. O(N).
    ///
    /// # Errors
    /// As for [`Problem::with_values`].
    pub fn with_decimal_values(self, values: &[Decimal]) -> Result<Self> {
        let limit = Decimal::new(MAX_VALUE, 0);
        ensure_each(values, |&value| value <= limit, "has a value above 10^28")?;
        let largest = values.iter().copied().max().unwrap_or_default();
        let scale = Scale::fitting(values.iter().copied(), largest, MAX_VALUE);
        let units = values.iter().map(|&value| scale.down_and_up(value));
        let mut problem =
            self.with_values(units.clone().map(|(down, _)| down).collect::<Vec<_>>())?;
        problem.value_scale = scale;
        problem.rounding.values_up = scale.rounded.then(|| units.map(|(_, up)| up).collect());
        Ok(problem)
    }

    /// Makes each item worth its padded size. Where that was rounded, it lies between two values.
    pub(crate) fn value_the_space(&mut self) {
        let space = |problem: &Self, item| match problem.size(item) {
            Some(size) => u128::from(size) + u128::from(problem.gap),
            None => 0,
        };
        let lower = self.rounding.sizes_down.as_deref().unwrap_or(self);
        let values: Vec<u128> = (0..self.len()).map(|item| space(lower, item)).collect();
        // A size within a unit of the capacity was rounded down with it.
        let brim = self.bins().largest().size;
        let upper = |item| space(self, item) + u128::from(self.padded_size(item) == brim);
        let is_rounded = self.size_scale.rounded;
        self.rounding.values_up = is_rounded.then(|| (0..self.len()).map(upper).collect());
        self.values = Some(values);
        self.value_scale = self.size_scale;
    }

    /// The unit of sizes, capacities, loads and the gap.
    pub fn size_scale(&self) -> Scale {
        self.size_scale
    }

    /// The unit of values and bounds.
    pub fn value_scale(&self) -> Scale {
        self.value_scale
    }

    /// If anything was rounded: the problem rounded in the user's favour. The numbers as given lie
    /// between the two, so this one's bounds hold for them.
    pub(crate) fn optimistic(&self) -> Option<Self> {
        let Rounding { sizes_down, values_up, .. } = &self.rounding;
        let sized = sizes_down.as_deref().or(values_up.as_ref().map(|_| self))?;
        Some(Self {
            sizes: sized.sizes.clone(),
            fleet: sized.fleet.clone(),
            gap: sized.gap,
            values: values_up.clone().or_else(|| self.values.clone()),
            priority_order: self.priority_order.clone(),
            keep: self.keep.clone(),
            group_starts: self.group_starts.clone(),
            rounding: Rounding::default(),
            ..*self
        })
    }
}
