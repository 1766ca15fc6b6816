//! A size, a tab and a name on each line, as `du` prints them. The name is taken as it stands.

use std::sync::Arc;

use super::filled_lines;
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::{Quantity, is_missing};
use crate::read::source::Source;
use crate::read::table::{Grid, Table};

/// Whether the text has such lines, and not a table that has its cells quoted.
pub fn is_one(source: &Source, body: &str) -> bool {
    let mut names = Vec::new();
    for (_, line) in filled_lines(source, body) {
        match line.split_once('\t') {
            Some((size, name)) if Quantity::is_meant_by(size.trim()) && !name.contains('\t') => {
                names.push(name);
            }
            _ => return false,
        }
    }
    // A table's writer quotes every name, or else only those that need it.
    let inside = |name: &'_ str| {
        let inside = name.strip_prefix('"')?.strip_suffix('"')?;
        (!inside.replace("\"\"", "").contains('"')).then(|| inside.contains(['"', ',']))
    };
    let is_quoted = names.iter().all(|name| inside(name).is_some())
        || names.iter().any(|name| inside(name) == Some(true));
    let is_number = |name: &&str| is_missing(name.trim()) || Quantity::is_meant_by(name.trim());
    let is_duration = |name: &&&str| name.contains(':') && is_number(name);
    !is_quoted
        && !names.iter().all(is_number)
        && 2 * names.iter().filter(is_duration).count() < names.len()
}

pub fn read(source: &Arc<Source>, body: &str, limit: usize, notes: &mut Notes) -> Result<Table> {
    let mut grid = Grid::new(source);
    let (mut open_quote, mut closed_later) = (None, None);
    for (number, line) in filled_lines(source, body).take(limit) {
        let (size, name) = line.split_once('\t').unwrap_or((line, ""));
        if name.starts_with('"') && !name[1..].contains('"') {
            open_quote = Some(number);
        } else if name.ends_with('"') {
            closed_later = closed_later.or(open_quote);
        }
        grid.push(size.trim());
        grid.push(name);
        grid.end_row(number)?;
    }
    if let Some(line) = closed_later {
        notes.note(format!(
            "the quote on line {line} is taken as part of a name; with --delimiter tab it opens a cell"
        ));
    }
    let mut table = Table::new(grid, 2);
    table.known.size = Some(0);
    table.known.path = Some(1);
    Ok(table)
}
