//! Filling: subset sum for one bin, and a longest path over the cuts between bins.
//!
//! - **Takes** items that are worth their size, in any fleet and under every other rule.
//! - **Proves** a plan whose bins are all full, or one that no path over the bins' bounds can beat.
//!   Otherwise the longest such path is the bound.
//! - **Costs** a third of the budget at most, in rounds of growing effort. A short queue stops
//!   sooner if its plan is within 0.001% and no proof is in reach. A table of sums, in O(N D), may
//!   run past the budget where it is sure to end in a proof.

mod bellman;
mod bitset;
mod breakpoints;
mod completions;
mod credits;
mod cuts;
mod depth_first;
mod graph;
mod halves;
mod prefix_sums;
mod schedule;
mod sequential;
mod subset;
mod tabulate;

use log::debug;

use self::breakpoints::{Breakpoint, Effort};
use self::completions::Completions;
use self::graph::Graph;
use self::schedule::{Round, Schedule, TableOffer};
use self::sequential::Lookahead;
use self::tabulate::Table;
use super::engine::{CurveSearch, Engine, Search};
use crate::model::{Place, Queue, Rule, Scope};
use crate::support::{Meter, Resources, Result};

/// Sums of sizes and capacities stay below this, so that a few of them fit an `i64`.
const MOST_TOTAL: u128 = 1 << 61;
/// Beside the cuts, a fair share for each bin is only a first plan, and gets 1 / `FAIR_SHARES` of the steps.
const FAIR_SHARES: u64 = 16;

/// Whether each item is worth its size, and the sums fit the searches' integers.
pub(crate) fn is_fill(queue: &Queue) -> bool {
    let Some(values) = &queue.values else { return false };
    // A load and its count must also fit one integer.
    let bins = queue.bins.count.max(queue.bins.max_items.map_or(0, |limit| 4 * limit));
    let space = bins as u128 * u128::from(queue.bins.largest().size);
    // Common factors are divided out of both, so values in proportion are equal.
    values.iter().zip(queue.sizes.iter()).all(|(&value, &size)| value == u128::from(size))
        && queue.total_value() + space < MOST_TOTAL
}

/// It keeps what it learns of the ranges from one fleet to the next.
pub(crate) struct Fill<'a> {
    graph: Graph<'a>,
    resources: Resources,
}

impl<'a> Fill<'a> {
    pub(crate) fn new(queue: &'a Queue, resources: Resources) -> Self {
        Self { graph: Graph::new(queue, resources), resources }
    }

    /// The steps that the searches have taken since the last call.
    fn take_steps(&mut self) -> u64 {
        std::mem::take(&mut self.graph.searcher.steps)
    }

    /// The steps for filling bin by bin, if that is due.
    fn next_sequence(&mut self, schedule: &mut Schedule, meter: &mut Meter) -> Result<Option<u64>> {
        let Some(steps) = schedule.sequence() else { return Ok(None) };
        self.graph.tighten(steps / FAIR_SHARES, meter)?;
        Ok(Some(steps))
    }

    /// The next passes over the cuts, or `None` once the allowance is spent. It first runs a table of
    /// sums if one is due, which `is_decisive` unless a limit binds.
    fn next_round(
        &mut self,
        schedule: &mut Schedule,
        fleet: usize,
        is_decisive: bool,
        meter: &mut Meter,
    ) -> Result<Option<Round>> {
        schedule.charge(self.take_steps());
        let table = Table::new(&self.graph, fleet, self.resources);
        let gives_only_bounds = self.graph.sums.queue.bins.max_items.is_some();
        let offer =
            |table: &Table| TableOffer { steps: table.steps, is_decisive, gives_only_bounds };
        let round = schedule.round(table.as_ref().map(offer));
        if let Some(table) = table.filter(|_| round.as_ref().is_some_and(|it| it.runs_table)) {
            table.run(&mut self.graph, self.resources.level, meter)?;
        }
        Ok(round)
    }

    fn fill_in_sequence(
        &mut self,
        search: &mut Search,
        lookahead: Lookahead,
        steps: u64,
        meter: &mut Meter,
    ) -> Result<()> {
        if !search.is_settled() {
            let fleet = search.bins.count;
            let filled = sequential::fill(&mut self.graph, fleet, lookahead, steps, meter)?;
            if lookahead == Lookahead::FairShare || filled.full_bins == fleet {
                offer(search, filled.items);
            }
            debug!("{lookahead:?}: {} bins full, {:?}", filled.full_bins, search.found.answer);
        }
        Ok(())
    }

    /// Whether the plan is still far from its bound, or a proof is in reach: if every bin may be
    /// full and no limit is in the way, longer searches mostly fill them.
    fn is_worth_more(&self, search: &Search) -> bool {
        let space = self.graph.spaces().nth(search.bins.count - 1);
        !search.is_close() || space == Some(search.bound()) && !limit_binds(search)
    }

