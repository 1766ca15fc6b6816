use crate::model::{Bins, Place};

/// Tells whether a state scores more than each earlier one that can do all it can. Under an item
/// limit, those are the ones in earlier bins, and the ones in its own bin with no more aboard.
pub(crate) struct Dominance {
    bin: usize,
    /// The best score so far, and the best in an earlier bin.
    best: i128,
    best_in_earlier_bins: i128,
    /// A Fenwick tree of the same by the number aboard. It is empty without a limit.
    best_by_aboard: Vec<i128>,
}

impl Dominance {
    pub(crate) fn new(bins: &Bins) -> Self {
        let best_by_aboard = vec![0; bins.max_items.map_or(0, |limit| limit + 2)];
        Self { bin: 0, best: 0, best_in_earlier_bins: 0, best_by_aboard }
    }

    /// Begins a list.
    pub(crate) fn reset(&mut self) {
        (self.bin, self.best, self.best_in_earlier_bins) = (0, i128::MIN, i128::MIN);
        self.best_by_aboard.fill(i128::MIN);
    }

    #[inline]
    pub(crate) fn admits(&mut self, place: Place, score: i128) -> bool {
        let best_before = self.best;
        self.best = self.best.max(score);
        if self.best_by_aboard.is_empty() {
            return score > best_before;
        } else if place.bin > self.bin {
            (self.bin, self.best_in_earlier_bins) = (place.bin, best_before);
        }
        score > self.best_in_earlier_bins && self.admits_by_aboard(place.aboard, score)
    }

    fn admits_by_aboard(&mut self, aboard: usize, score: i128) -> bool {
        let tree = &mut self.best_by_aboard;
        let mut node = aboard + 1;
        while node > 0 {
            if score <= tree[node] {
                return false;
            }
            node &= node - 1;
        }
        node = aboard + 1;
        while node < tree.len() {
            tree[node] = tree[node].max(score);
            node += 1 << node.trailing_zeros();
        }
        true
    }
}
