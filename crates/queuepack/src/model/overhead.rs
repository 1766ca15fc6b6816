//! The space that an item takes beyond its size.

use super::decimal::Decimal;
use super::error::{Error, Result, ensure};

/// Turns sizes into the space that they take, before a [`Problem`](crate::Problem) is made of them.
///
/// The default changes nothing.
///
/// ```
/// use queuepack::{Decimal, Padding};
///
/// let sectors = Padding::new(Some(512.into()), 32.into())?;
/// assert_eq!(sectors.space(513.into()), Some(Decimal::from(1056)));
/// # Ok::<(), queuepack::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Padding {
    round_up: Option<Decimal>,
    overhead: Decimal,
}

impl Padding {
    /// Rounds each size up to a multiple of `round_up`, and then adds `overhead`.
    ///
    /// # Errors
    /// [`Error::Invalid`] for rounding to a multiple of 0.
    pub fn new(round_up: Option<Decimal>, overhead: Decimal) -> Result<Self> {
        ensure(round_up != Some(Decimal::ZERO), "sizes cannot be rounded up to a multiple of 0")?;
        Ok(Self { round_up, overhead })
    }

    /// The exact space that one size takes, or `None` if that has more than 36 digits. O(1).
    pub fn space(self, size: Decimal) -> Option<Decimal> {
        let rounded = match self.round_up {
            Some(step) => size.next_multiple_of(step)?,
            None => size,
        };
        if self.overhead == Decimal::ZERO {
            Some(rounded)
        } else {
            rounded.checked_add(self.overhead)
        }
    }

    /// The space that each size takes, for [`Problem::builder`](crate::Problem::builder).
    /// A missing size stays missing. O(N).
    ///
    /// # Errors
    /// [`Error::Invalid`] if a result has more than 36 digits.
    pub fn spaces(self, sizes: &[Option<Decimal>]) -> Result<Vec<Option<Decimal>>> {
        let mut spaces = sizes.to_vec();
        for (item, space) in spaces.iter_mut().enumerate() {
            let Some(size) = space else { continue };
            *size = self.space(*size).ok_or_else(|| {
                Error::Invalid(format!(
                    "the space that item {} takes has more than 36 digits",
                    item + 1
                ))
            })?;
        }
        Ok(spaces)
    }
}
