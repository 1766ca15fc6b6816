//! Text that does not say how it is laid out. Each layout reads it as a table.

mod durations;
mod one_line;
mod rank;
mod spaced;
mod tracklist;

use std::sync::Arc;

use super::{header, rows, score};
use crate::message::Result;
use crate::notes::Notes;
use crate::read::formats::{delimited, du, filled_lines, ls, markdown};
use crate::read::table::{SAMPLE_ROWS, Table, trimmed};
use crate::read::{Source, judge};
use crate::settings::{Delimiter, Form, ListSettings};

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

/// Reads `body`, which is a slice of the source.
pub fn read(
    source: &Arc<Source>,
    body: &str,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Table> {
    // A line of too many cells is refused before any layout is tried, unless it may be bare sizes.
    let mut too_wide = delimited::check_lines(source, body).err();
    if let Some(failure) = too_wide.take_if(|_| !one_line::may_be_sizes(body)) {
        return Err(failure);
    } else if settings.delimiter.is_none() && markdown::is_table(source, body) {
        return header::find(markdown::read(source, body, notes)?, settings, notes);
    } else if settings.delimiter.is_none() && ls::is_one(source, body) {
        return ls::read(source, body);
    } else if settings.format.is_none() && judge::is_in_form(source, Form::Buses) {
        notes.note("taking each number as a size; if the first are M, D and N, give --from buses");
    }
    let (declared, body) = delimited::without_sep_line(body);
    let text = Text { source, body, settings };
    let chosen = settings.delimiter.or(declared);
    if let Some(table) = one_line::read(&text, chosen, notes)? {
        return Ok(table);
    }
    too_wide.map_or(Ok(()), Err)?;
    let layout = chosen.map(Layout::Delimited).map_or_else(|| rank::best_layout(&text), Ok)?;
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
            Layout::Tracklist | Layout::Named => {
                return tracklist::read(self, layout, limit, notes);
            }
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
