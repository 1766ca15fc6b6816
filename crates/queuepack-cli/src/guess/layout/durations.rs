//! Finding durations and other sizes among the words of a line.

use std::ops::Range;

use queuepack::Decimal;

use crate::quantity::{Kind, Quantity, has_digit, is_timecode};

/// What may stand between a start and an end.
const LINKS: [char; 6] = ['-', '–', '—', '~', '>', '→'];
/// As in `1 h 30 min 15 s`.
pub const MOST_WORDS_IN_A_SIZE: usize = 6;
/// A line of more bytes is no track, and to search it would be slow.
const LONGEST_LINE: usize = 4096;

/// A size's place in its line, and its seconds if it was sought as a duration.
pub type Found = (Range<usize>, Decimal);

/// Whether one or more words are one quantity with a unit, of this kind if one is given.
pub fn is_one_size(text: &str, kind: Option<Kind>) -> bool {
    // In `3min 30 Seconds Late` the change of style shows where the label starts, and a lone
    // small b is likelier a name than bytes.
    let mut words = text.split_whitespace();
    let has_unit_attached = words.next().is_some_and(|first| first.ends_with(char::is_alphabetic));
    let changes_style = has_unit_attached && words.any(|word| !has_digit(word));
    if changes_style || text.ends_with([' ', '\t']) || text.ends_with(" b") {
        return false;
    }
    let own = Quantity::roughly(text).map_or(Kind::Number, Quantity::kind);
    own != Kind::Number && kind.is_none_or(|kind| kind == own)
}

