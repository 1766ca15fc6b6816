//! The priced method: drop the limit on bins, and charge for each one used.
//!
//! The best count for a fleet is the concave envelope of all the best counts, rounded down; the
//! proof is in `docs/methods.md`. A sweep at one price finds a plan on that envelope, and a line
//! that no plan is above. The search keeps the nearest plan on each side of the fleet, and ends
//! when their chord meets the lowest line.

mod corridor;
mod costs;
mod cuts;
mod guess;
mod monotone;
mod price;
mod rank_set;
mod sliding;
mod sparse;
mod tally;
#[cfg(test)]
mod tests;
mod two_ended;
mod window;

use fearless_simd::Level;

use self::corridor::Corridor;
use self::costs::Costs;
use self::cuts::{Cut, Cuts, Point, chord, splice};
use self::guess::{Estimate, Model, Trial};
use self::price::{Ceiling, Price};
use self::sliding::SlidingBin;
use self::two_ended::{Sweep, Ties};
use crate::error::Result;
use crate::progress::Meter;
use crate::queue::Queue;
use crate::{Problem, one_bin};

const FIRST_CORRIDOR_ITEMS: u128 = 32;
/// Sweeps in a row that may find no nearer plan, before a price is used that must make progress.
const MOST_STALLS: u32 = 3;

/// The nearest plan on one side of the fleet.
struct Side {
    point: Point,
    /// The price at which the plan is the best, once a sweep has found one.
    price: Option<Price>,
    cuts: Option<Cuts>,
}

impl Side {
    fn trial(&self) -> Trial {
        let Point { bins, count } = self.point;
        Trial { price: self.price.map_or(0.0, Price::as_float), bins, count }
    }
}

/// What is known about one fleet without the help of a price.
struct Direct {
    cuts: Cuts,
    bound: usize,
    next_corridor: Option<Corridor>,
}

/// A search over one queue that is not empty.
pub(crate) struct Search<'a> {
    queue: &'a Queue<'a>,
    level: Level,
    /// Whether sweeps keep their cuts, which only a plan needs.
    with_cuts: bool,
    model: Model,
    sliding_bin: Option<SlidingBin<'a>>,
    /// At first, the must-keep items alone.
    low: Side,
    /// At first, every item.
    high: Side,
    ceilings: Vec<Ceiling>,
    rehearsed_price: Option<Price>,
    /// The sweeps in a row whose plan fell on the low side, or less those on the high side.
    streak: i32,
    /// The sweeps in a row that found no nearer plan.
    stalls: u32,
    direct: Option<Direct>,
    /// The estimated cost of the sweeps so far, less that of the corridors.
    corridor_credit: f64,
}

impl<'a> Search<'a> {
    pub(crate) fn for_plan(queue: &'a Queue, level: Level) -> Self {
        Self { with_cuts: true, ..Self::for_count(queue, level) }
    }

    /// A search that is a little faster, but cannot give [`Search::best_items`].
    pub(crate) fn for_count(queue: &'a Queue, level: Level) -> Self {
        let side = |bins: usize, count| Side {
            point: Point { bins: bins.max(1), count },
            price: None,
            cuts: None,
        };
        Self {
            queue,
            level,
            with_cuts: false,
            model: Model::new(queue),
            sliding_bin: None,
            low: side(queue.least_bins, queue.kept_items().count()),
            high: side(queue.bins.equal_bins_for(&queue.sizes), queue.len()),
            ceilings: Vec::new(),
            rehearsed_price: None,
            streak: 0,
            stalls: 0,
            direct: None,
            corridor_credit: 0.0,
        }
    }

    /// The most items that `fleet` bins carry. They must hold the must-keep items.
    pub(crate) fn best_count(&mut self, fleet: usize, meter: &mut Meter) -> Result<usize> {
        let fleet = fleet.min(self.high.point.bins);
        if self.ceilings.is_empty() && self.reached(fleet) < self.bound(fleet) {
            self.add_pooled_ceiling(self.model.threshold(fleet as f64));
            self.rehearse(fleet, |search, share| {
                let fleet = (fleet as f64 * share).ceil() as usize;
                search.best_count(fleet, meter).map(|_| fleet)
            })?;
        }
        while self.reached(fleet) < self.bound(fleet) {
            let wanted = chord(self.low.point, self.high.point, fleet) + 1;
            self.probe(fleet, wanted, |point| point.bins <= fleet, meter)?;
        }
        Ok(self.reached(fleet))
    }

