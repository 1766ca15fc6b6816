//! What the words of a heading say of its column, and those of a label of its row.

use queuepack::Decimal;

use crate::quantity::{Fault, Kind, Unit};

const LENGTH_WORDS: &str = "duration length time runtime playtime len dur dauer länge spieldauer \
    durée duración durata duração длительность время 時間 長さ 时长 길이";
const BYTES_WORDS: &str = "size filesize bytes length größe taille tamaño размер サイズ 大小 크기";
const MOMENT_WORDS: &str = "start starts begin end ends stop offset cue timestamp at added played \
    modified created from until beginn ende début fin начало";
const SERIAL_WORDS: &str = "id no nr index rank pos position year";
const TOTAL_WORDS: &str = "total totals subtotal sum summe gesamt insgesamt zwischensumme \
    gesamtsumme gesamtdauer totale totaal somme suma razem итог итого всего 合計 小計 总计 合计 \
    小计 总用量 합계 소계";
/// What stands beside such a word in a label that says no more than it.
const TOTAL_FILLERS: &str = "grand sub running playing run size of all général";
const SECTION_WORDS: &str =
    "side disc disk cd set tape lp encore seite face lado cara сторона диск";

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

/// Whether a heading is this name, in any letter case and with any spaces between its words.
pub fn is_named(heading: &str, name: &str) -> bool {
    // Upper case also equates ß with ss, and the two Greek sigmas.
    let words = |text: &str| text.split_whitespace().map(str::to_uppercase).collect::<Vec<_>>();
    words(heading) == words(name)
}

/// Whether a heading is one of these names, however their words are joined.
pub fn is_one_of(heading: &str, names: &[&str]) -> bool {
    names.contains(&words(heading).join(" ").to_lowercase().as_str())
}

/// Whether a heading names a size of this kind, as `Length` and `file_size` do.
pub fn names_a_size(heading: &str, kind: Kind) -> bool {
    match kind {
        Kind::Duration => has_word(heading, LENGTH_WORDS) && !names_a_moment(heading),
        Kind::Bytes => has_word(heading, BYTES_WORDS),
        Kind::Number => is_one_of(heading, &["size", "weight", "length", "duration"]),
    }
}

/// Whether a heading names a point in time, as `Start` does.
pub fn names_a_moment(heading: &str) -> bool {
    has_word(heading, MOMENT_WORDS)
}

/// Whether a heading names numbers that measure nothing, as `TrackId` does.
pub fn names_a_serial(heading: &str) -> bool {
    heading == "#" || words(heading).last().is_some_and(|word| has_word(word, SERIAL_WORDS))
}

/// Whether a label is `Total`, `Grand total` or `Total length`, and not `Total Eclipse`.
pub fn is_a_total(label: &str) -> bool {
    let lists = [TOTAL_WORDS, TOTAL_FILLERS, LENGTH_WORDS];
    has_word(label, TOTAL_WORDS)
        && words(label).iter().all(|word| lists.iter().any(|list| has_word(word, list)))
}

/// Whether a label is like `Rock total`, `Total for May` or `Friday set`, and not `Sum 41`.
pub fn may_be_a_total(label: &str) -> bool {
    match words(label)[..] {
        [first, "for" | "of", ..] if has_word(first, TOTAL_WORDS) => true,
        [.., last] => has_word(last, TOTAL_WORDS) || has_word(last, SECTION_WORDS),
        [] => false,
    }
}

/// Whether a line is `Side A`, `Disc 2` or `Encore`, and not `Set Fire to the Rain`.
pub fn names_a_section(line: &str) -> bool {
    let is_mark = |word: &str| {
        word.chars().count() == 1
            || word.parse::<u8>().is_ok()
            || has_word(word, "one two three four")
    };
    match words(line)[..] {
        [word] => has_word(word.trim_end_matches(char::is_numeric), SECTION_WORDS),
        [first, second] => {
            has_word(first, SECTION_WORDS) && is_mark(second)
                || is_mark(first) && has_word(second, "side")
        }
        _ => false,
    }
}

/// The unit at a heading's end: `Size (MB)`, `duration_ms`, `sizeKiB`, `Minutes`.
pub fn unit(heading: &str) -> Option<Stated> {
    let lower = heading.to_lowercase();
    if lower.contains("h:m") {
        return (!lower.contains("m:s")).then_some(Stated::HoursAndMinutes);
    }
    let words = words(heading);
    let (&last, before) = words.split_last()?;
    let is_of_a_size = has_word(heading, LENGTH_WORDS) || has_word(heading, BYTES_WORDS);
    // One letter is a unit in `Time(s)` and `Song (s)`, but not in `Song(s)` or `Plan B`.
    let is_set_off =
        heading.starts_with(['(', '[']) || heading.contains(" (") || lower.contains('[');
    if last.len() == 1 && !is_of_a_size && !is_set_off {
        return None;
    }
    let mut unit = match Unit::named(last) {
        Ok(unit) => unit,
        Err(Fault::VagueUnit) => return Some(Stated::Vague),
        Err(_) => return None,
    };
    if let Some(&previous) = before.last() {
        // Neither `MB/s` nor `min.sec` is in seconds.
        let follows_a_unit = Unit::named(previous).is_ok() && unit.kind() == Kind::Duration;
        let is_rate = previous == "per" || heading.contains('/') && !is_of_a_size;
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

fn has_word(heading: &str, list: &str) -> bool {
    let is_listed = |word: &str| list.split(' ').any(|listed| listed == word);
    words(heading).iter().any(|word| is_listed(&word.to_lowercase()))
}

/// Splits at all but letters and digits, and before the capitals of `trackTimeMillis`.
fn words(heading: &str) -> Vec<&str> {
    let is_like_kib =
        |rest: &str| rest.len() == "KiB".len() && rest.ends_with("iB") || rest == "kB";
    let mut words = Vec::new();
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
            trackTimeMillis=ms|Time(s)=s|Size / GB=GB|Размер, МБ=MB|Size (1000 bytes)=kB|Song (s)=s";
        for (heading, name) in stated.split('|').map(|pair| pair.split_once('=').unwrap()) {
            assert_eq!(unit(heading), Some(Stated::Unit(name.parse().unwrap())), "{heading}");
        }
        let silent =
            "|Items|Song(s)|Plan B|min_size|MB/s|beats per minute|Length (min.sec)|h:mm:ss";
        for heading in silent.split('|') {
            assert_eq!(unit(heading), None, "{heading}");
        }
        assert_eq!(unit("Size (K)"), Some(Stated::Vague));
        assert_eq!(unit("Length (hh:mm)"), Some(Stated::HoursAndMinutes));
    }
}
