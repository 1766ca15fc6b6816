//! The exact kernel for values with no item limit: dynamic programming with a cell for each score.
//!
//! Cell k holds the least load of an open bin among plans that score at least the best, less the
//! price, plus k. An item is one vector add and one minimum.
//!
//! The count engine has a window too. Its items all score the same, so it works in place and passes
//! over most of them, which this one cannot.

use fearless_simd::{Level, dispatch};

use crate::model::Queue;
use crate::support::{Cell, Meter, Result};

/// The bytes of cells that take as long to update as one step. The two sweeps run side by side.
const BYTES_PER_STEP: u64 = 500;

fn cell_bytes(queue: &Queue) -> u64 {
    if u32::try_from(2 * queue.capacity()).is_ok() { 4 } else { 8 }
}

/// The steps that a sweep takes at a price.
pub(super) fn cost(queue: &Queue, price: u64) -> u64 {
    queue.len() as u64 * (price * cell_bytes(queue) / BYTES_PER_STEP + 1)
}

/// The highest price that `steps` allows.
pub(super) fn highest_price(queue: &Queue, steps: u64) -> u64 {
    (steps / queue.len() as u64).saturating_mul(BYTES_PER_STEP) / cell_bytes(queue)
}

/// The best score after 0, 1, 2 ... items. Before any it is the price, so that the first bin is free.
pub(super) fn best_scores(
    queue: &Queue,
    order: impl Iterator<Item = usize>,
    price: usize,
    level: Level,
    meter: &mut Meter,
) -> Result<Vec<i128>> {
    match cell_bytes(queue) {
        4 => best_scores_in::<u32>(queue, order, price, level, meter),
        _ => best_scores_in::<u64>(queue, order, price, level, meter),
    }
}

fn best_scores_in<T: Cell>(
    queue: &Queue,
    order: impl Iterator<Item = usize>,
    price: usize,
    level: Level,
    meter: &mut Meter,
) -> Result<Vec<i128>> {
    let (mut loads, mut next) = (vec![T::default(); price + 1], vec![T::default(); price + 1]);
    let (mut scores, mut best) = (vec![price as i128], 0);
    for item in order {
        let (size, value) = (T::narrow(queue.sizes[item]), queue.value(item));
        let room = T::narrow(queue.capacity() - queue.sizes[item]);
        // The best plan that has room for the item trails by this much.
        let trails = price + 1 - loads.partition_point(|&load| load <= room);
        // Taking an item never takes more than two further bins.
        if queue.is_kept(item) || value >= 2 * price as u128 {
            dispatch!(level, _simd => take(&mut next, &loads, trails, size));
            best += value as i128 - trails as i128;
        } else {
            let rise = (value as usize).saturating_sub(trails);
            dispatch!(level, _simd => take_or_leave(&mut next, &loads, value as usize, rise, size));
            best += rise as i128;
        }
        next[0] = T::default();
        std::mem::swap(&mut loads, &mut next);
        scores.push(best);
        meter.reach(scores.len(), price / 16)?;
    }
    Ok(scores)
}

/// Each cell takes the item on top of the cell `below` places under it. Under the first, bins are empty.
#[inline(always)]
fn take<T: Cell>(next: &mut [T], loads: &[T], below: usize, size: T) {
    let (alone, rest) = next.split_at_mut(below.min(next.len()));
    alone.fill(size);
    for (next, &load) in rest.iter_mut().zip(loads) {
        *next = load + size;
    }
}

#[inline(always)]
fn take_or_leave<T: Cell>(next: &mut [T], loads: &[T], value: usize, rise: usize, size: T) {
    let (below, leaving) = (value - rise, loads.get(rise..).unwrap_or(&[]));
    let (either, only_taking) = next.split_at_mut(leaving.len());
    let (alone, on_top) = either.split_at_mut(below.min(leaving.len()));
    for (next, &left) in alone.iter_mut().zip(leaving) {
        *next = left.min(size);
    }
    for ((next, &left), &load) in on_top.iter_mut().zip(&leaving[alone.len()..]).zip(loads) {
        *next = left.min(load + size);
    }
    take(only_taking, &loads[on_top.len()..], below - alone.len(), size);
}
