//! Each variant's chain, with its best cuts and its score.

use std::ops::Range;

use crate::engines::split::breaks::{self, Count};
use crate::engines::split::{Chain, Padded, Unequal, squares};
use crate::model::Result;
use crate::support::Meter;

/// The best cuts of a chain, or why it has none.
pub(super) type Outcome = std::result::Result<Vec<usize>, Shortage>;

pub(super) enum Shortage {
    /// The equal bins are too few. They would do with this capacity, if there is one.
    OfBins { needed: usize, capacity: Option<u128> },
    /// The equal bins are too many for each to have the least load.
    OfLoad { most: usize },
    /// No split gets past these groups, in the queue's order, as they are short of the least load.
    DeadEnd(Range<usize>),
    /// This many groups at the chain's start find no room in the unequal bins.
    LeftOver(usize),
}

/// A chain in the form that its engine takes.
pub(super) trait Task {
    fn load(&self, start: usize, end: usize) -> u128;

    /// The cuts for this many parts, or else for as many as are best.
    fn best_cuts(&self, parts: Option<usize>, meter: &mut Meter) -> Result<Outcome>;

    /// Whether the `given` cuts score as well as the `best`. They may leave parts empty.
    fn is_as_good(&self, given: Vec<usize>, best: &[usize]) -> bool;

    /// The fewest equal bins that would do, if there were no least load. It is `None` for unequal ones.
    fn fewest_parts(&self) -> Option<usize>;
}

pub(super) struct EqualTask {
    pub(super) chain: Chain,
    pub(super) capacity: u128,
    /// Whether more bins are better than fewer, where their number is free.
    pub(super) seeks_most: bool,
}

impl EqualTask {
    fn cuts_by_paths(&self, count: Count, meter: &mut Meter) -> Result<Outcome> {
        match breaks::best_cuts(&self.chain, self.capacity, count, meter)? {
            Some(cuts) => Ok(Ok(cuts)),
            None => self.dead_end(meter).map(Err),
        }
    }

    /// Whether a greedy probe cannot tell what the best split needs.
    fn needs_paths(&self) -> bool {
        self.chain.has_costs() || self.chain.floor.exists()
    }

    fn dead_end(&self, meter: &mut Meter) -> Result<Shortage> {
        Ok(Shortage::DeadEnd(breaks::dead_end(&self.chain.reversed(), self.capacity, meter)?))
    }

    /// Why the floor rules this number of parts out, if it does.
    fn shortage_under_floor(&self, parts: usize, meter: &mut Meter) -> Result<Option<Shortage>> {
        let mut free = self.chain.clone();
        free.costs = Vec::new();
        Ok(match breaks::parts_of_cheapest(&free, self.capacity, meter)? {
            None => Some(self.dead_end(meter)?),
            Some(possible) if parts > *possible.end() => {
                Some(Shortage::OfLoad { most: *possible.end() })
            }
            Some(possible) if parts < *possible.start() => {
                let capacity = breaks::least_capacity(&free, parts, 0, free.total(), meter)?;
                Some(Shortage::OfBins { needed: *possible.start(), capacity })
            }
            Some(_) => None,
        })
    }
}

impl Task for EqualTask {
    fn load(&self, start: usize, end: usize) -> u128 {
        self.chain.load(start, end)
    }

    fn best_cuts(&self, parts: Option<usize>, meter: &mut Meter) -> Result<Outcome> {
        let (chain, capacity) = (&self.chain, self.capacity);
        if let Some(parts) = parts.filter(|_| chain.floor.exists())
            && let Some(shortage) = self.shortage_under_floor(parts, meter)?
        {
            return Ok(Err(shortage));
        }
        if parts.is_none() && self.needs_paths() {
            let count = if self.seeks_most { Count::Most } else { Count::Fewest };
            return self.cuts_by_paths(count, meter);
        }
        let parts = parts.unwrap_or_else(|| chain.fewest_parts(capacity));
        Ok(match chain.least_capacity(parts, meter)? {
            Some(least) if least <= capacity => match self.needs_paths() {
                true => self.cuts_by_paths(Count::Exactly(parts), meter)?,
                false => Ok(squares::best_cuts(chain, least, parts, meter)?),
            },
            least => {
                Err(Shortage::OfBins { needed: chain.fewest_parts(capacity), capacity: least })
            }
        })
    }

    fn is_as_good(&self, mut given: Vec<usize>, best: &[usize]) -> bool {
        let chain = &self.chain;
        let score = |cuts: &[usize]| {
            let squares = squares::sum_of_squares(chain, cuts);
            (cuts.len(), chain.cost_of(cuts), chain.fullest(cuts), squares)
        };
        given.dedup();
        score(&given) == score(best)
    }

    fn fewest_parts(&self) -> Option<usize> {
        Some(self.chain.fewest_parts(self.capacity))
    }
}

impl Task for Unequal {
    fn load(&self, start: usize, end: usize) -> u128 {
        self.chain.load(start, end)
    }

    fn best_cuts(&self, _: Option<usize>, meter: &mut Meter) -> Result<Outcome> {
        Ok(match self.left_over() {
            0 => Ok(self.even_cuts(meter)?),
            groups => Err(Shortage::LeftOver(groups)),
        })
    }

    fn is_as_good(&self, given: Vec<usize>, best: &[usize]) -> bool {
        // Empty bins past the fleet's end have no capacity.
        self.are_as_even(&given[given.len() - best.len()..], best)
    }

    fn fewest_parts(&self) -> Option<usize> {
        None
    }
}

pub(super) struct PaddedTask {
    pub(super) padded: Padded,
    pub(super) capacity: u128,
    /// Whether the fullest bin comes before the number of bins.
    pub(super) seeks_capacity: bool,
}

impl Task for PaddedTask {
    fn load(&self, start: usize, end: usize) -> u128 {
        self.padded.load(start, end)
    }

    fn best_cuts(&self, parts: Option<usize>, meter: &mut Meter) -> Result<Outcome> {
        let mut capacity = self.capacity;
        if let Some(parts) = parts {
            match self.padded.least_capacity(parts, meter)? {
                Some(least) if least <= capacity && self.seeks_capacity => capacity = least,
                Some(least) if least <= capacity => {}
                least => {
                    let needed = self.padded.fewest_parts(capacity);
                    return Ok(Err(Shortage::OfBins { needed, capacity: least }));
                }
            }
        }
        Ok(Ok(self.padded.best_cuts(capacity, meter)?))
    }

    fn is_as_good(&self, mut given: Vec<usize>, best: &[usize]) -> bool {
        let score = |cuts: &[usize]| {
            let loads = cuts.windows(2).map(|part| self.load(part[0], part[1]));
            let fullest = loads.clone().max().filter(|_| self.seeks_capacity);
            (fullest, cuts.len(), loads.sum::<u128>())
        };
        given.dedup();
        score(&given) == score(best)
    }

    fn fewest_parts(&self) -> Option<usize> {
        Some(self.padded.fewest_parts(self.capacity))
    }
}
