//! The cuts with the least sum of squared loads, for a given capacity and number of parts.
//!
//! That sum is convex in the number of parts. So charge a price for each part, and find the best
//! cuts for any number of parts in one sweep: some price gives the number wanted, or a tie that
//! spans it.

use super::line::Line;
use super::sweep::cheapest_cuts;
use super::wide::Wide;
use crate::error::Result;
use crate::progress::Meter;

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
        let cuts = cheapest_cuts(&line.only(&open), capacity, highest_price, meter)?;
        return Ok(cuts.into_iter().map(|cut| open[cut]).collect());
    }

    let mut fewer = Side::new(
        cheapest_cuts(line, capacity, highest_price, meter)?,
        Wide::square(capacity),
        parts,
    );
    let mut more = Side::new((0..=line.end()).collect(), Wide::default(), parts);
    let (mut is_stalled, mut was_too_few) = (false, None);
    loop {
        // The chord's slope is sure to find cuts between the two, if any are better than it.
        let price = if is_stalled {
            let saving = sum_of_squares(line, &fewer.cuts) - sum_of_squares(line, &more.cuts);
            saving.divided_by(more.cuts.len() - fewer.cuts.len())
        } else {
            guess_price(&fewer, &more)
        };
        let cuts = cheapest_cuts(line, capacity, price, meter)?;
        if cuts.len() == parts + 1 {
            return Ok(cuts);
        } else if is_stalled && cuts.len() == fewer.cuts.len() {
            return Ok(splice(&fewer.cuts, &more.cuts, parts));
        }
        let is_too_few = cuts.len() <= parts;
        let (near, far) =
            if is_too_few { (&mut fewer, &mut more) } else { (&mut more, &mut fewer) };
        let found = Side::new(cuts, price, parts);
        is_stalled = !is_stalled && found.miss > near.miss * PROGRESS;
        if was_too_few.replace(is_too_few) == Some(is_too_few) {
            // Lest the guesses only creep up from one side.
            far.weight /= 2.0;
        }
        if found.cuts.len().abs_diff(parts + 1) <= near.cuts.len().abs_diff(parts + 1) {
            *near = found;
        }
    }
}

/// A guess has stalled unless it leaves at most this share of a side's miss.
const PROGRESS: f64 = 0.75;

/// The nearest cuts found with too few parts, or with too many.
struct Side {
    cuts: Vec<usize>,
    log_price: f64,
    /// How far off its odds of a cut are, as a logarithm, and how much that counts in a guess.
    miss: f64,
    weight: f64,
}

impl Side {
    fn new(cuts: Vec<usize>, price: Wide, parts: usize) -> Self {
        let groups = cuts[cuts.len() - 1];
        let odds = |parts: usize| parts as f64 / (groups + 1 - parts) as f64;
        let miss = (odds(cuts.len() - 1) / odds(parts)).ln().abs();
        Self { cuts, log_price: price.to_f64().ln_1p(), miss, weight: 1.0 }
    }
}

/// The odds of a cut are about a power of the price. The cuts that the search ends with do not
/// depend on its guesses, so neither do they on how a CPU rounds these floats.
fn guess_price(fewer: &Side, more: &Side) -> Wide {
    let [to_fewer, to_more] = [fewer, more].map(|side| side.miss * side.weight);
    let share = to_more / (to_more + to_fewer);
    Wide::from_f64((more.log_price + share * (fewer.log_price - more.log_price)).exp_m1())
}

/// Joins two rows of cuts that are best at one price. Where a part of `more` lies inside one of
/// `fewer`, swapping their tails costs nothing, so the result is best at that price too.
fn splice(fewer: &[usize], more: &[usize], parts: usize) -> Vec<usize> {
    let shift = parts + 1 - fewer.len();
    let joint = (0..fewer.len() - 1).rfind(|&cut| fewer[cut] <= more[cut + shift]);
    let joint = joint.expect("both rows begin at 0");
    [&more[..=joint + shift], &fewer[joint + 1..]].concat()
}
