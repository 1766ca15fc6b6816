//! The questions about even splits: every item, in order, in parts that are as alike as can be.

use super::Solver;
use super::measure::Measure;
use crate::engines::split::{self, Chain};
use crate::model::{Error, Fleet, Plan, Problem, Result, Span, Violation, ensure};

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
    /// | [`Fleet::Equal`] | It uses them all, or one for each item. |
    /// | [`Fleet::Unequal`] | It lists them all, and some may be empty. |
    ///
    /// Where capacities differ, a bin's *share* is its load over its capacity. Even then means: the
    /// greatest share is as small as it can be; and then the sum of load² / capacity is least, to
    /// floating-point accuracy. That takes O(M N) time at worst, and O(M + N) memory.
    ///
    /// The rest is exact, whatever the method and the budget, and also for
    /// [rounded](crate::Scale::is_rounded) sizes, up to 24 digits at least. After a bisection on the
    /// capacity, equal bins take one pass of O(N) where none is to spare, and otherwise about a dozen.
    ///
    /// # Errors
    /// - [`Error::SplitTooLarge`], [`Error::SplitNeedsMoreBins`] or [`Error::SplitRunsOut`] if the
    ///   items do not fit.
    /// - [`Error::Undecided`] if that turns on digits that were rounded.
    /// - [`Error::KeptMissing`] for a must-keep item that has no size.
    /// - [`Error::Invalid`] if the capacity needed is above 10^18.
    /// - [`Error::Cancelled`] if the progress callback says so.
    ///
    /// ```
    /// use queuepack::{Fleet, Problem, Solver};
    ///
    /// let problem = Problem::with_fleet([95, 15, 75, 25, 85, 5], Fleet::Parts(3))?;
    /// let plan = Solver::new().split(&problem)?;
    /// assert!(plan.bins().map(|bin| bin.load).eq([110, 100, 90]));
    /// assert!(plan.bins().all(|bin| bin.capacity == 110));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn split(&mut self, problem: &Problem) -> Result<Plan> {
        let measure = Measure::new(problem);
        let groups = measure.groups_to_carry()?;
        let chain = measure.chain(&groups);
        let bins =
            problem.fleet.bins().unwrap_or_else(|| chain.fewest_parts(measure.capacity) as u64);
        let mut plan = self.spread(&measure, groups, &chain, bins)?;
        if let Fleet::Unlimited(_) = problem.fleet {
            plan.least_bins = measure.least_bins(bins as usize);
        }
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
        let measure = Measure::new(problem);
        let bins: Vec<&[usize]> = plan.bins().map(|bin| bin.items).collect();
        ensure_valid(problem, &bins)?;
        let groups = problem.groups_of(bins.iter().copied().flatten().copied());
        let chain = measure.chain(&groups);
        let fleet = problem.fleet.bins().filter(|_| plan.least_bins.is_none());
        let mut even = self.spread(&measure, groups, &chain, fleet.unwrap_or(bins.len() as u64))?;
        (even.bound, even.least_bins) = (plan.bound, plan.least_bins);
        even.follows_priority = plan.follows_priority;
        Ok(even)
    }

    /// Whether a valid plan's items are spread [evenly](Solver::split) over the bins that it lists,
    /// empty ones included. It takes the plan as [`Problem::check`] does.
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
        let measure = Measure::new(problem);
        ensure_valid(problem, bins)?;
        if !measure.is_exact {
            return Err(Error::Undecided);
        }
        let (mut groups, mut given) = (Vec::new(), vec![0]);
        for bin in bins {
            groups.extend(problem.groups_of(bin.as_ref().iter().copied()));
            given.push(groups.len());
        }
        let count = bins.len() as u64;
        let mut given: Vec<usize> = given.into_iter().rev().map(|cut| groups.len() - cut).collect();
        let chain = measure.chain(&groups);
        let best = self.even_cuts(&measure, &groups, &chain, count)?;
        if let Some(unequal) = measure.unequal(&chain, count) {
            // Empty bins past the fleet's end have no capacity.
            return Ok(unequal.are_as_even(&given[given.len() - best.len()..], &best));
        }
        given.dedup();
        let evenness =
            |cuts: &[usize]| (chain.fullest(cuts), cuts.len(), split::sum_of_squares(&chain, cuts));
        Ok(evenness(&given) == evenness(&best))
    }

    /// The plan that spreads these groups, whose chain this is, over so many bins.
    fn spread(
        &mut self,
        measure: &Measure,
        groups: Vec<usize>,
        chain: &Chain,
        bins: u64,
    ) -> Result<Plan> {
        let (problem, cuts) = (measure.problem, self.even_cuts(measure, &groups, chain, bins)?);
        let capacities = match problem.fleet.capacities() {
            [] => &[measure.space(chain.fullest(&cuts))],
            capacities => capacities,
        };
        let span = |(part, &capacity): (&[usize], &u64)| {
            let (start, end) = (groups.len() - part[1], groups.len() - part[0]);
            let is_oversize = end == start + 1 && measure.is_oversize(groups[start]);
            let load = match is_oversize {
                true => problem.demand(groups[start]).size - problem.gap,
                false => measure.space(chain.load(part[0], part[1])).min(capacity),
            };
            Span { end, capacity, load, is_oversize }
        };
        let parts = cuts.windows(2).rev().zip(capacities.iter().cycle());
        let mut spans: Vec<Span> = parts.map(span).collect();
        if problem.has_groups() {
            let (mut start, mut items) = (0, 0);
            for span in &mut spans {
                items += groups[start..span.end]
                    .iter()
                    .map(|&group| problem.members(group).len())
                    .sum::<usize>();
                (start, span.end) = (span.end, items);
            }
        }
        let mut plan = Plan::new(problem, groups, spans);
        plan.may_be_uneven = !measure.is_exact;
        Ok(plan)
    }

    fn even_cuts(
        &mut self,
        measure: &Measure,
        groups: &[usize],
        chain: &Chain,
        bins: u64,
    ) -> Result<Vec<usize>> {
        self.meter.reset();
        self.meter.begin_pass(chain.end())?;
        if let Some(unequal) = measure.unequal(chain, bins) {
            return match unequal.left_over() {
                0 => Ok(unequal.best_cuts(&mut self.meter)?),
                left_over => Err(measure.overflow(groups, left_over)),
            };
        }
        let parts = bins.min(chain.end() as u64) as usize;
        match chain.least_capacity(parts, &mut self.meter)? {
            Some(least) if least <= measure.capacity => {
                Ok(split::best_cuts(chain, least, parts, &mut self.meter)?)
            }
            least => Err(measure.shortage(chain, parts, least)),
        }
    }
}

fn ensure_valid(problem: &Problem, bins: &[impl AsRef<[usize]>]) -> Result<()> {
    match problem.check(bins) {
        // A split sees more digits than a check does.
        Ok(_) | Err(Violation::TooClose { .. }) => Ok(()),
        Err(violation) => ensure(false, &format!("the plan is invalid: {violation}")),
    }
}
