//! The exact kernel for a count under an item limit and must-keep items, in O(N × limit × log).
//!
//! Each place where a bin may begin keeps the editorial method's heap, until a new bin scores more.

use crate::engines::shared::bin_heap::BinHeap;
use crate::model::Queue;
use crate::support::{Meter, Result};

/// About two bins are open for each item that a bin may hold, and each takes two steps.
const STEPS_PER_LIMIT: u64 = 4;

/// The steps that a sweep takes, roughly, if it applies.
pub(super) fn cost(queue: &Queue) -> Option<u64> {
    let limit =
        queue.bins.max_items.filter(|_| queue.values.is_none() && queue.counts.is_none())?;
    Some(STEPS_PER_LIMIT * limit as u64 * queue.len() as u64)
}

/// A bin that was opened at some place, with the best score before that place.
struct Bin {
    opening: i128,
    heap: BinHeap,
}

/// The best score after 0, 1, 2 ... items of equal worth, or `None` if that takes more than `steps`.
/// Before any it is the price, so that the first bin is free.
pub(super) fn best_scores(
    queue: &Queue,
    order: impl Iterator<Item = usize>,
    price: i128,
    mut steps: u64,
    meter: &mut Meter,
) -> Result<Option<Vec<i128>>> {
    let worth = queue.value(0) as i128;
    let score = |bin: &Bin| bin.opening + worth * bin.heap.count() as i128;
    let mut bins: Vec<Bin> = Vec::new();
    let mut scores = vec![price];
    let mut best = price;
    // After a free item that left the score as it was, a bin might as well open one place earlier.
    let mut is_worth_opening = true;
    for item in order {
        if is_worth_opening {
            let heap = BinHeap::new(queue.capacity(), queue.bins.limit());
            bins.retain(|bin| score(bin) > best - price);
            bins.push(Bin { opening: best - price, heap });
        }
        let (size, is_kept) = (queue.sizes[item], queue.is_kept(item));
        if is_kept {
            bins.iter_mut().for_each(|bin| bin.heap.force(size));
            bins.retain(|bin| !bin.heap.is_overfull());
        } else {
            bins.iter_mut().for_each(|bin| bin.heap.offer(size));
        }
        let before = best;
        best = bins.iter().map(score).max().expect("a new bin takes any item");
        is_worth_opening = is_kept || best != before;
        scores.push(best);
        meter.reach(scores.len(), 4 * bins.len())?;
        let Some(left) = steps.checked_sub(bins.len() as u64) else { return Ok(None) };
        steps = left;
    }
    Ok(Some(scores))
}
