use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

/// Digits that are held exactly. Any beyond them only mark the number as a little larger.
const MAX_DIGITS: u32 = 36;
/// Wide enough for every `f64`.
const MAX_EXPONENT: i32 = 1000;

const POWERS_OF_TEN: [u128; 39] = {
    let (mut powers, mut exponent) = ([1; 39], 1);
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// An exact decimal number that is not negative.
///
/// It holds 36 significant digits at any magnitude from 10^-1000 to 10^1000. Any more become a
/// 37th digit of 1. It parses from plain or scientific notation and prints in plain notation. Every
/// operation is O(1).
///
/// ```
/// use queuepack::Decimal;
///
/// let sum = "0.1".parse::<Decimal>()?.checked_add("2e-1".parse()?);
/// assert_eq!(sum.unwrap().to_string(), "0.3");
/// # Ok::<(), queuepack::ParseDecimalError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Never ends in a zero, so that equal numbers have equal fields.
    digits: u128,
    exponent: i32,
}

/// Why text is not a [`Decimal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseDecimalError {
    /// It is not digits with an optional point and exponent.
    #[error("not a number")]
    Malformed,
    /// It is below zero.
    #[error("negative")]
    Negative,
    /// Its exponent is past ±1000.
    #[error("out of range")]
    OutOfRange,
}

impl Decimal {
    /// The number 0.
    pub const ZERO: Self = Self { digits: 0, exponent: 0 };

    #[inline]
    pub(super) fn to_whole(self) -> Option<u64> {
        let power =
            u64::try_from(*POWERS_OF_TEN.get(usize::try_from(self.exponent).ok()?)?).ok()?;
        u64::try_from(self.digits).ok()?.checked_mul(power)
    }

    /// The number `digits` × 10^`exponent`.
    pub fn new(mut digits: u128, exponent: i16) -> Self {
        if digits == 0 {
            return Self::ZERO;
        }
        let mut exponent = i32::from(exponent);
        // Dividing 64 bits is many times faster, and nearly every number has no more.
        while u64::try_from(digits)
            .map_or_else(|_| digits.is_multiple_of(10), |small| small.is_multiple_of(10))
        {
            digits /= 10;
            exponent += 1;
        }
        Self { digits, exponent }
    }

    /// The exact sum, or `None` if it has too many digits.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        let (a, b, exponent) = self.align(other)?;
        Self::exact(a.checked_add(b)?, exponent).filter(|_| !self.is_cut() && !other.is_cut())
    }

    /// The exact difference, or `None` if it is negative or has too many digits.
    pub fn checked_sub(self, other: Self) -> Option<Self> {
        let (a, b, exponent) = self.align(other)?;
        Self::exact(a.checked_sub(b)?, exponent).filter(|_| !self.is_cut() && !other.is_cut())
    }

    /// The exact product, or `None` if it has too many digits.
    pub fn checked_mul(self, other: Self) -> Option<Self> {
        Self::exact(self.digits.checked_mul(other.digits)?, self.exponent + other.exponent)
    }

    /// The whole part, or `None` if it does not fit.
    pub fn floor(self) -> Option<u128> {
        self.in_units(0).map(|(whole, _)| whole)
    }

    /// The digits after the point.
    pub fn places(self) -> u32 {
        self.exponent.min(0).unsigned_abs()
    }

    /// The least multiple of `step`, which is not 0, that reaches this number.
    pub(crate) fn next_multiple_of(self, step: Self) -> Option<Self> {
        let (_, units) = self.in_units(-step.exponent)?;
        Self::exact(units.checked_next_multiple_of(step.digits)?, step.exponent)
    }

    /// The digits before the point: negative if zeros follow the point.
    pub(crate) fn magnitude(self) -> i32 {
        self.digits.checked_ilog10().map_or(i32::MIN / 2, |log| log as i32 + 1 + self.exponent)
    }

    /// The number in units of 10^-`places`, rounded down and rounded up.
    pub(crate) fn in_units(self, places: i32) -> Option<(u128, u128)> {
        let shift = self.exponent + places;
        let power = POWERS_OF_TEN.get(shift.unsigned_abs() as usize).copied();
        match power {
            _ if self.digits == 0 => Some((0, 0)),
            _ if shift >= 0 => self.digits.checked_mul(power?).map(|units| (units, units)),
            Some(power) => Some((self.digits / power, self.digits.div_ceil(power))),
            None => Some((0, 1)),
        }
    }

    /// Whether it may stand for a longer number, as parsing marks one.
    fn is_cut(self) -> bool {
        self.digits % 10 == 1 && self.digits.checked_ilog10() == Some(MAX_DIGITS)
    }

    /// How the numbers compare as they were written, unless that turns on digits that were cut.
    pub(crate) fn compare_as_written(self, other: Self) -> Option<Ordering> {
        let are_long = self.digits.min(other.digits) > POWERS_OF_TEN[MAX_DIGITS as usize];
        if are_long && (self.is_cut() || other.is_cut()) {
            let places = MAX_DIGITS as i32 - self.magnitude();
            if self.in_units(places) == other.in_units(places) {
                return None;
            }
        }
        Some(self.cmp(&other))
    }

    fn exact(digits: u128, exponent: i32) -> Option<Self> {
        let number = Self::new(digits, exponent.try_into().ok()?);
        (number.digits < 10_u128.pow(MAX_DIGITS)).then_some(number)
    }

    fn align(self, other: Self) -> Option<(u128, u128, i32)> {
        let exponent = self.exponent.min(other.exponent);
        Some((self.in_units(-exponent)?.0, other.in_units(-exponent)?.0, exponent))
    }
}

