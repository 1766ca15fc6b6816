//! The priced method: drop the limit on bins, and charge for each one used.
//!
//! The best count for a fleet is the concave envelope of all the best counts, rounded down; the
//! proof is in `docs/methods.md`. A sweep at one price finds a plan on that envelope, and a line
//! that no plan is above. The search keeps the nearest plan on each side of the fleet, and ends
//! when their chord meets the lowest line.

mod corridor;
mod cuts;
mod guess;
mod monotone;
mod price;
mod rank_set;
mod sliding;
#[cfg(test)]
mod tests;
mod window;

use fearless_simd::Level;

use self::corridor::Corridor;
use self::cuts::{Cut, Cuts, chord, splice};
use self::guess::{Model, Trial};
use self::price::Price;
use self::sliding::SlidingBin;
use crate::error::Result;
use crate::one_bin;
use crate::progress::Meter;
use crate::queue::Queue;

const FIRST_CORRIDOR_ITEMS: u128 = 32;

/// No plan scores more than `score` at `price`.
struct Ceiling {
    price: Price,
    score: i128,
}

impl Ceiling {
    fn at(&self, fleet: usize) -> i128 {
        (self.score + i128::from(self.price.bin) * fleet as i128).div_euclid(self.price.item.into())
    }

    fn least_fleet(&self, count: usize) -> i128 {
        let short = i128::from(self.price.item) * count as i128 - self.score;
        -(-short).div_euclid(self.price.bin.into())
    }
}

/// A plan, and the price at which it is the best, if it came from a sweep.
struct Side {
    cuts: Cuts,
    price: Option<Price>,
}

/// What is known about one fleet without the help of a price.
struct Direct {
    cuts: Cuts,
    bound: usize,
    next_corridor: Option<Corridor>,
}

/// A search over one queue, which must not fit the fewest bins that its must-keep items need.
pub(crate) struct Search<'a> {
    queue: &'a Queue<'a>,
    level: Level,
    model: Model,
    sliding_bin: Option<SlidingBin<'a>>,
    low: Side,
    /// Until a sweep finds a nearer one, this is the plan that carries every item.
    high: Side,
    ceilings: Vec<Ceiling>,
    direct: Option<Direct>,
    /// The estimated cost of the sweeps so far, less that of the corridors.
    corridor_credit: f64,
}

impl<'a> Search<'a> {
    pub(crate) fn new(queue: &'a Queue, level: Level) -> Self {
        Self {
            queue,
            level,
            model: Model::new(queue),
            sliding_bin: None,
            low: Side { cuts: Cuts::boarding(queue, queue.kept_items()), price: None },
            high: Side { cuts: Cuts::boarding(queue, 0..queue.len()), price: None },
            ceilings: Vec::new(),
            direct: None,
            corridor_credit: 0.0,
        }
    }

    /// The most items that `fleet` bins carry. They must hold the must-keep items.
    pub(crate) fn best_count(&mut self, fleet: usize, meter: &mut Meter) -> Result<usize> {
        let fleet = fleet.min(self.high.cuts.bins());
        self.add_pooled_ceiling(self.model.threshold(fleet));
        while self.reached(fleet) < self.bound(fleet) {
            let wanted = chord(&self.low.cuts, &self.high.cuts, fleet) + 1;
            self.probe(fleet, wanted, |cuts| cuts.bins() <= fleet, meter)?;
        }
        Ok(self.reached(fleet))
    }

    /// The items of a plan that carries [`Search::best_count`].
    pub(crate) fn best_items(mut self, fleet: usize, meter: &mut Meter) -> Result<Vec<usize>> {
        let count = self.best_count(fleet, meter)?;
        let fleet = fleet.min(self.high.cuts.bins());
        self.sliding_bin = None;
        let cuts = match self.direct.map(|direct| direct.cuts) {
            Some(cuts) if cuts.bins() == fleet && cuts.count() == count => cuts,
            _ => splice(self.low.cuts, self.high.cuts, fleet, self.queue, meter)?,
        };
        Ok(one_bin::choose(self.queue, cuts.ranges()))
    }

