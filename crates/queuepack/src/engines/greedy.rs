//! Greedy plans, and the bound of the linear relaxation.
//!
//! - **Takes** every problem.
//! - **Proves** a plan only if it meets that bound. Mostly it gives later engines a value to beat,
//!   and stands in for them if the budget runs out.
//! - **Costs** O(N log N), outside the budget.

use std::cmp::Reverse;

use super::engine::{CurveSearch, Engine, Search};
use super::shared::prefix;
use super::shared::relaxation::Relaxation;
use crate::model::{Place, Rule, Scope};
use crate::support::{Meter, Result};

/// This many fleets of a curve get multipliers of their own.
const RELAXED_FLEETS: usize = 16;
/// Each selection for a curve has this share of the items of the one before.
const SHRINKAGE: f64 = 0.9;

pub(crate) struct Greedy;

impl Engine for Greedy {
    fn scope() -> Scope {
        Scope {
            name: "greedy",
            rules: &[Rule::UnequalBins, Rule::ItemLimit, Rule::Groups, Rule::Values, Rule::Keep],
        }
    }

    /// Takes the items with the highest reduced profit.
    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()> {
        search.tighten_bound(search.relaxation().bound(search.bins.count));
        if !search.is_settled() {
            let (queue, relaxation) = (search.queue, search.relaxation());
            let mut order: Vec<usize> = (0..queue.len()).collect();
            order.sort_by_cached_key(|&item| {
                (Reverse(relaxation.reduced_profit(item)), queue.sizes[item])
            });
            search.offer_topped_up(&prefix::longest_that_fits(queue, &search.bins, &order, meter)?);
        }
        Ok(())
    }

    fn improve_curve(&mut self, curve: &mut CurveSearch, _: &mut Meter) -> Result<()> {
        offer_densest(curve);
        let fleets = curve.open_fleets();
        for &fleet in fleets.iter().rev().step_by(fleets.len().div_ceil(RELAXED_FLEETS).max(1)) {
            let relaxation = Relaxation::new(curve.queue, &curve.queue.bins.first(fleet));
            for bins in 1..=fleet {
                curve.tighten_bound(bins, relaxation.bound(bins));
            }
        }
        Ok(())
    }
}

/// Boards ever fewer of the items that are worth the most for their size.
fn offer_densest(curve: &mut CurveSearch) {
    let (queue, bins) = (curve.queue, curve.bins());
    let density = |item: usize| queue.value(item) as f64 / (queue.sizes[item] as f64).max(0.5);
    let last_kept = queue.kept_items().next_back();
    let mut items: Vec<usize> = (0..queue.len()).collect();
    let mut densities: Vec<f64> = items.iter().map(|&item| density(item)).collect();
    densities.sort_by(|a, b| b.total_cmp(a));

    while let Some(&least) = densities.last() {
        items.retain(|&item| queue.is_kept(item) || density(item) >= least);
        let (mut place, mut value) = (Place::default(), 0);
        for &item in &items {
            let Some(next) = bins.board(place, queue.demand(item)) else { break };
            (place, value) = (next, value + queue.value(item));
            if Some(item) >= last_kept {
                curve.offer(place.bins_used(), value);
            }
        }
        densities.truncate((densities.len() as f64 * SHRINKAGE) as usize);
    }
}
