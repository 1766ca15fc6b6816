//! One round: a sweep each way at one price, for a plan and a dual bound.
//!
//! Early rounds keep the Pareto states within a narrow score window. Later ones widen it, or turn
//! to an exact kernel.

use std::fmt;

use fearless_simd::Level;

use super::labels::{LabelSweep, STEPS_PER_ITEM};
use super::{exact, window};
use crate::engines::shared::dual_bound::DualBound;
use crate::engines::shared::multipliers::CompletionBound;
use crate::engines::shared::splice::Selection;
use crate::model::Queue;
use crate::support::{ITEMS_FOR_A_THREAD, Meter, Resources, Result, both};

/// Doubling the score window multiplies a list's steps by about this.
const STEPS_GROWTH: u64 = 4;
/// At this many times the price, a score window drops no state that could matter.
const FULL_WINDOW: f64 = 8.0;
/// An exact kernel takes over only if the budget allows this many rounds of it.
const EXACT_ROUNDS: u64 = 8;
/// A wider window would not stay in the cache.
const MOST_CELLS: u64 = 1 << 19;
/// With fewer cells than this, rounded values say too little.
const LEAST_CELLS: u64 = 2000;
/// The most parts that a unit of value is cut into.
const MOST_PARTS: u64 = 1 << 12;
/// The splices after a round cost about as much as two of the shortest sweeps.
const STEPS_PER_ROUND_AND_ITEM: u64 = 4 * STEPS_PER_ITEM;

pub(super) struct Round {
    pub(super) bound: DualBound,
    pub(super) plan: Selection,
    /// For the table, in as many bins as the round was for.
    pub(super) completion: CompletionBound,
    /// Whether the budget, and not the score window, limited a list.
    starved: bool,
    price: f64,
    steps: u64,
}

impl fmt::Display for Round {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { price, steps, plan: Selection { bins, value, .. }, .. } = self;
        let slack = self.slack();
        write!(formatter, "price {price:.4}, {steps} steps, {value} (+{slack}) in {bins} bins")
    }
}

impl Round {
    /// By how much the plan falls short of the bound.
    pub(super) fn slack(&self) -> u128 {
        self.bound.at(self.plan.bins).saturating_sub(self.plan.value)
    }
}

/// What a round is to find out.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub(super) fleet: usize,
    pub(super) price: f64,
    /// The share of the price that is for a bin's count of items.
    pub(super) count_share: f64,
}

/// Runs rounds, which are rough at first and become more exact when they are asked to.
pub(super) struct Rounds<'a> {
    queue: &'a Queue<'a>,
    level: Level,
    widest: usize,
    /// The list's, as a share of the price.
    score_window: f64,
    /// The most steps that one exact sweep may take.
    exact_steps: u64,
    is_exact: bool,
}

impl<'a> Rounds<'a> {
    pub(super) fn new(queue: &'a Queue, resources: Resources) -> Self {
        // The more items a bin has to choose from, the less it wastes.
        let bins = queue.bins.first(usize::MAX).needed_for(queue.demands()).unwrap_or(1);
        let score_window = (bins as f64 / queue.len() as f64).powi(2);
        let exact_steps = (resources.steps() / EXACT_ROUNDS)
            .saturating_sub(exact::STEPS_TO_FILL * queue.len() as u64);
        // Two lists are held at once.
        let widest = resources.states() / 2;
        Self { queue, level: resources.level, widest, score_window, exact_steps, is_exact: false }
    }

    fn cells(&self) -> u64 {
        window::highest_price(self.queue, self.exact_steps).min(MOST_CELLS)
    }