    /// The fewest bins, and at least one, that carry `count` items, which the queue must have.
    pub(crate) fn fewest_bins(&mut self, count: usize, meter: &mut Meter) -> Result<usize> {
        let free_items = count.saturating_sub(self.low.cuts.count());
        self.add_pooled_ceiling(self.model.threshold_for_count(free_items));
        let mut fleet = self.low.cuts.bins();
        loop {
            let ruled_in = self.ceilings.iter().map(|ceiling| ceiling.least_fleet(count));
            fleet = ruled_in.fold(fleet as i128, i128::max) as usize;
            if self.reached(fleet) >= count {
                return Ok(fleet);
            } else if self.bound(fleet) < count {
                fleet += 1;
            } else {
                self.probe(fleet, count, |cuts| cuts.count() < count, meter)?;
            }
        }
    }

    fn direct_for(&self, fleet: usize) -> Option<&Direct> {
        self.direct.as_ref().filter(|direct| direct.cuts.bins() == fleet)
    }

    fn reached(&self, fleet: usize) -> usize {
        let direct = self.direct_for(fleet).map_or(0, |direct| direct.cuts.count());
        chord(&self.low.cuts, &self.high.cuts, fleet).max(direct)
    }

    fn bound(&self, fleet: usize) -> usize {
        let direct = self.direct_for(fleet).map_or(self.queue.len(), |direct| direct.bound);
        self.ceilings.iter().map(|ceiling| ceiling.at(fleet)).fold(direct as i128, i128::min)
            as usize
    }

    /// If an item is worth `threshold` and a bin costs its capacity, each item gains at most the
    /// difference to its size.
    fn add_pooled_ceiling(&mut self, threshold: u64) {
        let gains = self.queue.sizes.iter().map(|&size| i128::from(threshold.saturating_sub(size)));
        let price = Price { bin: self.queue.capacity().max(1), item: threshold };
        self.ceilings.push(Ceiling { price, score: gains.sum() });
    }

    /// Learns more about whether `fleet` bins can carry `wanted` items, by the cheapest means.
    fn probe(
        &mut self,
        fleet: usize,
        wanted: usize,
        is_low: impl Fn(&Cuts) -> bool,
        meter: &mut Meter,
    ) -> Result<()> {
        let queue = self.queue;
        if fleet == 1 {
            let count = one_bin::choose(queue, std::iter::once(0..queue.len())).len();
            let cuts = Cuts::new(vec![Cut::new(queue.len(), count)]);
            self.direct = Some(Direct { cuts, bound: count, next_corridor: None });
            return Ok(());
        }

        let price = self.next_price(fleet, wanted);
        let costs = Costs { items: queue.len() as f64, fleet: fleet as f64 };
        let by_window = queue.is_plain().then(|| costs.window(price, queue.capacity()));
        let by_window = by_window.filter(|&cost| cost <= costs.monotone(price));
        let cost = by_window.unwrap_or(costs.monotone(price));
        if queue.is_plain() && self.try_corridor(fleet, &costs, cost, meter)? {
            return Ok(());
        }

        self.corridor_credit += cost;
        let started = std::time::Instant::now();
        let cuts = if by_window.is_some() {
            window::sweep(&queue.sizes, queue.capacity(), price, self.level, meter)?
        } else {
            let bin = self.sliding_bin.get_or_insert_with(|| SlidingBin::new(queue));
            monotone::sweep(queue, bin, price, meter)?
        };
        if std::env::var_os("QP_TRACE").is_some() {
            eprintln!(
                "  {} {}/{} = {:.4} -> bins {} (M {fleet}) count {} est {:.1}ms took {:?}",
                if by_window.is_some() { "window" } else { "monotone" },
                price.bin,
                price.item,
                price.as_float(),
                cuts.bins(),
                cuts.count(),
                cost / 1e6,
                started.elapsed()
            );
        }
        let score = i128::from(price.item) * cuts.count() as i128
            - i128::from(price.bin) * cuts.bins() as i128;
        self.ceilings.push(Ceiling { price, score });
        let side = if is_low(&cuts) { &mut self.low } else { &mut self.high };
        *side = Side { cuts, price: Some(price) };
        Ok(())
    }

