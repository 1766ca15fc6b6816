//! What the caller asked for.

use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) capacity: usize,
    pub(crate) overlap: usize,
    pub(crate) is_markdown: bool,
    pub(crate) is_standalone: bool,
    /// The deepest level of heading that must start a chunk, or 0.
    pub(crate) break_at_heading: u8,
    pub(crate) has_headings: bool,
    pub(crate) keeps_space: bool,
}

impl Settings {
    pub(crate) fn check(self) -> Result<Self> {
        let Self { capacity, overlap, .. } = self;
        if overlap > 0 && overlap >= capacity {
            Err(Error::OverlapTooLarge { overlap, capacity })
        } else if self.keeps_space && (overlap > 0 || self.is_standalone || self.has_headings) {
            Err(Error::AddsToKeptText)
        } else {
            Ok(self)
        }
    }

    /// Whether a chunk may have more than its pieces and the gaps between them, apart from an overlap.
    pub(crate) fn adds_to_pieces(self) -> bool {
        self.is_standalone || self.has_headings || self.keeps_space
    }

    pub(crate) fn reads_markdown(self) -> bool {
        self.is_markdown || self.is_standalone || self.has_headings || self.break_at_heading > 0
    }
}
