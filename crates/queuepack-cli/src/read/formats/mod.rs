//! The formats that say what they are, one in each file. Each gives a table.

pub mod folder;
pub mod json;
pub mod listing;
pub mod m3u;
pub mod markdown;
pub mod playlist;
pub mod pls;
pub mod rss;
pub mod workbook;
pub mod xml;
pub mod xspf;

use queuepack::Decimal;

use super::table::Table;
use crate::message::{Failure, Result};
use crate::notes::{Notes, some_of};
use crate::quantity::{Kind, Notation};
use crate::settings::ListSettings;
use crate::words::quoted;

/// No list needs more, and deeper nesting would cost time or stack.
const MAX_DEPTH: usize = 64;
/// Where blank cells take no room in the file, a small file could otherwise fill the memory.
const MAX_CELLS: usize = 100_000_000;

/// A duration as a cell, which then says what it is wherever it is written.
fn clock(seconds: Decimal) -> String {
    Notation::usual_for(Kind::Duration).show_exactly(seconds, 0)
}

/// One of the tables in a file: a sheet, or an array.
struct Part {
    name: String,
    table: Table,
    notes: Notes,
}

impl Part {
    /// 0 if it holds no list. A summary in one row, or numbers with no unit beside a capacity that
    /// is a duration, count for less than a list does.
    fn promise(&self, settings: &ListSettings) -> u8 {
        let table = &self.table;
        match table.likeliest_size(settings) {
            _ if table.has_named_column(settings) => 3 + u8::from(table.len() > 1),
            Some((column, _)) if table.len() > 1 && table.can_measure(column, settings) => 2,
            Some(_) => 1,
            None => 0,
        }
    }
}

/// The only one of a file's parts that holds a list. A part is a `noun`.
fn only_list(
    mut parts: Vec<Part>,
    file: &str,
    noun: &str,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Table> {
    let had_a_choice = parts.len() > 1;
    let rank = |part: &Part| (part.promise(settings), part.table.len() > 0);
    let best = parts.iter().map(rank).max().unwrap_or_default();
    parts.retain(|part| rank(part) == best);
    if parts.len() != 1 {
        let how_many = if best.0 == 0 { "no" } else { "more than one" };
        let names = some_of(parts.iter().map(|part| quoted(&part.name)));
        return Err(Failure::new(format!("{how_many} {noun} of {file} holds a list: {names}")));
    }
    let part = parts.remove(0);
    if had_a_choice {
        notes.note(format!("taking the {noun} {}", quoted(&part.name)));
    }
    notes.append(part.notes);
    Ok(part.table)
}
