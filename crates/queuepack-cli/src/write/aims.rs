//! What an even plan makes least, in order, and how much of each a plan has.

use queuepack::{Decimal, Plan};

use crate::job::Job;
use crate::settings::Costs;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    BreakCost,
    Bins,
    Fullest,
    Squares,
    /// For unequal bins, in place of the last two.
    GreatestShare,
    WeightedSquares,
    /// For padded loads.
    SumOfLoads,
}

pub fn of(job: &Job, plan: &Plan) -> Vec<Aim> {
    let fleet = job.problem.fleet();
    let has_capacity = !fleet.capacities().is_empty();
    // An oversize bin counts as just full, so no other can be the fullest.
    let has_fullest = !(has_capacity && plan.bins().any(|bin| bin.is_oversize));
    let aims = if job.has_unequal_bins() {
        vec![(Aim::GreatestShare, true), (Aim::WeightedSquares, true)]
    } else if job.is_padded {
        let seeks_capacity = !has_capacity && fleet.bins().is_some();
        vec![(Aim::Fullest, seeks_capacity), (Aim::Bins, true), (Aim::SumOfLoads, true)]
    } else {
        vec![
            (Aim::BreakCost, job.costs.is_some()),
            (Aim::Bins, fleet.bins().is_none() || plan.least_bins().is_some()),
            (Aim::Fullest, has_fullest),
            (Aim::Squares, true),
        ]
    };
    aims.into_iter().filter_map(|(aim, applies)| applies.then_some(aim)).collect()
}

impl Aim {
    pub fn name(self, job: &Job) -> &'static str {
        match self {
            Self::BreakCost if job.costs == Some(Costs::Preferred) => "the breaks away from a mark",
            Self::BreakCost => "the cost of the breaks",
            Self::Bins => "the number of bins",
            Self::Fullest => "the fullest bin",
            Self::Squares => "the sum of squared loads",
            Self::GreatestShare => "the fullest bin's share",
            Self::WeightedSquares => "the sum of load² / capacity",
            Self::SumOfLoads => "the sum of the loads",
        }
    }

    /// How much of it these bins have. Shares are in percent. `None` past 36 digits.
    pub fn measure(self, job: &Job, bins: &[&[usize]]) -> Option<Decimal> {
        let mut loads = bins.iter().map(|items| job.problem.load_of(items));
        let capacities = job.problem.fleet().capacities().iter().map(|&units| job.space(units));
        let shares = loads
            .clone()
            .zip(capacities)
            .map(|(load, capacity)| Some((as_float(load?), ratio(load?, capacity))));
        match self {
            Self::BreakCost => job.problem.break_cost(bins),
            Self::Bins => Some((bins.len() as u64).into()),
            Self::Fullest => loads.try_fold(Decimal::ZERO, |most, load| Some(most.max(load?))),
            Self::SumOfLoads => loads.try_fold(Decimal::ZERO, |sum, load| sum.checked_add(load?)),
            Self::Squares => loads
                .try_fold(Decimal::ZERO, |sum, load| sum.checked_add(load?.checked_mul(load?)?)),
            Self::GreatestShare => {
                rounded(shares.flatten().map(|(_, share)| 100.0 * share).fold(0.0, f64::max))
            }
            Self::WeightedSquares => {
                rounded(shares.flatten().map(|(load, share)| load * share).sum())
            }
        }
    }

    pub fn is_exact(self) -> bool {
        !matches!(self, Self::GreatestShare | Self::WeightedSquares)
    }

    pub fn is_evenness(self) -> bool {
        !matches!(self, Self::BreakCost | Self::Bins | Self::SumOfLoads)
    }

    pub fn show(self, job: &Job, amount: Decimal) -> String {
        match self {
            Self::Fullest | Self::SumOfLoads => job.show_exact_space(amount),
            Self::GreatestShare => format!("{amount}%"),
            Self::BreakCost | Self::Bins | Self::Squares | Self::WeightedSquares => {
                amount.to_string()
            }
        }
    }
}

/// It is 0 of a whole that is 0.
pub fn ratio(part: Decimal, whole: Decimal) -> f64 {
    if whole == Decimal::ZERO { 0.0 } else { as_float(part) / as_float(whole) }
}

fn as_float(number: Decimal) -> f64 {
    number.to_string().parse().unwrap_or_default()
}

/// To six digits.
fn rounded(number: f64) -> Option<Decimal> {
    format!("{number:.5e}").parse().ok()
}
