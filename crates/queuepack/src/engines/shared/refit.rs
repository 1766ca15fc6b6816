//! A plan for a count, from the breaks of a plan that was made under fewer rules.

use std::iter::once;

use super::one_bin;
use crate::model::{Bins, Place, Queue};

/// The most items that the bins carry if they break where a `plan` for the `loose` queue does. A
/// break moves only as far as the must-keep items need. The bins must hold those. O(N log N).
pub(crate) fn at_breaks_of(
    queue: &Queue,
    bins: &Bins,
    loose: &Queue,
    plan: &[usize],
) -> Vec<usize> {
    let (mut place, mut ends) = (Place::default(), Vec::new());
    for &item in plan {
        place = loose.bins.board(place, loose.demand(item)).expect("a plan fits");
        ends.resize(place.bin, item);
    }
    at_ends(queue, bins, ends)
}

/// The same, given where the bins end.
pub(crate) fn at_ends(queue: &Queue, bins: &Bins, mut ends: Vec<usize>) -> Vec<usize> {
    ends.resize(bins.count, queue.len());
    ends[bins.count - 1] = queue.len();
    let kept: Vec<usize> = queue.kept_items().collect();
    // The last bin that each can be in, if those after it are to have room.
    let mut tails = bins.tails(kept.iter().map(|&item| queue.demand(item)));
    let (mut kept, mut start) = (kept.into_iter().peekable(), 0);
    for (bin, end) in ends.iter_mut().enumerate() {
        let mut room = bins.room(bin);
        *end = start.max(*end);
        while let Some((&item, tail)) = kept.peek().zip(tails.last()) {
            if item >= *end && tail.bin > bin {
                break;
            } else if !queue.demand(item).fits(room) {
                *end = item.min(*end);
                break;
            }
            (room, *end) = (room - queue.demand(item), (item + 1).max(*end));
            kept.next();
            tails.pop();
        }
        start = *end;
    }
    let starts = once(0).chain(ends.iter().copied());
    one_bin::choose(queue, starts.zip(&ends).map(|(start, &end)| start..end))
}
