//! The search for the price. It keeps the nearest plan on each side of the fleet, and ends when
//! their chord, rounded down, meets the lowest dual bound.

use log::debug;

use super::bracket::Bracket;
use super::corridor::{self, Banded};
use super::cuts::{Cuts, splice};
use super::guess::Guesser;
use super::is_exact_for;
use super::pool::{self, Sample};
use super::price::Price;
use super::sweeps::Sweeper;
use crate::engines::shared::one_bin;
use crate::engines::shared::splice::best_splice;
use crate::model::Queue;
use crate::support::{Meter, Resources, Result};

/// Below this price a bin holds few items. Pooling, which ignores the room that each bin wastes,
/// is then far off, and plans with very different numbers of bins tie.
const SMALL_BINS: f64 = 16.0;
/// A warm start samples this many runs of neighbours, which make up 1 / `SAMPLED_SHARE` of the queue.
const SAMPLED_RUNS: usize = 32;
const SAMPLED_SHARE: usize = 40;
/// Shorter runs would show little of what a bin can take.
const SHORTEST_RUN: usize = if cfg!(test) { 1 } else { 64 };
/// Chance moves a sample's count by more than 1 / `CHANCE` of its items.
const CHANCE: usize = 4000;

/// A search over one queue that is not empty. The fleets that it is asked about must not shrink.
pub(super) struct PriceSearch<'a> {
    queue: &'a Queue<'a>,
    resources: Resources,
    sample: Sample,
    sweeper: Sweeper<'a>,
    guesser: Guesser,
    bracket: Bracket,
    /// The price to sweep at before the guesser is asked.
    first_price: Option<Price>,
    /// The corridor's answer for the bracket's fleet, once it was tried.
    banded: Option<Banded>,
}

impl<'a> PriceSearch<'a> {
    /// Without cuts it is a little faster, but cannot give [`Self::best_items`].
    pub(super) fn new(queue: &'a Queue, resources: Resources, with_cuts: bool) -> Self {
        let sample = Sample::new(queue);
        let sweeper = Sweeper::new(queue, &sample, resources, with_cuts);
        let (guesser, bracket) = (Guesser::default(), Bracket::new(queue));
        Self {
            queue,
            resources,
            sample,
            sweeper,
            guesser,
            bracket,
            first_price: None,
            banded: None,
        }
    }

    /// The most items that `fleet` bins carry, which must hold the must-keep items. With both rules,
    /// it is only a bound.
    pub(super) fn best_count(&mut self, fleet: usize, meter: &mut Meter) -> Result<usize> {
        self.turn_to(fleet);
        if self.bracket.bounds.is_empty() && self.reached() < self.bound() {
            self.begin(self.sample.threshold(fleet), |search, share| {
                search.best_count((fleet as f64 * share).ceil() as usize, meter)
            })?;
        }
        while self.reached() < self.bound() && !self.sweeper.has_given_up() {
            // A corridor's plan that beats the sweeps' is usually the best, so rule out one item more.
            let corridor_leads = self.reached() > self.bracket.reached();
            self.probe(if corridor_leads { self.reached() + 1 } else { self.bound() }, meter)?;
        }
        Ok(self.bound())
    }

    /// The items of a plan that carries [`PriceSearch::best_count`]. With both rules, it may fall short.
    pub(super) fn best_items(mut self, fleet: usize, meter: &mut Meter) -> Result<Vec<usize>> {
        let (queue, count) = (self.queue, self.best_count(fleet, meter)?);
        drop(self.sweeper);
        let Bracket { low, high, fleet, .. } = self.bracket;
        let cuts = match self.banded.and_then(|banded| banded.cuts) {
            Some(cuts) if cuts.count() == count => cuts,
            _ => {
                let low = low.cuts.unwrap_or_else(|| Cuts::boarding(queue, queue.kept_items()));
                let high = high.cuts.unwrap_or_else(|| Cuts::boarding(queue, 0..queue.len()));
                if !is_exact_for(queue) {
                    let plans = [low, high].map(|cuts| cuts.selection(queue));
                    return Ok(best_splice(queue, plans.each_ref(), fleet, 0).unwrap_or_default());
                }
                splice(low, high, fleet, queue, meter)?
            }
        };
        let mut items = Vec::with_capacity(count);
        one_bin::choose_into(&mut items, queue, cuts.ranges());
        Ok(items)
    }

    /// The fewest bins, and at least one, that carry `count` items, which the queue must have. With
    /// both rules, it is only a bound.
    pub(super) fn fewest_bins(&mut self, count: usize, meter: &mut Meter) -> Result<usize> {
        let free_items = count.saturating_sub(self.bracket.low.point.count);
        self.begin(self.sample.threshold_for_count(free_items), |search, share| {
            search.fewest_bins((count as f64 * share) as usize, meter)
        })?;
        loop {
            self.turn_to(self.bracket.least_fleet(count));
            if self.reached() >= count || self.sweeper.has_given_up() {
                return Ok(self.bracket.fleet);
            } else if self.bound() < count {
                self.turn_to(self.bracket.fleet + 1);
            } else {
                self.probe(count, meter)?;
            }
        }
    }

    /// That of the lowest bound, to the nearest whole item.
    pub(super) fn best_price(&self) -> Option<Price> {
        let lowest = self.bracket.bounds.iter().rev().min_by_key(|it| it.at(self.bracket.fleet))?;
        Some(Price::new(Price::of(lowest).as_float().round().max(1.0) as usize, 1))
    }

    pub(super) fn start_at(&mut self, price: Option<Price>) {
        self.first_price = price;
    }

