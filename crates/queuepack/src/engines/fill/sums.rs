//! The subset sums of every range at once, in a table with a cell for each load.

use fearless_simd::{Level, dispatch};

use crate::support::{Meter, Result};

/// Cells updated as one array: a few vectors' worth.
const CHUNK: usize = 64;
/// The cells that make one unit of the meter's work.
const CELLS_PER_WORK: usize = 16;

/// For each sum, the latest start from which the items so far can make it.
pub(super) struct Sums {
    /// That start plus 1, or 0 if there is none.
    latest: Cells,
    /// No sum above this has been made.
    reach: usize,
    level: Level,
}

/// The time goes on moving cells to and from memory, so narrow ones are twice as fast.
enum Cells {
    Narrow(Vec<u8>),
    Wide(Vec<u16>),
}

macro_rules! with_cells {
    ($cells:expr, $name:ident => $body:expr) => {
        match $cells {
            Cells::Narrow($name) => $body,
            Cells::Wide($name) => $body,
        }
    };
}

impl Sums {
    pub(super) const MAX_ITEMS: usize = u16::MAX as usize - 1;

    /// A table of the sums up to `most`, for items that are numbered below `items`.
    pub(super) fn new(most: u64, items: usize, level: Level) -> Self {
        let length = most as usize + 1;
        let latest = if items < u8::MAX.into() {
            Cells::Narrow(vec![0; length])
        } else {
            Cells::Wide(vec![0; length])
        };
        Self { latest, reach: 0, level }
    }

    /// Offers the next item.
    pub(super) fn add(&mut self, item: usize, size: u64, meter: &mut Meter) -> Result<()> {
        let length = with_cells!(&self.latest, cells => cells.len());
        if size >= length as u64 {
            return Ok(());
        }
        self.reach = (self.reach + size as usize).min(length - 1);
        with_cells!(&mut self.latest, cells => {
            cells[0] = (item + 1) as _;
            dispatch!(self.level, _simd => offer(&mut cells[..=self.reach], size as usize));
        });
        meter.spend(self.reach / CELLS_PER_WORK)
    }

    /// The greatest sum up to `most` that the items from `start` on can make, and the latest start
    /// from which they can. Any start makes 0.
    pub(super) fn greatest(&self, most: u64, start: usize) -> (u64, usize) {
        let top = self.reach.min(most as usize);
        let sum = with_cells!(&self.latest, cells => {
            dispatch!(self.level, _simd => last_above(&cells[..=top], start as _))
        });
        (sum as u64, if sum == 0 { Self::MAX_ITEMS } else { self.first_item(sum as u64) })
    }

    fn first_item(&self, sum: u64) -> usize {
        with_cells!(&self.latest, cells => usize::from(cells[sum as usize]) - 1)
    }

    /// The items that make a sum, in order.
    pub(super) fn items(&self, mut sum: u64, sizes: &[u64]) -> Vec<usize> {
        let mut items = Vec::new();
        while sum > 0 {
            let first = self.first_item(sum);
            items.push(first);
            sum -= sizes[first];
        }
        items
    }
}

/// Each cell becomes the greater of itself and the cell `size` below.
#[inline(always)]
fn offer<T: Copy + Ord>(cells: &mut [T], size: usize) {
    let mut end = cells.len();
    while end >= size + CHUNK {
        end -= CHUNK;
        let below: [T; CHUNK] = *cells[end - size..].first_chunk().expect("a chunk is left");
        for (cell, below) in cells[end..end + CHUNK].iter_mut().zip(below) {
            *cell = below.max(*cell);
        }
    }
    for sum in (size..end).rev() {
        cells[sum] = cells[sum].max(cells[sum - size]);
    }
}

/// The index of the last cell above `floor`, or 0.
#[inline(always)]
fn last_above<T: Copy + Ord>(cells: &[T], floor: T) -> usize {
    let is_low =
        |chunk: &&[T; CHUNK]| chunk.iter().fold(floor, |most, &cell| cell.max(most)) == floor;
    let low_chunks = cells.as_rchunks().1.iter().rev().take_while(is_low).count();
    cells[..cells.len() - low_chunks * CHUNK].iter().rposition(|&cell| cell > floor).unwrap_or(0)
}
