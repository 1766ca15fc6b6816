//! The threshold sweep: O(N × thresholds × log q), whatever the price.
//!
//! For any size t, a bin takes at most (D + Σ max(0, t - size)) / t items of a range. That is exact
//! when t is the range's *threshold*: the smallest size of which the bin cannot take every item.
//! The sum is a difference of two running totals, so among the starts that share a threshold, the
//! order of merit does not depend on the end.
//!
//! The sweep counts by the best of a few given thresholds. Its score is therefore an upper bound,
//! which its plan meets if the plan's bins have those thresholds.

use super::leads::{Leads, Start};
use super::prefixes::Prefixes;
use crate::model::Queue;
use crate::support::{Meter, Result};

/// Stands for the remainder of a start that is on no level.
const DROPPED: u32 = u32::MAX;

/// Fills in `prefixes` for a queue with no must-keep items. `thresholds` fall, and are from 1 to the capacity.
pub(super) fn sweep(
    queue: &Queue,
    thresholds: &[u64],
    prefixes: &mut Prefixes,
    meter: &mut Meter,
) -> Result<()> {
    let (sizes, capacity, worth) = (&*queue.sizes, queue.capacity(), prefixes.price.item as i64);
    // A bin that takes every item has a threshold above them all.
    let all = [capacity + 1].into_iter().chain(thresholds.iter().copied());
    let levels = all.map(|threshold| Level::new(threshold, capacity, worth as usize)).collect();
    let limit = queue.bins.limit().min(sizes.len() + 1) as i64;
    let mut sweep = ThresholdSweep {
        sizes,
        capacity,
        limit,
        levels,
        remainders: Vec::with_capacity(sizes.len() + 1),
    };

    let mut best = Best { whole: 0, remainder: 0, start: 0 };
    sweep.open(0, worth);
    for (item, &size) in sizes.iter().enumerate() {
        let before = best.score(worth);
        for level in &mut sweep.levels {
            level.gain += level.gain_from(size);
        }
        let mut has_arrivals = false;
        for level in 0..sweep.levels.len() {
            if size >= sweep.levels[level].threshold && !has_arrivals {
                break;
            }
            has_arrivals = sweep.improve(level, item + 1, &mut best);
        }
        prefixes.push(best.score(worth), best.start);
        if prefixes.is_past_middle(item + 1) {
            break;
        }
        // Where the score did not rise, a bin might as well start one place earlier.
        if best.score(worth) > before {
            sweep.open(prefixes.opening(item + 1), worth);
        } else {
            sweep.remainders.push(DROPPED);
        }
        meter.reach(item, 4 * sweep.levels.len())?;
    }
    Ok(())
}

/// The best score so far, as whole items and a remainder, and where its last bin starts.
#[derive(Clone, Copy)]
struct Best {
    whole: i64,
    remainder: usize,
    start: usize,
}

impl Best {
    fn score(self, worth: i64) -> i64 {
        self.whole * worth + self.remainder as i64
    }
}

/// The starts that are counted by one threshold. One item counts as `threshold` here.
struct Level {
    threshold: u64,
    /// The capacity, plus the gain from every item so far.
    gain: i128,
    /// Starts arrive in order from the level above. This is the place of the next.
    arrivals: usize,
    /// The gain from the items before that place, here and on the level above.
    gain_before: i128,
    gain_before_above: i128,
    leads: Leads,
}

impl Level {
    fn new(threshold: u64, capacity: u64, remainders: usize) -> Self {
        Self {
            threshold,
            gain: capacity.into(),
            arrivals: 0,
            gain_before: 0,
            gain_before_above: 0,
            leads: Leads::new(remainders),
        }
    }

    #[inline]
    fn gain_from(&self, size: u64) -> i128 {
        self.threshold.saturating_sub(size).into()
    }

