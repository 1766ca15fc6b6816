//! The starts from which the last part may still be the cheapest.
//!
//! Under a Monge cost, a later start that beats an earlier one does so for every later end. So the
//! starts that can still be the best wait in a queue, and a sweep takes O(N).

use std::collections::VecDeque;

use super::chain::Point;

pub(super) struct Candidates<Start> {
    /// Each start, with the first end at which it beats the starts before it.
    queue: VecDeque<(Point, Start)>,
    last_end: Point,
}

impl<Start> Candidates<Start> {
    pub(super) fn new(last_end: Point) -> Self {
        Self { queue: VecDeque::new(), last_end }
    }

    /// Adds the latest start, in place of the starts that it beats for good. `takeover` gives the
    /// first end at which it beats an older start.
    #[inline(always)]
    pub(super) fn admit(&mut self, start: Start, takeover: impl Fn(&Start) -> Point) {
        let mut best_from = Point::default();
        while let Some((old_best_from, old)) = self.queue.back() {
            best_from = takeover(old);
            if best_from > *old_best_from {
                break;
            }
            self.queue.pop_back();
        }
        if best_from <= self.last_end {
            self.queue.push_back((best_from, start));
        }
    }

    /// The best start for this end. No later call may ask for an earlier end.
    #[inline(always)]
    pub(super) fn best_for(&mut self, end: Point) -> Option<&Start> {
        while self.queue.get(1).is_some_and(|(best_from, _)| *best_from <= end) {
            self.queue.pop_front();
        }
        self.queue.front().map(|(_, start)| start)
    }
}
