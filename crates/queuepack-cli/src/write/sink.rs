//! Where output goes: standard output, or the files that `--output` names.

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::{self, ErrorKind, IsTerminal};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use queuepack::{Bin, Plan};
use same_file::Handle;

use super::Output;
use super::numbered::Numbered;
use super::save::{self, Target, cannot_write};
use crate::job::Job;
use crate::message::{Failure, Result, warn};
use crate::notes::some_of;
use crate::settings::BIN_MARK;
use crate::words::counted;

pub struct Sink {
    path: Option<PathBuf>,
    /// `None` is standard input.
    inputs: Vec<Option<PathBuf>>,
    /// Files among the items, which have the name of an output.
    items: Vec<PathBuf>,
}

impl Sink {
    /// Refuses, before any work is done, a path that cannot be written or is one of the `inputs`.
    pub fn new(path: Option<&Path>, inputs: &[Option<&Path>]) -> Result<Self> {
        let file =
            |path: Option<&Path>| path.filter(|&path| path != Path::new("-")).map(Path::to_owned);
        let inputs = inputs.iter().copied().map(file).collect();
        let sink = Self { path: file(path), inputs, items: Vec::new() };
        if let (Some(path), None) = (&sink.path, sink.numbered()) {
            sink.target(path)?;
        }
        Ok(sink)
    }

    /// From now on, refuses to write over a file that is one of the job's items.
    pub fn spare_items(&mut self, job: &Job) {
        let outputs = match self.numbered() {
            Some(numbered) => numbered.existing(),
            None => self.path.iter().cloned().collect(),
        };
        // Names are compared first, as asking the disk about each item would be slow.
        let name = |path: &PathBuf| Some(path.canonicalize().ok()?.file_name()?.to_owned());
        let names: HashSet<OsString> = outputs.iter().filter_map(name).collect();
        if names.is_empty() {
            return;
        }
        for path in (0..job.problem.len()).filter_map(|item| job.path(item)) {
            if path.file_name().is_some_and(|name| names.contains(name)) {
                self.items.push(job.base_folder().join(path));
            }
        }
    }

    pub fn takes_colour(&self) -> bool {
        self.path.is_none() && AutoStream::choice(&io::stdout()) != ColorChoice::Never
    }

    pub fn write(&self, content: impl Fn(&mut Output) -> io::Result<()>) -> Result<()> {
        if self.is_numbered() {
            return Err(Failure::new(format!("only a plan has a file for each {BIN_MARK}")));
        }
        if let Some(path) = &self.path {
            return save::all(&[self.target(path)?], &|_, out| content(out));
        }
        let is_terminal = io::stdout().is_terminal();
        let written = if self.takes_colour() {
            Output::fill(&mut anstream::stdout().lock(), is_terminal, &content)
        } else {
            Output::fill(&mut io::stdout().lock(), is_terminal, &content)
        };
        match written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Failure::new(format!("cannot write standard output: {error}")))
            }
            _ => Ok(()),
        }
    }

    /// Writes each bin to a file of its own if the path has `{bin}`, or else all to one.
    pub fn write_bins(
        &self,
        plan: &Plan,
        content: impl Fn(&mut Output, Share) -> io::Result<()>,
    ) -> Result<()> {
        let bins: Vec<Bin> = plan.bins().collect();
        let Some(numbered) = self.numbered() else {
            let target = self.path.as_ref().map(|path| self.target(path)).transpose()?;
            let folder = target.as_ref().map_or(Path::new("."), Target::folder);
            return self.write(|out| content(out, Share { index: None, bins: &bins, folder }));
        };
        let paths = numbered.paths(bins.len());
        let targets = paths.iter().map(|path| self.target(path)).collect::<Result<Vec<_>>>()?;
        save::all(&targets, &|index, out| {
            let (bins, folder) = (&bins[index..=index], targets[index].folder());
            content(out, Share { index: Some(index), bins, folder })
        })?;

        if bins.is_empty() {
            warn("nothing is carried, so no file is written");
        }
        let written: HashSet<&PathBuf> = paths.iter().collect();
        let mut stale = numbered.existing();
        stale.retain(|path| !written.contains(path));
        if !stale.is_empty() {
            let names = some_of(stale.iter().map(|path| path.display().to_string()));
            let files = counted(stale.len(), "file");
            warn(&format!(
                "{files} may be left from an earlier run, and not of this plan: {names}"
            ));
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
        if self.inputs.iter().any(|input| is_same_file(path, input.as_deref())) {
            return Err(cannot_write(path, "it is the input"));
        }
        let name = path.canonicalize().unwrap_or_default();
        let mut namesakes = self.items.iter().filter(|item| item.file_name() == name.file_name());
        if namesakes.any(|item| is_same_file(path, Some(item))) {
            return Err(cannot_write(path, "it is one of the items")
                .help("write elsewhere, or delete it if an earlier run left it"));
        }
        Target::of(path)
    }
}

/// What one output is to hold of a plan.
#[derive(Clone, Copy)]
pub struct Share<'a> {
    /// That of its one bin, or `None` for the whole plan.
    pub index: Option<usize>,
    pub bins: &'a [Bin<'a>],
    /// Where it is written, or the current folder for a stream.
    pub folder: &'a Path,
}

/// `None` is standard input. Only files are opened, as a named pipe would wait.
fn is_same_file(path: &Path, other: Option<&Path>) -> bool {
    let other = match other {
        _ if !path.is_file() => return false,
        Some(other) if !other.is_file() => return false,
        Some(other) => Handle::from_path(other),
        None => Handle::stdin(),
    };
    other.is_ok_and(|other| Handle::from_path(path).is_ok_and(|file| file == other))
}
