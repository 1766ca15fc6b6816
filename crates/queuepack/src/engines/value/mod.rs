//! Lagrangian relaxation of the number of bins, for values and for any other rules.
//!
//! Drop the limit on bins, and charge a price for each one used. Every plan for the fleet is also a
//! plan of that easier problem, so its best score gives a true bound, whatever the price.
//!
//! - **Takes** equal bins, with values, groups, must-keep items and an item limit.
//! - **Proves** a plan if it meets that bound. Unlike for a count, a duality gap may be left. The
//!   search then carries a completion bound, with which the table can close the gap.
//! - **Costs** a few dozen rounds at most, within two thirds of the budget.

mod exact;
mod guess;
mod hull;
mod labels;
mod round;
mod window;

use log::debug;

use self::guess::Guess;
use self::hull::Hull;
use self::round::{Rounds, Terms};
use super::engine::{CurveSearch, Engine, Search};
use super::shared::dual_bound::DualBound;
use super::shared::relaxation::Relaxation;
use super::shared::splice::{Selection, best_splice, each_splice};
use crate::model::{Queue, Rule, Scope};
use crate::support::{Meter, Resources, Result};

/// More rounds than this for one fleet are going in circles.
const MOST_ROUNDS: usize = 40;
/// Later engines keep 1 / `RESERVE_SHARES` of the steps.
const RESERVE_SHARES: u64 = 3;
/// No one round of a curve may take more than 1 / `CURVE_SHARES` of the steps.
const CURVE_SHARES: u64 = 2;
/// Up to this many fleets of a curve are better served one by one.
const FEW_FLEETS: usize = 16;

/// It keeps the bounds and plans of its rounds from one fleet to the next.
pub(crate) struct Value<'a> {
    rounds: Rounds<'a>,
    bounds: Vec<DualBound>,
    hull: Hull,
}

impl<'a> Value<'a> {
    pub(crate) fn new(queue: &'a Queue, resources: Resources) -> Self {
        Self { rounds: Rounds::new(queue, resources), bounds: Vec::new(), hull: Hull::new(queue) }
    }

    /// Offers the best splice of a plan with the hull's nearest on the fleet's other side.
    fn offer_splice(&self, search: &mut Search, plan: &Selection) {
        let fleet = search.bins.count;
        let [fewer, more] = self.hull.neighbours(fleet);
        let plans = [plan, if plan.bins <= fleet { more } else { fewer }];
        if let Some(items) = best_splice(search.queue, plans, fleet, search.value()) {
            search.offer_topped_up(&items);
        }
    }
}

impl Engine for Value<'_> {
    fn scope() -> Scope {
        Scope { name: "value", rules: &[Rule::ItemLimit, Rule::Groups, Rule::Values, Rule::Keep] }
    }

    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()> {
        let fleet = search.bins.count;
        if fleet == 1 {
            // There is no number of bins to relax.
            return Ok(());
        }
        for bound in &self.bounds {
            search.tighten_bound(bound.at(fleet));
        }
        self.offer_splice(search, self.hull.neighbours(fleet)[0]);

        let count_share = search.relaxation().count_share();
        // Pooled bins may have room for everything, and then no price.
        let price = Some(search.relaxation().price()).filter(|&price| price > 0.0);
        let mut guess = Guess::new(fleet, price.unwrap_or(self.hull.slope_at(fleet)));
        let mut steps = search.steps.min(search.allowance - search.allowance / RESERVE_SHARES);
        search.steps -= steps;
        for _ in 0..MOST_ROUNDS {
            if search.is_settled() {
                break;
            }
            let terms = Terms { fleet, price: guess.price, count_share };
            let Some(round) = self.rounds.run(terms, &mut steps, meter)? else { break };
            let (bins, bound) = (round.plan.bins, round.bound.at(fleet));
            self.bounds.push(round.bound);
            search.tighten_bound(bound);
            self.offer_splice(search, &round.plan);
            debug!("{round}: {:?}", search.found.answer);

            // The gap comes from rough sweeps, from a price that is off, and from the splice.
            let reached = search.value().max(self.hull.value_at(fleet));
            let is_rough = 2 * round.slack() > search.bound().saturating_sub(reached);
            let is_sharper = is_rough && self.rounds.sharpen(&round, steps);
            if bound == search.bound() {
                search.completion = Some(round.completion);
            }
            let is_new = self.hull.add(round.plan);
            let is_best_price = bins == fleet
                || guess.is_slope && !is_new
                || search.bound() <= self.hull.value_at(fleet);
            guess.follow(bins, is_new, self.hull.slope_at(fleet));
            if is_sharper {
                guess.restart();
            } else if is_best_price {
                break;
            }
        }
        search.steps += steps;
        Ok(())
    }

    /// Each round is for the fleet whose answer is the least certain, and serves all the others.
    fn improve_curve(&mut self, curve: &mut CurveSearch, meter: &mut Meter) -> Result<()> {
        let (queue, reserve) = (curve.queue, curve.steps / RESERVE_SHARES);
        let mut open = curve.open_fleets();
        if curve.bins().count <= FEW_FLEETS {
            return Ok(());
        }
        let gap = |curve: &CurveSearch, fleet: usize| {
            curve.answers[fleet].bound - curve.answers[fleet].value
        };
        while let Some(&fleet) = open.iter().max_by_key(|&&fleet| gap(curve, fleet)) {
            let count_share = match queue.bins.max_items {
                Some(_) => Relaxation::new(queue, &queue.bins.first(fleet)).count_share(),
                None => 0.0,
            };
            let terms = Terms { fleet, price: self.hull.slope_at(fleet), count_share };
            let mut steps = (curve.steps - reserve) / CURVE_SHARES;
            curve.steps -= steps;
            let round = self.rounds.run(terms, &mut steps, meter)?;
            curve.steps += steps;
            let Some(round) = round else { break };
            debug!("{round}");

            for bins in 1..curve.answers.len() {
                curve.tighten_bound(bins, round.bound.at(bins));
            }
            for neighbour in self.hull.neighbours(round.plan.bins) {
                each_splice(queue, &round.plan, neighbour, |at| curve.offer(at.bins, at.value));
            }
            let is_rough = 2 * round.slack() > gap(curve, fleet);
            let is_sharper =
                is_rough && self.rounds.sharpen(&round, (curve.steps - reserve) / CURVE_SHARES);
            if !self.hull.add(round.plan) && !is_sharper {
                // Every fleet on this stretch of the hull would get the same price.
                let [fewer, more] = self.hull.neighbours(fleet).map(|plan| plan.bins);
                open.retain(|&other| other != fleet && !(fewer..more).contains(&other));
            }
            open.retain(|&fleet| gap(curve, fleet) > 0);
        }
        Ok(())
    }
}
