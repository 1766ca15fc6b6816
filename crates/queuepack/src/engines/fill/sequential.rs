//! Filling one bin after another. If all come out full, no plan is better.

use super::graph::Graph;
use super::prefix_sums::PrefixSums;
use super::subset::{Searcher, Subset};
use crate::model::{Bins, Demand};
use crate::support::{Meter, Result};

/// A bin may take this many times its share of the steps left, as most need less than theirs.
const STEP_SHARES: u64 = 4;
/// The same for what it skips of all that the fleet cannot hold.
const SKIP_SHARES: u64 = 2;
/// A bin's steps are enough for this many searches at least.
const SEARCHES: u64 = 3;
/// A full bin may draw on this many more items than it needs to.
const CLOSE_ENOUGH: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lookahead {
    /// Each bin looks as far ahead as it takes to be full. The first that is not ends the plan.
    UntilFull,
    /// Each bin leaves enough of the queue for the rest.
    FairShare,
}

pub(super) struct Filled {
    /// The items taken that could have been skipped.
    pub(super) items: Vec<usize>,
    pub(super) full_bins: usize,
}

/// Fills the first bins, which hold the must-keep items, in about `steps` steps.
pub(super) fn fill(
    graph: &mut Graph,
    fleet: usize,
    lookahead: Lookahead,
    steps: u64,
    meter: &mut Meter,
) -> Result<Filled> {
    let bins = &graph.bins(fleet);
    let Graph { sums, searcher, .. } = graph;
    let queue = sums.queue;
    meter.begin_pass(queue.len())?;
    let last_step = searcher.steps + steps;
    let mut space: u64 = (0..bins.count).map(|bin| bins.capacity(bin)).sum();
    let mut filled = Filled { items: Vec::new(), full_bins: 0 };
    let mut start = 0;
    for (bin, least_end) in least_ends(sums, bins).into_iter().enumerate() {
        let room = bins.room(bin);
        let bins_left = (bins.count - bin) as u64;
        let spare = sums.total(start..queue.len()).size.saturating_sub(space) / bins_left;
        let fair = Demand { size: room.size + spare * SKIP_SHARES, count: usize::MAX };
        let most_end = match lookahead {
            Lookahead::UntilFull => queue.len(),
            Lookahead::FairShare => sums.whole_from(start, fair),
        };
        let steps = last_step.saturating_sub(searcher.steps);
        let allowed = steps.min((steps / bins_left).saturating_mul(STEP_SHARES));
        let window = Window { sums, start, least_end: least_end.max(start), most_end, room };
        let (end, free) = window.search(searcher, allowed, meter)?;
        let kept = start..end.max(least_end);
        if free.load + sums.kept(kept.clone()).size == room.size {
            filled.full_bins += 1;
        } else if lookahead == Lookahead::UntilFull {
            break;
        }
        // What is left after the last item aboard can still go in the next bin.
        let items = searcher.items(&free, meter)?;
        let aboard = kept.filter(|&item| queue.is_kept(item)).chain(items.iter().copied());
        start = aboard.max().map_or(start, |last| last + 1);
        space -= room.size;
        filled.items.extend(items);
        meter.reach(start, 1)?;
    }
    Ok(filled)
}

/// How far each bin must come, for the later ones to hold the must-keep items that are left.
fn least_ends(sums: &PrefixSums, bins: &Bins) -> Vec<usize> {
    let (queue, mut ends) = (sums.queue, vec![0; bins.count]);
    let tails = bins.tails(queue.kept_items().map(|item| queue.demand(item)));
    for (item, tail) in queue.kept_items().rev().zip(tails) {
        ends[tail.bin] = ends[tail.bin].max(item + 1);
    }
    ends
}

/// Where one bin may take its items from.
struct Window<'a> {
    sums: &'a PrefixSums<'a>,
    start: usize,
    /// It holds the must-keep items up to here, however far it looks for others.
    least_end: usize,
    most_end: usize,
    room: Demand,
}

impl Window<'_> {
    /// Looks ever further ahead, until the bin is full or the steps are spent. Returns the end of
    /// the best search, and the items that it found beside the must-keep ones.
    fn search(
        &self,
        searcher: &mut Searcher,
        allowed: u64,
        meter: &mut Meter,
    ) -> Result<(usize, Subset)> {
        let Self { sums, start, least_end, most_end, room } = *self;
        let last_step = searcher.steps + allowed;
        let effort = allowed / SEARCHES;
        let last_end = most_end.min(sums.kept_from(start, room));
        let first_end = last_end.min(sums.whole_from(start, Demand { count: usize::MAX, ..room }));
        let mut best = (start, Subset::default());
        let mut total = sums.kept(start..least_end).size;
        // No bin was full from the ends before these, and the first that may be is sought.
        let mut ends = first_end..last_end + 1;
        let mut end = first_end;
        while !ends.is_empty() {
            let kept = sums.kept(start..least_end.max(end));
            let wanted = room.size.min(total + 1).saturating_sub(kept.size);
            let found =
                searcher.fullest(sums.free(start..end), room - kept, wanted, effort, meter)?;
            let is_full =
                found.best.as_ref().is_some_and(|free| kept.size + free.load == room.size);
            ends = if is_full { ends.start..end } else { end + 1..ends.end };
            if let Some(free) = found.best {
                total = kept.size + free.load;
                best = (end, free);
            }
            let has_steps = searcher.steps < last_step;
            end = match total == room.size {
                true if has_steps && ends.len() > CLOSE_ENOUGH => ends.start.midpoint(ends.end),
                true => break,
                false if has_steps => last_end.min(end + 1 + (end - first_end) / 2),
                false => last_end,
            };
        }
        Ok(best)
    }
}
