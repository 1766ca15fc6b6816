//! The priced sweep for any rules on equal bins: the best score when each bin but the first costs a
//! price. It is the frontier without its bin numbers.
//!
//! States that trail the leader by more than a *reach* are dropped. Forwards, that gives a plan.
//! Backwards, a *ghost* stands in for all that were dropped: it takes every gainful item from then
//! on, and may close its bin at any place as if it were exactly full. So that sweep gives a true
//! bound. Room is charged a little above the price, which makes the ghost fall behind as the real
//! states fill bins. With reach enough it never wins, and the two sweeps agree.

use super::charges::{Charges, HEADROOM, Outlook};
use super::frontier::{LEAST_WIDTH, STEPS_PER_STATE};
use super::states::{Offer, State, States};
use crate::boarding::Rider;
use crate::error::Result;
use crate::progress::Meter;
use crate::queue::Queue;

/// The steps that each item takes, however short the list.
pub(super) const STEPS_PER_ITEM: u64 = 3;
/// Below every score, with room to add to it.
const NO_GHOST: i128 = i128::MIN / 2;

/// The terms of a sweep.
#[derive(Clone, Copy)]
pub(super) struct Sweep<'a> {
    queue: &'a Queue<'a>,
    pub(super) charges: Charges,
    pub(super) price: i128,
    reach: i128,
    /// The charge for a bin that is exactly full.
    full_bin: i128,
    work: u64,
    widest: usize,
}

/// What a sweep found, and what it took.
pub(super) struct Swept<T> {
    pub(super) found: T,
    pub(super) score: i128,
    pub(super) steps: u64,
    /// Whether the work, and not the reach, limited the list.
    pub(super) starved: bool,
}

impl<'a> Sweep<'a> {
    /// `reach` is a share of the price, and `for_seats` the share of it that a bin's seats earn.
    pub(super) fn new(
        queue: &'a Queue,
        price: f64,
        reach: f64,
        for_seats: f64,
        work: u64,
        widest: usize,
    ) -> Self {
        let (items, seats) = (queue.len() as f64, queue.bins.max_items.unwrap_or(0));
        let price = price.min(HEADROOM / items / (2.0 + 2.0 * reach));
        // Half of the reach goes on charging more than the price.
        let extra = reach / if seats == 0 { 2.0 } else { 4.0 };
        let per_size = price * (1.0 - for_seats + extra) / queue.capacity().max(1) as f64;
        let per_seat = if seats == 0 { 0.0 } else { price * (for_seats + extra) / seats as f64 };
        let largest = (queue.total_value() as f64).max(items * price * (2.0 + 2.0 * reach));
        let charges = Charges::new(per_size, per_seat, largest);
        Self {
            queue,
            charges,
            price: charges.approximate(price),
            reach: charges.approximate(price * reach),
            full_bin: charges.of(Rider { size: queue.capacity(), seats }),
            work,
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

    /// A score that no plan beats, and for each item a bound on the lead that those from it on add.
    pub(super) fn bound(&self, meter: &mut Meter) -> Result<Swept<Vec<i128>>> {
        let (mut run, items) = (Run::new(self, true), self.queue.len());
        let mut from_item = vec![0; items + 1];
        for item in (0..items).rev() {
            run.step(item, item + 1);
            // What a forward state leaves of its bin may also stay empty.
            let in_a_new_bin = run.top_score() - self.price;
            from_item[item] = run.leader.max(run.ghost).max(in_a_new_bin);
            meter.reach(items - item, 8 * run.states.list().len())?;
        }
        let score = run.top_score();
        Ok(run.finish(from_item, score))
    }

    /// The same terms at a price that differs only by rounding.
    pub(super) fn at_price(self, price: i128) -> Self {
        Self { price, ..self }
    }

    /// What [`Sweep::bound`] finds for each item, from the best score of the items from each on.
    pub(super) fn leads_from(&self, suffixes: &[i128]) -> Vec<i128> {
        let mut from_item = vec![0; self.queue.len() + 1];
        for item in (0..self.queue.len()).rev() {
            let margin = self.charges.offer(self.queue, item).margin;
            let gain = if self.queue.is_kept(item) { margin } else { margin.max(0) };
            from_item[item] = (from_item[item + 1] + gain).max(suffixes[item] - self.price);
        }
        from_item
    }

    /// The bound for the frontier, from what [`Sweep::bound`] found.
    pub(super) fn outlook(&self, from_item: Vec<i128>, fleet: usize) -> Outlook {
        let from_bin = (0..fleet).rev().map(|later| self.full_bin + self.price * later as i128);
        Outlook { charges: self.charges, from_bin: from_bin.collect(), from_item }
    }
}

struct Run<'a> {
    sweep: &'a Sweep<'a>,
    states: States,
    /// The greatest lead and the greatest score in the list.
    leader: i128,
    best_score: i128,
    is_haunted: bool,
    /// No state that was dropped has a greater lead, while it stays in its bin.
    ghost: i128,
    starved: bool,
}

impl<'a> Run<'a> {
    fn new(sweep: &'a Sweep, is_haunted: bool) -> Self {
        let states = States::new(State::default(), &sweep.queue.bins);
        Self {
            sweep,
            states,
            leader: 0,
            best_score: 0,
            is_haunted,
            ghost: NO_GHOST,
            starved: false,
        }
    }

