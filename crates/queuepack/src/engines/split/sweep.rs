//! The cheapest cuts: first by the chain's break costs, and then where each part costs its squared
//! load and a price.

use std::collections::VecDeque;

use super::chain::{Chain, Point};
use super::wide::Wide;
use crate::support::{Meter, Result};

/// The work at one cut, in the meter's units.
const WORK_PER_CUT: usize = 16;

/// A cut at which the last part may begin.
#[derive(Clone, Copy, Default)]
struct Start {
    at: Point,
    /// Those of the cheapest way to it.
    break_cost: i128,
    cost: Wide,
    /// From where it beats the starts before it.
    best_from: Point,
}

/// Of the cheapest cuts, these are the earliest, and so the fewest.
///
/// Once a later start beats an earlier one, it does so for every later end. So the starts that can
/// still be the best wait in a queue. O(N).
pub(super) fn cheapest_cuts(
    chain: &Chain,
    capacity: u128,
    price: Wide,
    meter: &mut Meter,
) -> Result<Vec<usize>> {
    // Without costs, the loop is faster for not looking at them.
    let sweep = if chain.has_costs() { sweep::<true> } else { sweep::<false> };
    sweep(chain, capacity, price, meter)
}

fn sweep<const HAS_COSTS: bool>(
    chain: &Chain,
    capacity: u128,
    price: Wide,
    meter: &mut Meter,
) -> Result<Vec<usize>> {
    meter.begin_pass(chain.end())?;
    let mut previous: Vec<u32> = Vec::with_capacity(chain.end() + 1);
    previous.push(0);
    let (mut starts, last) = (VecDeque::from([Start::default()]), chain.point(chain.end()));
    for cut in 1..=chain.end() {
        let at = chain.point(cut);
        while starts.get(1).is_some_and(|next| next.best_from <= at) {
            starts.pop_front();
        }
        let best = &starts[0];
        previous.push(best.at.cut as u32);

        let break_cost = if HAS_COSTS { best.break_cost + chain.cost(cut) } else { 0 };
        let cost = best.cost + Wide::square(at.load - best.at.load) + price;
        let mut best_from = at;
        while let Some(old) = starts.back() {
            best_from = if !HAS_COSTS || break_cost == old.break_cost {
                takeover(chain, capacity, old, at.load, cost)
            } else if break_cost < old.break_cost {
                Point::default()
            } else {
                chain.first_past(old.at.cut, capacity)
            };
            if best_from > old.best_from {
                break;
            }
            starts.pop_back();
        }
        if best_from <= last {
            starts.push_back(Start { at, break_cost, cost, best_from });
        }
        meter.reach(cut, WORK_PER_CUT)?;
    }
    Ok(chain.cuts_back_from_the_end(&previous))
}

/// From where a later start, at this load and cost, is cheaper than `old`, or `old` has no room.
#[inline(always)]
fn takeover(chain: &Chain, capacity: u128, old: &Start, load: u128, cost: Wide) -> Point {
    // A part of x from `old` is no dearer while old.cost + x² ≤ cost + (x - lead)².
    let lead = load - old.at.load;
    let handicap = cost - old.cost + Wide::square(lead);
    if handicap.is_negative() {
        return Point::default();
    }
    let longest = if handicap >= Wide::product(2 * lead, capacity) {
        capacity
    } else {
        handicap.ratio(2 * lead)
    };
    chain.first_past(old.at.cut, longest)
}
