//! Cutting text into rows and cells that remember where they came from.
//!
//! General CSV readers do not say where a cell starts, take no space before a quote, and let an
//! open quote swallow the rest of the file. Each of those matters here.

use std::borrow::Cow;
use std::ops::Range;

use clap::ValueEnum;
use queuepack::MAX_ITEMS;

use super::DecimalMark;
use super::quantity::{Kind, Quantity};
use super::source::{Source, line_breaks};
use crate::message::{Failure, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Delimiter {
    #[value(alias = "\t", alias = "\\t")]
    Tab,
    #[value(alias = ";")]
    Semicolon,
    #[value(alias = ",")]
    Comma,
    #[value(alias = "|")]
    Pipe,
    /// Each line is a size, and then a label
    #[value(alias = " ")]
    Space,
    /// Each line is one cell
    None,
}

impl Delimiter {
    pub fn byte(self) -> Option<u8> {
        match self {
            Self::Tab => Some(b'\t'),
            Self::Semicolon => Some(b';'),
            Self::Comma => Some(b','),
            Self::Pipe => Some(b'|'),
            Self::Space | Self::None => None,
        }
    }
}

/// A cell's place in the source, without the spaces or the quotes around it.
#[derive(Clone, Copy)]
pub struct Cell {
    start: u32,
    end: u32,
}

impl Cell {
    /// `part` must be a slice of `text`.
    pub fn of(part: &str, text: &str) -> Self {
        let part =
            part.trim_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}' || c == '\u{200B}');
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self { start: start as u32, end: (start + part.len()) as u32 }
    }

    pub fn place(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub fn text(self, source: &Source) -> Cow<'_, str> {
        let text = &source.text[self.place()];
        let was_quoted = || source.text[..self.place().start].trim_end().ends_with('"');
        match text.contains(['"', '\r']) && was_quoted() {
            true => text.replace("\"\"", "\"").replace("\r\n", "\n").replace('\r', "\n").into(),
            false => text.into(),
        }
    }
}

/// The rows that are not blank.
#[derive(Default)]
pub struct Grid {
    cells: Vec<Cell>,
    /// For each row, where its cells end and the line that it starts on.
    rows: Vec<(u32, u32)>,
}

impl Grid {
    /// Cuts the text from the byte `start` on, up to `limit` rows. Beside a capacity of this `kind`,
    /// a unit after a space belongs to the size and not to the label.
    pub fn cut(
        source: &Source,
        start: usize,
        delimiter: Delimiter,
        kind: Kind,
        limit: usize,
    ) -> Result<Self> {
        let (text, mut grid) = (source.text.as_str(), Self::default());
        let (mut at, mut line) = (start, source.line_of(start));
        while at < text.len() && grid.len() < limit {
            let row_start = at;
            loop {
                let (cell, end) = cut_cell(source, at, delimiter.byte())?;
                if delimiter == Delimiter::Space {
                    let (size, label) = split_off_label(&text[cell.place()], kind);
                    grid.cells.extend([Cell::of(size, text), Cell::of(label, text)]);
                } else {
                    grid.cells.push(cell);
                }
                at = end + 1;
                if text.as_bytes().get(end).is_none_or(|&byte| Some(byte) != delimiter.byte()) {
                    break;
                }
            }
            // This is how a table of one column shows a blank cell.
            let is_blank_cell =
                delimiter == Delimiter::None && text[row_start..].starts_with("\"\"");
            grid.end_row(line, is_blank_cell);
            at = (at + usize::from(text[at - 1..].starts_with("\r\n"))).min(text.len());
            line += line_breaks(&text[row_start..at]);
            if grid.len() > MAX_ITEMS {
                return Err(Failure::new(format!(
                    "{} has more rows than the limit of 10^8",
                    source.name
                )));
            }
        }
        Ok(grid)
    }

    /// One row for each of these cells, which are all on one line.
    pub fn of_single_cells(cells: impl Iterator<Item = Cell>, line: usize) -> Self {
        let mut grid = Self::default();
        for cell in cells {
            grid.cells.push(cell);
            grid.end_row(line, false);
        }
        grid
    }

    fn end_row(&mut self, line: usize, even_if_blank: bool) {
        let start = self.rows.last().map_or(0, |&(end, _)| end as usize);
        if !even_if_blank && self.cells[start..].iter().all(|cell| cell.is_empty()) {
            self.cells.truncate(start);
        } else {
            self.rows.push((self.cells.len() as u32, line as u32));
        }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, row: usize) -> &[Cell] {
        let start = row.checked_sub(1).map_or(0, |previous| self.rows[previous].0);
        &self.cells[start as usize..self.rows[row].0 as usize]
    }

    /// A row's cells, up to the last that is not empty.
    pub fn extent(&self, row: usize) -> usize {
        self.row(row).iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn line(&self, row: usize) -> usize {
        self.rows[row].1 as usize
    }
}

/// The cell at this byte, and the place of the delimiter or line end after it.
fn cut_cell(source: &Source, at: usize, delimiter: Option<u8>) -> Result<(Cell, usize)> {
    let text = source.text.as_str();
    let ends_cell = |byte: u8| byte == b'\n' || byte == b'\r' || Some(byte) == delimiter;
    let end_from =
        |at: usize| text[at..].bytes().position(ends_cell).map_or(text.len(), |length| at + length);
    let unquoted = (Cell::of(&text[at..end_from(at)], text), end_from(at));
    if !text[unquoted.0.place()].starts_with('"') {
        return Ok(unquoted);
    }

    let open = unquoted.0.place().start;
    let close = closing_quote(text, open + 1);
    let inside = &text[open + 1..close.unwrap_or(text.len())];
    let spans_lines = inside.contains(['\n', '\r']);
    // Tools that print tabs or spaces, such as du, leave a quote in a name as it is.
    let quotes_may_be_text = delimiter.is_none_or(|byte| byte == b'\t');
    let swallows_rows =
        quotes_may_be_text && spans_lines && (delimiter.is_none() || inside.contains('\t'));
    match close.map(|close| (close, end_from(close))) {
        Some((close, end)) if text[close + 1..end].trim().is_empty() && !swallows_rows => {
            Ok((Cell::of(inside, text), end))
        }
        Some(_) if !spans_lines => Ok(unquoted),
        _ if quotes_may_be_text => Ok(unquoted),
        _ => Err(source.failure(open..open + 1, "this quote is not closed where its cell ends")),
    }
}

fn closing_quote(text: &str, mut at: usize) -> Option<usize> {
    loop {
        at += text[at..].find('"')?;
        if !text[at + 1..].starts_with('"') {
            return Some(at);
        }
        at += 2;
    }
}

/// Splits a line after its size: one word, or up to four if they are one quantity of this kind.
pub fn split_off_label(line: &str, kind: Kind) -> (&str, &str) {
    let word_ends = line.split_inclusive([' ', '\t']).scan(0, |end, word| {
        *end += word.len();
        Some(*end)
    });
    let is_size = |&end: &usize| {
        let quantity = Quantity::parse(line[..end].trim_end(), Some(DecimalMark::Point));
        kind != Kind::Number && quantity.is_ok_and(|quantity| quantity.kind == kind)
    };
    let longest = word_ends.clone().take(4).filter(is_size).last();
    line.split_at(longest.or(word_ends.clone().next()).unwrap_or(0))
}
