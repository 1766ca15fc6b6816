//! Break costs: the total-fit line breaking of Knuth and Plass, with penalties.
//!
//! A cost that depends only on where a part starts is Monge, so the least cost is convex in the
//! number of parts. A price for each part then stands in for their number, and costs are whole, so
//! some whole price has the number wanted among its ties. At one price, the cheapest cuts are a
//! shortest path, which a sliding minimum finds in O(N).
//!
//! Under a floor no greedy probe is exact, so these paths serve there too, with costs or without.

use std::hint::select_unpredictable;
use std::ops::{Range, RangeInclusive};

use super::bisection::{Probe, bisect, gallop};
use super::chain::Chain;
use super::squares;
use crate::support::{Meter, Result};

/// The work at one cut, in the meter's units.
const WORK_PER_CUT: usize = 4;

/// The cheapest ways to a cut.
#[derive(Clone, Copy, Default)]
struct Ways {
    /// The cost of the breaks, and the price of each part.
    cost: i128,
    /// Every number of parts from `fewest` to `most` has a way that is as cheap.
    fewest: u32,
    most: u32,
}

impl Ways {
    const NONE: Self = Self { cost: i128::MAX, fewest: u32::MAX, most: 0 };

    fn exist(self) -> bool {
        self.fewest <= self.most
    }

    fn include(self, parts: usize) -> bool {
        (self.fewest..=self.most).contains(&(parts as u32))
    }

    /// The cheapest ways among both sets.
    #[inline]
    fn or(self, other: Self) -> Self {
        let (is_dearer, is_cheaper) = (self.cost > other.cost, self.cost < other.cost);
        let fewest = |is_out, ways: Self| select_unpredictable(is_out, u32::MAX, ways.fewest);
        let most = |is_out, ways: Self| select_unpredictable(is_out, 0, ways.most);
        Self {
            cost: select_unpredictable(is_dearer, other.cost, self.cost),
            fewest: fewest(is_dearer, self).min(fewest(is_cheaper, other)),
            most: most(is_dearer, self).max(most(is_cheaper, other)),
        }
    }
}

/// The parts of a chain that fit one capacity.
struct Parts<'a> {
    chain: &'a Chain,
    /// For each end, the earliest start.
    earliest: Vec<u32>,
}

impl<'a> Parts<'a> {
    /// The capacity must hold the largest group.
    fn new(chain: &'a Chain, capacity: u128) -> Self {
        let mut start = 0;
        let earliest = (0..=chain.end()).map(|end| {
            while start < end && !chain.fits(start, end, capacity) {
                start += 1;
            }
            start as u32
        });
        Self { chain, earliest: earliest.collect() }
    }

    /// The start and the end of the longest part to each cut, from cut 1 on.
    fn longest(&self) -> impl Iterator<Item = (usize, usize)> {
        self.earliest.iter().enumerate().skip(1).map(|(end, &start)| (start as usize, end))
    }

    /// The least capacity that fits the same parts.
    fn fullest(&self) -> u128 {
        self.longest().map(|(start, end)| self.chain.load(start, end)).max().unwrap_or(0)
    }

    /// The least capacity that fits one part more.
    fn next_load(&self) -> Option<u128> {
        let longer = self.longest().filter_map(|(start, end)| Some((start.checked_sub(1)?, end)));
        let allowed = longer.filter(|&(start, end)| self.chain.reach.allows(start, end));
        allowed.map(|(start, end)| self.chain.load(start, end)).min()
    }

    /// The cheapest ways to each cut, where each part costs `price`.
    ///
    /// The sliding minimum is the one with two stacks, which has no branch to mispredict.
    fn cheapest(&self, price: i128, meter: &mut Meter) -> Result<Vec<Ways>> {
        meter.begin_pass(self.chain.end())?;
        let mut ways = Vec::with_capacity(self.earliest.len());
        ways.push(Ways::default());
        // The window of starts ends before `admitted`. `older` has the cheapest way from each start up
        // to `middle`, latest first, and `newer` the cheapest way from the starts after `middle`.
        let (mut older, mut middle, mut newer, mut admitted) = (Vec::new(), 0, Ways::NONE, 0);
        for (start, end) in self.longest() {
            while self.chain.floor.allows(admitted, end) {
                newer = newer.or(ways[admitted]);
                admitted += 1;
            }
            if start >= admitted {
                ways.push(Ways::NONE);
                continue;
            }
            if start >= middle {
                let mut cheapest = Ways::NONE;
                older.clear();
                older.extend(ways[start..admitted].iter().rev().map(|&way| {
                    cheapest = cheapest.or(way);
                    cheapest
                }));
                (middle, newer) = (admitted, Ways::NONE);
                meter.reach(end, WORK_PER_CUT * older.len())?;
            }
            let best = older[middle - 1 - start].or(newer);
            ways.push(match best.exist() {
                true => {
                    let cost = best.cost + self.chain.cost(end) + price;
                    Ways { cost, fewest: best.fewest + 1, most: best.most + 1 }
                }
                false => Ways::NONE,
            });
        }
        Ok(ways)
    }

