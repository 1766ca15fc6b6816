use std::cmp::Ordering;
use std::fmt;

use super::cuts::Point;
use crate::engines::shared::dual_bound::DualBound;

/// The price of a bin in items, as a fraction: a plan scores `item × count - bin × bins`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Price {
    pub(super) bin: u64,
    pub(super) item: u64,
}

impl Price {
    pub(super) fn new(bin: usize, item: usize) -> Self {
        Self { bin: bin as u64, item: item as u64 }
    }

    /// A fraction very close to `number`, which is below 2^32.
    pub(super) fn near(number: f64) -> Self {
        let item = 1 << 30;
        Self { bin: (number * item as f64) as u64, item }
    }

    /// No plan scores more than `score` at this price.
    pub(super) fn bound(self, score: i128) -> DualBound {
        DualBound { unit: self.item.into(), price: self.bin.into(), score }
    }

    /// The bound from a plan that is best at this price.
    pub(super) fn bound_through(self, best: Point) -> DualBound {
        let gain = i128::from(self.item) * best.count as i128;
        self.bound(gain - i128::from(self.bin) * best.bins as i128)
    }

    /// The price of a bound that was made from one.
    pub(super) fn of(bound: &DualBound) -> Self {
        Self { bin: bound.price as u64, item: bound.unit as u64 }
    }

    pub(super) fn as_float(self) -> f64 {
        self.bin as f64 / self.item as f64
    }

    /// Compares the fractions. One with a denominator of zero is above all others.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let cross = |a: &Self, b: &Self| u128::from(a.bin) * u128::from(b.item);
        cross(self, other).cmp(&cross(other, self))
    }

    /// The fraction with the smallest terms that is above `low` and below `high`.
    pub(super) fn simplest_between(low: Self, high: Self) -> Self {
        debug_assert!(low.compare(&high).is_lt());
        let whole = low.bin / low.item;
        let next_whole = Self { bin: whole + 1, item: 1 };
        if next_whole.compare(&high).is_lt() {
            return next_whole;
        }
        let invert_rest =
            |price: Self| Self { bin: price.item, item: price.bin - whole * price.item };
        let inverse = Self::simplest_between(invert_rest(high), invert_rest(low));
        Self { bin: whole * inverse.bin + inverse.item, item: inverse.bin }
    }
}

impl fmt::Display for Price {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{} = {:.6}", self.bin, self.item, self.as_float())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_simplest_fraction_is_the_first_found_by_counting_up() {
        let fractions = || (1..24).flat_map(|item| (0..30).map(move |bin| Price::new(bin, item)));
        let ends = || fractions().filter(|price| price.bin < 12 && price.item < 12);
        for (low, high) in ends().flat_map(|low| ends().map(move |high| (low, high))) {
            if low.compare(&high).is_lt() {
                let is_between = |p: &Price| low.compare(p).is_lt() && p.compare(&high).is_lt();
                assert_eq!(Some(Price::simplest_between(low, high)), fractions().find(is_between));
            }
        }
    }
}
