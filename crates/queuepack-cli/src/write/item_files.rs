//! The files that a job's items name, which no output may replace.

use std::collections::HashSet;
use std::fs;
use std::path::{Component, Path};

use super::file_id::FileId;
use crate::job::Job;
use crate::location::spellings;

/// A relative name may start from the job's own folder, or from the one that the input is in.
pub fn find(job: &Job, input_folder: Option<&Path>) -> HashSet<FileId> {
    let mut files = HashSet::new();
    if job.list.is_none() {
        return files;
    }
    let mut folders = vec![Folder::new(job.base_folder())];
    folders.extend(input_folder.filter(|&folder| folder != job.base_folder()).map(Folder::new));
    for item in 0..job.problem.len() {
        for name in job.possible_file_names(item) {
            for path in spellings(&name) {
                files.extend(folders.iter().filter_map(|folder| folder.file(&path)));
            }
        }
    }
    files
}

/// Most cells of a long list name no file. A folder's listing shows that without a system call.
struct Folder<'a> {
    path: &'a Path,
    /// The [`key`] of each entry, or `None` if the folder cannot be listed.
    keys: Option<HashSet<Vec<u8>>>,
}

impl<'a> Folder<'a> {
    fn new(path: &'a Path) -> Self {
        let keys = fs::read_dir(Path::new(".").join(path)).ok().and_then(|entries| {
            entries.map(|entry| Some(key(entry.ok()?.file_name().as_encoded_bytes()))).collect()
        });
        Self { path, keys }
    }

    fn file(&self, path: &Path) -> Option<FileId> {
        let first_step = path.components().find(|&step| step != Component::CurDir)?;
        if let (Some(keys), Component::Normal(name)) = (&self.keys, first_step) {
            // File systems differ on which other names are equal. Windows also has short names.
            let is_comparable = name.is_ascii() && cfg!(unix);
            if is_comparable && !keys.contains(&key(name.as_encoded_bytes())) {
                return None;
            }
        }
        FileId::of(&self.path.join(path))
    }
}

/// Some file systems ignore letter case.
fn key(name: &[u8]) -> Vec<u8> {
    name.to_ascii_lowercase()
}