impl From<u64> for Decimal {
    fn from(whole: u64) -> Self {
        Self::new(whole.into(), 0)
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.exponent == other.exponent {
            return self.digits.cmp(&other.digits);
        }
        // Only the one with the greater exponent needs scaling, and if that overflows it is greater.
        let beside = |coarse: &Self, fine: &Self| match coarse.in_units(-fine.exponent) {
            Some((units, _)) => units.cmp(&fine.digits),
            None => Ordering::Greater,
        };
        if self.exponent > other.exponent {
            beside(self, other)
        } else {
            beside(other, self).reverse()
        }
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Decimal {
    type Err = ParseDecimalError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all_digits = whole.bytes().chain(fraction.bytes());
        if whole.len() + fraction.len() == 0 || !all_digits.clone().all(|b| b.is_ascii_digit()) {
            return Err(ParseDecimalError::Malformed);
        }
        let exponent: i32 = exponent.parse().map_err(|_| ParseDecimalError::Malformed)?;
        let mut exponent = i64::from(exponent) - fraction.len() as i64;

        let (mut digits, mut lost_some) = (0_u128, false);
        for byte in all_digits {
            if digits < 10_u128.pow(MAX_DIGITS - 1) {
                digits = digits * 10 + u128::from(byte - b'0');
            } else {
                lost_some |= byte != b'0';
                exponent += 1;
            }
        }
        if lost_some {
            (digits, exponent) = (digits * 10 + 1, exponent - 1);
        }
        match digits {
            0 => Ok(Self::ZERO),
            _ if text.starts_with('-') => Err(ParseDecimalError::Negative),
            _ if exponent.abs() > MAX_EXPONENT.into() => Err(ParseDecimalError::OutOfRange),
            _ => Ok(Self::new(digits, exponent as i16)),
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(whole) = self.floor().filter(|_| self.exponent >= 0) {
            return whole.fmt(formatter);
        }
        let (digits, zeros) = (self.digits, self.exponent.unsigned_abs() as usize);
        let text = if self.exponent > 0 {
            format!("{digits}{}", "0".repeat(zeros))
        } else {
            let mut text = format!("{digits:0>width$}", width = zeros + 1);
            text.insert(text.len() - zeros, '.');
            text
        };
        formatter.pad_integral(true, "", &text)
    }
}
