//! The linear relaxation for a count: the bins are pooled into one, which takes the smallest items.
//! It gives the search its first price and its first bound. Unlike the shared relaxation, it is
//! placed by a sample, which takes a fraction of one sweep.

use super::price::Price;
use crate::engines::shared::dual_bound::DualBound;
use crate::model::Queue;

/// Enough to place a threshold within about 1%.
const SAMPLED_ITEMS: usize = 8192;

pub(super) struct Sample {
    /// Sizes of free items, rising, each with the bins that the pool needs to take it.
    sizes: Vec<(u64, f64)>,
    /// The items that each sampled one stands for.
    weight: f64,
}

impl Sample {
    pub(super) fn new(queue: &Queue) -> Self {
        let taken = queue.len().min(SAMPLED_ITEMS);
        let mut items: Vec<(bool, u64)> = (0..taken)
            .map(|index| if taken == queue.len() { index } else { scatter(index, queue.len()) })
            .map(|item| (!queue.is_kept(item), queue.sizes[item]))
            .collect();
        items.sort_unstable();

        let weight = queue.len() as f64 / taken as f64;
        let per_size = weight / queue.capacity().max(1) as f64;
        let per_count = queue.bins.max_items.map_or(0.0, |limit| weight / limit as f64);
        let (mut sizes, mut by_load, mut by_count) = (Vec::new(), 0.0, 0.0);
        for (is_free, size) in items {
            by_load += size as f64 * per_size;
            by_count += per_count;
            if is_free {
                sizes.push((size.max(1), f64::max(by_load, by_count)));
            }
        }
        Self { sizes, weight }
    }

    /// The size of the last item that `bins` pooled bins take.
    pub(super) fn threshold(&self, bins: usize) -> u64 {
        self.size_at(self.sizes.partition_point(|&(_, needed)| needed <= bins as f64))
    }

    /// The size of the last item among the `count` smallest free ones.
    pub(super) fn threshold_for_count(&self, count: usize) -> u64 {
        self.size_at((count as f64 / self.weight) as usize)
    }

    /// Rising, and none of them 0.
    pub(super) fn distinct_sizes(&self) -> Vec<u64> {
        let mut sizes: Vec<u64> = self.sizes.iter().map(|&(size, _)| size).collect();
        sizes.dedup();
        sizes
    }

    fn size_at(&self, index: usize) -> u64 {
        self.sizes.get(index).or(self.sizes.last()).map_or(1, |&(size, _)| size)
    }
}

/// Steps of the golden ratio, which fall in with no period that the queue may have.
fn scatter(index: usize, items: usize) -> usize {
    let fraction = (index as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
    ((fraction * items as u64) >> 32) as usize
}

/// If an item is worth `threshold` and a bin costs its capacity, each item gains at most the
/// difference to its size. A must-keep item may lose by it.
pub(super) fn bound(queue: &Queue, threshold: u64) -> DualBound {
    let gains = queue.sizes.iter().map(|&size| i128::from(threshold.saturating_sub(size)));
    let losses = queue.kept_items().map(|item| queue.sizes[item].saturating_sub(threshold));
    let price = Price { bin: queue.capacity().max(1), item: threshold };
    price.bound(gains.sum::<i128>() - losses.map(i128::from).sum::<i128>())
}
