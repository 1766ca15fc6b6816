//! The public question, and its answer.

use std::borrow::Cow;
use std::fmt;
use std::ops::{ControlFlow, Deref, Range};
use std::sync::Arc;

use crate::cutter::{Cutter, Progress};
use crate::error::{Error, Result};
use crate::measure::{Measure, Ruler, Unit};
use crate::space::is_space;
use crate::{markdown, plain};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) capacity: usize,
    pub(crate) overlap: usize,
    pub(crate) is_markdown: bool,
    pub(crate) is_standalone: bool,
}

/// Cuts texts into chunks.
///
/// No chunk is over the capacity or blank, and only white space at a break is in no chunk. A grapheme
/// cluster is cut only if it does not fit alone.
pub struct Chunker<'a> {
    settings: Settings,
    on_progress: Box<dyn FnMut(f64) -> ControlFlow<()> + 'a>,
}

/// One chunk of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chunk<'text> {
    /// The source from `start` to `end`, with what [`Chunker::standalone`] puts around it.
    pub text: Cow<'text, str>,
    /// The byte at which it starts in the source, overlap included.
    pub start: usize,
    /// The byte at which it ends in the source.
    pub end: usize,
    /// The measure of its whole text.
    pub size: usize,
    /// The headings that it starts under, outermost first, without their marks. One that it opens
    /// with counts. Each has at most 500 characters.
    pub headings: Arc<[Arc<str>]>,
}

/// The chunks of a text, in order. It derefs to a slice.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Chunks<'text> {
    chunks: Vec<Chunk<'text>>,
    ceiling: Option<usize>,
}

impl Chunks<'_> {
    /// The size at which the measure was seen to stop growing, if it was, as with a tokenizer that
    /// truncates. The chunks may then be far larger than their sizes say.
    pub fn measure_ceiling(&self) -> Option<usize> {
        self.ceiling
    }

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

impl fmt::Debug for Chunker<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Chunker").field("settings", &self.settings).finish_non_exhaustive()
    }
}

impl<'a> Chunker<'a> {
    /// A chunker for plain text. No chunk is larger than `capacity`, with all that is added to it.
    pub fn new(capacity: usize) -> Self {
        let settings = Settings { capacity, ..Settings::default() };
        Self { settings, on_progress: Box::new(|_| ControlFlow::Continue(())) }
    }

    /// Whether to follow CommonMark's blocks, and tables.
    #[must_use]
    pub fn markdown(mut self, is_markdown: bool) -> Self {
        self.settings.is_markdown = is_markdown;
        self
    }

    /// Opens each chunk but the first with at most this much from the end of the one before. The
    /// overlap starts at a sentence if it can, and else at a word.
    #[must_use]
    pub fn overlap(mut self, overlap: usize) -> Self {
        self.settings.overlap = overlap;
        self
    }

    /// Whether each chunk is to parse alone as it did in the text. A fence that is cut is closed and
    /// opened again, and a table that is cut repeats its header, where those fit. It implies Markdown.
    #[must_use]
    pub fn standalone(mut self, is_standalone: bool) -> Self {
        self.settings.is_standalone = is_standalone;
        self
    }

    /// Calls back often with the share of the work that is done, from 0 to 1. A `Break` ends the
    /// work with [`queuepack::Error::Cancelled`].
    #[must_use]
    pub fn on_progress(self, callback: impl FnMut(f64) -> ControlFlow<()> + 'a) -> Self {
        Self { on_progress: Box::new(callback), ..self }
    }

    /// The chunks of a text, in time and memory that are linear in its length. A function that
    /// counts tokens sees the text about twice over.
    ///
    /// # Errors
    /// Any variant of [`Error`].
    pub fn chunks<'text>(
        &mut self,
        text: &'text str,
        mut measure: impl Measure,
    ) -> Result<Chunks<'text>> {
        let settings @ Settings { capacity, overlap, .. } = self.settings;
        if overlap > 0 && overlap >= capacity {
            return Err(Error::OverlapTooLarge { overlap, capacity });
        } else if text.chars().all(is_space) {
            return Ok(Chunks::default());
        }
        let ruler = Ruler::new(&mut measure)?;
        let too_large = Error::EmptyTooLarge { size: ruler.empty, capacity };
        let room = capacity.checked_sub(ruler.empty).ok_or(too_large)? as u64;
        let document = &match settings.is_markdown || settings.is_standalone {
            true => markdown::read(text, settings.is_standalone),
            false => plain::read(text),
        };
        let callback = &mut *self.on_progress;
        let progress = Progress { callback, bytes: text.len(), passes_done: 0, reported: 0 };
        let mut cutter = Cutter { document, settings, ruler, room, progress };
        Ok(Chunks { chunks: cutter.chunks()?, ceiling: cutter.ruler.ceiling(capacity)? })
    }
}
