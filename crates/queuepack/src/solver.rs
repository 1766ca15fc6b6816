use std::fmt;
use std::ops::ControlFlow;

use crate::error::{Error, Result};
use crate::priced::{self, Search};
use crate::problem::ensure;
use crate::progress::Meter;
use crate::queue::{Found, Queue};
use crate::table::Table;
use crate::{
    Answer, Curve, Fleet, Method, Plan, Problem, Progress, Simd, Walkthrough, one_bin, priority,
};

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
    pub(crate) method: Method,
    pub(crate) budget: f64,
    pub(crate) simd: Simd,
    pub(crate) meter: Meter<'a>,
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

    /// Multiplies the work and memory allowed where no method is sure to be fast: with values, with
    /// unequal bins, and with an item limit where [`Method::Priced`] does not apply.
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
    /// - [`Error::Invalid`] for [`Fleet::Parts`].
    /// - [`Error::Cancelled`] if the progress callback says so.
    pub fn solve(&mut self, problem: &Problem) -> Result<Plan> {
        let (queue, method) = self.prepare(problem, false)?;
        if problem.priority_order.is_some() && problem.fleet.bins().is_some() {
            return priority::plan(problem, &mut self.meter);
        }
        let unrounded = problem.optimistic();
        let mut plan = if let Fleet::Unlimited(_) = problem.fleet() {
            let all = problem.usable_groups().collect();
            let mut plan =
                Plan::board(problem, &problem.bins(), all, queue.total_value() * queue.value_unit);
            let favoured = unrounded.as_ref().unwrap_or(problem);
            plan.least_bins =
                favoured.bins().needed_for(problem.usable_groups().map(|g| favoured.rider(g)));
            plan
        } else {
            let found = self.find(&queue, method, queue.bins.count)?;
            queue.plan(problem, found, problem.bins().count)
        };
        if let Some(unrounded) = unrounded {
            plan.bound = self.best(&unrounded)?.bound;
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
        if problem.priority_order.is_some() {
            return self
                .solve(problem)
                .map(|plan| Answer { value: plan.value(), bound: plan.bound });
        }
        let (queue, method) = self.prepare(problem, false)?;
        let fleet = queue.bins.count;
        let answer = if method == Method::Priced && priced::is_exact_for(&queue) && fleet > 0 {
            Answer::exact(
                Search::for_count(&queue, self.simd.level()).best_count(fleet, &mut self.meter)?
                    as u128,
            )
        } else {
            self.find(&queue, method, fleet)?.answer
        };
        let mut answer = answer.times(queue.value_unit);
        if let Some(unrounded) = problem.optimistic() {
            answer.bound = self.best(&unrounded)?.bound;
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
        let Some(mut unrounded) = problem.optimistic() else { return plan };
        let least_bins = self.fewest_bins(&unrounded, target)?.least_bins;
        let mut plan = plan.map_err(|error| match error {
            Error::OutOfReach { .. } => Error::Undecided,
            other => other,
        })?;
        unrounded.fleet = unrounded.fleet.first(plan.bins().len());
        (plan.bound, plan.least_bins) = (self.best(&unrounded)?.bound, least_bins);
        Ok(plan)
    }

    /// The best value for each number of bins, up to the whole fleet or the first that carries all.
    ///
    /// This is one run of [`Method::Table`], in O(N K).
    ///
    /// # Errors
    /// As for [`Solver::solve`].
    pub fn curve(&mut self, problem: &Problem) -> Result<Curve> {
        let (queue, method) = self.prepare(problem, true)?;
        let fleet = queue.useful_bins();
        let mut answers = vec![(queue.least_bins == 0).then_some(Answer::exact(0))];
        answers.extend(self.find_curve(&queue, method, fleet)?);
        answers.iter_mut().flatten().for_each(|answer| *answer = answer.times(queue.value_unit));
        if let Some(unrounded) = problem.optimistic() {
            let (curve, looser) = (Curve { answers }, self.curve(&unrounded)?);
            let both = |bins| match (curve.at(bins), looser.at(bins)) {
                (Some(found), Some(Answer { bound, .. })) => Ok(Some(Answer { bound, ..found })),
                (None, None) => Ok(None),
                _ => Err(Error::Undecided),
            };
            answers = (0..=curve.last_fleet().max(looser.last_fleet()))
                .map(both)
                .collect::<Result<_>>()?;
        }
        Ok(Curve { answers })
    }

    fn prepare<'p>(
        &mut self,
        problem: &'p Problem,
        for_curve: bool,
    ) -> Result<(Queue<'p>, Method)> {
        ensure(
            !matches!(problem.fleet, Fleet::Parts(_)),
            "only a split can do without a capacity",
        )?;
        if problem.priority_order.is_some() {
            priority::ensure_takes(self.method, for_curve)?;
        }
        self.meter.reset();
        let queue = Queue::new(problem).map_err(|error| match problem.optimistic() {
            Some(unrounded) => Queue::new(&unrounded).err().unwrap_or(Error::Undecided),
            None => error,
        })?;
        let method = self.method.resolve(&queue, for_curve)?;
        Ok((queue, method))
    }

    fn table<'q>(&self, queue: &'q Queue, method: Method) -> Table<'q> {
        let new = if method == Method::Priced { Table::priced } else { Table::new };
        new(queue, self.simd.level(), self.budget)
    }

    fn editorial(&mut self, queue: &Queue, fleet: usize) -> Result<Walkthrough> {
        Walkthrough::run(&queue.sizes, queue.capacity(), fleet, &mut self.meter)
    }

    /// The best plan for the first `fleet` bins, which must hold the must-keep items.
    pub(crate) fn find(&mut self, queue: &Queue, method: Method, fleet: usize) -> Result<Found> {
        let items = match method {
            _ if fleet == 0 => Vec::new(),
            _ if self.fills(queue, fleet) => return self.fill(queue, method, fleet),
            Method::Editorial => one_bin::choose(queue, self.editorial(queue, fleet)?.ranges()),
            Method::Priced if priced::is_exact_for(queue) => {
                Search::for_plan(queue, self.simd.level()).best_items(fleet, &mut self.meter)?
            }
            _ => {
                return self.table(queue, method).best(fleet, &mut self.meter);
            }
        };
        Ok(Found::counted(items))
    }

    /// The answers for 1, 2, 3 ... `fleet` bins; `None` where the must-keep items do not fit.
    pub(crate) fn find_curve(
        &mut self,
        queue: &Queue,
        method: Method,
        fleet: usize,
    ) -> Result<Vec<Option<Answer>>> {
        if fleet == 0 {
            Ok(Vec::new())
        } else if queue.bins.max_items.is_none() && self.fills(queue, fleet) {
            self.fill_curve(queue, method, fleet)
        } else if method == Method::Editorial {
            let run = self.editorial(queue, fleet)?;
            Ok((1..=fleet)
                .map(|bins| Some(Answer::exact(run.best(queue.len(), bins) as u128)))
                .collect())
        } else {
            self.table(queue, method).curve(fleet, &mut self.meter)
        }
    }

    /// The best plan in the fewest of `fleet` bins that were seen to reach `target`, and the fewest
    /// that may.
    pub(crate) fn find_fewest(
        &mut self,
        queue: &Queue,
        method: Method,
        target: u128,
        fleet: usize,
    ) -> Result<(Found, usize)> {
        let out_of_reach = |bound: u128| Error::OutOfReach { bound: bound * queue.value_unit };
        if target <= queue.kept_value() {
            Ok((self.find(queue, method, queue.least_bins)?, queue.least_bins))
        } else if fleet == 0 || target > queue.total_value() {
            Err(out_of_reach(self.find(queue, method, fleet)?.answer.bound))
        } else if queue.bins.max_items.is_none() && self.fills(queue, fleet) {
            self.fill_fewest(queue, method, target, fleet)
        } else if method != Method::Editorial
            && !(method == Method::Priced && priced::is_exact_for(queue))
        {
            self.table(queue, method).fewest_bins(target, fleet, &mut self.meter)
        } else if method == Method::Priced {
            let mut search = Search::for_plan(queue, self.simd.level());
            let least = search.fewest_bins(target as usize, &mut self.meter)?;
            if least > fleet {
                return Err(out_of_reach(self.find(queue, method, fleet)?.answer.bound));
            }
            Ok((Found::counted(search.best_items(least, &mut self.meter)?), least))
        } else {
            let run = self.editorial(queue, fleet)?;
            let best = |bins| run.best(queue.len(), bins) as u128;
            let least =
                (1..=fleet).find(|&bins| best(bins) >= target).ok_or(out_of_reach(best(fleet)))?;
            Ok((self.find(queue, method, least)?, least))
        }
    }

    fn fewest_bins(&mut self, problem: &Problem, target: u128) -> Result<Plan> {
        let (queue, method) = self.prepare(problem, false)?;
        let (target, fleet) = (target.div_ceil(queue.value_unit), queue.useful_bins());
        let (found, least) = self.find_fewest(&queue, method, target, fleet)?;
        let used = queue.bins_for(&found.items);
        let mut plan = queue.plan(problem, found, used);
        plan.least_bins = Some(least);
        Ok(plan)
    }
}
