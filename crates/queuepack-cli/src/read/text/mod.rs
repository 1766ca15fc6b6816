//! Text that does not say how it is laid out. Each layout is tried, and the readings are weighed.

mod delimited;
mod du;
mod one_line;
mod spaced;
mod tracklist;
mod weigh;
mod words;

use std::sync::Arc;

use super::source::Source;
use super::table::{Table, trimmed};
use crate::message::Result;
use crate::notes::Notes;
use crate::settings::{Delimiter, ListSettings};

/// The part of a source that holds the list, and what the options say of it.
pub struct Text<'a> {
    source: &'a Arc<Source>,
    body: &'a str,
    settings: &'a ListSettings,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Cut(Delimiter),
    Du,
    Tracklist,
}

/// Reads `body`, which is a slice of the source.
pub fn read(
    source: &Arc<Source>,
    body: &str,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Table> {
    let (declared, body) = without_sep_line(body);
    let (text, chosen) = (Text { source, body, settings }, settings.delimiter.or(declared));
    if let Some(table) = one_line::read(&text, chosen, notes)? {
        return Ok(table);
    }
    let layout = match chosen {
        Some(delimiter) => Layout::Cut(delimiter),
        None => weigh::best_layout(&text)?,
    };
    text.read_as(layout, usize::MAX, notes)
}

impl<'a> Text<'a> {
    /// Reads up to `limit` rows.
    fn read_as(&self, layout: Layout, limit: usize, notes: &mut Notes) -> Result<Table> {
        match layout {
            Layout::Cut(Delimiter::Space) => spaced::read(self, limit, notes),
            Layout::Cut(delimiter) => delimited::read(self, delimiter, limit, notes),
            Layout::Tracklist => tracklist::read(self, limit, notes),
            Layout::Du => du::read(self, limit, notes),
        }
    }

    fn first_line(&self) -> usize {
        self.source.line_of(self.source.offset_of(self.body).unwrap_or(0))
    }

    /// The lines that are not blank, with their numbers.
    fn lines(&self) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
        self.source.lines(self.body).filter(|(_, line)| !trimmed(line).is_empty())
    }
}

/// The delimiter that a first line such as `sep=;` declares, and the text after that line.
fn without_sep_line(text: &str) -> (Option<Delimiter>, &str) {
    let line = text.split(['\n', '\r']).next().unwrap_or_default();
    let declaration = line.trim_start_matches([' ', '"']);
    let is_declared = declaration.get(..4).is_some_and(|key| key.eq_ignore_ascii_case("sep="));
    let delimiter = match declaration.get(4..5).filter(|_| is_declared) {
        Some("\t") => Delimiter::Tab,
        Some(";") => Delimiter::Semicolon,
        Some(",") => Delimiter::Comma,
        Some("|") => Delimiter::Pipe,
        Some(" ") => Delimiter::Space,
        _ => return (None, text),
    };
    (Some(delimiter), &text[line.len()..])
}
