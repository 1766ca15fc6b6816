//! Text that does not say how it is laid out. Each layout reads it as a table.

mod durations;
mod one_line;
mod rank;
mod spaced;
mod tracklist;

use std::sync::Arc;

use self::tracklist::Sought;
use super::{header, rows, score};
use crate::message::Result;
use crate::notes::Notes;
use crate::read::Source;
use crate::read::formats::{delimited, du, filled_lines};
use crate::read::table::{SAMPLE_ROWS, Table, trimmed};
use crate::settings::{Delimiter, ListSettings};

/// The part of a source that holds the list, and what the options say of it.
struct Text<'a> {
    source: &'a Arc<Source>,
    body: &'a str,
    settings: &'a ListSettings,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Layout {
    Delimited(Delimiter),
    Du,
    Tracklist,
    /// A name, and then any size.
    Named,
}

impl Layout {
    /// Whether more than a space parts its cells.
    fn has_delimiter(self) -> bool {
        !matches!(self, Self::Tracklist | Self::Named | Self::Delimited(Delimiter::Space))
    }
}

/// Refuses a line of too many cells before any format is tried on it, unless it may be bare sizes.
pub fn check_early(source: &Source, body: &str) -> Result<()> {
    match delimited::check_lines(source, body) {
        Err(_) if one_line::may_be_sizes(body) => Ok(()),
        checked => checked,
    }
}

/// Reads `body`, which is a slice of the source.
pub fn read(
    source: &Arc<Source>,
    body: &str,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Table> {
    let (declared, body) = delimited::without_sep_line(body);
    let text = Text { source, body, settings };
    let chosen = settings.delimiter.or(declared);
    if let Some(table) = one_line::read(&text, chosen, notes)? {
        return Ok(table);
    }
    delimited::check_lines(source, body)?;
    let layout = match chosen {
        Some(delimiter) => Layout::Delimited(delimiter),
        None => rank::best_layout(&text)?,
    };
    let mut guesses = Notes::default();
    let table = text.read_as(layout, usize::MAX, &mut guesses)?;
    // Text that is no list has no titles and no header to speak of.
    let size = score::best(&table, settings).map_or(0, |it| it.column);
    if score::is_plausible(&table, size, settings) || score::has_named_column(&table, settings) {
        notes.append(guesses);
    }
    Ok(table)
}

impl<'a> Text<'a> {
    /// Reads up to `limit` rows.
    fn read_as(&self, layout: Layout, limit: usize, notes: &mut Notes) -> Result<Table> {
        let delimiter = match layout {
            Layout::Delimited(Delimiter::Space) => return spaced::read(self, limit, notes),
            Layout::Tracklist => return tracklist::read(self, Sought::Duration, limit, notes),
            Layout::Named => return tracklist::read(self, Sought::LastSize, limit, notes),
            Layout::Du => return du::read(self.source, self.body, limit, notes),
            Layout::Delimited(delimiter) => delimiter,
        };
        let mut table = delimited::read(self.source, self.body, delimiter, limit, notes)?;
        if delimiter == Delimiter::Tab {
            rows::join_doubled_tabs(&mut table.grid, notes);
        }
        let mut table = header::find(table, self.settings, notes)?;
        table.known.is_padded |= is_padded(&table, self.settings);
        Ok(table)
    }

    /// The lines that are not blank, with their numbers.
    fn lines(&self) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
        filled_lines(self.source, self.body)
    }
}

/// A program that writes CSV puts no spaces around a size, or around every cell of a column. So
/// where there are none, the spaces around other cells belong to them.
fn is_padded(table: &Table, settings: &ListSettings) -> bool {
    let column_of = |column: usize| {
        let heading = table.headings.as_ref().map(|headings| headings[column].as_str());
        let cells = (0..table.len().min(SAMPLE_ROWS)).map(move |row| table.grid.raw(row, column));
        heading.into_iter().chain(cells).filter(|cell| !cell.is_empty())
    };
    let has_spaces = |cell: &str| trimmed(cell).len() < cell.len();
    let is_all_padded = |column| column_of(column).count() > 1 && column_of(column).all(has_spaces);
    score::best(table, settings).is_some_and(|size| column_of(size.column).any(has_spaces))
        || (0..table.width).any(is_all_padded)
}
