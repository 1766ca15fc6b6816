//! What each command does.

mod check;
mod chunk;
mod cutter;
mod explain;
mod open;

use std::io::{IsTerminal, Write};
use std::path::Path;

use clap::CommandFactory;
use queuepack::{Plan, Reason};

use self::open::{judge_jobs, only_job, open};
use crate::args::{Cli, Command, CurveArgs, Options, PlanArgs, SplitArgs};
use crate::job::{Input, Job};
use crate::message::{Failure, Result, note, report, warn};
use crate::notes::{Notes, some_of};
use crate::problem::{self, FileBins};
use crate::progress::solver;
use crate::read::Source;
use crate::save::Sink;
use crate::settings::{Form, Format, Settings, Spread};
use crate::words::counted;
use crate::write::text::Palette;
use crate::write::{self, CurveRows};

/// A curve has no more rows than a queue has items.
const MAX_CURVE_ROWS: u64 = queuepack::MAX_ITEMS as u64;

pub fn run(cli: Cli) -> Result<()> {
    match cli.command {
        None if std::env::args_os().len() == 1 => {
            judge(&Options::from(cli.answer.options).settings(None)?)
        }
        None => {
            let settings = Options::from(cli.answer.options).plain_settings()?;
            let (jobs, sink) = open(cli.answer.file.as_deref(), &settings, FileBins::Limit)?;
            answer(&jobs, &settings, &sink)
        }
        Some(Command::Plan(PlanArgs { file, format, skip_oversize, page, goal, options })) => {
            let settings = page.added_to(goal.settings(&options.into(), format)?)?;
            plan(file.as_deref(), &Settings { skips_oversize: skip_oversize, ..settings })
        }
        Some(Command::Split(SplitArgs { file, format, page, options })) => {
            plan(file.as_deref(), &page.added_to(Options::from(options).split_settings(format)?)?)
        }
        Some(Command::Chunk(args)) => chunk::run(&args),
        Some(Command::Curve(args)) => curve(args),
        Some(Command::Check(args)) => check::run(args),
        Some(Command::Explain(args)) => explain::run(args),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "queuepack", &mut script);
            Sink::new(None, &[])?.write(|out| out.write_all(&script))
        }
        Some(Command::Man) => {
            Sink::new(None, &[])?.write(|out| write::man::page(out, Cli::command()))
        }
    }
}

/// With no arguments, a judge may offer the input on standard input or in `c.in`.
fn judge(settings: &Settings) -> Result<()> {
    let (input, output) = (Path::new("c.in"), Path::new("c.out"));
    let piped = (!std::io::stdin().is_terminal()).then(|| Source::open(None, None)).transpose()?;
    let (jobs, sink) = match piped {
        Some(source) if !source.text.trim_start().is_empty() || !input.exists() => {
            let jobs = judge_jobs(&source, Form::Buses, settings, FileBins::Limit)?;
            (jobs, Sink::new(None, &[])?)
        }
        _ if input.exists() => {
            note("nothing on standard input: reading c.in and writing c.out");
            (
                open(Some(input), settings, FileBins::Limit)?.0,
                Sink::new(Some(output), &[Some(input)])?,
            )
        }
        _ => open(None, settings, FileBins::Limit)?,
    };
    answer(&jobs, settings, &sink)
}

fn answer(jobs: &[Job], settings: &Settings, sink: &Sink) -> Result<()> {
    let line = |job: &Job| {
        if job.problem.priority_order().is_some() {
            return Ok(format!("{}\n", plan_with_warning(job, settings)?.carried()));
        }
        let best = solver(settings).best(&job.problem).map_err(|error| job.failure(error))?;
        if !best.is_optimal() {
            warn_bounded(job, &write::shortfall(job, best.value, best.bound));
        }
        Ok(format!("{}\n", job.worth(best.value)))
    };
    let lines: Vec<String> = jobs.iter().map(line).collect::<Result<_>>()?;
    sink.write(|out| out.write_all(lines.join("\n").as_bytes()))
}

fn warn_bounded(job: &Job, how_far: &str) {
    warn(&format!("the result is bounded; {} may close the gap. {how_far}", job.remedy()));
}

/// With `--at-least`, the question is how many bins are needed.
fn file_bins(settings: &Settings) -> FileBins {
    if settings.at_least.is_some() { FileBins::Ignore } else { FileBins::Limit }
}

fn target(job: &Job, settings: &Settings) -> Result<Option<u128>> {
    settings.at_least.as_ref().map(|target| problem::target(target, job)).transpose()
}

