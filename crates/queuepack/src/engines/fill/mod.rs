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
mod sequential;
mod subset;
mod tabulate;

use log::debug;

use self::breakpoints::{Breakpoint, Effort};
use self::completions::Completions;
use self::graph::Graph;
use self::sequential::Lookahead;
use self::tabulate::Table;
use super::engine::{CurveSearch, Engine, Search};
use crate::model::{Place, Queue, Rule, Scope};
use crate::support::{Meter, Resources, Result};

/// Sums of sizes and capacities stay below this, so that a few of them fit an `i64`.
const MOST_TOTAL: u128 = 1 << 61;
/// So many steps of a search take as long as one of the budget's.
const STEP_SHARES: u64 = 3;
/// The first allowance grows with the items between these lengths, up to all the steps.
const SHORT_QUEUE: u64 = 3300;
const LONG_QUEUE: u64 = 10_000;
/// The steps of each search in the first round, and how each round grows on the last.
const FIRST_EFFORT: u64 = 1000;
const GROWTH: u64 = 4;
/// Filling bin by bin has at least so many steps for each item.
const SEQUENCE_STEPS_PER_ITEM: u64 = 2048;
/// Beside the cuts, a fair share for each bin is only a first plan, and has one part in so many.
const FAIR_SHARES: u64 = 16;
/// Searches give way to a table of sums once they have taken one part in so many of its steps.
const TABLE_SHARES: u64 = 3;

/// Whether each item is worth its size, and the sums fit the searches' integers.
pub(crate) fn is_fill(queue: &Queue) -> bool {
    let Some(values) = &queue.values else { return false };
    // A load and its count must also fit one integer.
    let bins = queue.bins.count.max(queue.bins.max_items.map_or(0, |limit| 4 * limit));
    let space = bins as u128 * u128::from(queue.bins.largest().size);
    // Common factors are divided out of both, so values in proportion are equal.
    values.iter().zip(queue.sizes.iter()).all(|(&value, &size)| value == size.into())
        && queue.total_value() + space < MOST_TOTAL
}

/// It keeps what it learns of the ranges from one fleet to the next.
pub(crate) struct Fill<'a> {
    graph: Graph<'a>,
    resources: Resources,
}

/// How far the rounds of one search have come.
struct Rounds {
    /// Whether the graph of cuts is small enough to hold.
    has_cuts: bool,
    fleet: usize,
    /// The steps that all rounds together may take.
    allowed: u64,
    /// The same, or more while a table of sums would take longer still.
    last_step: u64,
    effort: u64,
    /// The steps that the last filling bin by bin was given.
    sequence_steps: Option<u64>,
    /// The steps that the passes over the cuts have taken.
    cut_steps: u64,
}

impl Rounds {
    fn can_go_on(&self, steps: u64) -> bool {
        self.has_cuts && self.allowed < steps
    }

    /// Takes up the round that was cut short, with a larger allowance.
    fn go_on(&mut self, steps: u64) {
        self.allowed = steps;
        self.last_step = steps;
        self.effort /= GROWTH * GROWTH;
    }
}

impl<'a> Fill<'a> {
    pub(crate) fn new(queue: &'a Queue, resources: Resources) -> Self {
        Self { graph: Graph::new(queue, resources), resources }
    }

    fn begin(&mut self, fleet: usize, steps: u64) -> Rounds {
        self.graph.searcher.steps = 0;
        let has_cuts = self.graph.can_hold(fleet, self.resources);
        let items = self.graph.sums.queue.len() as u64;
        let allowed = match has_cuts {
            true => steps / LONG_QUEUE * items.clamp(SHORT_QUEUE, LONG_QUEUE),
            false => steps / 2,
        };
        Rounds {
            fleet,
            has_cuts,
            allowed,
            last_step: allowed,
            effort: FIRST_EFFORT,
            sequence_steps: None,
            cut_steps: 0,
        }
    }

    /// The steps for filling bin by bin, if they are enough more than the last time.
    fn next_sequence(&mut self, rounds: &mut Rounds, meter: &mut Meter) -> Result<Option<u64>> {
        let spent = self.graph.searcher.steps;
        let least = SEQUENCE_STEPS_PER_ITEM * self.graph.sums.queue.len() as u64;
        let steps =
            least.max(2 * rounds.cut_steps).max(rounds.effort.saturating_mul(GROWTH * GROWTH));
        let steps = steps.min(rounds.last_step.saturating_sub(spent) / 2);
        if rounds.sequence_steps.is_some_and(|last| steps <= 2 * last) {
            return Ok(None);
        }
        rounds.sequence_steps = Some(steps);
        self.graph.tighten(steps / FAIR_SHARES, meter)?;
        Ok(Some(steps))
    }

