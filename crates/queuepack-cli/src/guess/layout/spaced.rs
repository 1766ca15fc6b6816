//! Lines of a size, a space and a label.

use super::durations::{MOST_WORDS_IN_A_SIZE, has_clock, is_one_size, leads_to_am_or_pm};
use super::{Text, tracklist};
use crate::guess::header;
use crate::guess::sample::{Most, holds_paths};
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::{Kind, Quantity, Unit, has_digit, is_digits};
use crate::read::formats::delimited;
use crate::read::table::{Grid, Origin, SAMPLE_ROWS, Table};
use crate::settings::Delimiter;
use crate::words::quoted;

pub fn read(text: &Text, limit: usize, notes: &mut Notes) -> Result<Table> {
    let lines = delimited::read(text.source, text.body, Delimiter::None, limit, notes)?.grid;
    let mut grid = Grid::new(text.source);
    for row in 0..lines.len() {
        let (size, label) = split_off_size(lines.raw(row, 0).trim_start(), text.settings.kind);
        grid.push(size);
        grid.push(label);
        grid.end_row(lines.line(row))?;
    }
    let mut table = header::find(Table::of_rows(grid, Origin::Lines), text.settings, notes)?;
    table.known.size = Some(0);
    table.known.is_padded = table.width < 2 || !holds_paths(&table, 1) || is_aligned(&table);
    note_unclear_size(&table, notes);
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

/// Whether a size has several numbers, as `1h 30min` does.
pub fn has_terms(size: &str) -> bool {
    size.split_whitespace().filter(|word| has_digit(word)).count() > 1
}

/// Whether the lines can well be sizes and labels.
pub fn is_plausible(text: &Text, table: &Table) -> bool {
    // Units that the capacity does not have are no labels: they must be reported.
    let is_label =
        |label: &str| !label.is_empty() && (label.len() == 1 || Unit::named(label).is_err());
    // In `7 Dawn 3:45` and `30 Seconds Late 3:45`, the time says more than the number does.
    let is_part_of_a_title = |size: &str| {
        size.ends_with(char::is_numeric) && !has_clock(size)
            || size.contains(' ') && size.contains(char::is_uppercase)
    };
    let is_a_tracklist = text.settings.kind.is_none_or(|kind| kind == Kind::Duration)
        && has_times_in_labels(text, table)
        && table.first_cells(0).any(is_part_of_a_title);
    table.first_cells(1).any(is_label)
        && !table.first_cells(0).all(|size| size.ends_with(','))
        && !is_a_tracklist
        && !table.first_cells(1).most(leads_to_am_or_pm)
        && tracklist::range_finder(text).is_none()
}

fn has_times_in_labels(text: &Text, table: &Table) -> bool {
    text.settings.size_column().is_none() && table.first_cells(1).most(has_clock)
}

/// Refuses labels that may be something else, and so would lose or add an item.
pub fn confirm(text: &Text, table: &Table) -> Result<()> {
    let labels: Vec<&str> = table.first_cells(1).filter(|label| !label.is_empty()).collect();
    let words = labels.iter().flat_map(|label| label.split([' ', ',']));
    let is_only_first = labels.len() == 1 && table.len() > 2 && !table.cell(0, 1).is_empty();
    let failure = |cause| text.source.failure_at(labels[0], cause);
    if words.filter(|word| !word.is_empty()).all(Quantity::is_meant_by) {
        failure("this may be a label or a further size")
            .help("put the sizes one on each line, or all on one line; a judge's file needs --from buses")
            .reading("for labels", "--delimiter space")
            .refuse()
    } else if has_clock(table.cell(0, 0)) && has_times_in_labels(text, table) {
        Err(failure("each line has several times, and it is not clear which is the length")
            .help(tracklist::TAB_ADVICE))
    } else if is_only_first && table.headings.is_none() && text.settings.header.is_none() {
        let line = table.grid.line(0);
        failure("this line may be a header, or an item with a label")
            .reading("for a header", format!("--header {line}"))
            .reading("for an item", "--delimiter space")
            .refuse()
    } else {
        Ok(())
    }
}

/// Whether spaces were added to make the labels start in one column.
fn is_aligned(table: &Table) -> bool {
    let rows = 0..table.len().min(SAMPLE_ROWS);
    let spaces = |row| table.grid.raw(row, 1).len() - table.grid.raw(row, 1).trim_start().len();
    let indent = |row| table.cell(row, 0).len() + spaces(row);
    let padded = rows.clone().filter(|&row| spaces(row) > 0).count();
    padded == rows.len() || padded > 0 && rows.clone().all(|row| indent(row) == indent(0))
}

/// Reports the first line whose size could have ended at another word.
fn note_unclear_size(table: &Table, notes: &mut Notes) {
    let is_bare = |size: &str| size.ends_with(char::is_numeric) && !size.contains(':');
    let has_bare_sizes = table.first_cells(0).any(is_bare);
    // Plain `wc` prints three counts.
    let starts_with_number = |label: &str| label.split(' ').next().is_some_and(is_digits);
    let has_more_numbers = table.len() > 1 && table.first_cells(1).all(starts_with_number);
    for row in 0..table.len() {
        let (size, label) = (table.cell(row, 0), table.cell(row, 1));
        let joined = || format!("{size} {}", Vec::from_iter(label.split(' ').take(2)).join(" "));
        let could_join =
            label.starts_with(char::is_numeric) && Quantity::roughly(&joined()).is_ok();
        let is_joined = size.contains(' ') && has_bare_sizes || has_terms(size);
        if is_joined || has_more_numbers || could_join && !is_bare(size) {
            let (row, size, label) = (table.describe_row(row), quoted(size), quoted(label));
            return notes.note(format!("{row}: taking {size} as the size and {label} as the label; a tab between them would settle it"));
        }
    }
}
