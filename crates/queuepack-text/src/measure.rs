//! How large a text is.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::space::is_space;

/// Any error of a [`Measure`]. It comes back as [`Error::Measure`].
pub type MeasureError = Box<dyn std::error::Error + Send + Sync>;

/// Says how large a text is. Any `FnMut(&str) -> usize` is one.
pub trait Measure {
    /// The size of the text, which need not be the sum of its parts' sizes.
    ///
    /// # Errors
    /// Any error ends the work.
    fn measure(&mut self, text: &str) -> std::result::Result<usize, MeasureError>;

    /// The unit that this measure is, if it is one. Other measures are taken to be slow, and are
    /// shown as little text as can be.
    fn unit(&self) -> Option<Unit> {
        None
    }
}

impl<F: FnMut(&str) -> usize> Measure for F {
    fn measure(&mut self, text: &str) -> std::result::Result<usize, MeasureError> {
        Ok(self(text))
    }
}

/// The measures that are built in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// Code points.
    #[default]
    Chars,
    /// Bytes of UTF-8.
    Bytes,
    /// Code units of UTF-16.
    Utf16,
    /// Runs of anything but white space.
    Words,
}

impl Unit {
    /// Every unit.
    pub const ALL: &[Self] = &[Self::Chars, Self::Bytes, Self::Utf16, Self::Words];

    /// Its name: `chars`, `bytes`, `utf16` or `words`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Chars => "chars",
            Self::Bytes => "bytes",
            Self::Utf16 => "utf16",
            Self::Words => "words",
        }
    }

    /// The unit with this name, if there is one.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|unit| unit.name() == name)
    }

    /// How many of this unit a text has.
    pub fn count(self, text: &str) -> usize {
        match self {
            Self::Chars if text.is_ascii() => text.len(),
            Self::Chars => text.chars().count(),
            Self::Bytes => text.len(),
            // Only the characters of four bytes take two code units.
            Self::Utf16 => text.chars().count() + text.bytes().filter(|&it| it >= 0xF0).count(),
            Self::Words => text.split(is_space).filter(|word| !word.is_empty()).count(),
        }
    }
}

impl Measure for Unit {
    fn measure(&mut self, text: &str) -> std::result::Result<usize, MeasureError> {
        Ok(self.count(text))
    }

    fn unit(&self) -> Option<Unit> {
        Some(*self)
    }
}

/// A text of this many bytes is long enough to show whether a measure grows.
const LONG_TEXT: usize = 64;

/// A measure, with what has been learnt of it.
pub(crate) struct Ruler<'a> {
    measure: &'a mut dyn Measure,
    unit: Option<Unit>,
    /// The size of the empty text, which is a model's special tokens.
    pub(crate) empty: usize,
    /// The bytes that have been measured, and their sizes.
    seen: [f64; 2],
    /// The net sizes of gaps and frames, which are few and recur.
    known: HashMap<String, u64>,
    greatest: Greatest,
}

/// The greatest size so far, with the shortest and the longest text that had it.
#[derive(Default)]
struct Greatest {
    size: usize,
    shortest: usize,
    longest: String,
}

impl<'a> Ruler<'a> {
    pub(crate) fn new(measure: &'a mut dyn Measure) -> Result<Self> {
        let (unit, empty) = (measure.unit(), measure.measure("").map_err(Error::Measure)?);
        let greatest = Greatest { size: empty, ..Greatest::default() };
        Ok(Self { measure, unit, empty, seen: [1.0; 2], known: HashMap::new(), greatest })
    }

    pub(crate) fn is_slow(&self) -> bool {
        self.unit.is_none()
    }

    pub(crate) fn whole(&mut self, text: &str) -> Result<usize> {
        if let Some(unit) = self.unit {
            return Ok(unit.count(text));
        }
        let size = self.measure.measure(text).map_err(Error::Measure)?;
        self.seen[0] += text.len() as f64;
        self.seen[1] += size.saturating_sub(self.empty) as f64;
        let greatest = &mut self.greatest;
        if size > greatest.size {
            *greatest = Greatest { size, shortest: text.len(), longest: text.to_owned() };
        } else if size == greatest.size {
            greatest.shortest = greatest.shortest.min(text.len());
            if text.len() > greatest.longest.len() {
                text.clone_into(&mut greatest.longest);
            }
        }
        Ok(size)
    }

    /// What a text adds to a chunk, about. It is at most 2^32, so that sums of sizes cannot overflow.
    pub(crate) fn net(&mut self, text: &str) -> Result<u64> {
        Ok((self.whole(text)?.saturating_sub(self.empty) as u64).min(1 << 32))
    }

    /// The same, for a text that recurs.
    pub(crate) fn recurring(&mut self, text: &str) -> Result<u64> {
        if text.is_empty() || !self.is_slow() {
            return Ok(self.unit.map_or(0, |unit| unit.count(text) as u64));
        }
        if !self.known.contains_key(text) {
            let size = self.net(text)?;
            self.known.insert(text.to_owned(), size);
        }
        Ok(self.known[text])
    }

    /// What white space adds between two words. A tokenizer often takes it in with the second.
    pub(crate) fn gap(&mut self, gap: &str) -> Result<u64> {
        if gap.is_empty() || !self.is_slow() {
            return self.recurring(gap);
        }
        Ok(self.recurring(&format!("a{gap}a"))?.saturating_sub(2 * self.recurring("a")?))
    }

    /// About how many bytes come to this size. For a unit, it is a number that none goes below.
    pub(crate) fn bytes_for(&self, size: u64) -> usize {
        (size as f64 * self.seen[0] / self.seen[1]) as usize
    }

    /// The size at which the measure stops growing, if it was seen to do so within the `capacity`.
    pub(crate) fn ceiling(&mut self, capacity: usize) -> Result<Option<usize>> {
        let Greatest { size, shortest, longest } = std::mem::take(&mut self.greatest);
        if size > capacity || longest.len() < LONG_TEXT || 4 * longest.len() < 5 * shortest {
            return Ok(None);
        }
        Ok((self.whole(&format!("{longest}\n\n{longest}"))? <= size).then_some(size))
    }
}
