//! The table method: for each value, the earliest bin and load that carry it.
//!
//! The dense form is the faster for each cell. The frontier takes every rule and holds far fewer
//! states, so it goes first, in ever wider passes, until the dense form would be cheaper.

mod dense;
mod frontier;
mod greedy;
mod rates;
mod trail;

use fearless_simd::Level;

use self::dense::Dense;
use self::frontier::Pass;
use self::rates::Rates;
use crate::Answer;
use crate::error::{Error, Result};
use crate::progress::Meter;
use crate::queue::{Found, Queue};

/// A budget of 1: so many steps of one state past one item, and so long a list or a dense row.
const WORK: f64 = 4e7;
const WIDTH: f64 = 600_000.0;
const ROW_BYTES: f64 = 16e6;
/// The bytes of a dense row that take as long to update as one state of a frontier.
const ROW_BYTES_PER_STEP: u64 = 2500;
/// The dense form is sure to end in a proof, so it may take this many times the work.
const DENSE_ALLOWANCE: u64 = 3;
const FIRST_WIDTH: usize = 32;
const WIDTH_GROWTH: usize = 6;
/// How many fleets get rates of their own, to bound a curve.
const BOUNDED_FLEETS: usize = 16;

pub(crate) struct Table<'a> {
    queue: &'a Queue<'a>,
    level: Level,
    budget: f64,
    work_left: u64,
}

impl<'a> Table<'a> {
    pub(crate) fn new(queue: &'a Queue, level: Level, budget: f64) -> Self {
        Self { queue, level, budget, work_left: (WORK * budget) as u64 }
    }

    /// The best plan for the first `fleet` bins, which must hold the must-keep items.
    pub(crate) fn best(&mut self, fleet: usize, meter: &mut Meter) -> Result<Found> {
        self.improve(self.queue.kept_items().collect(), fleet, None, 1, meter)
    }

    /// The best plan in the fewest bins that were seen to reach `target`, and the fewest that
    /// may. `fleet` is the most that may be used.
    pub(crate) fn fewest_bins(
        &mut self,
        target: u128,
        fleet: usize,
        meter: &mut Meter,
    ) -> Result<(Found, usize)> {
        let queue = self.queue;
        let kept: Vec<usize> = queue.kept_items().collect();
        let mut found = self.improve(kept.clone(), fleet, Some(target), 2, meter)?;
        if found.answer.bound < target {
            return Err(Error::OutOfReach { bound: found.answer.bound * queue.value_unit });
        } else if found.answer.value < target {
            return Err(Error::Undecided);
        }

        let (mut least, mut enough) = (queue.least_bins.max(1), queue.bins_for(&found.items));
        let mut untried = least;
        while untried < enough {
            let (fleet, runs) = (untried.midpoint(enough), (enough - untried).ilog2().min(2) + 2);
            let tried = self.improve(kept.clone(), fleet, Some(target), runs.into(), meter)?;
            if tried.answer.value >= target {
                enough = queue.bins_for(&tried.items);
                found = tried;
            } else {
                untried = fleet + 1;
                least = if tried.answer.bound < target { untried } else { least };
            }
        }
        Ok((self.improve(found.items, enough, None, 1, meter)?, least))
    }

    /// The answers for 1, 2, 3 ... `fleet` bins; `None` where the must-keep items do not fit.
    pub(crate) fn curve(&mut self, fleet: usize, meter: &mut Meter) -> Result<Vec<Option<Answer>>> {
        let (queue, bins) = (self.queue, self.queue.bins.first(fleet));
        let rates = Rates::new(queue, &bins);
        if let Some((dense, _)) = self.dense(queue, fleet, rates.bound(fleet), 1, self.work_left) {
            return Ok(dense
                .curve(meter)?
                .into_iter()
                .map(|best| best.map(Answer::exact))
                .collect());
        }

        // A few fleets are better served one by one, as each can then rule most states out.
        let mut work = self.work_left / if fleet <= BOUNDED_FLEETS { 8 } else { 2 };
        self.work_left -= work;
        let pass = Pass {
            queue,
            bins: &bins,
            rates: &rates,
            candidates: &rates.candidates(0),
            wanted: 0,
            enough: u128::MAX,
            width: self.widest(),
        };
        let outcome = pass.run(&mut work, meter)?;
        self.work_left += work;
        let mut values = greedy::curve(queue, &bins);
        for (bins, value) in outcome.plans {
            values[bins] = values[bins].max(value);
        }
        let mut answers: Vec<Answer> = values.into_iter().map(Answer::exact).collect();
        if outcome.lost.is_some() {
            self.bound_and_refine(&mut answers, meter)?;
        }
        for bins in 1..=fleet {
            answers[bins].value = answers[bins].value.max(answers[bins - 1].value);
            answers[bins].bound = answers[bins].bound.max(answers[bins].value);
        }
        Ok((1..=fleet).map(|bins| (bins >= queue.least_bins).then_some(answers[bins])).collect())
    }

