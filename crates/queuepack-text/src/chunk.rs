//! The answer: the chunks of a text.

use std::borrow::Cow;
use std::ops::{Deref, Range};
use std::sync::Arc;

use crate::measure::Unit;

/// One chunk of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chunk<'text> {
    /// The source from `start` to `end`, with what [`standalone`](crate::Chunker::standalone) and
    /// [`with_headings`](crate::Chunker::with_headings) put around it.
    pub text: Cow<'text, str>,
    /// The byte at which it starts in the source, overlap included.
    pub start: usize,
    /// The byte at which it ends in the source.
    pub end: usize,
    /// The measure of its whole text.
    pub size: usize,
    /// The headings that its own text starts under, outermost first, without their marks. One that
    /// it opens with counts. Each has at most 500 characters.
    pub headings: Arc<[Arc<str>]>,
}

/// The chunks of a text, in order. It derefs to a slice.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Chunks<'text> {
    pub(crate) chunks: Vec<Chunk<'text>>,
}

impl Chunks<'_> {
    /// Each chunk's place in the `source` that was cut, in code points in place of bytes.
    ///
    /// # Panics
    /// It may, if the source is another text.
    pub fn code_point_ranges(&self, source: &str) -> impl Iterator<Item = Range<usize>> {
        let (mut byte, mut count) = (0, 0);
        let mut move_to = move |next: usize| {
            let passed = Unit::Chars.count(&source[byte.min(next)..byte.max(next)]);
            (byte, count) = (next, if next < byte { count - passed } else { count + passed });
            count
        };
        self.iter().map(move |chunk| move_to(chunk.start)..move_to(chunk.end))
    }
}

impl<'text> Deref for Chunks<'text> {
    type Target = [Chunk<'text>];

    fn deref(&self) -> &Self::Target {
        &self.chunks
    }
}

impl<'text> IntoIterator for Chunks<'text> {
    type Item = Chunk<'text>;
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.chunks.into_iter()
    }
}
