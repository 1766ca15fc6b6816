//! A bound on the value of any plan, from charging for space and for seats.
//!
//! At any such rates, a plan is worth no more than the whole fleet's space and seats, plus the
//! surplus of every item that is worth more than its charge. That ignores the room that bins waste.

use super::charges::{Charges, HEADROOM, Outlook};
use crate::boarding::{Bins, Rider};
use crate::queue::Queue;

/// Rates for one fleet, with its bins pooled.
pub(super) struct Rates<'a> {
    queue: &'a Queue<'a>,
    charges: Charges,
    /// The charge for all the space and seats of each bin and those after it, then 0.
    fleet_from: Vec<i128>,
    largest: Rider,
    total_value: u128,
    /// The surplus of all the items.
    surplus: i128,
    /// Roughly the charge for the space of the largest bin, and for its seats.
    per_bin: [f64; 2],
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
        let charges = Charges::new(per_size, per_seat, largest);
        let mut fleet_from = vec![0; bins.count + 1];
        for (bin, size) in capacities.enumerate().rev() {
            fleet_from[bin] =
                fleet_from[bin + 1] + charges.of(Rider { size, seats: seats_per_bin });
        }
        let mut rates = Self {
            queue,
            charges,
            fleet_from,
            largest: Rider { size: largest_capacity, ..bins.largest() },
            total_value,
            surplus: 0,
            per_bin: [per_size * largest_capacity as f64, per_seat * seats_per_bin as f64],
        };
        rates.surplus = (0..queue.len()).map(|item| rates.surplus_of(item)).sum();
        rates
    }

    pub(super) fn fleet(&self) -> usize {
        self.fleet_from.len() - 1
    }

    /// What one of equal bins is charged: a first guess at its price.
    pub(super) fn price(&self) -> f64 {
        self.per_bin[0] + self.per_bin[1]
    }

    /// The share of that which is for its seats.
    pub(super) fn share_of_seats(&self) -> f64 {
        if self.per_bin[1] > 0.0 { self.per_bin[1] / self.price() } else { 0.0 }
    }

    /// No plan for the first `fleet` bins is worth more, if they hold the must-keep items.
    pub(super) fn bound(&self, fleet: usize) -> u128 {
        let bound = self.surplus + self.fleet_from[0] - self.fleet_from[fleet];
        self.charges.unscale(bound).min(self.total_value)
    }

    /// An item's worth less its charge, or `None` if it fits no bin.
    pub(super) fn margin(&self, item: usize) -> Option<i128> {
        self.queue
            .rider(item)
            .fits(self.largest)
            .then(|| self.charges.offer(self.queue, item).margin)
    }

    /// The items that a plan worth `wanted` may take, each with whether it must. Leaving a gainful
    /// item, or taking another, lowers the bound by the item's margin.
    pub(super) fn candidates(&self, wanted: u128) -> Vec<(usize, bool)> {
        let slack = self.surplus + self.fleet_from[0] - self.charges.scale(wanted);
        let candidate = |item| {
            let (margin, is_kept) = (self.margin(item)?, self.queue.is_kept(item));
            (is_kept || -margin <= slack).then_some((item, is_kept || margin > slack))
        };
        (0..self.queue.len()).filter_map(candidate).collect()
    }

    /// The same bound, for each state of the frontier.
    pub(super) fn outlook(&self) -> Outlook {
        let mut from_item = vec![0; self.queue.len() + 1];
        for item in (0..self.queue.len()).rev() {
            from_item[item] = from_item[item + 1] + self.surplus_of(item);
        }
        Outlook { charges: self.charges, from_bin: self.fleet_from.clone(), from_item }
    }

    /// The margin that the bound counts: a free item may be left instead.
    fn surplus_of(&self, item: usize) -> i128 {
        self.margin(item).filter(|&margin| margin > 0 || self.queue.is_kept(item)).unwrap_or(0)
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
