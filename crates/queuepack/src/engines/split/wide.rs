//! Signed whole numbers of 256 bits, as sums of squared loads overflow 128.

pub(crate) use ethnum::I256 as Wide;

/// Nearly all loads fit 64 bits, and then one machine multiplication is enough.
#[inline]
pub(super) fn product(a: u128, b: u128) -> Wide {
    if (a | b) >> u64::BITS == 0 { Wide::from(a * b) } else { Wide::from(a) * Wide::from(b) }
}

#[inline]
pub(super) fn square(number: u128) -> Wide {
    product(number, number)
}

/// The quotient, rounded down. The dividend must not be negative, and the quotient must fit.
#[inline]
pub(super) fn ratio(dividend: Wide, divisor: u128) -> u128 {
    match (u64::try_from(dividend), u64::try_from(divisor)) {
        (Ok(dividend), Ok(divisor)) => (dividend / divisor).into(),
        _ => (dividend.as_u256() / divisor).as_u128(),
    }
}
