//! The one place that chooses how a problem is split, and that says what each variant makes least.

use crate::engines::split;
use crate::model::{Aim, Error, Plan, Problem, Result, Rule, Scope, ensure};

#[derive(Clone, Copy)]
pub(super) enum Variant {
    Equal,
    Unequal,
    Padded,
}

/// The first of these rules that is in force decides the variant. With none, the bins are equal.
const CHOICES: [(Rule, Variant, Scope); 4] = [
    (Rule::Spans, Variant::Equal, split::SPANS),
    (Rule::PaddedLoads, Variant::Padded, split::PADDED),
    (Rule::UnequalBins, Variant::Unequal, split::UNEQUAL),
    (Rule::UnequalLimits, Variant::Unequal, split::UNEQUAL),
];

fn choice(rules: &[Rule]) -> (Option<Rule>, Variant, Scope) {
    match CHOICES.into_iter().find(|(rule, ..)| rules.contains(rule)) {
        Some((reason, variant, scope)) => (Some(reason), variant, scope),
        None => (None, Variant::Equal, split::EQUAL),
    }
}

impl Variant {
    /// Logs the choice, or refuses a mix of rules that no variant takes.
    pub(super) fn choose(problem: &Problem) -> Result<Self> {
        let rules = problem.rules();
        let (reason, variant, scope) = choice(&rules);
        if let Some(rule) = split::declined(scope, &rules) {
            return Err(Error::Invalid(format!("{} does not take {rule}", scope.name)));
        }
        // Sizes that were rounded up could seem to reach a least load that they miss.
        let is_exact = problem.rounding.fine_sizes.as_ref().is_none_or(|fine| fine.is_exact);
        ensure(
            is_exact || problem.min_load.is_none(),
            "a least load needs every digit of the sizes, and they have more than 33 in all",
        )?;
        let reason = reason.map_or("equal bins".to_owned(), |rule| rule.to_string());
        let aims = variant.aims(problem);
        log::debug!("chose {}, as the problem has {reason}; its aims are {aims:?}", scope.name);
        Ok(variant)
    }

    /// What a split of this problem makes best, in order.
    pub(super) fn aims(self, problem: &Problem) -> Vec<Aim> {
        let (has_count, has_capacity) = (problem.fleet.bins().is_some(), problem.has_capacity());
        match self {
            Self::Equal => {
                let cost = problem.break_costs.as_ref().map(|_| Aim::BreakCost);
                let seeks_most = problem.min_load.is_some() && !has_capacity;
                let count = if seeks_most { Aim::MostBins } else { Aim::FewestBins };
                let count = (!has_count).then_some(count);
                cost.into_iter().chain(count).chain([Aim::Fullest, Aim::Squares]).collect()
            }
            Self::Unequal if problem.has_unequal_capacities() => {
                vec![Aim::GreatestShare, Aim::WeightedSquares]
            }
            Self::Unequal => vec![Aim::Fullest, Aim::Squares],
            Self::Padded if has_count && !has_capacity => {
                vec![Aim::Fullest, Aim::FewestBins, Aim::SumOfLoads]
            }
            Self::Padded => vec![Aim::FewestBins, Aim::SumOfLoads],
        }
    }
}

impl Rule {
    /// Two of these rules that no [split](crate::Solver::split) takes together, if there are such.
    /// A program can thus refuse its options before it reads a list.
    ///
    /// ```
    /// use queuepack::Rule::{self, Gap, Groups, PaddedLoads};
    ///
    /// assert_eq!(Rule::conflict(&[Gap, Groups]), None);
    /// assert_eq!(Rule::conflict(&[Gap, Groups, PaddedLoads]), Some([PaddedLoads, Gap]));
    /// ```
    pub fn conflict(rules: &[Self]) -> Option<[Self; 2]> {
        let (reason, _, scope) = choice(rules);
        Some([reason?, split::declined(scope, rules)?])
    }
}

impl Problem {
    /// What a [split](crate::Solver::split) of this problem makes best, in order. The `plan` is
    /// that split, or one from [`Solver::even`](crate::Solver::even).
    ///
    /// ```
    /// use queuepack::{Aim, Problem};
    ///
    /// let problem = Problem::builder([1, 4, 4]).capacity(8).build()?;
    /// assert_eq!(problem.aims(&problem.split()?), [Aim::FewestBins, Aim::Fullest, Aim::Squares]);
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn aims(&self, plan: &Plan) -> Vec<Aim> {
        let (_, variant, _) = choice(&self.rules());
        let mut aims = variant.aims(self);
        // A plan that reached a target in the fewest bins keeps their number when it is evened.
        if matches!(variant, Variant::Equal) && aims[0] == Aim::Fullest && plan.least_bins.is_some()
        {
            aims.insert(0, Aim::FewestBins);
        }
        // An oversize bin counts as just full, so no other bin can be the fullest.
        if self.has_capacity() && plan.bins().any(|bin| bin.is_oversize) {
            aims.retain(|&aim| aim != Aim::Fullest);
        }
        aims
    }
}
