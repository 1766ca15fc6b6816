//! The table with a cell for each value: the earliest bin and load that carry at least so much.
//!
//! A cell packs the bin above the load. The load is offset, so that an overfull one carries into
//! the bin, and boarding is a few operations on plain integers that the compiler vectorises.

use std::ops::Range;

use fearless_simd::{Level, dispatch};

use crate::model::{Queue, Rule, Scope};
use crate::support::{Cell, Meter, Result};

const SCOPE: Scope = Scope { name: "the dense table", rules: &[Rule::Values, Rule::Keep] };
/// Cells updated as one array: a few vectors' worth.
const CHUNK: usize = 32;

/// A table for equal bins with no item limit. Must-keep items shift every cell, and count for
/// nothing in it.
pub(super) struct Dense<'a> {
    queue: &'a Queue<'a>,
    fleet: usize,
    /// The table stops at this value.
    top: usize,
    level: Level,
}

macro_rules! with_narrowest_cell {
    ($table:ident . $method:ident $arguments:tt) => {
        match $table.cell_bytes() {
            ..=2 => $table.$method::<u16> $arguments,
            4 => $table.$method::<u32> $arguments,
            8 => $table.$method::<u64> $arguments,
            _ => $table.$method::<u128> $arguments,
        }
    };
}

impl<'a> Dense<'a> {
    /// A table for a fleet of one bin or more that carries no more than `bound`, if one applies.
    pub(super) fn new(queue: &'a Queue, fleet: usize, bound: u128, level: Level) -> Option<Self> {
        let top = u32::try_from(bound - queue.kept_value()).ok()? as usize;
        SCOPE.takes(&queue.rules()).then_some(Self { queue, fleet, top, level })
    }

    /// The memory of one row.
    pub(super) fn row_bytes(&self) -> u64 {
        (self.top as u64 + 1) * u64::from(self.cell_bytes())
    }

    /// Each fleet that holds the must-keep items, with its best value.
    pub(super) fn curve(&self, meter: &mut Meter) -> Result<Vec<(usize, u128)>> {
        with_narrowest_cell!(self.curve_in(meter))
    }

    /// The items of a best plan. O(N K) time, and O(K log N) memory.
    pub(super) fn items(&self, meter: &mut Meter) -> Result<Vec<usize>> {
        with_narrowest_cell!(self.items_in(meter))
    }

    fn load_bits(&self) -> u32 {
        u64::BITS - self.queue.capacity().leading_zeros()
    }

    fn cell_bytes(&self) -> u32 {
        ((self.load_bits() + (self.fleet + 1).ilog2()) / 8 + 1).next_power_of_two().max(2)
    }

    fn empty_load(&self) -> u128 {
        (1 << self.load_bits()) - 1 - u128::from(self.queue.capacity())
    }

    /// The first cell past the last of so many bins.
    fn beyond<T: Cell>(&self, bins: usize) -> T {
        T::narrow((bins as u128) << self.load_bits())
    }

    /// What an item adds to the index of a cell.
    fn stride(&self, item: usize) -> usize {
        if self.queue.is_kept(item) {
            0
        } else {
            self.queue.value(item).min(self.top as u128) as usize
        }
    }

    fn first_row<T: Cell>(&self) -> Vec<T> {
        vec![T::narrow(self.empty_load())]
    }

    fn curve_in<T: Cell>(&self, meter: &mut Meter) -> Result<Vec<(usize, u128)>> {
        meter.begin_pass(self.queue.len())?;
        let row = self.advance(&self.first_row::<T>(), 0..self.queue.len(), self.top, meter)?;
        let kept = self.queue.kept_value();
        let best = |bins| row.partition_point(|&cell| cell < self.beyond(bins)).checked_sub(1);
        Ok((1..=self.fleet).filter_map(|bins| Some((bins, best(bins)? as u128 + kept))).collect())
    }

    fn items_in<T: Cell>(&self, meter: &mut Meter) -> Result<Vec<usize>> {
        meter.begin_pass(self.queue.len())?;
        let (all, mut taken) = (0..self.queue.len(), Vec::new());
        let best = self.advance(&self.first_row::<T>(), all.clone(), self.top, meter)?.len() - 1;
        meter.begin_pass(self.queue.len())?;
        self.trace(&self.first_row::<T>(), all, best, &mut taken, meter)?;
        taken.reverse();
        Ok(taken)
    }

    /// Finds the items that lead from `row` to the cell `target` after them, last first, and
    /// returns the cell that they lead from. Each half needs only the cells that can reach its
    /// target, so the rows narrow as the ranges do.
    fn trace<T: Cell>(
        &self,
        row: &[T],
        items: Range<usize>,
        target: usize,
        taken: &mut Vec<usize>,
        meter: &mut Meter,
    ) -> Result<usize> {
        let lowest = target.saturating_sub(items.clone().map(|item| self.stride(item)).sum());
        let (row, target) = (&row[lowest..row.len().min(target + 1)], target - lowest);
        if items.len() == 1 {
            let boarded = self.boarding(items.start)(row[0]);
            let takes = self.queue.is_kept(items.start)
                || row.get(target).is_none_or(|&left| boarded < left);
            taken.extend(takes.then_some(items.start));
            return Ok(lowest + if takes { 0 } else { target });
        }
        let middle = items.start.midpoint(items.end);
        let halfway = self.advance(row, items.start..middle, target, meter)?;
        let target = self.trace(&halfway, middle..items.end, target, taken, meter)?;
        drop(halfway);
        Ok(lowest + self.trace(row, items.start..middle, target, taken, meter)?)
    }

    /// The row after these items, up to the cell `top` and as far as the fleet reaches.
    fn advance<T: Cell>(
        &self,
        row: &[T],
        items: Range<usize>,
        top: usize,
        meter: &mut Meter,
    ) -> Result<Vec<T>> {
        let beyond = self.beyond(self.fleet);
        let mut row = row.to_vec();
        for item in items {
            let (board, stride) = (self.boarding::<T>(item), self.stride(item));
            if self.queue.is_kept(item) {
                dispatch!(self.level, _simd => board_all(&mut row, board));
            } else {
                row.resize((row.len() + stride).min(top + 1), beyond);
                dispatch!(self.level, _simd => offer(&mut row, stride, board));
            }
            row.truncate(row.partition_point(|&cell| cell < beyond));
            meter.reach(item, row.len() / 16)?;
        }
        Ok(row)
    }

    /// The boarding rule for one item, on packed cells.
    fn boarding<T: Cell>(&self, item: usize) -> impl Fn(T) -> T + Copy + use<T> {
        let size = u128::from(self.queue.sizes[item]);
        let bin_mask =
            T::narrow(((self.fleet as u128 + 2).next_power_of_two() - 1) << self.load_bits());
        let (alone, size) = (T::narrow(self.empty_load() + size), T::narrow(size));
        #[inline(always)]
        move |cell| (cell + size).max((cell + size) & bin_mask | alone)
    }
}

#[inline(always)]
fn board_all<T: Cell>(row: &mut [T], board: impl Fn(T) -> T) {
    row.iter_mut().for_each(|cell| *cell = board(*cell));
}

/// Each cell becomes the better of itself and the cell `stride` below, with the item aboard.
#[inline(always)]
fn offer<T: Cell>(row: &mut [T], stride: usize, board: impl Fn(T) -> T) {
    let (mut end, zero) = (row.len(), T::opaque_zero());
    while end >= stride + CHUNK {
        end -= CHUNK;
        let below: [T; CHUNK] = *row[end - stride..].first_chunk().expect("the row is long enough");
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
