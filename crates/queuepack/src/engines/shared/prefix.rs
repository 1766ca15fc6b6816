//! Taking items in order of preference, until one does not fit.

use crate::model::{Bins, Queue};
use crate::support::{Meter, Result};

/// The must-keep items with the longest prefix of `order` that fits beside them, in queue order.
///
/// Adding an item never makes room, so this is a bisection. O(N log N).
pub(crate) fn longest_that_fits(
    queue: &Queue,
    bins: &Bins,
    order: &[usize],
    meter: &mut Meter,
) -> Result<Vec<usize>> {
    let mut ranks = vec![u32::MAX; queue.len()];
    for (rank, &item) in (1..).zip(order) {
        ranks[item] = rank;
    }
    for item in queue.kept_items() {
        ranks[item] = 0;
    }
    let ranks = &ranks;
    let first = |count: u32| (0..queue.len()).filter(move |&item| ranks[item] <= count);
    let (mut fitting, mut too_many) = (0, order.len() as u32 + 1);
    while fitting + 1 < too_many {
        let count = u32::midpoint(fitting, too_many);
        match bins.needed_for(first(count).map(|item| queue.demand(item))) {
            Some(_) => fitting = count,
            None => too_many = count,
        }
        meter.spend(queue.len())?;
    }
    Ok(first(fitting).collect())
}
