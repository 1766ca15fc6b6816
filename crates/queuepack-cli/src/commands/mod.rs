//! What each command does.

mod check;
mod explain;

use std::io::{IsTerminal, Write};
use std::path::Path;

use clap::CommandFactory;
use queuepack::Plan;

use crate::args::{AnswerArgs, Cli, Command, CurveArgs, Format, Options, PlanArgs, PlanOptions};
use crate::job::Job;
use crate::message::{Failure, Result, note, warn};
use crate::progress::solver;
use crate::read::{self, FileBins, Source};
use crate::words::counted;
use crate::write::text::Palette;
use crate::write::{self, CurveRows, Sink};

/// A curve has no more rows than a queue has items.
const MAX_CURVE_ROWS: u64 = queuepack::MAX_ITEMS as u64;

pub fn run(cli: Cli) -> Result<()> {
    match cli.command {
        None if std::env::args_os().len() == 1 => judge(&cli.answer.options),
        None => {
            let AnswerArgs { file, options } = &cli.answer;
            let (jobs, sink) = open(file.as_deref(), options, FileBins::Limit)?;
            answer(&jobs, options, &sink)
        }
        Some(Command::Plan(args)) => plan(&args),
        Some(Command::Curve(args)) => curve(&args),
        Some(Command::Check(args)) => check::run(&args),
        Some(Command::Explain(args)) => explain::run(&args),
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

/// Reads the input, once the options and the output's path are known to be usable.
fn open(file: Option<&Path>, options: &Options, file_bins: FileBins) -> Result<(Vec<Job>, Sink)> {
    read::check_options(options)?;
    let sink = Sink::new(options.output.as_deref(), &[file])?;
    if file.is_none() && std::io::stdin().is_terminal() {
        note("reading from the terminal, until Ctrl-D; see queuepack --help");
    }
    Ok((read::jobs(Source::open(file, options.list.encoding)?, options, file_bins)?, sink))
}

fn only_job(mut jobs: Vec<Job>) -> Result<Job> {
    let cause = format!("the input has {}, and this output holds one", counted(jobs.len(), "case"));
    jobs.pop()
        .filter(|_| jobs.is_empty())
        .ok_or_else(|| Failure::new(cause).help("choose one with --case"))
}

/// With no arguments, a judge may offer the input on standard input or in `c.in`.
fn judge(options: &Options) -> Result<()> {
    let (input, output) = (Path::new("c.in"), Path::new("c.out"));
    let piped = (!std::io::stdin().is_terminal()).then(|| Source::open(None, None)).transpose()?;
    let (jobs, sink) = match piped {
        Some(source) if !source.text.trim_start().is_empty() || !input.exists() => {
            (read::jobs(source, options, FileBins::Limit)?, Sink::new(None, &[])?)
        }
        _ if input.exists() => {
            note("nothing on standard input: reading c.in and writing c.out");
            (
                open(Some(input), options, FileBins::Limit)?.0,
                Sink::new(Some(output), &[Some(input)])?,
            )
        }
        _ => open(None, options, FileBins::Limit)?,
    };
    answer(&jobs, options, &sink)
}

fn answer(jobs: &[Job], options: &Options, sink: &Sink) -> Result<()> {
    let line = |job: &Job| {
        let best =
            solver(&options.solving).best(&job.problem).map_err(|error| job.failure(error))?;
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

impl PlanOptions {
    fn file_bins(&self) -> FileBins {
        if self.at_least.is_some() { FileBins::Ignore } else { FileBins::Limit }
    }

    fn target(&self, job: &Job, options: &Options) -> Result<Option<u128>> {
        self.at_least.as_ref().map(|text| read::target(text, job, options)).transpose()
    }

    fn best_plan(&self, job: &Job, options: &Options) -> Result<Plan> {
        let plan = match self.target(job, options)? {
            Some(target) => solver(&options.solving).at_least(&job.problem, target),
            None => solver(&options.solving).solve(&job.problem),
        };
        plan.map_err(|error| job.failure(error))
    }
}

fn plan(PlanArgs { file, goal, options }: &PlanArgs) -> Result<()> {
    let (jobs, sink) = open(file.as_deref(), options, goal.file_bins())?;
    let solve = |job: &Job| {
        let plan = goal.best_plan(job, options)?;
        if !plan.is_optimal() {
            warn_bounded(job, &write::verdict(job, &plan));
        }
        let used = plan.bins().len();
        if let Some(bins) = job
            .bins_in_file
            .filter(|&bins| job.problem.fleet().bins().is_none() && bins < used as u64)
        {
            note(&format!(
                "this takes {}, where the file has {bins}; --bins sets a limit",
                counted(used, "bin")
            ));
        }
        Ok(plan)
    };
    let (format, palette) = (options.format(goal.format), Palette::new(sink.takes_colour()));
    if format == Format::Text && jobs.len() > 1 {
        let plans: Vec<Plan> = jobs.iter().map(solve).collect::<Result<_>>()?;
        return sink.write(|out| {
            jobs.iter().zip(&plans).enumerate().try_for_each(|(case, (job, plan))| {
                writeln!(out, "{}Case {}", if case > 0 { "\n" } else { "" }, case + 1)?;
                write::text::plan(out, job, plan, palette)
            })
        });
    }
    let job = only_job(jobs)?;
    let plan = solve(&job)?;
    sink.write(|out| match format {
        Format::Text => write::text::plan(out, &job, &plan, palette),
        Format::Json => write::json::plan(out, &job, &plan),
        Format::Csv => write::csv::plan(out, &job, &plan),
        Format::Svg => write::svg_plan::plan(out, &job, &plan),
    })
}

fn curve(CurveArgs { file, format, options }: &CurveArgs) -> Result<()> {
    if options.fleet.bins > Some(MAX_CURVE_ROWS) {
        return Err(Failure::new("a curve has at most 10^8 rows")
            .help("leave --bins out, and it stops once all is carried"));
    }
    let (jobs, sink) = open(file.as_deref(), options, FileBins::Ignore)?;
    let job = only_job(jobs)?;
    let curve = solver(&options.solving).curve(&job.problem).map_err(|error| job.failure(error))?;
    let rows = CurveRows::new(&job, curve, options.fleet.bins.map(|bins| bins as usize));
    let open_rows =
        rows.all().filter_map(|row| Some((row.bins, row.best.filter(|best| !best.is_optimal())?)));
    if let Some((bins, worst)) = open_rows.max_by_key(|(_, best)| best.bound - best.value) {
        let how_far = write::shortfall(&job, worst.value, worst.bound);
        warn_bounded(
            &job,
            &format!("The least certain row is for {}. {how_far}", counted(bins, "bin")),
        );
    }
    sink.write(|out| match options.format(*format) {
        Format::Text => write::text::curve(out, &job, &rows, Palette::new(sink.takes_colour())),
        Format::Json => write::json::curve(out, &job, &rows),
        Format::Csv => write::csv::curve(out, &job, &rows),
        Format::Svg => write::svg_curve::curve(out, &job, &rows),
    })
}
