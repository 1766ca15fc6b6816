//! Stating a problem in plain integers, with its rules in any order.

use std::fmt;

use super::decimal::Decimal;
use super::error::Result;
use super::fleet::Fleet;
use super::problem::Problem;

type Step<'a> = Box<dyn FnOnce(Problem) -> Result<Problem> + 'a>;

/// Gathers a [`Problem`]'s rules in plain integers and in any order, and checks them all at the end.
///
/// Each method stands for one of the problem's own, which has the details, and takes decimals.
///
/// ```
/// let problem = queuepack::Problem::builder([3, 3, 3, 3])
///     .break_costs([0, 1, 5, 2])
///     .limit([10, 10, 10, 30], 40)
///     .capacity(9)
///     .build()?;
/// let plan = problem.split()?;
/// assert!(plan.bins().map(|bin| bin.load).eq([9, 3]));
/// assert_eq!(plan.break_cost(), 2.into());
/// # Ok::<(), queuepack::Error>(())
/// ```
#[must_use]
pub struct Builder<'a> {
    sizes: Vec<u64>,
    capacities: Vec<u64>,
    bins: Option<u64>,
    steps: Vec<Step<'a>>,
    /// These two rules depend on others, so they are added last.
    has_cutoff: bool,
    is_oversize_alone: bool,
}

impl fmt::Debug for Builder<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Builder").field("sizes", &self.sizes).finish_non_exhaustive()
    }
}

impl Problem {
    /// Starts a problem with these sizes, and as yet no capacity or number of bins.
    pub fn builder<'a>(sizes: impl IntoIterator<Item = u64>) -> Builder<'a> {
        Builder {
            sizes: sizes.into_iter().collect(),
            capacities: Vec::new(),
            bins: None,
            steps: Vec::new(),
            has_cutoff: false,
            is_oversize_alone: false,
        }
    }
}

impl<'a> Builder<'a> {
    /// What each bin holds. Call it again for unequal bins, in their order.
    pub fn capacity(mut self, capacity: u64) -> Self {
        self.capacities.push(capacity);
        self
    }

    /// How many bins there are.
    pub fn bins(self, bins: u64) -> Self {
        Self { bins: Some(bins), ..self }
    }

    /// See [`Problem::with_break_costs`].
    pub fn break_costs(self, costs: impl IntoIterator<Item = u64>) -> Self {
        let costs = decimals(costs);
        self.rule(move |problem| problem.with_break_costs(&costs))
    }

    /// See [`Problem::with_limit`]. All bins share this limit.
    pub fn limit(self, amounts: impl IntoIterator<Item = u64>, most: u64) -> Self {
        let amounts = decimals(amounts);
        self.rule(move |problem| problem.with_limit(&amounts, &[most.into()]))
    }

    /// See [`Problem::with_min_load`].
    pub fn min_load(self, least: u64) -> Self {
        self.rule(move |problem| problem.with_min_load(least))
    }

    /// See [`Problem::with_oversize_alone`].
    pub fn oversize_alone(self) -> Self {
        Self { is_oversize_alone: true, ..self }
    }

    /// See [`Problem::with_cutoff`].
    pub fn cutoff(self) -> Self {
        Self { has_cutoff: true, ..self }
    }

    /// Adds any other rule, as in `.rule(|problem| problem.with_gap(2))`.
    pub fn rule(mut self, add: impl FnOnce(Problem) -> Result<Problem> + 'a) -> Self {
        self.steps.push(Box::new(add));
        self
    }

    /// The problem. O(N) for each rule.
    ///
    /// # Errors
    /// The first that [`Problem::with_fleet`] or a rule's own method gives.
    pub fn build(self) -> Result<Problem> {
        let fleet = Fleet::for_split(&self.capacities, self.bins);
        let plain = Problem::with_fleet(self.sizes, fleet)?;
        let mut problem = self.steps.into_iter().try_fold(plain, |problem, add| add(problem))?;
        if self.has_cutoff {
            problem = problem.with_cutoff()?;
        }
        if self.is_oversize_alone { problem.with_oversize_alone() } else { Ok(problem) }
    }
}

fn decimals(numbers: impl IntoIterator<Item = u64>) -> Vec<Decimal> {
    numbers.into_iter().map(Decimal::from).collect()
}