    /// Makes the next round more exact than the `last`, and returns whether the steps allow that.
    pub(super) fn sharpen(&mut self, last: &Round, steps_left: u64) -> bool {
        if self.is_exact {
            return false;
        }
        // What the list may take, if there is an exact kernel to take over from it.
        let rival = match self.queue.bins.max_items {
            Some(_) => None,
            None if last.price < self.cells() as f64 => {
                Some(window::cost(self.queue, last.price as u64))
            }
            // A window of rounded values proves nothing, so the list goes on for longer.
            None => (self.cells() >= LEAST_CELLS).then_some(self.exact_steps),
        };
        let to_fill = exact::STEPS_TO_FILL * self.queue.len() as u64;
        let rival = rival.filter(|steps| 2 * (steps + to_fill) <= steps_left);
        let is_affordable =
            STEPS_GROWTH * last.steps < rival.map_or(steps_left, |steps| steps + to_fill);
        if is_affordable && !last.starved && self.score_window < FULL_WINDOW {
            self.score_window *= 2.0;
            return true;
        }
        self.is_exact = rival.is_some();
        self.is_exact
    }

    /// `None` if there are too few steps left.
    pub(super) fn run(
        &self,
        terms: Terms,
        steps_left: &mut u64,
        meter: &mut Meter,
    ) -> Result<Option<Round>> {
        if *steps_left < STEPS_PER_ROUND_AND_ITEM * self.queue.len() as u64 {
            return Ok(None);
        }
        match self.is_exact {
            true => self.exactly(terms, steps_left, meter),
            false => self.by_list(terms, steps_left, meter).map(Some),
        }
    }

    fn by_list(&self, terms: Terms, steps_left: &mut u64, meter: &mut Meter) -> Result<Round> {
        let queue = self.queue;
        let sweep = LabelSweep::new(
            queue,
            terms.price,
            self.score_window,
            terms.count_share,
            *steps_left / 4,
            self.widest,
        );
        meter.begin_pass(queue.len())?;
        let is_long = 10 * queue.len() >= ITEMS_FOR_A_THREAD;
        let [(forwards, _), (_, backwards)] = both(is_long, meter, |side, meter| {
            Ok(if side == 0 {
                (Some(sweep.plan(meter)?), None)
            } else {
                (None, Some(sweep.bound(meter)?))
            })
        })?;
        let (plan, bound) = forwards.zip(backwards).expect("each side has run");
        let steps = plan.steps + bound.steps + 2 * STEPS_PER_ITEM * queue.len() as u64;
        *steps_left = steps_left.saturating_sub(steps);
        Ok(Round {
            bound: sweep.dual_bound(bound.score),
            plan: Selection::new(queue, plan.found),
            completion: sweep.completion(bound.found, terms.fleet),
            starved: plan.starved || bound.starved,
            price: terms.price,
            steps,
        })
    }