/// The places of a line's words, which end at spaces, brackets and dashes.
fn words(line: &str) -> Vec<Range<usize>> {
    let mut words: Vec<Range<usize>> = Vec::new();
    if line.len() > LONGEST_LINE {
        return words;
    }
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

/// Whether the text after a time makes it one of day. In `9:00 - 9:45 am`, that holds for both.
pub fn leads_to_am_or_pm(text: &str) -> bool {
    let text = text.trim_start();
    let end = text.strip_prefix(LINKS).or(text.strip_prefix("to ")).map(str::trim_start);
    let is_a_time = |end: &&str| {
        end.starts_with(char::is_numeric)
            && end.trim_start_matches(char::is_numeric).starts_with([':', 'a', 'p', 'A', 'P'])
    };
    // An end needs its minutes or an attached `am`, as `3:46 - 3 AM` is a song's length and its title.
    let rest = end.filter(is_a_time).map_or(text, |end| {
        end.trim_start_matches(|c: char| c.is_numeric() || c == ':').trim_start()
    });
    let word = rest.split(|c: char| !c.is_alphabetic() && c != '.').next();
    word.is_some_and(|word| ["AM", "PM", "am", "pm", "a.m.", "p.m."].contains(&word))
}

/// Times such as `3:45`, but not times of day: those after a date, or before AM or PM.
pub fn clocks(line: &str) -> Vec<Found> {
    let is_date = |word: &str| {
        word.len() >= "1/1/24".len()
            && word.split(['-', '/', '.']).count() == 3
            && word.chars().all(|c| c.is_ascii_digit() || "-/.".contains(c))
    };
    let mut found = Vec::new();
    for mut place in words(line) {
        if !line[place.clone()].contains([':', '：', '\'', '′', '’']) {
            continue;
        } else if line[place.clone()].contains(':') && line[place.clone()].ends_with('"') {
            place.end -= 1;
        }
        let Some(seconds) = seconds(&line[place.clone()]) else { continue };
        let before = &line[..place.start];
        let last = before.trim_end().rsplit([' ', '\t', ',', ';', '|']).find(|it| !it.is_empty());
        // A date in the cell before is no part of this time.
        let follows_a_date = last.is_some_and(is_date) && before.ends_with(char::is_whitespace);
        if !follows_a_date && !leads_to_am_or_pm(&line[place.end..]) {
            found.push((place, seconds));
        }
    }
    found
}

/// Durations in any spelling, such as `45 min` and `1h 30m`.
pub fn any_durations(line: &str) -> Vec<Found> {
    let (words, clocks, mut found) = (words(line), clocks(line), Vec::<Found>::new());
    for (index, first) in words.iter().enumerate() {
        let is_taken = found.last().is_some_and(|(place, _)| first.start < place.end);
        // `1,5 h` and `10-15 min` are not 5 hours and 15 minutes.
        let before = line[..first.start].strip_suffix([',', '-', '–', '/']);
        let is_a_tail = before.is_some_and(|before| before.ends_with(char::is_numeric));
        let is_time_of_day = line[first.clone()].contains(':')
            && clocks.binary_search_by_key(&first.start, |(place, _)| place.start).is_err();
        if is_taken || is_time_of_day || is_a_tail || !has_digit(&line[first.clone()]) {
            continue;
        }
        let ends = words[index..].iter().take(MOST_WORDS_IN_A_SIZE).map(|word| word.end);
        let end =
            ends.rev().find(|&end| is_one_size(&line[first.start..end], Some(Kind::Duration)));
        let place = end.map(|end| first.start..end);
        found.extend(place.and_then(|it| Some((it.clone(), seconds(&line[it])?))));
    }
    found
}

/// The two times of a line such as `Intro (0:05 - 3:17)`, if it has no third.
pub fn range(line: &str) -> Option<[Range<usize>; 2]> {
    two_times(line, |link| link == "to" || !link.is_empty() && link.trim_matches(LINKS).is_empty())
}

/// The two times of a line such as `0:05 3:17 Intro`, if it has no third.
pub fn spaced_range(line: &str) -> Option<[Range<usize>; 2]> {
    two_times(line, str::is_empty)
}

fn two_times(line: &str, is_link: fn(&str) -> bool) -> Option<[Range<usize>; 2]> {
    let [(start, _), (end, _)] = <[Found; 2]>::try_from(clocks(line)).ok()?;
    is_link(line[start.end..end.start].trim()).then_some([start, end])
}

/// The size of any kind that ends a line, after a name: `a.rb:41.2`, `b.jpg - 2 MB`, `c (7)`.
pub fn last_size(line: &str) -> Vec<Found> {
    let end = line.trim_end_matches([')', ']']).len();
    if line.len() > LONGEST_LINE {
        return Vec::new();
    }
    let is_size = |&start: &usize| {
        let (name, size) = (&line[..start], &line[start..end]);
        let is_marked = name.trim_end().ends_with([':', '=', '(', '['])
            || [" -", " –", " —"].iter().any(|dash| name.trim_end().ends_with(dash))
                && name.ends_with(' ');
        // Only a mark or a column's spaces show that `2,300` is one number, and not the end of a
        // name and a cell after it. For `2 300`, only a mark does.
        let is_set_off = name.ends_with("  ") || name.ends_with('\t');
        let is_plain = (is_set_off || !size.contains(','))
            && size.split(' ').filter(|it| has_digit(it)).count() == 1;
        // The last fields of `T09:12:10` and `01:00:10:12` are no size.
        let lead = name.rsplit([' ', ',', '\t']).next().unwrap_or_default();
        let ends_a_time = lead.ends_with(':') && is_timecode(&format!("{lead}{size}"))
            || matches!(
                lead.as_bytes(),
                [.., b'0'..=b'9', b':' | b'T', b'0'..=b'5', b'0'..=b'9', b':']
            );
        (is_marked && !ends_a_time || name.ends_with(char::is_whitespace) && is_plain)
            && size.strip_prefix('-').unwrap_or(size).starts_with(char::is_numeric)
            && Quantity::is_meant_by(size)
    };
    let signs = line[..end].match_indices(|c: char| c.is_numeric() || c == '-');
    Vec::from_iter(signs.map(|it| it.0).find(is_size).map(|start| (start..end, Decimal::ZERO)))
}

fn seconds(text: &str) -> Option<Decimal> {
    let quantity = Quantity::roughly(text).ok()?;
    (quantity.kind() == Kind::Duration).then_some(quantity.amount)
}
