//! The priced sweep for a count under an item limit and must-keep items, in O(N × limit × log).
//!
//! Each place where a bin may begin keeps the editorial method's heap, until a new bin scores more.

use std::collections::BinaryHeap;

use crate::error::Result;
use crate::progress::Meter;
use crate::queue::Queue;

/// The steps for each item and seat. About two bins are open for each seat.
const STEPS_PER_SEAT: u64 = 4;

/// The steps that a sweep takes, roughly, if it applies.
pub(super) fn cost(queue: &Queue) -> Option<u64> {
    let limit = queue.bins.max_items.filter(|_| queue.values.is_none() && queue.seats.is_none())?;
    Some(STEPS_PER_SEAT * limit as u64 * queue.len() as u64)
}

/// The most that a bin takes of the items since it was opened.
struct Bin {
    score: i128,
    room: u64,
    seats: usize,
    /// The sizes aboard that need not be kept.
    free: BinaryHeap<u64>,
}

impl Bin {
    fn has_room(&self, size: u64) -> bool {
        size <= self.room && self.seats > 0
    }

    fn board(&mut self, size: u64, worth: i128) {
        (self.room, self.seats) = (self.room - size, self.seats - 1);
        self.score += worth;
    }

    fn offer(&mut self, size: u64, worth: i128) {
        if self.has_room(size) {
            self.board(size, worth);
            self.free.push(size);
        } else if let Some(mut largest) = self.free.peek_mut().filter(|largest| size < **largest) {
            self.room += *largest - size;
            *largest = size;
        }
    }

    /// Puts off the largest items until this one fits, and returns whether it does.
    fn force(&mut self, size: u64, worth: i128) -> bool {
        while !self.has_room(size) {
            let Some(largest) = self.free.pop() else { return false };
            (self.room, self.seats) = (self.room + largest, self.seats + 1);
            self.score -= worth;
        }
        self.board(size, worth);
        true
    }
}

/// The best score after 0, 1, 2 ... items of equal worth, or `None` if that takes more than `work`.
/// Before any it is the price, so that the first bin is free.
pub(super) fn best_scores(
    queue: &Queue,
    order: impl Iterator<Item = usize>,
    price: i128,
    mut work: u64,
    meter: &mut Meter,
) -> Result<Option<Vec<i128>>> {
    let (worth, room) = (queue.value(0) as i128, queue.bins.largest());
    let (mut scores, mut best, mut bins) = (vec![price], price, Vec::<Bin>::new());
    // After a free item that left the score as it was, a bin might as well open one place earlier.
    let mut is_worth_opening = true;
    for item in order {
        if is_worth_opening {
            let (score, free) = (best - price, BinaryHeap::new());
            bins.retain(|bin| bin.score > score);
            bins.push(Bin { score, room: room.size, seats: room.seats, free });
        }
        let (size, is_kept) = (queue.sizes[item], queue.is_kept(item));
        if is_kept {
            bins.retain_mut(|bin| bin.force(size, worth));
        } else {
            for bin in &mut bins {
                bin.offer(size, worth);
            }
        }
        let before = best;
        best = bins.iter().map(|bin| bin.score).max().expect("a new bin takes any item");
        is_worth_opening = is_kept || best != before;
        scores.push(best);
        meter.reach(scores.len(), 4 * bins.len())?;
        let Some(left) = work.checked_sub(bins.len() as u64) else { return Ok(None) };
        work = left;
    }
    Ok(Some(scores))
}
