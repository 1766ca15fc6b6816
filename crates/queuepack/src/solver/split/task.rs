//! Each variant's chain, with its best cuts and its score.

use crate::engines::split::{Chain, Padded, Unequal, breaks, squares};
use crate::model::Result;
use crate::support::Meter;

/// The best cuts of a chain, or why it has none.
pub(super) type Outcome = std::result::Result<Vec<usize>, Shortage>;

pub(super) enum Shortage {
    /// The equal bins are too few. They would do with this capacity, if there is one.
    OfBins { capacity: Option<u128> },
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

    /// The fewest equal bins that would do. It is `None` for unequal ones.
    fn fewest_parts(&self) -> Option<usize>;
}

pub(super) struct EqualTask {
    pub(super) chain: Chain,
    pub(super) capacity: u128,
}

impl Task for EqualTask {
    fn load(&self, start: usize, end: usize) -> u128 {
        self.chain.load(start, end)
    }

    fn best_cuts(&self, parts: Option<usize>, meter: &mut Meter) -> Result<Outcome> {
        let (chain, capacity) = (&self.chain, self.capacity);
        let parts = match parts {
            Some(parts) => parts,
            None if chain.has_costs() => breaks::parts_of_cheapest(chain, capacity, meter)?,
            None => chain.fewest_parts(capacity),
        };
        Ok(match chain.least_capacity(parts, meter)? {
            Some(least) if least <= capacity => Ok(match chain.has_costs() {
                true => breaks::best_cuts(chain, capacity, parts, meter)?,
                false => squares::best_cuts(chain, least, parts, meter)?,
            }),
            capacity => Err(Shortage::OfBins { capacity }),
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
                capacity => return Ok(Err(Shortage::OfBins { capacity })),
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