    /// The items of a plan that carries [`Search::best_count`].
    pub(crate) fn best_items(mut self, fleet: usize, meter: &mut Meter) -> Result<Vec<usize>> {
        assert!(self.with_cuts);
        let (queue, count) = (self.queue, self.best_count(fleet, meter)?);
        let fleet = fleet.min(self.high.point.bins);
        self.sliding_bin = None;
        let cuts = match self.direct.map(|direct| direct.cuts) {
            Some(cuts) if cuts.point() == (Point { bins: fleet, count }) => cuts,
            _ => {
                let low =
                    self.low.cuts.unwrap_or_else(|| Cuts::boarding(queue, queue.kept_items()));
                let high = self.high.cuts.unwrap_or_else(|| Cuts::boarding(queue, 0..queue.len()));
                splice(low, high, fleet, queue, meter)?
            }
        };
        Ok(one_bin::choose(queue, cuts.ranges()))
    }

    /// The fewest bins, and at least one, that carry `count` items, which the queue must have.
    pub(crate) fn fewest_bins(&mut self, count: usize, meter: &mut Meter) -> Result<usize> {
        let free_items = count.saturating_sub(self.low.point.count);
        self.add_pooled_ceiling(self.model.threshold_for_count(free_items));
        let mut fleet = self.ceilings[0].least_fleet(count).max(self.low.point.bins);
        self.rehearse(fleet, |search, share| {
            search.fewest_bins((count as f64 * share) as usize, meter)
        })?;
        loop {
            fleet = self
                .ceilings
                .iter()
                .map(|ceiling| ceiling.least_fleet(count))
                .fold(fleet, usize::max);
            if self.reached(fleet) >= count {
                return Ok(fleet);
            } else if self.bound(fleet) < count {
                fleet += 1;
            } else {
                self.probe(fleet, count, |point| point.count < count, meter)?;
            }
        }
    }

    fn direct_for(&self, fleet: usize) -> Option<&Direct> {
        self.direct.as_ref().filter(|direct| direct.cuts.bins() == fleet)
    }

    fn reached(&self, fleet: usize) -> usize {
        let direct = self.direct_for(fleet).map_or(0, |direct| direct.cuts.count());
        chord(self.low.point, self.high.point, fleet).max(direct)
    }

    fn bound(&self, fleet: usize) -> usize {
        let direct = self.direct_for(fleet).map_or(self.queue.len(), |direct| direct.bound);
        self.ceilings.iter().map(|ceiling| ceiling.at(fleet)).fold(direct, usize::min)
    }

    /// If an item is worth `threshold` and a bin costs its capacity, each item gains at most the
    /// difference to its size.
    fn add_pooled_ceiling(&mut self, threshold: u64) {
        let gains = self.queue.sizes.iter().map(|&size| i128::from(threshold.saturating_sub(size)));
        let price = Price { bin: self.queue.capacity().max(1), item: threshold };
        self.ceilings.push(Ceiling { price, score: gains.sum() });
    }

    /// Puts the question, scaled down, to an excerpt of the queue. The price that settles it there
    /// usually settles it here. `ask` returns the fleet that it was about.
    fn rehearse(
        &mut self,
        fleet: usize,
        ask: impl FnOnce(&mut Search, f64) -> Result<usize>,
    ) -> Result<()> {
        let queue = self.queue;
        let is_useful = queue.is_plain() && self.model.is_rough_at(fleet);
        let sizes = is_useful.then(|| guess::excerpt(&queue.sizes)).flatten();
        if let Some(Ok(problem)) = sizes.map(|sizes| Problem::new(sizes, queue.capacity(), 1)) {
            let excerpt = Queue::new(&problem)?;
            let mut search = Search::for_count(&excerpt, self.level);
            let fleet = ask(&mut search, excerpt.len() as f64 / queue.len() as f64)?;
            // A fine price fits only the excerpt's own accidents.
            let close = search.bound(fleet) + excerpt.len() / 4000;
            let swept = search.ceilings.iter().skip(1).filter(|ceiling| ceiling.at(fleet) <= close);
            self.rehearsed_price =
                swept.map(|ceiling| ceiling.price).min_by_key(|price| price.item);
        }
        Ok(())
    }

