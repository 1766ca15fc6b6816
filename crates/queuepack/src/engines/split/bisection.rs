//! The least capacity that passes a probe.

use crate::support::Result;

/// What a probe finds at one capacity.
pub(super) enum Probe {
    /// The probe passes, and so would a probe at this capacity, which is no greater than the one tried.
    Enough(u128),
    /// Nothing changes below this greater capacity. `None` if no capacity would help.
    Short(Option<u128>),
}

/// The bounds move to loads that occur, so the search seldom needs a step for each bit. No capacity below
/// `least` may pass. The search gallops up from there, by `step` at first, as the answer is mostly near.
pub(super) fn least_capacity(
    mut least: u128,
    step: u128,
    mut probe: impl FnMut(u128) -> Result<Probe>,
) -> Result<Option<u128>> {
    /// This step is above any load, and low enough that a load can be added to it.
    const LONGEST_STEP: u128 = 1 << 120;
    let (mut enough, mut tried, mut step) = (None, least, step.max(1));
    while enough != Some(least) {
        match probe(tried)? {
            Probe::Enough(capacity) => enough = Some(capacity),
            Probe::Short(Some(capacity)) => least = capacity,
            Probe::Short(None) => return Ok(None),
        }
        tried = enough.map_or(least + step, |enough| least.midpoint(enough));
        step = LONGEST_STEP.min(2 * step);
    }
    Ok(enough)
}
