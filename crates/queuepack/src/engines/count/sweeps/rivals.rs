//! Dominance among the starts of the last bin. A later start's lead only grows, if the fraction of
//! one more item is counted too.

use crate::engines::count::sliding::Fill;

/// The best of the later starts, and the nearest, which has much the same bin.
pub(super) struct Rivals {
    item_worth: i64,
    best: Option<(i64, Fill)>,
    nearest: Option<(i64, Fill)>,
}

impl Rivals {
    pub(super) fn new(item_worth: i64) -> Self {
        Self { item_worth, best: None, nearest: None }
    }

    /// Whether a start can ever beat those admitted before it, which are later. If so, it joins them.
    #[inline]
    pub(super) fn admit(&mut self, score: i64, fill: Fill) -> bool {
        let can_win = [self.best, self.nearest].into_iter().flatten().all(|(lead, rival)| {
            score + self.item_worth * i64::from(fill.compare_fractions(&rival).is_gt()) > lead
        });
        if can_win {
            self.nearest = Some((score, fill));
            self.best = self.best.filter(|&(lead, _)| lead > score).or(self.nearest);
        }
        can_win
    }
}