    /// One pass backwards, one over the loads for a plan, and one over the bounds.
    fn search_cuts(
        &mut self,
        search: &mut Search,
        completions: &mut Option<Completions>,
        round: &Round,
        meter: &mut Meter,
    ) -> Result<()> {
        let (graph, fleet, effort) = (&mut self.graph, search.bins.count, effort_in(round));
        let to_beat = |search: &Search| search.value().max(search.target.unwrap_or(1) - 1) as i64;
        let rest =
            completions.get_or_insert_with(|| Completions::new(graph, fleet, to_beat(search)));
        rest.update(graph, meter)?;

        let pruning = Some((&*rest, to_beat(search)));
        // From the third round on, a bin that falls shorter than most looks further ahead.
        let usual_gap = (search.bound() - search.value()) as u64 / fleet as u64;
        let tolerance = if round.is_late() { usual_gap } else { effort.tolerance };
        let paths =
            graph.paths(fleet, |at| at.load, pruning, Effort { tolerance, ..effort }, meter)?;
        if let Some(items) = graph.items(&paths, meter)? {
            offer(search, items);
        }

        let to_beat = to_beat(search);
        let paths =
            graph.paths(fleet, |at| Some(at.bound), Some((rest, to_beat)), effort, meter)?;
        search.tighten_bound(paths.load(fleet, &graph.sums).unwrap_or(to_beat as u128));
        paths.narrow(rest, to_beat, &graph.sums);
        let (each, steps) = (effort.each, graph.searcher.steps);
        debug!("cuts at an effort of {each}: {:?}, {steps} steps", search.found.answer);
        Ok(())
    }
}

impl Engine for Fill<'_> {
    fn scope() -> Scope {
        Scope {
            name: "fill",
            rules: &[Rule::UnequalBins, Rule::ItemLimit, Rule::Groups, Rule::Values, Rule::Keep],
        }
    }

    fn least_fleet(&mut self, target: u128, _: &mut Meter) -> Result<usize> {
        Ok(self.graph.spaces().take_while(|&space| space < target).count() + 1)
    }

    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()> {
        let fleet = search.bins.count;
        let has_cuts = self.graph.can_hold(fleet, self.resources);
        let mut schedule = Schedule::new(search.steps, search.queue.len(), has_cuts);
        let mut completions = None;
        while !search.is_settled() {
            if let Some(steps) = self.next_sequence(&mut schedule, meter)? {
                let space = self.graph.spaces().nth(fleet - 1).expect("the fleet has a bin");
                search.tighten_bound(space);
                if search.bound() == space {
                    self.fill_in_sequence(search, Lookahead::UntilFull, steps, meter)?;
                }
                let steps = if has_cuts { steps / FAIR_SHARES } else { steps };
                self.fill_in_sequence(search, Lookahead::FairShare, steps, meter)?;
            }
            if search.is_settled() {
                break;
            }
            match self.next_round(&mut schedule, fleet, !limit_binds(search), meter)? {
                Some(round) if has_cuts => {
                    self.search_cuts(search, &mut completions, &round, meter)?;
                    schedule.charge_cuts(self.take_steps());
                }
                Some(_) => {}
                None if self.is_worth_more(search) && schedule.extend() => {}
                None => break,
            }
        }
        schedule.charge(self.take_steps());
        search.steps = schedule.left_of(search.steps);
        Ok(())
    }

    /// With no plan to beat, the passes over the cuts answer for every fleet.
    fn improve_curve(&mut self, curve: &mut CurveSearch, meter: &mut Meter) -> Result<()> {
        let (queue, fleet) = (curve.queue, curve.bins().count);
        let has_cuts = self.graph.can_hold(fleet, self.resources);
        let mut schedule = Schedule::new(curve.steps, queue.len(), has_cuts);
        while !curve.open_fleets().is_empty() {
            if let Some(steps) = self.next_sequence(&mut schedule, meter)? {
                // The first bins of a sequence need not hold all the must-keep items.
                let lookahead = Lookahead::UntilFull;
                let full_bins = match queue.keep {
                    None => {
                        sequential::fill(&mut self.graph, fleet, lookahead, steps, meter)?.full_bins
                    }
                    Some(_) => 0,
                };
                for (bins, space) in (1..=fleet).zip(self.graph.spaces()) {
                    curve.tighten_bound(bins, space);
                    curve.offer(bins, if bins <= full_bins { space } else { 0 });
                }
            }
            let is_decisive = queue.bins.max_items.is_none();
            let Some(round) = self.next_round(&mut schedule, fleet, is_decisive, meter)? else {
                break;
            };
            if has_cuts {
                let effort = effort_in(&round);
                let bound = |at: &Breakpoint| Some(at.bound);
                let loads = self.graph.paths(fleet, |at| at.load, None, effort, meter)?;
                let bounds = self.graph.paths(fleet, bound, None, effort, meter)?;
                for bins in 1..=fleet {
                    curve.offer(bins, loads.load(bins, &self.graph.sums).unwrap_or(0));
                    curve.tighten_bound(bins, bounds.load(bins, &self.graph.sums).unwrap_or(0));
                }
            }
            schedule.charge(self.take_steps());
        }
        curve.steps = schedule.left_of(curve.steps);
        Ok(())
    }
}

fn effort_in(round: &Round) -> Effort {
    Effort { each: round.effort, last_step: round.steps, is_last_bin: false, tolerance: u64::MAX }
}

/// Offers a plan of these items and the must-keep ones.
fn offer(search: &mut Search, mut items: Vec<usize>) {
    items.extend(search.queue.kept_items());
    items.sort_unstable();
    search.offer_topped_up(&items);
}

/// Whether some bin of the incumbent has as many items as it may.
fn limit_binds(search: &Search) -> bool {
    let mut place = Place::default();
    search.found.items.iter().any(|&item| {
        place = search.bins.board(place, search.queue.demand(item)).expect("a plan fits");
        place.aboard == search.bins.limit()
    })
}
