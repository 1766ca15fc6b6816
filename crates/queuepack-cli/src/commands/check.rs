//! `check`: is a plan valid, and is it the best?

use std::path::Path;

use queuepack::{Error, Plan, Rule, Violation};

use super::only_job;
use crate::args::{CheckArgs, Options};
use crate::job::Job;
use crate::message::{Failure, Result};
use crate::progress::solver;
use crate::read::{self, Source};
use crate::save::Sink;
use crate::settings::{Format, Settings, Spread};
use crate::write::review::{self, Given, Review};

pub fn run(CheckArgs { file, plan, format, split, goal, options }: CheckArgs) -> Result<()> {
    let (file, plan, options) = (file.as_path(), plan.as_path(), Options::from(options));
    if file == Path::new("-") && plan == file {
        return Err(Failure::new("FILE and PLAN cannot both be standard input"));
    }
    let settings =
        &if split { options.split_settings(format)? } else { goal.settings(&options, format)? };
    if !Format::OF_A_CHECK.contains(&settings.format) {
        return Err(Failure::new("check writes only text or json"));
    }
    let as_json = settings.format == Format::Json;
    Sink::new(settings.output.as_deref(), &[Some(plan)])?;
    let (jobs, sink) = super::open(Some(file), settings, super::file_bins(settings))?;
    let job = only_job(jobs)?;
    let target = super::target(&job, settings)?;

    let given = match replay(&job, &Source::open(Some(plan), None)?, target) {
        Ok(given) => given,
        Err(failure) => {
            if as_json && failure.is_no_plan() {
                sink.write(|out| review::invalid_as_json(out, failure.cause()))?;
            }
            return Err(failure);
        }
    };
    let best = super::best_plan(&job, settings)?;
    let is_even = match settings.spread {
        Spread::Boarding => Some(true),
        Spread::Even | Spread::Split => is_even(&job, &given, &best, settings)?,
    };
    let review =
        Review { job: &job, given, best: &best, bins_count_most: target.is_some(), is_even };
    sink.write(|out| if as_json { review.as_json(out) } else { review.as_text(out) })
}

/// Whether the plan's own items are spread evenly, over the fleet or else over the bins that it
/// uses. `None` if that turns on lost digits.
fn is_even(job: &Job, given: &Given, best: &Plan, settings: &Settings) -> Result<Option<bool>> {
    let mut bins: Vec<&[usize]> = given.bins.iter().map(Vec::as_slice).collect();
    if let Some(fleet) = job.problem.fleet().bins().filter(|_| best.least_bins().is_none()) {
        // Equal bins past one for each item make no difference, and may be very many.
        let useful = given.carried.max(job.problem.fleet().capacities().len());
        bins.resize(bins.len().max(fleet.min(useful as u64) as usize), &[]);
    }
    match solver(settings).is_even(&job.problem, &bins) {
        Err(Error::Undecided) => Ok(None),
        answer => Ok(Some(answer?)),
    }
}

fn replay(job: &Job, plan: &Source, target: Option<u128>) -> Result<Given> {
    let mut bins = read::plan::read(plan, job.problem.len(), job.are_bins_alike())?;
    let value = job.problem.check(&bins).map_err(|violation| invalid(job, &bins, violation))?;
    if target.is_some_and(|target| value < target) {
        return Err(Failure::no_plan(format!(
            "the plan is invalid: it carries {}, which is short of --at-least",
            job.describe_worth(value)
        )));
    }
    if job.spread == Spread::Split {
        require_every_item(job, &bins)?;
    }
    let used = bins.iter().rposition(|bin| !bin.is_empty()).map_or(0, |last| last + 1);
    bins.truncate(used);
    Ok(Given { value, carried: bins.iter().map(Vec::len).sum(), bins })
}

/// A split may lack only a missing item, with its group.
fn require_every_item(job: &Job, bins: &[Vec<usize>]) -> Result<()> {
    let (problem, mut carried, mut next) = (&job.problem, bins.iter().flatten().peekable(), 0);
    while next < problem.len() {
        let group = problem.group(next);
        let is_left_out = carried.peek().is_none_or(|&&item| item >= group.end);
        if is_left_out && group.clone().all(|item| problem.size(item).is_some()) {
            let item = job.describe_item(next);
            return Err(Failure::no_plan(format!(
                "the plan is invalid: a split carries every item, but {item} is left out"
            )));
        }
        while carried.next_if(|&&item| item < group.end).is_some() {}
        next = group.end;
    }
    Ok(())
}

fn invalid(job: &Job, bins: &[Vec<usize>], violation: Violation) -> Failure {
    let failure = Failure::no_plan(format!("the plan is invalid: {violation}"));
    match violation {
        Violation::Overfull { bin, item } if !job.problem.fleet().capacities().is_empty() => {
            let capacities = job.problem.fleet().capacities();
            let capacity = job.show_space(job.space(capacities[bin.min(capacities.len() - 1)]));
            if job.has(Rule::PaddedLoads) {
                let load = job.problem.load_of(&bins[bin]).map(|load| job.show_space(load));
                let load =
                    load.map_or(String::new(), |load| format!(", and its padded load is {load}"));
                return failure.detail(format!("The bin holds {capacity}{load}."));
            }
            let before = bins[bin].iter().take_while(|&&earlier| earlier != item);
            let load = before
                .filter_map(|&item| job.problem.size(item))
                .map(|size| size + job.problem.gap())
                .sum();
            let load = job.show_space(job.space(load));
            failure.detail(format!(
                "The bin holds {capacity}, and {load} is taken before {}.",
                job.describe_item(item)
            ))
        }
        Violation::PastLimit { bin, item, limit } => {
            let (sum, limit) = (job.problem.limited_sums(&bins[bin])[limit], &job.limits()[limit]);
            let [sum, most] = limit.show_apart([sum, limit.of_bin(bin)]);
            Failure::no_plan(format!(
                "the plan is invalid: past a limit: bin {} has {sum} of {}, and at most {most} is allowed",
                bin + 1,
                limit.name
            ))
            .detail(format!("The first that finds no room is {}.", job.describe_item(item)))
        }
        Violation::KeptLeftOut { item }
        | Violation::Missing { item, .. }
        | Violation::EndNotAllowed { item, .. }
        | Violation::BreakMissed { item, .. } => {
            failure.detail(format!("That is {}.", job.describe_item(item)))
        }
        Violation::GroupBroken { without, .. } => failure
            .detail(format!("The one that must ride with it is {}.", job.describe_item(without))),
        Violation::TooShort { bin } => {
            let loads = job.problem.load_of(&bins[bin]).zip(job.problem.min_load());
            loads.into_iter().fold(failure, |failure, loads| {
                let [load, least] = <[_; 2]>::from(loads).map(|it| job.show_exact_space(it));
                failure.detail(format!("It has {load}, and --min-load is {least}."))
            })
        }
        Violation::TooClose { .. } => {
            Failure::new(violation.to_string()).help("give the sizes fewer digits")
        }
        _ => failure,
    }
}
