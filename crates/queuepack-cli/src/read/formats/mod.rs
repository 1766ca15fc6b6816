//! The formats, one in each file. Each gives a table, or several.

pub mod delimited;
pub mod du;
pub mod folder;
pub mod json;
pub mod ls;
pub mod m3u;
pub mod markdown;
pub mod pattern;
pub mod playlist;
pub mod pls;
pub mod rss;
pub mod workbook;
pub mod xml;
pub mod xspf;

use queuepack::Decimal;

use super::source::Source;
use super::table::{Table, trimmed};
use crate::quantity::{Kind, Notation};

/// No list needs more, and deeper nesting would cost time or stack.
const MAX_DEPTH: usize = 64;
/// Where blank cells take no room in the file, a small file could otherwise fill the memory.
const MAX_CELLS: usize = 100_000_000;

/// A duration as a cell, which then says what it is wherever it is written.
fn clock(seconds: Decimal) -> String {
    Notation::usual_for(Kind::Duration).show_exactly(seconds, 0)
}

/// One of the tables in a file: a sheet, or an array.
pub struct Part {
    pub name: String,
    pub table: Table,
    /// A sheet's merged cells, which can be filled in only once the header is known.
    pub merged: Vec<workbook::Area>,
}

/// The lines of `body` that are not blank, with their numbers.
pub fn filled_lines<'a>(
    source: &Source,
    body: &'a str,
) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
    source.lines(body).filter(|(_, line)| !trimmed(line).is_empty())
}
