//! Where output goes: standard output, or the files that `--output` names.

use std::collections::HashSet;
use std::fs;
use std::io::{self, ErrorKind, IsTerminal};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use queuepack::{Bin, Plan};

use super::file_id::FileId;
use super::files::{self, cannot_write};
use super::numbered::Numbered;
use super::target::Target;
use super::{Output, item_files};
use crate::bin_names::BinNames;
use crate::job::Job;
use crate::location::folder_of;
use crate::message::{Failure, Result, failure, has_warned};
use crate::notes::{Notes, some_of};
use crate::settings::BIN_MARK;
use crate::words::counted;

/// A larger `--bins` is surely meant as no limit at all.
const MOST_EMPTY_FILES: u64 = 10_000;

pub struct Sink {
    path: Option<PathBuf>,
    input_folder: Option<PathBuf>,
    inputs: Vec<FileId>,
    items: HashSet<FileId>,
    /// Whether it writes nothing once there has been a warning.
    pub is_strict: bool,
    /// Whether it removes the numbered files of an earlier run. Otherwise they are an error.
    pub cleans: bool,
}

impl Sink {
    /// Refuses, before any work is done, a path that cannot be written or is one of the `inputs`.
    /// Among those, `None` and `-` are standard input.
    pub fn new(path: Option<&Path>, inputs: &[Option<&Path>]) -> Result<Self> {
        let is_a_name = |path: &&Path| *path != Path::new("-");
        let inputs = inputs.iter().map(|input| input.filter(is_a_name));
        let sink = Self {
            path: path.filter(is_a_name).map(Path::to_owned),
            input_folder: inputs.clone().flatten().find_map(Path::parent).map(Path::to_owned),
            inputs: inputs
                .filter_map(|input| input.map_or_else(FileId::of_stdin, FileId::of))
                .collect(),
            items: HashSet::new(),
            is_strict: false,
            cleans: false,
        };
        match (&sink.path, sink.numbered()) {
            (Some(path), None) => drop(sink.target(path)?),
            // A folder for each bin is known only with their number, which sets the padding.
            (Some(path), Some(_)) if Numbered::new(folder_of(path)).is_none() => {
                drop(Target::of(path)?);
            }
            _ => {}
        }
        Ok(sink)
    }

    /// From now on, refuses to write over a file that is one of the job's items.
    pub fn spare_items(&mut self, job: &Job) {
        if self.is_numbered() || self.path.as_deref().is_some_and(Path::is_file) {
            self.items = item_files::find(job, self.input_folder.as_deref());
        }
    }

    /// For `--strict`: fails if a warning has been given.
    pub fn require_no_warning(&self) -> Result<()> {
        if self.is_strict && has_warned() {
            return Err(Failure::new("with --strict a warning is an error, so nothing is written"));
        }
        Ok(())
    }

    pub fn takes_colour(&self) -> bool {
        self.path.is_none() && AutoStream::choice(&io::stdout()) != ColorChoice::Never
    }

    pub fn require_one_output(&self) -> Result<()> {
        if self.is_numbered() {
            return Err(failure!("only a plan has a file for each {BIN_MARK}"));
        }
        Ok(())
    }

