//! Guessing the next price. A poor guess costs time, and never changes the count.

use super::price::Price;
use crate::queue::Queue;

/// Enough to place the threshold within about 1%.
const SAMPLE: usize = 8192;

/// A model of the curve in which the bins are pooled into one, which takes the smallest items.
pub(super) struct Model {
    /// Sizes of free items, sorted, each with the bins that the pool needs to take it.
    sample: Vec<(u64, f64)>,
    capacity: f64,
    /// The items that each sampled one stands for.
    weight: f64,
}

/// A price that was tried, and the bins that its best plan used.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub(super) price: f64,
    pub(super) bins: usize,
}

impl Model {
    pub(super) fn new(queue: &Queue) -> Self {
        // Steps of the golden ratio fall in with no period that the queue may have.
        let scatter = |index: usize| (index as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
        let taken = queue.len().min(SAMPLE);
        let item = |index| match taken == queue.len() {
            true => index,
            false => ((scatter(index) * queue.len() as u64) >> 32) as usize,
        };
        let mut sample: Vec<_> =
            (0..taken).map(item).map(|i| (!queue.is_kept(i), queue.sizes[i])).collect();
        sample.sort_unstable();

        let (capacity, weight) =
            (queue.capacity().max(1) as f64, queue.len() as f64 / taken as f64);
        let least_share = queue.bins.max_items.map_or(0.0, |limit| 1.0 / limit as f64);
        let (mut by_load, mut by_seats) = (0.0, 0.0);
        let pooled = |(is_free, size): (bool, u64)| {
            by_load += size as f64 * weight / capacity;
            by_seats += least_share * weight;
            is_free.then_some((size.max(1), f64::max(by_load, by_seats)))
        };
        Self { sample: sample.into_iter().filter_map(pooled).collect(), capacity, weight }
    }

    /// The size of the last item that so many pooled bins take.
    pub(super) fn threshold(&self, bins: usize) -> u64 {
        self.size_at(self.sample.partition_point(|&(_, needed)| needed <= bins as f64))
    }

    /// The size of the last item among the smallest so many free ones.
    pub(super) fn threshold_for_count(&self, count: usize) -> u64 {
        self.size_at((count as f64 / self.weight) as usize)
    }

    fn size_at(&self, index: usize) -> u64 {
        self.sample.get(index).or(self.sample.last()).map_or(1, |&(size, _)| size)
    }

    fn price(&self, bins: usize) -> f64 {
        self.capacity / self.threshold(bins) as f64
    }

    /// The price at which a best plan may have `fleet` bins, and how far off that may be.
    pub(super) fn estimate(
        &self,
        fleet: usize,
        fewer: Option<Trial>,
        more: Option<Trial>,
    ) -> (f64, f64) {
        match (fewer, more) {
            (None, None) => (self.price(fleet), self.price(fleet) / 4.0),
            (Some(near), None) | (None, Some(near)) => {
                // Aim past the fleet, so that the next plan lands on its other side.
                let price = near.price * self.price(fleet) / self.price(near.bins);
                let step = (price - near.price).abs().max(near.price / 64.0).min(near.price / 3.0);
                let step = if more.is_some() { step } else { -step };
                (near.price + 1.25 * step, step.abs() / 2.0)
            }
            (Some(fewer), Some(more)) => {
                let along = (fleet - fewer.bins) as f64 / (more.bins - fewer.bins) as f64;
                let span = fewer.price - more.price;
                (fewer.price - along * span, span / 8.0)
            }
        }
    }
}

/// The simplest price above `low` and below `high` that is about `estimate`, give or take `doubt`.
pub(super) fn simplest_near(estimate: f64, doubt: f64, low: Price, high: Price) -> Price {
    let estimate = estimate.max(low.as_float()).min(high.as_float()).min(1e9);
    // A window costs no more at one whole price than at the next, so take the nearest.
    let doubt = doubt.min(0.51);
    let from = std::cmp::max_by(low, Price::near(estimate - doubt), Price::compare);
    let to = std::cmp::min_by(high, Price::near(estimate + doubt), Price::compare);
    match from.compare(&to).is_lt() {
        true => Price::simplest_between(from, to),
        false => Price::simplest_between(low, high),
    }
}
