//! The table with a cell for each value: the earliest bin and load that reach that value.
//!
//! Only a band of each row is kept: the cells whose completion bound reaches the value wanted.

use std::ops::Range;

use fearless_simd::Level;

use super::cells::Packing;
use crate::engines::shared::band::live_range;
use crate::engines::shared::multipliers::CompletionBound;
use crate::model::{Bins, Queue, Rule, Scope};
use crate::support::{Cell, Meter, Result};

const SCOPE: Scope =
    Scope { name: "the dense table", rules: &[Rule::UnequalBins, Rule::Values, Rule::Keep] };
/// A traceback keeps rows at up to this many places, in up to this many bytes.
const MOST_STAGES: u64 = 64;
const BYTES_OF_STAGES: u64 = 32 << 20;

/// Must-keep items shift every cell, and count for nothing in it.
pub(super) struct Dense<'a> {
    queue: &'a Queue<'a>,
    packing: Packing,
    /// The table stops at this value.
    top: usize,
}

/// The cells for the values from `first` on, which rise.
#[derive(Clone)]
pub(super) struct Row<T> {
    pub(super) first: usize,
    pub(super) cells: Vec<T>,
}

/// Whether a cell, after an item and for a value, may lead to a plan that is wanted.
type IsLive<'a, T> = &'a dyn Fn(usize, usize, T) -> bool;

macro_rules! with_narrowest_cell {
    ($table:ident . $method:ident $arguments:tt) => {
        match $table.packing.cell_bytes() {
            ..=2 => $table.$method::<u16> $arguments,
            4 => $table.$method::<u32> $arguments,
            8 => $table.$method::<u64> $arguments,
            _ => $table.$method::<u128> $arguments,
        }
    };
}

impl<'a> Dense<'a> {
    /// A table for one bin or more that carry no more than `bound`, if one applies.
    pub(super) fn new(queue: &'a Queue, bins: &Bins, bound: u128, level: Level) -> Option<Self> {
        let top = u32::try_from(bound - queue.kept_value()).ok()? as usize;
        // Unequal bins are vectorised only for a step of one cell.
        let is_fast = bins.are_equal() || queue.values.is_none();
        (SCOPE.takes(&queue.rules()) && is_fast).then(|| Self {
            queue,
            packing: Packing::new(bins, level),
            top,
        })
    }

    /// The memory of one row.
    pub(super) fn row_bytes(&self) -> u64 {
        (self.top as u64 + 1) * u64::from(self.packing.cell_bytes())
    }

    /// Each fleet that holds the must-keep items, with its best value.
    pub(super) fn curve(&self, meter: &mut Meter) -> Result<Vec<(usize, u128)>> {
        with_narrowest_cell!(self.curve_in(meter))
    }

    /// The items of a best plan, if that is worth `wanted`. The `completion` bound is for this queue.
    /// O(N K) time at most, and O(K log N) memory.
    pub(super) fn items(
        &self,
        wanted: u128,
        completion: &CompletionBound,
        meter: &mut Meter,
    ) -> Result<Option<Vec<usize>>> {
        with_narrowest_cell!(self.items_in(wanted, completion, meter))
    }

    /// What an item adds to the index of a cell.
    fn stride(&self, item: usize) -> usize {
        if self.queue.is_kept(item) {
            0
        } else {
            self.queue.value(item).min(self.top as u128) as usize
        }
    }

    fn first_row<T: Cell>(&self) -> Row<T> {
        Row { first: 0, cells: vec![self.packing.empty(0)] }
    }

    fn curve_in<T: Cell>(&self, meter: &mut Meter) -> Result<Vec<(usize, u128)>> {
        meter.begin_pass(self.queue.len())?;
        let mut row = self.first_row::<T>();
        self.advance(&mut row, 0..self.queue.len(), self.top, &|_, _, _| true, meter)?;
        let kept = self.queue.kept_value();
        let best = |bins| {
            row.cells.partition_point(|&cell| cell < self.packing.beyond(bins)).checked_sub(1)
        };
        let fleets = 1..=self.packing.fleet();
        Ok(fleets.filter_map(|bins| Some((bins, best(bins)? as u128 + kept))).collect())
    }

