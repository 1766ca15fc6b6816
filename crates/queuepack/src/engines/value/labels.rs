//! The sweep for any rules: Pareto states without bin numbers, where each bin but the first costs
//! the price.
//!
//! States whose reduced score trails the leader's by more than a *score window* are dropped.
//! Forwards, that gives a plan. Backwards, one *relaxed state* stands in for all that were dropped.
//! It takes every item with a positive reduced profit, and may close its bin at any place as if it
//! were exactly full. No dropped state can do better, so that sweep gives a true bound.
//!
//! Room is charged a little above the price, which makes the relaxed state fall behind as the real
//! ones fill bins. With a wide enough window it never wins, and the two sweeps agree.

use crate::engines::shared::dual_bound::DualBound;
use crate::engines::shared::multipliers::{CompletionBound, HEADROOM, Multipliers, Offer};
use crate::engines::shared::pareto::{LEAST_WIDTH, STEPS_PER_STATE, State, States};
use crate::model::{Demand, Queue};
use crate::support::{Meter, Result};

/// The steps that each item takes, however short the list.
pub(super) const STEPS_PER_ITEM: u64 = 3;
/// Below every score, with room to add to it.
const NO_STATE: i128 = i128::MIN / 2;

/// The terms of a sweep.
#[derive(Clone, Copy)]
pub(super) struct LabelSweep<'a> {
    queue: &'a Queue<'a>,
    pub(super) multipliers: Multipliers,
    price: i128,
    score_window: i128,
    /// The charge for a bin that is exactly full.
    full_bin: i128,
    steps: u64,
    widest: usize,
}

/// What a sweep found, and what it took.
pub(super) struct Swept<T> {
    pub(super) found: T,
    pub(super) score: i128,
    pub(super) steps: u64,
    /// Whether the budget, and not the score window, limited the list.
    pub(super) starved: bool,
}

impl<'a> LabelSweep<'a> {
    /// `score_window` is a share of the price, and `count_share` the share of it for a bin's count.
    pub(super) fn new(
        queue: &'a Queue,
        price: f64,
        score_window: f64,
        count_share: f64,
        steps: u64,
        widest: usize,
    ) -> Self {
        let items = queue.len() as f64;
        let limit = queue.bins.max_items.unwrap_or(0);
        let price = price.min(HEADROOM / items / (2.0 + 2.0 * score_window));
        // Half of the window goes on charging more than the price.
        let extra = score_window / if limit == 0 { 2.0 } else { 4.0 };
        let per_size = price * (1.0 - count_share + extra) / queue.capacity().max(1) as f64;
        let per_count = if limit == 0 { 0.0 } else { price * (count_share + extra) / limit as f64 };
        let largest = (queue.total_value() as f64).max(items * price * (2.0 + 2.0 * score_window));
        let multipliers = Multipliers::new(per_size, per_count, largest);
        Self {
            queue,
            multipliers,
            price: multipliers.approximate(price),
            score_window: multipliers.approximate(price * score_window),
            full_bin: multipliers.charge(Demand { size: queue.capacity(), count: limit }),
            steps,
            widest,
        }
    }

    /// Which items a plan with a high score takes.
    pub(super) fn plan(&self, meter: &mut Meter) -> Result<Swept<Vec<bool>>> {
        let mut run = Run::new(self, false);
        for item in 0..self.queue.len() {
            run.step(item, self.queue.len() - item);
            meter.reach(item, 8 * run.states.list().len())?;
        }
        let best = run.best();
        let mut taken = vec![false; self.queue.len()];
        for item in run.states.items(&best) {
            taken[item] = true;
        }
        Ok(run.finish(taken, best.score))
    }

    /// A score that no plan beats, and for each item a bound on the reduced score that those from it on add.
    pub(super) fn bound(&self, meter: &mut Meter) -> Result<Swept<Vec<i128>>> {
        let (mut run, items) = (Run::new(self, true), self.queue.len());
        let mut from_item = vec![0; items + 1];
        for item in (0..items).rev() {
            run.step(item, item + 1);
            // What a forward state leaves of its bin may also stay empty.
            let in_a_new_bin = run.top_score() - self.price;
            from_item[item] = run.leader.max(run.relaxed).max(in_a_new_bin);
            meter.reach(items - item, 8 * run.states.list().len())?;
        }
        let score = run.top_score();
        Ok(run.finish(from_item, score))
    }

    /// The same terms at a price that differs only by rounding.
    pub(super) fn at_price(self, price: i128) -> Self {
        Self { price, ..self }
    }

