//! Lagrange multipliers for a bin's space and its count of items, in fixed point.
//!
//! An item's *charge* is its size and count at these multipliers, and its *reduced profit* is its
//! value less that charge. Floats choose the multipliers. Bounds are worked out in integers, and
//! hold whatever the multipliers are.

use crate::model::{Demand, Place, Queue};

/// Scaled amounts stay below this, so that sums of a few fit an `i128`.
pub(crate) const HEADROOM: f64 = (1_u128 << 122) as f64;

/// All amounts are values times 2^`shift`.
#[derive(Clone, Copy)]
pub(crate) struct Multipliers {
    shift: u32,
    per_size: i128,
    per_count: i128,
}

impl Multipliers {
    /// The finest scale at which amounts up to `largest`, which is below [`HEADROOM`], fit.
    pub(crate) fn new(per_size: f64, per_count: f64, largest: f64) -> Self {
        let shift = ((HEADROOM / largest.max(1.0)) as u128).max(1).ilog2();
        let free = Self { shift, per_size: 0, per_count: 0 };
        Self { shift, per_size: free.approximate(per_size), per_count: free.approximate(per_count) }
    }

    /// What a value of 1 is scaled to.
    pub(crate) fn unit(self) -> i128 {
        1 << self.shift
    }

    pub(crate) fn scale(self, value: u128) -> i128 {
        (value << self.shift) as i128
    }

    pub(crate) fn approximate(self, value: f64) -> i128 {
        (value * (1_u128 << self.shift) as f64) as i128
    }

    /// Rounds down.
    pub(crate) fn unscale(self, amount: i128) -> u128 {
        amount.max(0) as u128 >> self.shift
    }

    #[inline]
    pub(crate) fn charge(self, demand: Demand) -> i128 {
        self.per_size * i128::from(demand.size) + self.per_count * demand.count as i128
    }

    #[inline]
    pub(crate) fn charge_at(self, place: Place) -> i128 {
        self.charge(Demand { size: place.load, count: place.aboard })
    }

    #[inline]
    pub(crate) fn offer(self, queue: &Queue, item: usize) -> Offer {
        let (demand, worth) = (queue.demand(item), self.scale(queue.value(item)));
        Offer { item, demand, worth, reduced_profit: worth - self.charge(demand) }
    }
}

/// An item on offer: what it needs of a bin, and what it adds to a state's score and reduced score.
#[derive(Clone, Copy)]
pub(crate) struct Offer {
    pub(crate) item: usize,
    pub(crate) demand: Demand,
    pub(crate) worth: i128,
    pub(crate) reduced_profit: i128,
}

/// A bound on what any state can come to: its value, less the charge for its open bin's load, plus
/// one amount for the bin and one for the place in the queue.
pub(crate) struct CompletionBound {
    pub(crate) multipliers: Multipliers,
    /// For each bin of the fleet.
    pub(crate) from_bin: Vec<i128>,
    /// For each item, and for the end.
    pub(crate) from_item: Vec<i128>,
}

impl CompletionBound {
    /// The same for a queue of only these items, which are in order.
    pub(crate) fn only(&self, items: impl Iterator<Item = usize>) -> Self {
        let after_each = items.map(|item| self.from_item[item + 1]);
        let from_item = std::iter::once(self.from_item[0]).chain(after_each).collect();
        Self { multipliers: self.multipliers, from_bin: self.from_bin.clone(), from_item }
    }
}
