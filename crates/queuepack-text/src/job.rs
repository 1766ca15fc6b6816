//! What every stage of the work on one text needs, and how a range of that text becomes a chunk.

use std::borrow::Cow;
use std::ops::Range;

use crate::chunk::Chunk;
use crate::document::Document;
use crate::error::Result;
use crate::progress::Progress;
use crate::ruler::Ruler;
use crate::settings::Settings;
use crate::space::is_space;

/// How much of what was asked for is put around a chunk. It is less where all would not fit.
#[derive(Clone, Copy, PartialEq, Eq)]
// This leaves a piece no padding, which would make each copy of it stall.
#[repr(u64)]
pub(crate) enum Framing {
    Full,
    HeadingsOnly,
    Bare,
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
    /// What goes before a chunk that starts at this byte.
    pub(crate) fn prefix(&mut self, start: usize, framing: Framing) -> Result<String> {
        let mut prefix = String::new();
        if self.settings.has_headings && framing != Framing::Bare {
            prefix = self.document.outline.lines_above(start);
            while self.ruler.recurring(&prefix)? > self.room / 2 {
                prefix.drain(..prefix.find("\n\n").map_or(prefix.len(), |end| end + 2));
            }
        }
        if self.settings.is_standalone && framing == Framing::Full {
            prefix += &self.document.frames.prefix(self.document.text, start);
        }
        Ok(prefix)
    }

    /// What goes after a chunk that ends at this byte.
    pub(crate) fn suffix(&self, end: usize, framing: Framing) -> String {
        match self.settings.is_standalone && framing == Framing::Full {
            true => self.document.frames.suffix(self.document.text, end),
            false => String::new(),
        }
    }

    /// A range in its frame, measured whole. Each of its ends has a framing of its own.
    pub(crate) fn chunk(
        &mut self,
        range: Range<usize>,
        [first, last]: [Framing; 2],
    ) -> Result<Chunk<'text>> {
        let source = &self.document.text[range.clone()];
        let text = match [self.prefix(range.start, first)?, self.suffix(range.end, last)] {
            [prefix, suffix] if prefix.is_empty() && suffix.is_empty() => Cow::Borrowed(source),
            [prefix, suffix] => Cow::Owned([&prefix, source, &suffix].concat()),
        };
        // White space that is kept may come before the heading that opens the chunk.
        let blank = source.find(|c| !is_space(c)).unwrap_or(0);
        let headings = self.document.outline.names_at(range.start + blank);
        Ok(Chunk {
            size: self.ruler.whole(&text)?,
            text,
            start: range.start,
            end: range.end,
            headings,
        })
    }
}
