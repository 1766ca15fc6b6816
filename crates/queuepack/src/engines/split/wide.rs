//! Signed whole numbers of 256 bits, as sums of squared loads overflow 128.

use std::ops::{Add, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Wide {
    high: i128,
    low: u128,
}

const HALF: u32 = u64::BITS;
/// 2^128.
const HIGH_UNIT: f64 = u128::MAX as f64;

fn halves(number: u128) -> [u128; 2] {
    [number >> HALF, u128::from(number as u64)]
}

impl Wide {
    /// For factors below 2^127.
    #[inline]
    pub(super) fn product(a: u128, b: u128) -> Self {
        if (a | b) >> HALF == 0 {
            return Self { high: 0, low: a * b };
        }
        let ([a_high, a_low], [b_high, b_low]) = (halves(a), halves(b));
        let middle = a_high * b_low + a_low * b_high;
        Self { high: (a_high * b_high) as i128, low: a_low * b_low }
            + Self { high: (middle >> HALF) as i128, low: middle << HALF }
    }

    #[inline]
    pub(super) fn square(number: u128) -> Self {
        Self::product(number, number)
    }

    #[inline]
    pub(super) fn is_negative(self) -> bool {
        self.high < 0
    }

    pub(super) fn to_f64(self) -> f64 {
        self.high as f64 * HIGH_UNIT + self.low as f64
    }

    pub(super) fn from_f64(number: f64) -> Self {
        Self { high: (number / HIGH_UNIT) as i128, low: (number % HIGH_UNIT) as u128 }
    }

    /// The quotient, rounded down, where it is not negative, and it and the divisor are below 2^127.
    #[inline]
    pub(super) fn ratio(mut self, divisor: u128) -> u128 {
        let mut quotient = 0;
        while self.high > 0 {
            // Floats give some fifty bits at a time, and are shaded so as never to give too much.
            let share = (self.to_f64() / divisor as f64 * (1.0 - 8.0 * f64::EPSILON)) as u128;
            self = self - Self::product(share, divisor);
            quotient += share;
        }
        quotient
            + match (u64::try_from(self.low), u64::try_from(divisor)) {
                (Ok(low), Ok(divisor)) => (low / divisor).into(),
                _ => self.low / divisor,
            }
    }

    /// Long division, rounded down.
    pub(super) fn divided_by(self, divisor: usize) -> Self {
        let high = self.high.div_euclid(divisor as i128);
        let (mut remainder, mut low) = (self.high.rem_euclid(divisor as i128) as u128, 0);
        let divisor = divisor as u128;
        for digit in halves(self.low) {
            let dividend = remainder << HALF | digit;
            low = low << HALF | (dividend / divisor);
            remainder = dividend % divisor;
        }
        Self { high, low }
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (low, carry) = self.low.overflowing_add(other.low);
        Self { high: self.high + other.high + i128::from(carry), low }
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        let (low, borrow) = self.low.overflowing_sub(other.low);
        Self { high: self.high - other.high - i128::from(borrow), low }
    }
}

#[cfg(test)]
mod tests {
    use super::Wide;

    #[test]
    fn obeys_the_laws_of_arithmetic() {
        assert_eq!(Wide::product(1 << 100, 3 << 90), Wide { high: 3 << 62, low: 0 });
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..10_000 {
            let [a, b] = [(); 2].map(|()| rng.u128(..) >> rng.u32(2..128));
            assert_eq!(
                Wide::square(a + b) - Wide::square(a),
                Wide::product(b, a) + Wide::product(b, a + b)
            );
            let rest = Wide::product(1, rng.u128(..=b));
            assert_eq!((Wide::product(a, b + 1) + rest).ratio(b + 1), a);
            let divisor = rng.usize(1..1 << 30);
            let multiple = Wide::product(a, (b >> 32) * divisor as u128);
            assert_eq!(multiple.divided_by(divisor), Wide::product(a, b >> 32));
            let (zero, one) = (Wide::default(), Wide::square(1));
            let below = (zero - multiple - one).divided_by(divisor);
            assert_eq!(below, zero - Wide::product(a, b >> 32) - one);
        }
    }
}
