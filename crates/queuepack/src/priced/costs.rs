//! Rough costs in nanoseconds. They ignore the CPU, so that every CPU finds the same plan.

use fearless_simd::Level;

use super::price::Price;
use super::two_ended::Form;
use super::window::lane_bytes;
use crate::queue::Queue;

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

    /// The cost of the cheapest sweep at a price, and its window, unless it is the monotone one.
    pub(super) fn cheapest_sweep(&self, price: Price, level: Level) -> (f64, Option<Form>) {
        // Plans that compete for one place seldom differ by more than a few bins.
        let remainders = price.item.min(3) as f64;
        let monotone = (300.0 + 400.0 * remainders, None);
        let windows = self.lane_bytes.into_iter().flat_map(|lane_bytes| {
            let bytes = (price.bin + price.item) as f64 * f64::from(lane_bytes);
            let sparse = 20.0 + 3.0 * remainders * (price.as_float() + 1.0);
            [(15.0 + bytes / 120.0, Some(Form::Dense(level))), (sparse, Some(Form::Sparse))]
        });
        let (cost, form) = windows.fold(monotone, |a, b| if b.0 < a.0 { b } else { a });
        (cost * self.items, form)
    }

    /// A corridor remembers each of its cuts, so one much larger than the queue is ruled out.
    pub(super) fn corridor(&self, area: f64) -> f64 {
        if area > 2.0 * self.items { f64::INFINITY } else { 10.0 * self.items + 300.0 * area }
    }

    /// Sorting, and then corridors as wide as a shuffled queue needs.
    pub(super) fn likely_corridors(&self) -> f64 {
        40.0 * self.items + self.corridor(self.fleet * (self.items * self.fleet).sqrt())
    }
}
