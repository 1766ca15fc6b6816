//! The table method: for each value, the earliest bin and load that carry it.
//!
//! On equal bins, pricing them goes first, and gives a plan and a bound that often meet. The frontier
//! takes every rule, and closes what is left in ever wider passes. The dense form is faster for each
//! cell but holds every value, and takes over once it would be the cheaper.

mod aim;
mod charges;
mod curve;
mod dense;
mod dominance;
mod exact;
mod frontier;
mod greedy;
mod heaps;
mod hull;
mod pricing;
mod rates;
mod round;
mod splice;
mod states;
mod sweep;
mod trail;
mod window;

use fearless_simd::Level;

use self::charges::Outlook;
use self::dense::Dense;
use self::frontier::{Pass, STEPS_PER_STATE};
use self::pricing::Pricing;
use self::rates::Rates;
use crate::Answer;
use crate::boarding::Bins;
use crate::error::{Error, Result};
use crate::progress::Meter;
use crate::queue::{Found, Queue};

/// A budget of 1: so many steps of one state, and so long a list or a dense row.
const WORK: f64 = 5e8;
const WIDTH: f64 = 600_000.0;
const ROW_BYTES: f64 = 16e6;
/// Where bins are priced, the frontier has one part in so many of the work, and pricing the rest.
const FRONTIER_SHARE: u64 = 3;
/// The bytes of a dense row that take as long to update as one step.
const ROW_BYTES_PER_STEP: u64 = 300;
/// The dense form is sure to end in a proof, so it may take this many times the work.
const DENSE_ALLOWANCE: u64 = 2;
const FIRST_WIDTH: usize = 32;
const WIDTH_GROWTH: usize = 6;

pub(crate) struct Table<'a> {
    queue: &'a Queue<'a>,
    level: Level,
    budget: f64,
    work_left: u64,
    pricing: Option<Pricing<'a>>,
}

/// What is asked of one fleet: the best plan, or else any that reaches a target.
#[derive(Clone, Copy)]
struct Goal {
    fleet: usize,
    target: Option<u128>,
}

/// What the passes for one fleet share.
#[derive(Clone, Copy)]
struct Search<'a> {
    goal: Goal,
    bins: &'a Bins,
    rates: &'a Rates<'a>,
    outlook: &'a Outlook,
    /// The work that the fleet was given.
    share: u64,
}

impl Goal {
    fn best_in(fleet: usize) -> Self {
        Self { fleet, target: None }
    }

    fn is_settled(self, Answer { value, bound }: Answer) -> bool {
        value == bound || self.target.is_some_and(|target| target <= value || bound < target)
    }
}

impl<'a> Table<'a> {
    pub(crate) fn new(queue: &'a Queue, level: Level, budget: f64) -> Self {
        Self { queue, level, budget, work_left: (WORK * budget) as u64, pricing: None }
    }

    /// A table that also prices its bins, which must be equal.
    pub(crate) fn priced(queue: &'a Queue, level: Level, budget: f64) -> Self {
        let table = Self::new(queue, level, budget);
        Self {
            pricing: Some(Pricing::new(queue, level, table.work_left, table.widest() / 2)),
            ..table
        }
    }

    /// The best plan for the first `fleet` bins, which must hold the must-keep items.
    pub(crate) fn best(&mut self, fleet: usize, meter: &mut Meter) -> Result<Found> {
        self.improve(self.queue.kept_items().collect(), Goal::best_in(fleet), 1, meter)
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
        let goal = |fleet| Goal { fleet, target: Some(target) };
        let mut found = self.improve(kept.clone(), goal(fleet), 2, meter)?;
        if found.answer.bound < target {
            return Err(Error::OutOfReach { bound: found.answer.bound * queue.value_unit });
        } else if found.answer.value < target {
            return Err(Error::Undecided);
        }

        let (mut least, mut enough) = (queue.least_bins.max(1), queue.bins_for(&found.items));
        let mut untried = least;
        while untried < enough {
            let (fleet, runs) = (untried.midpoint(enough), (enough - untried).ilog2().min(2) + 2);
            // Pricing stops as soon as it has settled a fleet, and what it learns serves them all.
            let runs = if self.pricing.is_some() { 2 } else { runs };
            let tried = self.improve(kept.clone(), goal(fleet), runs.into(), meter)?;
            if tried.answer.value >= target {
                enough = queue.bins_for(&tried.items);
                found = tried;
            } else {
                untried = fleet + 1;
                least = if tried.answer.bound < target { untried } else { least };
            }
        }
        Ok((self.improve(found.items, Goal::best_in(enough), 1, meter)?, least))
    }

