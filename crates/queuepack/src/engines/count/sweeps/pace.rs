/// How much work a sweep of uncertain cost may have done at each place, before it gives way.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    per_item: f64,
    /// In items. Work comes unevenly, so a sweep may run this far into debt.
    head_start: usize,
}

impl Pace {
    /// Giving way wastes the work done, so a sweep may be this much dearer than its rival.
    pub(super) const LEEWAY: f64 = 1.5;

    /// The pace of a rival that takes `cost` nanoseconds for each of the `items`.
    pub(super) fn new(cost: f64, items: usize) -> Self {
        Self { per_item: Self::LEEWAY * cost, head_start: items / 32 + 1 }
    }

    pub(super) fn allows(self, nanoseconds: f64, items_done: usize) -> bool {
        nanoseconds <= self.per_item * (items_done + self.head_start) as f64
    }
}
