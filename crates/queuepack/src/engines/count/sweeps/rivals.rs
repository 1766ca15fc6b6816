//! Dominance among the starts of the last bin. A later start's lead only grows, if the fraction of
//! one more item is counted too.

use crate::engines::count::sliding::Fill;
use crate::model::Queue;

/// The best of the later starts, and the nearest, which has much the same bin.
pub(super) struct Rivals {
    item_worth: i64,
    /// The item limit, if there are must-keep items too. That lead then holds only for a bin below
    /// the limit, and only against a rival that would score no less at the limit.
    doubtful_limit: Option<i64>,
    best: Option<(i64, Fill)>,
    nearest: Option<(i64, Fill)>,
}

impl Rivals {
    pub(super) fn new(item_worth: i64, queue: &Queue) -> Self {
        let limit = queue.bins.max_items.filter(|_| queue.keep.is_some());
        Self { item_worth, doubtful_limit: limit.map(|it| it as i64), best: None, nearest: None }
    }

    /// Whether a start can ever beat those admitted before it, which are later. If so, it joins them.
    #[inline]
    pub(super) fn admit(&mut self, score: i64, fill: Fill) -> bool {
        let worth = self.item_worth;
        let can_win = [self.best, self.nearest].into_iter().flatten().all(|(lead, rival)| {
            let opened_higher = score - worth * fill.count > lead - worth * rival.count;
            score + worth * i64::from(fill.compare_fractions(&rival).is_gt()) > lead
                || self.doubtful_limit.is_some_and(|limit| fill.count == limit || opened_higher)
        });
        if can_win {
            self.nearest = Some((score, fill));
            self.best = self.best.filter(|&(lead, _)| lead > score).or(self.nearest);
        }
        can_win
    }
}
