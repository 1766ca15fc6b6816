//! The priced method: drop the limit on bins, and charge for each one used.
//!
//! The best count for a fleet is the concave envelope of all the best counts, rounded down; the
//! proof is in `docs/methods.md`. A sweep at one price finds a plan on that envelope, and a line
//! that no plan is above. The search keeps the nearest plan on each side of the fleet, and ends
//! when their chord meets the lowest line.

mod bracket;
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

use self::bracket::Bracket;
use self::corridor::Corridor;
use self::costs::Costs;
use self::cuts::{Cut, Cuts, Point, splice};
use self::guess::Model;
use self::price::{Ceiling, Price};
use self::sliding::SlidingBin;
use self::two_ended::{Sweep, Ties};
use crate::error::Result;
use crate::progress::Meter;
use crate::queue::Queue;
use crate::{Problem, one_bin};

const FIRST_CORRIDOR_ITEMS: u128 = 32;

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
    bracket: Bracket,
    rehearsed_price: Option<Price>,
    sliding_bin: Option<SlidingBin<'a>>,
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
        Self {
            queue,
            level,
            with_cuts: false,
            model: Model::new(queue),
            bracket: Bracket::new(queue),
            rehearsed_price: None,
            sliding_bin: None,
            direct: None,
            corridor_credit: 0.0,
        }
    }

    /// The most items that `fleet` bins carry. They must hold the must-keep items.
    pub(crate) fn best_count(&mut self, fleet: usize, meter: &mut Meter) -> Result<usize> {
        let fleet = fleet.min(self.bracket.high.point.bins);
        if self.bracket.ceilings.is_empty() && self.is_open(fleet) {
            self.add_pooled_ceiling(self.model.threshold(fleet as f64));
            self.rehearse(fleet, |search, share| {
                let fleet = (fleet as f64 * share).ceil() as usize;
                search.best_count(fleet, meter).map(|_| fleet)
            })?;
        }
        while self.is_open(fleet) {
            self.probe(fleet, self.bracket.chord(fleet) + 1, |point| point.bins <= fleet, meter)?;
        }
        Ok(self.reached(fleet))
    }

    /// The items of a plan that carries [`Search::best_count`].
    pub(crate) fn best_items(mut self, fleet: usize, meter: &mut Meter) -> Result<Vec<usize>> {
        assert!(self.with_cuts);
        let (queue, count) = (self.queue, self.best_count(fleet, meter)?);
        let Bracket { low, high, .. } = self.bracket;
        let fleet = fleet.min(high.point.bins);
        drop(self.sliding_bin);
        let cuts = match self.direct.map(|direct| direct.cuts) {
            Some(cuts) if cuts.point() == (Point { bins: fleet, count }) => cuts,
            _ => {
                let low = low.cuts.unwrap_or_else(|| Cuts::boarding(queue, queue.kept_items()));
                let high = high.cuts.unwrap_or_else(|| Cuts::boarding(queue, 0..queue.len()));
                splice(low, high, fleet, queue, meter)?
            }
        };
        Ok(one_bin::choose(queue, cuts.ranges()))
    }

    /// The fewest bins, and at least one, that carry `count` items, which the queue must have.
    pub(crate) fn fewest_bins(&mut self, count: usize, meter: &mut Meter) -> Result<usize> {
        let free_items = count.saturating_sub(self.bracket.low.point.count);
        self.add_pooled_ceiling(self.model.threshold_for_count(free_items));
        let mut fleet = self.bracket.least_fleet(count);
        self.rehearse(fleet, |search, share| {
            search.fewest_bins((count as f64 * share) as usize, meter)
        })?;
        while self.reached(fleet) < count {
            if self.bound(fleet) < count {
                fleet += 1;
            } else {
                self.probe(fleet, count, |point| point.count < count, meter)?;
                fleet = fleet.max(self.bracket.least_fleet(count));
            }
        }
        Ok(fleet)
    }

    fn direct_for(&self, fleet: usize) -> Option<&Direct> {
        self.direct.as_ref().filter(|direct| direct.cuts.bins() == fleet)
    }

    fn reached(&self, fleet: usize) -> usize {
        self.bracket
            .chord(fleet)
            .max(self.direct_for(fleet).map_or(0, |direct| direct.cuts.count()))
    }

    fn bound(&self, fleet: usize) -> usize {
        self.bracket
            .bound(fleet)
            .min(self.direct_for(fleet).map_or(usize::MAX, |direct| direct.bound))
    }

    fn is_open(&self, fleet: usize) -> bool {
        self.reached(fleet) < self.bound(fleet)
    }

    /// If an item is worth `threshold` and a bin costs its capacity, each item gains at most the
    /// difference to its size.
    fn add_pooled_ceiling(&mut self, threshold: u64) {
        let gains = self.queue.sizes.iter().map(|&size| i128::from(threshold.saturating_sub(size)));
        let price = Price { bin: self.queue.capacity().max(1), item: threshold };
        self.bracket.ceilings.push(Ceiling { price, score: gains.sum() });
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
            // A fine price fits only the excerpt's own accidents, so a simple one that is close wins.
            let close = search.bound(fleet) + excerpt.len() / 4000;
            let swept = search.bracket.ceilings.iter().skip(1);
            let good =
                swept.filter(|ceiling| ceiling.at(fleet) <= close).map(|ceiling| ceiling.price);
            self.rehearsed_price = good.min_by_key(|price| price.item);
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

        let guess = || self.bracket.next_price(queue, &self.model, fleet, wanted);
        let (price, costs) =
            (self.rehearsed_price.take().unwrap_or_else(guess), Costs::new(queue, fleet));
        let (cost, window) = costs.cheapest_sweep(price, self.level);
        if queue.is_plain() && self.try_corridor(fleet, &costs, cost, meter)? {
            return Ok(());
        }
        self.corridor_credit += cost;
        let Some(form) = window else {
            let bin = self.sliding_bin.get_or_insert_with(|| SlidingBin::new(queue));
            let cuts = monotone::sweep(queue, bin, price, meter)?;
            let point = cuts.point();
            self.bracket.learn(point, Some(cuts), price, is_low(point));
            return Ok(());
        };

        let sweep = Sweep::run(&queue.sizes, queue.capacity(), price, form, meter)?;
        let (point, cuts) = sweep.trace(Ties::Shortest, self.with_cuts, meter)?;
        self.bracket.learn(point, cuts, price, is_low(point));
        // Where many plans tie, the same sweep may give the other side too.
        let is_open = self.bracket.low.point.bins < fleet && self.is_open(fleet);
        if is_open && self.model.may_tie(fleet, point.bins) {
            let ties = if is_low(point) { Ties::ShortestOfAll } else { Ties::Longest };
            let (point, cuts) = sweep.trace(ties, self.with_cuts, meter)?;
            self.bracket.learn(point, cuts, price, is_low(point));
        }
        Ok(())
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
