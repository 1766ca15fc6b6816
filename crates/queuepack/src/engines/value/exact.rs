//! The best plan at a price, from an exact sweep each way.
//!
//! Such a plan can cut the queue just where the best scores of the items before and after add up to
//! the best of all. What each bin must then be worth is known, so it is quickly filled.

use std::ops::Range;

use fearless_simd::Level;

use super::window;
use crate::engines::shared::beam::BeamSearch;
use crate::engines::shared::relaxation::Relaxation;
use crate::model::Queue;
use crate::support::{ITEMS_FOR_A_THREAD, Meter, Result, both};

/// The steps for each item that filling the bins usually takes, and that it takes to begin one.
pub(super) const STEPS_TO_FILL: u64 = 100;
const STEPS_TO_BEGIN: u64 = 10;
/// The longest list while one bin is filled.
const WIDEST: usize = 1 << 17;

pub(super) struct Swept {
    /// The best score of the items from each on, with their first bin free. For none, the price.
    pub(super) suffixes: Vec<i128>,
    /// Which items a plan of the best score takes.
    pub(super) taken: Vec<bool>,
}

/// Deducts the `steps` of the sweeps, and those of filling the bins. `None` if the steps run out.
pub(super) fn sweep(
    queue: &Queue,
    price: usize,
    steps: u64,
    level: Level,
    steps_left: &mut u64,
    meter: &mut Meter,
) -> Result<Option<Swept>> {
    let items = queue.len();
    meter.begin_pass(items)?;
    let [prefixes, mut suffixes] =
        both(steps >= 10 * ITEMS_FOR_A_THREAD as u64, meter, |side, meter| {
            let order = (0..items).map(|item| if side == 0 { item } else { items - 1 - item });
            window::best_scores(queue, order, price, level, meter)
        })?;
    suffixes.reverse();
    *steps_left = steps_left.saturating_sub(steps);

    let price = price as i128;
    let is_cut = |&at: &usize| prefixes[at] + suffixes[at] - price == prefixes[items];
    let cuts: Vec<usize> = (0..=items).filter(is_cut).collect();
    let (mut taken, mut start) = (vec![false; items], 0);
    for &end in &cuts[1..] {
        // Cuts of other plans lie in between, up to which this bin is not worth what it must be.
        let worth = (prefixes[end] - prefixes[start] + price) as u128;
        meter.reach(end, STEPS_TO_FILL as usize * (end - start))?;
        for item in fill(queue, start..end, worth, steps_left)?.into_iter().flatten() {
            taken[item] = true;
            start = end;
        }
    }
    Ok((start == items).then_some(Swept { suffixes, taken }))
}

/// The items of a range that one bin takes, if they reach `worth`.
fn fill(
    queue: &Queue,
    range: Range<usize>,
    worth: u128,
    steps_left: &mut u64,
) -> Result<Option<Vec<usize>>> {
    *steps_left = steps_left.saturating_sub(STEPS_TO_BEGIN * range.len() as u64);
    if *steps_left == 0 || queue.value_of(range.clone()) < worth {
        return Ok(None);
    }
    let (queue, bins) = (&queue.only(range.clone()), &queue.bins.first(1));
    let relaxation = Relaxation::new(queue, bins);
    if queue.least_bins > 1 || relaxation.bound(1) < worth {
        return Ok(None);
    }
    let (completion, candidates) = (&relaxation.completion(), &relaxation.candidates(worth));
    let pass = BeamSearch {
        queue,
        bins,
        completion,
        candidates,
        wanted: worth,
        enough: worth,
        width: WIDEST,
    };
    let items = pass.run(steps_left, &mut Meter::default())?.items;
    Ok(items.map(|items| items.into_iter().map(|item| range.start + item).collect()))
}
