//! What the words of a heading say of its column, and those of a label of its row.

use queuepack::Decimal;

use crate::quantity::{Fault, Kind, Unit, has_digit};
use crate::read::table::Table;

/// Text of more bytes is no heading, and to search it would be slow.
const LONGEST_HEADING: usize = 500;

const LENGTH_WORDS: &str = "duration length runtime playtime len dur dauer länge spieldauer durée \
    duración durata duração длительность 長さ 时长 길이";
/// These head lengths and times of day alike.
const TIME_WORDS: &str = "time время 時間";
const BYTES_WORDS: &str = "size filesize bytes length größe taille tamaño размер サイズ 大小 크기";
const LABEL_WORDS: &str = "label title name song id path file filename url";
const SERIAL_WORDS: &str = "id no nr index rank pos position year";
const TOTAL_WORDS: &str = "total totals subtotal sum summe gesamt insgesamt zwischensumme \
    gesamtsumme gesamtdauer totale totaal somme suma razem итог итого всего 合計 小計 总计 合计 \
    小计 总用量 합계 소계";
/// What stands beside such a word in a label that says no more than it.
const TOTAL_FILLERS: &str = "grand sub running playing run size of all général";
/// These are ordinary words, and also units: the French ones for bytes, or those of Kubernetes.
const WORDS_OR_BYTES: &str = "ko mo go to po ki mi gi ti pi mio tio";
const SECTION_WORDS: &str = "side disc disk cd set tape lp seite face lado cara сторона диск";

/// A unit that a heading states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stated {
    Unit(Unit),
    /// Such as `K`, which may be 1000 or 1024.
    Vague,
    /// `1:30` is an hour and a half.
    HoursAndMinutes,
}

impl Stated {
    pub fn unit(self) -> Option<Unit> {
        if let Self::Unit(unit) = self { Some(unit) } else { None }
    }

    pub fn kind(self) -> Kind {
        match self {
            Self::Unit(unit) => unit.kind(),
            Self::Vague => Kind::Bytes,
            Self::HoursAndMinutes => Kind::Duration,
        }
    }
}

/// Whether a heading is one of the names between the bars, however their words are joined.
pub fn is_one_of(heading: &str, names: &str) -> bool {
    let heading = words(heading).join(" ").to_lowercase();
    names.split('|').any(|name| name == heading)
}

/// Whether a heading names a size of this kind, as `Length` and `file_size` do.
pub fn names_a_size(heading: &str, kind: Kind) -> bool {
    let names_a_span = || has_word(heading, LENGTH_WORDS) || names_a_time(heading);
    match kind {
        Kind::Duration => names_a_span() && !names_a_moment(heading),
        Kind::Bytes => has_word(heading, BYTES_WORDS),
        Kind::Number => is_one_of(before_brackets(heading), "size|weight|length|duration"),
    }
}

/// Whether a column is the sizes although its cells cannot be read. Its heading must leave no doubt,
/// as `Duration` does and `Time` or `Shirt size` do not, or else its cells must speak of a unit.
pub fn promises_sizes<'a>(
    heading: &'a str,
    cells: impl Iterator<Item = &'a str> + Clone,
    wanted: Option<Kind>,
) -> bool {
    let name = words(before_brackets(heading));
    let promises = |kind: Kind| {
        let is_plain = match (kind, &name[..]) {
            (Kind::Number, _) => true,
            (Kind::Duration, [.., last]) => has_word(last, LENGTH_WORDS),
            _ => has_only_words(before_brackets(heading), &[BYTES_WORDS, "file"]),
        };
        let has_units = || cells.clone().chain([heading]).any(|text| has_unit(text, kind));
        matches!(name[..], [word] if has_unit(word, kind) && is_unit_anywhere(word))
            || names_a_size(heading, kind) && (is_plain || has_units())
    };
    wanted.map_or_else(
        || [Kind::Number, Kind::Duration, Kind::Bytes].into_iter().any(promises),
        promises,
    )
}

/// Whether a word of the text is a unit of this kind. One letter is too often something else.
pub fn has_unit(text: &str, kind: Kind) -> bool {
    let is_unit =
        |word: &str| word.len() > 1 && Unit::named(word).is_ok_and(|it| it.kind() == kind);
    text.len() <= LONGEST_HEADING && text.split(|c: char| !c.is_alphabetic()).any(is_unit)
}

