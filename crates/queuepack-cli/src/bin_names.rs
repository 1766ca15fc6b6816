//! The names of the bins, which count on from the first: Side A, Disc 8, Part I or 2027-01-31.

use std::ops::Range;
use std::str::FromStr;

use jiff::Span;
use jiff::civil::Date;
use regex::bytes::RegexBuilder;

use crate::message::{Result, failure};
use crate::quantity::has_digit;
use crate::words::{counted, quoted};

const LETTERS: u128 = 26;
const NUMERALS: [&str; 13] =
    ["M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"];
const THEIR_WORTH: [u128; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
const ISO_DATE: &str = "(?:^|[^0-9])([0-9]{4}-[0-9]{2}-[0-9]{2})(?:$|[^0-9])";
const ONE_OF_MANY: &str = r"(?:^|[^0-9])([0-9]+|\bI) of ([0-9]+|[IVX]+)\b";
/// A year that ends a name, as in `Disc 1 (2027)`, counts only if nothing before it can.
const LAST_YEAR: &str = r"[ (\[]+(19|20)[0-9]{2}[)\]]?$";
/// These would count on as numbers do, past the end of their month or their hour.
const DATE_OR_TIME: &str = r"(?xi)
    (\d+(st|nd|rd|th)?[[:punct:]\ ]*(of\ )?)*
    \b( jan(uary)? | feb(ruary)? | mar(ch)? | apr(il)? | may | june? | july? | aug(ust)? | sep(t|tember)?
      | oct(ober)? | nov(ember)? | dec(ember)? | (mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?
    )(\b|\d+)([[:punct:]\ ]*\d+)*
    | \d+([:/]\d+)+(\ ?[ap]\.?m\b)? | \d+\ ?[ap]\.?m\b | \d+[-.]\d+[-.]\d+ | \b\d\d\.\d\d\b | \d+\ ?(月|월)(\ ?\d+)?
    | \b(19|20)\d\d([-.]\d\d?|\W?[qw]\d+|\d{4})\b | \b(\d\d?[-.]|[qw]\d+\W)(19|20)\d\d\b";
const NO_PLAIN_DATE: &str = "it reads as a date or a time, and the only one that counts on is a plain ISO date, as in 2027-01-31";

#[derive(Clone)]
pub struct BinNames {
    before: String,
    after: String,
    /// The first bin's number, or its letter's place in the alphabet, from 1.
    first: u128,
    counter: Counter,
    /// The M of a name such as `Disc 1 of M`.
    last: Option<u128>,
}

#[derive(Clone, Copy)]
enum Counter {
    /// With zeros up to this width.
    Number(usize),
    /// From this `a` or `A`. After Z come AA, AB and so on.
    Letter(u8),
    Roman,
    /// By days, from this one.
    Date(Date),
}

impl BinNames {
    fn around(name: &str, place: Range<usize>, first: u64, counter: Counter) -> Self {
        let (before, after) = (name[..place.start].to_owned(), name[place.end..].to_owned());
        Self { before, after, first: first.into(), counter, last: None }
    }

    /// The number, letter or date alone.
    pub fn mark(&self, index: usize) -> String {
        let mut count = self.first + index as u128;
        let a = match self.counter {
            Counter::Number(width) => return format!("{count:0width$}"),
            Counter::Date(first) => {
                let day =
                    Span::new().try_days(index as i64).and_then(|days| first.checked_add(days));
                // The calendar ends with the year 9999, and no two bins may share a name.
                return day.map_or_else(|_| format!("{first}+{index}"), |day| day.to_string());
            }
            Counter::Roman => return roman(count),
            Counter::Letter(a) => a,
        };
        let mut letters = String::new();
        while count > 0 {
            letters.insert(0, char::from(a + ((count - 1) % LETTERS) as u8));
            count = (count - 1) / LETTERS;
        }
        letters
    }

    pub fn name(&self, index: usize) -> String {
        format!("{}{}{}", self.before, self.mark(index), self.after)
    }

    /// Refuses more bins than the names allow, as `Disc 4 of 3` would be wrong.
    pub fn require_enough(&self, bins: usize) -> Result<()> {
        if self.last.is_some_and(|last| self.first + bins as u128 > last + 1) {
            let (last, bins) = (quoted(&self.name(bins.saturating_sub(1))), counted(bins, "bin"));
            return Err(failure!("--first-bin: there are {bins}, so the last would be {last}"));
        }
        Ok(())
    }
}

impl FromStr for BinNames {
    type Err = &'static str;

    fn from_str(name: &str) -> std::result::Result<Self, Self::Err> {
        // Unicode's classes would take longer to compile than a short list takes to solve.
        let regex =
            |it| RegexBuilder::new(it).unicode(false).build().expect("the pattern is sound");
        let find = |pattern| regex(pattern).captures(name.as_bytes());
        let dates = regex(DATE_OR_TIME);
        if let Some(date) = find(ISO_DATE).and_then(|found| found.get(1)) {
            let first = name[date.range()].parse().map_err(|_| "there is no such day")?;
            let names = Self::around(name, date.range(), 0, Counter::Date(first));
            let is_plain = |text: &str| !has_digit(text) && !dates.is_match(text.as_bytes());
            let is_plain = is_plain(&names.before) && is_plain(&names.after);
            return is_plain.then_some(names).ok_or(NO_PLAIN_DATE);
        }
        let of_many = find(ONE_OF_MANY).map(|it| [1, 2].map(|at| it.get(at).map(|it| it.range())));
        let [own, last] = of_many.unwrap_or_default();
        let year = find(LAST_YEAR).and_then(|it| it.get(0)).map_or(0, |year| year.start());
        let place = own.or(last_counter(&name[..year])).or(last_counter(name));
        let place = place.ok_or("expected a number or a lone letter, as in \"Side A\"")?;
        let suffix = name[place.end..].split(|c: char| !c.is_alphabetic()).next();
        if dates.find_iter(name.as_bytes()).any(|date| date.range().contains(&place.start)) {
            return Err(NO_PLAIN_DATE);
        } else if matches!(suffix, Some("st" | "nd" | "rd" | "th")) {
            return Err("1st would be followed by 2st: write the number alone");
        }
        let (first, counter) = match name.as_bytes()[place.start] {
            b'I' => (1, Counter::Roman),
            letter @ b'a'..=b'z' => (u64::from(letter - b'a' + 1), Counter::Letter(b'a')),
            letter @ b'A'..=b'Z' => (u64::from(letter - b'A' + 1), Counter::Letter(b'A')),
            _ => {
                let number = name[place.clone()].parse().ok().filter(|_| place.len() < 20);
                (number.ok_or("its number is too long")?, Counter::Number(place.len()))
            }
        };
        let last = last.map(|place| &name[place]).and_then(|text| {
            text.parse::<u64>().ok().map(u128::from).or((1..40).find(|&it| roman(it) == text))
        });
        Ok(Self { last, ..Self::around(name, place, first, counter) })
    }
}

fn roman(mut number: u128) -> String {
    let numerals = NUMERALS.iter().zip(THEIR_WORTH).map(|(numeral, worth)| {
        let times = number / worth;
        number %= worth;
        numeral.repeat(times as usize)
    });
    numerals.collect()
}

fn last_counter(name: &str) -> Option<Range<usize>> {
    let is_in_word = |c: char| c.is_alphabetic() || c == '\'' || c == '’';
    let (at, last) = name.char_indices().rfind(|&(at, c)| {
        c.is_ascii_digit()
            || c.is_ascii_alphabetic()
                && !name[..at].ends_with(is_in_word)
                && !name[at + 1..].starts_with(is_in_word)
    })?;
    let digits_before = name[..at].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let start = if last.is_ascii_digit() { digits_before } else { at };
    Some(start..at + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_count_on_from_the_last_number_or_lone_letter() {
        for (first, third) in [
            ("Side A", "Side C"),
            ("Disc 8", "Disc 10"),
            ("CD007 (Mum's)", "CD009 (Mum's)"),
            ("LP 2, side y", "LP 2, side aa"),
            ("Disc 1 of 3", "Disc 3 of 3"),
            ("Disc 1 (2027)", "Disc 3 (2027)"),
            ("Season 2027", "Season 2029"),
            ("Part I", "Part III"),
            ("Part I of IV", "Part III of IV"),
            ("May tour 1", "May tour 3"),
            ("March 2027, disc 1.2", "March 2027, disc 1.4"),
            ("A week 0", "A week 2"),
            ("Day 2028-02-28 (A)", "Day 2028-03-01 (A)"),
        ] {
            assert_eq!(first.parse::<BinNames>().unwrap().name(2), third);
        }
        assert!(["Evening", "2027-02-29"].iter().all(|it| it.parse::<BinNames>().is_err()));
    }

    #[test]
    fn a_date_or_a_time_that_would_not_count_on_is_refused() {
        let names = "2027-12|Jan 31|Jan31|1 January 2027|Jan 31, 2027|31st of May|09:00|9:30 pm|9 a.m.|31.01.2027|\
            1/31|20270131|2027-Q4|Q4 2027|1月31日|Mon 2027-01-04|Day 1 (2027-01-01)";
        for name in names.split('|') {
            assert_eq!(name.parse::<BinNames>().err(), Some(NO_PLAIN_DATE), "{name}");
        }
    }

    #[test]
    fn no_bin_is_past_the_last_that_its_name_states() {
        let names: BinNames = "Disc 2 of 4".parse().unwrap();
        assert!(names.require_enough(3).is_ok() && names.require_enough(4).is_err());
        assert_eq!("I".parse::<BinNames>().unwrap().name(1993), "MCMXCIV");
    }
}
