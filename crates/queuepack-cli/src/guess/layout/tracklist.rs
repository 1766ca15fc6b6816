//! Lines with no delimiter: each has a duration anywhere, a range of times, or any size at its end.
//! The rest of a line is its label.

use std::ops::Range;

use super::durations::{Found, any_durations, clocks, last_size, range, spaced_range};
use super::{Layout, Text};
use crate::guess::sample::{Most, ROWS_FOR_A_PATTERN};
use crate::guess::{rows, vocabulary};
use crate::message::Result;
use crate::notes::{Notes, some_of};
use crate::quantity::{Kind, Quantity, has_digit, is_digits};
use crate::read::table::{Grid, LeftOut, SAMPLE_ROWS, Table, trimmed};
use crate::settings::Role;
use crate::words::quoted;

pub const TAB_ADVICE: &str = "put a tab between the columns; then name the lengths with --size, \
    or the start and end times with --starts and --ends";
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

type RangeFinder = fn(&str) -> Option<[Range<usize>; 2]>;

/// What finds each line's start and end, if most lines have them.
pub fn range_finder(text: &Text) -> Option<RangeFinder> {
    let sample = lines(text).take(SAMPLE_ROWS).map(|(_, line)| line);
    let is_usual = |find: RangeFinder| sample.clone().most(|line| find(line).is_some());
    if is_usual(range) {
        return Some(range);
    } else if !is_usual(spaced_range) {
        return None;
    }
    // `3:10 4:30` may as well be a start and a length, unless the times only rise.
    let times: Vec<_> = sample.flat_map(clocks).map(|(_, seconds)| seconds).collect();
    let are_named = text.settings.column(Role::Starts).and(text.settings.column(Role::Ends));
    let only_rise = times.len() >= 2 * ROWS_FOR_A_PATTERN && times.is_sorted();
    (are_named.is_some() || only_rise && text.settings.size_column().is_none())
        .then_some(spaced_range)
}

/// Whether a line ends in a colon and a number, but not as a time in whole seconds does.
pub fn has_number_after_colon(text: &Text) -> bool {
    let ends = lines(text).take(SAMPLE_ROWS).filter_map(|(_, line)| line.rsplit_once(':'));
    ends.filter(|(_, size)| Quantity::is_meant_by(size.trim()))
        .any(|(name, size)| !name.ends_with(char::is_numeric) || size.len() != 2 || size >= "60")
}

fn lines<'a>(text: &Text<'a>) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
    let header = text.settings.header.unwrap_or(0);
    text.lines().filter(move |&(number, _)| number > header).map(|(at, it)| (at, trimmed(it)))
}

