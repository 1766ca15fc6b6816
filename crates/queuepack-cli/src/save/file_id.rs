//! Telling whether two paths lead to one file.

use std::path::Path;

/// The same for all paths to one plain file, and for no other. Links are followed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FileId(Key);

/// The device and the inode.
#[cfg(unix)]
type Key = (u64, u64);
/// A hash of the volume and the file's index. A handle would keep the file open.
#[cfg(not(unix))]
type Key = u64;

#[cfg(unix)]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        Self::of_metadata(&path.metadata().ok()?)
    }

    pub fn of_stdin() -> Option<Self> {
        use std::os::fd::AsFd;

        let stdin = std::fs::File::from(std::io::stdin().as_fd().try_clone_to_owned().ok()?);
        Self::of_metadata(&stdin.metadata().ok()?)
    }

    fn of_metadata(file: &std::fs::Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;

        file.is_file().then(|| Self((file.dev(), file.ino())))
    }
}

#[cfg(not(unix))]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        // Opening a named pipe would wait.
        path.is_file().then(|| same_file::Handle::from_path(path))?.ok().map(Self::of_handle)
    }

    pub fn of_stdin() -> Option<Self> {
        same_file::Handle::stdin().ok().map(Self::of_handle)
    }

    fn of_handle(handle: same_file::Handle) -> Self {
        use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

        Self(BuildHasherDefault::<DefaultHasher>::new().hash_one(handle))
    }
}
