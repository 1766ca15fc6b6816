//! Where output goes: standard output, or the path that `--output` names.

use std::io::{self, ErrorKind, IsTerminal};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use same_file::Handle;

use super::Output;
use super::save::{self, Target, cannot_write};
use crate::message::{Failure, Result};

pub struct Sink {
    path: Option<PathBuf>,
}

impl Sink {
    /// Refuses, before any work is done, a path that cannot be written or is one of the `inputs`.
    pub fn new(path: Option<&Path>, inputs: &[Option<&Path>]) -> Result<Self> {
        let path = path.filter(|&path| path != Path::new("-"));
        if let Some(path) = path {
            if inputs.iter().any(|&input| is_input(path, input)) {
                return Err(cannot_write(path, "it is the input"));
            }
            Target::of(path)?;
        }
        Ok(Self { path: path.map(Path::to_owned) })
    }

    pub fn takes_colour(&self) -> bool {
        self.path.is_none() && AutoStream::choice(&io::stdout()) != ColorChoice::Never
    }

    pub fn write(&self, content: impl Fn(&mut Output) -> io::Result<()>) -> Result<()> {
        if let Some(path) = &self.path {
            return save::all(&[Target::of(path)?], &|_, out| content(out));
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
}

/// No input, or `-`, is standard input. Only files are opened, as a named pipe would wait.
fn is_input(path: &Path, input: Option<&Path>) -> bool {
    let input = match input.filter(|&input| input != Path::new("-")) {
        _ if !path.is_file() => return false,
        Some(input) if !input.is_file() => return false,
        Some(input) => Handle::from_path(input),
        None => Handle::stdin(),
    };
    input.is_ok_and(|input| Handle::from_path(path).is_ok_and(|output| output == input))
}
