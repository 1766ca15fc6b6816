//! Pricing the bins, for any rules on equal bins.
//!
//! Each price gives a line that no plan is above, and a plan on or near it. Unlike for a plain
//! count, no theorem says that a splice of two such plans meets the line, but it seldom falls far
//! short. The frontier closes the rest, with the bound that the same sweeps give it.

use fearless_simd::Level;

use super::aim::Aim;
use super::charges::Outlook;
use super::hull::Hull;
use super::rates::Rates;
use super::round::{Line, Rounds, Terms};
use super::splice::{Choice, Splice, each_splice};
use crate::Answer;
use crate::error::Result;
use crate::progress::Meter;
use crate::queue::{Found, Queue};

/// More rounds than this for one fleet are going in circles.
const MOST_ROUNDS: usize = 40;
/// No one price of a curve may take more than one part in so many of the work.
const CURVE_SHARE: u64 = 2;

/// What the rounds so far have shown of one queue.
pub(super) struct Pricing<'a> {
    queue: &'a Queue<'a>,
    rounds: Rounds<'a>,
    lines: Vec<Line>,
    hull: Hull,
}

impl<'a> Pricing<'a> {
    /// `work` is the whole budget, and `widest` the longest list that a sweep may hold.
    pub(super) fn new(queue: &'a Queue, level: Level, work: u64, widest: usize) -> Self {
        let rounds = Rounds::new(queue, level, work, widest);
        Self { queue, rounds, lines: Vec::new(), hull: Hull::new(queue) }
    }

    /// Improves a plan and its bound until `is_settled`, or until prices can show no more. Returns
    /// the outlook of the lowest line that this call found.
    pub(super) fn improve(
        &mut self,
        found: &mut Found,
        rates: &Rates,
        is_settled: impl Fn(Answer) -> bool,
        work: &mut u64,
        meter: &mut Meter,
    ) -> Result<Option<Outlook>> {
        let (fleet, for_seats) = (rates.fleet(), rates.share_of_seats());
        for line in &self.lines {
            found.answer.bound = found.answer.bound.min(line.at(fleet));
        }
        self.splice_into(found, self.hull.neighbours(fleet)[0], fleet);
        // Pooled bins may have room for everything, and then no price.
        let mut aim = Aim::new(
            fleet,
            if rates.price() > 0.0 { rates.price() } else { self.hull.slope_at(fleet) },
        );
        let mut outlook = None;
        for _ in 0..MOST_ROUNDS {
            if is_settled(found.answer) {
                break;
            }
            let terms = Terms { fleet, price: aim.price, for_seats };
            let Some(round) = self.rounds.run(terms, work, meter)? else { break };
            let (bins, bound) = (round.plan.bins, round.line.at(fleet));
            self.lines.push(round.line);
            found.answer.bound = found.answer.bound.min(bound);
            self.splice_into(found, &round.plan, fleet);

            // The gap comes from rough sweeps, from a price that is off, and from the splice.
            let reached = found.answer.value.max(self.hull.value_at(fleet));
            let is_rough = 2 * round.slack() > found.answer.bound.saturating_sub(reached);
            let is_sharper = is_rough && self.rounds.sharpen(&round, aim.price, *work);
            if bound == found.answer.bound {
                outlook = Some(round.outlook);
            }
            let (is_new, was_slope) = (self.hull.add(round.plan), aim.is_slope);
            aim.follow(bins, is_new, self.hull.slope_at(fleet));
            if is_sharper {
                aim.restart();
            } else if bins == fleet
                || was_slope && !is_new
                || found.answer.bound <= self.hull.value_at(fleet)
            {
                break;
            }
        }
        Ok(outlook)
    }

    /// Improves the answers for 0, 1, 2 ... bins, always where they are least certain. `for_seats`
    /// has the share of the price that seats earn in each.
    pub(super) fn improve_curve(
        &mut self,
        answers: &mut [Answer],
        for_seats: &[f64],
        work: &mut u64,
        meter: &mut Meter,
    ) -> Result<()> {
        let mut open: Vec<usize> = (self.queue.least_bins.max(1)..answers.len()).collect();
        loop {
            open.retain(|&fleet| !answers[fleet].is_optimal());
            let gap = |&&fleet: &&usize| answers[fleet].bound - answers[fleet].value;
            let Some(&fleet) = open.iter().max_by_key(gap) else { return Ok(()) };
            let terms =
                Terms { fleet, price: self.hull.slope_at(fleet), for_seats: for_seats[fleet] };
            let mut share = *work / CURVE_SHARE;
            *work -= share;
            let round = self.rounds.run(terms, &mut share, meter)?;
            *work += share;
            let Some(round) = round else { return Ok(()) };

            self.lines.push(round.line);
            for (bins, answer) in answers.iter_mut().enumerate().skip(1) {
                answer.bound = answer.bound.min(round.line.at(bins));
            }
            for neighbour in self.hull.neighbours(round.plan.bins) {
                each_splice(self.queue, &round.plan, neighbour, |splice| {
                    if let Some(answer) = answers.get_mut(splice.bins) {
                        answer.value = answer.value.max(splice.value);
                    }
                });
            }
            let is_rough = 2 * round.slack() > answers[fleet].bound - answers[fleet].value;
            let is_sharper =
                is_rough && self.rounds.sharpen(&round, terms.price, *work / CURVE_SHARE);
            if !self.hull.add(round.plan) && !is_sharper {
                // Every fleet on this stretch of the hull would get the same price.
                let [fewer, more] = self.hull.neighbours(fleet).map(|plan| plan.bins);
                open.retain(|&other| other != fleet && !(fewer..more).contains(&other));
            }
        }
    }

    /// Takes the best splice of a new plan with the hull's nearest on the fleet's other side.
    fn splice_into(&self, found: &mut Found, plan: &Choice, fleet: usize) {
        let (queue, [fewer, more]) = (self.queue, self.hull.neighbours(fleet));
        let mut best: Option<Splice> = None;
        each_splice(queue, plan, if plan.bins <= fleet { more } else { fewer }, |splice| {
            let to_beat = best.map_or(found.answer.value, |best| best.value);
            if splice.bins <= fleet && splice.value > to_beat {
                best = Some(splice);
            }
        });
        if let Some(best) = best {
            found.offer(queue, queue.bins.first(fleet).top_up(&best.items(), queue.riders()));
        }
    }
}
