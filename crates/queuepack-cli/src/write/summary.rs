//! A plan in a sentence or two.

use queuepack::{Aim, Bin, Decimal, Plan, Reason, Rule};

use super::aims::{self, ratio};
use super::captions;
use crate::job::Job;
use crate::settings::{Costs, Goal, Spread};
use crate::words::{counted, printable};

/// Such as `Carried 3 of 4 items in 2 bins.`
fn headline(job: &Job, plan: &Plan) -> String {
    let (items, bins) = (counted(job.problem.len(), "item"), counted(plan.bins().len(), "bin"));
    if job.spread == Spread::Split {
        let some = if plan.skipped().is_empty() {
            String::new()
        } else {
            format!("{} of ", plan.carried())
        };
        let split = format!("Split {some}{items} into {bins}");
        if job.has(Rule::UnequalBins) {
            return format!("{split}.");
        }
        let oversize = plan.bins().filter(|bin| bin.is_oversize).count();
        if oversize > 0 {
            return format!("{split} ({oversize} oversize).");
        }
        let needed = job.show_need(plan.bins().map(|bin| job.load(bin)).max().unwrap_or_default());
        return format!("{split}. The capacity needed is {needed}.");
    }
    let value = job.value_notation.map(|_| format!(", for {}", job.describe_worth(plan.value())));
    format!("Carried {} of {items} in {bins}{}.", plan.carried(), value.unwrap_or_default())
}

/// What heads a page, and the words under that. Under a title, only a plan that is not proven has any.
pub fn heading(job: &Job, plan: &Plan) -> [String; 2] {
    match &job.page.title {
        Some(title) if plan.is_optimal() => [printable(title).into_owned(), String::new()],
        Some(title) => [printable(title).into_owned(), verdict(job, plan)],
        None => [headline(job, plan), verdict(job, plan)],
    }
}

/// In plain words, whether a plan is the best, or how far from it it can be.
pub fn verdict(job: &Job, plan: &Plan) -> String {
    let mut sentences = Vec::new();
    match plan.least_bins() {
        Some(least) if least < plan.bins().len() => {
            sentences.push(format!("As few as {} may be enough.", counted(least, "bin")));
        }
        Some(_) => sentences.push("No fewer bins are enough.".to_owned()),
        None => {}
    }
    let is_by_priority = job.problem.priority_order().is_some()
        && (plan.least_bins().is_none() || plan.value() < plan.bound());
    if is_by_priority && plan.value() == plan.bound() {
        sentences.push("Every item that fits a bin is carried.".to_owned());
    } else if is_by_priority && plan.is_optimal() {
        sentences.push(match cutoff(job, plan) {
            Some(stop) => format!("The cutoff is at {stop}, the first by rank that does not fit."),
            None => "Nothing skipped fits beside the items that outrank it.".to_owned(),
        });
    } else if is_by_priority {
        sentences.push("What priority takes may turn on digits that cannot be held.".to_owned());
    } else if plan.value() < plan.bound() {
        sentences.push(shortfall(job, plan.value(), plan.bound()));
    } else if plan.least_bins().is_none() && job.spread != Spread::Split {
        let better = if job.goal == Goal::Fill { "is fuller" } else { "carries more" };
        sentences.push(format!("No plan {better}."));
    }
    if job.spread != Spread::Boarding {
        sentences.extend(breaks(job, plan).into_iter().chain(evenness(job, plan)));
        sentences.extend(padding(job, plan));
        let may_lose_digits = job.problem.size_scale().is_rounded() || job.spread == Spread::Split;
        if may_lose_digits && !plan.is_optimal() {
            sentences.push("Digits that cannot be held may hide a better split.".to_owned());
        }
    }
    sentences.join(" ")
}

/// The item or group at which a plan stopped, if that cut others off.
pub fn cutoff(job: &Job, plan: &Plan) -> Option<String> {
    let first = |reasons: &[Reason]| plan.skipped().iter().find(|it| reasons.contains(&it.reason));
    let stop = first(&[Reason::Cutoff]).and(first(&[Reason::NoRoom, Reason::TooLarge]))?;
    Some(job.describe_group(&job.problem.group(stop.item)))
}

/// A bin's load over its capacity. An oversize bin is just full.
pub fn share(bin: Bin) -> f64 {
    if bin.is_oversize { 1.0 } else { bin.load as f64 / bin.capacity.max(1) as f64 }
}

