//! The window as a list of only its undominated scores.
//!
//! A price such as 5999/1000 needs a window of thousands of scores, of which plans reach a few
//! dozen. Long runs of equal sizes call for such prices.

use super::price::Price;

/// The least `load` of an open bin among plans with this `score` or more.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub(super) score: i64,
    pub(super) load: u64,
}

pub(super) struct SparseWindow {
    /// From the best score down to the one that affords a new bin. Loads fall too.
    opens: Vec<Open>,
    spare: Vec<Open>,
    capacity: u64,
    price: Price,
}

impl SparseWindow {
    pub(super) fn new(capacity: u64, price: Price) -> Self {
        Self { opens: vec![Open { score: 0, load: 0 }], spare: Vec::new(), capacity, price }
    }

    /// Lets every plan take one more item or leave it, and returns the rise in the best score.
    pub(super) fn offer(&mut self, size: u64) -> usize {
        let Self { opens, spare: merged, capacity, price } = self;
        let with_item =
            |open: Open| Open { score: open.score + price.item as i64, load: open.load + size };
        let (mut leaving, mut taking) =
            (0, opens.partition_point(|open| open.load + size > *capacity));
        let best = opens[0].score.max(with_item(opens[taking]).score);
        let affords_a_bin = best - price.bin as i64;

        merged.clear();
        let mut lightest = u64::MAX;
        while let Some(&left) = opens.get(leaving) {
            let taken = opens.get(taking).map_or(left, |&open| with_item(open));
            let takes = (taken.score, left.load) > (left.score, taken.load);
            let next = if takes { taken } else { left };
            (taking, leaving) = (taking + usize::from(takes), leaving + usize::from(!takes));
            if next.score <= affords_a_bin {
                break;
            } else if next.load < lightest {
                lightest = next.load;
                merged.push(next);
            }
        }
        merged.extend((lightest > 0).then_some(Open { score: affords_a_bin, load: 0 }));
        std::mem::swap(opens, merged);
        (best - merged[0].score) as usize
    }

    pub(super) fn len(&self) -> usize {
        self.opens.len()
    }

    /// From the lowest score up, counted from the one that affords a new bin.
    pub(super) fn opens(&self) -> Vec<Open> {
        let lowest = self.opens[0].score - self.price.bin as i64;
        self.opens.iter().rev().map(|open| Open { score: open.score - lowest, ..*open }).collect()
    }
}
