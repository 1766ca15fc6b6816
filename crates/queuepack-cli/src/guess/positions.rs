//! Columns that say where items start or end, and not how long they are.

use super::{score, vocabulary};
use crate::notes::Notes;
use crate::quantity::Kind;
use crate::read::table::Table;
use crate::settings::{ListSettings, Role};

/// Whether a table has two columns of times of day, stamps or timecodes.
pub fn has_moments(table: &Table) -> bool {
    moment_columns(table).len() > 1
}

fn moment_columns(table: &Table) -> Vec<usize> {
    (0..table.width).filter(|&column| table.sample(column).holds_moments()).collect()
}

/// The columns of such times that are headed start and end, or the only two in a table with no header.
fn pair_of_moments(table: &Table) -> Option<[usize; 2]> {
    let columns = moment_columns(table);
    if table.headings.is_none() {
        return columns.try_into().ok();
    }
    let only = |test: fn(&str) -> bool| {
        let mut found = columns.iter().filter(|&&column| test(table.heading(column)));
        found.next().filter(|_| found.next().is_none()).copied()
    };
    Some([only(vocabulary::names_a_start)?, only(vocabulary::names_an_end)?])
        .filter(|[a, b]| a != b)
}

/// Advice for a table whose times were not taken for the starts and the ends.
pub fn advice_on_moments(table: &Table) -> Option<String> {
    let columns = pair_of_moments(table).map_or_else(|| moment_columns(table), Vec::from);
    Some(match columns[..] {
        [] => return None,
        [only] => {
            format!("if each item runs until the next, give --starts {} and --until", only + 1)
        }
        [starts, ends, ..] => {
            format!("to subtract its times, give --starts {} --ends {}", starts + 1, ends + 1)
        }
    })
}

/// The columns of starts and ends, if no other is as likely to hold the sizes.
pub fn in_place_of_lengths(
    table: &Table,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Option<[usize; 2]> {
    let Some(pair) = pair_of_moments(table).filter(|_| table.known.size.is_none()) else {
        return pair_of_amounts(table, settings);
    };
    // Bare numbers beside the times may be the sizes, unless the bins hold a duration.
    let wants_durations = settings.kind == Some(Kind::Duration) && settings.size_unit.is_none();
    match score::candidates(table, settings).first() {
        Some(best) if best.is_named || best.score > score::BARE_NUMBERS => None,
        Some(best) if best.score > score::SERIAL && !wants_durations => {
            let (name, advice) = (table.describe_column(best.column), advice_on_moments(table)?);
            if settings.kind.is_none() {
                notes.warn(format!(
                    "the sizes are taken from column {name}; name it with --size, or {advice}"
                ));
            }
            None
        }
        _ => Some(pair),
    }
}

/// The columns of numbers or durations that are headed start and end.
fn pair_of_amounts(table: &Table, settings: &ListSettings) -> Option<[usize; 2]> {
    let candidates = score::candidates(table, settings);
    let only = |test: fn(&str) -> bool| {
        let mut found = candidates.iter().filter(|it| test(table.heading(it.column)));
        found.next().filter(|_| found.next().is_none())
    };
    let (starts, ends) = (only(vocabulary::names_a_start)?, only(vocabulary::names_an_end)?);
    let pair = [starts.column, ends.column];
    let least = starts.score.max(ends.score).max(score::BARE_NUMBERS);
    let mut others = candidates.iter().filter(|it| !pair.contains(&it.column));
    let has_lengths =
        table.known.size.is_some() || others.any(|it| it.is_named || it.score >= least);
    (pair[0] != pair[1] && !has_lengths).then_some(pair)
}

/// The options that read a column of moments as such.
pub fn options_for(table: &Table, column: usize, kind: Kind, settings: &ListSettings) -> String {
    let amounts = |column: usize| &table.sample(column).amounts;
    let is_before = |starts: usize, ends: usize| {
        let mut pairs = amounts(starts).iter().zip(amounts(ends));
        let are_moments = |at: usize| table.sample(at).are_moments(table.heading(at), kind);
        starts != ends && are_moments(starts) && are_moments(ends) && pairs.all(|(a, b)| a <= b)
    };
    let pairs = (0..table.width).flat_map(|other| [(column, other), (other, column)]);
    if let Some((starts, ends)) = pairs.into_iter().find(|&(starts, ends)| is_before(starts, ends))
    {
        return format!("--starts {} --ends {}", starts + 1, ends + 1);
    }
    let (heading, number) = (table.heading(column), column + 1);
    let as_starts = format!("--starts {number} and, with --until, where the last item ends");
    // A bin that ends at a marked row, as at a hut, has the way up to that row.
    let marks_ends = settings.column(Role::EndAt).is_some() && !vocabulary::names_a_start(heading);
    if vocabulary::names_an_end(heading) || marks_ends {
        format!("--ends {number}")
    } else if vocabulary::names_a_start(heading) || table.sample(column).starts_at_zero() {
        as_starts
    } else {
        format!("--ends {number} if they are ends, or if they are starts, {as_starts}")
    }
}
