//! A pasted tracklist: each line has one duration, wherever it stands, and the rest is its label.

use std::ops::Range;

use queuepack::Decimal;

use super::Text;
use super::spaced::{MOST_WORDS_IN_A_SIZE, is_one_size};
use crate::message::Result;
use crate::notes::{Notes, some_of};
use crate::quantity::{Kind, Quantity, has_digit};
use crate::read::table::{Grid, SAMPLE_ROWS, Table, heading, trimmed};
use crate::words::quoted;

const OPENERS: &str = "([{（【［";
const CLOSERS: &str = ")]}）】］";
/// What stands between a label and its duration.
const JOINTS: &str = "-–—|,;/·•~=*_";

/// A duration, and its place in its line.
type Found = (Range<usize>, Decimal);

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
    let find = if has_clocks { clocks } else { spelt_durations };
    let side = usual_side(&sample, find);

    let (mut grid, mut skipped, mut first_choice) = (Grid::new(text.source), Vec::new(), None);
    for (number, line) in lines.take(limit) {
        let found = find(line);
        let place = match (&found[..], side) {
            ([], _) if is_heading(line, grid.len() == 0) => {
                skipped.push(format!("line {number} ({})", quoted(line)));
                continue;
            }
            ([], _) => {
                grid.excuse(format!("{} has no length", quoted(line)));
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

/// A title above the list or `Side B` within it, but not a numbered track that lacks its length.
fn is_heading(line: &str, is_above_all: bool) -> bool {
    is_above_all && !line.starts_with(char::is_numeric)
        || heading::names_a_section(line)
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

/// The places of a line's words, which end at spaces, brackets and dashes.
fn words(line: &str) -> Vec<Range<usize>> {
    let mut words: Vec<Range<usize>> = Vec::new();
    let mut is_open = false;
    for (at, c) in line.char_indices() {
        let end = at + c.len_utf8();
        let next_is_digit = line[end..].starts_with(char::is_numeric);
        let is_part = match c {
            // A point or a colon at the edge of a time is punctuation.
            '.' | ':' | '：' => is_open && next_is_digit && line[..at].ends_with(char::is_numeric),
            '"' => is_open && line[..at].ends_with(char::is_numeric),
            _ => c.is_alphanumeric() || is_open && "'′’″”".contains(c),
        };
        match words.last_mut() {
            Some(word) if is_part && is_open => word.end = end,
            _ if is_part => words.push(at..end),
            _ => {}
        }
        is_open = is_part;
    }
    words
}

pub fn has_clock(line: &str) -> bool {
    !clocks(line).is_empty()
}

/// Times such as `3:45`, but not times of day: those after a date, or before AM or PM.
fn clocks(line: &str) -> Vec<Found> {
    let is_date = |word: &str| {
        word.len() >= "1/1/24".len()
            && word.split(['-', '/', '.']).count() == 3
            && word.trim_end_matches(',').chars().all(|c| c.is_ascii_digit() || "-/.".contains(c))
    };
    let mut found = Vec::new();
    for mut place in words(line) {
        if !line[place.clone()].contains([':', '：', '\'', '′', '’']) {
            continue;
        } else if line[place.clone()].contains(':') && line[place.clone()].ends_with('"') {
            place.end -= 1;
        }
        let Some(seconds) = seconds(&line[place.clone()]) else { continue };
        let before = line[..place.start].split_whitespace().next_back().unwrap_or_default();
        let after = line[place.end..].split_whitespace().next().unwrap_or_default();
        if !is_date(before) && !["AM", "PM", "am", "pm", "a.m.", "p.m."].contains(&after) {
            found.push((place, seconds));
        }
    }
    found
}

/// Durations in any spelling, such as `45 min` and `1h 30m`.
fn spelt_durations(line: &str) -> Vec<Found> {
    let (words, mut found) = (words(line), Vec::<Found>::new());
    for (index, first) in words.iter().enumerate() {
        let is_taken = found.last().is_some_and(|(place, _)| first.start < place.end);
        // `1,5 h` and `10-15 min` are not 5 hours and 15 minutes.
        let before = line[..first.start].strip_suffix([',', '-', '–', '/']);
        let is_a_tail = before.is_some_and(|before| before.ends_with(char::is_numeric));
        if is_taken || is_a_tail || !has_digit(&line[first.clone()]) {
            continue;
        }
        let ends = words[index..].iter().take(MOST_WORDS_IN_A_SIZE).map(|word| word.end);
        let end =
            ends.rev().find(|&end| is_one_size(&line[first.start..end], Some(Kind::Duration)));
        found.extend(
            end.and_then(|end| Some((first.start..end, seconds(&line[first.start..end])?))),
        );
    }
    found
}

fn seconds(text: &str) -> Option<Decimal> {
    let quantity = Quantity::roughly(text).ok()?;
    (quantity.kind() == Kind::Duration).then_some(quantity.amount)
}

/// The line without its duration, or the brackets and dashes around that.
fn label(line: &str, place: &Range<usize>) -> String {
    let (mut before, mut after) = (line[..place.start].trim_end(), line[place.end..].trim_start());
    let opened = before.strip_suffix(|c| OPENERS.contains(c));
    if let Some(pair) = opened.zip(after.strip_prefix(|c| CLOSERS.contains(c))) {
        (before, after) = pair;
    }
    let is_joint = |c: char| c.is_whitespace() || c == ':' || JOINTS.contains(c);
    let parts = [before.trim_end_matches(is_joint), after.trim_start_matches(is_joint)];
    parts.join(" ").trim().to_owned()
}
