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
    /// Its load is where a part from this cut starts.
    at: Point,
    /// The costs of the cheapest way to this cut.
    break_cost: i128,
    cost: Wide,
    /// The first end at which this start beats the starts before it.
    best_from: Point,
}

/// Of the cheapest cuts, these are the earliest, and so the fewest.
///
/// Once a later start beats an earlier one, it does so for every later end. So the starts that can
/// still be the best wait in a queue. Under a floor, a start joins it once it is far enough back. O(N).
pub(super) fn cheapest_cuts(
    chain: &Chain,
    capacity: u128,
    price: Wide,
    meter: &mut Meter,
) -> Result<Vec<usize>> {
    // The loop is faster for not looking at costs or a floor that the chain lacks.
    let sweep = match (chain.has_costs(), chain.floor.exists()) {
        (false, false) => sweep::<false, false>,
        (false, true) => sweep::<false, true>,
        (true, false) => sweep::<true, false>,
        (true, true) => sweep::<true, true>,
    };
    sweep(chain, capacity, price, meter)
}

fn sweep<const HAS_COSTS: bool, const HAS_FLOOR: bool>(
    chain: &Chain,
    capacity: u128,
    price: Wide,
    meter: &mut Meter,
) -> Result<Vec<usize>> {
    meter.begin_pass(chain.end())?;
    let mut previous = vec![0_u32; chain.end() + 1];
    let start_at = |cut| Point { load: chain.start_of(cut), cut };
    let (mut starts, mut too_near) = (VecDeque::<Start>::new(), VecDeque::new());
    let first = Start { at: start_at(0), ..Start::default() };
    if HAS_FLOOR {
        too_near.push_back(first)
    } else {
        starts.push_back(first)
    }
    for (cut, previous) in previous.iter_mut().enumerate().skip(1) {
        meter.reach(cut, WORK_PER_CUT)?;
        while HAS_FLOOR && too_near.front().is_some_and(|it| chain.floor.allows(it.at.cut, cut)) {
            let start = too_near.pop_front().expect("the front was just seen");
            admit::<HAS_COSTS>(chain, capacity, &mut starts, start);
        }
        let at = chain.point(cut);
        while starts.get(1).is_some_and(|next| next.best_from <= at) {
            starts.pop_front();
        }
        // A floor leaves some cuts with no way to them.
        let best = starts.front().filter(|it| !HAS_FLOOR || chain.fits(it.at.cut, cut, capacity));
        let Some(best) = best else { continue };
        *previous = best.at.cut as u32;

        let break_cost = if HAS_COSTS { best.break_cost + chain.cost(cut) } else { 0 };
        let cost = best.cost + Wide::square(at.load - best.at.load) + price;
        let start = Start { at: start_at(cut), break_cost, cost, best_from: at };
        match HAS_FLOOR {
            true => too_near.push_back(start),
            false => admit::<HAS_COSTS>(chain, capacity, &mut starts, start),
        }
    }
    let cuts = chain.cuts_back_from_the_end(&previous);
    log::debug!("a sweep of {} cuts gives {} parts", chain.end(), cuts.len() - 1);
    Ok(cuts)
}

/// Puts a start at the back of the queue, in place of the starts that it beats for good.
#[inline(always)]
fn admit<const HAS_COSTS: bool>(
    chain: &Chain,
    capacity: u128,
    starts: &mut VecDeque<Start>,
    mut new: Start,
) {
    while let Some(old) = starts.back() {
        new.best_from = if !HAS_COSTS || new.break_cost == old.break_cost {
            takeover(chain, capacity, old, new.at.load, new.cost)
        } else if new.break_cost < old.break_cost {
            Point::default()
        } else {
            chain.first_past(old.at.cut, capacity)
        };
        if new.best_from > old.best_from {
            break;
        }
        starts.pop_back();
    }
    if new.best_from <= chain.point(chain.end()) {
        starts.push_back(new);
    }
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
