//! A pasted tracklist: each line has one duration, wherever it stands, and the rest is its label.

use std::ops::Range;

use super::Text;
use super::durations::{Found, any_durations, clocks};
use crate::guess::vocabulary;
use crate::message::Result;
use crate::notes::{Notes, some_of};
use crate::read::table::{Grid, SAMPLE_ROWS, Table, trimmed};
use crate::words::quoted;

const OPENERS: &str = "([{（【［";
const CLOSERS: &str = ")]}）】］";
/// What stands between a label and its duration.
const SEPARATORS: &str = "-–—|,;/·•~=*_";

/// Which of a line's several durations is its length.
#[derive(Clone, Copy)]
enum Side {
    First,
    Last,
}

pub fn read(text: &Text, limit: usize, notes: &mut Notes) -> Result<Table> {
    let header = text.settings.header.unwrap_or(0);
    let lines =
        text.lines().filter(|&(number, _)| number > header).map(|(at, it)| (at, trimmed(it)));
    let sample: Vec<&str> = lines.clone().take(SAMPLE_ROWS).map(|(_, line)| line).collect();
    // Among times such as 3:45, `4 Minutes` is a title.
    let has_clocks = 2 * sample.iter().filter(|it| !clocks(it).is_empty()).count() >= sample.len();
    let find = if has_clocks { clocks } else { any_durations };
    let side = usual_side(&sample, find);

    let mut grid = Grid::new(text.source);
    let mut skipped = Vec::new();
    let mut first_choice = None;
    for (number, line) in lines.take(limit) {
        let found = find(line);
        let place = match (&found[..], side) {
            ([], _) if is_heading(line, grid.len() == 0) => {
                skipped.push(format!("line {number} ({})", quoted(line)));
                continue;
            }
            ([], _) => {
                grid.set_missing_reason(format!("{} has no length", quoted(line)));
                line.len()..line.len()
            }
            ([(only, _)], _) => only.clone(),
            ([(place, _), ..], Some(Side::First)) | ([.., (place, _)], Some(Side::Last)) => {
                first_choice = first_choice.or(Some((number, &line[place.clone()])));
                place.clone()
            }
            ([_, (second, _), ..], None) => {
                let cause = "this line has several times, and it is not clear which is the length";
                let advice = "put a tab between the columns, and name one with --size";
                return Err(text.source.failure_at(&line[second.clone()], cause).help(advice));
            }
        };
        grid.push(&label(line, &place));
        grid.push(&line[place]);
        grid.end_row(number)?;
    }
    notes.note("taking each line as a track, with the one duration in it as its size");
    if !skipped.is_empty() {
        notes.note(format!("skipping as headings: {}", some_of(skipped.into_iter())));
    }
    if let Some((number, length)) = first_choice {
        notes.note(format!("line {number} has several times; taking {length} as its length"));
    }
    let mut table = Table::with_headings(grid, &["title", "duration"]);
    (table.known.label, table.known.size) = (Some(0), Some(1));
    Ok(table)
}

/// A title above the list or `Side B` within it, but not a track that lacks its length.
fn is_heading(line: &str, is_above_all: bool) -> bool {
    let has_faulty_time =
        line.as_bytes().windows(2).any(|it| it[0].is_ascii_digit() && it[1] == b':');
    is_above_all && !line.starts_with(char::is_numeric) && !has_faulty_time
        || vocabulary::names_a_section(line)
        || !line.contains(char::is_alphanumeric)
}

/// Where the lines with one duration have it. If most have two, it is the one that does not rise.
fn usual_side(lines: &[&str], find: fn(&str) -> Vec<Found>) -> Option<Side> {
    let found = lines.iter().map(|&line| (line, find(line))).filter(|(_, found)| !found.is_empty());
    let (single, several): (Vec<_>, Vec<_>) = found.partition(|(_, found)| found.len() == 1);
    if single.len() >= several.len() {
        let is_bare = |text: &str| !text.contains(char::is_alphabetic);
        let ends = single.iter().all(|(line, found)| is_bare(&line[found[0].0.end..]));
        let starts = single.iter().all(|(line, found)| is_bare(&line[..found[0].0.start]));
        return (ends != starts).then_some(if ends { Side::Last } else { Side::First });
    }
    let first_rises = several.iter().map(|(_, found)| found[0].1).is_sorted();
    let last_rises = several.iter().map(|(_, found)| found[found.len() - 1].1).is_sorted();
    (first_rises != last_rises).then_some(if first_rises { Side::Last } else { Side::First })
}

/// The line without its duration, or the brackets and dashes around that.
fn label(line: &str, place: &Range<usize>) -> String {
    let (mut before, mut after) = (line[..place.start].trim_end(), line[place.end..].trim_start());
    let opened = before.strip_suffix(|c| OPENERS.contains(c));
    if let Some(pair) = opened.zip(after.strip_prefix(|c| CLOSERS.contains(c))) {
        (before, after) = pair;
    }
    let is_separator = |c: char| c.is_whitespace() || c == ':' || SEPARATORS.contains(c);
    let parts = [before.trim_end_matches(is_separator), after.trim_start_matches(is_separator)];
    parts.join(" ").trim().to_owned()
}
