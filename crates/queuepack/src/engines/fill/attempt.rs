//! One try at a fill, within a budget. It knows of no limit on items.

use super::brim::{self, Aim};
use super::cuts::Cuts;
use super::effort::Effort;
use super::ranges::Ranges;
use super::stock::Stock;
use crate::model::{Answer, Bins, Found};
use crate::support::{Meter, Result};

/// Filling in turn is a gamble, and gets one of so many shares of the steps.
const BRIM_SHARES: u64 = 4;
/// The steps that one cell of [`Cuts`] counts for, which also caps their memory.
const STEPS_PER_CUT: u64 = 32;
const RISES_PER_STEP: u64 = 2;

pub(super) struct Attempt<'a> {
    pub(super) stock: &'a Stock<'a>,
    pub(super) effort: Effort,
}

impl Attempt<'_> {
    /// The best plan found for a fleet of one bin or more that holds the must-keep items.
    pub(super) fn best(&self, fleet: usize, meter: &mut Meter) -> Result<Found> {
        if let Some(full) = self.all_full(fleet, meter)? {
            return Ok(full);
        }
        let cuts = self.cuts(fleet, meter)?;
        self.plan(fleet, cuts.as_ref(), meter)
    }

    /// The answers for 1, 2, 3 ... `fleet` bins; `None` where the must-keep items do not fit.
    pub(super) fn curve(&self, fleet: usize, meter: &mut Meter) -> Result<Vec<Option<Answer>>> {
        let queue = self.stock.queue;
        let full_bins = match queue.keep {
            None => self.in_turn(fleet, Aim::Brim, meter)?.full_bins,
            Some(_) => 0,
        };
        let cuts = if full_bins < fleet { self.cuts(fleet, meter)? } else { None };
        let (mut value, mut answers) = (queue.kept_value(), Vec::new());
        for (bins, mut bound) in (1..).zip(self.bounds(fleet)) {
            if bins <= full_bins {
                value = bound;
            } else if let Some(answer) = cuts.as_ref().map(|cuts| cuts.answer(bins)) {
                (value, bound) = (value.max(answer.value), bound.min(answer.bound));
            }
            answers.push((bins >= queue.least_bins).then_some(Answer { value, bound }));
        }
        Ok(answers)
    }

    fn bins(&self, fleet: usize) -> Bins {
        let mut bins = self.stock.queue.bins.first(fleet);
        bins.max_items = None;
        bins
    }

    /// What 1, 2, 3 ... `fleet` bins would carry if they wasted no room.
    fn bounds(&self, fleet: usize) -> impl Iterator<Item = u128> {
        let (queue, mut space) = (self.stock.queue, 0);
        (0..fleet).map(move |bin| {
            space += queue.bins.capacity(bin);
            self.stock.total(0..queue.len()).min(space).into()
        })
    }

    fn in_turn(&self, fleet: usize, aim: Aim, meter: &mut Meter) -> Result<brim::Filled> {
        brim::fill(self.stock, &self.bins(fleet), aim, self.effort.steps / BRIM_SHARES, meter)
    }

    fn all_full(&self, fleet: usize, meter: &mut Meter) -> Result<Option<Found>> {
        let filled = self.in_turn(fleet, Aim::Brim, meter)?;
        let bound = self.bounds(fleet).last().unwrap_or(0);
        Ok((filled.full_bins == fleet).then(|| self.with_kept(filled.items, bound)))
    }

    fn cuts(&self, fleet: usize, meter: &mut Meter) -> Result<Option<Cuts>> {
        let cells = fleet as u64 * self.stock.queue.len() as u64;
        if cells > self.effort.steps / STEPS_PER_CUT {
            return Ok(None);
        }
        let bins = self.bins(fleet);
        match Ranges::new(self.stock, &bins, self.effort, meter)? {
            Some(ranges)
                if ranges.rises_per_bin() as u64 * fleet as u64 / RISES_PER_STEP
                    <= self.effort.steps =>
            {
                Cuts::new(self.stock, bins, ranges, meter).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// The plan from the cuts or, unless that is proven the best, from filling in turn.
    fn plan(&self, fleet: usize, cuts: Option<&Cuts>, meter: &mut Meter) -> Result<Found> {
        let bound = self.bounds(fleet).last().unwrap_or(0);
        let mut found = self.with_kept(Vec::new(), bound);
        if let Some(cuts) = cuts.filter(|cuts| cuts.answer(fleet).value > 0) {
            found.merge(
                self.with_kept(cuts.items(self.stock, fleet, meter)?, cuts.answer(fleet).bound),
            );
        }
        if !found.answer.is_optimal() {
            found.merge(self.with_kept(self.in_turn(fleet, Aim::Fair, meter)?.items, bound));
            let items = self.bins(fleet).top_up(&found.items, self.stock.queue.demands());
            found.merge(self.found(items, bound));
        }
        Ok(found)
    }

    fn with_kept(&self, mut items: Vec<usize>, bound: u128) -> Found {
        items.extend(self.stock.queue.kept_items());
        items.sort();
        self.found(items, bound)
    }

    fn found(&self, items: Vec<usize>, bound: u128) -> Found {
        let value = self.stock.queue.value_of(items.iter().copied());
        Found { items, answer: Answer { value, bound } }
    }
}

impl Found {
    fn merge(&mut self, other: Self) {
        if other.answer.value >= self.answer.value {
            (self.items, self.answer.value) = (other.items, other.answer.value);
        }
        self.answer.bound = self.answer.bound.min(other.answer.bound);
    }
}