fn best_plan(job: &Job, settings: &Settings) -> Result<Plan> {
    let (problem, mut solver) = (&job.problem, solver(settings));
    let mut plan = match target(job, settings)? {
        Some(target) => solver.at_least(problem, target),
        None if settings.spread == Spread::Split => solver.split(problem),
        None => solver.solve(problem),
    };
    if settings.spread == Spread::Even {
        plan = plan.and_then(|plan| solver.even(problem, &plan));
    }
    plan.map_err(|error| job.failure(error))
}

/// The best plan, with a warning if it is not proven.
fn plan_with_warning(job: &Job, settings: &Settings) -> Result<Plan> {
    let plan = best_plan(job, settings)?;
    if !plan.is_optimal() {
        warn_bounded(job, &write::verdict(job, &plan));
    }
    Ok(plan)
}

fn plan(file: Option<&Path>, settings: &Settings) -> Result<()> {
    let (jobs, sink) = open(file, settings, file_bins(settings))?;
    let solve = |job: &Job| {
        write::check(settings.format, job)?;
        let plan = plan_with_warning(job, settings)?;
        require_no_loss(job, &plan, settings)?;
        note_oversize(job, &plan);
        let used = plan.bins().len();
        job.bin_names.as_ref().map_or(Ok(()), |names| names.require_enough(used))?;
        if let Input::Judge { bins: Some(bins), .. } = job.input
            && job.problem.fleet().bins().is_none()
            && bins < used as u64
        {
            note(&format!(
                "this takes {}, where the file has {bins}; --bins sets a limit",
                counted(used, "bin")
            ));
        }
        Ok(plan)
    };
    if settings.format == Format::Text && jobs.len() > 1 {
        let palette = Palette::new(sink.takes_colour());
        let plans: Vec<Plan> = jobs.iter().map(solve).collect::<Result<_>>()?;
        return sink.write(|out| {
            jobs.iter().zip(&plans).enumerate().try_for_each(|(case, (job, plan))| {
                writeln!(out, "{}Case {}", if case > 0 { "\n" } else { "" }, case + 1)?;
                write::text::plan(out, job, plan, write::text::baseline(job, plan), palette)
            })
        });
    }
    let mut job = only_job(jobs)?;
    let plan = solve(&job)?;
    job.shows_seconds =
        matches!(settings.format, Format::Text | Format::Svg) && job.may_show_seconds(&plan);
    let mut notes = Notes::default();
    let written = write::plan(&sink, settings.format, &job, &plan, &mut notes);
    report(&notes);
    written
}

/// Whoever gives no `--bins` expects all to be carried, and a list of paths would not show the loss.
fn require_no_loss(job: &Job, plan: &Plan, settings: &Settings) -> Result<()> {
    let hides_loss =
        matches!(settings.format, Format::Names | Format::M3u) && settings.bins.count.is_none();
    let mut lost = plan.skipped().iter().filter(|it| it.reason == Reason::TooLarge);
    match lost.next().filter(|_| hides_loss && !settings.skips_oversize) {
        Some(first) => Err(job.loss(&job.problem.group(first.item), 1 + lost.count())),
        None => Ok(()),
    }
}

fn note_oversize(job: &Job, plan: &Plan) {
    let bins: Vec<_> = plan.bins().filter(|bin| bin.is_oversize).collect();
    if !bins.is_empty() {
        let names = bins.iter().map(|bin| job.describe_group(&job.problem.group(bin.items[0])));
        note(&format!("too large for a bin, and so alone in one: {}", some_of(names)));
    }
}

fn curve(CurveArgs { file, format, options }: CurveArgs) -> Result<()> {
    let settings = &Options::from(options).settings(format)?;
    if !Format::OF_A_CURVE.contains(&settings.format) {
        return Err(Failure::new("a curve is no playlist").help("use queuepack plan"));
    }
    if settings.bins.count > Some(MAX_CURVE_ROWS) {
        return Err(Failure::new("a curve has at most 10^8 rows")
            .help("leave --bins out, and it stops once all is carried"));
    }
    let (jobs, sink) = open(file.as_deref(), settings, FileBins::Ignore)?;
    let job = only_job(jobs)?;
    sink.require_one_output()?;
    let curve = solver(settings).curve(&job.problem).map_err(|error| job.failure(error))?;
    let rows = CurveRows::new(&job, curve, settings.bins.count.map(|bins| bins as usize));
    let open_rows =
        rows.all().filter_map(|row| Some((row.bins, row.best.filter(|best| !best.is_optimal())?)));
    if let Some((bins, worst)) = open_rows.max_by_key(|(_, best)| best.bound - best.value) {
        let how_far = write::shortfall(&job, worst.value, worst.bound);
        warn_bounded(
            &job,
            &format!("The least certain row is for {}. {how_far}", counted(bins, "bin")),
        );
    }
    write::curve(&sink, settings.format, &job, &rows)
}