pub fn names_a_time(heading: &str) -> bool {
    has_word(heading, TIME_WORDS)
}

/// Whether a JSON key names a list, and not a property of one item as `tags` and `shape` do.
pub fn names_a_list(key: &str) -> bool {
    let lists = "items data results rows records entries list values content files tracks sizes \
        weights lengths durations";
    words(key).last().is_some_and(|word| has_word(word, lists))
}

/// Whether a JSON key says what its number is, as `id` and `duration_ms` do, and so names no item.
pub fn is_a_field_name(key: &str) -> bool {
    has_only_words(key, &[LENGTH_WORDS, BYTES_WORDS, SERIAL_WORDS, "weight ms seconds"])
}

/// Whether a JSON key holds facts about a list, as `version` and `meta` do, and so none of its items.
pub fn names_facts(key: &str) -> bool {
    has_only_words(
        key,
        &["version schema format meta metadata info config summary stats count total"],
    )
}

pub fn names_a_label(heading: &str) -> bool {
    has_word(heading, LABEL_WORDS)
}

/// Whether a heading names a point in time, as `Start` does.
pub fn names_a_moment(heading: &str) -> bool {
    let names_an_edge = names_a_start(heading) || names_an_end(heading);
    names_an_edge || has_word(heading, "offset cue timestamp at added modified created")
}

pub fn names_a_start(heading: &str) -> bool {
    has_word(heading, "start starts begin from beginn début начало")
        && !names_a_running_sum(heading)
        || has_word(heading, "first") && names_a_place(heading)
}

pub fn names_an_end(heading: &str) -> bool {
    has_word(heading, "end ends stop until ende fin")
        || is_one_of(before_brackets(heading), "to")
        || has_word(heading, "last") && names_a_place(heading)
        || names_a_running_sum(heading)
}

/// Whether a heading is like `cumulative km`, `running total` or `km from start`.
fn names_a_running_sum(heading: &str) -> bool {
    let words = words(heading);
    let has_from = words.iter().rev().skip(1).any(|word| has_word(word, "from since"));
    let measures_from = has_from && (words.len() > 2 || has_word(words[1], "start"));
    has_word(heading, "cumulative cumulated cumul cum accumulated kumuliert cumulé acumulado")
        || has_word(heading, "running") && has_word(heading, TOTAL_WORDS)
        || measures_from
}

/// Whether a heading rules positions out, as `Duration` does and `Time` does not.
pub fn names_a_length(heading: &str) -> bool {
    [LENGTH_WORDS, BYTES_WORDS, "weight leg"].iter().any(|list| has_word(heading, list))
        && !names_a_moment(heading)
}

/// Whether a heading has a word that heads lengths too, but positions more often than others do.
pub fn names_a_place(text: &str) -> bool {
    has_word(text, "km kilometer kilometers kilometre kilometres mi mile miles distance dist page")
}

/// Whether a cell stands in for a size, as `TBD` and `?` do, and so is no heading.
pub fn is_a_stand_in(cell: &str) -> bool {
    has_only_words(cell, &["tbd tba tbc todo unknown pending missing live failed error skipped"])
        || !cell.is_empty() && cell.chars().all(|c| "?–—.…".contains(c))
}

/// Whether a cell gives a size in a form that cannot be read, as `10-15 min` and `<700 MB` do.
pub fn is_a_vague_size(cell: &str) -> bool {
    let mut others = cell.split(|c: char| !c.is_alphabetic()).filter(|it| Unit::named(it).is_err());
    let has_a_unit = has_unit(cell, Kind::Duration) || has_unit(cell, Kind::Bytes);
    has_digit(cell) && has_a_unit && others.all(|word| word.len() < 3 && !cell.contains(['_', '/']))
}

/// Whether a heading is like `song_name`, and not `artist_name`.
pub fn names_only_a_title(heading: &str) -> bool {
    has_word(heading, "name title") && has_only_words(heading, &[LABEL_WORDS, "track"])
}

