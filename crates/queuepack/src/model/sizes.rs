//! The sizes of a queue, as they are given.

use super::decimal::Decimal;

/// An item's size, for [`Problem::builder`](crate::Problem::builder). It comes from a `u64`, a
/// [`Decimal`] or an `Option<Decimal>`.
#[derive(Clone, Copy, Debug)]
pub struct Size(Result<u64, Option<Decimal>>);

impl From<u64> for Size {
    fn from(size: u64) -> Self {
        Self(Ok(size))
    }
}

impl From<Decimal> for Size {
    fn from(size: Decimal) -> Self {
        Some(size).into()
    }
}

impl From<Option<Decimal>> for Size {
    fn from(size: Option<Decimal>) -> Self {
        Self(size.and_then(Decimal::to_whole).ok_or(size))
    }
}

/// Whole sizes need no scaling, and a sixth of the memory. So the sizes are kept whole up to the
/// first that is not.
#[derive(Clone, Debug, Default)]
pub(super) struct Sizes {
    pub(super) whole: Vec<u64>,
    pub(super) rest: Vec<Option<Decimal>>,
}

impl FromIterator<Size> for Sizes {
    fn from_iter<I: IntoIterator<Item = Size>>(sizes: I) -> Self {
        let mut rest = Vec::new();
        // One `collect` lets a vector of whole sizes keep its memory.
        let whole = sizes.into_iter().filter_map(|Size(size)| {
            match size {
                Ok(whole) if rest.is_empty() => return Some(whole),
                Ok(whole) => rest.push(Some(whole.into())),
                Err(other) => rest.push(other),
            }
            None
        });
        Self { whole: whole.collect(), rest }
    }
}

impl Sizes {
    pub(super) fn into_decimals(mut self) -> Vec<Option<Decimal>> {
        self.rest.splice(..0, self.whole.into_iter().map(|size| Some(size.into())));
        self.rest
    }
}
