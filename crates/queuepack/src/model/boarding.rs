//! The boarding rule: items enter the current bin until the next does not fit, and that bin then
//! leaves for good. If the chosen items can be split among the bins at all, this rule does it.

use std::hint::select_unpredictable;
use std::iter::Sum;
use std::ops::{Add, Sub};

/// The fleet in plain integers, with gaps already added.
#[derive(Clone, Debug)]
pub(crate) struct Bins {
    /// One for each bin, or a single one that all share.
    pub(super) capacities: Vec<u64>,
    pub(crate) count: usize,
    pub(crate) max_items: Option<usize>,
}

/// What an item, or a group that boards as one, needs of a bin. A bare size counts as one item.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Demand {
    pub(crate) size: u64,
    /// What it counts for against the limit on items.
    pub(crate) count: usize,
}

impl Demand {
    #[inline]
    pub(crate) fn fits(self, room: Self) -> bool {
        self.size <= room.size && self.count <= room.count
    }

    /// The size shared evenly among the count, rounded up.
    #[inline]
    pub(crate) fn share(self) -> u64 {
        if self.count == 1 { self.size } else { self.size.div_ceil(self.count as u64) }
    }

    pub(crate) fn shares(self) -> impl Iterator<Item = u64> {
        std::iter::repeat_n(self.share(), self.count)
    }
}

impl Add for Demand {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { size: self.size + other.size, count: self.count + other.count }
    }
}

impl Sum for Demand {
    fn sum<I: Iterator<Item = Self>>(demands: I) -> Self {
        demands.fold(Self::default(), Add::add)
    }
}

impl Sub for Demand {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { size: self.size - other.size, count: self.count - other.count }
    }
}

impl From<u64> for Demand {
    fn from(size: u64) -> Self {
        Self { size, count: 1 }
    }
}

/// How far boarding has come: the current bin and what is in it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub(crate) bin: usize,
    pub(crate) load: u64,
    pub(crate) aboard: usize,
}

impl Place {
    pub(crate) fn bins_used(self) -> usize {
        if self.aboard == 0 { 0 } else { self.bin + 1 }
    }
}

impl Bins {
    pub(crate) fn new(mut capacities: Vec<u64>, count: usize, max_items: Option<usize>) -> Self {
        if capacities.iter().all(|&capacity| capacity == capacities[0]) {
            capacities.truncate(1);
        }
        Self { capacities, count, max_items }
    }

    pub(crate) fn are_equal(&self) -> bool {
        self.capacities.len() == 1
    }

    pub(crate) fn capacity(&self, bin: usize) -> u64 {
        self.capacities[bin.min(self.capacities.len() - 1)]
    }

    /// The most items in a bin.
    #[inline]
    pub(crate) fn limit(&self) -> usize {
        self.max_items.unwrap_or(usize::MAX)
    }

    /// What an empty bin has room for.
    pub(crate) fn room(&self, bin: usize) -> Demand {
        Demand { size: self.capacity(bin), count: self.limit() }
    }

    /// The largest demand that some bin takes.
    pub(crate) fn largest(&self) -> Demand {
        let size = self.capacities.iter().copied().max().unwrap_or(0);
        Demand { size, count: self.limit() }
    }

    /// The first `count` bins; for equal bins, also more than there are.
    pub(crate) fn first(&self, count: usize) -> Self {
        Self { count, ..self.clone() }
    }

    /// The same bins, last first.
    pub(crate) fn reversed(&self) -> Self {
        let mut reversed = self.clone();
        reversed.capacities.truncate(self.count.max(1));
        reversed.capacities.reverse();
        reversed
    }

    /// The same bins measured in a larger unit, for sizes that are all multiples of it.
    pub(crate) fn in_units_of(&self, unit: u64) -> Self {
        Self::new(self.capacities.iter().map(|c| c / unit).collect(), self.count, self.max_items)
    }

    #[inline]
    fn holds(&self, place: Place) -> bool {
        place.bin < self.count
            && place.load <= self.capacity(place.bin)
            && self.max_items.is_none_or(|limit| place.aboard <= limit)
    }

    /// Where boarding stands after one more item, or `None` if the bins run out.
    #[inline]
    pub(crate) fn board(&self, place: Place, demand: impl Into<Demand>) -> Option<Place> {
        let Demand { size, count } = demand.into();
        let load = place.load.saturating_add(size);
        let same_bin = Place { bin: place.bin, load, aboard: place.aboard + count };
        if self.holds(same_bin) {
            return Some(same_bin);
        }
        let worth_trying = if self.are_equal() { 1 } else { self.count };
        (place.bin + 1..self.count)
            .take(worth_trying)
            .map(|bin| Place { bin, load: size, aboard: count })
            .find(|&alone| self.holds(alone))
    }

    /// The bins that these items need, or `None` if the bins run out.
    pub(crate) fn needed_for(
        &self,
        demands: impl IntoIterator<Item: Into<Demand>>,
    ) -> Option<usize> {
        let board = |place, demand| self.board(place, demand);
        demands.into_iter().try_fold(Place::default(), board).map(Place::bins_used)
    }

    /// The same for single items, in as many equal bins as it takes, and at least one. It has
    /// no branch to mispredict.
    pub(crate) fn equal_bins_for(&self, sizes: &[u64]) -> usize {
        let (capacity, limit) = (self.capacity(0), self.limit());
        let (mut bins, mut load, mut aboard) = (1, 0, 0);
        for &size in sizes {
            let leaves = (load + size > capacity) | (aboard == limit);
            (load, aboard) = select_unpredictable(leaves, (size, 1), (load + size, aboard + 1));
            bins += usize::from(leaves);
        }
        bins
    }

    /// Adds to `chosen`, which must fit, every item that still finds room, earliest first.
    pub(crate) fn top_up(
        &self,
        chosen: &[usize],
        demands: impl Iterator<Item: Into<Demand>>,
    ) -> Vec<usize> {
        let demands: Vec<Demand> = demands.map(Into::into).collect();
        let mut tails = self.tails(chosen.iter().map(|&item| demands[item]));
        let mut chosen = chosen.iter().copied().peekable();
        let mut place = Place::default();
        let mut boards = |item: usize| {
            let was_chosen = chosen.next_if_eq(&item).is_some();
            if was_chosen {
                tails.pop();
            }
            let leaves_room = |&next: &Place| tails.last().is_none_or(|&t| self.can_join(next, t));
            let next = self.board(place, demands[item]).filter(leaves_room);
            place = next.unwrap_or(place);
            next.is_some()
        };
        (0..demands.len()).filter(|&item| boards(item)).collect()
    }

    /// Where the last 1, 2, 3 ... of these items begin when each boards as late as it can.
    pub(crate) fn tails(
        &self,
        demands: impl DoubleEndedIterator<Item: Into<Demand>>,
    ) -> Vec<Place> {
        let backwards = self.reversed();
        let mut place = Place::default();
        let board = |demand| {
            place = backwards.board(place, demand).expect("what fits forwards fits backwards");
            Place { bin: self.count - 1 - place.bin, ..place }
        };
        demands.rev().map(board).collect()
    }

    /// Whether items boarded up to `head` leave room for a tail from [`Bins::tails`].
    pub(crate) fn can_join(&self, head: Place, tail: Place) -> bool {
        let (load, aboard) = (head.load + tail.load, head.aboard + tail.aboard);
        head.bin < tail.bin || head.bin == tail.bin && self.holds(Place { load, aboard, ..head })
    }
}
