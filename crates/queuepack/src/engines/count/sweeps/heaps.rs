//! The heap sweep: each start that can still win keeps the editorial method's heap.
//!
//! An earlier start has more items to choose from, so it turns away whatever a later one does. An
//! item is therefore offered to the latest starts only. In small bins those are few, whatever the
//! price. It alone takes an item limit and must-keep items together.

use super::pace::Pace;
use super::prefixes::{IMPOSSIBLE, Prefixes};
use super::rivals::Rivals;
use crate::engines::count::price::Price;
use crate::engines::count::sliding::Fill;
use crate::engines::shared::bin_heap::BinHeap;
use crate::model::Queue;
use crate::support::{Meter, Result};

/// The sweep gives way once its heaps hold more sizes than this, in about 10 MB.
const MOST_HELD: usize = 1 << 20;

/// Roughly the nanoseconds for each item. Large bins have many live starts unless their sizes come
/// in runs, so there it is only worth a try.
pub(super) fn cost(price: Price) -> f64 {
    (60.0 + 3.0 * price.as_float()).min(1000.0)
}

struct Live {
    at: usize,
    heap: BinHeap,
}

/// Fills in `prefixes`, and returns whether it got through them without falling behind `pace`.
pub(super) fn sweep(
    queue: &Queue,
    prefixes: &mut Prefixes,
    pace: Pace,
    meter: &mut Meter,
) -> Result<bool> {
    let mut sweep = HeapSweep { live: Vec::new(), spare: None, held: 0 };
    for item in 0..queue.len() {
        if item == 0 || prefixes.is_worth_starting(item, queue) {
            let mut heap = sweep.spare.take().unwrap_or(BinHeap::new(0, queue.bins.limit()));
            heap.reset(queue.capacity());
            sweep.live.push(Live { at: item, heap });
        }
        let before = prefixes.nanoseconds;
        sweep.advance(queue, item, prefixes);
        meter.reach(item, prefixes.nanoseconds - before)?;
        if prefixes.is_past_middle(item + 1) {
            break;
        } else if sweep.held > MOST_HELD || !pace.allows(prefixes.nanoseconds as f64, item) {
            return Ok(false);
        }
    }
    Ok(true)
}

struct HeapSweep {
    /// The starts that can still win, from the earliest.
    live: Vec<Live>,
    /// The heap of a start that was dropped, which spares the next an allocation.
    spare: Option<BinHeap>,
    /// The items in the live heaps.
    held: usize,
}

impl HeapSweep {
    /// Offers the next item, drops the starts that it leaves behind, and records the next prefix.
    #[inline]
    fn advance(&mut self, queue: &Queue, item: usize, prefixes: &mut Prefixes) {
        let (size, is_kept) = (queue.sizes[item], queue.is_kept(item));
        // A bin that trails a new one here can never catch up with it.
        let least = prefixes.opening(item);
        let worth = prefixes.price.item as i64;
        let mut best = if is_kept { (IMPOSSIBLE, 0) } else { prefixes.last() };
        let mut rivals = Rivals::new(worth, queue);
        // The starts that were visited and beaten gather in this range.
        let mut beaten = self.live.len()..self.live.len();
        while beaten.start > 0 {
            beaten.start -= 1;
            let Live { at, heap } = &mut self.live[beaten.start];
            let is_last_to_visit = !is_kept && heap.turns_away(size);
            self.held -= heap.count();
            if prefixes.opening(*at) + worth * (heap.count() as i64) < least {
                continue;
            }
            heap.take(size, is_kept);
            prefixes.nanoseconds += 8 + 2 * (heap.count() + 1).ilog2() as usize;

            let score = prefixes.opening(*at) + worth * heap.count() as i64;
            if heap.is_overfull() || !rivals.admit(score, Fill::of(heap)) {
                continue;
            }
            self.held += heap.count();
            if score > best.0 {
                best = (score, *at);
            }
            beaten.end -= 1;
            self.live.swap(beaten.start, beaten.end);
            if is_last_to_visit {
                break;
            }
        }
        if !beaten.is_empty() {
            self.spare = self.live.drain(beaten).next().map(|start| start.heap);
        }
        prefixes.push(best.0, best.1);
    }
}
