//! An item's path, as seen from the folder where a list of them is read.

use std::io;
use std::path::{Component, Path, PathBuf};

use crate::location::is_own_name;

/// Turns paths that start from one folder into paths that start from another.
pub struct Rebase<'a> {
    from: &'a Path,
    to: &'a Path,
    /// The two without links, in which alone `..` is sure to undo a step.
    real_from: PathBuf,
    real_to: PathBuf,
}

impl<'a> Rebase<'a> {
    /// An empty path is the current folder.
    pub fn new(from: &'a Path, to: &'a Path) -> io::Result<Self> {
        let real = |folder: &Path| Path::new(".").join(folder).canonicalize();
        Ok(Self { from, to, real_from: real(from)?, real_to: real(to)? })
    }

    pub fn apply(&self, path: &Path) -> PathBuf {
        let stays = is_anchored(path) && (path.is_absolute() || !is_own_name(path, self.from));
        if stays || self.real_from == self.real_to {
            return path.to_owned();
        }
        let joined = self.from.join(path);
        if self.to == Path::new(".") {
            return joined;
        }
        if let Ok(inside) = joined.strip_prefix(self.to) {
            return inside.to_owned();
        }

        let mut whole = self.real_from.clone();
        let mut steps = path.components().filter(|&step| step != Component::CurDir).peekable();
        while steps.next_if_eq(&Component::ParentDir).is_some() {
            whole.pop();
        }
        whole.extend(steps);
        let mut up = PathBuf::new();
        for shared in self.real_to.ancestors() {
            if let Ok(down) = whole.strip_prefix(shared) {
                return up.join(down);
            }
            up.push("..");
        }
        // They are on different drives.
        whole
    }
}

/// Whether it means the same from any folder: a URL, or an absolute path of any system.
pub fn is_anchored(path: &Path) -> bool {
    let bytes = path.as_os_str().as_encoded_bytes();
    let is_in_scheme = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    let (scheme, rest) = bytes.split_at(bytes.iter().take_while(is_in_scheme).count());
    match (scheme, rest) {
        ([], [b'/' | b'\\', ..]) | ([_], [b':', b'\\', ..]) | ([_, ..], [b':', b'/', ..]) => true,
        // These name a track of a service, and have no slashes.
        (b"spotify" | b"urn", [b':', ..]) => true,
        _ => false,
    }
}
