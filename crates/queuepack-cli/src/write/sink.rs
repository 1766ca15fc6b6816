//! Where output goes: standard output, or a file that is written whole or not at all.

use std::fs::{self, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use same_file::Handle;

use crate::message::{Failure, Result};

pub type Output<'a> = BufWriter<&'a mut dyn Write>;

pub struct Sink {
    path: Option<PathBuf>,
}

impl Sink {
    /// Refuses, before any work is done, a path that is one of the `inputs` or is in no folder.
    pub fn new(path: Option<&Path>, inputs: &[Option<&Path>]) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(Self { path: None });
        };
        let refusal =
            |cause| Err(Failure::new(format!("cannot write {}: {cause}", path.display())));
        let is_path = |input: &Option<&Path>| {
            let input = match input.filter(|&input| input != Path::new("-")) {
                Some(input) if !input.is_file() => return false,
                Some(input) => Handle::from_path(input),
                None => Handle::stdin(),
            };
            input.is_ok_and(|input| Handle::from_path(path).is_ok_and(|output| output == input))
        };
        if path.is_file() && inputs.iter().any(is_path) {
            refusal("it is the input")
        } else if path.is_dir() {
            refusal("it is a folder")
        } else if !folder_of(path).is_dir() {
            refusal("its folder does not exist")
        } else {
            Ok(Self { path: Some(path.to_owned()) })
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.path.is_none() && io::stdout().is_terminal()
    }

    pub fn takes_colour(&self) -> bool {
        self.path.is_none() && AutoStream::choice(&io::stdout()) != ColorChoice::Never
    }

    pub fn write(&self, content: impl FnOnce(&mut Output) -> io::Result<()>) -> Result<()> {
        let fill = |target: &mut dyn Write| {
            let mut output = BufWriter::with_capacity(1 << 16, target);
            content(&mut output).and_then(|()| output.flush())
        };
        let written = match &self.path {
            None if self.takes_colour() => fill(&mut anstream::stdout().lock()),
            None => fill(&mut io::stdout().lock()),
            // A device or a pipe cannot be replaced.
            Some(path) if path.exists() && !path.is_file() => {
                OpenOptions::new().write(true).open(path).and_then(|mut device| fill(&mut device))
            }
            Some(path) => replace(path, fill),
        };
        written.or_else(|error| {
            let name = self
                .path
                .as_ref()
                .map_or("standard output".to_owned(), |path| path.display().to_string());
            let failure = Failure::new(format!("cannot write {name}: {error}"));
            if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(failure) }
        })
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes beside the file and then renames, keeping its permissions and any link to it.
fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let create = |name: &Path| OpenOptions::new().write(true).create_new(true).open(name);
    let mut draft =
        tempfile::Builder::new().prefix(".queuepack").make_in(folder_of(&path), create)?;
    if let Ok(existing) = fs::metadata(&path) {
        if existing.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        draft.as_file().set_permissions(existing.permissions())?;
    }
    fill(draft.as_file_mut())?;
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}