    /// A start from here that beats `best`. One more item adds at most one to a count.
    #[inline]
    fn better_than(&self, best: Best) -> Option<Best> {
        let one_item = i128::from(self.threshold);
        let to_match = i128::from(best.whole) * one_item - self.gain;
        if self.leads.greatest() < to_match {
            return None;
        }
        let gains_one = self.leads.greatest() >= to_match + one_item;
        let remainder =
            self.leads.highest_remainder(if gains_one { to_match + one_item } else { to_match });
        (gains_one || remainder > best.remainder).then(|| Best {
            whole: best.whole + i64::from(gains_one),
            remainder,
            start: self.leads.leader(remainder).at as usize,
        })
    }

    /// Takes in the start that is next to arrive.
    #[inline(always)]
    fn admit(&mut self, at: usize, whole: i32, remainders: &mut [u32]) {
        let lead = i128::from(whole) * i128::from(self.threshold) - self.gain_before;
        let start = Start { at: at as u32, whole, lead };
        self.leads.push(remainders[at] as usize, start, |at| remainders[at] = DROPPED);
    }
}

struct ThresholdSweep<'a> {
    sizes: &'a [u64],
    capacity: u64,
    limit: i64,
    /// From the highest threshold down, which is from the latest starts back.
    levels: Vec<Level>,
    /// That of the start at each place so far.
    remainders: Vec<u32>,
}

impl ThresholdSweep<'_> {
    /// Adds a start with this score at the next place.
    #[inline]
    fn open(&mut self, score: i64, worth: i64) {
        let (at, top) = (self.remainders.len(), &mut self.levels[0]);
        self.remainders.push(score.rem_euclid(worth) as u32);
        top.gain_before = top.gain - i128::from(self.capacity);
        top.admit(at, score.div_euclid(worth) as i32, &mut self.remainders);
    }

    /// Lets a level's starts raise `best`, and returns whether the next level may have new ones.
    ///
    /// A start that stays on a level too long is only overrated. So starts are handed down just
    /// when one of them seems to win.
    #[inline]
    fn improve(&mut self, level: usize, end: usize, best: &mut Best) -> bool {
        let Some(mut better) = self.levels[level].better_than(*best) else { return false };
        let has_next = level + 1 < self.levels.len();
        if has_next {
            self.hand_down(level, end);
            if better.start < self.levels[level + 1].arrivals {
                let Some(other) = self.levels[level].better_than(*best) else { return true };
                better = other;
            }
        }
        // A start that is past the item limit has gained all that it can.
        loop {
            let own = &mut self.levels[level];
            let most = i64::from(own.leads.leader(better.remainder).whole) + self.limit;
            if better.whole <= most {
                *best = better;
                return has_next;
            } else if (most, better.remainder) > (best.whole, best.remainder) {
                *best = Best { whole: most, ..better };
            }
            own.leads.pop(better.remainder, 0);
            self.remainders[better.start] = DROPPED;
            let Some(other) = own.better_than(*best) else { return has_next };
            better = other;
        }
    }

    /// Moves down the starts to which the next threshold gives a lower count.
    fn hand_down(&mut self, level: usize, end: usize) {
        let [upper, lower] = &mut self.levels[level..=level + 1] else { unreachable!() };
        let arrived = if level == 0 { end } else { upper.arrivals };
        while lower.arrivals < arrived {
            let at = lower.arrivals;
            if self.remainders[at] != DROPPED {
                let above = (upper.gain - lower.gain_before_above, upper.threshold);
                if !is_below((lower.gain - lower.gain_before, lower.threshold), above) {
                    break;
                }
                match upper.leads.pop(self.remainders[at] as usize, upper.threshold.into()) {
                    Some(start) => lower.admit(at, start.whole, &mut self.remainders),
                    None => self.remainders[at] = DROPPED,
                }
            }
            lower.gain_before += lower.gain_from(self.sizes[at]);
            lower.gain_before_above += upper.gain_from(self.sizes[at]);
            lower.arrivals += 1;
        }
    }
}

/// Compares two fractions that are not negative.
#[inline]
fn is_below((a, b): (i128, u64), (c, d): (i128, u64)) -> bool {
    let (a, b, c, d) = (a as u128, u128::from(b), c as u128, u128::from(d));
    if (a | c) >> 64 == 0 { a * d < c * b } else { (a / b, a % b * d) < (c / d, c % d * b) }
}
