//! CSV and its kin.
//!
//! General CSV readers do not say where a cell starts, take no space before a quote, and let an
//! open quote swallow the rest of the file. Each of those matters here.

use std::borrow::Cow;
use std::sync::Arc;

use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::Quantity;
use crate::read::source::{Source, line_breaks};
use crate::read::table::{Grid, Origin, Table, trimmed};
use crate::settings::Delimiter;

/// The most cells of a row.
const MAX_COLUMNS: usize = 1_000_000;

/// Refuses a line that some delimiter would cut into too many cells, before any is tried.
pub fn check_lines(source: &Source, body: &str) -> Result<()> {
    // A line that long covers one of these places.
    for at in (0..body.len()).step_by(MAX_COLUMNS) {
        let (before, after) = body.as_bytes().split_at(at);
        let since_last = at.saturating_sub(MAX_COLUMNS);
        let start = match memchr::memrchr2(b'\n', b'\r', &before[since_last..]) {
            Some(end) => since_last + end + 1,
            None if at == 0 => 0,
            None => continue,
        };
        let line = &body[start..at + memchr::memchr2(b'\n', b'\r', after).unwrap_or(after.len())];
        let has_too_many =
            |byte| memchr::memchr_iter(byte, line.as_bytes()).nth(MAX_COLUMNS - 1).is_some();
        if b",;\t|".iter().copied().any(has_too_many) {
            let cause = "this line has more cells than the limit of 10^6 for a table's row";
            return Err(source.failure_at(&line[..0], cause));
        }
    }
    Ok(())
}

/// Reads up to `limit` rows of `body`, which is a slice of the source.
pub fn read(
    source: &Arc<Source>,
    body: &str,
    delimiter: Delimiter,
    limit: usize,
    notes: &mut Notes,
) -> Result<Table> {
    let mut tokenizer = Tokenizer {
        source,
        delimiter: delimiter.byte(),
        line: source.line_of(source.offset_of(body).unwrap_or(0)),
        has_padded_quotes: false,
        joined_line: None,
    };
    let mut table = Table::of_rows(tokenizer.rows(body, limit)?, Origin::Lines);
    if let Some(line) = tokenizer.joined_line {
        notes.note(format!("line {line} opens a quote, so it and the next are read as one row"));
    }
    table.known.may_group_by_points = delimiter == Delimiter::Semicolon;
    table.known.is_padded = tokenizer.has_padded_quotes;
    Ok(table)
}

/// The delimiter that a first line such as `sep=;` declares, and the text after that line.
pub fn without_sep_line(text: &str) -> (Option<Delimiter>, &str) {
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

struct Tokenizer<'a> {
    source: &'a Arc<Source>,
    delimiter: Option<u8>,
    line: usize,
    has_padded_quotes: bool,
    /// The first row of a TSV that would be two if its quotes were plain text.
    joined_line: Option<usize>,
}

impl<'a> Tokenizer<'a> {
    fn rows(&mut self, mut rest: &'a str, limit: usize) -> Result<Grid> {
        let mut grid = Grid::new(self.source);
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
        // A line with a tab and a size after its quote is a whole row, and its quote is a stray.
        let is_a_row =
            |(line, _): (&str, &str)| line.split('\t').skip(1).any(Quantity::is_meant_by);
        let is_stray = breaks > 0
            && self.delimiter == Some(b'\t')
            && inside.split_once(['\n', '\r']).is_some_and(is_a_row);
        if close.is_some() && trailing.trim().is_empty() && !is_stray {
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
        Err(self.source.failure_at(quote, "this quote is not closed where its cell ends"))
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
