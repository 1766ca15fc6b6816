//! The files that a job's items name, which no output may replace.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fs::{self, DirEntry};
use std::io;
use std::path::Path;

use super::file_id::FileId;
use crate::job::Job;
use crate::location::spellings;

/// A relative name may start from the job's own folder, or from the one that the input is in.
pub fn find(job: &Job, input_folder: Option<&Path>) -> HashSet<FileId> {
    let mut files = HashSet::new();
    if job.list().is_none() {
        return files;
    }
    let mut folders = vec![Folder::new(job.base_folder())];
    folders.extend(input_folder.filter(|&folder| folder != job.base_folder()).map(Folder::new));
    for item in 0..job.problem.len() {
        let mut previous: Option<Cow<Path>> = None;
        for name in job.possible_file_names(item) {
            // An item's path is often its label and one of its cells as well.
            if previous.as_deref().map(Path::as_os_str) != Some(name.as_os_str()) {
                for path in spellings(&name) {
                    let folders = folders.iter().filter(|folder| folder.may_hold(&path));
                    files.extend(folders.filter_map(|folder| FileId::of(&folder.path.join(&path))));
                }
            }
            previous = Some(name);
        }
    }
    files
}

/// Most cells of a long list name no file. A folder's listing shows that without a system call.
pub struct Folder<'a> {
    path: &'a Path,
    /// The [`key`] of each entry in rising order, or `None` if the listing proves nothing.
    keys: Option<Vec<u64>>,
}

impl<'a> Folder<'a> {
    pub fn new(path: &'a Path) -> Self {
        // Windows also finds a file by a short name, which is not listed.
        let entries = fs::read_dir(Path::new(".").join(path)).ok().filter(|_| cfg!(unix));
        let key_of = |it: io::Result<DirEntry>| Some(key(it.ok()?.file_name().as_encoded_bytes()));
        let mut keys: Option<Vec<u64>> = entries.and_then(|entries| entries.map(key_of).collect());
        if let Some(keys) = &mut keys {
            keys.sort_unstable();
        }
        Self { path, keys }
    }

    pub fn may_hold(&self, path: &Path) -> bool {
        let mut steps = path.as_os_str().as_encoded_bytes().split(|&byte| byte == b'/');
        let first = steps.next().unwrap_or_default();
        matches!(first, b"" | b"." | b"..")
            || self.keys.as_ref().is_none_or(|keys| keys.binary_search(&key(first)).is_ok())
    }
}

/// A hash that is equal for all names that a file system might take as one. Some ignore letter
/// case, and they differ in how they compare what is not ASCII.
fn key(name: &[u8]) -> u64 {
    let add = |hash: u64, byte: &u8| {
        hash.wrapping_mul(131).wrapping_add(byte.to_ascii_lowercase().into())
    };
    if name.is_ascii() { name.iter().fold(0, add) } else { 0 }
}
