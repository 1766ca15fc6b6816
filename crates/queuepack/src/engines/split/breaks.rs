//! Break costs: the total-fit line breaking of Knuth and Plass, with penalties.
//!
//! A cost that depends only on where a part starts is Monge, so the least cost is convex in the
//! number of parts. A price for each part then stands in for their number, and costs are whole, so
//! some whole price has the number wanted among its ties. At one price, the cheapest cuts are a
//! shortest path, which a sliding minimum finds in O(N).

use super::bisection::{self, Probe};
use super::chain::Chain;
use super::squares;
use crate::support::{Meter, Result};

/// The work at one cut, in the meter's units.
const WORK_PER_CUT: usize = 4;

/// The cheapest ways to a cut.
#[derive(Clone, Copy, Default)]
struct Ways {
    /// Of the breaks, and the price of each part.
    cost: i128,
    /// Every number of parts between these is as cheap.
    fewest: u32,
    most: u32,
}

impl Ways {
    fn include(self, parts: usize) -> bool {
        (self.fewest..=self.most).contains(&(parts as u32))
    }
}

/// One shortest path, to every cut.
struct Paths {
    ways: Vec<Ways>,
    /// The same parts fit any capacity from the first of these up to, but short of, the second.
    fullest: u128,
    next_load: Option<u128>,
}

impl Paths {
    /// The capacity must hold the largest group.
    fn new(chain: &Chain, capacity: u128, price: i128, meter: &mut Meter) -> Result<Self> {
        meter.begin_pass(chain.end())?;
        let mut ways = Vec::with_capacity(chain.end() + 1);
        ways.push(Ways::default());
        let (mut fullest, mut next_load) = (0, u128::MAX);
        // From `front` on, the starts that can still be the cheapest. Those up to `last_tie` are.
        let (mut starts, mut front, mut last_tie) = (vec![0_u32], 0, 0);
        let mut earliest = 0;
        for end in 1..=chain.end() {
            while !chain.fits(earliest, end, capacity) {
                earliest += 1;
            }
            fullest = fullest.max(chain.load(earliest, end));
            if earliest > 0 && chain.reach.allows(earliest - 1, end) {
                next_load = next_load.min(chain.load(earliest - 1, end));
            }

            while (starts[front] as usize) < earliest {
                front += 1;
            }
            let first: Ways = ways[starts[front] as usize];
            last_tie = last_tie.max(front);
            while starts.get(last_tie + 1).is_some_and(|&at| ways[at as usize].cost == first.cost) {
                last_tie += 1;
            }
            // By the Monge property, the earliest tie has the fewest parts and the latest the most.
            let most = ways[starts[last_tie] as usize].most + 1;
            let cost = first.cost + chain.cost(end) + price;
            ways.push(Ways { cost, fewest: first.fewest + 1, most });

            while starts.len() > front && ways[starts[starts.len() - 1] as usize].cost > cost {
                starts.pop();
            }
            last_tie = last_tie.min(starts.len().saturating_sub(1));
            starts.push(end as u32);
            meter.reach(end, WORK_PER_CUT)?;
        }
        Ok(Self { ways, fullest, next_load: Some(next_load).filter(|&load| load < u128::MAX) })
    }

    fn to_the_end(&self) -> Ways {
        self.ways[self.ways.len() - 1]
    }
}

/// The fewest parts among the cheapest splits. The capacity must hold the largest group.
pub(crate) fn parts_of_cheapest(chain: &Chain, capacity: u128, meter: &mut Meter) -> Result<usize> {
    Ok(Paths::new(chain, capacity, 0, meter)?.to_the_end().fewest as usize)
}

/// The cuts of `parts` parts with the least cost, then the lightest fullest part, and then the least
/// sum of squares. The parts must be able to hold the chain.
pub(crate) fn best_cuts(
    chain: &Chain,
    capacity: u128,
    parts: usize,
    meter: &mut Meter,
) -> Result<Vec<usize>> {
    let (price, paths) = price_for(chain, capacity, parts, meter)?;
    let least_cost = paths.to_the_end().cost;
    let open = cuts_on_cheapest_paths(chain, capacity, price, paths, meter)?;
    let mut chain = chain.only(&open);
    chain.add_to_costs(price);

    let least = chain.least_capacity(parts, meter)?.expect("the cheapest paths hold the chain");
    let capacity = bisection::least_capacity(least, chain.largest(), |tried| {
        let paths = Paths::new(&chain, tried.min(capacity), 0, meter)?;
        let ways = paths.to_the_end();
        Ok(match ways.cost == least_cost && ways.include(parts) {
            true => Probe::Enough(paths.fullest),
            false => Probe::Short(paths.next_load),
        })
    })?;
    let capacity = capacity.expect("the given capacity is enough");
    let cuts = squares::best_cuts(&chain, capacity, parts, meter)?;
    Ok(cuts.into_iter().map(|cut| open[cut]).collect())
}

/// A price at which some cheapest path has `parts` parts, and the paths at that price.
///
/// It keeps the nearest least cost on each side, and tries the slope of their chord.
fn price_for(
    chain: &Chain,
    capacity: u128,
    parts: usize,
    meter: &mut Meter,
) -> Result<(i128, Paths)> {
    let all_costs: i128 = (0..chain.end()).map(|cut| chain.cost(cut)).sum();
    // Each is a number of parts and its least cost.
    let (mut fewer, mut more) = (None, (chain.end() as i128, all_costs));
    let mut price = 0;
    loop {
        let paths = Paths::new(chain, capacity, price, meter)?;
        let ways = paths.to_the_end();
        let point = |parts: u32| (parts.into(), ways.cost - price * i128::from(parts));
        if ways.include(parts) {
            return Ok((price, paths));
        } else if parts < ways.fewest as usize {
            more = point(ways.fewest);
        } else {
            fewer = Some(point(ways.most));
        }
        price = match fewer {
            Some(fewer) => (fewer.1 - more.1).div_euclid(more.0 - fewer.0),
            // No saving is worth a part at this price.
            None => all_costs + 1,
        };
    }
}

/// Most cuts lie on no cheapest path, so the later passes need not visit them.
fn cuts_on_cheapest_paths(
    chain: &Chain,
    capacity: u128,
    price: i128,
    forwards: Paths,
    meter: &mut Meter,
) -> Result<Vec<usize>> {
    let backwards = Paths::new(&chain.reversed(), capacity, price, meter)?;
    let (least_cost, end) = (forwards.to_the_end().cost, chain.end());
    let through = |cut: usize| forwards.ways[cut].cost + backwards.ways[end - cut].cost;
    Ok((0..=end).filter(|&cut| through(cut) - chain.cost(cut) == least_cost).collect())
}
