//! The hot loop: the window of scores that one item can change.
//!
//! For each score just below the best, the window holds the least load of an open bin among plans
//! that reach that score. Lower scores can afford a new bin, so their load is 0.

use fearless_simd::SimdIntElement;
use fearless_simd::prelude::*;

use crate::engines::count::price::Price;
use crate::support::Cell;

/// The widest vector, in bytes.
const ALIGNMENT: usize = 64;

/// The narrowest lanes that hold a load of just over the capacity, plus one more item.
pub(super) fn lane_bytes(capacity: u64) -> u32 {
    ((2 * capacity + 1).ilog2() / 8 + 1).next_power_of_two()
}

/// Roughly the nanoseconds for each item.
pub(super) fn cost(price: Price, capacity: u64) -> f64 {
    // Most CPUs have no minimum of 64-bit lanes, so those cost double.
    let bytes = lane_bytes(capacity);
    let weight = if bytes == 8 { 2 * bytes } else { bytes };
    15.0 + (price.bin + price.item) as f64 * f64::from(weight) / 120.0
}

/// The least `load` of an open bin among plans with this `score` or more.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub(super) score: i64,
    pub(super) load: u64,
}

/// An unsigned integer that fills a vector's lane.
pub(super) trait Lane: Cell + SimdIntElement + Into<u64> {}

impl<T: Cell + SimdIntElement + Into<u64>> Lane for T {}

pub(super) struct Window<'a, T> {
    /// Indexed by score, less what has slid off: 0 up to `best - bin`, `overfull` above `best`.
    loads: &'a mut [T],
    best: usize,
    bin: usize,
    item: usize,
    overfull: T,
    /// No item's worth of score adds more load than this, so an item this large changes nothing.
    pub(super) steepest: u64,
}

impl<'a, T: Lane> Window<'a, T> {
    #[inline(always)]
    pub(super) fn new(buffer: &'a mut Vec<T>, capacity: u64, price: Price) -> Self {
        // Terms of 32 bits cannot overflow an index, which lets the compiler drop its checks.
        let narrow = |term| u32::try_from(term).expect("a wider window is never chosen") as usize;
        let (bin, item) = (narrow(price.bin), narrow(price.item));
        let overfull = T::narrow(capacity + 1);
        let best = Self::home(bin, item);
        buffer.resize(best + bin / 8 + 16 * item + 16 * ALIGNMENT, overfull);
        let unaligned = buffer.as_ptr().align_offset(ALIGNMENT).min(ALIGNMENT);
        let loads = &mut buffer[unaligned..];
        loads[..=best].fill(T::default());
        Self { loads, best, bin, item, overfull, steepest: capacity + 1 }
    }

    /// Lets every plan take one more item or leave it, and returns the rise in the best score.
    #[inline(always)]
    pub(super) fn offer<S: Simd>(&mut self, simd: S, size: T) -> usize {
        let item = self.item;
        if self.best + 2 * item + ALIGNMENT >= self.loads.len() {
            self.slide();
        }
        // A load from memory that was just stored in pieces is slow, so each comes before stores.
        let room = T::narrow(self.overfull.into() - size.into());
        let rise = match &self.loads[self.best + 1 - item..][..item] {
            [only] => usize::from(*only < room),
            highest => highest.partition_point(|&load| load < room),
        };
        let affords_a_bin = self.best + rise - self.bin;
        let one_item_up = self.loads[affords_a_bin + item].min(self.loads[affords_a_bin] + size);
        self.steepest = self.steepest.max(one_item_up.into());

        self.take_where_lighter(simd, size);
        self.empty_up_to(simd, affords_a_bin);
        self.best += rise;
        rise
    }

    /// Makes every plan take an item that scores nothing, and returns the fall in the best score.
    #[inline(always)]
    pub(super) fn force(&mut self, size: T) -> usize {
        // Those that it overfills fall back on a new bin, so the window may move down by its width.
        if self.best < 2 * self.bin + self.item + 2 * ALIGNMENT {
            self.slide();
        }
        let (bin, overfull) = (self.bin, self.overfull);
        let loads = &mut self.loads[self.best - 2 * bin..=self.best];
        let fall = bin - loads[bin + 1..].partition_point(|&load| load + size < overfull);
        for load in &mut loads[bin - fall + 1..] {
            *load = overfull.min(*load + size);
        }
        self.best -= fall;
        fall
    }

    /// The number of vectors never varies, so that the loop's end is predicted.
    #[inline(always)]
    fn take_where_lighter<S: Simd>(&mut self, simd: S, size: T) {
        let (lanes, item, size) =
            (T::Native::<S>::LEN, self.item, T::Native::<S>::splat(simd, size));
        let zero = T::Native::<S>::splat(simd, T::opaque_zero());
        let top = ((self.best + item) / lanes + 1) * lanes;
        let width = (self.bin + item - 1).div_ceil(lanes) * lanes + lanes;
        let mut rest = &mut self.loads[top - width - item..top];
        while let Some(from) = rest.len().checked_sub(item + lanes) {
            let taken = T::Native::<S>::from_slice(simd, &rest[from..from + lanes]) + size;
            let left;
            (rest, left) = rest.split_at_mut(rest.len() - lanes);
            (T::Native::<S>::from_slice(simd, left).min(taken) | zero).store_slice(left);
        }
    }

    /// Only the last item's worth of scores can have a load still.
    #[inline(always)]
    fn empty_up_to<S: Simd>(&mut self, simd: S, score: usize) {
        let lanes = T::Native::<S>::LEN;
        if self.item == 1 {
            self.loads[score] = T::default();
            return;
        }
        for below in (0..self.item).step_by(lanes) {
            let loads = &mut self.loads[score + 1 - below - lanes..][..lanes];
            T::Native::<S>::splat(simd, T::default()).store_slice(loads);
        }
    }

    /// Makes `steepest` exact. An update keeps it an upper bound, but never lowers it.
    #[inline(always)]
    pub(super) fn measure<S: Simd>(&mut self, simd: S) {
        let lanes = T::Native::<S>::LEN;
        let mut steepest = T::Native::<S>::splat(simd, T::default());
        for at in (self.best - self.bin + 1..=self.best + self.item).step_by(lanes) {
            let load = |at: usize| T::Native::<S>::from_slice(simd, &self.loads[at..at + lanes]);
            steepest = steepest.max(load(at) - load(at - self.item));
        }
        self.steepest = steepest.reduce_max().into();
    }

    /// From the lowest score up, counted from the one that affords a new bin.
    #[inline(always)]
    pub(super) fn opens(&self) -> Vec<Open> {
        let loads = &self.loads[self.best - self.bin..=self.best];
        (0..).zip(loads).map(|(score, &load)| Open { score, load: load.into() }).collect()
    }

    /// Where the best score is put: with room below it for the window to fall, and then some.
    #[inline(always)]
    fn home(bin: usize, item: usize) -> usize {
        3 * bin + item + 2 * ALIGNMENT
    }

    #[inline(always)]
    fn slide(&mut self) {
        let home = Self::home(self.bin, self.item);
        let lowest = home - self.bin;
        self.loads.copy_within(self.best - self.bin..=self.best, lowest);
        let stale = (self.best - self.bin).min(lowest);
        self.loads[stale..lowest].fill(T::default());
        self.loads[home + 1..].fill(self.overfull);
        self.best = home;
    }
}
