//! Dynamic programming over Pareto states, for any rules and values of any size.
//!
//! A state is dropped if its completion bound cannot reach the value wanted. A list that is still
//! too long is cut down to a beam, and the bounds of the states lost say how much may be missed.

use super::multipliers::{CompletionBound, Offer};
use super::pareto::{LEAST_WIDTH, STEPS_PER_STATE, State, States};
use crate::model::{Bins, Queue};
use crate::support::{Meter, Result};

/// One pass through the queue.
pub(crate) struct BeamSearch<'a> {
    pub(crate) queue: &'a Queue<'a>,
    pub(crate) bins: &'a Bins,
    pub(crate) completion: &'a CompletionBound,
    /// The items that a plan of the value wanted may take.
    pub(crate) candidates: &'a [(usize, bool)],
    /// States that cannot reach this value are dropped.
    pub(crate) wanted: u128,
    /// The pass ends as soon as a plan reaches this value.
    pub(crate) enough: u128,
    /// The longest list.
    pub(crate) width: usize,
}

pub(crate) struct Outcome {
    /// The items of the best plan found, if it reaches the value wanted.
    pub(crate) items: Option<Vec<usize>>,
    /// The bins and the value of each plan left at the end.
    pub(crate) plans: Vec<(usize, u128)>,
    /// The highest bound among the states left out of the beam, if any were.
    pub(crate) lost: Option<u128>,
    /// Whether the budget or the memory, and not the width, cut the list short.
    pub(crate) starved: bool,
}

impl BeamSearch<'_> {
    /// Deducts the steps that it takes. O(N × width).
    pub(crate) fn run(&self, steps: &mut u64, meter: &mut Meter) -> Result<Outcome> {
        let Self { queue, bins, completion, .. } = *self;
        let multipliers = completion.multipliers;
        let wanted = multipliers.scale(self.wanted);
        meter.begin_pass(queue.len())?;

        let mut kept_tails = bins.tails(queue.kept_items().map(|item| queue.demand(item)));
        let mut kept_value = queue.kept_value();
        let mut stopped_at = queue.len();
        let mut states =
            States::new(State { reduced_score: completion.from_bin[0], ..State::default() }, bins);
        let mut greatest = completion.from_bin[0];
        let mut lost = None;
        let mut starved = false;
        for (done, &(item, _)) in self.candidates.iter().enumerate() {
            let is_enough =
                |best: &State| multipliers.unscale(best.score) + kept_value >= self.enough;
            if states.list().last().is_none_or(is_enough) {
                stopped_at = item;
                break;
            }
            let (offer, is_kept) = (multipliers.offer(queue, item), queue.is_kept(item));
            if is_kept {
                kept_tails.pop();
                kept_value -= queue.value(item);
            }
            let least_reduced_score = wanted - completion.from_item[item + 1];
            states.offer(offer, bins, |overflowing| self.land(overflowing?, offer));
            greatest = states.merge(!is_kept && greatest >= least_reduced_score, |state| {
                let leaves_room = |&tail| bins.can_join(state.place(), tail);
                state.reduced_score >= least_reduced_score
                    && kept_tails.last().is_none_or(leaves_room)
            });
            meter.reach(item, 8 * states.list().len())?;

            let steps_left =
                steps.saturating_sub(states.steps) / (self.candidates.len() - done) as u64;
            let mut allowed = ((steps_left / STEPS_PER_STATE) as usize).max(LEAST_WIDTH);
            if !states.has_room_for(states.list().len().min(allowed).min(self.width)) {
                allowed = LEAST_WIDTH;
            }
            if states.list().len() > allowed.min(self.width) {
                starved |= allowed < self.width;
                let best_lost = states.prune(allowed.min(self.width), bins);
                lost = lost.max(
                    best_lost
                        .map(|score| multipliers.unscale(score + completion.from_item[item + 1])),
                );
            }
        }
        *steps = steps.saturating_sub(states.steps);

        let value = |state: &State| multipliers.unscale(state.score);
        let best = states.list().iter().max_by_key(|state| state.score);
        let items = best.filter(|best| value(best) + kept_value >= self.wanted).map(|best| {
            let kept_later = queue.kept_items().filter(|&item| item >= stopped_at);
            states.items(best).into_iter().chain(kept_later).collect()
        });
        let plans = states.list().iter().map(|state| (state.place().bins_used(), value(state)));
        Ok(Outcome { items, plans: plans.collect(), lost, starved })
    }

    /// Puts an item in the next bin that it fits.
    fn land(&self, state: &State, offer: Offer) -> Option<State> {
        let place = self.bins.board(state.place(), offer.demand)?;
        let score = state.score + offer.worth;
        Some(State {
            score,
            reduced_score: score - self.completion.multipliers.charge_at(place)
                + self.completion.from_bin[place.bin],
            load: place.load,
            bin: place.bin as u32,
            aboard: place.aboard as u32,
            path: state.path,
        })
    }
}
