//! What a path leads to.

use std::fs::{self, File};
use std::io::{self, ErrorKind, IsTerminal};
use std::iter;
use std::path::{Path, PathBuf};

use super::{cannot_write, identity};
use crate::message::Result;
use crate::write::output::{Content, Output};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

pub struct Target {
    pub path: PathBuf,
    /// The end of the path's chain of links, which need not exist.
    pub resolved: PathBuf,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    NewFile,
    OldFile,
    Stream(Stream),
}

/// What is written to as it stands, and never replaced.
#[derive(Clone, Copy)]
pub(super) enum Stream {
    Stdout,
    Stderr,
    /// A device or a pipe.
    Special,
    /// A file that the caller holds open, as in `-o /dev/fd/3 3>>log`.
    HeldOpen,
}

impl Target {
    /// Fails if it is already plain that the path cannot be written. Changes nothing.
    pub fn of(path: &Path) -> Result<Self> {
        let follow = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
        let chain: Vec<PathBuf> =
            iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS + 1).collect();
        let resolved = chain[chain.len() - 1].clone();

        let kind = match fs::metadata(path) {
            Err(error) if error.kind() != ErrorKind::NotFound => {
                return Err(cannot_write(path, error));
            }
            Err(_) if folder_of(&resolved).is_dir() => Kind::NewFile,
            Err(_) => return Err(cannot_write(path, "its folder does not exist")),
            Ok(found) if found.is_dir() => return Err(cannot_write(path, "it is a folder")),
            Ok(found) if identity::is_open_as(&found, io::stdout()) => Kind::Stream(Stream::Stdout),
            Ok(found) if identity::is_open_as(&found, io::stderr()) => Kind::Stream(Stream::Stderr),
            Ok(found) if !found.is_file() => Kind::Stream(Stream::Special),
            Ok(_) if chain.iter().any(|link| is_descriptor(link)) => Kind::Stream(Stream::HeldOpen),
            Ok(_) => {
                // A rename needs only the folder's permission, so ask for the file's.
                File::options().write(true).open(path).map_err(|e| cannot_write(path, e))?;
                Kind::OldFile
            }
        };
        Ok(Self { path: path.to_owned(), resolved, kind })
    }

    /// Where a reader will find the output. For a stream, the best guess is the current folder.
    pub fn folder(&self) -> &Path {
        if let Kind::Stream(_) = self.kind { Path::new(".") } else { folder_of(&self.path) }
    }
}

impl Stream {
    pub fn write(self, path: &Path, content: Content) -> io::Result<()> {
        fn fill(mut stream: impl io::Write + IsTerminal, content: Content) -> io::Result<()> {
            let is_terminal = stream.is_terminal();
            Output::fill(&mut stream, is_terminal, content)
        }
        match self {
            Self::Stdout => fill(io::stdout().lock(), content),
            Self::Stderr => fill(io::stderr().lock(), content),
            Self::Special => fill(File::options().write(true).open(path)?, content),
            Self::HeldOpen => fill(File::options().append(true).open(path)?, content),
        }
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn is_descriptor(path: &Path) -> bool {
    let Ok(folder) = folder_of(path).canonicalize() else { return false };
    folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
}
