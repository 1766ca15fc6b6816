//! Taking an input through the stages: to a table, to items, to a problem.

use std::io::IsTerminal;
use std::path::Path;

use crate::guess;
use crate::items::List;
use crate::job::Job;
use crate::memory;
use crate::message::{Failure, Result, failure, note, report};
use crate::notes::{Notes, WayOn};
use crate::problem::{self, FileBins};
use crate::read::formats::pattern;
use crate::read::{self, Source};
use crate::save::Sink;
use crate::settings::{Form, Settings};
use crate::words::counted;

/// What an item of a list takes once it is read, whatever the question.
const LEAST_BYTES_FOR_AN_ITEM: usize = 64;

/// One job, or one for each case of a `uva` file. The output's path is checked first.
pub fn open(
    file: Option<&Path>,
    settings: &Settings,
    file_bins: FileBins,
) -> Result<(Vec<Job>, Sink)> {
    let mut sink = Sink::new(settings.output.as_deref(), &[file])?;
    sink.is_strict = settings.is_strict;
    sink.cleans = settings.cleans;
    if file.is_none() && std::io::stdin().is_terminal() {
        note("reading from the terminal, until Ctrl-D; see queuepack --help");
    }
    let mut jobs = match settings.judge_form {
        Some(form) => judge_jobs(
            &read::judge_source(file, settings.list.encoding)?,
            form,
            settings,
            file_bins,
        )?,
        None => {
            let mut notes = Notes::default();
            let job = list_job(file, settings, &mut notes);
            // A guess may be the cause of a failure, so it is reported either way.
            report(&notes);
            let job = job.map_err(|failure| with_way_on(failure, notes.way_on))?;
            sink.require_no_warning()?;
            sink.spare_items(&job);
            vec![job]
        }
    };
    if let Some(case) = settings.case {
        if case > jobs.len() {
            let cases = counted(jobs.len(), "case");
            return Err(failure!("--case {case}: the input has {cases}"));
        }
        jobs = vec![jobs.swap_remove(case - 1)];
    }
    Ok((jobs, sink))
}

pub fn only_job(mut jobs: Vec<Job>) -> Result<Job> {
    if jobs.len() != 1 {
        let cases = counted(jobs.len(), "case");
        let failure = failure!("the input has {cases}, and this output holds one");
        return Err(failure.help("choose one with --case"));
    }
    Ok(jobs.remove(0))
}

pub fn judge_jobs(
    source: &Source,
    form: Form,
    settings: &Settings,
    file_bins: FileBins,
) -> Result<Vec<Job>> {
    let cases = read::judge::read(source, form)?;
    cases.into_iter().map(|case| problem::of_case(case, settings, file_bins)).collect()
}

fn list_job(file: Option<&Path>, settings: &Settings, notes: &mut Notes) -> Result<Job> {
    let table = guess::table(file, &settings.list, notes)?;
    memory::require(table.len(), LEAST_BYTES_FOR_AN_ITEM)?;
    let list = List::new(table, &settings.list, notes)?;
    problem::of_list(list, settings, notes)
}

fn with_way_on(failure: Failure, way_on: Option<WayOn>) -> Failure {
    failure.help_if_any(way_on.map(|way_on| match way_on {
        WayOn::Chunk => "this looks like prose: to cut a text, use queuepack chunk",
        WayOn::Pattern => pattern::ADVICE,
    }))
}
