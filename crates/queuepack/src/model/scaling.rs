//! Stating a problem in decimals, which become whole numbers of a [`Scale`].

use std::cmp::Ordering::{Equal, Greater, Less};

use super::decimal::Decimal;
use super::error::{Result, ensure, ensure_each};
use super::fleet::Fleet;
use super::plan::Bin;
use super::problem::{MAX_SIZE, MISSING, Problem, Rounding};
use super::scale::{FineSizes, Scale, rough_sum};

impl Problem {
    /// A problem in units that suit the largest load that a bin may have.
    pub(super) fn scaled(
        sizes: &[Option<Decimal>],
        fleet: &Fleet<Decimal>,
        gap: Decimal,
        is_padded: bool,
    ) -> Result<Self> {
        let largest = fleet.capacities().iter().copied().max().unwrap_or_else(|| {
            let given = sizes.iter().flatten().copied();
            let all = match is_padded {
                true => {
                    rough_sum(std::iter::repeat_n(given.max().unwrap_or_default(), sizes.len()))
                }
                false => rough_sum(given.flat_map(|size| [size, gap])),
            };
            all.min(MAX_SIZE.into())
        });
        let limit = Decimal::from(MAX_SIZE);
        ensure(largest <= limit, "a capacity is above 10^18")?;
        ensure_each(sizes, |&size| size <= Some(limit), "has a size above 10^18")?;

        // The digits of what fits no bin do not matter.
        let fitting = sizes.iter().flatten().chain([&gap]).filter(|&&size| size <= largest);
        let numbers = fitting.chain(fleet.capacities()).copied();
        let scale = Scale::fitting(numbers, largest, MAX_SIZE.into());
        let too_large = scale.to_units(largest) as u64 + 1;

        let are_equal = fleet.capacities().iter().all(|&capacity| capacity == largest);

        let build = |optimistic: bool| -> Result<Self> {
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
            let mut problem = Self::plain(vec![0; sizes.len()], fleet)?;
            for (scaled, size) in problem.sizes.iter_mut().zip(sizes) {
                *scaled = size.map_or(MISSING, |size| units(size, !optimistic));
            }
            problem.gap = units(gap, !optimistic).min(too_large.max(MAX_SIZE));
            problem.size_scale = scale;
            Ok(problem)
        };
        let mut problem = build(false)?;
        problem.rounding.sizes_down =
            scale.is_rounded().then(|| build(true).map(Box::new)).transpose()?;
        let capacities = if are_equal { &[largest] } else { fleet.capacities() };
        problem.rounding.fine_sizes =
            scale.is_rounded().then(|| Box::new(FineSizes::new(sizes, capacities, gap, scale)));
        let lost_digits = |(item, size): (usize, &Option<Decimal>)| {
            let size = size.filter(|&size| scale.is_rounded() || size > largest)?;
            (size != scale.to_decimal(problem.sizes[item].into())).then_some((item, size))
        };
        problem.rounding.given_sizes = sizes.iter().enumerate().filter_map(lost_digits).collect();
        problem.rounding.given_gap = Some(gap);
        Ok(problem)
    }

    fn given_size(&self, item: usize) -> Option<Decimal> {
        let given_sizes = &self.rounding.given_sizes;
        match given_sizes.binary_search_by_key(&item, |&(item, _)| item) {
            Ok(index) => Some(given_sizes[index].1),
            Err(_) => self.size(item).map(|units| self.size_scale.to_decimal(units.into())),
        }
    }

    /// The load of a bin with these items, from the sizes and the gap as they were given. It is
    /// `None` if an item has no size, or past 36 digits.
    pub fn load_of(&self, items: &[usize]) -> Option<Decimal> {
        let mut sizes = items.iter().map(|&item| self.given_size(item));
        if self.span_starts.is_some() {
            let exist = sizes.all(|size| size.is_some());
            return exist.then(|| self.span_load(items.iter().copied()))?.map(Decimal::from);
        } else if self.has_padded_loads {
            let largest = sizes.try_fold(Decimal::ZERO, |most, size| Some(most.max(size?)))?;
            return largest.checked_mul((items.len() as u64).into());
        }
        let gap = self.rounding.given_gap.unwrap_or(self.size_scale.to_decimal(self.gap.into()));
        let gaps = gap.checked_mul((items.len().saturating_sub(1) as u64).into())?;
        sizes.try_fold(gaps, |load, size| load.checked_add(size?))
    }

    /// A bin's load from the sizes and the gap as they were given, though the problem's own may be
    /// [rounded](Scale::is_rounded). Past 36 digits, it is [`Bin::load`] as a decimal.
    pub fn exact_load(&self, bin: Bin) -> Decimal {
        let may_differ = self.size_scale.is_rounded() || bin.is_oversize;
        let exact = may_differ.then(|| self.load_of(bin.items)).flatten();
        exact.unwrap_or(self.size_scale.to_decimal(bin.load.into()))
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
            joins: self.joins.clone(),
            allowed_ends: self.allowed_ends.clone(),
            holes: self.holes.clone(),
            span_starts: self.span_starts.clone(),
            forced_breaks: self.forced_breaks.clone(),
            break_costs: self.break_costs.clone(),
            limits: self.limits.clone(),
            rounding: Rounding::default(),
            ..*self
        })
    }
}