/// Whether a heading names numbers that measure nothing, as `TrackId` does.
pub fn names_a_serial(heading: &str) -> bool {
    heading == "#" || words(heading).last().is_some_and(|word| has_word(word, SERIAL_WORDS))
}

/// Whether a label is `Total`, `Grand total` or `Total length`, and not `Total Eclipse`.
pub fn is_a_total(label: &str) -> bool {
    has_word(label, TOTAL_WORDS)
        && has_only_words(label, &[TOTAL_WORDS, TOTAL_FILLERS, LENGTH_WORDS, TIME_WORDS])
}

/// Whether a label is like `Rock total`, `Total for May` or `Total: 3 tracks`, and not `Sum 41` or
/// `Dim sum`.
pub fn is_a_subtotal(label: &str) -> bool {
    let lead = label.split(|c: char| c.is_numeric() || ":(".contains(c)).next().unwrap_or_default();
    match words(label)[..] {
        _ if is_a_total(label) || is_a_total(lead) && !has_word(lead, "sum") => true,
        [first, "for" | "of", ..] if has_word(first, TOTAL_WORDS) => true,
        [.., last] => has_word(last, TOTAL_WORDS) && !has_word(last, "sum"),
        [] => false,
    }
}

/// Whether a line is `Side A`, `Disc 2` or `Encore`, and not `Face` or `Set Fire to the Rain`.
pub fn names_a_section(line: &str) -> bool {
    let is_number = |word: &str| word.parse::<u8>().is_ok() || has_word(word, "one two three four");
    let is_mark = |word: &str| word.chars().count() == 1 || is_number(word);
    match words(line)[..] {
        [word] if has_word(word, "encore") => true,
        [word] => {
            let name = word.trim_end_matches(char::is_numeric);
            name != word && has_word(name, SECTION_WORDS)
        }
        [first, second] => {
            (has_word(first, SECTION_WORDS) || has_word(first, "encore")) && is_mark(second)
                || is_mark(first) && has_word(second, "side")
        }
        _ => false,
    }
}

/// The unit that the row under a column's heading gives, or else the heading.
pub fn stated_unit(table: &Table, column: usize, wanted: Option<Kind>) -> Option<Stated> {
    let under = table.units.get(column).and_then(|name| unit(&format!("({name})"), wanted));
    under.or_else(|| unit(table.heading(column), wanted))
}

/// Whether a column's heading, or the unit under it, passes a test.
pub fn heads_column(table: &Table, column: usize, test: fn(&str) -> bool) -> bool {
    test(table.heading(column)) || table.units.get(column).is_some_and(|unit| test(unit))
}

/// Whether a heading speaks of hours, as `h:mm:ss` does.
pub fn names_hours(heading: &str) -> bool {
    has_word(heading, "h hh hr hrs hour hours std stunden")
}

pub fn names_minutes(heading: &str) -> bool {
    has_word(heading, "m mm min mins minutes minuten")
}

/// The unit in a heading: `Size (MB)`, `duration_ms`, `sizeKiB`, `Minutes`, `msPlayed`.
fn unit(heading: &str, wanted: Option<Kind>) -> Option<Stated> {
    if heading.contains(':') && names_minutes(heading) {
        let has_seconds = has_word(heading, "s ss sec secs seconds sek");
        if has_seconds || names_hours(heading) {
            return (!has_seconds).then_some(Stated::HoursAndMinutes);
        }
    }
    let words = words(heading);
    let is_unit = |at: &usize| {
        Unit::named(words[*at]) != Err(Fault::Malformed)
            && (at + 1 == words.len() || is_unit_anywhere(words[*at]))
    };
    let at = (0..words.len()).rfind(is_unit)?;
    let name = words[at];
    let is_of_a_size = names_a_size(heading, Kind::Duration) || names_a_size(heading, Kind::Bytes);
    // One letter is a unit in `Time(s)` and `Song (s)`, but not in `Song(s)` or `Plan B`. Likewise
    // `taille (Go)` and `duration_us` have units, but `to`, `km to go` and `Second` have none.
    let is_set_off = heading.starts_with('(') || heading.contains(" (") || heading.contains('[');
    let is_ordinary = name.len() == 1
        || has_word(name, WORDS_OR_BYTES) && (wanted != Some(Kind::Bytes) || words.len() == 1)
        || has_word(name, "us second") && words.len() == 1;
    // `(g)` and `(m)` are as often grams and metres, so the capacity or the heading must agree.
    let is_metres = name == "m" && wanted.is_none() && !has_word(heading, "duration time runtime");
    if is_ordinary && !is_of_a_size && !is_set_off || is_metres {
        return None;
    }
    let Ok(mut unit) = Unit::named(name) else {
        return (wanted == Some(Kind::Bytes)).then_some(Stated::Vague);
    };
    if let Some(&previous) = words[..at].last() {
        // Neither `MB/s` nor `min.sec` is in seconds.
        let follows_a_unit = Unit::named(previous).is_ok() && unit.kind() == Kind::Duration;
        let is_rate =
            previous.eq_ignore_ascii_case("per") || heading.contains('/') && !is_of_a_size;
        if follows_a_unit || is_rate {
            return None;
        }
        let multiple = previous.trim_start_matches('x');
        if multiple.len() > 1 && multiple.trim_end_matches('0') == "1" {
            unit.factor = unit.factor.checked_mul(multiple.parse::<Decimal>().ok()?)?;
        }
    }
    Some(Stated::Unit(unit))
}

