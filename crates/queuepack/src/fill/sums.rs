//! The subset sums of every range at once, in a table with a cell for each load.

use fearless_simd::{Level, dispatch};

use crate::error::Result;
use crate::progress::Meter;

/// Cells updated as one array: a few vectors' worth.
const CHUNK: usize = 64;
/// The cells that make one unit of the meter's work.
const CELLS_PER_WORK: usize = 16;

/// For each sum, the latest start from which the items so far can make it.
pub(super) struct Sums {
    /// That start plus 1, or 0 if there is none.
    latest: Vec<u16>,
    /// No sum above this has been made.
    reach: usize,
    level: Level,
}

impl Sums {
    /// Items are numbered below this.
    pub(super) const MAX_ITEMS: usize = u16::MAX as usize - 1;

    pub(super) fn new(most: u64, level: Level) -> Self {
        let mut latest = vec![0; most as usize + 1];
        latest[0] = u16::MAX;
        Self { latest, reach: 0, level }
    }

    /// Offers the next item.
    pub(super) fn add(&mut self, item: usize, size: u64, meter: &mut Meter) -> Result<()> {
        if size >= self.latest.len() as u64 {
            return Ok(());
        }
        self.reach = (self.reach + size as usize).min(self.latest.len() - 1);
        let cells = &mut self.latest[..=self.reach];
        cells[0] = item as u16 + 1;
        dispatch!(self.level, _simd => offer(cells, size as usize));
        cells[0] = u16::MAX;
        meter.spend(cells.len() / CELLS_PER_WORK)
    }

    /// The greatest sum up to `most` that the items from `start` on can make, and the latest start
    /// from which they can.
    pub(super) fn greatest(&self, most: u64, start: usize) -> (u64, usize) {
        let cells = &self.latest[..=self.reach.min(most as usize)];
        let sum = dispatch!(self.level, _simd => last_above(cells, start as u16));
        (sum as u64, usize::from(cells[sum]) - 1)
    }

    /// The items that make a sum, in order.
    pub(super) fn items(&self, mut sum: u64, sizes: &[u64]) -> Vec<usize> {
        let mut items = Vec::new();
        while sum > 0 {
            let first = usize::from(self.latest[sum as usize]) - 1;
            items.push(first);
            sum -= sizes[first];
        }
        items
    }
}

/// Each cell becomes the greater of itself and the cell `size` below.
#[inline(always)]
fn offer(cells: &mut [u16], size: usize) {
    let mut end = cells.len();
    while end >= size + CHUNK {
        end -= CHUNK;
        let below: [u16; CHUNK] = *cells[end - size..].first_chunk().expect("a chunk is left");
        for (cell, below) in cells[end..end + CHUNK].iter_mut().zip(below) {
            *cell = below.max(*cell);
        }
    }
    for sum in (size..end).rev() {
        cells[sum] = cells[sum].max(cells[sum - size]);
    }
}

/// The index of the last cell above `floor`, as the first one is.
#[inline(always)]
fn last_above(cells: &[u16], floor: u16) -> usize {
    let is_low =
        |chunk: &&[u16; CHUNK]| chunk.iter().fold(0, |most, &cell| cell.max(most)) <= floor;
    let low_chunks = cells.as_rchunks().1.iter().rev().take_while(is_low).count();
    cells[..cells.len() - low_chunks * CHUNK].iter().rposition(|&cell| cell > floor).unwrap_or(0)
}
