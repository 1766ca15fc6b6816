//! A path with `{bin}` in it, which stands for a file for each bin.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use queuepack::MAX_ITEMS;

use crate::bin_names::BinNames;
use crate::settings::BIN_MARK;

pub struct Numbered {
    /// The text around each mark.
    pieces: Vec<OsString>,
}

impl Numbered {
    /// `None` if the path has no mark.
    pub fn new(path: &Path) -> Option<Self> {
        let (mut rest, mark) = (path.as_os_str().as_encoded_bytes(), BIN_MARK.as_bytes());
        let mut pieces = Vec::new();
        while let Some(at) = rest.windows(mark.len()).position(|window| window == mark) {
            pieces.push(os_string(&rest[..at]));
            rest = &rest[at + mark.len()..];
        }
        pieces.push(os_string(rest));
        (pieces.len() > 1).then_some(Self { pieces })
    }

    /// Without names, the numbers are padded so that the files sort.
    pub fn paths(&self, bins: usize, names: Option<&BinNames>) -> Vec<PathBuf> {
        let width = bins.to_string().len();
        let mark = |bin| names.map_or_else(|| format!("{:0width$}", bin + 1), |it| it.mark(bin));
        (0..bins).map(|bin| self.with(&mark(bin))).collect()
    }

    /// The files of an earlier run that one with this many `bins` would not replace. They follow its
    /// own without a gap, or are a whole series with another padding.
    pub fn left_over(&self, bins: usize, names: Option<&BinNames>) -> Vec<PathBuf> {
        let series = |first: usize, mark: &dyn Fn(usize) -> String| {
            Vec::from_iter(
                (first..MAX_ITEMS)
                    .map(|bin| self.with(&mark(bin)))
                    .take_while(|path| path.is_file()),
            )
        };
        if let Some(names) = names {
            return series(bins, &|bin| names.mark(bin));
        }
        let mut found = Vec::new();
        for width in 1..=MAX_ITEMS.to_string().len() {
            let is_own = width == bins.to_string().len();
            let paths =
                series(if is_own { bins } else { 0 }, &|bin| format!("{:0width$}", bin + 1));
            if is_own || paths.len().to_string().len() >= width {
                found.extend(paths);
            }
        }
        let own: HashSet<PathBuf> = self.paths(bins, None).into_iter().collect();
        found.retain(|path| !own.contains(path));
        found.sort();
        found.dedup();
        found
    }

    fn with(&self, number: &str) -> PathBuf {
        self.pieces.join(number.as_ref()).into()
    }
}

#[cfg(unix)]
fn os_string(bytes: &[u8]) -> OsString {
    std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec())
}

#[cfg(not(unix))]
fn os_string(bytes: &[u8]) -> OsString {
    String::from_utf8_lossy(bytes).into_owned().into()
}
