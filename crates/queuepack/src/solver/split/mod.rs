//! The questions about even splits: every item, in order, in parts that are as alike as can be.

mod chains;
mod measure;
mod shortage;
mod task;
mod variant;

use self::chains::Carried;
use self::measure::Measure;
use self::task::Task;
use self::variant::Variant;
use super::Solver;
#[cfg(doc)]
use crate::model::Fleet;
use crate::model::{Aim, Error, Plan, Problem, Result, Violation, ensure};

impl Solver<'_> {
    /// Carries every item that has a size, in order, as evenly as can be.
    ///
    /// *Even* means: the fullest bin is as light as it can be; no bin is empty while another holds
    /// two items or groups; and then the sum of the squared loads is least.
    ///
    /// | Fleet | The split |
    /// | --- | --- |
    /// | [`Fleet::Parts`] | Each bin's capacity is the smallest that will do. |
    /// | [`Fleet::Unlimited`] | It uses the fewest bins. |
    /// | [`Fleet::FewestParts`] | It uses the fewest bins, or the most with a [least load](crate::Builder::min_load). |
    /// | [`Fleet::Equal`] | It uses them all, or one for each item. |
    /// | [`Fleet::Unequal`] | It lists them all, and some may be empty. |
    ///
    /// [Break costs](crate::Builder::break_costs) are made least before all that, and before the number
    /// of bins. [Padded loads](crate::Builder::padded_loads) are not evened: after the smallest capacity,
    /// if there is none, come the fewest bins, and then the least sum of the loads.
    ///
    /// Where capacities or [limits](crate::Builder::limit) differ, a bin's *share* is its load over its capacity. Even then means: the
    /// greatest share is as small as it can be; and then the sum of load² / capacity is least, to
    /// floating-point accuracy. That takes O(M N) time at worst, and O(M + N) memory.
    ///
    /// The rest is exact, whatever the method and the budget, and also for
    /// [rounded](crate::Scale::is_rounded) sizes, up to 24 digits at least. After a bisection on the
    /// capacity, equal bins take one pass of O(N) where none is to spare, and otherwise about a dozen.
    ///
    /// # Errors
    /// - [`Error::SplitTooLarge`], [`Error::SplitPastLimit`], [`Error::SplitNeedsMoreBins`] or
    ///   [`Error::SplitRunsOut`] if the items do not fit.
    /// - [`Error::SplitTooShort`] or [`Error::SplitNeedsFewerBins`] if some bin cannot have the
    ///   [least load](crate::Builder::min_load).
    /// - [`Error::SplitPartsGroup`] or [`Error::SplitForcesMoreBins`] if the forced breaks cannot be made.
    /// - [`Error::Undecided`] if that turns on digits that were rounded.
    /// - [`Error::KeptMissing`] for a must-keep item that has no size.
    /// - [`Error::Invalid`] if the capacity needed is above 10^18, or for rules that
    ///   [conflict](crate::Rule::conflict).
    /// - [`Error::Cancelled`] if the progress callback says so.
    ///
    /// ```
    /// use queuepack::{Problem, Solver};
    ///
    /// let problem = Problem::builder([95, 15, 75, 25, 85, 5]).bins(3).build()?;
    /// let plan = Solver::new().split(&problem)?;
    /// assert!(plan.bins().map(|bin| bin.load).eq([110, 100, 90]));
    /// assert!(plan.bins().all(|bin| bin.capacity == 110));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn split(&mut self, problem: &Problem) -> Result<Plan> {
        let variant = Variant::choose(problem)?;
        let measure = Measure::new(problem);
        let groups = measure.groups_to_carry()?;
        let carried = Carried { variant, measure: &measure, groups: &groups };
        let bins = problem.fleet.bins();
        let task = carried.task(bins);
        let cuts = self.best_cuts(&carried, &*task, bins)?;
        let seeks_fewest = variant.aims(problem)[0] == Aim::FewestBins;
        let least_bins = seeks_fewest.then(|| carried.least_bins(cuts.len() - 1));
        let mut plan = measure.plan(groups, &cuts, |start, end| task.load(start, end))?;
        plan.least_bins = least_bins;
        Ok(plan)
    }

    /// The same items as a plan for this problem carries, spread [evenly](Solver::split) over the
    /// fleet. Where the plan has the [fewest bins](Plan::least_bins), it keeps their number.
    ///
    /// # Errors
    /// [`Error::Invalid`] for a plan that does not suit the problem, and [`Error::Cancelled`].
    ///
    /// ```
    /// let problem = queuepack::Problem::new([5, 5, 30, 5, 5, 5, 4], 25, 2)?;
    /// let even = queuepack::Solver::new().even(&problem, &problem.solve()?)?;
    /// assert!(even.bins().map(|bin| bin.load).eq([15, 14]));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn even(&mut self, problem: &Problem, plan: &Plan) -> Result<Plan> {
        let (variant, measure) = (Variant::choose(problem)?, Measure::new(problem));
        let bins: Vec<&[usize]> = plan.bins().map(|bin| bin.items).collect();
        ensure_valid(problem, &bins)?;
        let groups = problem.groups_of(bins.iter().copied().flatten().copied());
        let carried = Carried { variant, measure: &measure, groups: &groups };
        let fleet = problem.fleet.bins().filter(|_| plan.least_bins.is_none());
        let count = fleet.or(Some(bins.len() as u64));
        let task = carried.task(count);
        let cuts = self.best_cuts(&carried, &*task, count)?;
        let mut even = measure.plan(groups, &cuts, |start, end| task.load(start, end))?;
        (even.bound, even.least_bins) = (plan.bound, plan.least_bins);
        even.follows_priority = plan.follows_priority;
        Ok(even)
    }

    /// Whether a valid plan's items are spread [evenly](Solver::split) over the bins that it lists,
    /// empty ones included, and at the least break cost or sum of padded loads. It takes the plan as [`Problem::check`] does.
    ///
    /// # Errors
    /// As for [`Solver::even`], and [`Error::Undecided`] if digits were lost.
    ///
    /// ```
    /// let problem = queuepack::Problem::new([5, 5, 5, 4], 25, 2)?;
    /// assert!(queuepack::Solver::new().is_even(&problem, &[[0, 1], [2, 3]])?);
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn is_even(&mut self, problem: &Problem, bins: &[impl AsRef<[usize]>]) -> Result<bool> {
        let (variant, measure) = (Variant::choose(problem)?, Measure::new(problem));
        ensure_valid(problem, bins)?;
        if measure.may_mislead() {
            return Err(Error::Undecided);
        }
        let (mut groups, mut given) = (Vec::new(), vec![0]);
        for bin in bins {
            groups.extend(problem.groups_of(bin.as_ref().iter().copied()));
            given.push(groups.len());
        }
        let given = given.into_iter().rev().map(|cut| groups.len() - cut).collect();
        let carried = Carried { variant, measure: &measure, groups: &groups };
        let count = Some(bins.len() as u64);
        let task = carried.task(count);
        Ok(task.is_as_good(given, &self.best_cuts(&carried, &*task, count)?))
    }

    /// The cuts of the task's chain for `bins` bins, or else for as many as are best.
    fn best_cuts(
        &mut self,
        carried: &Carried,
        task: &dyn Task,
        bins: Option<u64>,
    ) -> Result<Vec<usize>> {
        let meter = &mut self.meter;
        meter.reset();
        meter.begin_pass(carried.groups.len())?;
        let outcome = task.best_cuts(bins.map(|bins| carried.parts_for(bins)), meter)?;
        outcome.map_err(|shortage| carried.refusal(bins, shortage, meter))
    }
}

impl Problem {
    /// The best split, from a default [`Solver`].
    ///
    /// # Errors
    /// As for [`Solver::split`].
    pub fn split(&self) -> Result<Plan> {
        Solver::new().split(self)
    }
}

fn ensure_valid(problem: &Problem, bins: &[impl AsRef<[usize]>]) -> Result<()> {
    match problem.check(bins) {
        // A split sees more digits than a check does.
        Ok(_) | Err(Violation::TooClose { .. }) => Ok(()),
        Err(violation) => ensure(false, &format!("the plan is invalid: {violation}")),
    }
}
