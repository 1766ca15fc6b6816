//! One bin over a range whose ends move, and the search for each end's best start that it allows.

use std::cmp::Ordering;
use std::ops::Range;

use super::rank_set::RankSet;
use crate::engines::shared::bin_heap::BinHeap;
use crate::model::Queue;
use crate::support::{Meter, Result};

/// What one bin takes of a range: `count` whole items, and `room / next` of one more.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fill {
    pub(super) count: i64,
    /// 0 of 1 where no item is kept out for lack of room.
    room: u64,
    next: u64,
}

impl Fill {
    #[inline]
    pub(super) fn of(heap: &BinHeap) -> Self {
        let (room, next) = heap.room_and_next().unwrap_or((0, 1));
        Self { count: heap.count() as i64, room, next }
    }

    /// Whether a free item of this size would leave all as it is.
    pub(super) fn turns_away(&self, size: u64) -> bool {
        self.next > 1 && size >= self.next
    }

    pub(super) fn compare_fractions(&self, other: &Self) -> Ordering {
        let cross = |a: &Self, b: &Self| u128::from(a.room) * u128::from(b.next);
        cross(self, other).cmp(&cross(other, self))
    }
}

/// A place where a bin may begin, and the count that it adds to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Start {
    pub(super) at: usize,
    pub(super) count: i64,
}

/// The bin holds the items of its range whose rank is below `edge`. Moving an end by one is O(1).
pub(super) struct SlidingBin<'a> {
    sizes: &'a [u64],
    ranks: &'a [u32],
    ranked_sizes: &'a [u64],
    kept: usize,
    capacity: u128,
    limit: i64,
    range: Range<usize>,
    members: RankSet,
    edge: usize,
    load: u128,
    count: i64,
    /// The fills so far, and the items that have entered or left.
    moves: usize,
}

impl<'a> SlidingBin<'a> {
    pub(super) fn new(queue: &'a Queue, ranks: &'a Ranks) -> Self {
        Self {
            sizes: &queue.sizes,
            ranks: &ranks.of_items,
            ranked_sizes: &ranks.sizes,
            kept: queue.kept_items().count(),
            capacity: queue.capacity().into(),
            limit: queue.bins.max_items.map_or(i64::MAX, |limit| limit as i64),
            range: 0..0,
            members: RankSet::new(queue.len()),
            edge: 0,
            load: 0,
            count: 0,
            moves: 0,
        }
    }

    /// Roughly how long the fills so far have taken.
    pub(super) fn nanoseconds(&self) -> f64 {
        8.0 * self.moves as f64
    }

    /// What the bin takes of a range, or `None` if its must-keep items do not fit.
    #[inline]
    pub(super) fn fill(&mut self, range: Range<usize>) -> Option<Fill> {
        let Range { start, end } = self.range;
        (range.start..start).chain(end..range.end).for_each(|item| self.enter(item));
        (start..range.start).chain(range.end..end).for_each(|item| self.leave(item));
        self.moves += 1 + start.abs_diff(range.start) + end.abs_diff(range.end);
        self.range = range;

        while self.load > self.capacity || self.count > self.limit {
            self.edge = self.members.last_before(self.edge).expect("the bin holds something");
            self.load -= u128::from(self.ranked_sizes[self.edge]);
            self.count -= 1;
        }
        while let Some(rank) =
            self.members.first_from(self.edge).filter(|_| self.count < self.limit)
        {
            let (room, next) = ((self.capacity - self.load) as u64, self.ranked_sizes[rank]);
            if next > room {
                return (rank >= self.kept).then_some(Fill { count: self.count, room, next });
            }
            self.edge = rank + 1;
            self.load += u128::from(next);
            self.count += 1;
        }
        Some(Fill { count: self.count, room: 0, next: 1 })
    }

