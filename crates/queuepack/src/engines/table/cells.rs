//! The dense table's cells, and the boarding rule on a row of them.
//!
//! A cell packs the bin above the load. The load is offset, so that an overfull one carries into
//! the bin, and boarding is a few operations on plain integers that the compiler vectorises.

use std::hint::select_unpredictable;
use std::ops::Range;

use fearless_simd::{Level, dispatch};

use crate::model::{Bins, Place};
use crate::support::Cell;

/// Cells updated as one array: a few vectors' worth.
const CHUNK: usize = 32;

pub(super) struct Packing {
    bins: Bins,
    load_bits: u32,
    level: Level,
}

impl Packing {
    pub(super) fn new(bins: &Bins, level: Level) -> Self {
        Self {
            bins: bins.clone(),
            load_bits: u64::BITS - bins.largest().size.leading_zeros(),
            level,
        }
    }

    pub(super) fn fleet(&self) -> usize {
        self.bins.count
    }

    pub(super) fn cell_bytes(&self) -> u32 {
        ((self.load_bits + (self.fleet() + 1).ilog2()) / 8 + 1).next_power_of_two().max(2)
    }

    /// The first cell past the last of the first `bins` bins.
    pub(super) fn beyond<T: Cell>(&self, bins: usize) -> T {
        T::narrow((bins as u128) << self.load_bits)
    }

    fn offset(&self, bin: usize) -> u64 {
        ((1_u128 << self.load_bits) - 1) as u64 - self.bins.capacity(bin)
    }

    pub(super) fn empty<T: Cell>(&self, bin: usize) -> T {
        self.beyond::<T>(bin) + T::narrow(self.offset(bin))
    }

    fn bin_of<T: Cell>(&self, cell: T) -> usize {
        (cell >> self.load_bits).widen() as usize
    }

    fn bin_mask<T: Cell>(&self) -> T {
        T::narrow(((self.fleet() as u128 + 2).next_power_of_two() - 1) << self.load_bits)
    }

    pub(super) fn place<T: Cell>(&self, cell: T) -> Place {
        let bin = self.bin_of(cell);
        Place { bin, load: (cell.widen() - self.empty::<T>(bin).widen()) as u64, aboard: 0 }
    }

    /// An item passes over the bins that are too small for it.
    #[inline]
    pub(super) fn board<T: Cell>(&self, cell: T, size: u64) -> T {
        let (bin, sum) = (self.bin_of(cell), cell + T::narrow(size));
        if self.bin_of(sum) == bin {
            return sum;
        }
        match (bin + 1..self.fleet()).find(|&bin| size <= self.bins.capacity(bin)) {
            Some(bin) => self.empty::<T>(bin) + T::narrow(size),
            None => self.beyond(self.fleet()),
        }
    }

    /// The same for equal bins, with no branch.
    fn boarding<T: Cell>(&self, size: u64) -> impl Fn(T) -> T + Copy + use<T> {
        let (bin_mask, size) = (self.bin_mask::<T>(), T::narrow(size));
        let alone = self.empty::<T>(0) + size;
        #[inline(always)]
        move |cell| (cell + size).max((cell + size) & bin_mask | alone)
    }

    pub(super) fn band<T: Cell>(&self, cells: Vec<T>) -> Band<'_, T> {
        let unequal = cells.iter().filter(|_| !self.bins.are_equal());
        let empties = unequal.map(|&cell| self.empty(self.bin_of(cell))).collect();
        Band { packing: self, start: 0, cells, empties }
    }
}

/// A row that is being updated. Its cells rise, and are all within the fleet.
pub(super) struct Band<'a, T> {
    packing: &'a Packing,
    /// The cells before this one are dropped.
    start: usize,
    cells: Vec<T>,
    /// For unequal bins: each cell's bin when it is empty. It spares the vectors a lookup.
    empties: Vec<T>,
}

