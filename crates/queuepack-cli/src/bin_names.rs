//! The names of the bins, which count on from the first: Side A, Disc 8, or 2027-01-31.

use std::ops::Range;
use std::str::FromStr;

use jiff::Span;
use jiff::civil::Date;

use crate::quantity::{has_digit, is_digits};
use crate::words::quoted;

const LETTERS: u128 = 26;
const CALENDAR_WORDS: &str = "january february march april may june july august september october \
    november december monday tuesday wednesday thursday friday saturday sunday";

#[derive(Clone)]
pub struct BinNames {
    before: String,
    after: String,
    /// The first bin's number, or its letter's place in the alphabet, from 1.
    first: u128,
    counter: Counter,
}

#[derive(Clone, Copy)]
enum Counter {
    /// With zeros up to this width.
    Number(usize),
    /// From this `a` or `A`. After Z come AA, AB and so on.
    Letter(u8),
    /// By days, from this one.
    Date(Date),
}

impl BinNames {
    fn around(name: &str, place: Range<usize>, first: u64, counter: Counter) -> Self {
        let (before, after) = (name[..place.start].to_owned(), name[place.end..].to_owned());
        Self { before, after, first: first.into(), counter }
    }

    /// The number, letter or date alone.
    pub fn mark(&self, index: usize) -> String {
        let mut count = self.first + index as u128;
        let a = match self.counter {
            Counter::Number(width) => return format!("{count:0width$}"),
            Counter::Date(first) => {
                let days = Span::new().try_days(index as i64);
                return days.map_or(Date::MAX, |days| first.saturating_add(days)).to_string();
            }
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

    /// Whether a run with these names, and a fair number of bins, could have written this mark.
    pub fn may_have_mark(&self, mark: &str) -> bool {
        match self.counter {
            Counter::Number(_) => mark.parse().is_ok_and(|number: u128| number >= self.first),
            Counter::Letter(_) => (0..LETTERS as usize * 2).any(|index| self.mark(index) == mark),
            Counter::Date(first) => mark.parse().is_ok_and(|date: Date| date >= first),
        }
    }

    /// A warning, if the name has a date that will not count on as one.
    pub fn doubt(&self) -> Option<String> {
        let name = self.name(0);
        let is_of_the_calendar = |word: &str| {
            let word = word.to_lowercase();
            CALENDAR_WORDS.split(' ').any(|it| word == it || word == it[..3] || word == "sept")
        };
        let has_calendar_word = name.split(|c: char| !c.is_alphabetic()).any(is_of_the_calendar);
        let is_a_date = |word: &str| {
            let fields = word.split(['-', '/', '.']);
            fields.clone().all(is_digits) && (fields.count() == 3 || word.contains('/'))
        };
        let is_doubtful = match self.counter {
            Counter::Number(_) => {
                has_calendar_word
                    || name.split([' ', ',']).any(is_a_date)
                    || name.contains(['月', '월'])
            }
            Counter::Date(_) => {
                has_calendar_word || has_digit(&self.before) || has_digit(&self.after)
            }
            Counter::Letter(_) => false,
        };
        is_doubtful.then(|| {
            let [first, second] = [name.clone(), self.name(1)].map(|it| quoted(&it));
            format!("--first-bin {first} is followed by {second}; to count by days, give the date alone, as in 2027-01-31")
        })
    }
}

impl FromStr for BinNames {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        if let Some(place) = iso_date(name) {
            let date = name[place.clone()].parse().map_err(|_| "there is no such day")?;
            return Ok(Self::around(name, place, 0, Counter::Date(date)));
        }
        let place =
            last_counter(name).ok_or("expected a number or a lone letter, as in \"Side A\"")?;
        let (first, counter) = match name.as_bytes()[place.start] {
            letter @ b'a'..=b'z' => (u64::from(letter - b'a' + 1), Counter::Letter(b'a')),
            letter @ b'A'..=b'Z' => (u64::from(letter - b'A' + 1), Counter::Letter(b'A')),
            _ => {
                let number = name[place.clone()].parse().ok().filter(|_| place.len() < 20);
                (number.ok_or("its number is too long")?, Counter::Number(place.len()))
            }
        };
        Ok(Self::around(name, place, first, counter))
    }
}

/// The last place that has the shape of `2027-01-31`, and no further digit beside it.
fn iso_date(name: &str) -> Option<Range<usize>> {
    const SHAPE: &[u8] = b"0000-00-00";
    let is_digit = |at: usize| name.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    let fits = |at: usize, wanted: u8| {
        if wanted == b'-' { name.as_bytes().get(at) == Some(&wanted) } else { is_digit(at) }
    };
    let start = (0..name.len()).rfind(|&start| {
        (start..).zip(SHAPE).all(|(at, &wanted)| fits(at, wanted))
            && !is_digit(start.wrapping_sub(1))
            && !is_digit(start + SHAPE.len())
    })?;
    Some(start..start + SHAPE.len())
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
            ("A week 0", "A week 2"),
            ("Day 2028-02-28 (A)", "Day 2028-03-01 (A)"),
        ] {
            assert_eq!(first.parse::<BinNames>().unwrap().name(2), third);
        }
        assert!(["Evening", "2027-02-29"].iter().all(|it| it.parse::<BinNames>().is_err()));
    }

    #[test]
    fn a_date_that_would_not_count_by_days_is_doubted() {
        let is_doubted = |name: &str| name.parse::<BinNames>().unwrap().doubt().is_some();
        assert!(
            ["1 January 2027", "Jan 1", "31.01.2027", "1/31", "Mon 2027-01-04"].map(is_doubted)
                == [true; 5]
        );
        assert!(is_doubted("Day 1 (2027-01-01)"));
        assert!(["2027-01-31", "Side A", "Marathon 1", "Disc 1.2"].map(is_doubted) == [false; 4]);
    }
}
