//! Subset sum for one bin by a table of every sum (Bellman). Its cost grows with the capacity.
//!
//! The table has a bit for each sum or, under a limit, a byte for the items that the bin could still
//! take. It holds the sums of the items left out where those make the shorter table.

use fearless_simd::Level;

use super::bitset::Bitset;
use super::credits::{BYTES_PER_STEP, Credits};
use crate::model::Demand;
use crate::support::{Meter, Result};

/// A bitset mostly stays in the cache, so it is more than eight times as fast as a table of bytes.
const BITS_PER_STEP: u64 = 12 * BYTES_PER_STEP;

pub(super) struct Bellman<'a> {
    /// By falling size.
    items: &'a [Demand],
    room: Demand,
    wanted: u64,
    total: u64,
    leaves: bool,
    /// The highest sum in the table.
    pub(super) cells: u64,
    /// One more than the limit on the count, if there is one.
    credit: Option<u8>,
    level: Level,
}

enum Table {
    Bits(Bitset),
    Counts(Credits<u8>),
}

impl<'a> Bellman<'a> {
    /// For loads from `wanted` to `room.size`, which the items' total must reach. `None` for a limit
    /// that no byte can count.
    pub(super) fn new(
        items: &'a [Demand],
        room: Demand,
        wanted: u64,
        level: Level,
    ) -> Option<Self> {
        let credit = match room.count {
            usize::MAX => None,
            limit => Some(u8::try_from(limit + 1).ok()?),
        };
        let total: u64 = items.iter().map(|item| item.size).sum();
        let cells = room.size.min(total.checked_sub(wanted)?);
        Some(Self { items, room, wanted, total, leaves: cells < room.size, cells, credit, level })
    }

    pub(super) fn steps(&self) -> u64 {
        self.steps_per_item() * (self.items.len() as u64 + 16)
    }

    fn steps_per_item(&self) -> u64 {
        self.cells / if self.credit.is_some() { BYTES_PER_STEP } else { BITS_PER_STEP } + 16
    }

    /// The fullest load, if it reaches the one wanted.
    pub(super) fn fullest(&self, meter: &mut Meter) -> Result<Option<u64>> {
        let table = self.table(self.items.iter(), meter)?;
        Ok((self.wanted..=self.room.size).rfind(|&load| match &table {
            Table::Bits(bits) => bits.has(self.sum_for(load, self.total)),
            Table::Counts(credits) => credits.at(self.sum_for(load, self.total)) > 0,
        }))
    }

    /// What a subset that fills the room takes of the items at even places, and at odd places.
    pub(super) fn halves(&self, meter: &mut Meter) -> Result<Option<[Demand; 2]>> {
        let half = |side: usize| self.items.iter().skip(side).step_by(2);
        let tables = [self.table(half(0), meter)?, self.table(half(1), meter)?];
        let sum = self.sum_for(self.room.size, self.total);
        let own = match &tables {
            [Table::Bits(first), Table::Bits(second)] => first.pair(second, sum),
            [Table::Counts(first), Table::Counts(second)] => first.pair(second, sum),
            _ => unreachable!("both tables are of one kind"),
        };
        let part = |side: usize, sum: u64| Demand {
            size: self.sum_for(sum, half(side).map(|item| item.size).sum()),
            count: match (&tables[side], self.credit) {
                (Table::Counts(credits), Some(credit)) => (credit - credits.at(sum)).into(),
                _ => usize::MAX,
            },
        };
        Ok(own.map(|own| [part(0, own), part(1, sum - own)]))
    }

    /// The sum that stands for a load, and the other way round.
    fn sum_for(&self, load: u64, total: u64) -> u64 {
        if self.leaves { total - load } else { load }
    }

    fn table(
        &self,
        items: impl DoubleEndedIterator<Item = &'a Demand>,
        meter: &mut Meter,
    ) -> Result<Table> {
        let mut table = match self.credit {
            Some(credit) => Table::Counts(Credits::new(self.cells, credit, self.level)),
            None => Table::Bits(Bitset::new(self.cells, self.level)),
        };
        // Small sizes go first, which keeps the table short for longest.
        for &Demand { size, count } in items.rev() {
            match &mut table {
                Table::Bits(bits) => bits.add(size),
                Table::Counts(credits) if self.leaves => credits.add(size, [count as u8, 0]),
                Table::Counts(credits) => credits.add(size, [0, count as u8]),
            }
            meter.spend(self.steps_per_item() as usize)?;
        }
        Ok(table)
    }
}
