//! Columns that say where items start or end, and not how long they are.

use super::{score, vocabulary};
use crate::quantity::Kind;
use crate::read::table::Table;
use crate::settings::ListSettings;

/// The columns that are headed start and end, if no other is as likely to hold the sizes.
pub fn in_place_of_lengths(table: &Table, settings: &ListSettings) -> Option<[usize; 2]> {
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
pub fn options_for(table: &Table, column: usize, kind: Kind) -> String {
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
    if vocabulary::names_an_end(heading) {
        format!("--ends {number}")
    } else if vocabulary::names_a_start(heading) || table.sample(column).starts_at_zero() {
        as_starts
    } else {
        format!("--ends {number} if they are ends, or if they are starts, {as_starts}")
    }
}
