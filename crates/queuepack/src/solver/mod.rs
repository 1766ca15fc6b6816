//! The public questions. This file deals with rounded numbers, and leaves the rest to the strategy.

mod fleets;
mod split;

use std::fmt;
use std::ops::ControlFlow;

use crate::model::{Answer, Curve, Error, Fleet, Method, Plan, Problem, Queue, Result, ensure};
use crate::strategy::{self, Question, Turns};
use crate::support::{Meter, Progress, Resources, Simd};

/// Answers questions about a [`Problem`], with a choice of method, budget and progress reports.
///
/// Long queues are solved on two threads. Complexities are those of the [`Method`].
///
/// ```
/// use queuepack::{Method, Problem, Solver};
///
/// let problem = Problem::new([1, 10, 1], 10, 3)?;
/// let mut solver = Solver::new().method(Method::Table);
/// assert_eq!(solver.best(&problem)?.value, 3);
/// assert_eq!(solver.at_least(&problem, 2)?.bins().len(), 1);
/// assert_eq!(solver.curve(&problem)?.at(2).unwrap().value, 2);
/// # Ok::<(), queuepack::Error>(())
/// ```
pub struct Solver<'a> {
    method: Method,
    budget: f64,
    simd: Simd,
    meter: Meter<'a>,
}

impl Default for Solver<'_> {
    fn default() -> Self {
        Self { method: Method::Auto, budget: 1.0, simd: Simd::Best, meter: Meter::default() }
    }
}

impl fmt::Debug for Solver<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Solver");
        fields
            .field("method", &self.method)
            .field("budget", &self.budget)
            .field("simd", &self.simd);
        fields.finish_non_exhaustive()
    }
}

impl<'a> Solver<'a> {
    /// A solver with [`Method::Auto`], a budget of 1 and no progress reports.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this method.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Multiplies the work and memory allowed where no method is sure to be fast: with values, a
    /// fill, groups or unequal bins, and with must-keep items under an item limit.
    ///
    /// A budget of 1 is a few seconds and at most about 400 MB. It counts steps, not time, so the
    /// result does not depend on the machine. Past it, the best plan found comes with a proven
    /// bound. A negative or NaN factor counts as 0.
    #[must_use]
    pub fn budget(self, factor: f64) -> Self {
        Self { budget: factor.max(0.0), ..self }
    }

    /// Uses these vector instructions.
    #[must_use]
    pub fn simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    /// Calls back every few milliseconds, on the caller's thread. A `Break` ends the work with
    /// [`Error::Cancelled`].
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use queuepack::{Error, Problem, Solver};
    ///
    /// let mut solver = Solver::new().on_progress(|_| ControlFlow::Break(()));
    /// assert_eq!(solver.solve(&Problem::new([6, 6, 6, 4], 10, 2)?), Err(Error::Cancelled));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    #[must_use]
    pub fn on_progress(self, callback: impl FnMut(Progress) -> ControlFlow<()> + 'a) -> Self {
        Self { meter: Meter::new(callback), ..self }
    }

    /// The best plan. For [`Fleet::Unlimited`], that carries all it can in the fewest bins.
    ///
    /// # Errors
    /// - [`Error::KeptTooLarge`], [`Error::KeptGroupTooLarge`], [`Error::KeptMissing`] or
    ///   [`Error::KeptNeedMoreBins`] if the must-keep items cannot be carried.
    /// - [`Error::Undecided`] if that turns on digits that were rounded.
    /// - [`Error::Unsupported`] if the chosen method cannot take the problem.
    /// - [`Error::Invalid`] for a fleet with no capacity, or a rule that is only for a split.
    /// - [`Error::Cancelled`] if the progress callback says so.
    pub fn solve(&mut self, problem: &Problem) -> Result<Plan> {
        let mut plan = self.best_plan(problem)?;
        let Some(optimistic) = problem.optimistic() else { return Ok(plan) };
        if plan.follows_priority {
            // The sizes as given lie between the two roundings, so they choose what both choose.
            let other = self.best_plan(&optimistic)?;
            plan.follows_priority = plan.carried == other.carried;
            plan.bound = other.bound;
        } else {
            plan.bound = self.best(&optimistic)?.bound;
        }
        if plan.least_bins.is_some() {
            let carried = problem.groups_of(plan.carried.iter().copied());
            let demands = carried.into_iter().map(|group| optimistic.demand(group));
            plan.least_bins = optimistic.bins().needed_for(demands);
        }
        Ok(plan)
    }