    /// Learns more about whether `fleet` bins can carry `wanted` items, by the cheapest means.
    fn probe(
        &mut self,
        fleet: usize,
        wanted: usize,
        is_low: impl Fn(Point) -> bool,
        meter: &mut Meter,
    ) -> Result<()> {
        let queue = self.queue;
        if fleet == 1 {
            let count = one_bin::choose(queue, std::iter::once(0..queue.len())).len();
            let cuts = Cuts::new(vec![Cut::new(queue.len(), count)]);
            self.direct = Some(Direct { cuts, bound: count, next_corridor: None });
            return Ok(());
        }

        let price = self.rehearsed_price.take().unwrap_or_else(|| self.next_price(fleet, wanted));
        let costs = Costs::new(queue, fleet);
        let (cost, by_window) = costs.cheapest_sweep(price, self.level);
        if queue.is_plain() && self.try_corridor(fleet, &costs, cost, meter)? {
            return Ok(());
        }

        self.corridor_credit += cost;
        let bracket = (self.low.point, self.high.point);
        if let Some(form) = by_window {
            let sweep = Sweep::run(&queue.sizes, queue.capacity(), price, form, meter)?;
            // Where many plans tie, one sweep may give both sides.
            let (point, cuts) = sweep.trace(Ties::Shortest, self.with_cuts, meter)?;
            let trial = self.learn(point, cuts, price, is_low(point));
            let is_open = self.low.point.bins < fleet && self.reached(fleet) < self.bound(fleet);
            if is_open && self.model.may_tie(fleet, trial) {
                let ties = if is_low(point) { Ties::ShortestOfAll } else { Ties::Longest };
                let (other, cuts) = sweep.trace(ties, self.with_cuts, meter)?;
                self.learn(other, cuts, price, is_low(other));
            }
        } else {
            let bin = self.sliding_bin.get_or_insert_with(|| SlidingBin::new(queue));
            let cuts = monotone::sweep(queue, bin, price, meter)?;
            let point = cuts.point();
            self.learn(point, Some(cuts), price, is_low(point));
        }
        self.streak = if self.low.price == Some(price) {
            self.streak.max(0) + 1
        } else {
            self.streak.min(0) - 1
        };
        self.stalls =
            if bracket == (self.low.point, self.high.point) { self.stalls + 1 } else { 0 };
        Ok(())
    }

    /// Takes in a plan that is the best at `price`.
    fn learn(&mut self, point: Point, cuts: Option<Cuts>, price: Price, is_low: bool) -> Trial {
        self.ceilings.push(Ceiling::through(point, price));
        let side = if is_low { &mut self.low } else { &mut self.high };
        *side = Side { point, price: Some(price), cuts };
        side.trial()
    }

    fn next_price(&self, fleet: usize, wanted: usize) -> Price {
        let (low, high) = (self.low.trial(), self.high.trial());
        let estimate = match (self.low.price, self.high.price) {
            (None, None) => self.model.first_estimate(fleet),
            (None, Some(_)) => {
                self.model.estimate_from(fleet, high, self.streak.unsigned_abs() - 1)
            }
            (Some(_), None) if low.price > 1.0 => {
                self.model.estimate_from(fleet, low, self.streak.unsigned_abs() - 1)
            }
            _ => Estimate::between(fleet, low, high, self.streak, self.stalls > 0),
        };
        let lane_bytes = self.queue.is_plain().then(|| window::lane_bytes(self.queue.capacity()));
        if self.stalls < MOST_STALLS {
            let (free, prohibitive) = (Price::new(0, 1), Price::new(self.queue.len() + 1, 1));
            return estimate.simplest_between(
                lane_bytes,
                self.high.price.unwrap_or(free),
                self.low.price.unwrap_or(prohibitive),
            );
        }
        // Between these prices, `wanted` items in `fleet` bins would beat both plans. So the sweep
        // must either rule that out or find a nearer plan.
        let above = Price::new(high.count.saturating_sub(wanted), (high.bins - fleet).max(1));
        estimate.simplest_between(
            lane_bytes,
            above,
            Price::new(wanted - low.count, fleet - low.bins),
        )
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
        let cuts = corridor.best(bin, meter)?;
        let bound = cuts.count().max(corridor.bound_outside);
        let next_corridor =
            (bound > cuts.count()).then(|| corridor.widened(queue, bin, cuts.count()));
        self.direct = Some(Direct { cuts, bound, next_corridor });
        Ok(true)
    }
}
