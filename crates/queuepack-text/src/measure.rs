//! How large a text is.

use crate::space::is_space;

/// Any error of a [`Measure`]. It comes back as [`Error::Measure`](crate::Error::Measure).
pub type MeasureError = Box<dyn std::error::Error + Send + Sync>;

/// Says how large a text is. Any `FnMut(&str) -> usize` is one.
pub trait Measure {
    /// The size of the text, which need not be the sum of its parts' sizes.
    ///
    /// # Errors
    /// Any error ends the work.
    fn measure(&mut self, text: &str) -> Result<usize, MeasureError>;

    /// The unit that this measure is, if it is one. Other measures are taken to be slow, and are
    /// shown as little text as can be.
    fn unit(&self) -> Option<Unit> {
        None
    }
}

impl<F: FnMut(&str) -> usize> Measure for F {
    fn measure(&mut self, text: &str) -> Result<usize, MeasureError> {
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
    fn measure(&mut self, text: &str) -> Result<usize, MeasureError> {
        Ok(self.count(text))
    }

    fn unit(&self) -> Option<Unit> {
        Some(*self)
    }
}
