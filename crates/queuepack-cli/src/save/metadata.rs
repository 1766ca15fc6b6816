//! What a file is besides its content: its links, owner, mode and attributes.

#[cfg(not(unix))]
pub use self::elsewhere::*;
#[cfg(unix)]
pub use self::unix::*;

#[cfg(unix)]
mod unix {
    use std::collections::BTreeMap;
    use std::ffi::OsString;
    use std::fs::{self, File, Metadata};
    use std::io::Result;
    use std::os::fd::AsFd;
    use std::os::unix::fs::{MetadataExt, fchown};
    use std::path::Path;

    pub fn is_open_as(file: &Metadata, stream: impl AsFd) -> bool {
        let open = stream.as_fd().try_clone_to_owned().and_then(|fd| File::from(fd).metadata());
        open.is_ok_and(|open| (open.dev(), open.ino()) == (file.dev(), file.ino()))
    }

    /// Gives a temporary file the old one's owner and mode. Returns whether the two are then alike.
    pub fn copy(temporary: &File, temporary_path: &Path, old_path: &Path) -> Result<bool> {
        let (new, old) = (temporary.metadata()?, fs::metadata(old_path)?);
        if old.nlink() > 1 {
            return Ok(false);
        }
        if (new.uid(), new.gid()) != (old.uid(), old.gid()) {
            fchown(temporary, Some(old.uid()), Some(old.gid()))?;
        }
        // Set before the content is written, so that the system drops setuid bits as it would.
        temporary.set_permissions(old.permissions())?;
        Ok(attributes(temporary_path) == attributes(old_path))
    }

    /// Access control lists are among them.
    fn attributes(path: &Path) -> BTreeMap<OsString, Option<Vec<u8>>> {
        let names = xattr::list(path).into_iter().flatten();
        names.map(|name| (name.clone(), xattr::get(path, name).ok().flatten())).collect()
    }
}

#[cfg(not(unix))]
mod elsewhere {
    use std::fs::{File, Metadata};
    use std::io::Result;
    use std::path::Path;

    pub fn is_open_as<Stream>(_file: &Metadata, _stream: Stream) -> bool {
        false
    }

    /// Links and owners cannot be seen here, so an old file is always written in place.
    pub fn copy(_temporary: &File, _temporary_path: &Path, _old_path: &Path) -> Result<bool> {
        Ok(false)
    }
}
