//! The most items of a range that fit one bin: always its smallest ones.

use std::collections::BinaryHeap;
use std::ops::Range;

use crate::queue::Queue;

/// What the editorial method's heap does with one more item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    /// The item fits, and is added.
    Add,
    /// The item does not fit, but takes the place of a larger one, of this size.
    Replace(u64),
    /// The item does not fit, and nothing aboard is larger.
    Skip,
}

/// Holds the largest set of the sizes offered so far that fits, and of those the lightest.
#[derive(Default)]
pub(crate) struct OneBin {
    aboard: BinaryHeap<u64>,
    room: u64,
}

impl OneBin {
    pub(crate) fn reset(&mut self, capacity: u64) {
        self.aboard.clear();
        self.room = capacity;
    }

    #[inline]
    pub(crate) fn offer(&mut self, size: u64) -> Decision {
        if size <= self.room {
            self.room -= size;
            self.aboard.push(size);
            return Decision::Add;
        }
        match self.aboard.peek_mut() {
            Some(mut largest) if size < *largest => {
                self.room += *largest - size;
                Decision::Replace(std::mem::replace(&mut *largest, size))
            }
            _ => Decision::Skip,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.aboard.len()
    }
}

/// The items that bins carry if each may draw on one of these ranges: its must-keep items, which
/// have to fit, and then the smallest. Among equal sizes, the earliest goes first.
pub(crate) fn choose(queue: &Queue, ranges: impl IntoIterator<Item = Range<usize>>) -> Vec<usize> {
    let (mut chosen, mut free) = (Vec::new(), Vec::new());
    for range in ranges {
        let mut room = queue.capacity();
        let mut seats = queue.bins.max_items.unwrap_or(usize::MAX);
        free.clear();
        for item in range.clone() {
            if queue.is_kept(item) {
                room -= queue.sizes[item];
                seats -= 1;
            } else {
                free.push(queue.sizes[item]);
            }
        }
        free.sort_unstable();
        let fits = |&&size: &&u64| room.checked_sub(size).map(|left| room = left).is_some();
        let count = free.iter().take(seats).take_while(fits).count();
        let largest = free[..count].last().copied().unwrap_or(0);
        let mut ties = count - free[..count].partition_point(|&size| size < largest);
        chosen.extend(range.filter(|&item| {
            let is_tie = !queue.is_kept(item) && queue.sizes[item] == largest && ties > 0;
            ties -= usize::from(is_tie);
            is_tie || queue.sizes[item] < largest || queue.is_kept(item)
        }));
    }
    chosen
}
