//! From an input to a [`Table`], or to a judge's cases. Nothing here prints.

mod digits;
pub mod encoding;
mod foreign;
pub mod judge;
pub mod plan;
mod source;
pub mod table;
mod text;

use std::path::Path;
use std::sync::Arc;

pub use self::source::Source;
use self::table::Table;
use crate::message::Result;
use crate::notes::Notes;
use crate::settings::{JudgeForm, ListSettings};

/// Reads a file, or standard input for `None` or `-`.
pub fn table(path: Option<&Path>, settings: &ListSettings, notes: &mut Notes) -> Result<Table> {
    let source = Arc::new(Source::open(path, settings.encoding)?);
    if let Some(at) = source.text.find('\0') {
        let failure = source.failure(at..at + 1, "a zero byte: this is not a text file");
        return Err(failure.help("save it as CSV"));
    }
    source.tell_encoding(notes);
    if settings.format.is_none() && judge::is_in_form(&source, JudgeForm::Buses) {
        notes.note(
            "every number is taken as a size; if the first three are M, D and N, give --from buses",
        );
    }
    text::read(&source, &source.text, settings, notes)
}
