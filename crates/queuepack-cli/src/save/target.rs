//! What a path leads to.

use std::fs::{self, File};
use std::io::{self, ErrorKind, IsTerminal};
use std::path::{Path, PathBuf};

use super::file_id::FileId;
use super::files::cannot_write;
use super::metadata;
use super::output::{Content, Output};
use crate::location::{folder_of, is_descriptor, link_chain};
use crate::message::Result;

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

/// Equal for two targets that are one file, even if that is yet to be made.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Identity {
    Existing(FileId),
    /// Its path, with no links.
    New(PathBuf),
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
        let resolved = link_chain(path).last().unwrap_or_default();
        let kind = match fs::metadata(path) {
            Err(error) if error.kind() != ErrorKind::NotFound => {
                return Err(cannot_write(path, error));
            }
            Err(_) if folder_of(&resolved).is_dir() => Kind::NewFile,
            Err(_) => return Err(cannot_write(path, "its folder does not exist")),
            Ok(found) if found.is_dir() => return Err(cannot_write(path, "it is a folder")),
            Ok(found) if metadata::is_open_as(&found, io::stdout()) => Kind::Stream(Stream::Stdout),
            Ok(found) if metadata::is_open_as(&found, io::stderr()) => Kind::Stream(Stream::Stderr),
            Ok(found) if !found.is_file() => Kind::Stream(Stream::Special),
            Ok(_) if is_descriptor(path) => Kind::Stream(Stream::HeldOpen),
            Ok(_) => {
                // A rename needs only the folder's permission, so ask for the file's.
                File::options().write(true).open(path).map_err(|e| cannot_write(path, e))?;
                Kind::OldFile
            }
        };
        Ok(Self { path: path.to_owned(), resolved, kind })
    }

    /// `None` for a device or a pipe.
    pub(super) fn identity(&self) -> Option<Identity> {
        let Kind::NewFile = self.kind else {
            return FileId::of(&self.path).map(Identity::Existing);
        };
        let folder = folder_of(&self.resolved).canonicalize().ok()?;
        Some(Identity::New(folder.join(self.resolved.file_name()?)))
    }

    pub(super) fn is_stream(&self) -> bool {
        matches!(self.kind, Kind::Stream(_))
    }

    /// Where a reader will find the output. For a stream, the best guess is the current folder.
    pub fn folder(&self) -> &Path {
        if self.is_stream() { Path::new(".") } else { folder_of(&self.path) }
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
