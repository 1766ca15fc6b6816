//! CSV and its kin.
//!
//! General CSV readers do not say where a cell starts, take no space before a quote, and let an
//! open quote swallow the rest of the file. Each of those matters here.

use std::borrow::Cow;

use super::Text;
use crate::message::Result;
use crate::notes::Notes;
use crate::read::source::line_breaks;
use crate::read::table::{Grid, Origin, SAMPLE_ROWS, Table, trimmed};
use crate::settings::Delimiter;

pub fn read(text: &Text, delimiter: Delimiter, limit: usize, notes: &mut Notes) -> Result<Table> {
    let mut cutter = Cutter::new(text, delimiter);
    let grid = cutter.rows(limit)?;
    if let Some(line) = cutter.joined_line {
        notes.note(format!("line {line} opens a quote, so it and the next are read as one row"));
    }
    let mut table = Table::under_header(grid, Origin::Lines, text.settings, notes)?;
    table.known.may_group_by_points = delimiter == Delimiter::Semicolon;
    table.known.is_padded = cutter.has_padded_quotes || is_padded(&table, text);
    Ok(table)
}

/// Each line as one cell.
pub fn lines(text: &Text, limit: usize) -> Result<Grid> {
    Cutter::new(text, Delimiter::None).rows(limit)
}

/// A program that writes CSV puts no spaces around a size, or around every cell of a column. So
/// where there are none, the spaces around other cells belong to them.
fn is_padded(table: &Table, text: &Text) -> bool {
    let column_of = |column: usize| {
        let heading = table.headings.as_ref().map(|headings| headings[column].as_str());
        let cells = (0..table.len().min(SAMPLE_ROWS)).map(move |row| table.grid.raw(row, column));
        heading.into_iter().chain(cells).filter(|cell| !cell.is_empty())
    };
    let has_spaces = |cell: &str| trimmed(cell).len() < cell.len();
    let is_all_padded = |column| column_of(column).count() > 1 && column_of(column).all(has_spaces);
    let size = table.likeliest_size(text.settings);
    size.is_some_and(|(column, _)| column_of(column).any(has_spaces))
        || (0..table.width).any(is_all_padded)
}

struct Cutter<'a> {
    text: &'a Text<'a>,
    delimiter: Option<u8>,
    line: usize,
    has_padded_quotes: bool,
    /// The first row of a TSV that would be two if its quotes were plain text.
    joined_line: Option<usize>,
}

impl<'a> Cutter<'a> {
    fn new(text: &'a Text, delimiter: Delimiter) -> Self {
        let (delimiter, line) = (delimiter.byte(), text.first_line());
        Self { text, delimiter, line, has_padded_quotes: false, joined_line: None }
    }

    fn rows(&mut self, limit: usize) -> Result<Grid> {
        let (mut rest, mut grid) = (self.text.body, Grid::new(self.text.source));
        while !rest.is_empty() && grid.len() < limit {
            // This is how a table of one column shows a blank cell.
            let is_blank_cell = self.delimiter.is_none() && rest.starts_with("\"\"");
            let line = self.line;
            loop {
                let (cell, after) = self.cell(rest)?;
                grid.push(&cell);
                rest = after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or(after);
                if after.bytes().next().is_none_or(|byte| Some(byte) != self.delimiter) {
                    break;
                }
            }
            if is_blank_cell {
                grid.end_row(line)?
            } else {
                grid.end_row_unless_blank(line)?
            }
            self.line += 1;
        }
        Ok(grid)
    }

    /// The cell that `rest` starts with, and the text from the delimiter or line end after it.
    fn cell(&mut self, rest: &'a str) -> Result<(Cow<'a, str>, &'a str)> {
        let (plain, after_plain) = self.up_to_delimiter(rest);
        let padding = match plain.bytes().next() {
            Some(b'!'..=b'~') => 0,
            _ => plain.len() - plain.trim_start_matches(is_space).len(),
        };
        if !plain[padding..].starts_with('"') {
            return Ok((plain.into(), after_plain));
        }

        let opened = &rest[padding + 1..];
        let close = closing_quote(opened);
        let inside = &opened[..close.unwrap_or(0)];
        let breaks = line_breaks(inside);
        let (trailing, after) = self.up_to_delimiter(&opened[close.map_or(0, |at| at + 1)..]);
        if close.is_some() && trailing.trim().is_empty() {
            self.has_padded_quotes |= padding > 0 || !trailing.is_empty();
            if breaks > 0 && self.delimiter == Some(b'\t') && inside.contains('\t') {
                self.joined_line.get_or_insert(self.line);
            }
            self.line += breaks;
            let has_quotes = inside.contains('"');
            let cell = if has_quotes { inside.replace("\"\"", "\"").into() } else { inside.into() };
            return Ok((cell, after));
        }
        // Tools that print tabs or spaces leave a quote in a name as it is.
        if close.is_some() && breaks == 0 || self.delimiter.is_none_or(|byte| byte == b'\t') {
            return Ok((plain.into(), after_plain));
        }
        let quote = &rest[padding..=padding];
        Err(self.text.source.failure_at(quote, "this quote is not closed where its cell ends"))
    }

    fn up_to_delimiter(&self, text: &'a str) -> (&'a str, &'a str) {
        let delimiter = self.delimiter.unwrap_or(b'\n');
        let end = text.bytes().position(|byte| byte == delimiter || byte == b'\n' || byte == b'\r');
        text.split_at(end.unwrap_or(text.len()))
    }
}

fn is_space(c: char) -> bool {
    trimmed(c.encode_utf8(&mut [0; 4])).is_empty()
}

fn closing_quote(text: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += text[at..].find('"')?;
        if !text[at + 1..].starts_with('"') {
            return Some(at);
        }
        at += 2;
    }
}