    /// A price at which some cheapest split has `parts` parts, and the ways at that price.
    ///
    /// The search keeps the nearest number of parts on each side, and tries the slope of their chord.
    fn price_for(&self, parts: usize, meter: &mut Meter) -> Result<(i128, Vec<Ways>)> {
        let (chain, mut price) = (self.chain, 0);
        let all_costs: i128 = chain.costs.iter().sum();
        // Each side is a number of parts and its least cost.
        let mut fewer = None;
        let mut more = (!chain.floor.exists()).then_some((chain.end() as i128, all_costs));
        loop {
            let ways = self.cheapest(price, meter)?;
            let whole = ways[chain.end()];
            let point = |parts: u32| (parts.into(), whole.cost - price * i128::from(parts));
            if whole.include(parts) {
                return Ok((price, ways));
            } else if parts < whole.fewest as usize {
                more = Some(point(whole.fewest));
            } else {
                fewer = Some(point(whole.most));
            }
            price = match (fewer, more) {
                (Some(fewer), Some(more)) => (fewer.1 - more.1).div_euclid(more.0 - fewer.0),
                // No saving is worth a part at this price.
                (None, _) => all_costs + 1,
                // Every part is worth its break at this price.
                (_, None) => -all_costs - 1,
            };
        }
    }
}

/// The numbers of parts among the cheapest splits, or `None` if the floor rules every split out. The
/// capacity must hold the largest group.
pub(crate) fn parts_of_cheapest(
    chain: &Chain,
    capacity: u128,
    meter: &mut Meter,
) -> Result<Option<RangeInclusive<usize>>> {
    let whole = Parts::new(chain, capacity).cheapest(0, meter)?[chain.end()];
    Ok(whole.exist().then_some(whole.fewest as usize..=whole.most as usize))
}

/// Where the floor rules every split out: the longest part from the last cut that any parts reach.
/// That part is too short.
pub(crate) fn dead_end(chain: &Chain, capacity: u128, meter: &mut Meter) -> Result<Range<usize>> {
    let ways = Parts::new(chain, capacity).cheapest(0, meter)?;
    let start = ways.iter().rposition(|ways| ways.exist()).expect("the first cut needs no part");
    Ok(start..chain.latest_end(start, capacity))
}

/// The least capacity at which `parts` parts cost only `cost`, or `None` if there is none. No
/// capacity above `enough` is tried.
pub(crate) fn least_capacity(
    chain: &Chain,
    parts: usize,
    cost: i128,
    enough: u128,
    meter: &mut Meter,
) -> Result<Option<u128>> {
    let Some(least) = chain.least_capacity(parts, meter)? else { return Ok(None) };
    bisect(least, gallop(chain.largest()), |tried| {
        let fitting = Parts::new(chain, tried.min(enough));
        let whole = fitting.cheapest(0, meter)?[chain.end()];
        Ok(match whole.cost == cost && whole.include(parts) {
            true => Probe::Enough(fitting.fullest()),
            false => Probe::Short(fitting.next_load()),
        })
    })
}

/// How many parts a split is to have.
#[derive(Clone, Copy)]
pub(crate) enum Count {
    Exactly(usize),
    /// These choose among the cheapest splits.
    Fewest,
    Most,
}

/// The cuts with the least cost, then the lightest fullest part, and then the least sum of squares.
/// An exact count must be able to hold the chain. It is `None` if the floor rules every split out.
pub(crate) fn best_cuts(
    chain: &Chain,
    capacity: u128,
    count: Count,
    meter: &mut Meter,
) -> Result<Option<Vec<usize>>> {
    let fitting = Parts::new(chain, capacity);
    let (price, forwards) = match count {
        Count::Exactly(parts) => fitting.price_for(parts, meter)?,
        Count::Fewest | Count::Most => (0, fitting.cheapest(0, meter)?),
    };
    let parts = match (count, forwards[chain.end()]) {
        (_, whole) if !whole.exist() => return Ok(None),
        (Count::Exactly(parts), _) => parts,
        (Count::Fewest, whole) => whole.fewest as usize,
        (Count::Most, whole) => whole.most as usize,
    };
    drop(fitting);
    let backwards = Parts::new(&chain.reversed(), capacity).cheapest(price, meter)?;
    // Most cuts lie on no cheapest path, so the later passes need not visit them.
    let (least_cost, end) = (forwards[chain.end()].cost, chain.end());
    let is_open = |&cut: &usize| {
        let (before, after) = (forwards[cut], backwards[end - cut]);
        before.exist()
            && after.exist()
            && before.cost + after.cost - chain.cost(cut) == least_cost
            // A floor seldom closes a cut by itself, but often does so with the number of parts.
            && (!chain.floor.exists() || (before.most + after.most) as usize >= parts)
    };
    let open: Vec<usize> = (0..=end).filter(is_open).collect();
    if open.len() == parts + 1 {
        return Ok(Some(open));
    }
    drop((forwards, backwards));
    let mut chain = chain.only(&open);
    chain.add_to_costs(price);

    let capacity = least_capacity(&chain, parts, least_cost, capacity, meter)?;
    let capacity = capacity.expect("the given capacity is enough");
    let cuts = squares::best_cuts(&chain, capacity, parts, meter)?;
    Ok(Some(cuts.into_iter().map(|cut| open[cut]).collect()))
}
