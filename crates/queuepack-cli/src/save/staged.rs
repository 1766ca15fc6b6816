//! A file's new content, complete but not yet in place.

use std::fs::{self, File};
use std::io::{self, Error, ErrorKind, Read, Result, Write};
use std::path::Path;

use tempfile::{Builder, NamedTempFile, TempPath};

use super::metadata;
use super::output::{Content, Output};
use super::signals::HeldSignals;
use super::target::{Kind, Target};
use crate::location::folder_of;

pub struct Staged {
    /// It is deleted when dropped.
    copy: TempPath,
    /// Whether a rename would change the target in nothing but its content.
    may_replace: bool,
}

impl Staged {
    pub fn new(target: &Target, content: Content, signals: &HeldSignals) -> Result<Self> {
        let (mut temporary, may_replace) = temporary_file(target)?;
        let write =
            |part: &[u8]| signals.check().and_then(|()| temporary.as_file_mut().write(part));
        Output::fill(&mut WriteWith(write), false, content)?;
        sync(temporary.as_file())?;
        Ok(Self { copy: temporary.into_temp_path(), may_replace })
    }

    /// If this fails, the target is as it was, or else the error says where its new content is.
    pub fn put_in_place(self, target: &Target) -> Result<()> {
        let mut copy = self.copy;
        if self.may_replace {
            copy = match (copy.persist(&target.resolved), target.kind) {
                (Ok(()), _) => return Ok(()),
                // A file that is mounted, as into a container, can be written but not replaced.
                (Err(failure), Kind::OldFile) => failure.path,
                (Err(failure), _) => return Err(failure.error),
            };
        }
        // The copy stays on disk until the write is synced, so that a crash cannot lose both.
        let before = fs::read(&target.path);
        let Err(error) = overwrite(&target.path, File::open(&copy)?) else { return Ok(()) };
        if before.and_then(|before| overwrite(&target.path, &before[..])).is_ok() {
            return Err(error);
        }
        Err(Error::other(format!("{error}; its new content is in {}", copy.keep()?.display())))
    }
}

/// The file for the new content, and whether it may be renamed over the target.
fn temporary_file(target: &Target) -> Result<(NamedTempFile, bool)> {
    let (mut builder, folder) = (Builder::new(), folder_of(&target.resolved));
    builder.prefix(".queuepack");
    if let Kind::NewFile = target.kind {
        // This way it gets the usual mode, where a temporary file's is private.
        return Ok((builder.make_in(folder, |path| File::create_new(path))?, true));
    }
    let Ok(temporary) = builder.tempfile_in(folder) else {
        return Ok((builder.tempfile()?, false));
    };
    match metadata::copy(temporary.as_file(), temporary.path(), &target.resolved) {
        Ok(true) => Ok((temporary, true)),
        // A copy that lacks the target's access control list must stay private.
        _ => Ok((builder.tempfile_in(folder)?, false)),
    }
}

/// The file is cut to length last, so that on a full disk the old content still has its room.
pub fn overwrite(path: &Path, mut content: impl Read) -> Result<()> {
    let mut file = File::options().write(true).open(path)?;
    let length = io::copy(&mut content, &mut file)?;
    file.set_len(length)?;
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

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_is_written_in_place_has_its_copy_on_disk_until_then() {
        let folder = tempfile::tempdir().unwrap();
        let [file, twin] = ["file", "twin"].map(|name| folder.path().join(name));
        fs::write(&file, "before").unwrap();
        fs::hard_link(&file, &twin).unwrap();
        let target = Target::of(&file).unwrap();
        let staged =
            Staged::new(&target, &|out| out.write_all(b"after"), &HeldSignals::new()).unwrap();
        let copy = staged.copy.to_path_buf();
        assert_eq!(fs::read_to_string(&copy).unwrap(), "after");
        staged.put_in_place(&target).unwrap();
        assert_eq!((fs::read_to_string(twin).unwrap().as_str(), copy.exists()), ("after", false));
    }
}
