//! The cheapest cuts: first by the chain's break costs, and then where each part costs its squared
//! load and a price.

use std::collections::VecDeque;

use super::candidates::Candidates;
use super::chain::{Chain, Point};
use super::wide::{Wide, product, ratio, square};
use crate::support::{Meter, Result};

/// The work at one cut, in the meter's units.
const WORK_PER_CUT: usize = 16;

/// A cut at which the last part may begin.
#[derive(Clone, Copy, Default)]
struct Start {
    /// The cut, with the place on the chain's line at which a part from it begins.
    at: Point,
    /// The costs of the cheapest way to this cut.
    break_cost: i128,
    cost: Wide,
}

/// Of the cheapest cuts, these are the earliest, and so the fewest. Under a floor, a start becomes a
/// candidate only once it is far enough back. O(N).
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
    let (mut starts, mut too_near) = (Candidates::new(chain.point(chain.end())), VecDeque::new());
    let first = Start { at: start_at(0), ..Start::default() };
    match HAS_FLOOR {
        true => too_near.push_back(first),
        false => admit::<HAS_COSTS>(chain, capacity, &mut starts, first),
    }
    for (cut, previous) in previous.iter_mut().enumerate().skip(1) {
        meter.reach(cut, WORK_PER_CUT)?;
        while HAS_FLOOR && too_near.front().is_some_and(|it| chain.floor.allows(it.at.cut, cut)) {
            let start = too_near.pop_front().expect("the front was just seen");
            admit::<HAS_COSTS>(chain, capacity, &mut starts, start);
        }
        let at = chain.point(cut);
        // A floor leaves some cuts with no way to them.
        let best =
            starts.best_for(at).filter(|it| !HAS_FLOOR || chain.fits(it.at.cut, cut, capacity));
        let Some(best) = best else { continue };
        *previous = best.at.cut as u32;

        let break_cost = if HAS_COSTS { best.break_cost + chain.cost(cut) } else { 0 };
        let cost = best.cost + square(at.load - best.at.load) + price;
        let start = Start { at: start_at(cut), break_cost, cost };
        match HAS_FLOOR {
            true => too_near.push_back(start),
            false => admit::<HAS_COSTS>(chain, capacity, &mut starts, start),
        }
    }
    let cuts = chain.cuts_back_from_the_end(&previous);
    log::debug!("a sweep of {} cuts gives {} parts", chain.end(), cuts.len() - 1);
    Ok(cuts)
}

#[inline(always)]
fn admit<const HAS_COSTS: bool>(
    chain: &Chain,
    capacity: u128,
    starts: &mut Candidates<Start>,
    new: Start,
) {
    starts.admit(
        new,
        #[inline(always)]
        |old| takeover::<HAS_COSTS>(chain, capacity, old, &new),
    );
}

/// The first end for which the `new` start is cheaper than the `old` one, or for which the old start
/// has no room.
#[inline(always)]
fn takeover<const COSTS: bool>(chain: &Chain, capacity: u128, old: &Start, new: &Start) -> Point {
    if COSTS && new.break_cost != old.break_cost {
        let is_cheaper = new.break_cost < old.break_cost;
        return if is_cheaper { Point::default() } else { chain.first_past(old.at.cut, capacity) };
    }
    // A part of x from `old` is no dearer while old.cost + x² ≤ new.cost + (x - lead)².
    let lead = new.at.load - old.at.load;
    let handicap = new.cost - old.cost + square(lead);
    if handicap.is_negative() {
        return Point::default();
    }
    let longest =
        if handicap >= product(2 * lead, capacity) { capacity } else { ratio(handicap, 2 * lead) };
    chain.first_past(old.at.cut, longest)
}
