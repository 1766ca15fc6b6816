//! Lines of a size, a space and a label.

use super::{Text, delimited};
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::{Kind, Quantity, has_digit};
use crate::read::table::{Grid, Origin, SAMPLE_ROWS, Table, trimmed};
use crate::words::quoted;

/// As in `1 h 30 min 15 s`.
pub const MOST_WORDS_IN_A_SIZE: usize = 6;

pub fn read(text: &Text, limit: usize, notes: &mut Notes) -> Result<Table> {
    let (lines, mut grid) = (delimited::lines(text, limit)?, Grid::new(text.source));
    for row in 0..lines.len() {
        let (size, label) = split_off_size(lines.raw(row, 0).trim_start(), text.settings.kind);
        grid.push(size);
        grid.push(label);
        grid.end_row(lines.line(row))?;
    }
    let mut table = Table::under_header(grid, Origin::Lines, text.settings, notes)?;
    table.known.size = Some(0);
    table.known.is_padded = table.width < 2 || !table.holds_paths(1) || is_aligned(&table);
    tell_doubtful_cut(&table, text.settings.kind, notes);
    Ok(table)
}

/// Splits a line after its size: one word, or several if they are one quantity of this kind.
pub fn split_off_size(line: &str, kind: Option<Kind>) -> (&str, &str) {
    let mut word_ends = line.match_indices([' ', '\t', '\u{3000}']).chain([(line.len(), "")]);
    let (mut end, mut space) = word_ends.next().unwrap_or_default();
    if kind != Some(Kind::Number) {
        for (further, its_space) in word_ends.take(MOST_WORDS_IN_A_SIZE - 1) {
            if is_one_size(&line[..further], kind) {
                (end, space) = (further, its_space);
            }
        }
    }
    (&line[..end], &line[end + space.len()..])
}

pub fn is_one_size(text: &str, kind: Option<Kind>) -> bool {
    // In `3min 30 Seconds Late` the change of style shows where the label starts, and a lone
    // small b is likelier a name than bytes.
    let mut words = text.split_whitespace();
    let has_unit_attached = words.next().is_some_and(|first| first.ends_with(char::is_alphabetic));
    if text.ends_with([' ', '\t'])
        || text.ends_with(" b")
        || has_unit_attached && words.any(|word| !has_digit(word))
    {
        return false;
    }
    Quantity::roughly(text).is_ok_and(|quantity| {
        quantity.kind() != Kind::Number && kind.is_none_or(|kind| kind == quantity.kind())
    })
}

/// Whether spaces were added to make the labels start in one column.
fn is_aligned(table: &Table) -> bool {
    let spaces = |row: usize| {
        let label = table.grid.raw(row, 1);
        label.len() - label.trim_start().len()
    };
    let indent = |row: usize| table.cell(row, 0).len() + spaces(row);
    let rows = 0..table.len().min(SAMPLE_ROWS);
    rows.clone().all(|row| spaces(row) > 0)
        || rows.clone().any(|row| spaces(row) > 0)
            && rows.clone().all(|row| indent(row) == indent(0))
}

/// Tells of the first line whose size could have ended at another word.
fn tell_doubtful_cut(table: &Table, kind: Option<Kind>, notes: &mut Notes) {
    let words = |size: &str| size.split_whitespace().count();
    let is_bare = |size: &str| size.ends_with(char::is_numeric) && !size.contains(':');
    let has_bare_sizes = table.first_cells(0).any(is_bare);
    for row in 0..table.len() {
        let (size, label) = (table.cell(row, 0), table.cell(row, 1));
        let is_joined = words(size) > 1 && has_bare_sizes
            || size.split_whitespace().filter(|word| has_digit(word)).count() > 1;
        let could_join = || {
            let start: Vec<&str> = label.split_whitespace().take(2).collect();
            kind == Some(Kind::Duration)
                && label.starts_with(char::is_numeric)
                && Quantity::roughly(&format!("{size} {}", start.join(" "))).is_ok()
        };
        if is_joined || could_join() {
            return notes.note(format!(
                "{}: taking {} as the size and {} as the label; a tab between them would settle it",
                table.describe_row(row),
                quoted(size),
                quoted(trimmed(label))
            ));
        }
    }
}
