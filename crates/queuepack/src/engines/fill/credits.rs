//! The sums that some items can make, each with what is left of a credit that making it uses up.
//!
//! The credit counts either the items in a bin or the length of a range.

use fearless_simd::{Level, dispatch};

use crate::support::Cell;

/// Cells updated as one array: a few vectors' worth.
const CHUNK: usize = 128;
/// The bytes of cells that take as long to update as one step.
pub(super) const BYTES_PER_STEP: u64 = 80;

/// The longest table in a budget of 1.
pub(super) const MOST_CELLS: f64 = 1e8;

/// A cell of a table of sums.
pub(super) trait Credit: Cell + Into<u64> + Send {
    const MAX: Self;
    fn saturating_sub(self, cost: Self) -> Self;
}

macro_rules! credit {
    ($($cell:ty),*) => {$(
        impl Credit for $cell {
            const MAX: Self = <$cell>::MAX;

            #[inline(always)]
            fn saturating_sub(self, cost: Self) -> Self {
                <$cell>::saturating_sub(self, cost)
            }
        }
    )*};
}
credit!(u8, u16);

/// A cell is 0 if its sum cannot be made within the credit.
pub(super) struct Credits<T> {
    cells: Vec<T>,
    /// No sum above this has been made.
    reach: usize,
    credit: T,
    level: Level,
}

impl<T: Credit> Credits<T> {
    /// A table of the sums up to `most`, in which only 0 is made.
    pub(super) fn new(most: u64, credit: T, level: Level) -> Self {
        let mut cells = vec![T::default(); most as usize + 1];
        cells[0] = credit;
        Self { cells, reach: 0, credit, level }
    }

    /// Offers a size. Leaving it out of a sum costs `costs[0]`, and adding it `costs[1]`.
    pub(super) fn add(&mut self, size: u64, costs: [T; 2]) {
        let size = size.min(self.cells.len() as u64) as usize;
        self.reach = (self.reach + size).min(self.cells.len() - 1);
        dispatch!(self.level, _simd => offer(&mut self.cells[..=self.reach], size, costs));
    }

    pub(super) fn at(&self, sum: u64) -> T {
        self.cells[sum as usize]
    }

    /// Puts an item before those so far, in a table that began with the highest credit. A cell has
    /// then lost the length of the shortest range from this item that makes its sum.
    pub(super) fn prepend(&mut self, size: u64) {
        self.add(size, [T::narrow(1_u8); 2]);
        self.cells[0] = T::MAX;
    }

    /// The greatest sum up to `most` that the first `length` items make, and how many it needs.
    pub(super) fn greatest(&self, most: u64, length: usize) -> (u64, usize) {
        let cells = &self.cells[..=self.reach.min(most as usize)];
        let floor = T::MAX.saturating_sub(T::narrow(length as u64 + 1));
        let sum = dispatch!(self.level, _simd => last_above(cells, floor));
        (sum as u64, T::MAX.saturating_sub(cells[sum]).into() as usize)
    }
}

impl Credits<u8> {
    /// A sum of these items that one of the other's makes up to `total`, within one credit.
    pub(super) fn pair(&self, other: &Self, total: u64) -> Option<u64> {
        let cells = self.cells.iter().zip(other.cells[..=total as usize].iter().rev());
        cells
            .map(|(&own, &other)| other > self.credit - own)
            .position(|fits| fits)
            .map(|at| at as u64)
    }
}

/// Each cell becomes the greater of itself and the cell `size` below, each less its cost.
#[inline(always)]
fn offer<T: Credit>(cells: &mut [T], size: usize, [to_leave, to_add]: [T; 2]) {
    let best = |own: T, below: T| own.saturating_sub(to_leave).max(below.saturating_sub(to_add));
    // Stores that are aligned make this half as fast again.
    let unaligned = cells.as_ptr_range().end.addr() % 64 / size_of::<T>();
    let mut end = cells.len().saturating_sub(unaligned).max(size);
    for sum in (end..cells.len()).rev() {
        cells[sum] = best(cells[sum], cells[sum - size]);
    }
    while end >= size + CHUNK {
        end -= CHUNK;
        let below: [T; CHUNK] = *cells[end - size..].first_chunk().expect("a chunk is left");
        for (cell, below) in cells[end..end + CHUNK].iter_mut().zip(below) {
            *cell = best(*cell, below);
        }
    }
    for sum in (size..end).rev() {
        cells[sum] = best(cells[sum], cells[sum - size]);
    }
    for cell in cells.iter_mut().take(size) {
        *cell = cell.saturating_sub(to_leave);
    }
}

/// The index of the last cell above `floor`, or 0.
#[inline(always)]
fn last_above<T: Credit>(cells: &[T], floor: T) -> usize {
    let is_low =
        |chunk: &&[T; CHUNK]| chunk.iter().fold(floor, |most, &cell| cell.max(most)) == floor;
    let low_chunks = cells.as_rchunks().1.iter().rev().take_while(is_low).count();
    cells[..cells.len() - low_chunks * CHUNK].iter().rposition(|&cell| cell > floor).unwrap_or(0)
}
