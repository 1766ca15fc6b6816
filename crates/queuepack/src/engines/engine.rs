//! What an engine is given, and what it gives back.

use std::cell::OnceCell;

use super::shared::multipliers::CompletionBound;
use super::shared::relaxation::Relaxation;
use crate::model::{Answer, Bins, Found, Queue, Scope};
use crate::support::{Meter, Result};

/// A method that raises the value of a search, or lowers its bound. It never has to succeed: the
/// strategy then gives the search to the next engine.
pub(crate) trait Engine {
    /// Its name, and the rules that it takes. It is never given a queue with any other.
    fn scope() -> Scope
    where
        Self: Sized;

    /// Works on one fleet of one bin or more, whose search is not yet settled.
    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()>;

    /// Works on every fleet at once, where that is cheaper than one by one.
    fn improve_curve(&mut self, _: &mut CurveSearch, _: &mut Meter) -> Result<()> {
        Ok(())
    }

    /// The steps in which this engine is sure to settle a search, if it is.
    fn steps_to_proof(&self, _: &Search) -> Option<u64> {
        None
    }

    /// No smaller fleet reaches `target`, which is above the must-keep items' value and at most the
    /// whole queue's.
    fn least_fleet(&mut self, _target: u128, _: &mut Meter) -> Result<usize> {
        Ok(1)
    }
}

/// The incumbent plan for one fleet, and the lowest bound so far.
pub(crate) struct Search<'a> {
    pub(crate) queue: &'a Queue<'a>,
    /// They hold the must-keep items.
    pub(crate) bins: Bins,
    /// If there is one, any plan that reaches it will do, and so will a bound below it.
    pub(crate) target: Option<u128>,
    pub(crate) found: Found,
    /// The steps that all the engines together may take, and those left for the one that runs.
    pub(crate) allowance: u64,
    pub(crate) steps: u64,
    /// A tighter one than the linear relaxation's, if an engine found one.
    pub(super) completion: Option<CompletionBound>,
    relaxation: OnceCell<Relaxation<'a>>,
}

impl<'a> Search<'a> {
    /// It begins with every item if all may ride, and otherwise with the must-keep items alone.
    pub(crate) fn new(queue: &'a Queue, fleet: usize, target: Option<u128>) -> Self {
        let bins = queue.bins.first(fleet);
        let items: Vec<usize> = match !queue.has_cutoff && queue.fits_whole(&bins) {
            true => (0..queue.len()).collect(),
            false => queue.kept_items().collect(),
        };
        let bound = if fleet == 0 { 0 } else { queue.total_value() };
        let answer = Answer { value: queue.value_of(items.iter().copied()), bound };
        Self {
            queue,
            bins,
            target,
            found: Found { items, answer },
            allowance: 0,
            steps: 0,
            completion: None,
            relaxation: OnceCell::new(),
        }
    }

    pub(crate) fn value(&self) -> u128 {
        self.found.answer.value
    }

    pub(crate) fn bound(&self) -> u128 {
        self.found.answer.bound
    }

    pub(crate) fn is_settled(&self) -> bool {
        let Answer { value, bound } = self.found.answer;
        value == bound || self.target.is_some_and(|target| target <= value || bound < target)
    }

    /// Whether no target is open, and the answer [is close](Answer::is_close).
    pub(crate) fn is_close(&self) -> bool {
        self.target.is_none() && self.found.answer.is_close()
    }

    /// Takes another plan, unless it is worth less.
    pub(crate) fn offer(&mut self, items: Vec<usize>) {
        let value = self.queue.value_of(items.iter().copied());
        if value >= self.value() {
            self.found.items = items;
            self.found.answer.value = value;
        }
    }

    /// The same, with every further item that finds room.
    pub(crate) fn offer_topped_up(&mut self, items: &[usize]) {
        self.offer(self.bins.top_up(items, self.queue.demands()));
    }

    /// Takes in that no plan is worth more than `bound`, unless the incumbent is.
    pub(crate) fn tighten_bound(&mut self, bound: u128) {
        self.found.answer.bound = self.bound().min(bound.max(self.value()));
    }

    pub(super) fn relaxation(&self) -> &Relaxation<'a> {
        self.relaxation.get_or_init(|| Relaxation::new(self.queue, &self.bins))
    }
}

/// The same for the fleets of 0, 1, 2 ... bins, without their plans.
pub(crate) struct CurveSearch<'a> {
    pub(crate) queue: &'a Queue<'a>,
    /// Those for fleets that cannot hold the must-keep items mean nothing.
    pub(crate) answers: Vec<Answer>,
    pub(crate) steps: u64,
}

impl CurveSearch<'_> {
    pub(super) fn bins(&self) -> Bins {
        self.queue.bins.first(self.answers.len() - 1)
    }

    /// The fleets that hold the must-keep items, and whose answers are not yet proven.
    pub(crate) fn open_fleets(&self) -> Vec<usize> {
        let fleets = self.queue.least_bins..self.answers.len();
        fleets.filter(|&fleet| !self.answers[fleet].is_optimal()).collect()
    }

    /// Takes in a plan for this fleet, unless the curve ends before it.
    pub(crate) fn offer(&mut self, fleet: usize, value: u128) {
        if let Some(answer) = self.answers.get_mut(fleet) {
            answer.value = answer.value.max(value);
        }
    }

    pub(crate) fn tighten_bound(&mut self, fleet: usize, bound: u128) {
        self.answers[fleet].bound = self.answers[fleet].bound.min(bound);
    }

    /// A plan serves every larger fleet too.
    pub(crate) fn carry_plans_up(&mut self) {
        for fleet in 1..self.answers.len() {
            self.offer(fleet, self.answers[fleet - 1].value);
        }
    }
}
