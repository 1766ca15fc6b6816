//! The list of undominated states, which the frontier and the priced sweep both push through the
//! queue. A state is dominated if another is no further along and scores as much.

use std::hint::select_unpredictable;

use super::dominance::Dominance;
use super::trail::{Footprint, Trail};
use crate::boarding::{Bins, Place, Rider};

/// The steps of work that thinning takes for each state. Moving one past an item takes one.
const THINNING_STEPS: u64 = 2;

/// One way of choosing among the items so far. Amounts are scaled as by `Charges`.
#[derive(Clone, Copy, Default)]
pub(super) struct State {
    pub(super) score: i128,
    /// The score less the charge for the room used: what ranks states at different places.
    pub(super) lead: i128,
    pub(super) load: u64,
    pub(super) bin: u32,
    pub(super) aboard: u32,
    pub(super) footprint: Footprint,
}

impl State {
    pub(super) fn place(&self) -> Place {
        Place { bin: self.bin as usize, load: self.load, aboard: self.aboard as usize }
    }

    /// Whether this state stands before another in a list.
    #[inline]
    fn precedes(&self, other: &Self) -> bool {
        let position = |state: &Self| u128::from(state.bin) << 64 | u128::from(state.load);
        let (own, others) = (position(self), position(other));
        (own < others) | (own == others) & (self.score >= other.score)
    }
}

/// An item on offer: what it needs of a bin, and what it adds to a state's score and lead.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub(super) item: usize,
    pub(super) rider: Rider,
    pub(super) worth: i128,
    pub(super) margin: i128,
}

/// States in order of bin and load. Each item is first [offered](States::offer) to them, and the
/// result then [merged](States::merge).
pub(super) struct States {
    list: Vec<State>,
    /// The states that take the item on offer.
    taking: Vec<State>,
    spare: Vec<State>,
    dominance: Dominance,
    trail: Trail,
    /// The work done so far.
    pub(super) steps: u64,
}

impl States {
    pub(super) fn new(first: State, bins: &Bins) -> Self {
        let (dominance, trail) = (Dominance::new(bins), Trail::default());
        Self {
            list: vec![first],
            taking: Vec::new(),
            spare: Vec::new(),
            dominance,
            trail,
            steps: 0,
        }
    }

    pub(super) fn list(&self) -> &[State] {
        &self.list
    }

    /// The items that a state has taken, in the order in which they were offered.
    pub(super) fn items(&self, state: &State) -> Vec<usize> {
        self.trail.items(state.footprint)
    }

    /// Works out the states that take an item, and returns their greatest lead.
    ///
    /// All that overflow one bin land in the same place, so only the best of them matters. For each
    /// bin, `land` is given that one, if there is one, and says where it lands and with what score
    /// and lead, the item aboard. It must land in the same bin if there is only one, else in a later.
    #[inline]
    pub(super) fn offer(
        &mut self,
        offer: Offer,
        bins: &Bins,
        mut land: impl FnMut(Option<&State>) -> Option<State>,
    ) -> i128 {
        let Self { list, taking, trail, .. } = self;
        trail.begin(offer.item, list.iter_mut().map(|state| &mut state.footprint));
        self.steps += list.len() as u64;
        taking.clear();
        let (mut greatest, mut waiting) = (i128::MIN, None::<State>);
        for same_bin in list.chunk_by(|a, b| a.bin == b.bin) {
            let bin = same_bin[0].bin;
            taking.extend(waiting.take_if(|waiting| waiting.bin <= bin));
            let (capacity, seats) =
                (bins.capacity(bin as usize), bins.max_items.unwrap_or(usize::MAX));
            let mut overflowing: Option<&State> = None;
            for state in same_bin {
                let (load, aboard) =
                    (state.load + offer.rider.size, state.aboard as usize + offer.rider.seats);
                if load <= capacity && aboard <= seats {
                    let (score, lead) = (state.score + offer.worth, state.lead + offer.margin);
                    let footprint = trail.taking(state.footprint);
                    taking.push(State { score, lead, load, bin, aboard: aboard as u32, footprint });
                    greatest = greatest.max(lead);
                } else if overflowing.is_none_or(|best| best.score < state.score) {
                    overflowing = Some(state);
                }
            }
            if let Some(mut landed) = land(overflowing) {
                landed.footprint = trail.taking(landed.footprint);
                greatest = greatest.max(landed.lead);
                if landed.bin == bin {
                    taking.insert(0, landed);
                } else if waiting.is_none_or(|waiting| waiting.score < landed.score) {
                    waiting = Some(landed);
                }
            }
        }
        taking.extend(waiting);
        greatest
    }