/// To three digits, as ample bins have small shares.
pub fn percent(share: f64) -> String {
    let rounded: f64 = format!("{:.2e}", 100.0 * share).parse().unwrap_or_default();
    format!("{rounded}%")
}

fn evenness(job: &Job, plan: &Plan) -> Option<String> {
    let loads = if job.has(Rule::UnequalBins) {
        let shares = plan.bins().map(share);
        match [shares.clone().reduce(f64::min)?, shares.reduce(f64::max)?].map(percent) {
            [least, most] if least == most => format!("Each bin is {most} full"),
            [least, most] => format!("The bins are {least} to {most} full"),
        }
    } else {
        let other = if plan.bins().any(|bin| bin.is_oversize) { "other " } else { "" };
        let loads = plan.bins().filter(|bin| !bin.is_oversize).map(|bin| job.load(bin));
        match [loads.clone().min()?, loads.max()?].map(|load| job.show_space(load)) {
            [lightest, fullest] if lightest == fullest => {
                format!("Each {other}bin holds {fullest}")
            }
            [lightest, fullest] => format!("The {other}bins hold {lightest} to {fullest}"),
        }
    };
    Some(format!("{loads}."))
}

fn breaks(job: &Job, plan: &Plan) -> Option<String> {
    let all = plan.bins().len().checked_sub(1).filter(|&breaks| breaks > 0)?;
    let (costs, total) = (job.costs?, plan.break_cost());
    let costly = captions::of(job, plan).filter(|it| it.break_cost.is_some()).count();
    let some = format!("{costly} of {}", counted(all, "break"));
    Some(match (costs, costly) {
        (Costs::Preferred, 0) => "Every break is at a mark.".to_owned(),
        (Costs::Preferred, 1) => format!("{some} is away from a mark."),
        (Costs::Preferred, _) => format!("{some} are away from a mark."),
        (Costs::Given, 0) => "Every break is free.".to_owned(),
        (Costs::Given, _) => format!("The breaks cost {total} in all."),
    })
}

fn padding(job: &Job, plan: &Plan) -> Option<String> {
    if !job.has(Rule::PaddedLoads) || plan.carried() == 0 {
        return None;
    }
    let total = plan.bins().try_fold(Decimal::ZERO, |sum, bin| sum.checked_add(job.load(bin)))?;
    let mut items = plan.bins().flat_map(|bin| bin.items);
    let padding = items.try_fold(total, |rest, &item| rest.checked_sub(job.space_of(item)?))?;
    let (share, total) = (percent(ratio(padding, total)), job.show_space(total));
    Some(format!("The loads add up to {total}, of which {share} is padding."))
}

/// Such as `Made least: the number of bins, then the fullest bin, ...`, unless each bin simply
/// takes all that it can, or the page is one to hand on.
pub fn order_of_aims(job: &Job, plan: &Plan) -> Option<String> {
    let aims = job.problem.aims(plan);
    let runs = aims.chunk_by(|a, b| (*a == Aim::MostBins) == (*b == Aim::MostBins));
    let sentences = runs.enumerate().map(|(index, run)| {
        let made = if index == 0 { "Made" } else { "Then made" };
        let way = if run[0] == Aim::MostBins { "most" } else { "least" };
        let names: Vec<_> = run.iter().map(|&aim| aims::name(aim, job)).collect();
        format!("{made} {way}: {}.", names.join(", then "))
    });
    let has_cuts = job.spread != Spread::Boarding && plan.carried() > 1;
    let is_a_handout = job.page.is_brief || job.page.title.is_some();
    (has_cuts && !is_a_handout).then(|| Vec::from_iter(sentences).join(" "))
}

pub fn shortfall(job: &Job, value: u128, bound: u128) -> String {
    let percent = 100.0 * (bound - value) as f64 / bound as f64;
    let share = if percent < 0.001 {
        "under 0.001".to_owned()
    } else {
        format!("{:.3}", (percent * 1e3).ceil() / 1e3)
    };
    let (most, gap) = (job.describe_worth(bound), job.show_worth(bound - value));
    if job.goal == Goal::Fill {
        return format!("This may not be the fullest: at most {gap} more could fit ({share}%).");
    }
    format!(
        "This may not be the best: no plan carries more than {most}, so it is at most {gap} short ({share}%)."
    )
}
