//! Bare sizes, all on one line.

use super::Text;
use super::spaced::{has_terms, split_off_size};
use crate::guess::sample::Most;
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::Quantity;
use crate::read::table::{Grid, Table, trimmed};
use crate::settings::{Delimiter, Role};
use crate::words::quoted;

/// The sizes, if the text is one line that holds several and no more.
pub fn read(text: &Text, chosen: Option<Delimiter>, notes: &mut Notes) -> Result<Option<Table>> {
    let Some(cells) = sizes(text, chosen) else { return Ok(None) };
    if let Some(joined) = cells.iter().find(|cell| has_terms(cell)) {
        notes.note(format!("taking {} as one size; for two, put a comma between", quoted(joined)));
    }
    let line = text.source.line_of(text.source.offset_of(cells[0]).unwrap_or(0));
    let mut grid = Grid::new(text.source);
    for cell in cells {
        grid.push(cell);
        grid.end_row_unless_blank(line)?;
    }
    Ok(Some(Table::new(grid, 1)))
}

/// A quick test that any long line of bare sizes passes, and a line of delimiters does not.
pub fn may_be_sizes(body: &str) -> bool {
    let count = |test: fn(&u8) -> bool| body.bytes().filter(test).count();
    2 * count(u8::is_ascii_digit) > count(|byte| b",;\t|".contains(byte))
}

fn sizes<'a>(text: &Text<'a>, chosen: Option<Delimiter>) -> Option<Vec<&'a str>> {
    let (line, settings) = (text.body.trim(), text.settings);
    let line = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(line);
    let needs_column =
        |(role, name): &(Role, String)| *role != Role::Value && !role.may_lack_column(name);
    let names_columns = settings.header.is_some() || settings.columns.iter().any(needs_column);
    if line.contains(['\n', '\r']) || names_columns || chosen == Some(Delimiter::None) {
        return None;
    }
    let separator =
        ["\t", ";", ", ", " ", ","].into_iter().find(|separator| line.contains(separator))?;
    let mut cells = Vec::new();
    if separator == " " {
        let mut rest = line;
        while !rest.is_empty() {
            let (size, after) = split_off_size(rest, settings.kind);
            cells.push(trimmed(size));
            rest = after.trim_start();
        }
    } else {
        cells.extend(line.split(separator).map(|part| trimmed(part.trim_end_matches(','))));
    }

    // `1,200` may be one number, and two cells with a tab may be a size and a name from du.
    let is_pair = cells.len() == 2 && chosen.is_none();
    let may_be_one_size =
        (settings.decimal.is_some() || is_pair && separator == ",") && Quantity::is_meant_by(line);
    if may_be_one_size || is_pair && separator == "\t" {
        return None;
    }
    // A size and a word are an item and its label; a word among more sizes is a fault to report.
    cells.iter().copied().most(Quantity::is_meant_by).then_some(cells)
}
