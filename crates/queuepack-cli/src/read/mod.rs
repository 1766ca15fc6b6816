//! From an input to a [`Table`], or to a judge's cases. Nothing here prints.

mod audio;
mod digits;
pub mod encoding;
mod foreign;
mod formats;
mod guard;
pub mod judge;
pub mod plan;
mod source;
pub mod table;
mod text;

use std::path::Path;
use std::sync::Arc;

use encoding_rs::Encoding;

use self::formats::{folder, json, listing, m3u, markdown, pls, rss, workbook, xml, xspf};
use self::source::Input;
pub use self::source::Source;
use self::table::Table;
use crate::message::{Failure, Result};
use crate::notes::Notes;
use crate::settings::{JudgeForm, ListFormat, ListSettings};

/// Reads a folder, a file, or standard input for `None` or `-`.
pub fn table(path: Option<&Path>, settings: &ListSettings, notes: &mut Notes) -> Result<Table> {
    let only_workbooks = || Failure::new("--sheet applies only to a workbook");
    if let Some(path) = path.filter(|path| is_folder(path)) {
        return match settings.sheet {
            Some(_) => Err(only_workbooks()),
            None => folder::read(path, settings, notes),
        };
    }
    let input = Input::open(path)?;
    if workbook::is_one(&input.bytes) || settings.format == Some(ListFormat::Workbook) {
        return workbook::read(&input, settings, notes);
    } else if settings.sheet.is_some() {
        return Err(only_workbooks());
    }
    let source = Arc::new(Source::decode(input, settings.encoding)?);
    if let Some(at) = source.text.find('\0') {
        let failure = source.failure(at..at + 1, "a zero byte: this is not a text file");
        return Err(failure.help("save it as CSV"));
    }
    source.tell_encoding(notes);
    let body = markdown::inside_fence(&source, notes);
    let format = match settings.format {
        Some(format) => format,
        None if settings.delimiter.is_some() => ListFormat::Text,
        None => recognise(&source, body)?,
    };
    match format {
        ListFormat::Json => json::read(&source, body, settings, notes),
        ListFormat::M3u => m3u::read(&source, body, settings, notes),
        ListFormat::Pls => pls::read(&source, body, settings, notes),
        ListFormat::Xspf => xspf::read(&source, body, settings),
        ListFormat::Rss => rss::read(&source, body, settings),
        ListFormat::Text | ListFormat::Workbook => plain_text(&source, body, settings, notes),
    }
}

/// The text that a judge's form is to be read from.
pub fn judge_source(path: Option<&Path>, encoding: Option<&'static Encoding>) -> Result<Source> {
    let needs_capacity = |name: &str, what: &str| {
        Err(Failure::new(format!("{name} is {what}, and such a list needs --capacity"))
            .help("for example -c 300, -c 45:00 or -c 4.7GB"))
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

fn is_folder(path: &Path) -> bool {
    path != Path::new("-") && path.is_dir()
}

fn recognise(source: &Source, body: &str) -> Result<ListFormat> {
    let refusal = match xml::root(body).as_deref() {
        Some("playlist") => return Ok(ListFormat::Xspf),
        Some("rss") => return Ok(ListFormat::Rss),
        Some(other) => foreign::xml(other),
        None if pls::is_one(body) => return Ok(ListFormat::Pls),
        None if json::is_one(body) => return Ok(ListFormat::Json),
        None if foreign::is_cue_sheet(body) => foreign::CUE_SHEET,
        None if m3u::is_one(source, body) => return Ok(ListFormat::M3u),
        None => return Ok(ListFormat::Text),
    };
    Err(refusal.refusal(&source.name))
}

fn plain_text(
    source: &Arc<Source>,
    body: &str,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Table> {
    if settings.delimiter.is_none() && markdown::is_table(source, body) {
        return markdown::read(source, body, notes);
    } else if settings.delimiter.is_none() && listing::is_one(source, body) {
        return listing::read(source, body, notes);
    }
    if settings.format.is_none() && judge::is_in_form(source, JudgeForm::Buses) {
        notes.note(
            "every number is taken as a size; if the first three are M, D and N, give --from buses",
        );
    }
    text::read(source, body, settings, notes)
}