    /// Makes the list from the states that took the item and, if they `may_leave` it, those that did
    /// not. It keeps the undominated ones that pass a test, and returns their greatest lead.
    #[inline]
    pub(super) fn merge(&mut self, may_leave: bool, passes: impl Fn(&State) -> bool) -> i128 {
        let Self { list, taking, spare, dominance, .. } = self;
        let (mut leaving, mut taking) = (if may_leave { &list[..] } else { &[] }, &taking[..]);
        self.steps += (leaving.len() + taking.len()) as u64;
        dominance.reset();
        spare.clear();
        let mut greatest = i128::MIN;
        let mut consider = |state: &State| {
            if passes(state) && dominance.admits(state) {
                greatest = greatest.max(state.lead);
                spare.push(*state);
            }
        };
        while let (Some(left), Some(taken)) = (leaving.first(), taking.first()) {
            let leaves = left.precedes(taken);
            consider(select_unpredictable(leaves, left, taken));
            (leaving, taking) = (&leaving[usize::from(leaves)..], &taking[usize::from(!leaves)..]);
        }
        for state in leaving.iter().chain(taking) {
            consider(state);
        }
        std::mem::swap(list, spare);
        greatest
    }

    /// Whether there is memory to offer an item to so many states.
    pub(super) fn has_room_for(&mut self, states: usize) -> bool {
        self.taking.clear();
        self.spare.clear();
        self.taking.try_reserve(states + 1).is_ok()
            && self.spare.try_reserve(2 * states + 1).is_ok()
            && self.trail.has_room(states)
    }

    /// Keeps the leading state in each of `width` equal stretches of the fleet, and returns the
    /// greatest lead among the rest, if there are any.
    pub(super) fn thin(&mut self, width: usize, bins: &Bins) -> Option<i128> {
        self.steps += THINNING_STEPS * self.list.len() as u64;
        let per_seat = bins.max_items.map_or(0.0, |limit| 1.0 / limit as f64);
        let distance = |state: &State| {
            let by_load = state.load as f64 / bins.capacity(state.bin as usize).max(1) as f64;
            let by_seats = f64::from(state.aboard) * per_seat;
            f64::from(state.bin) + by_load + by_seats - by_load * by_seats
        };
        let distances: Vec<f64> = self.list.iter().map(distance).collect();
        let (mut first, mut last) = (f64::MAX, 0.0);
        for &at in &distances {
            (first, last) =
                (if at < first { at } else { first }, if at > last { at } else { last });
        }
        let per_stretch = (width - 1) as f64 / (last - first).max(f64::EPSILON);

        let (mut leaders, mut lost) = (vec![(i128::MIN, 0); width], i128::MIN);
        for (index, (state, distance)) in self.list.iter().zip(distances).enumerate() {
            let leader = &mut leaders[(((distance - first) * per_stretch) as usize).min(width - 1)];
            lost = lost.max(state.lead.min(leader.0));
            *leader = select_unpredictable(state.lead >= leader.0, (state.lead, index), *leader);
        }
        let mut leads = vec![false; self.list.len()];
        for (lead, index) in leaders {
            leads[index] |= lead > i128::MIN;
        }
        let mut length = 0;
        for (index, leads) in leads.into_iter().enumerate() {
            self.list[length] = self.list[index];
            length += usize::from(leads);
        }
        self.list.truncate(length);
        (lost > i128::MIN).then_some(lost)
    }
}
