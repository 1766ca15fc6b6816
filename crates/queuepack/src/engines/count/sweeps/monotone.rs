//! The monotone sweep: the best plan at a price, in about O(N log N) for each remainder that scores
//! leave when divided by the worth of an item. It does not slow down as the price grows, and it
//! takes an item limit or must-keep items.

use std::ops::Range;

use super::pace::Pace;
use super::prefixes::{IMPOSSIBLE, Prefixes};
use super::rivals::Rivals;
use crate::engines::count::price::Price;
use crate::engines::count::sliding::{Fill, Ranks, SlidingBin, Start};
use crate::model::Queue;
use crate::support::{Meter, Result};

/// Roughly the nanoseconds for each item. Plans that compete for one place seldom differ by more
/// than a few bins, but where they do, each further remainder costs as much again.
pub(super) fn cost(price: Price) -> f64 {
    200.0 + 400.0 * price.item.min(3) as f64
}

/// Fills in `prefixes`, and returns whether it got through them without falling behind `pace`.
pub(super) fn sweep(
    queue: &Queue,
    prefixes: &mut Prefixes,
    pace: Pace,
    meter: &mut Meter,
) -> Result<bool> {
    let (items, item_worth) = (queue.len(), prefixes.price.item as i64);
    let ranks = Ranks::new(queue);
    let mut sweep =
        MonotoneSweep { queue, bin: SlidingBin::new(queue, &ranks), item_worth, prefixes, pace };
    let (mut live, mut done, mut stride) = (vec![Live { at: 0, fill: None }], 0, 1);
    while done < items && !sweep.prefixes.is_past_middle(done) {
        // Guess that no last bin starts inside the block, then find how far the guess holds.
        let block = done + 1..(done + 2 * stride).min(items) + 1;
        let awake = sweep.wake(&mut live, block.clone());
        sweep.improve(&awake, block.clone(), meter)?;
        let inside: Vec<usize> =
            block.clone().filter(|&at| sweep.prefixes.is_worth_starting(at, queue)).collect();
        let sure = sweep.improve(&inside, block.clone(), meter)?.unwrap_or(block.end - 1);
        if sweep.is_behind(block.end) {
            return Ok(false);
        }
        (stride, done) = (sure - done, sure);

        let starts = (block.start..=done).filter(|&at| sweep.prefixes.is_worth_starting(at, queue));
        live.extend(starts.map(|at| Live { at, fill: None }));
        sweep.drop_dominated(&mut live, done);
        meter.reach(done, live.len())?;
    }
    prefixes.scores.truncate(done + 1);
    Ok(true)
}

/// A start that may yet be the best, and its bin so far, unless that may have changed.
struct Live {
    at: usize,
    fill: Option<Fill>,
}

struct MonotoneSweep<'a> {
    queue: &'a Queue<'a>,
    bin: SlidingBin<'a>,
    item_worth: i64,
    prefixes: &'a mut Prefixes,
    pace: Pace,
}

impl MonotoneSweep<'_> {
    fn is_behind(&self, end: usize) -> bool {
        !self.pace.allows(self.bin.nanoseconds(), end)
    }

    /// Begins a block of ends, and returns the starts whose bins its items may change. The rest may
    /// lie far back, in a long run of equal sizes, and sliding there each time would be quadratic.
    fn wake(&mut self, live: &mut [Live], ends: Range<usize>) -> Vec<usize> {
        let (queue, before) = (self.queue, ends.start - 1);
        let size = |item| if queue.is_kept(item) { 0 } else { queue.sizes[item] };
        let smallest = (before..ends.end - 1).map(size).min().unwrap_or(0);
        for start in live.iter_mut() {
            start.fill = start.fill.filter(|fill| fill.turns_away(smallest));
        }
        let is_any_asleep = live.iter().any(|start| start.fill.is_some());
        let (score, last_start) = (self.prefixes.scores[before], self.prefixes.last_starts[before]);
        self.prefixes.scores.truncate(ends.start);
        self.prefixes.scores.resize(ends.end, if is_any_asleep { score } else { IMPOSSIBLE });
        self.prefixes.last_starts.truncate(ends.start);
        self.prefixes.last_starts.resize(ends.end, last_start);
        live.iter().filter(|start| start.fill.is_none()).map(|start| start.at).collect()
    }

    /// Tries a last bin from each start to each end, and returns the first end that gained.
    fn improve(
        &mut self,
        starts: &[usize],
        ends: Range<usize>,
        meter: &mut Meter,
    ) -> Result<Option<usize>> {
        // Starts whose scores differ by whole items can be compared by count, fraction included.
        let worth = self.item_worth;
        let split = |&at: &usize| {
            let score = self.prefixes.opening(at);
            (score.rem_euclid(worth), Start { at, count: score.div_euclid(worth) })
        };
        let mut by_remainder: Vec<(i64, Start)> = starts.iter().map(split).collect();
        by_remainder.sort_by_key(|&(remainder, _)| remainder);

        let (mut first_gain, mut starts) = (ends.end, Vec::new());
        for class in by_remainder.chunk_by(|a, b| a.0 == b.0) {
            if self.is_behind(ends.end) {
                break;
            }
            starts.clear();
            starts.extend(class.iter().map(|&(_, start)| start));
            self.bin.best_starts(&starts, ends.clone(), meter, &mut |end, start, count| {
                let score = count * worth + class[0].0;
                if score > self.prefixes.scores[end] {
                    (self.prefixes.scores[end], self.prefixes.last_starts[end]) =
                        (score, start as u32);
                    first_gain = first_gain.min(end);
                }
            })?;
        }
        Ok(ends.contains(&first_gain).then_some(first_gain))
    }

    /// Drops the starts that can never again beat a later one.
    fn drop_dominated(&mut self, live: &mut Vec<Live>, end: usize) {
        let mut rivals = Rivals::new(self.item_worth, self.queue);
        live.reverse();
        live.retain_mut(|start| {
            start.fill = start.fill.or_else(|| self.bin.fill(start.at..end));
            let Some(fill) = start.fill else { return false };
            rivals.admit(self.prefixes.opening(start.at) + fill.count * self.item_worth, fill)
        });
        live.reverse();
    }
}
