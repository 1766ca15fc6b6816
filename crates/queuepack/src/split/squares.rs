//! The cuts with the least sum of squared loads, for a given capacity and number of parts.
//!
//! That sum is convex in the number of parts. So charge a price for each part, and find the best
//! cuts for any number of parts in one sweep: some price gives the number wanted, or a tie that
//! spans it.

use std::collections::VecDeque;

use super::line::{Line, longest};
use super::wide::Wide;
use crate::error::Result;
use crate::progress::Meter;

/// A sweep's work at one cut, in the meter's units.
const WORK_PER_CUT: usize = 16;

pub(super) fn sum_of_squares(line: &Line, cuts: &[usize]) -> Wide {
    let squares = cuts.windows(2).map(|part| Wide::square(line.load(part[0], part[1])));
    squares.fold(Wide::default(), |sum, square| sum + square)
}

/// The cuts of so many parts, none of them empty. They must be able to hold the line.
pub(super) fn best_cuts(
    line: &Line,
    capacity: u128,
    parts: usize,
    meter: &mut Meter,
) -> Result<Vec<usize>> {
    if parts == line.end() {
        return Ok((0..=parts).collect());
    }
    // No sum of squares reaches this price, so it gives the fewest parts.
    let highest_price = Wide::product(capacity + 1, line.total() + 1);
    let latest = line.latest_cuts(capacity, parts);
    if latest.len() > parts {
        // With no part to spare, each cut has a corridor of its own, and most are narrow.
        let corridors = line.earliest_cuts(capacity).into_iter().zip(latest);
        let open: Vec<usize> = corridors.flat_map(|(first, last)| first..=last).collect();
        let cuts = sweep(&line.only(&open), capacity, highest_price, meter)?;
        return Ok(cuts.into_iter().map(|cut| open[cut]).collect());
    }

    let mut fewer = sweep(line, capacity, highest_price, meter)?;
    let mut more: Vec<usize> = (0..=line.end()).collect();
    loop {
        let saving = sum_of_squares(line, &fewer) - sum_of_squares(line, &more);
        let cuts = sweep(line, capacity, saving.divided_by(more.len() - fewer.len()), meter)?;
        let found = cuts.len() - 1;
        if found == parts {
            return Ok(cuts);
        } else if cuts.len() <= fewer.len() {
            return Ok(splice(&fewer, &more, parts));
        } else if found < parts {
            fewer = cuts;
        } else {
            more = cuts;
        }
    }
}

/// Joins two rows of cuts that are best at one price. Where a part of `more` lies inside one of
/// `fewer`, swapping their tails costs nothing, so the result is best at that price too.
fn splice(fewer: &[usize], more: &[usize], parts: usize) -> Vec<usize> {
    let shift = parts + 1 - fewer.len();
    let joint = (0..fewer.len() - 1).rfind(|&cut| fewer[cut] <= more[cut + shift]);
    let joint = joint.expect("both rows begin at 0");
    [&more[..=joint + shift], &fewer[joint + 1..]].concat()
}

/// A cut at which the last part may begin.
#[derive(Clone, Copy)]
struct Start {
    cut: usize,
    /// The least cost of all before it.
    cost: Wide,
    /// The first end for which it beats the starts before it.
    best_from: usize,
}

/// The cuts with the least sum of squares plus `price` for each part, and of those the fewest.
///
/// Once a later start beats an earlier one, it does so for every later end. So the starts that can
/// still be the best wait in a queue. O(N log N), and O(N) where they take over at an even pace.
fn sweep(line: &Line, capacity: u128, price: Wide, meter: &mut Meter) -> Result<Vec<usize>> {
    meter.begin_pass(line.end())?;
    let cost_to = |start: &Start, end: usize| start.cost + Wide::square(line.load(start.cut, end));
    let mut previous: Vec<u32> = Vec::with_capacity(line.end() + 1);
    previous.push(0);
    let mut starts = VecDeque::from([Start { cut: 0, cost: Wide::default(), best_from: 1 }]);
    for cut in 1..=line.end() {
        while starts.get(1).is_some_and(|next| next.best_from <= cut) {
            starts.pop_front();
        }
        previous.push(starts[0].cut as u32);
        if cut == line.end() {
            break;
        }

        let mut new = Start { cut, cost: cost_to(&starts[0], cut) + price, best_from: cut + 1 };
        while let Some(old) = starts.back() {
            let holds_out =
                |end| line.fits(old.cut, end, capacity) && cost_to(old, end) <= cost_to(&new, end);
            let first = old.best_from.max(cut + 1);
            if holds_out(first) {
                let last = first + longest(line.end() - first, |more| holds_out(first + more));
                new.best_from = last + 1;
                break;
            }
            starts.pop_back();
        }
        if new.best_from <= line.end() {
            starts.push_back(new);
        }
        meter.reach(cut, WORK_PER_CUT)?;
    }

    let mut cuts = vec![line.end()];
    while let Some(&cut) = cuts.last().filter(|&&cut| cut > 0) {
        cuts.push(previous[cut] as usize);
    }
    cuts.reverse();
    Ok(cuts)
}
