//! Running the chosen engines in turn, on one budget, until a search is settled.

use log::debug;

use crate::engines::engine::{CurveSearch, Engine, Search};
use crate::model::{Found, Queue};
use crate::support::{Meter, Result};

pub(crate) struct Turns<'a> {
    pub(crate) queue: &'a Queue<'a>,
    /// Each with its name.
    engines: Vec<(&'static str, Box<dyn Engine + 'a>)>,
    /// What is left of the budget.
    pub(crate) steps: u64,
    /// Whether the later engines leave an answer alone once it is close to its bound.
    pub(super) ends_when_close: bool,
}

impl<'a> Turns<'a> {
    pub(super) fn new(queue: &'a Queue, steps: u64) -> Self {
        Self { queue, engines: Vec::new(), steps, ends_when_close: false }
    }

    /// Makes an engine and gives it the next turn, unless it declines one of the queue's rules.
    /// Returns whether it took them.
    pub(super) fn push<E: Engine + 'a>(&mut self, make: impl FnOnce() -> E) -> bool {
        let takes = E::scope().takes(&self.queue.rules());
        if takes {
            self.engines.push((E::scope().name, Box::new(make())));
        }
        takes
    }

    pub(super) fn names(&self) -> Vec<&str> {
        self.engines.iter().map(|&(name, _)| name).collect()
    }

    /// The best plan that the budget allows for the first `fleet` bins.
    pub(crate) fn best(&mut self, fleet: usize, meter: &mut Meter) -> Result<Found> {
        self.run(Search::new(self.queue, fleet, None), self.steps, meter)
    }

    /// Gives a search to each engine until it is settled. Together they may take `allowance` steps.
    pub(crate) fn run(
        &mut self,
        mut search: Search,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<Found> {
        search.allowance = allowance;
        let mut left = allowance;
        let mut waiting = &mut self.engines[..];
        while !search.is_settled()
            && let Some((name, engine)) = waiting.split_off_first_mut()
        {
            // An engine that may fail gets half the time of a later one that cannot.
            let proof = waiting.iter().filter_map(|(_, later)| later.steps_to_proof(&search)).min();
            let given = proof.map_or(left, |steps| left.min(steps / 2));
            search.steps = given;
            engine.improve(&mut search, meter)?;
            let steps = given - search.steps;
            debug!("{name}, {} bins: {:?}, {steps} steps", search.bins.count, search.found.answer);
            left -= steps;
            if self.ends_when_close && search.is_close() {
                break;
            }
        }
        self.steps -= allowance - left;
        Ok(search.found)
    }

    pub(crate) fn run_curve(&mut self, curve: &mut CurveSearch, meter: &mut Meter) -> Result<()> {
        for (name, engine) in &mut self.engines {
            let is_done = |&fleet: &usize| self.ends_when_close && curve.answers[fleet].is_close();
            if !curve.open_fleets().iter().all(is_done) {
                engine.improve_curve(curve, meter)?;
                curve.carry_plans_up();
                debug!("{name}: {} fleets are open", curve.open_fleets().len());
            }
        }
        Ok(())
    }

    /// As [`Engine::least_fleet`].
    pub(crate) fn least_fleet(&mut self, target: u128, meter: &mut Meter) -> Result<usize> {
        let mut engines = self.engines.iter_mut();
        engines.try_fold(1, |least, (_, engine)| Ok(engine.least_fleet(target, meter)?.max(least)))
    }
}