    /// Gives up on sweeps sooner.
    pub(super) fn hurry(&mut self) {
        self.sweeper.hurry();
    }

    /// Whether it has not yet passed this fleet.
    pub(super) fn can_answer(&self, fleet: usize) -> bool {
        self.bracket.fleet <= fleet
    }

    fn turn_to(&mut self, fleet: usize) {
        let before = self.bracket.fleet;
        self.bracket.grow_to(fleet);
        if self.bracket.fleet > before {
            self.banded = None;
        }
    }

    fn reached(&self) -> usize {
        self.bracket.reached().max(self.banded.as_ref().map_or(0, Banded::count))
    }

    fn bound(&self) -> usize {
        self.bracket.bound().min(self.banded.as_ref().map_or(usize::MAX, |banded| banded.bound))
    }

    /// Takes the first bound and price from the pool, whose last item has the size `threshold`.
    ///
    /// For small bins there is a warm start: `ask` puts the question to a sample of the queue. The
    /// price that settles it there usually settles it here.
    fn begin(
        &mut self,
        threshold: u64,
        ask: impl FnOnce(&mut PriceSearch, f64) -> Result<usize>,
    ) -> Result<()> {
        let (queue, pooled) = (self.queue, pool::bound(self.queue, threshold));
        let price = Price::of(&pooled).as_float();
        let whole = Price::new(price.round().clamp(1.0, queue.len() as f64) as usize, 1);
        self.first_price.get_or_insert(whole);
        self.bracket.bounds.push(pooled);
        let by_limit = queue.bins.max_items.map(|limit| Price::new(limit, 1).bound(0));
        self.bracket.bounds.extend(by_limit);

        let stretch = queue.len() / SAMPLED_RUNS;
        let run = stretch / SAMPLED_SHARE;
        if price >= SMALL_BINS || run < SHORTEST_RUN || queue.bins.max_items.is_some() {
            return Ok(());
        }
        let middles = (0..SAMPLED_RUNS).map(|part| part * stretch + stretch / 2);
        let sample = queue.only(middles.flat_map(|middle| middle..middle + run));
        let mut search = PriceSearch::new(&sample, self.resources, false);
        ask(&mut search, sample.len() as f64 / queue.len() as f64)?;
        // A fine price fits only the sample's own accidents, so a simple one that is close wins.
        let close = search.bound() + sample.len() / CHANCE;
        let swept = search.bracket.bounds.iter().skip(1);
        let good = swept.filter(|bound| bound.at(search.bracket.fleet) <= close as u128);
        let simplest = good.map(Price::of).min_by_key(|price| price.item);
        self.first_price = simplest.or(self.first_price);
        Ok(())
    }

    /// Learns more about whether the fleet carries `wanted` items, which is still open.
    fn probe(&mut self, wanted: usize, meter: &mut Meter) -> Result<()> {
        let (fleet, gap) = (self.bracket.fleet, self.bound() - self.reached());
        let chosen = self.first_price.take().or_else(|| self.bracket.price_to_repeat(gap));
        let cost = |price| self.sweeper.cost(price);
        let price = chosen.unwrap_or_else(|| self.guesser.next_price(&self.bracket, wanted, cost));
        let cost = cost(price);
        if self.banded.is_none() && corridor::is_promising(self.queue, fleet, cost) {
            self.banded = Some(corridor::search(self.queue, fleet, cost, meter)?);
            self.first_price = Some(price);
            debug!("corridor: value {}, bound {}", self.reached(), self.bound());
            return Ok(());
        }

        let Some(swept) = self.sweeper.sweep(price, meter)? else { return Ok(()) };
        let (is_low, before) = (swept.point.bins <= fleet, self.bracket.points());
        let point = swept.point;
        self.bracket.learn(swept);
        debug!("price {price}: {point:?}, value {}, bound {}", self.reached(), self.bound());
        // The same sweep may hold a plan on the other side too.
        let may_tie = price.as_float() < SMALL_BINS && self.reached() < self.bound();
        if may_tie && let Some(tie) = self.sweeper.tie(is_low, meter)? {
            self.bracket.learn(tie);
        }
        if chosen.is_none() {
            self.guesser.note(is_low, (self.bracket.points() == before).then_some(cost));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use crate::engines::count::sweeps::tests::random_sizes;
    use crate::{Problem, Solver};

    /// Only inside the crate are these queues long enough for a warm start and for two threads.
    #[test]
    fn long_queues_agree_with_the_table() {
        let mut rng = Rng::with_seed(4);
        for case in 0..200 {
            let capacity = rng.choice([20, 300, 1 << 20, 1 << 40]).unwrap();
            let items = rng.usize(300..3000);
            let fleet = 1 + items / rng.choice([2, 3, 5, 30, 300]).unwrap();
            let keep: Vec<bool> =
                (0..items).map(|_| case % 2 * rng.usize(..2 * items) > 2 * items - fleet).collect();
            let builder =
                Problem::builder(random_sizes(&mut rng, items, capacity)).capacity(capacity);
            let problem = builder.bins(fleet as u64).keep(keep).build().unwrap();
            let Ok(curve) = Solver::new().curve(&problem) else { continue };
            let best = |bins| curve.at(bins).map_or(0, |answer| answer.value);
            assert_eq!(problem.solve().unwrap().value(), best(fleet), "{problem:?}");

            let target = rng.u128(1..=best(fleet));
            let bins = Solver::new().at_least(&problem, target).unwrap().bins().len();
            assert!(best(bins - 1) < target && target <= best(bins), "{problem:?} {target}");
        }
    }
}