    /// The effort for the next passes over the cuts, or `None` once the budget is spent. It first
    /// runs a table of sums if one is due. That `is_sure` to end in a proof unless a limit binds.
    fn next_effort(
        &mut self,
        rounds: &mut Rounds,
        is_sure: bool,
        meter: &mut Meter,
    ) -> Result<Option<Effort>> {
        let spent = self.graph.searcher.steps;
        let mut last_step = rounds.allowed;
        let each = rounds.effort;
        rounds.effort = each.saturating_mul(GROWTH);
        match Table::new(&self.graph, rounds.fleet, self.resources) {
            // The searches may end sooner than the table would, so they get a share of its time.
            Some(table) if is_sure && spent.max(each) < table.steps / TABLE_SHARES => {
                last_step = table.steps / TABLE_SHARES;
            }
            Some(table) if is_sure || table.steps <= spent.min(last_step.saturating_sub(spent)) => {
                table.run(&mut self.graph, self.resources.level, meter)?;
                if self.graph.sums.queue.bins.max_items.is_some() {
                    // It gave only bounds, and searches need some steps to meet them.
                    self.graph.searcher.steps = (spent + table.steps).min(last_step / 4 * 3);
                }
            }
            _ if spent.max(each) >= last_step => return Ok(None),
            _ => {}
        }
        rounds.last_step = last_step.max(rounds.allowed);
        Ok(Some(Effort { each, last_step, is_last_bin: false, tolerance: u64::MAX }))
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
        effort: Effort,
        meter: &mut Meter,
    ) -> Result<()> {
        let (graph, fleet) = (&mut self.graph, search.bins.count);
        let to_beat = |search: &Search| search.value().max(search.target.unwrap_or(1) - 1) as i64;
        let rest =
            completions.get_or_insert_with(|| Completions::new(graph, fleet, to_beat(search)));
        rest.update(graph, meter)?;

        let pruning = Some((&*rest, to_beat(search)));
        // From the third round on, a bin that falls shorter than most looks further ahead.
        let usual_gap = (search.bound() - search.value()) as u64 / fleet as u64;
        let tolerance =
            if effort.each > GROWTH * FIRST_EFFORT { usual_gap } else { effort.tolerance };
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
        let mut rounds = self.begin(fleet, search.steps);
        let mut completions = None;
        while !search.is_settled() {
            if let Some(steps) = self.next_sequence(&mut rounds, meter)? {
                let space = self.graph.spaces().nth(fleet - 1).expect("the fleet has a bin");
                search.tighten_bound(space);
                if search.bound() == space {
                    self.fill_in_sequence(search, Lookahead::UntilFull, steps, meter)?;
                }
                let steps = if rounds.has_cuts { steps / FAIR_SHARES } else { steps };
                self.fill_in_sequence(search, Lookahead::FairShare, steps, meter)?;
            }
            if search.is_settled() {
                break;
            }
            match self.next_effort(&mut rounds, !limit_binds(search), meter)? {
                Some(effort) if rounds.has_cuts => {
                    let before = self.graph.searcher.steps;
                    self.search_cuts(search, &mut completions, effort, meter)?;
                    rounds.cut_steps += self.graph.searcher.steps - before;
                }
                Some(_) => {}
                None if rounds.can_go_on(search.steps) && self.is_worth_more(search) => {
                    rounds.go_on(search.steps);
                }
                None => break,
            }
        }
        search.steps = search.steps.saturating_sub(self.graph.searcher.steps / STEP_SHARES);
        Ok(())
    }

    /// With no plan to beat, the passes over the cuts answer for every fleet.
    fn improve_curve(&mut self, curve: &mut CurveSearch, meter: &mut Meter) -> Result<()> {
        let (queue, fleet) = (curve.queue, curve.bins().count);
        let mut rounds = self.begin(fleet, curve.steps);
        while !curve.open_fleets().is_empty() {
            if let Some(steps) = self.next_sequence(&mut rounds, meter)? {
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
            let is_sure = queue.bins.max_items.is_none();
            let Some(effort) = self.next_effort(&mut rounds, is_sure, meter)? else { break };
            if rounds.has_cuts {
                let bound = |at: &Breakpoint| Some(at.bound);
                let loads = self.graph.paths(fleet, |at| at.load, None, effort, meter)?;
                let bounds = self.graph.paths(fleet, bound, None, effort, meter)?;
                for bins in 1..=fleet {
                    curve.offer(bins, loads.load(bins, &self.graph.sums).unwrap_or(0));
                    curve.tighten_bound(bins, bounds.load(bins, &self.graph.sums).unwrap_or(0));
                }
            }
        }
        curve.steps = curve.steps.saturating_sub(self.graph.searcher.steps / STEP_SHARES);
        Ok(())
    }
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