    /// A price at which `wanted` items in `fleet` bins would beat both plans. Its sweep must then
    /// either rule that out or find a nearer plan.
    fn next_price(&self, fleet: usize, wanted: usize) -> Price {
        let (low, high) = (&self.low.cuts, &self.high.cuts);
        let above = Price::new(high.count().saturating_sub(wanted), (high.bins() - fleet).max(1));
        let below = Price::new(wanted - low.count(), fleet - low.bins());
        let trial = |side: &Side| {
            side.price.map(|price| Trial { price: price.as_float(), bins: side.cuts.bins() })
        };
        let (estimate, doubt) = self.model.estimate(fleet, trial(&self.low), trial(&self.high));
        guess::simplest_near(estimate, doubt, above, below)
    }

    /// Runs the next corridor, unless corridors would then have cost more than sweeps. So the
    /// search takes at most about twice as long as the better of the two would alone.
    fn try_corridor(
        &mut self,
        fleet: usize,
        costs: &Costs,
        sweep: f64,
        meter: &mut Meter,
    ) -> Result<bool> {
        let queue = self.queue;
        let credit = self.corridor_credit + sweep;
        let corridor = match self.direct.as_mut().filter(|direct| direct.cuts.bins() == fleet) {
            Some(direct) => {
                direct.next_corridor.take_if(|next| costs.corridor(next.area() as f64) < credit)
            }
            None if costs.likely_corridors() < credit => {
                let bin = self.sliding_bin.get_or_insert_with(|| SlidingBin::new(queue));
                Some(Corridor::new(queue, bin, fleet, FIRST_CORRIDOR_ITEMS))
            }
            None => None,
        };
        let (Some(corridor), Some(bin)) = (corridor, &mut self.sliding_bin) else {
            return Ok(false);
        };

        self.corridor_credit -= costs.corridor(corridor.area() as f64);
        let started = std::time::Instant::now();
        let cuts = corridor.best(bin, meter)?;
        let bound = cuts.count().max(corridor.bound_outside);
        if std::env::var_os("QP_TRACE").is_some() {
            eprintln!(
                "  corridor area {} -> count {} bound {bound} est {:.1}ms took {:?}",
                corridor.area(),
                cuts.count(),
                costs.corridor(corridor.area() as f64) / 1e6,
                started.elapsed()
            );
        }
        let next_corridor =
            (bound > cuts.count()).then(|| corridor.widened(queue, bin, cuts.count()));
        self.direct = Some(Direct { cuts, bound, next_corridor });
        Ok(true)
    }
}

/// Rough costs in nanoseconds. They ignore the CPU, so that every CPU finds the same plan.
struct Costs {
    items: f64,
    fleet: f64,
}

impl Costs {
    fn window(&self, price: Price, capacity: u64) -> f64 {
        let bytes = (price.bin + price.item) as f64 * f64::from(window::lane_bytes(capacity));
        self.items * (6.0 + bytes / 250.0)
    }

    fn monotone(&self, price: Price) -> f64 {
        let remainders = (price.item as f64).min(self.fleet).min(self.items / self.fleet);
        self.items * (200.0 + 200.0 * remainders)
    }

    fn corridor(&self, area: f64) -> f64 {
        10.0 * self.items + 100.0 * area
    }

    /// Sorting, and then corridors as wide as a shuffled queue needs.
    fn likely_corridors(&self) -> f64 {
        40.0 * self.items + self.corridor(3.0 * self.fleet * (self.items * self.fleet).sqrt())
    }
}