pub fn read(text: &Text, layout: Layout, limit: usize, notes: &mut Notes) -> Result<Table> {
    let sample: Vec<&str> = lines(text).take(SAMPLE_ROWS).map(|(_, line)| line).collect();
    // Among times such as 3:45, `4 Minutes` is a title.
    let has_clocks = !sample.iter().most(|line| clocks(line).is_empty());
    let find = match layout {
        Layout::Named => last_size,
        _ if has_clocks => clocks,
        _ => any_durations,
    };
    let find_range = range_finder(text).filter(|_| layout == Layout::Tracklist && has_clocks);
    let has_ranges = find_range.is_some();
    // Times that only spaces part look like columns, and so keep their places before the title.
    let is_spaced = |line: &&str| spaced_range(line).is_some_and(|[start, _]| start.start == 0);
    let leads_with_times = has_ranges && sample.iter().any(is_spaced);
    let side = usual_side(&sample, find);

    let mut grid = Grid::new(text.source);
    let noun = if layout == Layout::Tracklist { "length" } else { "size" };
    let (mut skipped, mut left_out, mut titles) = (Vec::new(), Vec::new(), Vec::new());
    let mut first_choice = None;
    for (number, line) in lines(text).take(limit) {
        if let Some([start, end]) = find_range.and_then(|find| find(line)) {
            let title = label(line, &(start.start..end.end));
            let mut cells = [&title, &line[start], &line[end]];
            cells.rotate_left(leads_with_times.into());
            cells.into_iter().for_each(|cell| grid.push(cell));
            grid.end_row(number)?;
            continue;
        }
        let found = find(line);
        if has_ranges && !found.is_empty() {
            let cause = "this line has no range such as 0:05 - 3:17, as the others have";
            return Err(text.source.failure_at(line, cause).help("write its start and its end"));
        } else if found.is_empty() {
            let word = word_in_place_of_a_size(line, side, layout);
            let cells = if leads_with_times { [word, ""] } else { ["", word] };
            left_out.extend(LeftOut::new(number, cells.into_iter()));
        }
        let place = match (&found[..], side) {
            ([], _) if is_heading(line, grid.len() == 0) => {
                titles.extend((grid.len() == 0).then_some(number));
                skipped.push(format!("line {number} ({})", quoted(line)));
                continue;
            }
            ([], _) => {
                grid.set_missing_reason(format!("{} has no {noun}", quoted(line)));
                line.len()..line.len()
            }
            ([(only, _)], _) => only.clone(),
            ([(place, _), ..], Some(Side::First)) | ([.., (place, _)], Some(Side::Last)) => {
                first_choice = first_choice.or(Some((number, &line[place.clone()])));
                place.clone()
            }
            ([_, (second, _), ..], None) => {
                let cause = "this line has several times, and it is not clear which is the length";
                return Err(text.source.failure_at(&line[second.clone()], cause).help(TAB_ADVICE));
            }
        };
        let title = label(line, &place);
        let cells: &[&str] =
            if leads_with_times { &["", "", &title] } else { &[&title, &line[place]] };
        cells.iter().for_each(|cell| grid.push(cell));
        grid.end_row(number)?;
    }
    let headings: &[&str] = match layout {
        Layout::Named => &["name", "size"],
        _ if leads_with_times => &["start", "end", "title"],
        _ if has_ranges => &["title", "start", "end"],
        _ => &["title", "duration"],
    };
    // The number may as well be a part of the name.
    if layout == Layout::Named && grid.sample(1).kind() == Kind::Number {
        notes.note("taking the number at the end of each line as its size");
    }
    if !skipped.is_empty() {
        notes.note(format!("skipping as headings: {}", some_of(skipped.into_iter())));
    }
    if let Some((number, length)) = first_choice {
        notes.note(format!("line {number} has several times; taking {length} as its length"));
    }
    let mut table = Table { left_out, ..Table::with_headings(grid, headings) };
    table.known.label = Some(if leads_with_times { 2 } else { 0 });
    table.known.size = (!has_ranges).then_some(1);
    rows::doubt_many_titles(&mut table, titles.len(), titles.last().copied().unwrap_or(0));
    Ok(table)
}

/// The number that a line has where the others have their size. That of `Disc 2`, or a whole one
/// that ends a title among durations, is known to be something else.
fn word_in_place_of_a_size(line: &str, side: Option<Side>, layout: Layout) -> &str {
    let mut words: Vec<&str> = line.split_whitespace().collect();
    if !matches!(side, Some(Side::First)) {
        words.reverse();
    }
    let is_set_off =
        words.get(1).is_some_and(|it| !it.ends_with(char::is_alphanumeric) && !it.ends_with('.'));
    // A size that is no duration may have a noun after it, as in `217 lines` and `7 km`.
    let is_a_distance = words.first().is_some_and(|it| vocabulary::names_a_place(it));
    let is_a_track = layout == Layout::Tracklist && !is_a_distance;
    let reach = if is_a_track { 1 } else { 2 };
    let word =
        words.into_iter().take(reach).find(|word| has_digit(word) && !word.ends_with([':', '.']));
    let word = word.unwrap_or_default().trim_matches(|c: char| !c.is_alphanumeric());
    let is_of_a_title = is_a_track && is_digits(word) && (word.len() == 4 || !is_set_off);
    if is_of_a_title || vocabulary::names_a_section(line) { "" } else { word }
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
