//! The aims of an even plan in words, and how much of each a plan has.

use queuepack::{Aim, Decimal};

use crate::job::Job;
use crate::settings::Costs;

pub fn name(aim: Aim, job: &Job) -> &'static str {
    match aim {
        Aim::BreakCost if job.costs == Some(Costs::Preferred) => "the breaks away from a mark",
        Aim::BreakCost => "the cost of the breaks",
        Aim::FewestBins | Aim::MostBins => "the number of bins",
        Aim::Fullest => "the fullest bin",
        Aim::Squares => "the sum of squared loads",
        Aim::GreatestShare => "the fullest bin's share",
        Aim::WeightedSquares => "the sum of load² / capacity",
        Aim::SumOfLoads => "the sum of the loads",
        _ => "a further aim",
    }
}

/// How much of an aim these bins have. Shares are in percent. It is `None` past 36 digits.
pub fn measure(aim: Aim, job: &Job, bins: &[&[usize]]) -> Option<Decimal> {
    let mut loads = bins.iter().map(|items| job.problem.load_of(items));
    let capacities = job.problem.fleet().capacities().iter().map(|&units| job.space(units));
    let shares = loads
        .clone()
        .zip(capacities)
        .map(|(load, capacity)| Some((as_float(load?), ratio(load?, capacity))));
    match aim {
        Aim::BreakCost => job.problem.break_cost(bins),
        Aim::FewestBins | Aim::MostBins => Some((bins.len() as u64).into()),
        Aim::Fullest => loads.try_fold(Decimal::ZERO, |most, load| Some(most.max(load?))),
        Aim::SumOfLoads => loads.try_fold(Decimal::ZERO, |sum, load| sum.checked_add(load?)),
        Aim::Squares => {
            loads.try_fold(Decimal::ZERO, |sum, load| sum.checked_add(load?.checked_mul(load?)?))
        }
        Aim::GreatestShare => {
            rounded(shares.flatten().map(|(_, share)| 100.0 * share).fold(0.0, f64::max))
        }
        Aim::WeightedSquares => rounded(shares.flatten().map(|(load, share)| load * share).sum()),
        _ => None,
    }
}

pub fn is_exact(aim: Aim) -> bool {
    !matches!(aim, Aim::GreatestShare | Aim::WeightedSquares)
}

pub fn is_evenness(aim: Aim) -> bool {
    matches!(aim, Aim::Fullest | Aim::Squares | Aim::GreatestShare | Aim::WeightedSquares)
}

pub fn show(aim: Aim, job: &Job, amount: Decimal) -> String {
    match aim {
        Aim::Fullest | Aim::SumOfLoads => job.show_exact_space(amount),
        Aim::GreatestShare => format!("{amount}%"),
        _ => amount.to_string(),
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
