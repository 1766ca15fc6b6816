//! Plans for the fleets between those of two plans: the head of one, and the tail of the other.

use crate::model::{Place, Queue};

/// A plan for as many equal bins as it takes.
pub(crate) struct Selection {
    /// For each item.
    pub(crate) taken: Vec<bool>,
    pub(crate) bins: usize,
    pub(crate) value: u128,
}

impl Selection {
    pub(crate) fn new(queue: &Queue, taken: Vec<bool>) -> Self {
        let items = (0..queue.len()).filter(|&item| taken[item]);
        let demands = items.clone().map(|item| queue.demand(item));
        let bins = queue.bins.first(usize::MAX).needed_for(demands).expect("each item fits a bin");
        Self { bins: bins.max(1), value: queue.value_of(items), taken }
    }
}

/// What one plan takes before a `joint`, and another from there on.
#[derive(Clone, Copy)]
pub(crate) struct Splice<'a> {
    head: &'a Selection,
    tail: &'a Selection,
    joint: usize,
    pub(crate) bins: usize,
    pub(crate) value: u128,
}

impl Splice<'_> {
    fn items(&self) -> Vec<usize> {
        let plan = |item| if item < self.joint { self.head } else { self.tail };
        (0..self.head.taken.len()).filter(|&item| plan(item).taken[item]).collect()
    }
}

/// Calls back with the splice at each joint, either way round. The bins change by at most one from
/// joint to joint, so every fleet between the two plans' gets one. O(N).
pub(crate) fn each_splice<'a>(
    queue: &Queue,
    one: &'a Selection,
    other: &'a Selection,
    mut found: impl FnMut(Splice<'a>),
) {
    let bins = queue.bins.first(queue.len());
    for (head, tail) in [(one, other), (other, one)] {
        let in_tail = (0..queue.len()).filter(|&item| tail.taken[item]);
        let mut tails = bins.tails(in_tail.map(|item| queue.demand(item)));
        let (mut place, mut value) = (Place::default(), tail.value);
        for joint in 0..queue.len() {
            let later_bins = tails.last().map_or(0, |&first| {
                let shares_a_bin = bins.can_join(Place { bin: first.bin, ..place }, first);
                bins.count - first.bin - usize::from(shares_a_bin)
            });
            found(Splice { head, tail, joint, bins: place.bin + 1 + later_bins, value });
            if head.taken[joint] {
                place = bins.board(place, queue.demand(joint)).expect("each item has a bin");
                value += queue.value(joint);
            }
            if tail.taken[joint] {
                tails.pop();
                value -= queue.value(joint);
            }
        }
    }
}

/// The items of the best splice for `fleet` bins, if that is worth more than `to_beat`.
pub(crate) fn best_splice(
    queue: &Queue,
    [one, other]: [&Selection; 2],
    fleet: usize,
    to_beat: u128,
) -> Option<Vec<usize>> {
    let mut best: Option<Splice> = None;
    each_splice(queue, one, other, |splice| {
        if splice.bins <= fleet && splice.value > best.map_or(to_beat, |best| best.value) {
            best = Some(splice);
        }
    });
    best.map(|best| best.items())
}
