//! The judges' forms: a header of three whole numbers, and then the sizes.

use queuepack::{MAX_ITEMS, MAX_SIZE};

use super::digits;
use super::source::Source;
use crate::memory;
use crate::message::{Failure, Result};
use crate::quantity::is_digits;
use crate::settings::Form;
use crate::words::{counted, quoted};

pub struct Case {
    pub bins: u64,
    pub capacity: u64,
    pub sizes: Vec<u64>,
}

pub fn read(source: &Source, form: Form) -> Result<Vec<Case>> {
    let mut start = Reader::new(source, form);
    if let (Form::Buses | Form::Usaco, Ok((.., items))) = (form, start.header()) {
        memory::require(start.room_for(items), size_of::<u64>())?;
    }
    Reader::new(source, form).cases().map_err(|failure| {
        let fits = |other| other != form && is_in_form(source, other);
        let mut reader = Reader::new(source, form);
        let has_a_header = (0..3).all(|_| reader.number().is_some());
        failure.help(if fits(Form::Usaco) {
            "the file is right in USACO's order (N, D, M): try --from usaco"
        } else if fits(Form::Buses) {
            "the file is right in the order M, D, N: try --from buses"
        } else if fits(Form::Uva) {
            "the file is right in UVa's form: try --from uva"
        } else if !has_a_header {
            "this form has whole numbers only; for a table or a list of sizes, give --capacity"
        } else if form == Form::Buses {
            "the form is M (bins), D (capacity), N (items), then N sizes; for bare sizes, give --capacity"
        } else {
            "each case is N (items), D (capacity), M (bins), then N sizes"
        })
    })
}

pub fn is_in_form(source: &Source, form: Form) -> bool {
    Reader::new(source, form).cases().is_ok()
}

struct Reader<'a> {
    source: &'a Source,
    form: Form,
    at: usize,
}

impl<'a> Reader<'a> {
    fn new(source: &'a Source, form: Form) -> Self {
        Self { source, form, at: 0 }
    }

    fn cases(&mut self) -> Result<Vec<Case>> {
        let count =
            if self.form == Form::Uva { self.expect("the number of cases", MAX_SIZE)? } else { 1 };
        let cases: Vec<Case> = (0..count).map(|_| self.case()).collect::<Result<_>>()?;
        if self.word().is_empty() {
            return Ok(cases);
        }
        Err(self.unexpected(&match &cases[..] {
            [case] => format!("the end of the input after {}", counted(case.sizes.len(), "size")),
            _ => format!("the end of the input after {}", counted(cases.len(), "case")),
        }))
    }

    /// A case's bins, capacity and number of items.
    fn header(&mut self) -> Result<(u64, u64, usize)> {
        let bins = |reader: &mut Self| reader.expect("M, the number of bins", MAX_SIZE);
        let capacity = |reader: &mut Self| reader.expect("D, the capacity", MAX_SIZE);
        let items = |reader: &mut Self| reader.expect("N, the number of items", MAX_ITEMS as u64);
        Ok(if self.form == Form::Buses {
            (bins(self)?, capacity(self)?, items(self)? as usize)
        } else {
            let (items, capacity) = (items(self)?, capacity(self)?);
            (bins(self)?, capacity, items as usize)
        })
    }

    /// The header is not trusted with memory: each size takes at least two bytes of the input.
    fn room_for(&self, items: usize) -> usize {
        items.min((self.source.text.len() - self.at) / 2 + 1)
    }

    fn case(&mut self) -> Result<Case> {
        let (bins, capacity, items) = self.header()?;
        let rest = &self.source.text.as_bytes()[self.at..];
        let mut sizes = vec![0; self.room_for(items)];
        let (mut count, length) = digits::read_in_halves(rest, &mut sizes);
        self.at += length;
        while count < items {
            sizes[count] = self
                .number()
                .ok_or_else(|| self.unexpected(&format!("size {} of {items}", count + 1)))?;
            let (more, length) =
                digits::read(&self.source.text.as_bytes()[self.at..], &mut sizes[count + 1..]);
            (count, self.at) = (count + 1 + more, self.at + length);
        }
        Ok(Case { bins, capacity, sizes })
    }

    fn expect(&mut self, what: &str, limit: u64) -> Result<u64> {
        let before = self.at;
        self.number().filter(|&number| number <= limit).ok_or_else(|| {
            self.at = before;
            self.unexpected(&format!("{what} (at most 10^{})", limit.ilog10()))
        })
    }

    /// Takes the next word if it is a number within the limit.
    fn number(&mut self) -> Option<u64> {
        let word = self.word();
        let number = word.parse().ok().filter(|&number| number <= MAX_SIZE)?;
        self.at += word.len();
        Some(number)
    }

    /// Moves up to the next word, which is empty at the end of the input.
    fn word(&mut self) -> &'a str {
        let commas = self.form == Form::Uva;
        let separates = |c: char| {
            c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}') || commas && c == ','
        };
        let rest = self.source.text[self.at..].trim_start_matches(separates);
        self.at = self.source.text.len() - rest.len();
        rest.split(separates).next().unwrap_or_default()
    }

    fn unexpected(&mut self, expected: &str) -> Failure {
        let word = self.word();
        let fault = match word {
            "" => {
                let end = self.source.text.trim_end().len();
                return self.source.failure(
                    end..end,
                    &format!("expected {expected}, found the end of the input"),
                );
            }
            _ if word.strip_prefix(['-', '−']).is_some_and(is_digits) => ", which is negative",
            _ if !is_digits(word) => ", which is not a whole number",
            _ if word.parse().is_ok_and(|number: u64| number <= MAX_SIZE) => "",
            _ => ", which is above 10^18",
        };
        let cause = format!("expected {expected}, found {}{fault}", quoted(word));
        self.source.failure(self.at..self.at + word.len(), &cause)
    }
}
