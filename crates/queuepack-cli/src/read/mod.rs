//! From an input to a table, or to a judge's cases. Nothing here prints, and `guess` picks the reader.

mod audio;
mod digits;
pub mod encoding;
pub mod foreign;
pub mod formats;
mod guard;
pub mod judge;
pub mod plan;
mod source;
pub mod table;
pub mod texts;

use std::path::Path;

use encoding_rs::Encoding;

use self::formats::workbook;
pub use self::source::{Input, LineCounter, Source};
use crate::message::{Result, failure};
use crate::settings::CAPACITIES;

/// The text that a judge's form is to be read from.
pub fn judge_source(path: Option<&Path>, encoding: Option<&'static Encoding>) -> Result<Source> {
    let needs_capacity = |name: &str, what: &str| {
        Err(failure!("{name} is {what}, and such a list needs --capacity").help(CAPACITIES))
    };
    if let Some(folder) = path.filter(|path| is_folder(path)) {
        return needs_capacity(&folder.display().to_string(), "a folder");
    }
    let input = Input::open(path)?;
    if workbook::is_one(&input.bytes) {
        return needs_capacity(&input.name, "a workbook or an archive");
    }
    Source::decode(input, encoding)
}

pub fn is_folder(path: &Path) -> bool {
    path != Path::new("-") && path.is_dir()
}
