//! Which column holds the sizes, where no option says.

use super::positions::{self, ask};
use super::sample::{Most, ROWS_FOR_A_PATTERN};
use super::score::{self, Candidate};
use super::units::{agree, smaller_part, unit_shown_by};
use super::vocabulary::{self, Stated};
use crate::message::{Result, failure};
use crate::notes::{MOST_NAMED, Notes};
use crate::quantity::{Kind, Moment, Unit, is_missing};
use crate::read::table::Table;
use crate::settings::ListSettings;

const SUCH_AS: &str = "each row needs a size, such as 12, 3:45 or 700MB";

/// The column with the highest score, unless one with other sizes has as much.
pub fn choose(table: &Table, settings: &ListSettings) -> Result<usize> {
    let may_be_a_size = |cell: &str| cell.starts_with(char::is_numeric) || is_missing(cell);
    let is_plain = settings.skip_missing || table.first_cells(0).any(may_be_a_size);
    if table.len() == 0 || table.width == 1 && is_plain {
        return Ok(0);
    }
    let (name, candidates) = (table.name(), score::candidates(table, settings));
    for it in &candidates {
        log::debug!("column {} scores {}", table.describe_column(it.column), it.score);
    }
    let [best, ref others @ ..] = candidates[..] else {
        let has_moments = |&at: &usize| {
            table.sample(at).holds_moments() && Moment::parse(table.cell(0, at)).is_some()
        };
        let moments: Vec<usize> = (0..table.width).filter(has_moments).collect();
        let advice = moments.is_empty().then_some(SUCH_AS);
        let failure = failure!("no column of {name} holds sizes").help_if_any(advice);
        return ask(failure, table, &moments, settings);
    };
    if let Some(times) = positions::timetable(table).filter(|_| best.is_weak()) {
        let failure = failure!("{name} has times of day, and numbers that may not be the sizes");
        return ask(failure, table, &[times, best.column], settings);
    }

    // Values are often larger or better named than sizes, which must not make them the sizes.
    let is_only_a_value = score::value_column(table, settings) == Some(best.column)
        && table.sample(best.column).kind() == Kind::Number;
    let to_match = others.first().filter(|_| is_only_a_value).unwrap_or(&best);
    let with_unit = |column| (column, unit_in_heading(table, column, settings.kind));
    let is_rival = |other: &&Candidate| {
        other.rank() == to_match.rank()
            && !agree(table, with_unit(best.column), with_unit(other.column))
            && unit_shown_by(table, best.column, other.column).is_none()
            && unit_shown_by(table, other.column, best.column).is_none()
    };
    // Minutes beside hours are a part of one length, which starts in the leftmost.
    let first_part = |column| (1..=column).rfind(|&at| smaller_part(table, at - 1).is_none());
    let rivals = others.iter().filter(is_rival).chain([&best]);
    let mut rivals = Vec::from_iter(rivals.map(|it| first_part(it.column).unwrap_or(0)));
    rivals.sort_unstable();
    rivals.dedup();
    if let [only] = rivals[..] {
        return Ok(same_lengths_as_numbers(table, only, others).unwrap_or(only));
    }
    // `-c 45` beside a column of durations probably means minutes.
    let with_units = (0..table.width).find(|&at| table.sample(at).kind() != Kind::Number);
    let advice = with_units.filter(|_| settings.kind == Some(Kind::Number)).map(|column| {
        let column = table.describe_column(column);
        format!("for column {column}, give the capacity a unit, as in -c 45:00 or -c 700MB")
    });
    let failure = failure!("several columns of {name} could be the size, {} in all", rivals.len());
    rivals.truncate(MOST_NAMED);
    ask(failure.help_if_any(advice), table, &rivals, settings)
}

/// The column that would be the sizes if the capacity were a duration, and its heading's unit.
pub fn of_durations(table: &Table) -> Option<(usize, Option<Unit>)> {
    let settings = ListSettings { kind: Some(Kind::Duration), ..ListSettings::default() };
    let best = *score::candidates(table, &settings).first()?;
    Some((best.column, unit_in_heading(table, best.column, settings.kind)))
}

fn unit_in_heading(table: &Table, column: usize, wanted: Option<Kind>) -> Option<Unit> {
    vocabulary::stated_unit(table, column, wanted).and_then(Stated::unit)
}

/// Where durations such as `3:45` have other text among them, such as `45`: a column that gives
/// the same lengths as numbers.
fn same_lengths_as_numbers(table: &Table, text: usize, others: &[Candidate]) -> Option<usize> {
    let sample = table.sample(text);
    // One or two rows may agree by chance, which must not hide a cell that is no size at all.
    let is_enough = sample.sizes == sample.filled || sample.durations >= ROWS_FOR_A_PATTERN;
    let is_mixed = sample.kind() == Kind::Duration && sample.durations < sample.filled;
    let is_twin = |&at: &usize| is_mixed && is_enough && unit_shown_by(table, text, at).is_some();
    others.iter().map(|it| it.column).find(is_twin)
}

/// Refuses sizes that were chosen only for being numbers, if they may be a numbering, or if the
/// real ones may stand in a column that cannot be read.
pub fn check(table: &Table, size: usize, settings: &ListSettings) -> Result<()> {
    let is_told = settings.size_column().is_some() || settings.pattern.is_some();
    let is_weak = score::best(table, settings).is_some_and(|it| it.is_weak());
    if is_told || table.width == 1 || table.known.is_measured || !is_weak {
        return Ok(());
    }
    let is_unread = |&column: &usize| {
        let unsaved = table.known.unsaved.iter().filter(|it| it.1 == column).count();
        let cells = table.first_cells(column);
        (2 * unsaved > cells.clone().count() || cells.most(vocabulary::is_a_vague_size))
            && !table.sample(column).is_numeric()
            && settings.named_columns().all(|(_, it)| table.columns_named(it) != [column])
    };
    let (sample, is_long) = (table.sample(size), table.len() > ROWS_FOR_A_PATTERN);
    let failure = if sample.is_numbering()
        || sample.counts_up() && (size == 0 || is_long)
        || sample.are_years() && is_long
        || vocabulary::names_a_serial(table.own_heading(size))
    {
        table.column_failure(size, "may only number its rows, and no other holds sizes")
    } else if let Some(other) = (0..table.width).find(is_unread) {
        table.column_failure(other, "may hold the sizes, but its cells cannot be read as sizes")
    } else {
        return Ok(());
    };
    ask(failure.help(SUCH_AS), table, (!sample.is_numbering()).then_some(size).as_slice(), settings)
}

/// Only a guess that had a rival is reported. A header's rival is a faulty first item, unless it
/// names the sizes or an option names one of its cells.
pub fn report(table: &Table, size: usize, settings: &ListSettings, notes: &mut Notes) {
    if !score::is_plausible(table, size, settings) {
        return;
    }
    let candidates = score::candidates(table, settings);
    let is_sure = settings.header.is_some()
        || settings.column_names().next().is_some()
        || candidates.iter().any(|it| it.is_named);
    let is_guessed = settings.size_column().is_none() && table.known.size.is_none();
    let has_rival = candidates.iter().any(|it| it.column != size && it.score > score::SERIAL);
    let sizes = format!("the sizes from column {}", table.describe_column(size));
    if let Some(line) = table.header_line.filter(|_| !is_sure) {
        notes.note(format!("taking {} as the header, and {sizes}", table.line_name(line)));
    } else if is_guessed && has_rival {
        notes.note(format!("taking {sizes}"));
    }
}