    pub fn write(&self, content: impl Fn(&mut Output) -> io::Result<()>) -> Result<()> {
        self.require_one_output()?;
        self.require_no_warning()?;
        if let Some(path) = &self.path {
            return files::all(&[self.target(path)?], &|_, out| content(out));
        }
        let is_terminal = io::stdout().is_terminal();
        let written = if self.takes_colour() {
            Output::fill(&mut anstream::stdout().lock(), is_terminal, &content)
        } else {
            Output::fill(&mut io::stdout().lock(), is_terminal, &content)
        };
        match written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(failure!("cannot write standard output: {error}"))
            }
            _ => Ok(()),
        }
    }

    /// Writes each bin to a file of its own if the path has `{bin}`, or else all to one.
    pub fn write_bins(
        &self,
        job: &Job,
        plan: &Plan,
        notes: &mut Notes,
        content: impl Fn(&mut Output, Share) -> io::Result<()>,
    ) -> Result<()> {
        let bins: Vec<Bin> = plan.bins().collect();
        if self.is_numbered() {
            // Whoever asks for four bins opens four files, even if the last is empty.
            let count = job.problem.fleet().bins().unwrap_or(0).max(bins.len() as u64);
            if count - bins.len() as u64 > MOST_EMPTY_FILES {
                return Err(failure!(
                    "each of the {count} bins gets a file, and more than the limit of 10,000 would be empty"
                ).help("give fewer --bins, or leave it out"));
            }
            job.bin_names.as_ref().map_or(Ok(()), |names| names.require_enough(count as usize))?;
            let one_bin = |out: &mut Output, index: usize, folder: &Path| {
                let bins = bins.get(index..=index).unwrap_or_default();
                content(out, Share { index: Some(index), bins, folder })
            };
            return self.write_each(count as usize, job.bin_names.as_ref(), notes, one_bin);
        }
        let target = self.path.as_ref().map(|path| self.target(path)).transpose()?;
        let folder = target.as_ref().map_or(Path::new("."), Target::folder);
        self.write(|out| content(out, Share { index: None, bins: &bins, folder }))
    }

    /// Writes `count` files, if the path has `{bin}`. `content` is given each one's index and folder.
    pub fn write_each(
        &self,
        count: usize,
        names: Option<&BinNames>,
        notes: &mut Notes,
        content: impl Fn(&mut Output, usize, &Path) -> io::Result<()>,
    ) -> Result<()> {
        let Some(numbered) = self.numbered() else { return Ok(()) };
        let paths = numbered.paths(count, names);
        let targets = paths.iter().map(|path| self.target(path)).collect::<Result<Vec<_>>>()?;
        if count == 0 {
            notes.note("nothing is carried, so no file is written");
        }
        let stale = numbered.left_over(count, names);
        let named = |paths: &[PathBuf]| {
            let names = some_of(paths.iter().map(|path| path.display().to_string()));
            format!("{}: {names}", counted(paths.len(), "file"))
        };
        if !stale.is_empty() && !self.cleans {
            let cause = "an earlier run seems to have left more of this series";
            let advice = "--clean removes them; to keep them, write elsewhere";
            return Err(failure!("{cause}, {}", named(&stale)).help(advice));
        }
        stale.iter().try_for_each(|path| self.target(path).map(drop))?;
        self.require_no_warning()?;

        files::all(&targets, &|index, out| content(out, index, targets[index].folder()))?;
        if count > 0 {
            notes.note(format!("wrote {}", named(&paths)));
        }
        for path in &stale {
            fs::remove_file(path)
                .map_err(|error| failure!("cannot remove {}: {error}", path.display()))?;
        }
        if !stale.is_empty() {
            notes.note(format!("removed {}", named(&stale)));
        }
        Ok(())
    }

    /// Whether there is a file for each bin.
    pub fn is_numbered(&self) -> bool {
        self.numbered().is_some()
    }

    fn numbered(&self) -> Option<Numbered> {
        Numbered::new(self.path.as_ref()?)
    }

    fn target(&self, path: &Path) -> Result<Target> {
        let file = FileId::of(path);
        if file.is_some_and(|file| self.inputs.contains(&file)) {
            return Err(cannot_write(path, "it is the input"));
        } else if file.is_some_and(|file| self.items.contains(&file)) {
            return Err(cannot_write(path, "it is one of the items")
                .help("write elsewhere, or delete it if an earlier run left it"));
        }
        Target::of(path)
    }
}

/// What one output is to hold of a plan.
#[derive(Clone, Copy)]
pub struct Share<'a> {
    /// That of its one bin, which `bins` lacks if it is unused, or `None` for the whole plan.
    pub index: Option<usize>,
    pub bins: &'a [Bin<'a>],
    /// Where it is written, or the current folder for a stream.
    pub folder: &'a Path,
}
