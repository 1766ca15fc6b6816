//! Guessing the next price. A poor guess costs time, and never changes the count.

use super::price::Price;
use crate::queue::Queue;

/// Enough to place the threshold within about 1%.
const SAMPLE: usize = 8192;
/// A window of up to this size costs little more than the smallest.
const FREE_BYTES: f64 = 1500.0;
/// A rehearsal takes so many runs of neighbours, with a length in this range.
const RUNS: usize = 32;
const RUN_LENGTHS: [usize; 2] = [if cfg!(test) { 1 } else { 64 }, 768];

/// A model of the curve in which the bins are pooled into one, which takes the smallest items.
pub(super) struct Model {
    /// Sizes of free items, sorted, each with the bins that the pool needs to take it.
    sample: Vec<(u64, f64)>,
    capacity: f64,
    /// The items that each sampled one stands for.
    weight: f64,
}

/// A price that was tried, and its best plan.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub(super) price: f64,
    pub(super) bins: usize,
    pub(super) count: usize,
}

/// A price, and how far from it a simpler one is still worth a try.
#[derive(Clone, Copy)]
pub(super) struct Estimate {
    price: f64,
    doubt: f64,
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
        let key = |item| u64::from(!queue.is_kept(item)) << 63 | queue.sizes[item];
        let mut sample: Vec<u64> = (0..taken).map(item).map(key).collect();
        sample.sort_unstable();

        let (capacity, weight) =
            (queue.capacity().max(1) as f64, queue.len() as f64 / taken as f64);
        let least_share = queue.bins.max_items.map_or(0.0, |limit| 1.0 / limit as f64);
        let (mut by_load, mut by_seats) = (0.0, 0.0);
        let pooled = |key: u64| {
            let (is_free, size) = (key >> 63 == 1, key << 1 >> 1);
            by_load += size as f64 * weight / capacity;
            by_seats += least_share * weight;
            is_free.then_some((size.max(1), f64::max(by_load, by_seats)))
        };
        Self { sample: sample.into_iter().filter_map(pooled).collect(), capacity, weight }
    }

    /// The size of the last item that so many pooled bins take.
    pub(super) fn threshold(&self, bins: f64) -> u64 {
        self.size_at(self.sample.partition_point(|&(_, needed)| needed <= bins))
    }

    /// The size of the last item among the smallest so many free ones.
    pub(super) fn threshold_for_count(&self, count: usize) -> u64 {
        self.size_at((count as f64 / self.weight) as usize)
    }

    fn size_at(&self, index: usize) -> u64 {
        self.sample.get(index).or(self.sample.last()).map_or(1, |&(size, _)| size)
    }

    fn price(&self, bins: f64) -> f64 {
        self.capacity / self.threshold(bins) as f64
    }

    /// Pooling ignores the room that each bin wastes, which matters when it holds only a few items.
    pub(super) fn is_rough_at(&self, fleet: usize) -> bool {
        self.price(fleet as f64) < 16.0
    }

    /// The share by which the price differs between two fleets. The slope is taken over a stretch
    /// that is long enough for the sample to show it.
    fn change(&self, fleet: usize, other: usize) -> f64 {
        let (from, to) = (fleet.min(other) as f64 * 0.9, fleet.max(other) as f64 * 1.1);
        (self.price(from) / self.price(to) - 1.0) * fleet.abs_diff(other) as f64 / (to - from)
    }

    /// Whether best plans for two fleets may tie at one price. The higher it is, the fewer do.
    pub(super) fn may_tie(&self, fleet: usize, other: usize) -> bool {
        let price = self.price(fleet as f64);
        self.is_rough_at(fleet) || self.change(fleet, other) * price * price.sqrt() < 1.0
    }

    /// The price at which a best plan may have `fleet` bins, before any was tried.
    pub(super) fn first_estimate(&self, fleet: usize) -> Estimate {
        Estimate { price: self.price(fleet as f64), doubt: 0.5 }
    }

    /// The same after some `misses` on one side, of which `near` is the last. Each widens the step.
    pub(super) fn estimate_from(&self, fleet: usize, near: Trial, misses: u32) -> Estimate {
        // Where many items have the threshold's size, the model's price is very nearly right.
        let (price, must_rise) = (self.price(fleet as f64), near.bins > fleet);
        if misses == 1
            && self.price(fleet as f64 * 0.95) == self.price(fleet as f64 * 1.05)
            && price != near.price
            && must_rise == (price > near.price)
        {
            return Estimate { price, doubt: 0.0 };
        }
        let change = self.change(fleet, near.bins);
        let boldness = f64::from(8_u32.pow(misses.min(10) - 1));
        let factor = 1.0 + (change.max(1e-3) * boldness).min(1.0 + change);
        let price = if must_rise { near.price * factor } else { near.price / factor };
        Estimate { price, doubt: (price - near.price).abs() / 2.0 }
    }
}

