//! Rough costs in nanoseconds. They ignore the CPU, so that every CPU finds the same plan.

use super::price::Price;
use super::window::lane_bytes;
use crate::queue::Queue;

/// A window much larger than this would leave the caches.
const MOST_WINDOW_BYTES: f64 = 1e6;

pub(super) struct Costs {
    items: f64,
    fleet: f64,
    /// `None` where the window does not apply.
    lane_bytes: Option<u32>,
}

impl Costs {
    pub(super) fn new(queue: &Queue, fleet: usize) -> Self {
        let lane_bytes = queue.is_plain().then(|| lane_bytes(queue.capacity()));
        Self { items: queue.len() as f64, fleet: fleet as f64, lane_bytes }
    }

    pub(super) fn window(&self, price: Price) -> Option<f64> {
        let bytes = (price.bin + price.item) as f64 * f64::from(self.lane_bytes?);
        (bytes <= MOST_WINDOW_BYTES).then(|| self.items * (10.0 + bytes / 150.0))
    }

    pub(super) fn monotone(&self, price: Price) -> f64 {
        let remainders = (price.item as f64).min(self.fleet).min(self.items / self.fleet);
        self.items * (200.0 + 200.0 * remainders)
    }

    pub(super) fn corridor(&self, area: f64) -> f64 {
        10.0 * self.items + 300.0 * area
    }

    /// Sorting, and then corridors as wide as a shuffled queue needs.
    pub(super) fn likely_corridors(&self) -> f64 {
        40.0 * self.items + self.corridor(self.fleet * (self.items * self.fleet).sqrt())
    }
}
