//! The least capacity, or share of a capacity, that passes a probe.

use crate::support::Result;

/// What a probe finds at one capacity.
pub(super) enum Probe<Capacity = u128> {
    /// The probe passes, and so would a probe at this capacity, which is no greater than the one tried.
    Enough(Capacity),
    /// Nothing changes below this greater capacity. `None` if no capacity would help.
    Short(Option<Capacity>),
}

/// The bounds move to loads that occur, so they meet exactly, and seldom need a step for each bit. No
/// capacity below `least` may pass. `next` chooses the next one to try, from the two bounds.
pub(super) fn bisect<Capacity: Copy + PartialEq>(
    mut least: Capacity,
    mut next: impl FnMut(Capacity, Option<Capacity>) -> Capacity,
    mut probe: impl FnMut(Capacity) -> Result<Probe<Capacity>>,
) -> Result<Option<Capacity>> {
    let (mut enough, mut tried) = (None, least);
    while enough != Some(least) {
        match probe(tried)? {
            Probe::Enough(capacity) => enough = Some(capacity),
            Probe::Short(Some(capacity)) => least = capacity,
            Probe::Short(None) => return Ok(None),
        }
        tried = next(least, enough);
    }
    Ok(enough)
}

/// A choice of `next` that gallops up, by `step` at first, as the answer is mostly near the least.
pub(super) fn gallop(mut step: u128) -> impl FnMut(u128, Option<u128>) -> u128 {
    /// This step is above any load, and low enough that a load can be added to it.
    const LONGEST_STEP: u128 = 1 << 120;
    move |least, enough| {
        let tried = enough.map_or(least + step.max(1), |enough| least.midpoint(enough));
        step = LONGEST_STEP.min(2 * step.max(1));
        tried
    }
}
