//! A bound on the value of any plan, from charging for space and for seats.
//!
//! At any such rates, a plan is worth no more than the whole fleet's space and seats, plus the
//! surplus of every item that is worth more than its charge. Floats choose good rates; the bound is
//! worked out in integers, and holds whatever they are.

use crate::boarding::{Bins, Place};
use crate::queue::Queue;

/// Scaled amounts stay below this, so that sums of a few fit an `i128`.
const HEADROOM: f64 = (1_u128 << 122) as f64;

/// Rates for one fleet. All amounts are values times 2^`shift`.
pub(super) struct Rates<'a> {
    queue: &'a Queue<'a>,
    shift: u32,
    per_size: i128,
    per_seat: i128,
    seats_per_bin: usize,
    /// The charge for all the space and seats of each bin and those after it, then 0.
    fleet_from: Vec<i128>,
    largest_capacity: u64,
    total_value: u128,
    /// The surplus of all the items.
    pub(super) surplus: i128,
}

impl<'a> Rates<'a> {
    /// Close to the rates that give the lowest bound for these bins. O(N + M).
    pub(super) fn new(queue: &'a Queue, bins: &Bins) -> Self {
        let capacities = (0..bins.count).map(|bin| bins.capacity(bin));
        let largest_capacity = capacities.clone().max().unwrap_or(0);
        let seats_per_bin = bins.max_items.unwrap_or(0);
        let space: f64 = capacities.clone().map(|capacity| capacity as f64).sum();
        let seats = seats_per_bin as f64 * bins.count as f64;
        let (per_size, per_seat) = lowest_rates(queue, largest_capacity, space, seats);
        let per_size = per_size.min(HEADROOM / 2.0 / space.max(1.0));
        let per_seat = per_seat.min(HEADROOM / 2.0 / seats.max(1.0));

        let total_value = queue.total_value();
        let largest = (per_size * space + per_seat * seats).max(total_value as f64);
        let shift = ((HEADROOM / largest.max(1.0)) as u128).max(1).ilog2();
        let scaled = |rate: f64| (rate * (1_u128 << shift) as f64) as i128;
        let (per_size, per_seat) = (scaled(per_size), scaled(per_seat));

        let mut fleet_from = vec![0; bins.count + 1];
        for (bin, capacity) in capacities.enumerate().rev() {
            let charge = per_size * i128::from(capacity) + per_seat * seats_per_bin as i128;
            fleet_from[bin] = fleet_from[bin + 1] + charge;
        }
        let mut rates = Self {
            queue,
            shift,
            per_size,
            per_seat,
            seats_per_bin,
            fleet_from,
            largest_capacity,
            total_value,
            surplus: 0,
        };
        rates.surplus = (0..queue.len()).map(|item| rates.surplus_of(item)).sum();
        rates
    }

    /// No plan for the first `fleet` bins is worth more, if they hold the must-keep items.
    pub(super) fn bound(&self, fleet: usize) -> u128 {
        let bound = self.unscale(self.surplus + self.fleet_from[0] - self.fleet_from[fleet]);
        bound.min(self.total_value)
    }

    pub(super) fn scale(&self, value: u128) -> i128 {
        (value << self.shift) as i128
    }

    pub(super) fn unscale(&self, amount: i128) -> u128 {
        amount.max(0) as u128 >> self.shift
    }

    /// An item's worth less its charge, or `None` if it fits no bin.
    pub(super) fn margin(&self, item: usize) -> Option<i128> {
        let size = Some(self.queue.sizes[item]).filter(|&size| size <= self.largest_capacity)?;
        let charge =
            self.per_size * i128::from(size) + self.per_seat * self.queue.seats(item) as i128;
        Some(self.scale(self.queue.value(item)) - charge)
    }

    /// The items that a plan worth `wanted` may take, each with whether it must. Leaving a gainful
    /// item, or taking another, lowers the bound by the item's margin.
    pub(super) fn candidates(&self, wanted: u128) -> Vec<(usize, bool)> {
        let slack = self.surplus + self.unused(Place::default()) - self.scale(wanted);
        let candidate = |item| {
            let (margin, is_kept) = (self.margin(item)?, self.queue.is_kept(item));
            (is_kept || -margin <= slack).then_some((item, is_kept || margin > slack))
        };
        (0..self.queue.len()).filter_map(candidate).collect()
    }

    /// The margin that the bound counts: a free item may be left instead.
    pub(super) fn surplus_of(&self, item: usize) -> i128 {
        self.margin(item).filter(|&margin| margin > 0 || self.queue.is_kept(item)).unwrap_or(0)
    }

    /// The charge for the space and seats that are still free.
    #[inline]
    pub(super) fn unused(&self, place: Place) -> i128 {
        let seats = place.aboard.min(self.seats_per_bin) as i128;
        self.fleet_from[place.bin] - self.per_size * i128::from(place.load) - self.per_seat * seats
    }
}

fn lowest_rates(
    queue: &Queue,
    largest_capacity: u64,
    mut space: f64,
    mut seats: f64,
) -> (f64, f64) {
    let has_seats = seats > 0.0;
    let mut free = Vec::new();
    for (item, &size) in queue.sizes.iter().enumerate() {
        let taken = queue.seats(item) as f64;
        if queue.is_kept(item) {
            (space, seats) = (space - size as f64, seats - taken);
        } else if size <= largest_capacity {
            free.push((queue.value(item) as f64, size as f64, taken));
        }
    }

    let mut ratios = Vec::new();
    let mut try_per_seat = |per_seat: f64| {
        ratios.clear();
        let seated = free.iter().map(|&(value, size, taken)| (value - per_seat * taken, size));
        let gainful = seated.clone().filter(|&(value, size)| value > 0.0 && size > 0.0);
        ratios.extend(gainful.map(|(value, size)| (value / size, size)));
        let per_size = critical_ratio(&mut ratios, space);
        let surplus = seated.map(|(value, size)| (value - per_size * size).max(0.0));
        (per_size, surplus.sum::<f64>() + per_size * space + per_seat * seats)
    };

    // The bound is convex in the rate for a seat, and often lowest at an item's value.
    let most = free.iter().map(|&(value, _, taken)| value / taken).fold(0.0, f64::max);
    let (mut low, mut high) = (0.0, if has_seats { most } else { 0.0 });
    while high - low > most * 1e-7 {
        let (middle, step) = (low.midpoint(high), (high - low) / 64.0);
        if try_per_seat(middle - step).1 <= try_per_seat(middle + step).1 {
            high = middle + step;
        } else {
            low = middle - step;
        }
    }
    let tried = [low, low.round()].map(|per_seat| (try_per_seat(per_seat), per_seat));
    let ((per_size, _), per_seat) = tried[usize::from(tried[1].0.1 <= tried[0].0.1)];
    (per_size, per_seat)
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
