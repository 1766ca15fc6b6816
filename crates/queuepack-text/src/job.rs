//! What every stage of the work on one text needs.

use std::borrow::Cow;
use std::ops::Range;

use crate::chunk::Chunk;
use crate::document::Document;
use crate::error::Result;
use crate::progress::Progress;
use crate::ruler::Ruler;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) capacity: usize,
    pub(crate) overlap: usize,
    pub(crate) is_markdown: bool,
    pub(crate) is_standalone: bool,
}

pub(crate) struct Job<'work, 'text> {
    pub(crate) document: &'work Document<'text>,
    pub(crate) settings: Settings,
    pub(crate) ruler: Ruler<'work>,
    /// The capacity, less the size of the empty text.
    pub(crate) room: u64,
    pub(crate) progress: Progress<'work>,
}

impl<'text> Job<'_, 'text> {
    /// What goes before a range and after it, but for an end that is bare.
    pub(crate) fn frame(&self, range: Range<usize>, are_bare: [bool; 2]) -> [String; 2] {
        let (text, frames) = (self.document.text, &self.document.frames);
        let [has_prefix, has_suffix] =
            are_bare.map(|is_bare| self.settings.is_standalone && !is_bare);
        let prefix = has_prefix.then(|| frames.prefix(text, range.start));
        let suffix = has_suffix.then(|| frames.suffix(text, range.end));
        [prefix, suffix].map(Option::unwrap_or_default)
    }

    /// A range in its frame, measured whole.
    pub(crate) fn chunk(
        &mut self,
        range: Range<usize>,
        are_bare: [bool; 2],
    ) -> Result<Chunk<'text>> {
        let source = &self.document.text[range.clone()];
        let text = match self.frame(range.clone(), are_bare) {
            [prefix, suffix] if prefix.is_empty() && suffix.is_empty() => Cow::Borrowed(source),
            [prefix, suffix] => Cow::Owned([&prefix, source, &suffix].concat()),
        };
        let (size, headings) = (self.ruler.whole(&text)?, self.document.headings_at(range.start));
        Ok(Chunk { text, start: range.start, end: range.end, size, headings })
    }
}