    /// Where the price is above the number of cells, values are rounded up to a coarser unit. Where
    /// it is far below, a finer unit allows fractions in it.
    fn exactly(
        &self,
        terms: Terms,
        steps_left: &mut u64,
        meter: &mut Meter,
    ) -> Result<Option<Round>> {
        let (queue, most, least) = (self.queue, self.cells(), self.cells().min(LEAST_CELLS));
        let unit = (terms.price / most as f64).ceil().max(1.0) as u128;
        let parts = 1 << ((least as f64 / terms.price) as u64).clamp(1, MOST_PARTS).ilog2();
        let price = (terms.price * parts as f64 / unit as f64).round().max(1.0) as u64;
        let steps = window::cost(queue, price);
        // Huge values leave the multipliers no bits for parts of one.
        if steps > *steps_left || parts > 1 && queue.total_value() > u128::MAX >> 20 {
            return Ok(None);
        }
        let mut rounded = queue.only(0..queue.len());
        rounded.values =
            Some((0..queue.len()).map(|item| (queue.value(item) * parts).div_ceil(unit)).collect());
        let Some(swept) =
            exact::sweep(&rounded, price as usize, steps, self.level, steps_left, meter)?
        else {
            return Ok(None);
        };

        let price_in_values = price as f64 * unit as f64 / parts as f64;
        let sweep =
            LabelSweep::new(queue, price_in_values, self.score_window, terms.count_share, 0, 0);
        let scaled = |score: i128| score * (sweep.multipliers.scale(unit) / parts as i128);
        let sweep = sweep.at_price(scaled(price.into()));
        let suffixes: Vec<i128> = swept.suffixes.into_iter().map(scaled).collect();
        Ok(Some(Round {
            bound: sweep.dual_bound(suffixes[0]),
            plan: Selection::new(queue, swept.taken),
            completion: sweep.completion(sweep.completions_from(&suffixes), terms.fleet),
            starved: false,
            price: terms.price,
            steps,
        }))
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::engines::shared::beam::BeamSearch;
    use crate::support::every_level;
    use crate::{Method, Problem, Solver};

    fn random_problem(rng: &mut Rng, has_limit: bool) -> Problem {
        let (items, capacity) = (rng.usize(2..120), rng.choice([30, 200, 1 << 40]).unwrap());
        let (largest, top) = (capacity / rng.u64(1..8), rng.choice([1, 3, 60]).unwrap());
        let sizes: Vec<u64> = (0..items).map(|_| rng.u64(0..=largest)).collect();
        let values: Vec<u64> = (0..items).map(|_| rng.u64(1..=top)).collect();
        let keep: Vec<bool> = (0..items).map(|_| rng.u8(..10) < items as u8 % 3).collect();
        let builder =
            Problem::builder(sizes).capacity(capacity).bins(items as u64).values(values).keep(keep);
        if has_limit { builder.max_items(rng.usize(1..8)) } else { builder }.build().unwrap()
    }

    /// A rough round must hold too, which the search would hide by sharpening it.
    #[test]
    fn every_round_bounds_every_fleet_and_an_exact_one_meets_its_bound() {
        let (mut rng, meter, mut rough) = (Rng::with_seed(1), &mut Meter::default(), 0);
        for case in 0..900 {
            let problem = random_problem(&mut rng, case % 3 == 0);
            let queue = &Queue::new(&problem).unwrap();
            let fleets = queue.least_bins.max(1)..=queue.useful_bins();
            let level = rng.choice(every_level()).unwrap();
            let truth = Solver::new().method(Method::Table).curve(&problem).unwrap();
            assert!(truth.is_optimal());
            let best = |fleet: usize| truth.at(fleet).unwrap().value / queue.value_unit;

            let fleet = rng.usize(fleets.clone());
            let terms = Terms { fleet, price: 0.5 + rng.f64().powi(4) * 900.0, count_share: 0.0 };
            let list = |score_window, widest| Rounds {
                queue,
                level,
                widest,
                score_window,
                exact_steps: 0,
                is_exact: false,
            };
            let exact = |score_window, cells| Rounds {
                exact_steps: window::cost(queue, cells),
                is_exact: true,
                ..list(score_window, 0)
            };
            let mut all = vec![
                (list(1000.0, 9999), true),
                (list(rng.f64().powi(3), 9999), false),
                (list(1.0, 6), false),
            ];
            if queue.bins.max_items.is_none() {
                all.extend([(exact(rng.f64(), 3000), true), (exact(rng.f64(), 7), false)]);
            }
            for (rounds, is_exact) in all {
                let round = rounds.run(terms, &mut 1_000_000_000, meter).unwrap().unwrap();
                assert!(
                    fleets.clone().all(|fleet| best(fleet) <= round.bound.at(fleet)),
                    "{problem:?}"
                );
                assert!(!is_exact || round.slack() == 0, "{problem:?}");
                rough += usize::from(round.slack() > 0);

                let candidates: Vec<_> = (0..queue.len()).map(|item| (item, false)).collect();
                let (bins, completion, wanted) =
                    (&queue.bins.first(fleet), &round.completion, best(fleet));
                let pass = BeamSearch {
                    queue,
                    bins,
                    completion,
                    candidates: &candidates,
                    wanted,
                    enough: wanted,
                    width: 1 << 20,
                };
                assert!(
                    pass.run(&mut 1_000_000_000_000, meter).unwrap().items.is_some(),
                    "{problem:?}"
                );
            }
        }
        assert!(rough > 300, "only {rough} rounds were rough");
    }
}
