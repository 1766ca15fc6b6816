//! The most items of a range that fit one bin: always its smallest ones.

use std::ops::Range;

use crate::model::Queue;

/// The items that bins carry if each may draw on one of these ranges: its must-keep items, which
/// have to fit, and then the smallest. Among equal sizes, the earliest goes first.
pub(crate) fn choose(queue: &Queue, ranges: impl IntoIterator<Item = Range<usize>>) -> Vec<usize> {
    let mut chosen = Vec::new();
    choose_into(&mut chosen, queue, ranges);
    chosen
}

/// The same into a list that may have room reserved, as growing one takes twice the memory.
pub(crate) fn choose_into(
    chosen: &mut Vec<usize>,
    queue: &Queue,
    ranges: impl IntoIterator<Item = Range<usize>>,
) {
    let mut free = Vec::new();
    for (bin, range) in ranges.into_iter().enumerate() {
        let mut room = queue.bins.capacity(bin);
        let mut limit = queue.bins.limit();
        free.clear();
        for item in range.clone() {
            if queue.is_kept(item) {
                room -= queue.sizes[item];
                limit -= 1;
            } else {
                free.push(queue.sizes[item]);
            }
        }
        free.sort_unstable();
        let fits = |&&size: &&u64| room.checked_sub(size).map(|left| room = left).is_some();
        let count = free.iter().take(limit).take_while(fits).count();
        let largest = free[..count].last().copied().unwrap_or(0);
        let mut ties = count - free[..count].partition_point(|&size| size < largest);
        chosen.extend(range.filter(|&item| {
            let is_tie = !queue.is_kept(item) && queue.sizes[item] == largest && ties > 0;
            ties -= usize::from(is_tie);
            is_tie || queue.sizes[item] < largest || queue.is_kept(item)
        }));
    }
}

/// Counts what one bin takes under no further rule, in O(N) and without sorting.
#[derive(Default)]
pub(crate) struct Counter(Vec<u64>);

impl Counter {
    /// The count, and the smallest size that is left behind.
    pub(crate) fn count(&mut self, sizes: &[u64], capacity: u64) -> (usize, Option<u64>) {
        self.0.clear();
        self.0.extend_from_slice(sizes);
        let (mut open, mut room) = (&mut self.0[..], u128::from(capacity));
        let (mut count, mut threshold) = (0, None);
        while !open.is_empty() {
            let (smaller, &mut size, larger) = open.select_nth_unstable(open.len() / 2);
            let load: u128 = smaller.iter().chain([&size]).map(|&size| u128::from(size)).sum();
            if load <= room {
                (room, count) = (room - load, count + smaller.len() + 1);
                open = larger;
            } else {
                threshold = Some(size);
                open = smaller;
            }
        }
        (count, threshold)
    }
}
