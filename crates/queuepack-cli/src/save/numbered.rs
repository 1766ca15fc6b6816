//! A path with `{bin}` in it, which stands for a file for each bin.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use crate::bin_names::BinNames;
use crate::location::folder_of;
use crate::quantity::is_digits;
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

    /// The files that are there now, for any bin and with any padding.
    pub fn existing(&self, names: Option<&BinNames>) -> Vec<PathBuf> {
        // The path up to the first number, which may be in a folder's name.
        let mut start = self.pieces[0].clone();
        start.push("0");
        let start = Path::new(&start);
        let number_at = start.file_name().unwrap_or_default().len() - 1;

        let mut found = Vec::new();
        for entry in fs::read_dir(folder_of(start)).into_iter().flatten().flatten() {
            let name = entry.file_name();
            let rest = name.as_encoded_bytes().get(number_at..).unwrap_or_default();
            let mut number = String::new();
            for &digit in
                rest.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'-')
            {
                number.push(digit.into());
                if names.map_or(is_digits(&number), |names| names.may_have_mark(&number)) {
                    found.push(self.with(&number));
                }
            }
        }
        found.sort();
        found.dedup();
        found.retain(|path| path.is_file());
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
