//! `check`: is a plan valid, and is it the best?

use std::io::Write;
use std::path::Path;

use queuepack::{Plan, Violation};

use super::only_job;
use crate::args::{CheckArgs, Format};
use crate::job::Job;
use crate::message::{Failure, Result};
use crate::read::plan::VERSION;
use crate::read::{self, Source};
use crate::words::counted;
use crate::write::Sink;

pub fn run(CheckArgs { file, plan, goal, options }: &CheckArgs) -> Result<()> {
    if file == Path::new("-") && plan == file {
        return Err(Failure::new("FILE and PLAN cannot both be standard input"));
    }
    let as_json = match options.format(goal.format) {
        format @ (Format::Text | Format::Json) => format == Format::Json,
        Format::Csv | Format::Svg => return Err(Failure::new("check writes only text or json")),
    };
    Sink::new(options.output.as_deref(), &[Some(plan)])?;
    let (jobs, sink) = super::open(Some(file), options, goal.file_bins())?;
    let job = only_job(jobs)?;
    let bins = read::plan::read(&Source::open(Some(plan), None)?)?;

    let value = job.problem.check(&bins).map_err(|violation| invalid(&job, &bins, violation))?;
    let used = bins.iter().rposition(|bin| !bin.is_empty()).map_or(0, |last| last + 1);
    let given = Given { value, used, carried: bins.iter().map(Vec::len).sum() };
    if goal.target(&job, options)?.is_some_and(|target| value < target) {
        let cause = format!(
            "the plan is invalid: it carries {}, which is short of --at-least",
            job.describe_worth(value)
        );
        return Err(Failure::no_plan(cause));
    }

    let best = goal.best_plan(&job, options)?;
    let (is_best, comparison) = given.compare(&job, &best, goal.at_least.is_none());
    sink.write(|out| {
        if as_json {
            let is_best = is_best.map_or("null".to_owned(), |is_best| is_best.to_string());
            let (value, found, bound) =
                (job.worth(value), job.worth(best.value()), job.worth(best.bound()));
            write!(
                out,
                r#"{{"version": {VERSION}, "valid": true, "is_best": {is_best}, "carried": {}, "#,
                given.carried
            )?;
            return writeln!(
                out,
                r#""bins": {used}, "value": {value}, "best": {found}, "bound": {bound}}}"#
            );
        }
        let worth = job
            .value_notation
            .map(|_| format!(", for {}", job.describe_worth(value)))
            .unwrap_or_default();
        let (items, bins) = (counted(given.carried, "item"), counted(used, "bin"));
        writeln!(out, "The plan is valid: it carries {items} in {bins}{worth}.\n{comparison}")
    })
}

struct Given {
    value: u128,
    used: usize,
    carried: usize,
}

impl Given {
    /// Whether this plan is the best, if that is known, and the same in words. Where `value_first`
    /// is not set, the number of bins is what counts most.
    fn compare(&self, job: &Job, best: &Plan, value_first: bool) -> (Option<bool>, String) {
        let by_value = || {
            let at_least = if best.value() < best.bound() { "at least " } else { "" };
            let short = best
                .value()
                .checked_sub(self.value)
                .filter(|&short| short > 0)
                .map(|short| job.show_worth(short));
            let most =
                (self.value < best.bound()).then(|| job.show_worth(best.bound() - self.value));
            match (short, most) {
                (Some(short), _) => {
                    let best = job.describe_worth(best.value());
                    Some((
                        Some(false),
                        format!(
                            "It is {at_least}{short} short of the best, which carries {at_least}{best}."
                        ),
                    ))
                }
                (None, most) => most.map(|most| {
                    (
                        None,
                        format!(
                            "No better plan was found. It is at most {most} short of the best."
                        ),
                    )
                }),
            }
        };
        let by_items = || {
            let more = best
                .carried()
                .checked_sub(self.carried)
                .filter(|&more| more > 0 && value_first && best.least_bins().is_some())?;
            Some((
                Some(false),
                format!("It is not the best: {} more could be carried.", counted(more, "item")),
            ))
        };
        let by_bins = || match best.least_bins().filter(|&least| least < self.used)? {
            _ if best.bins().len() < self.used => Some((
                Some(false),
                format!(
                    "It is not the best: {} would be enough.",
                    counted(best.bins().len(), "bin")
                ),
            )),
            least => Some((
                None,
                format!("No fewer bins were seen to be enough, but as few as {least} may be."),
            )),
        };
        let fault = if value_first {
            by_value().or_else(by_items).or_else(by_bins)
        } else {
            by_bins().or_else(by_value)
        };
        fault.unwrap_or((Some(true), "It is the best possible.".to_owned()))
    }
}

fn invalid(job: &Job, bins: &[Vec<usize>], violation: Violation) -> Failure {
    let failure = Failure::no_plan(format!("the plan is invalid: {violation}"));
    match violation {
        Violation::Overfull { bin, item } => {
            let capacities = job.problem.fleet().capacities();
            let capacity =
                job.size_notation.show(job.space(capacities[bin.min(capacities.len() - 1)]));
            let before = bins[bin].iter().take_while(|&&earlier| earlier != item);
            let load = before
                .filter_map(|&item| job.problem.size(item))
                .map(|size| size + job.problem.gap())
                .sum();
            let load = job.size_notation.show(job.space(load));
            failure.detail(format!(
                "The bin holds {capacity}, and {load} is taken before {}.",
                job.describe_item(item)
            ))
        }
        Violation::KeptLeftOut { item } | Violation::Missing { item, .. } => {
            failure.detail(format!("That is {}.", job.describe_item(item)))
        }
        Violation::TooClose { .. } => {
            Failure::new(violation.to_string()).help("give the sizes fewer digits")
        }
        _ => failure,
    }
}
