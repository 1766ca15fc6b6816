//! The names of the bins, which count on from the first: Side A, Side B, or Disc 8, Disc 9.

use std::ops::Range;
use std::str::FromStr;

const LETTERS: u128 = 26;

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
}

impl BinNames {
    /// The number or letter alone.
    pub fn mark(&self, index: usize) -> String {
        let mut count = self.first + index as u128;
        let a = match self.counter {
            Counter::Number(width) => return format!("{count:0width$}"),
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
        }
    }
}

impl FromStr for BinNames {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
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
        let (before, after) = (name[..place.start].to_owned(), name[place.end..].to_owned());
        Ok(Self { before, after, first: first.into(), counter })
    }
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
        ] {
            assert_eq!(first.parse::<BinNames>().unwrap().name(2), third);
        }
        assert!("Evening".parse::<BinNames>().is_err());
    }
}