/// Whether a unit's name means nothing else, as `ms`, `minutes` and `MB` do. `min`, `second` and
/// `US` are units only at a heading's end.
fn is_unit_anywhere(name: &str) -> bool {
    name.len() > 1 && name.ends_with(['s', 'S', 'b', 'B']) && !has_word(name, "us ns")
}

fn before_brackets(heading: &str) -> &str {
    heading.split(['(', '[']).next().unwrap_or_default()
}

fn has_word(heading: &str, list: &str) -> bool {
    // `contains` rules most words out faster than splitting does.
    let is_listed = |word: &str| list.contains(word) && list.split(' ').any(|it| it == word);
    words(heading).iter().any(|word| is_listed(&word.to_lowercase()))
}

/// Whether a text has words, and each is in one of the lists.
fn has_only_words(text: &str, lists: &[&str]) -> bool {
    let words = words(text);
    !words.is_empty() && words.iter().all(|word| lists.iter().any(|list| has_word(word, list)))
}

/// Splits at all but letters and digits, and before the capitals of `trackTimeMillis`.
fn words(heading: &str) -> Vec<&str> {
    let is_like_kib = |rest: &str| rest.len() == 3 && rest.ends_with("iB") || rest == "kB";
    let mut words = Vec::new();
    if heading.len() > LONGEST_HEADING {
        return words;
    }
    for part in heading.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty()) {
        let (mut start, mut after_lower) = (0, false);
        for (at, c) in part.char_indices() {
            if after_lower && c.is_uppercase() && !is_like_kib(&part[start..]) {
                words.push(&part[start..at]);
                start = at;
            }
            after_lower = c.is_lowercase();
        }
        words.push(&part[start..]);
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_and_their_units() {
        let stated = "Size (MB)=MB|size [KiB]=KiB|duration_ms=ms|sizeKiB=KiB|SizeInBytes=B|Minutes=min|\
            trackTimeMillis=ms|Time(s)=s|Size / GB=GB|Размер, МБ=MB|Size (1000 bytes)=kB|Song (s)=s|\
            msPlayed=ms|seconds_listened=s|MB used=MB|Size (MB) on disk=MB|min_duration_ms=ms|taille (Go)=GB|latency_us=us";
        for (heading, name) in stated.split('|').map(|pair| pair.split_once('=').unwrap()) {
            assert_eq!(unit(heading, None), Some(Stated::Unit(name.parse().unwrap())), "{heading}");
        }
        let silent = "|Items|Song(s)|Plan B|min_size|MB/s|beats per minute|Length (min.sec)|h:mm:ss|\
            Length:min:sec|Weight (g)|Height (m)|US sales|second name|to|Go|mo|km to go|US";
        for heading in silent.split('|') {
            assert_eq!(unit(heading, None), None, "{heading}");
        }
        assert_eq!(unit("Size (K)", Some(Kind::Bytes)), Some(Stated::Vague));
        assert_eq!(unit("Length (hh:mm)", None), Some(Stated::HoursAndMinutes));
    }
}
