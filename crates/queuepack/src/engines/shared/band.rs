//! The part of a table's row that is still worth updating.

use std::ops::Range;

/// From the first of `length` cells that `is_live` to the last. Those between are not tested.
#[inline]
pub(crate) fn live_range(length: usize, is_live: impl Fn(usize) -> bool) -> Range<usize> {
    let end = (0..length).rfind(|&at| is_live(at)).map_or(0, |last| last + 1);
    let start = (0..end).find(|&at| is_live(at)).unwrap_or(0);
    start..end
}