    #[inline]
    fn enter(&mut self, item: usize) {
        let rank = self.ranks[item] as usize;
        self.members.insert(rank);
        self.load += u128::from(self.sizes[item] * u64::from(rank < self.edge));
        self.count += i64::from(rank < self.edge);
    }

    #[inline]
    fn leave(&mut self, item: usize) {
        let rank = self.ranks[item] as usize;
        self.members.remove(rank);
        self.load -= u128::from(self.sizes[item] * u64::from(rank < self.edge));
        self.count -= i64::from(rank < self.edge);
    }

    /// Calls `found(end, start, count)` for each end, with the start that gives the highest count
    /// when one more bin draws on the items between them. Starts are in order.
    ///
    /// Counting the fraction too, the best start never moves left as the end moves right. So the
    /// middle end's best start divides the work, and all of it takes O((starts + ends) log ends).
    pub(super) fn best_starts(
        &mut self,
        starts: &[Start],
        ends: Range<usize>,
        meter: &mut Meter,
        found: &mut impl FnMut(usize, usize, i64),
    ) -> Result<()> {
        let Some(first) = starts.first() else { return Ok(()) };
        let ends = ends.start.max(first.at)..ends.end;
        if ends.is_empty() {
            return Ok(());
        }
        if let [only] = starts {
            meter.spend(ends.len())?;
            for end in ends {
                let Some(fill) = self.fill(only.at..end) else { break };
                found(end, only.at, only.count + fill.count);
            }
            return Ok(());
        }

        meter.spend(starts.len())?;
        let end = ends.start.midpoint(ends.end);
        let reachable = starts.partition_point(|start| start.at <= end);
        let mut best: Option<(usize, Fill)> = None;
        for (index, start) in starts[..reachable].iter().enumerate() {
            let Some(fill) = self.fill(start.at..end) else { continue };
            let total = Fill { count: start.count + fill.count, ..fill };
            let compare =
                |best: &Fill| total.count.cmp(&best.count).then(total.compare_fractions(best));
            if best.is_none_or(|(_, best)| compare(&best).is_ge()) {
                best = Some((index, total));
            }
        }
        if let Some((index, total)) = best {
            found(end, starts[index].at, total.count);
        }
        let divide = best.map_or(reachable - 1, |(index, _)| index);
        self.best_starts(&starts[divide..], end + 1..ends.end, meter, found)?;
        self.best_starts(&starts[..=divide], ends.start..end, meter, found)
    }
}

/// The items in the order that a bin prefers them: must-keep items, then the smallest.
pub(super) struct Ranks {
    of_items: Vec<u32>,
    /// In order of rank.
    pub(super) sizes: Vec<u64>,
}

impl Ranks {
    /// O(N log N).
    pub(super) fn new(queue: &Queue) -> Self {
        let bits = |number: u64| u64::BITS - number.leading_zeros();
        let size_bits = bits(queue.sizes.iter().fold(0, |all, size| all | size));
        let key = |item: usize| u64::from(!queue.is_kept(item)) << size_bits | queue.sizes[item];
        // Sorting plain integers is fastest, so the key is cut down to share a word with the index.
        let index_bits = bits(queue.len() as u64);
        let dropped = (1 + size_bits + index_bits).saturating_sub(u64::BITS);
        let item_of = |word: u64| (word & ((1 << index_bits) - 1)) as usize;

        let word = |item| key(item) >> dropped << index_bits | item as u64;
        let mut words: Vec<u64> = (0..queue.len()).map(word).collect();
        words.sort_unstable();
        if dropped > 0 {
            for alike in words.chunk_by_mut(|a, b| a >> index_bits == b >> index_bits) {
                alike.sort_by_cached_key(|&word| key(item_of(word)));
            }
        }
        let mut ranks = vec![0; queue.len()];
        for (rank, word) in words.iter_mut().enumerate() {
            ranks[item_of(*word)] = rank as u32;
            *word = queue.sizes[item_of(*word)];
        }
        Self { of_items: ranks, sizes: words }
    }
}