    /// What [`LabelSweep::bound`] finds for each item, from the best score of the items from each on.
    pub(super) fn completions_from(&self, suffixes: &[i128]) -> Vec<i128> {
        let mut from_item = vec![0; self.queue.len() + 1];
        for item in (0..self.queue.len()).rev() {
            let profit = self.multipliers.offer(self.queue, item).reduced_profit;
            let gain = if self.queue.is_kept(item) { profit } else { profit.max(0) };
            from_item[item] = (from_item[item + 1] + gain).max(suffixes[item] - self.price);
        }
        from_item
    }

    /// `score` has its first bin free.
    pub(super) fn dual_bound(&self, score: i128) -> DualBound {
        DualBound { unit: self.multipliers.unit(), price: self.price, score: score - self.price }
    }

    /// The bound for each state of the table, from what [`LabelSweep::bound`] found.
    pub(super) fn completion(&self, from_item: Vec<i128>, fleet: usize) -> CompletionBound {
        let from_bin = (0..fleet).rev().map(|later| self.full_bin + self.price * later as i128);
        CompletionBound { multipliers: self.multipliers, from_bin: from_bin.collect(), from_item }
    }
}

struct Run<'a> {
    sweep: &'a LabelSweep<'a>,
    states: States,
    /// The greatest reduced score and the greatest score in the list.
    leader: i128,
    best_score: i128,
    has_relaxed_state: bool,
    /// The relaxed state's reduced score. No dropped state has a greater, while it stays in its bin.
    relaxed: i128,
    starved: bool,
}

impl<'a> Run<'a> {
    fn new(sweep: &'a LabelSweep, has_relaxed_state: bool) -> Self {
        let states = States::new(State::default(), &sweep.queue.bins);
        Self {
            sweep,
            states,
            leader: 0,
            best_score: 0,
            has_relaxed_state,
            relaxed: NO_STATE,
            starved: false,
        }
    }

    fn best(&self) -> State {
        *self.states.list().iter().max_by_key(|state| state.score).expect("the leader is kept")
    }

    fn top_score(&self) -> i128 {
        self.best_score.max(self.relaxed + self.sweep.full_bin)
    }

    fn finish<T>(&self, found: T, score: i128) -> Swept<T> {
        let steps = self.states.steps + STEPS_PER_ITEM * self.sweep.queue.len() as u64;
        Swept { found, score, steps, starved: self.starved }
    }

    fn step(&mut self, item: usize, items_left: usize) {
        let LabelSweep { queue, multipliers, price, score_window, full_bin, .. } = *self.sweep;
        let (offer, is_kept) = (multipliers.offer(queue, item), queue.is_kept(item));
        let best_start = self.leader.max(self.top_score() - price);
        let mut lost = self.leader - score_window;
        let from_relaxed = self
            .has_relaxed_state
            .then_some(State { score: self.relaxed + full_bin, ..State::default() });
        if is_kept || best_start + offer.reduced_profit >= lost {
            let taking = self.states.offer(offer, &queue.bins, |overflowing| {
                let best =
                    overflowing.into_iter().chain(&from_relaxed).max_by_key(|state| state.score);
                best.map(|state| in_a_new_bin(state, offer, price))
            });
            lost = if is_kept { taking } else { taking.max(self.leader) } - score_window;
            let may_leave = !is_kept && self.leader >= lost;
            self.leader = self.states.merge(may_leave, |state| state.reduced_score >= lost);
            lost = lost.max(self.keep_within_budget(items_left));
            self.best_score = match queue.bins.max_items {
                None => self.states.list()[self.states.list().len() - 1].score,
                Some(_) => self.best().score,
            };
        }
        if self.has_relaxed_state {
            self.relaxed +=
                if is_kept { offer.reduced_profit } else { offer.reduced_profit.max(0) };
            self.relaxed = self.relaxed.max(lost);
        }
    }

    /// Prunes the list if the steps would not last, and returns the best reduced score that it lost.
    fn keep_within_budget(&mut self, items_left: usize) -> i128 {
        let (sweep, length) = (self.sweep, self.states.list().len());
        if length <= LEAST_WIDTH {
            return NO_STATE;
        }
        // Most items are taken or left by all states, so the list may be longer than its mean.
        let steps_left = sweep.steps.saturating_sub(self.states.steps) / items_left as u64;
        let mut allowed = ((4 * steps_left / STEPS_PER_STATE) as usize).min(sweep.widest);
        if !self.states.has_room_for(length.min(allowed)) {
            allowed = 0;
        }
        if length <= allowed {
            return NO_STATE;
        }
        self.starved = true;
        self.states.prune((allowed / 2).max(LEAST_WIDTH), &sweep.queue.bins).unwrap_or(NO_STATE)
    }
}

fn in_a_new_bin(state: &State, offer: Offer, price: i128) -> State {
    State {
        score: state.score - price + offer.worth,
        reduced_score: state.score - price + offer.reduced_profit,
        load: offer.demand.size,
        aboard: offer.demand.count as u32,
        ..*state
    }
}
