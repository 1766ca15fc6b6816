//! Subset sum by depth-first branch and bound, over the sizes in falling order.
//!
//! It is the fastest where a bin takes few of many items, or its limit leaves few ways to fill it.

use crate::model::Demand;

const STEPS_PER_NODE: u64 = 3;

/// A search that can be stopped and taken up again.
pub(super) struct DepthFirst<'a> {
    /// By falling size for each count.
    items: &'a [Demand],
    /// The running total of the items' shares, and where each item's begin in it.
    totals: Vec<u64>,
    firsts: Vec<usize>,
    is_by_size: bool,
    capacity: u64,
    /// The places of the items aboard, the room that they leave, and the next place to try.
    aboard: Vec<usize>,
    room: Demand,
    next: usize,
    pub(super) is_done: bool,
}

impl<'a> DepthFirst<'a> {
    pub(super) fn new(items: &'a [Demand], room: Demand) -> Self {
        let mut totals = Vec::with_capacity(items.len() + 1);
        let mut firsts = Vec::with_capacity(items.len() + 1);
        totals.push(0);
        firsts.push(0);
        for item in items {
            for share in item.shares() {
                totals.push(totals[totals.len() - 1] + share);
            }
            firsts.push(totals.len() - 1);
        }
        let is_by_size = totals.len() == firsts.len();
        let (capacity, aboard) = (room.size, Vec::new());
        Self { items, totals, firsts, is_by_size, capacity, aboard, room, next: 0, is_done: false }
    }

    /// Goes on for about `most_steps`. Returns the places of the fullest subset that it met, if that
    /// reaches `wanted`, and the steps that it took.
    pub(super) fn run(&mut self, mut wanted: u64, most_steps: u64) -> (Option<Vec<usize>>, u64) {
        let mut best = None;
        let mut steps = 0;
        while steps < most_steps && !self.is_done && wanted <= self.capacity {
            steps += STEPS_PER_NODE;
            let load = self.capacity - self.room.size;
            if let Some(place) = self.next_to_take(wanted.saturating_sub(load)) {
                self.aboard.push(place);
                self.room = self.room - self.items[place];
                self.next = place + 1;
            } else if load >= wanted {
                wanted = load + 1;
                best = Some(self.aboard.clone());
            } else if let Some(place) = self.aboard.pop() {
                self.room = self.room + self.items[place];
                // In its stead, an equal item would only lead to the same loads.
                let equal = self.items[place..].iter().take_while(|&&at| at == self.items[place]);
                self.next = place + equal.count();
            } else {
                self.is_done = true;
            }
        }
        (best, steps)
    }

    /// The next item that fits, unless no more than it and those after it could add `lacking`.
    fn next_to_take(&self, lacking: u64) -> Option<usize> {
        let (items, room) = (self.items, self.room);
        let place = if self.is_by_size {
            let first_within = |from: usize, size: u64| match items.get(from) {
                Some(item) if item.size > size => {
                    from + items[from..].partition_point(|at| at.size > size)
                }
                _ => from,
            };
            let place = first_within(self.next, room.size);
            match items.get(place)?.size < lacking {
                // It is not enough alone, so it must leave room for the smallest.
                true => first_within(place, room.size - items[items.len() - 1].size),
                false => place,
            }
        } else {
            (self.next..items.len()).find(|&place| items[place].fits(room))?
        };
        let first = self.firsts[place];
        let most = self.totals[first.saturating_add(room.count).min(self.totals.len() - 1)];
        (items.get(place)?.fits(room) && most - self.totals[first] >= lacking).then_some(place)
    }
}