    /// Gives true bounds to answers from a thinned list, and solves fleets singly while work lasts.
    fn bound_and_refine(&mut self, answers: &mut [Answer], meter: &mut Meter) -> Result<()> {
        let (queue, fleets) = (self.queue, self.queue.least_bins.max(1)..answers.len());
        answers[fleets.clone()].iter_mut().for_each(|answer| answer.bound = u128::MAX);
        for fleet in fleets.clone().rev().step_by(fleets.len().div_ceil(BOUNDED_FLEETS)) {
            let rates = Rates::new(queue, &queue.bins.first(fleet));
            for (bins, answer) in answers.iter_mut().enumerate().take(fleet + 1) {
                answer.bound = answer.bound.min(rates.bound(bins));
            }
        }
        for fleet in fleets.clone() {
            let runs = (fleets.end - fleet) as u64;
            let can_afford = self.work_left / runs >= (FIRST_WIDTH * queue.len()) as u64;
            if can_afford && !answers[fleet].is_optimal() {
                let found =
                    self.improve(queue.kept_items().collect(), fleet, None, runs, meter)?.answer;
                let Answer { value, bound } = answers[fleet];
                answers[fleet] =
                    Answer { value: value.max(found.value), bound: bound.min(found.bound) };
            }
        }
        Ok(())
    }

    /// Improves on a plan until it is proven the best, or `target` is met or ruled out, or its
    /// share of the work is spent: one of so many `runs` that are still to come.
    fn improve(
        &mut self,
        mut items: Vec<usize>,
        fleet: usize,
        target: Option<u128>,
        runs: u64,
        meter: &mut Meter,
    ) -> Result<Found> {
        let (queue, bins) = (self.queue, self.queue.bins.first(fleet));
        if bins.needed_for(queue.riders()).is_some() {
            return Ok(Found {
                items: (0..queue.len()).collect(),
                answer: Answer::exact(queue.total_value()),
            });
        }
        let rates = Rates::new(queue, &bins);
        let worth = |items: &Vec<usize>| queue.value_of(items.iter().copied());
        items = std::cmp::max_by_key(items, greedy::plan(queue, &bins, &rates), worth);
        let (mut value, mut bound) = (worth(&items), rates.bound(fleet));
        let share = self.work_left / runs;
        let mut work = share;
        self.work_left -= share;

        let (mut width, mut can_widen) = (FIRST_WIDTH.min(self.widest()), true);
        while value < bound && target.is_none_or(|target| value < target && target <= bound) {
            let (wanted, enough) = (target.unwrap_or(value + 1), target.unwrap_or(bound));
            let candidates = rates.candidates(wanted);
            let narrowed = queue.narrowed(&candidates);
            let needed = bins.needed_for(narrowed.kept_items().map(|item| narrowed.rider(item)));
            if needed.is_none() || narrowed.total_value() < wanted {
                bound = wanted - 1;
                break;
            }

            let pass_work = candidates.len() as u64 * width as u64;
            let dense = self.dense(&narrowed, fleet, bound, 2, share).filter(|&(_, cost)| {
                let is_plain_count = queue.values.is_none() && target.is_none();
                is_plain_count || !can_widen || cost <= 2 * pass_work
            });
            if let Some((dense, cost)) = dense {
                let best: Vec<usize> =
                    dense.items(meter)?.into_iter().map(|item| candidates[item].0).collect();
                items = std::cmp::max_by_key(items, best, worth);
                value = worth(&items);
                (bound, work) = (value.max(wanted - 1), work.saturating_sub(cost));
            } else if can_widen {
                let (bins, rates, candidates) = (&bins, &rates, &candidates);
                let outcome = Pass { queue, bins, rates, candidates, wanted, enough, width }
                    .run(&mut work, meter)?;
                // A thinned pass may leave room for more.
                items = bins.top_up(&outcome.items.unwrap_or(items), queue.riders());
                value = worth(&items);
                if value < enough {
                    bound = bound.min(outcome.lost.unwrap_or(0).max(value).max(wanted - 1));
                }
                can_widen = !outcome.starved && width < self.widest();
                width = width.saturating_mul(WIDTH_GROWTH).min(self.widest());
            } else {
                break;
            }
        }
        self.work_left += work;
        Ok(Found { items, answer: Answer { value, bound } })
    }

    fn widest(&self) -> usize {
        ((WIDTH * self.budget) as u32).max(2) as usize
    }

    /// The dense form, and the cost of so many passes, if it applies and `work` allows. A count is
    /// not NP-hard, so its table is never refused.
    fn dense<'q>(
        &self,
        queue: &'q Queue,
        fleet: usize,
        bound: u128,
        passes: u64,
        work: u64,
    ) -> Option<(Dense<'q>, u64)> {
        let dense = Dense::new(queue, fleet, bound, self.level)?;
        let cost = dense.row_bytes().div_ceil(ROW_BYTES_PER_STEP) * queue.len() as u64 * passes;
        let fits = cost / DENSE_ALLOWANCE <= work
            && dense.row_bytes() as f64 <= ROW_BYTES * self.budget.min(16.0);
        (fits || queue.values.is_none()).then_some((dense, cost))
    }
}
