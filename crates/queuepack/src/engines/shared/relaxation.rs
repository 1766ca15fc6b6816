//! The linear relaxation, with the bins pooled into one (a surrogate relaxation): Dantzig's bound.
//!
//! At any multipliers, a plan is worth no more than the charge for the whole fleet, plus every
//! positive reduced profit. That ignores the room that bins waste.

use super::multipliers::{CompletionBound, HEADROOM, Multipliers};
use crate::model::{Bins, Demand, Queue};

pub(crate) struct Relaxation<'a> {
    queue: &'a Queue<'a>,
    multipliers: Multipliers,
    /// The charge for each bin and those after it, then 0.
    fleet_from: Vec<i128>,
    largest: Demand,
    total_value: u128,
    /// The sum of the reduced profits that the bound counts.
    profit: i128,
    /// Roughly the charge for the space of the largest bin, and for its count of items.
    per_bin: [f64; 2],
}

impl<'a> Relaxation<'a> {
    /// With multipliers close to those that give the lowest bound for these bins. O(N + M).
    pub(crate) fn new(queue: &'a Queue, bins: &Bins) -> Self {
        let capacities = (0..bins.count).map(|bin| bins.capacity(bin));
        let largest_capacity = capacities.clone().max().unwrap_or(0);
        let limit = bins.max_items.unwrap_or(0);
        let space: f64 = capacities.clone().map(|capacity| capacity as f64).sum();
        let count = limit as f64 * bins.count as f64;
        let (per_size, per_count) = best_multipliers(queue, largest_capacity, space, count);
        let per_size = per_size.min(HEADROOM / 2.0 / space.max(1.0));
        let per_count = per_count.min(HEADROOM / 2.0 / count.max(1.0));

        let total_value = queue.total_value();
        let largest = (per_size * space + per_count * count).max(total_value as f64);
        let multipliers = Multipliers::new(per_size, per_count, largest);
        let mut fleet_from = vec![0; bins.count + 1];
        for (bin, size) in capacities.enumerate().rev() {
            fleet_from[bin] =
                fleet_from[bin + 1] + multipliers.charge(Demand { size, count: limit });
        }
        let mut relaxation = Self {
            queue,
            multipliers,
            fleet_from,
            largest: Demand { size: largest_capacity, ..bins.largest() },
            total_value,
            profit: 0,
            per_bin: [per_size * largest_capacity as f64, per_count * limit as f64],
        };
        relaxation.profit = (0..queue.len()).map(|item| relaxation.profit_of(item)).sum();
        relaxation
    }

    /// What one of equal bins is charged: a first guess at its price.
    pub(crate) fn price(&self) -> f64 {
        self.per_bin[0] + self.per_bin[1]
    }

    /// The share of that which is for its count of items.
    pub(crate) fn count_share(&self) -> f64 {
        if self.per_bin[1] > 0.0 { self.per_bin[1] / self.price() } else { 0.0 }
    }

    /// No plan for the first `fleet` bins is worth more, if they hold the must-keep items.
    pub(crate) fn bound(&self, fleet: usize) -> u128 {
        let bound = self.profit + self.fleet_from[0] - self.fleet_from[fleet];
        self.multipliers.unscale(bound).min(self.total_value)
    }

    /// `None` if the item fits no bin.
    pub(crate) fn reduced_profit(&self, item: usize) -> Option<i128> {
        self.queue
            .demand(item)
            .fits(self.largest)
            .then(|| self.multipliers.offer(self.queue, item).reduced_profit)
    }

    /// Reduced-cost fixing: the items that a plan worth `wanted` may take, each with whether it must.
    /// Going against the sign of an item's reduced profit lowers the bound by that much.
    pub(crate) fn candidates(&self, wanted: u128) -> Vec<(usize, bool)> {
        let slack = self.profit + self.fleet_from[0] - self.multipliers.scale(wanted);
        let candidate = |item| {
            let profit = self.reduced_profit(item)?;
            let is_kept = self.queue.is_kept(item);
            (is_kept || -profit <= slack).then_some((item, is_kept || profit > slack))
        };
        (0..self.queue.len()).filter_map(candidate).collect()
    }

    /// The same bound, for each Pareto state.
    pub(crate) fn completion(&self) -> CompletionBound {
        let mut from_item = vec![0; self.queue.len() + 1];
        for item in (0..self.queue.len()).rev() {
            from_item[item] = from_item[item + 1] + self.profit_of(item);
        }
        CompletionBound {
            multipliers: self.multipliers,
            from_bin: self.fleet_from.clone(),
            from_item,
        }
    }

    /// A negative reduced profit counts only if the item must be kept.
    fn profit_of(&self, item: usize) -> i128 {
        self.reduced_profit(item)
            .filter(|&profit| profit > 0 || self.queue.is_kept(item))
            .unwrap_or(0)
    }
}

fn best_multipliers(
    queue: &Queue,
    largest_capacity: u64,
    mut space: f64,
    mut count: f64,
) -> (f64, f64) {
    let has_limit = count > 0.0;
    let mut free = Vec::new();
    for (item, &size) in queue.sizes.iter().enumerate() {
        let taken = queue.count(item) as f64;
        if queue.is_kept(item) {
            (space, count) = (space - size as f64, count - taken);
        } else if size <= largest_capacity {
            free.push((queue.value(item) as f64, size as f64, taken));
        }
    }

    let mut ratios = Vec::new();
    let mut try_per_count = |per_count: f64| {
        ratios.clear();
        let charged = free.iter().map(|&(value, size, taken)| (value - per_count * taken, size));
        let profitable = charged.clone().filter(|&(value, size)| value > 0.0 && size > 0.0);
        ratios.extend(profitable.map(|(value, size)| (value / size, size)));
        let per_size = critical_ratio(&mut ratios, space);
        let profit = charged.map(|(value, size)| (value - per_size * size).max(0.0));
        (per_size, profit.sum::<f64>() + per_size * space + per_count * count)
    };

    // The bound is convex in the multiplier for the count, and often lowest at an item's value.
    let most = free.iter().map(|&(value, _, taken)| value / taken).fold(0.0, f64::max);
    let (mut low, mut high) = (0.0, if has_limit { most } else { 0.0 });
    while high - low > most * 1e-7 {
        let (middle, step) = (low.midpoint(high), (high - low) / 64.0);
        if try_per_count(middle - step).1 <= try_per_count(middle + step).1 {
            high = middle + step;
        } else {
            low = middle - step;
        }
    }
    let tried = [low, low.round()].map(|per_count| (try_per_count(per_count), per_count));
    let ((per_size, _), per_count) = tried[usize::from(tried[1].0.1 <= tried[0].0.1)];
    (per_size, per_count)
}

/// The ratio of the first item that does not fit when the best ratios go first, or 0 if all fit.
fn critical_ratio(mut items: &mut [(f64, f64)], mut space: f64) -> f64 {
    while !items.is_empty() {
        let (better, &mut (ratio, size), worse) =
            items.select_nth_unstable_by(items.len() / 2, |a, b| b.0.total_cmp(&a.0));
        let needed: f64 = better.iter().map(|&(_, size)| size).sum();
        if needed > space && !better.is_empty() {
            items = better;
        } else if needed + size > space {
            return ratio;
        } else {
            (items, space) = (worse, space - needed - size);
        }
    }
    0.0
}
