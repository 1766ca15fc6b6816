//! Pareto states (labels): the ways of choosing among the items so far that no other dominates. A
//! state is dominated if another is no further along and scores as much.

use std::hint::select_unpredictable;

use super::dominance::Dominance;
use super::multipliers::Offer;
use super::traceback::{Path, Traceback};
use crate::model::{Bins, Place};

/// The list may always be this long, whatever is left of the budget.
pub(crate) const LEAST_WIDTH: usize = 4;
/// The steps that each state takes at an item that it may take or leave.
pub(crate) const STEPS_PER_STATE: u64 = 3;
/// The steps that each state takes when the list is cut down to a beam.
const STEPS_TO_PRUNE: u64 = 2;

/// One way of choosing among the items so far. Amounts are scaled as by `Multipliers`.
#[derive(Clone, Copy, Default)]
pub(crate) struct State {
    pub(crate) score: i128,
    /// The score less the charge for the room used: what ranks states at different places.
    pub(crate) reduced_score: i128,
    pub(crate) load: u64,
    pub(crate) bin: u32,
    pub(crate) aboard: u32,
    pub(crate) path: Path,
}

impl State {
    pub(crate) fn place(&self) -> Place {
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

/// States in order of bin and load. Each item is first [offered](States::offer) to them, and the
/// result then [merged](States::merge).
pub(crate) struct States {
    list: Vec<State>,
    /// The states that take the item on offer.
    taking: Vec<State>,
    spare: Vec<State>,
    dominance: Dominance,
    traceback: Traceback,
    /// The work done so far.
    pub(crate) steps: u64,
}

impl States {
    pub(crate) fn new(first: State, bins: &Bins) -> Self {
        let (dominance, traceback) = (Dominance::new(bins), Traceback::default());
        Self {
            list: vec![first],
            taking: Vec::new(),
            spare: Vec::new(),
            dominance,
            traceback,
            steps: 0,
        }
    }

    pub(crate) fn list(&self) -> &[State] {
        &self.list
    }

    /// The items that a state has taken, in the order in which they were offered.
    pub(crate) fn items(&self, state: &State) -> Vec<usize> {
        self.traceback.items(state.path)
    }

    /// Works out the states that take an item, and returns their greatest reduced score.
    ///
    /// All that overflow one bin land in the same place, so only the best of them matters. For each
    /// bin, `land` is given that one, if there is one, and says where it lands and with what score
    /// and reduced score, the item aboard. It must land in the same bin if there is only one, else in a later.
    #[inline]
    pub(crate) fn offer(
        &mut self,
        offer: Offer,
        bins: &Bins,
        mut land: impl FnMut(Option<&State>) -> Option<State>,
    ) -> i128 {
        let Self { list, taking, traceback, .. } = self;
        traceback.begin(offer.item, list.iter_mut().map(|state| &mut state.path));
        self.steps += list.len() as u64;
        taking.clear();
        let (mut greatest, mut waiting) = (i128::MIN, None::<State>);
        for same_bin in list.chunk_by(|a, b| a.bin == b.bin) {
            let bin = same_bin[0].bin;
            taking.extend(waiting.take_if(|waiting| waiting.bin <= bin));
            let (capacity, limit) = (bins.capacity(bin as usize), bins.limit());
            let mut overflowing: Option<&State> = None;
            for state in same_bin {
                let (load, aboard) =
                    (state.load + offer.demand.size, state.aboard as usize + offer.demand.count);
                if load <= capacity && aboard <= limit {
                    let score = state.score + offer.worth;
                    let reduced_score = state.reduced_score + offer.reduced_profit;
                    let path = traceback.taking(state.path);
                    taking.push(State {
                        score,
                        reduced_score,
                        load,
                        bin,
                        aboard: aboard as u32,
                        path,
                    });
                    greatest = greatest.max(reduced_score);
                } else if overflowing.is_none_or(|best| best.score < state.score) {
                    overflowing = Some(state);
                }
            }
            if let Some(mut landed) = land(overflowing) {
                landed.path = traceback.taking(landed.path);
                greatest = greatest.max(landed.reduced_score);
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
    /// not. It keeps the undominated ones that pass a test, and returns their greatest reduced score.
    #[inline]
    pub(crate) fn merge(&mut self, may_leave: bool, passes: impl Fn(&State) -> bool) -> i128 {
        let Self { list, taking, spare, dominance, .. } = self;
        let (mut leaving, mut taking) = (if may_leave { &list[..] } else { &[] }, &taking[..]);
        self.steps += (leaving.len() + taking.len()) as u64;
        dominance.reset();
        spare.clear();
        let mut greatest = i128::MIN;
        let mut consider = |state: &State| {
            if passes(state) && dominance.admits(state.place(), state.score) {
                greatest = greatest.max(state.reduced_score);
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

    /// Whether there is memory to offer an item to this many states.
    pub(crate) fn has_room_for(&mut self, states: usize) -> bool {
        self.taking.clear();
        self.spare.clear();
        self.taking.try_reserve(states + 1).is_ok()
            && self.spare.try_reserve(2 * states + 1).is_ok()
            && self.traceback.has_room(states)
    }

    /// Beam search: keeps the leading state in each of `width` equal stretches of the fleet, and returns the
    /// greatest reduced score among the rest, if there are any.
    pub(crate) fn prune(&mut self, width: usize, bins: &Bins) -> Option<i128> {
        self.steps += STEPS_TO_PRUNE * self.list.len() as u64;
        let per_count = bins.max_items.map_or(0.0, |limit| 1.0 / limit as f64);
        let distance = |state: &State| {
            let by_load = state.load as f64 / bins.capacity(state.bin as usize).max(1) as f64;
            let by_count = f64::from(state.aboard) * per_count;
            f64::from(state.bin) + by_load + by_count - by_load * by_count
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
            lost = lost.max(state.reduced_score.min(leader.0));
            *leader = select_unpredictable(
                state.reduced_score >= leader.0,
                (state.reduced_score, index),
                *leader,
            );
        }
        let mut leads = vec![false; self.list.len()];
        for (score, index) in leaders {
            leads[index] |= score > i128::MIN;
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
