//! The table as a list of only its undominated states, for any rules and values of any size.
//!
//! A state is dropped if another is no further along and worth as much, or if its bound cannot
//! reach the value wanted. A list that is still too long is thinned, and then the bounds of the
//! states that were lost say how much may have been missed.

use std::hint::select_unpredictable;

use super::rates::Rates;
use super::trail::{Footprint, Trail};
use crate::boarding::{Bins, Place};
use crate::error::Result;
use crate::progress::Meter;
use crate::queue::Queue;

/// The list may always be this long, whatever is left of the budget.
const LEAST_WIDTH: usize = 4;

#[derive(Clone, Copy, Default)]
struct State {
    value: u128,
    load: u64,
    footprint: Footprint,
    bin: u32,
    aboard: u32,
}

impl State {
    fn place(&self) -> Place {
        Place { bin: self.bin as usize, load: self.load, aboard: self.aboard as usize }
    }

    fn position(&self) -> (u32, u64) {
        (self.bin, self.load)
    }
}

/// One pass through the queue.
pub(super) struct Pass<'a> {
    pub(super) queue: &'a Queue<'a>,
    pub(super) bins: &'a Bins,
    pub(super) rates: &'a Rates<'a>,
    /// From [`Rates::candidates`], for the value wanted.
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
    /// Takes one unit of `work` for each state at each item. O(N × width).
    pub(super) fn run(&self, work: &mut u64, meter: &mut Meter) -> Result<Outcome> {
        let Self { queue, bins, rates, .. } = *self;
        meter.begin_pass(queue.len())?;
        let wanted = rates.scale(self.wanted);
        let mut items_left = self.candidates.len() as u64;

        let mut kept_tails = bins.tails(queue.kept_items().map(|item| queue.rider(item)));
        let (mut kept_value, mut surplus) = (queue.kept_value(), rates.surplus);
        let (mut states, mut taken, mut merged) = (vec![State::default()], Vec::new(), Vec::new());
        let (mut trail, mut dominance) = (Trail::default(), Dominance::new(bins));
        let (mut lost, mut starved, mut stopped_at) = (None, false, queue.len());
        for &(item, _) in self.candidates {
            if states.last().is_none_or(|best| best.value + kept_value >= self.enough) {
                stopped_at = item;
                break;
            }
            trail.begin(item, states.iter_mut().map(|state| &mut state.footprint));
            self.take(item, &states, &trail, &mut taken);
            *work = work.saturating_sub(states.len() as u64);
            meter.reach(item, 8 * states.len())?;
            if queue.is_kept(item) {
                states.clear();
                kept_tails.pop();
                kept_value -= queue.value(item);
            }

            surplus -= rates.surplus_of(item);
            let promise =
                |state: &State| rates.scale(state.value) + rates.unused(state.place()) + surplus;
            let leaves_room =
                |state: &State| kept_tails.last().is_none_or(|&t| bins.can_join(state.place(), t));
            dominance.reset();
            merge(&states, &taken, &mut merged, |state| {
                dominance.admits(state) && promise(state) >= wanted && leaves_room(state)
            });
            std::mem::swap(&mut states, &mut merged);

            let mut allowed =
                usize::try_from(*work / items_left).unwrap_or(usize::MAX).max(LEAST_WIDTH);
            let next = states.len().min(allowed).min(self.width);
            if !(has_room(&mut taken, next)
                && has_room(&mut merged, 2 * next)
                && trail.has_room(next))
            {
                allowed = LEAST_WIDTH;
            }
            if states.len() > allowed.min(self.width) {
                starved |= allowed < self.width;
                lost = lost.max(self.thin(&mut states, allowed.min(self.width), promise));
            }
            items_left -= 1;
        }

        let best = states.iter().max_by_key(|state| state.value);
        let items = best.filter(|best| best.value + kept_value >= self.wanted).map(|best| {
            let kept_later = queue.kept_items().filter(|&item| item >= stopped_at);
            trail.items(best.footprint).into_iter().chain(kept_later).collect()
        });
        let plans = states.iter().map(|state| (state.place().bins_used(), state.value)).collect();
        Ok(Outcome { items, plans, lost: lost.map(|amount| rates.unscale(amount)), starved })
    }

    /// The states with one more item aboard, still in order.
    fn take(&self, item: usize, states: &[State], trail: &Trail, taken: &mut Vec<State>) {
        let (rider, value) = (self.queue.rider(item), self.queue.value(item));
        taken.clear();
        // All that overflow one bin land in the same place, so only the best of them matters.
        let mut overflow: Option<State> = None;
        for state in states {
            let Some(Place { bin, load, aboard }) = self.bins.board(state.place(), rider) else {
                continue;
            };
            let (value, footprint) = (state.value + value, trail.taking(state.footprint));
            let next = State { value, load, footprint, bin: bin as u32, aboard: aboard as u32 };
            let stays = next.bin == state.bin;
            taken.extend(overflow.take_if(|waiting| waiting.bin < next.bin + u32::from(stays)));
            if stays {
                taken.push(next);
            } else if overflow.is_none_or(|waiting| waiting.value < next.value) {
                overflow = Some(next);
            }
        }
        taken.extend(overflow);
    }

    /// Keeps the most promising state in each of `width` equal stretches of the fleet, and returns
    /// the highest promise among the rest.
    fn thin(
        &self,
        states: &mut Vec<State>,
        width: usize,
        promise: impl Fn(&State) -> i128,
    ) -> Option<i128> {
        let per_seat = self.bins.max_items.map_or(0.0, |limit| 1.0 / limit as f64);
        let distance = |state: &State| {
            let by_load = state.load as f64 / self.bins.capacity(state.bin as usize).max(1) as f64;
            let by_seats = f64::from(state.aboard) * per_seat;
            f64::from(state.bin) + by_load + by_seats - by_load * by_seats
        };
        let distances: Vec<f64> = states.iter().map(distance).collect();
        let widen = |(first, last): (f64, f64), &at: &f64| {
            (if at < first { at } else { first }, if at > last { at } else { last })
        };
        let (first, last) = distances.iter().fold((f64::MAX, 0.0), widen);
        let per_stretch = (width - 1) as f64 / (last - first).max(1e-30);

        let (mut leaders, mut lost) = (vec![(i128::MIN, 0); width], i128::MIN);
        for (index, (state, distance)) in states.iter().zip(distances).enumerate() {
            let leader = &mut leaders[(((distance - first) * per_stretch) as usize).min(width - 1)];
            let promise = promise(state);
            lost = lost.max(promise.min(leader.0));
            *leader = select_unpredictable(promise >= leader.0, (promise, index), *leader);
        }
        let mut leads = vec![false; states.len()];
        leaders.iter().for_each(|&(promise, index)| leads[index] |= promise > i128::MIN);
        let mut length = 0;
        for (index, leads) in leads.into_iter().enumerate() {
            states[length] = states[index];
            length += usize::from(leads);
        }
        states.truncate(length);
        (lost > i128::MIN).then_some(lost)
    }
}

