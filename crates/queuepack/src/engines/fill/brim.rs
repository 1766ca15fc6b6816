//! Filling each bin in turn. If all come to the brim, no plan is better.

use super::halves::Fullest;
use super::stock::Stock;
use crate::model::Bins;
use crate::support::{Meter, Result};

/// A bin may take this many times its share of the steps left, as most need less than theirs.
const STEP_SHARES: u64 = 4;
/// The same for what it skips of all that the fleet cannot hold.
const SKIP_SHARES: u64 = 2;
/// A bin's steps are enough for this many searches at least.
const SEARCHES: u64 = 8;
/// Each search looks one item further than the last, and one more for each so many already added.
const WIDENING: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    /// Each bin looks as far ahead as it takes to be full. The first that is not ends the plan.
    Brim,
    /// Each bin leaves enough of the queue for the rest.
    Fair,
}

pub(super) struct Filled {
    /// The items taken that could have been skipped.
    pub(super) items: Vec<usize>,
    /// How many bins are full.
    pub(super) full_bins: usize,
}

/// Fills these bins, which hold the must-keep items, in about so many steps.
pub(super) fn fill(
    stock: &Stock,
    bins: &Bins,
    aim: Aim,
    mut steps: u64,
    meter: &mut Meter,
) -> Result<Filled> {
    let queue = stock.queue;
    meter.begin_pass(queue.len())?;
    let mut space: u64 = (0..bins.count).map(|bin| bins.capacity(bin)).sum();
    let (mut filled, mut start) = (Filled { items: Vec::new(), full_bins: 0 }, 0);
    for (bin, least_end) in least_ends(stock, bins).into_iter().enumerate() {
        let (capacity, bins_left) = (bins.capacity(bin), (bins.count - bin) as u64);
        let spare = stock.total(start..queue.len()).saturating_sub(space);
        let most_end = match aim {
            Aim::Brim => queue.len(),
            Aim::Fair => stock.whole_from(start, capacity + spare / bins_left * SKIP_SHARES),
        };
        let allowed = steps.min((steps / bins_left).saturating_mul(STEP_SHARES));
        let window = Window { start, least_end: least_end.max(start), most_end, capacity };
        let (load, spent) = window.search(stock, allowed, meter)?;
        if load.total == capacity {
            filled.full_bins += 1;
        } else if aim == Aim::Brim {
            break;
        }
        // What is left after the last item aboard can still go in the next bin.
        let items = load.free.items(meter)?;
        let last_kept = (start..load.end).rfind(|&item| queue.is_kept(item));
        start =
            last_kept.max(items.last().copied()).map_or(0, |last| last + 1).max(window.least_end);
        filled.items.extend(items);
        (space, steps) = (space - capacity, steps.saturating_sub(spent));
        meter.reach(start, 1)?;
    }
    Ok(filled)
}

/// How far each bin must come, for the later ones to hold the must-keep items that are left.
fn least_ends(stock: &Stock, bins: &Bins) -> Vec<usize> {
    let (queue, mut ends) = (stock.queue, vec![0; bins.count]);
    let tails = bins.tails(queue.kept_items().map(|item| queue.demand(item)));
    for (item, tail) in queue.kept_items().rev().zip(tails) {
        ends[tail.bin] = ends[tail.bin].max(item + 1);
    }
    ends
}

/// Where one bin may take its items from.
struct Window {
    start: usize,
    /// It holds the must-keep items up to here, however far it looks for others.
    least_end: usize,
    most_end: usize,
    capacity: u64,
}

/// One search of a window, among the items before `end`.
struct Load {
    end: usize,
    /// With the must-keep items.
    total: u64,
    free: Fullest,
}

impl Window {
    /// Looks ever further ahead, until the bin is full or the steps are spent. Returns the best
    /// load and those steps.
    fn search(&self, stock: &Stock, allowed: u64, meter: &mut Meter) -> Result<(Load, u64)> {
        let Self { start, least_end, most_end, capacity } = *self;
        let kept_after = |end: usize| stock.kept(end..least_end.max(end));
        let mut search = |end: usize| -> Result<Load> {
            let free =
                stock.fullest(start..end, capacity - kept_after(end), allowed / SEARCHES, meter)?;
            Ok(Load { end, total: free.load + stock.kept(start..end) + kept_after(end), free })
        };
        let mut first_end = stock.whole_from(start, capacity);
        while stock.total(start..first_end) + kept_after(first_end) > capacity {
            first_end -= 1;
        }
        let mut best = search(first_end)?;
        let (mut end, mut steps) = (first_end, best.free.steps);
        while best.total < capacity && end < most_end && steps < allowed {
            end = most_end.min(end + 1 + (end - first_end) / WIDENING);
            if stock.kept(start..end) > capacity {
                break;
            }
            let wider = search(end)?;
            steps += wider.free.steps;
            if wider.total > best.total {
                best = wider;
            }
        }
        Ok((best, steps))
    }
}
