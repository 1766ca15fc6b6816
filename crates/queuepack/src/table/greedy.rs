//! Quick, fair plans. They give the table a value to beat, and stand in if its budget runs out.

use std::cmp::Reverse;

use super::rates::Rates;
use crate::boarding::{Bins, Place};
use crate::queue::Queue;

/// Each selection has this share of the items of the one before.
const SHRINKAGE: f64 = 0.9;

/// The must-keep items, and as many as fit of the rest, highest margin first. O(N log N).
pub(super) fn plan(queue: &Queue, bins: &Bins, rates: &Rates) -> Vec<usize> {
    let mut order: Vec<u32> = (0..queue.len() as u32).collect();
    order.sort_by_cached_key(|&item| {
        (Reverse(rates.margin(item as usize)), queue.sizes[item as usize])
    });
    let mut ranks = vec![0; queue.len()];
    (0..).zip(order).for_each(|(rank, item)| ranks[item as usize] = rank);

    let ranks: &[u32] = &ranks;
    let first =
        |count| (0..queue.len()).filter(move |&item| ranks[item] < count || queue.is_kept(item));
    let (mut fitting, mut too_many) = (0, queue.len() as u32 + 1);
    while fitting + 1 < too_many {
        let count = u32::midpoint(fitting, too_many);
        let fits = bins.needed_for(first(count).map(|item| queue.rider(item))).is_some();
        *(if fits { &mut fitting } else { &mut too_many }) = count;
    }
    bins.top_up(&first(fitting).collect::<Vec<_>>(), queue.riders())
}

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
            let Some(next) = bins.board(place, queue.rider(item)) else { break };
            (place, value) = (next, value + queue.value(item));
            if Some(item) >= last_kept {
                values[place.bins_used()] = values[place.bins_used()].max(value);
            }
        }
        densities.truncate((densities.len() as f64 * SHRINKAGE) as usize);
    }
    values
}
