//! Fair plans for every fleet at once, for a curve that the budget cannot prove.

use crate::boarding::{Bins, Place};
use crate::queue::Queue;

/// Each selection has this share of the items of the one before.
const SHRINKAGE: f64 = 0.9;

/// A value that some plan reaches, for each fleet from 0 that holds the must-keep items. It boards
/// ever fewer of the items that are worth the most for their size. O(N log N).
pub(super) fn curve(queue: &Queue, bins: &Bins) -> Vec<u128> {
    let density = |item: usize| queue.value(item) as f64 / (queue.sizes[item] as f64).max(0.5);
    let (mut items, last_kept): (Vec<usize>, _) =
        ((0..queue.len()).collect(), queue.kept_items().next_back());
    let mut densities: Vec<f64> = items.iter().map(|&item| density(item)).collect();
    densities.sort_by(|a, b| b.total_cmp(a));

    let mut values = vec![queue.kept_value(); bins.count + 1];
    while let Some(&least) = densities.last() {
        items.retain(|&item| queue.is_kept(item) || density(item) >= least);
        let (mut place, mut value) = (Place::default(), 0);
        for &item in &items {
            let Some(next) = bins.board(place, queue.sizes[item]) else { break };
            (place, value) = (next, value + queue.value(item));
            if Some(item) >= last_kept {
                values[place.bins_used()] = values[place.bins_used()].max(value);
            }
        }
        densities.truncate((densities.len() as f64 * SHRINKAGE) as usize);
    }
    values
}
