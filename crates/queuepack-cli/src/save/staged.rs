//! A file's new content, complete but not yet in place.

use std::fs::{self, File};
use std::io::{ErrorKind, Result, Write};
use std::path::Path;

use tempfile::{Builder, NamedTempFile, TempPath};

use super::metadata;
use super::output::{Content, Output};
use super::signals::HeldSignals;
use super::target::{Kind, Target};
use crate::location::folder_of;

pub enum Staged {
    /// A file beside the target, to be renamed. It is deleted when dropped.
    Temporary(TempPath),
    /// For a target that cannot be replaced unnoticed, to be written over it.
    InMemory(Vec<u8>),
}

impl Staged {
    pub fn new(target: &Target, content: Content, signals: &HeldSignals) -> Result<Self> {
        let Some(mut temporary) = temporary_file(target)? else {
            let mut bytes = Vec::new();
            let hold = |part: &[u8]| {
                signals.check()?;
                bytes.try_reserve(part.len())?;
                bytes.write(part)
            };
            Output::fill(&mut WriteWith(hold), false, content)?;
            return Ok(Self::InMemory(bytes));
        };
        let write =
            |part: &[u8]| signals.check().and_then(|()| temporary.as_file_mut().write(part));
        Output::fill(&mut WriteWith(write), false, content)?;
        sync(temporary.as_file())?;
        Ok(Self::Temporary(temporary.into_temp_path()))
    }

    /// If this fails, the target is as it was.
    pub fn put_in_place(self, target: &Target) -> Result<()> {
        let bytes = match self {
            Self::InMemory(bytes) => bytes,
            Self::Temporary(temporary) => {
                match (temporary.persist(&target.resolved), target.kind) {
                    (Ok(()), _) => return Ok(()),
                    // A file that is mounted, as into a container, can be written but not replaced.
                    (Err(failure), Kind::OldFile) => fs::read(failure.path)?,
                    (Err(failure), _) => return Err(failure.error),
                }
            }
        };
        let before = fs::read(&target.path);
        overwrite(&target.path, &bytes).inspect_err(|_| {
            let _ = before.and_then(|before| overwrite(&target.path, &before));
        })
    }
}

/// `None` if the target is an old file that a rename would change in more than its content.
fn temporary_file(target: &Target) -> Result<Option<NamedTempFile>> {
    let (mut builder, folder) = (Builder::new(), folder_of(&target.resolved));
    builder.prefix(".queuepack");
    if let Kind::NewFile = target.kind {
        // This way it gets the usual mode, where a temporary file's is private.
        return builder.make_in(folder, |path| File::create_new(path)).map(Some);
    }
    let Ok(temporary) = builder.tempfile_in(folder) else { return Ok(None) };
    let is_alike = metadata::copy(temporary.as_file(), temporary.path(), &target.resolved);
    Ok(is_alike.unwrap_or(false).then_some(temporary))
}

/// The file is cut to length last, so that on a full disk the old content still has its room.
pub fn overwrite(path: &Path, bytes: &[u8]) -> Result<()> {
    let mut file = File::options().write(true).open(path)?;
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    sync(&file)
}

/// Some file systems cannot sync, which is no reason to refuse them.
fn sync(file: &File) -> Result<()> {
    match file.sync_all() {
        Err(error) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => {
            Ok(())
        }
        synced => synced,
    }
}

struct WriteWith<Function>(Function);

impl<Function: FnMut(&[u8]) -> Result<usize>> Write for WriteWith<Function> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> {
        self.0(bytes)
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}
