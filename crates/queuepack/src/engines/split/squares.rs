//! The cuts with the least sum of squared loads, for a given capacity and number of parts.
//!
//! That sum is convex in the number of parts. So charge a price for each part, and find the best
//! cuts for any number of parts in one sweep: some price gives the number wanted, or a tie that
//! spans it. All this holds among the cuts with the least break cost, too.

use super::chain::Chain;
use super::guess::Guesser;
use super::sweep::cheapest_cuts;
use super::wide::{Wide, product, square};
use crate::support::{Meter, Result};

pub(crate) fn sum_of_squares(chain: &Chain, cuts: &[usize]) -> Wide {
    let squares = cuts.windows(2).map(|part| square(chain.load(part[0], part[1])));
    squares.sum()
}

/// The cuts of `parts` parts, none of them empty. That many parts must be able to hold the
/// chain, at its least break cost.
pub(crate) fn best_cuts(
    chain: &Chain,
    capacity: u128,
    parts: usize,
    meter: &mut Meter,
) -> Result<Vec<usize>> {
    if parts == chain.end() {
        return Ok((0..=parts).collect());
    }
    // No sum of squares reaches this price, so it gives the fewest parts.
    let highest_price = product(capacity + 1, chain.sums_of_loads()[1] + 1);
    if chain.latest_cuts(capacity, parts).len() > parts {
        // With no part to spare, each cut has a corridor of its own, and most are narrow.
        let open: Vec<usize> = chain.corridors(capacity).flatten().collect();
        let cuts = cheapest_cuts(&chain.only(&open), capacity, highest_price, meter)?;
        return Ok(cuts.into_iter().map(|cut| open[cut]).collect());
    }

    let mut fewer = cheapest_cuts(chain, capacity, highest_price, meter)?;
    if fewer.len() == parts + 1 {
        return Ok(fewer);
    }
    let mut more = match chain.has_costs() || chain.floor.exists() {
        true => cheapest_cuts(chain, capacity, -highest_price, meter)?,
        false => (0..=chain.end()).collect(),
    };
    if chain.floor.exists() && more.len() == parts + 1 {
        return Ok(more);
    }
    let mut guesser = Guesser::new(chain, parts, [&fewer, &more], square(capacity));
    loop {
        // The chord's slope is sure to find cuts between `fewer` and `more`, if any lie below the chord.
        let saving = sum_of_squares(chain, &fewer) - sum_of_squares(chain, &more);
        let slope = saving.div_euclid(Wide::from((more.len() - fewer.len()) as u64));
        let price = guesser.next_price().unwrap_or(slope);
        let cuts = cheapest_cuts(chain, capacity, price, meter)?;
        if cuts.len() == parts + 1 {
            return Ok(cuts);
        } else if fewer.len() < cuts.len() && cuts.len() < more.len() {
            guesser.learn(price, &cuts);
            if cuts.len() <= parts { fewer = cuts } else { more = cuts }
        } else if price == slope {
            return Ok(splice(&fewer, &more, parts));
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