fn has_room(list: &mut Vec<State>, states: usize) -> bool {
    list.clear();
    list.try_reserve(states).is_ok()
}

/// Merges two lists by position, the more valuable first, and keeps the states that pass.
fn merge<'a>(
    mut a: &'a [State],
    mut b: &'a [State],
    merged: &mut Vec<State>,
    mut passes: impl FnMut(&State) -> bool,
) {
    merged.clear();
    while let (Some(x), Some(y)) = (a.first(), b.first()) {
        let first =
            if (x.position(), y.value) <= (y.position(), x.value) { &mut a } else { &mut b };
        merged.extend(first.split_off_first().filter(|state| passes(state)));
    }
    merged.extend(a.iter().chain(b).filter(|state| passes(state)));
}

/// Tells whether a state is worth more than each earlier one that can do all it can. Under an item
/// limit, those are the ones in earlier bins, and the ones in its own bin with no more aboard.
struct Dominance {
    bin: u32,
    /// The least value that beats every state so far, and every state in an earlier bin.
    to_beat_all: u128,
    to_beat_earlier_bins: u128,
    /// A Fenwick tree of the same by the number aboard. It is empty without a limit.
    to_beat_by_aboard: Vec<u128>,
}

impl Dominance {
    fn new(bins: &Bins) -> Self {
        let to_beat_by_aboard = vec![0; bins.max_items.map_or(0, |limit| limit + 2)];
        Self { bin: 0, to_beat_all: 0, to_beat_earlier_bins: 0, to_beat_by_aboard }
    }

    fn reset(&mut self) {
        (self.bin, self.to_beat_all, self.to_beat_earlier_bins) = (0, 0, 0);
        self.to_beat_by_aboard.fill(0);
    }

    #[inline]
    fn admits(&mut self, state: &State) -> bool {
        let tree = &mut self.to_beat_by_aboard;
        if state.bin > self.bin || tree.is_empty() {
            (self.bin, self.to_beat_earlier_bins) = (state.bin, self.to_beat_all);
        }
        if state.value < self.to_beat_earlier_bins {
            return false;
        }
        self.to_beat_all = self.to_beat_all.max(state.value + 1);

        let mut node = if tree.is_empty() { 0 } else { state.aboard as usize + 1 };
        while node > 0 {
            if state.value < tree[node] {
                return false;
            }
            node &= node - 1;
        }
        node = state.aboard as usize + 1;
        while node < tree.len() {
            tree[node] = tree[node].max(state.value + 1);
            node += 1 << node.trailing_zeros();
        }
        true
    }
}
