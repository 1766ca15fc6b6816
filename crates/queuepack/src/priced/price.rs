use std::cmp::Ordering;

use super::cuts::Point;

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

/// No plan scores more than `score` at `price`.
#[derive(Clone, Copy)]
pub(super) struct Ceiling {
    pub(super) price: Price,
    pub(super) score: i128,
}

impl Ceiling {
    pub(super) fn through(best: Point, price: Price) -> Self {
        let (gain, cost) = (i128::from(price.item), i128::from(price.bin));
        Self { price, score: gain * best.count as i128 - cost * best.bins as i128 }
    }

    /// No plan for this fleet carries more.
    pub(super) fn at(&self, fleet: usize) -> usize {
        let count =
            (self.score + i128::from(self.price.bin) * fleet as i128) / i128::from(self.price.item);
        count.max(0).try_into().unwrap_or(usize::MAX)
    }

    /// No smaller fleet carries so many.
    pub(super) fn least_fleet(&self, count: usize) -> usize {
        let short = i128::from(self.price.item) * count as i128 - self.score;
        (short.max(0) as u128).div_ceil(self.price.bin.into()) as usize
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