    fn items_in<T: Cell>(
        &self,
        wanted: u128,
        completion: &CompletionBound,
        meter: &mut Meter,
    ) -> Result<Option<Vec<usize>>> {
        let (queue, multipliers) = (self.queue, completion.multipliers);
        // For each item: the kept value up to it, and the value of all after it.
        let (mut kept, mut rest) = (0, queue.total_value());
        let sums = Vec::from_iter((0..queue.len()).map(|item| {
            kept += if queue.is_kept(item) { queue.value(item) } else { 0 };
            rest -= queue.value(item);
            (kept, rest)
        }));
        let is_live = |item: usize, value: usize, cell: T| {
            let (place, value) = (self.packing.place(cell), value as u128 + sums[item].0);
            let to_come = completion.from_bin[place.bin] - multipliers.charge_at(place)
                + completion.from_item[item + 1];
            value + sums[item].1 >= wanted
                && multipliers.scale(value) + to_come >= multipliers.scale(wanted)
        };

        meter.begin_pass(queue.len())?;
        let mut taken = Vec::new();
        let start =
            self.trace(self.first_row(), 0..queue.len(), None, &is_live, &mut taken, meter)?;
        taken.reverse();
        Ok(start.map(|_| taken))
    }

    /// Finds the items that lead from `row` to the cell `target` after them, or else to the last
    /// one, last first. It returns the cell that they lead from, unless no cell is left.
    ///
    /// It keeps the rows between a few stages, and then traces each. A stage needs only the cells
    /// that can reach its target, so the rows narrow as the ranges do.
    fn trace<T: Cell>(
        &self,
        mut row: Row<T>,
        items: Range<usize>,
        target: Option<usize>,
        is_live: IsLive<T>,
        taken: &mut Vec<usize>,
        meter: &mut Meter,
    ) -> Result<Option<usize>> {
        if let Some(target) = target {
            let lowest = target.saturating_sub(items.clone().map(|item| self.stride(item)).sum());
            row.cells.truncate(target + 1 - row.first);
            row.cells.drain(..lowest.saturating_sub(row.first));
            row.first = row.first.max(lowest);
            if items.len() == 1 {
                let boarded = self.packing.board(row.cells[0], self.queue.sizes[items.start]);
                let takes = self.queue.is_kept(items.start)
                    || row.cells.get(target - row.first).is_none_or(|&left| boarded < left);
                taken.extend(takes.then_some(items.start));
                return Ok(Some(if takes { row.first } else { target }));
            }
        }

        let count = (BYTES_OF_STAGES / self.row_bytes()).clamp(2, MOST_STAGES) as usize;
        let length = items.len().div_ceil(count).max(1);
        let mut stages = Vec::new();
        for start in items.clone().step_by(length) {
            let stage = start..items.end.min(start + length);
            stages.push((row.clone(), stage.clone()));
            if stage.end < items.end || target.is_none() {
                self.advance(&mut row, stage, target.unwrap_or(self.top), is_live, meter)?;
            }
        }
        let mut target = target.or(row.cells.len().checked_sub(1).map(|last| row.first + last));
        drop(row);
        while let Some((row, stage)) = stages.pop().filter(|_| target.is_some()) {
            target = self.trace(row, stage, target, is_live, taken, meter)?;
        }
        Ok(target)
    }

    /// Takes the row past these items, up to the cell `top` and as far as the fleet reaches.
    fn advance<T: Cell>(
        &self,
        row: &mut Row<T>,
        items: Range<usize>,
        top: usize,
        is_live: IsLive<T>,
        meter: &mut Meter,
    ) -> Result<()> {
        let mut band = self.packing.band(std::mem::take(&mut row.cells));
        for item in items {
            let (size, stride) = (self.queue.sizes[item], self.stride(item));
            if band.cells().is_empty() {
                break;
            } else if self.queue.is_kept(item) {
                band.board_all(size);
            } else {
                band.offer(size, stride, top + 1 - row.first);
            }
            let cells = band.cells();
            let live = live_range(cells.len(), |at| is_live(item, row.first + at, cells[at]));
            row.first += live.start;
            band.keep(live);
            meter.reach(item, band.cells().len() / 16)?;
        }
        row.cells = band.cells().to_vec();
        Ok(())
    }
}