    /// The best value alone, which is a little faster than [`Solver::solve`].
    ///
    /// With priorities, it is the count that they choose, which need not meet the bound.
    ///
    /// # Errors
    /// As for [`Solver::solve`].
    pub fn best(&mut self, problem: &Problem) -> Result<Answer> {
        let queue = self.reduce(problem)?;
        let found =
            self.choose(&queue, Question::Value)?.best(queue.bins.count, &mut self.meter)?;
        let mut answer = found.answer.times(queue.value_unit);
        if let Some(optimistic) = problem.optimistic() {
            answer.bound = self.best(&optimistic)?.bound;
        }
        Ok(answer)
    }

    /// The best plan in the fewest bins of the fleet that carry `target` items, or that value.
    ///
    /// # Errors
    /// As for [`Solver::solve`], and [`Error::OutOfReach`]. [`Error::Undecided`] also if the budget
    /// runs out first.
    pub fn at_least(&mut self, problem: &Problem, target: u128) -> Result<Plan> {
        ensure(
            problem.priority_order.is_none(),
            "priorities exclude a target: they do not seek a count",
        )?;
        let plan = self.fewest_bins(problem, target);
        let Some(mut optimistic) = problem.optimistic() else { return plan };
        let least_bins = self.fewest_bins(&optimistic, target)?.least_bins;
        let mut plan = plan.map_err(|error| match error {
            Error::OutOfReach { .. } => Error::Undecided,
            other => other,
        })?;
        optimistic.fleet =
            Fleet::new(optimistic.fleet.capacities(), Some(plan.bins().len() as u64));
        plan.bound = self.best(&optimistic)?.bound;
        plan.least_bins = least_bins;
        Ok(plan)
    }

    /// The best value for each number of bins, up to the whole fleet or the first that carries all.
    ///
    /// For a count, this is one run of [`Method::Table`], in O(N K). Other rules share the budget
    /// among the fleets.
    ///
    /// # Errors
    /// As for [`Solver::solve`].
    pub fn curve(&mut self, problem: &Problem) -> Result<Curve> {
        let queue = self.reduce(problem)?;
        let together = self.choose(&queue, Question::Curve)?;
        let one_by_one = self.choose(&queue, Question::Value)?;
        let curve = Curve { answers: fleets::curve(together, one_by_one, &mut self.meter)? };
        let Some(optimistic) = problem.optimistic() else { return Ok(curve) };
        let looser = self.curve(&optimistic)?;
        let both = |bins| match (curve.at(bins), looser.at(bins)) {
            (Some(found), Some(Answer { bound, .. })) => Ok(Some(Answer { bound, ..found })),
            (None, None) => Ok(None),
            _ => Err(Error::Undecided),
        };
        let fleets = 0..=curve.last_fleet().max(looser.last_fleet());
        Ok(Curve { answers: fleets.map(both).collect::<Result<_>>()? })
    }

    fn best_plan(&mut self, problem: &Problem) -> Result<Plan> {
        let queue = self.reduce(problem)?;
        let found = self.choose(&queue, Question::Plan)?.best(queue.bins.count, &mut self.meter)?;
        let mut plan = queue.plan(problem, found, problem.bins().count);
        plan.follows_priority = queue.priority_order.is_some();
        if let Fleet::Unlimited(_) = problem.fleet {
            let used = plan.bins().len();
            plan.least_bins = Some(used);
        }
        Ok(plan)
    }

    fn fewest_bins(&mut self, problem: &Problem, target: u128) -> Result<Plan> {
        let queue = self.reduce(problem)?;
        let target = target.div_ceil(queue.value_unit);
        let mut turns = self.choose(&queue, Question::Plan)?;
        let (found, least) = fleets::fewest_bins(&mut turns, target, &mut self.meter)?;
        drop(turns);
        let used = queue.bins_for(&found.items);
        let mut plan = queue.plan(problem, found, used);
        plan.least_bins = Some(least);
        Ok(plan)
    }

    fn reduce<'p>(&mut self, problem: &'p Problem) -> Result<Queue<'p>> {
        if let Some(rule) = Queue::SCOPE.declined(&problem.rules()) {
            return Err(Error::Invalid(format!("only a split takes {rule}")));
        }
        self.meter.reset();
        Queue::new(problem).map_err(|error| match problem.optimistic() {
            Some(optimistic) => Queue::new(&optimistic).err().unwrap_or(Error::Undecided),
            None => error,
        })
    }

    fn choose<'q>(&self, queue: &'q Queue, question: Question) -> Result<Turns<'q>> {
        let resources = Resources { budget: self.budget, level: self.simd.level() };
        strategy::choose(queue, question, self.method, resources)
    }
}

impl Problem {
    /// The best plan, from a default [`Solver`].
    ///
    /// # Errors
    /// As for [`Solver::solve`].
    pub fn solve(&self) -> Result<Plan> {
        Solver::new().solve(self)
    }
}
