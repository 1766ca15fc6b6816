//! Charging for space and for seats, in whole numbers.
//!
//! Floats choose the rates. Bounds are worked out in integers, and hold whatever the rates are.

use super::states::Offer;
use crate::boarding::{Place, Rider};
use crate::queue::Queue;

/// Scaled amounts stay below this, so that sums of a few fit an `i128`.
pub(super) const HEADROOM: f64 = (1_u128 << 122) as f64;

/// Rates for space and seats. All amounts are values times 2^`shift`.
#[derive(Clone, Copy)]
pub(super) struct Charges {
    shift: u32,
    per_size: i128,
    per_seat: i128,
}

impl Charges {
    /// The finest scale at which amounts up to `largest`, which is below [`HEADROOM`], fit.
    pub(super) fn new(per_size: f64, per_seat: f64, largest: f64) -> Self {
        let shift = ((HEADROOM / largest.max(1.0)) as u128).max(1).ilog2();
        let free = Self { shift, per_size: 0, per_seat: 0 };
        Self { shift, per_size: free.approximate(per_size), per_seat: free.approximate(per_seat) }
    }

    pub(super) fn scale(self, value: u128) -> i128 {
        (value << self.shift) as i128
    }

    pub(super) fn approximate(self, value: f64) -> i128 {
        (value * (1_u128 << self.shift) as f64) as i128
    }

    /// Rounds down.
    pub(super) fn unscale(self, amount: i128) -> u128 {
        amount.max(0) as u128 >> self.shift
    }

    #[inline]
    pub(super) fn of(self, rider: Rider) -> i128 {
        self.per_size * i128::from(rider.size) + self.per_seat * rider.seats as i128
    }

    #[inline]
    pub(super) fn of_place(self, place: Place) -> i128 {
        self.of(Rider { size: place.load, seats: place.aboard })
    }

    /// An item with its worth, and its margin: that worth less its charge.
    #[inline]
    pub(super) fn offer(self, queue: &Queue, item: usize) -> Offer {
        let (rider, worth) = (queue.rider(item), self.scale(queue.value(item)));
        Offer { item, rider, worth, margin: worth - self.of(rider) }
    }
}

/// A bound on what any state can come to: its value, less the charge for its open bin's load, plus
/// one amount for the bin and one for the place in the queue.
pub(super) struct Outlook {
    pub(super) charges: Charges,
    /// For each bin of the fleet.
    pub(super) from_bin: Vec<i128>,
    /// For each item, and for the end.
    pub(super) from_item: Vec<i128>,
}
