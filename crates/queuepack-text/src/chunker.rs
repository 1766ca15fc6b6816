//! The question: how a text is to be cut.

use std::fmt;
use std::ops::ControlFlow;

use crate::chunk::Chunks;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::measure::Measure;
use crate::progress::{Callback, Progress};
use crate::ruler::Ruler;
use crate::settings::Settings;
use crate::space::is_space;
use crate::{fitting, markdown, parallel, pieces, plain};

/// Cuts texts into chunks.
///
/// No chunk is over the capacity, and only white space at a break is in no chunk. A grapheme cluster
/// is cut only if it does not fit alone.
pub struct Chunker<'a> {
    settings: Settings,
    on_progress: Box<dyn FnMut(f64) -> ControlFlow<()> + 'a>,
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

    /// Opens each chunk with at most this much from the end of the one before, and from under the
    /// same heading. The overlap starts at a sentence if it can, and else at a word.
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

    /// Starts a chunk at each heading of this level or less, unless it directly follows another
    /// heading. A level above 0 implies Markdown.
    #[must_use]
    pub fn break_at_heading(mut self, level: u8) -> Self {
        self.settings.break_at_heading = level;
        self
    }

    /// Whether each chunk opens with the headings that it lies under and does not hold, as Markdown.
    /// They count toward the capacity, and past half of it the outermost are left off. It implies Markdown.
    #[must_use]
    pub fn with_headings(mut self, has_headings: bool) -> Self {
        self.settings.has_headings = has_headings;
        self
    }

    /// Whether the chunks join to exactly the text. White space at a break then counts, and ends the
    /// chunk before it if it fits. Only white space that fits with neither neighbour makes a blank chunk.
    #[must_use]
    pub fn keep_space(mut self, keeps_space: bool) -> Self {
        self.settings.keeps_space = keeps_space;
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
        chunks(self.settings.check()?, text, &mut measure, &mut self.on_progress)
    }

    /// What [`chunks`](Self::chunks) gives for each text, found on every core. The progress is that
    /// of all the texts, and is reported on the calling thread.
    ///
    /// # Errors
    /// The outer error is that the settings do not mix, or that the callback asked to stop.
    pub fn chunk_all<'text>(
        &mut self,
        texts: &[&'text str],
        measure: impl Measure + Clone + Sync,
    ) -> Result<Vec<Result<Chunks<'text>>>> {
        let settings = self.settings.check()?;
        let made = parallel::each(texts, &mut self.on_progress, |text, callback| {
            chunks(settings, text, &mut measure.clone(), callback)
        });
        made.ok_or(queuepack::Error::Cancelled.into())
    }
}

/// The stages of the work: the document, its pieces, and the chunks that their split gives.
fn chunks<'text>(
    settings: Settings,
    text: &'text str,
    measure: &mut dyn Measure,
    callback: Callback,
) -> Result<Chunks<'text>> {
    if text.chars().all(|c| is_space(c) && !settings.keeps_space) {
        return Ok(Chunks::default());
    }
    // A heading may spell any character as an entity.
    let mut ruler = Ruler::new(measure, !settings.has_headings && text.is_ascii())?;
    ruler.require_no_padding()?;
    let too_large = Error::EmptyTooLarge { size: ruler.empty, capacity: settings.capacity };
    let room = settings.capacity.checked_sub(ruler.empty).ok_or(too_large)? as u64;
    let document = &match settings.reads_markdown() {
        true => markdown::read(text, settings),
        false => plain::read(text),
    };
    let mut job =
        Job { document, settings, ruler, room, progress: Progress::new(callback, text.len()) };
    let pieces = pieces::pieces(&mut job)?;
    job.progress.finish_pass();
    let chunks = fitting::chunks(&mut job, pieces)?;
    if let Some(largest) = chunks.iter().max_by_key(|chunk| chunk.size) {
        job.ruler.require_no_truncation(&largest.text, largest.size)?;
    }
    Ok(Chunks { chunks })
}
