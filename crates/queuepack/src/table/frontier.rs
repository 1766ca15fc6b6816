//! The table as a list of only its undominated states, for any rules and values of any size.
//!
//! A state is dropped if its bound cannot reach the value wanted. A list that is still too long is
//! thinned, and then the bounds of the states that were lost say how much may have been missed.

use super::charges::Outlook;
use super::states::{Offer, State, States};
use crate::boarding::Bins;
use crate::error::Result;
use crate::progress::Meter;
use crate::queue::Queue;

/// The list may always be this long, whatever is left of the budget.
pub(super) const LEAST_WIDTH: usize = 4;
/// The steps that each state takes at an item that it may take or leave.
pub(super) const STEPS_PER_STATE: u64 = 3;

/// One pass through the queue.
pub(super) struct Pass<'a> {
    pub(super) queue: &'a Queue<'a>,
    pub(super) bins: &'a Bins,
    pub(super) outlook: &'a Outlook,
    /// The items that a plan of the value wanted may take.
    pub(super) candidates: &'a [(usize, bool)],
    /// States that cannot reach this value are dropped.
    pub(super) wanted: u128,
    /// The pass ends as soon as a plan reaches this value.
    pub(super) enough: u128,
    /// The longest list.
    pub(super) width: usize,
}

pub(super) struct Outcome {
    /// The items of the best plan found, if it reaches the value wanted.
    pub(super) items: Option<Vec<usize>>,
    /// The bins and the value of each plan left at the end.
    pub(super) plans: Vec<(usize, u128)>,
    /// The highest bound among the states lost to thinning, if any were.
    pub(super) lost: Option<u128>,
    /// Whether the budget or the memory, and not the width, cut the list short.
    pub(super) starved: bool,
}

impl Pass<'_> {
    /// Takes its steps out of `work`. O(N × width).
    pub(super) fn run(&self, work: &mut u64, meter: &mut Meter) -> Result<Outcome> {
        let Self { queue, bins, outlook, .. } = *self;
        let (charges, wanted) = (outlook.charges, outlook.charges.scale(self.wanted));
        meter.begin_pass(queue.len())?;

        let mut kept_tails = bins.tails(queue.kept_items().map(|item| queue.rider(item)));
        let (mut kept_value, mut stopped_at) = (queue.kept_value(), queue.len());
        let mut states = States::new(State { lead: outlook.from_bin[0], ..State::default() }, bins);
        let (mut greatest, mut lost, mut starved) = (outlook.from_bin[0], None, false);
        for (done, &(item, _)) in self.candidates.iter().enumerate() {
            let is_enough = |best: &State| charges.unscale(best.score) + kept_value >= self.enough;
            if states.list().last().is_none_or(is_enough) {
                stopped_at = item;
                break;
            }
            let (offer, is_kept) = (charges.offer(queue, item), queue.is_kept(item));
            if is_kept {
                kept_tails.pop();
                kept_value -= queue.value(item);
            }
            let least_lead = wanted - outlook.from_item[item + 1];
            states.offer(offer, bins, |overflowing| self.land(overflowing?, offer));
            greatest = states.merge(!is_kept && greatest >= least_lead, |state| {
                let leaves_room = |&tail| bins.can_join(state.place(), tail);
                state.lead >= least_lead && kept_tails.last().is_none_or(leaves_room)
            });
            meter.reach(item, 8 * states.list().len())?;

            let steps_left =
                work.saturating_sub(states.steps) / (self.candidates.len() - done) as u64;
            let mut allowed = ((steps_left / STEPS_PER_STATE) as usize).max(LEAST_WIDTH);
            if !states.has_room_for(states.list().len().min(allowed).min(self.width)) {
                allowed = LEAST_WIDTH;
            }
            if states.list().len() > allowed.min(self.width) {
                starved |= allowed < self.width;
                let lead = states.thin(allowed.min(self.width), bins);
                lost =
                    lost.max(lead.map(|lead| charges.unscale(lead + outlook.from_item[item + 1])));
            }
        }
        *work = work.saturating_sub(states.steps);

        let value = |state: &State| charges.unscale(state.score);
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
        let place = self.bins.board(state.place(), offer.rider)?;
        let score = state.score + offer.worth;
        Some(State {
            score,
            lead: score - self.outlook.charges.of_place(place) + self.outlook.from_bin[place.bin],
            load: place.load,
            bin: place.bin as u32,
            aboard: place.aboard as u32,
            footprint: state.footprint,
        })
    }
}