    fn best(&self) -> State {
        *self.states.list().iter().max_by_key(|state| state.score).expect("the leader is kept")
    }

    fn top_score(&self) -> i128 {
        self.best_score.max(self.ghost + self.sweep.full_bin)
    }

    fn finish<T>(&self, found: T, score: i128) -> Swept<T> {
        let steps = self.states.steps + STEPS_PER_ITEM * self.sweep.queue.len() as u64;
        Swept { found, score, steps, starved: self.starved }
    }

    fn step(&mut self, item: usize, items_left: usize) {
        let Sweep { queue, charges, price, reach, full_bin, .. } = *self.sweep;
        let (offer, is_kept) = (charges.offer(queue, item), queue.is_kept(item));
        let best_start = self.leader.max(self.top_score() - price);
        let mut lost = self.leader - reach;
        let from_ghost =
            self.is_haunted.then_some(State { score: self.ghost + full_bin, ..State::default() });
        if is_kept || best_start + offer.margin >= lost {
            let taking = self.states.offer(offer, &queue.bins, |overflowing| {
                let best =
                    overflowing.into_iter().chain(&from_ghost).max_by_key(|state| state.score);
                best.map(|state| in_a_new_bin(state, offer, price))
            });
            lost = if is_kept { taking } else { taking.max(self.leader) } - reach;
            let may_leave = !is_kept && self.leader >= lost;
            self.leader = self.states.merge(may_leave, |state| state.lead >= lost);
            lost = lost.max(self.keep_within_work(items_left));
            self.best_score = match queue.bins.max_items {
                None => self.states.list()[self.states.list().len() - 1].score,
                Some(_) => self.best().score,
            };
        }
        if self.is_haunted {
            self.ghost += if is_kept { offer.margin } else { offer.margin.max(0) };
            self.ghost = self.ghost.max(lost);
        }
    }

    /// Thins the list if the work would not last, and returns a lead that none it lost is above.
    fn keep_within_work(&mut self, items_left: usize) -> i128 {
        let (sweep, length) = (self.sweep, self.states.list().len());
        if length <= LEAST_WIDTH {
            return NO_GHOST;
        }
        // Most items are taken or left by all states, so the list may be longer than its mean.
        let steps_left = sweep.work.saturating_sub(self.states.steps) / items_left as u64;
        let mut allowed = ((4 * steps_left / STEPS_PER_STATE) as usize).min(sweep.widest);
        if !self.states.has_room_for(length.min(allowed)) {
            allowed = 0;
        }
        if length <= allowed {
            return NO_GHOST;
        }
        self.starved = true;
        self.states.thin((allowed / 2).max(LEAST_WIDTH), &sweep.queue.bins).unwrap_or(NO_GHOST)
    }
}

fn in_a_new_bin(state: &State, offer: Offer, price: i128) -> State {
    State {
        score: state.score - price + offer.worth,
        lead: state.score - price + offer.margin,
        load: offer.rider.size,
        aboard: offer.rider.seats as u32,
        ..*state
    }
}
