//! Dynamic programming by value: for each value, the earliest bin and load that carry it.
//!
//! - **Takes** every problem. The dense table takes no item limit, and unequal bins only for a
//!   count. The list of Pareto states takes the rest, as a widening beam search.
//! - **Proves** the best plan, unless the budget ends with states still left out of the beam. The
//!   highest completion bound among those is then the bound.
//! - **Costs** O(N K) for the dense table, where K is the best value, and O(N × width) for a beam.

mod cells;
mod dense;

use log::debug;

use self::dense::Dense;
use super::engine::{CurveSearch, Engine, Search};
use super::shared::beam::BeamSearch;
use super::shared::pareto::STEPS_PER_STATE;
use super::shared::relaxation::Relaxation;
use crate::model::{Bins, Queue, Rule, Scope};
use crate::support::{Meter, Resources, Result};

/// The longest dense row in a budget of 1.
const ROW_BYTES: f64 = 16e6;
/// The bytes of a dense row that take as long to update as one step.
const ROW_BYTES_PER_STEP: u64 = 300;
/// The dense table is sure to end in a proof, so it may take this many times its allowance.
const DENSE_OVERRUN: u64 = 2;
/// After prices have failed, the beam seldom does better, and has 1 / `SHARES_AFTER_PRICING` of the steps.
const SHARES_AFTER_PRICING: u64 = 3;
const FIRST_WIDTH: usize = 32;
const WIDTH_GROWTH: usize = 6;
/// Up to this many fleets are better served one by one, as each can then rule most states out.
const FEW_FLEETS: usize = 16;

pub(crate) struct Table {
    resources: Resources,
}

impl Table {
    pub(crate) fn new(resources: Resources) -> Self {
        Self { resources }
    }

    /// The dense table and the steps of its `passes`, if it applies and the allowance covers it.
    /// A count is not NP-hard, so its table is never refused.
    fn dense<'q>(
        &self,
        queue: &'q Queue,
        bins: &Bins,
        bound: u128,
        passes: u64,
        allowance: u64,
    ) -> Option<(Dense<'q>, u64)> {
        let dense = Dense::new(queue, bins, bound, self.resources.level)?;
        let steps = dense.row_bytes().div_ceil(ROW_BYTES_PER_STEP) * queue.len() as u64 * passes;
        let fits = steps / DENSE_OVERRUN <= allowance
            && dense.row_bytes() <= self.resources.table_length(ROW_BYTES);
        (fits || queue.values.is_none()).then_some((dense, steps))
    }
}

impl Engine for Table {
    fn scope() -> Scope {
        Scope {
            name: "table",
            rules: &[Rule::UnequalBins, Rule::ItemLimit, Rule::Groups, Rule::Values, Rule::Keep],
        }
    }

    fn steps_to_proof(&self, search: &Search) -> Option<u64> {
        let narrowed = search.queue.narrowed(&search.relaxation().candidates(search.value()));
        let dense = self.dense(&narrowed, &search.bins, search.bound(), 2, search.allowance);
        dense.map(|(_, steps)| steps)
    }

    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()> {
        let (queue, bins, widest) = (search.queue, &search.bins.clone(), self.resources.states());
        let (completion, reserve) = match search.completion.take() {
            Some(priced) => (priced, search.allowance / SHARES_AFTER_PRICING),
            None => (search.relaxation().completion(), search.steps),
        };
        let reserve = search.steps.saturating_sub(reserve);
        search.steps -= reserve;

        let mut width = FIRST_WIDTH.min(widest);
        let mut can_widen = true;
        while !search.is_settled() {
            let wanted = search.target.unwrap_or(search.value() + 1);
            let candidates = &search.relaxation().candidates(wanted);
            let narrowed = queue.narrowed(candidates);
            let needed = bins.needed_for(narrowed.kept_items().map(|item| narrowed.demand(item)));
            if needed.is_none() || narrowed.total_value() < wanted {
                search.tighten_bound(wanted - 1);
                break;
            }

            let beam_steps = STEPS_PER_STATE * candidates.len() as u64 * width as u64;
            let is_plain_count = queue.values.is_none() && search.target.is_none();
            let dense = self.dense(&narrowed, bins, search.bound(), 2, search.allowance);
            let dense =
                dense.filter(|&(_, steps)| is_plain_count || !can_widen || steps <= 4 * beam_steps);
            if let Some((dense, steps)) = dense {
                let origins = candidates.iter().map(|&(item, _)| item);
                if let Some(items) = dense.items(wanted, &completion.only(origins), meter)? {
                    search.offer(items.iter().map(|&item| candidates[item].0).collect());
                }
                search.tighten_bound(wanted - 1);
                search.steps = search.steps.saturating_sub(steps);
                debug!("dense table of {} items: {steps} steps", candidates.len());
            } else if can_widen {
                let (completion, enough) = (&completion, search.target.unwrap_or(search.bound()));
                let beam =
                    BeamSearch { queue, bins, completion, candidates, wanted, enough, width };
                let outcome = beam.run(&mut search.steps, meter)?;
                // A narrow beam may leave room for more.
                search
                    .offer_topped_up(&outcome.items.unwrap_or_else(|| search.found.items.clone()));
                if search.value() < enough {
                    search.tighten_bound(outcome.lost.unwrap_or(0).max(wanted - 1));
                }
                debug!("beam of {width}: {:?}, {} steps left", search.found.answer, search.steps);
                can_widen = !outcome.starved && width < widest;
                width = width.saturating_mul(WIDTH_GROWTH).min(widest);
            } else {
                break;
            }
        }
        search.steps += reserve;
        Ok(())
    }

    fn improve_curve(&mut self, curve: &mut CurveSearch, meter: &mut Meter) -> Result<()> {
        let (queue, bins) = (curve.queue, &curve.bins());
        let relaxation = Relaxation::new(queue, bins);
        let dense = self.dense(queue, bins, relaxation.bound(bins.count), 1, curve.steps);
        let (plans, is_exact) = if let Some((dense, _)) = dense {
            (dense.curve(meter)?, true)
        } else {
            // A pass that rules nothing out has every fleet's answer, unless it lost states.
            let beam = BeamSearch {
                queue,
                bins,
                completion: &relaxation.completion(),
                candidates: &relaxation.candidates(0),
                wanted: 0,
                enough: u128::MAX,
                width: self.resources.states(),
            };
            let mut steps = curve.steps / if bins.count <= FEW_FLEETS { 16 } else { 6 };
            curve.steps -= steps;
            let outcome = beam.run(&mut steps, meter)?;
            curve.steps += steps;
            (outcome.plans, outcome.lost.is_none())
        };
        for (fleet, value) in plans {
            curve.offer(fleet, value);
        }
        if is_exact {
            curve.carry_plans_up();
            curve.answers.iter_mut().for_each(|answer| answer.bound = answer.value);
        }
        Ok(())
    }
}