    /// Improves on a plan until the goal is settled, or its share of the work is spent: one of so
    /// many `runs` that are still to come.
    fn improve(
        &mut self,
        items: Vec<usize>,
        goal: Goal,
        runs: u64,
        meter: &mut Meter,
    ) -> Result<Found> {
        let (queue, bins) = (self.queue, self.queue.bins.first(goal.fleet));
        if bins.needed_for(queue.riders()).is_some() {
            let answer = Answer::exact(queue.total_value());
            return Ok(Found { items: (0..queue.len()).collect(), answer });
        }
        let rates = Rates::new(queue, &bins);
        let answer =
            Answer { value: queue.value_of(items.iter().copied()), bound: rates.bound(goal.fleet) };
        let mut found = Found { items, answer };
        found.offer(queue, greedy::plan(queue, &bins, &rates));

        let share = self.work_left / runs;
        let mut work = share;
        let outlook = self.price(&mut found, goal, &rates, &mut work, meter)?;
        let unspent =
            if outlook.is_some() { work.saturating_sub(share / FRONTIER_SHARE) } else { 0 };
        work -= unspent;
        if !goal.is_settled(found.answer) {
            let outlook = outlook.unwrap_or_else(|| rates.outlook());
            let search = Search { goal, bins: &bins, rates: &rates, outlook: &outlook, share };
            self.close_gap(&mut found, search, &mut work, meter)?;
        }
        self.work_left -= share - work - unspent;
        Ok(found)
    }

    /// Prices the bins if they can be, for at most half as long as the dense form would take.
    fn price(
        &mut self,
        found: &mut Found,
        goal: Goal,
        rates: &Rates,
        work: &mut u64,
        meter: &mut Meter,
    ) -> Result<Option<Outlook>> {
        if goal.is_settled(found.answer) {
            return Ok(None);
        }
        let narrowed = self.queue.narrowed(&rates.candidates(found.answer.value));
        let dense = self.dense(&narrowed, goal.fleet, found.answer.bound, 2, *work);
        let allowed =
            dense.map_or(u64::MAX, |(_, cost)| cost / 2).min(*work - *work / FRONTIER_SHARE);
        // One bin has no price: the rates say as much.
        let Some(pricing) = self.pricing.as_mut().filter(|_| goal.fleet > 1) else {
            return Ok(None);
        };
        let mut left = allowed;
        let outlook =
            pricing.improve(found, rates, |answer| goal.is_settled(answer), &mut left, meter)?;
        *work -= allowed - left;
        Ok(outlook)
    }

    /// Runs ever wider passes of the frontier, or the dense form.
    fn close_gap(
        &self,
        found: &mut Found,
        search: Search,
        work: &mut u64,
        meter: &mut Meter,
    ) -> Result<()> {
        let (queue, Search { goal, bins, rates, outlook, share }) = (self.queue, search);
        let (mut width, mut can_widen) = (FIRST_WIDTH.min(self.widest()), true);
        while !goal.is_settled(found.answer) {
            let Answer { value, bound } = found.answer;
            let (wanted, enough) = (goal.target.unwrap_or(value + 1), goal.target.unwrap_or(bound));
            let candidates = &rates.candidates(wanted);
            let narrowed = queue.narrowed(candidates);
            let needed = bins.needed_for(narrowed.kept_items().map(|item| narrowed.rider(item)));
            if needed.is_none() || narrowed.total_value() < wanted {
                found.answer.bound = wanted - 1;
                break;
            }

            let pass_work = STEPS_PER_STATE * candidates.len() as u64 * width as u64;
            let is_plain_count = queue.values.is_none() && goal.target.is_none();
            let dense = self.dense(&narrowed, goal.fleet, bound, 2, share);
            let dense =
                dense.filter(|&(_, cost)| is_plain_count || !can_widen || cost <= 4 * pass_work);
            if let Some((dense, cost)) = dense {
                let items = dense.items(meter)?;
                found.offer(queue, items.into_iter().map(|item| candidates[item].0).collect());
                found.answer.bound = found.answer.value.max(wanted - 1);
                *work = work.saturating_sub(cost);
            } else if can_widen {
                let pass = Pass { queue, bins, outlook, candidates, wanted, enough, width };
                let outcome = pass.run(work, meter)?;
                // A thinned pass may leave room for more.
                let items = outcome.items.as_ref().unwrap_or(&found.items);
                found.offer(queue, bins.top_up(items, queue.riders()));
                if found.answer.value < enough {
                    let missed = outcome.lost.unwrap_or(0).max(wanted - 1);
                    found.answer.bound = bound.min(missed.max(found.answer.value));
                }
                can_widen = !outcome.starved && width < self.widest();
                width = width.saturating_mul(WIDTH_GROWTH).min(self.widest());
            } else {
                break;
            }
        }
        Ok(())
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