impl<T: Cell> Band<'_, T> {
    pub(super) fn cells(&self) -> &[T] {
        &self.cells[self.start..]
    }

    pub(super) fn keep(&mut self, cells: Range<usize>) {
        self.cells.truncate(self.start + cells.end);
        self.empties.truncate(self.start + cells.end);
        self.start += cells.start;
    }

    fn drop_cells_beyond_the_fleet(&mut self) {
        let beyond = self.packing.beyond(self.packing.fleet());
        self.keep(0..self.cells().partition_point(|&cell| cell < beyond));
    }

    /// For a must-keep item.
    pub(super) fn board_all(&mut self, size: u64) {
        let (packing, cells) = (self.packing, &mut self.cells[self.start..]);
        if packing.bins.are_equal() {
            let board = packing.boarding(size);
            dispatch!(packing.level, _simd => cells.iter_mut().for_each(|it| *it = board(*it)));
        } else {
            let (bin_mask, step) = (packing.bin_mask::<T>(), T::narrow(size));
            for (cell, empty) in cells.iter_mut().zip(&mut self.empties[self.start..]) {
                if (*cell + step) & bin_mask == *cell & bin_mask {
                    *cell = *cell + step;
                } else {
                    *cell = packing.board(*cell, size);
                    *empty = packing.empty(packing.bin_of(*cell));
                }
            }
        }
        self.drop_cells_beyond_the_fleet();
    }

    /// Each cell becomes the better of itself and the cell `stride` below, with the item aboard. The
    /// row grows to at most `most` cells. For unequal bins the stride is 1.
    pub(super) fn offer(&mut self, size: u64, stride: usize, most: usize) {
        let (packing, start) = (self.packing, self.start);
        let beyond = packing.beyond(packing.fleet());
        self.cells.resize((self.cells.len() + stride).min(start + most), beyond);
        let cells = &mut self.cells[start..];
        if packing.bins.are_equal() {
            let board = packing.boarding(size);
            dispatch!(packing.level, _simd => offer_to_equal(cells, stride, board));
        } else {
            self.empties.resize(start + cells.len(), beyond);
            let empties = &mut self.empties[start..];
            dispatch!(packing.level, _simd => offer_to_unequal(cells, empties, size, packing));
        }
        self.drop_cells_beyond_the_fleet();
    }
}

#[inline(always)]
fn offer_to_equal<T: Cell>(row: &mut [T], stride: usize, board: impl Fn(T) -> T) {
    let (mut end, zero) = (row.len(), T::opaque_zero());
    while end >= stride + CHUNK {
        end -= CHUNK;
        let below = *chunk(&row[end - stride..]);
        for (cell, below) in row[end..end + CHUNK].iter_mut().zip(below) {
            *cell = board(below).min(*cell) | zero;
        }
    }
    for value in (stride..end).rev() {
        row[value] = board(row[value - stride]).min(row[value]);
    }
    let alone = board(row[0]);
    row[..stride.min(end)].iter_mut().for_each(|cell| *cell = alone.min(*cell));
}

/// An item that overflows a cell's bin can improve the next cell only in that one's own bin, unless
/// some bin lies between the two. That is rare, and is left to the plain rule.
#[inline(always)]
fn offer_to_unequal<T: Cell>(row: &mut [T], empties: &mut [T], size: u64, packing: &Packing) {
    let (bin_mask, step, zero) = (packing.bin_mask::<T>(), T::narrow(size), T::opaque_zero());
    let fits = |cell: T| (cell + step) & bin_mask == cell & bin_mask;
    let skips_a_bin =
        |below: T, cell: T| !fits(below) & ((below + step) & bin_mask < cell & bin_mask);
    let plainly = |below: T, cell: T| {
        let cell = packing.board(below, size).min(cell);
        (cell, packing.empty(packing.bin_of(cell)))
    };
    let offer = |below: T, empty_below: T, cell: T, empty: T| {
        let landed = select_unpredictable(fits(below), T::default(), empty + step);
        let empty = select_unpredictable(fits(below), empty_below, empty);
        (landed.max(below + step).min(cell) | zero, empty | zero)
    };

    // The last cell may be new, and beyond the fleet.
    let mut end = row.len() - 1;
    if end > 0 {
        (row[end], empties[end]) = plainly(row[end - 1], row[end]);
    }
    while end > CHUNK {
        end -= CHUNK;
        let below = *chunk(&row[end - 1..]);
        if empties[end - 1] == empties[end + CHUNK - 1] {
            // All are in one bin, as most are where bins are large. An overflow then improves none.
            for (cell, below) in row[end..end + CHUNK].iter_mut().zip(below) {
                *cell = (below + step).min(*cell) | zero;
            }
            continue;
        }
        let empty_below = *chunk(&empties[end - 1..]);
        let (mut cells, mut empty) = (*chunk(&row[end..]), *chunk(&empties[end..]));
        let mut skips = false;
        for at in 0..CHUNK {
            (cells[at], empty[at]) = offer(below[at], empty_below[at], cells[at], empty[at]);
            skips |= skips_a_bin(below[at], cells[at]);
        }
        row[end..end + CHUNK].copy_from_slice(&cells);
        empties[end..end + CHUNK].copy_from_slice(&empty);
        if skips {
            for at in (0..CHUNK).filter(|&at| skips_a_bin(below[at], cells[at])) {
                (row[end + at], empties[end + at]) = plainly(below[at], cells[at]);
            }
        }
    }
    for at in (1..end).rev() {
        (row[at], empties[at]) = match skips_a_bin(row[at - 1], row[at]) {
            true => plainly(row[at - 1], row[at]),
            false => offer(row[at - 1], empties[at - 1], row[at], empties[at]),
        };
    }
}

#[inline(always)]
fn chunk<T>(cells: &[T]) -> &[T; CHUNK] {
    cells.first_chunk().expect("the row is long enough")
}
