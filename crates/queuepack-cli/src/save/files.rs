//! Files that end as the shell's `>` would leave them, and are changed all together or not at all.
//!
//! First each file's content is made ready, which changes nothing. Then each is put in place.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::{fs, iter};

use super::Output;
use super::signals::HeldSignals;
use super::staged::{self, Staged};
use super::target::{Kind, Target};
use crate::message::{Failure, Result, failure};

/// Writes the output of the target with this index.
type Contents<'a> = &'a dyn Fn(usize, &mut Output) -> io::Result<()>;

pub fn cannot_write(path: &Path, cause: impl Display) -> Failure {
    failure!("cannot write {}: {cause}", path.display())
}

pub fn all(targets: &[Target], contents: Contents) -> Result<()> {
    refuse_duplicates(targets)?;
    // Streams come first: they cannot be rolled back, and may wait for as long as they like.
    let mut files = Vec::new();
    for (index, target) in targets.iter().enumerate() {
        let Kind::Stream(stream) = target.kind else {
            files.push((index, target));
            continue;
        };
        match stream.write(&target.path, &|out| contents(index, out)) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                return Err(cannot_write(&target.path, error));
            }
            _ => {}
        }
    }

    // Dropped last, so that Ctrl-C takes effect only once the temporary files are gone.
    let signals = HeldSignals::new();
    let mut staged = Vec::new();
    for &(index, target) in &files {
        let file = Staged::new(target, &|out| contents(index, out), &signals);
        staged.push(file.map_err(|error| cannot_write(&target.path, error))?);
    }

    let mut changed: Vec<(&Target, io::Result<Vec<u8>>)> = Vec::new();
    for ((index, target), file) in iter::zip(files, staged) {
        let is_last = index + 1 == targets.len();
        let before = (!is_last).then(|| fs::read(&target.path));
        if let Err(error) = signals.check().and_then(|()| file.put_in_place(target)) {
            for (target, before) in changed {
                roll_back(target, before);
            }
            return Err(cannot_write(&target.path, error));
        }
        changed.extend(before.map(|before| (target, before)));
    }
    Ok(())
}

/// If two paths led to one file, the second output would replace the first. Streams only append.
fn refuse_duplicates(targets: &[Target]) -> Result<()> {
    let mut seen = HashMap::new();
    for target in targets {
        let earlier = target.identity().and_then(|identity| seen.insert(identity, target));
        if let Some(earlier) = earlier.filter(|it| !(it.is_stream() && target.is_stream())) {
            let cause = format!("it is also {}", earlier.path.display());
            return Err(cannot_write(&target.path, cause));
        }
    }
    Ok(())
}

/// Does what it can. The failure to report is the one that made this necessary.
fn roll_back(target: &Target, before: io::Result<Vec<u8>>) {
    let _ = match target.kind {
        Kind::NewFile => fs::remove_file(&target.resolved),
        _ => before.and_then(|before| staged::overwrite(&target.path, &before[..])),
    };
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_late_failure_rolls_back_the_earlier_files() {
        let folder = tempfile::tempdir().unwrap();
        let [old, new, last] = ["old", "new", "last"].map(|name| folder.path().join(name));
        fs::write(&old, "before").unwrap();
        let targets = [&old, &new, &last].map(|path| Target::of(path).unwrap());
        // Every temporary file can still be made, but the last cannot be renamed.
        fs::create_dir(&last).unwrap();
        assert!(all(&targets, &|_, out| out.write_all(b"after")).is_err());
        assert_eq!(fs::read_to_string(old).unwrap(), "before");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}
