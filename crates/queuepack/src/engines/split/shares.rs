//! Unequal bins: the least that the greatest share, a load over its capacity, can be.

use std::cmp::Ordering;

use super::bisection::{Probe, bisect};
use super::chain::Chain;
use super::weighted::{self, BinLimits, Slot};
use super::wide::{product, ratio};
use crate::support::{Meter, Result};

/// An exact fraction.
#[derive(Clone, Copy)]
struct Share {
    load: u128,
    capacity: u128,
}

impl Share {
    const NONE: Self = Self { load: 0, capacity: 1 };
    const FULL: Self = Self { load: 1, capacity: 1 };
    /// The denominator of the shares that the bisection tries.
    const GRID: u128 = 1 << 126;

    fn compare(&self, other: &Self) -> Ordering {
        product(self.load, other.capacity).cmp(&product(other.load, self.capacity))
    }

    /// This share, which is at most 1, of a capacity. It is rounded down.
    fn of(self, capacity: u128) -> u128 {
        ratio(product(self.load, capacity), self.capacity)
    }

    /// A share that is at least this share, and below the `greater` share.
    fn towards(self, greater: Self) -> Self {
        let load = self.of(Self::GRID).midpoint(greater.of(Self::GRID));
        std::cmp::max_by(self, Self { load, capacity: Self::GRID }, Self::compare)
    }
}

impl PartialEq for Share {
    fn eq(&self, other: &Self) -> bool {
        self.compare(other).is_eq()
    }
}

/// A chain, and a bin for each of its parts. A part may be empty.
pub(crate) struct Unequal {
    pub(crate) chain: Chain,
    pub(crate) limits: Vec<BinLimits>,
    /// The bins' capacities, without the gap that the chain's sizes include: a share is of the true load.
    pub(crate) capacities: Vec<u128>,
    pub(crate) gap: u128,
}

impl Unequal {
    /// The groups at the chain's start that find no room if the bins are filled from its end.
    pub(crate) fn left_over(&self) -> usize {
        weighted::earliest_cuts(&self.chain, &self.slots(Share::FULL), self.chain.end())[0]
    }

    /// The even cuts. No group may be left over.
    pub(crate) fn even_cuts(&self, meter: &mut Meter) -> Result<Vec<usize>> {
        let slots = self.slots(self.least_share(meter)?);
        let mut cuts = vec![0; slots.len()];
        cuts.push(self.chain.end());
        weighted::place_cuts(&self.chain, &slots, &mut cuts, meter)?;
        Ok(cuts)
    }

    /// Whether `cuts` are as even as the `best`, but for the rounding of the two sums.
    pub(crate) fn are_as_even(&self, cuts: &[usize], best: &[usize]) -> bool {
        let slots = self.slots(Share::FULL);
        let cost = |cuts: &[usize]| -> f64 {
            let parts = slots.iter().zip(cuts.windows(2));
            parts.map(|(slot, part)| slot.cost(self.chain.load(part[0], part[1]))).sum()
        };
        let tolerance = (slots.len() + 8) as f64 * f64::EPSILON;
        self.greatest_share(cuts).compare(&self.greatest_share(best)).is_le()
            && cost(cuts) <= cost(best) * (1.0 + tolerance)
    }

    fn least_share(&self, meter: &mut Meter) -> Result<Share> {
        let halve = |least: Share, enough: Option<_>| least.towards(enough.unwrap_or(Share::FULL));
        let least = bisect(Share::NONE, halve, |share| {
            let slots = self.slots(share);
            let cuts = weighted::latest_cuts(&self.chain, &slots, 0);
            meter.spend(64 * cuts.len())?;
            if cuts.last() == Some(&self.chain.end()) {
                return Ok(Probe::Enough(self.greatest_share(&cuts)));
            }
            // Nothing changes until some bin can take one more group.
            let grows =
                |&bin: &usize| slots[bin].reaches(&self.chain, cuts[bin], cuts[bin + 1] + 1);
            let share = |bin| self.share(bin, cuts[bin], cuts[bin + 1] + 1);
            Ok(Probe::Short((0..slots.len()).filter(grows).map(share).min_by(Share::compare)))
        });
        Ok(least?.expect("full bins hold the chain"))
    }

    fn slots(&self, share: Share) -> Vec<Slot<'_>> {
        let slot = |(bin, &capacity): (usize, &u128)| {
            Slot::new(bin, capacity, share.of(capacity), self.gap, &self.limits)
        };
        self.capacities.iter().enumerate().map(slot).collect()
    }

    fn share(&self, bin: usize, start: usize, end: usize) -> Share {
        match self.chain.load(start, end).saturating_sub(self.gap) {
            // An empty part has no share, even in a bin of no capacity.
            0 => Share::NONE,
            load => Share { load, capacity: self.capacities[bin] },
        }
    }

    fn greatest_share(&self, cuts: &[usize]) -> Share {
        let shares = cuts.windows(2).enumerate().map(|(bin, at)| self.share(bin, at[0], at[1]));
        shares.max_by(Share::compare).unwrap_or(Share::NONE)
    }
}