impl Estimate {
    /// From a trial on each side. The price falls along two straight lines, whose mean is the
    /// chord's slope. After a stall the curve has a corner, and that slope is the better guess.
    pub(super) fn between(
        fleet: usize,
        fewer: Trial,
        more: Trial,
        streak: i32,
        stalled: bool,
    ) -> Self {
        let span = (more.bins - fewer.bins) as f64;
        let (along, slope) =
            ((fleet - fewer.bins) as f64 / span, (more.count - fewer.count) as f64 / span);
        let knee = (slope - more.price) / (fewer.price - more.price);
        let price = match along < knee {
            _ if stalled => slope,
            true => fewer.price - (fewer.price - slope) * along / knee,
            false => more.price + (slope - more.price) * (1.0 - along) / (1.0 - knee),
        };
        // Sweeps that keep falling on one side are creeping, so each steps further towards the slope.
        let near = if streak > 0 { fewer.price } else { more.price };
        let bold = near + (price - near) * f64::from(3_u32.pow(streak.unsigned_abs().min(20) - 1));
        let price = bold.clamp(price.min(slope), price.max(slope));
        Self { price, doubt: (fewer.price - more.price) / 6.0 }
    }

    /// The simplest price near this one that is above `low` and below `high`. The curve's straight
    /// stretches have simple slopes, most often whole ones, and simple prices are swept fastest.
    pub(super) fn simplest_between(
        self,
        low: Price,
        high: Price,
        lane_bytes: Option<u32>,
    ) -> Price {
        let price = self.price.max(low.as_float()).min(high.as_float()).min(1e9);
        let within = |doubt: f64| {
            let from = std::cmp::max_by(low, Price::near(price - doubt), Price::compare);
            let to = std::cmp::min_by(high, Price::near(price + doubt), Price::compare);
            from.compare(&to).is_lt().then(|| Price::simplest_between(from, to))
        };
        // A finer price would make the sweep dearer than a further one.
        let finest =
            lane_bytes.map_or(1.01, |bytes| (price * f64::from(bytes) / FREE_BYTES).min(0.51));
        let finest = finest.min((high.as_float() - low.as_float()) / 3.0);
        let whole = within(0.51).filter(|price| price.item == 1);
        whole
            .or_else(|| within(self.doubt.max(finest)))
            .unwrap_or_else(|| Price::simplest_between(low, high))
    }
}

/// Runs of neighbours from all along a queue, if it is long enough to be worth a rehearsal.
pub(super) fn excerpt(sizes: &[u64]) -> Option<Vec<u64>> {
    let stretch = sizes.len() / RUNS;
    let length =
        Some(RUN_LENGTHS[1].min(stretch / 24)).filter(|&length| length >= RUN_LENGTHS[0])?;
    let runs = sizes.chunks_exact(stretch).map(|part| &part[(stretch - length) / 2..][..length]);
    Some(runs.flatten().copied().collect())
}
