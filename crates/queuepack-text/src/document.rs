//! A text as a row of blocks.

use std::cell::OnceCell;
use std::ops::Range;

use crate::breaks::Break;
use crate::frame::Frames;
use crate::outline::Outline;
use crate::space::{is_space, trimmed, trimmed_to_indent};
use crate::spans::Spans;
use crate::wrapping::{is_a_program, is_wrapped};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Its line ends are only spaces.
    Prose,
    /// Text with one thought to a line, such as a log, verse, a chat or a program.
    Lines,
    /// A fence, a table, HTML or any other part of Markdown that goes by lines.
    Code,
}

/// It runs from the start of a line to the start of the next block.
pub(crate) struct Block {
    pub(crate) start: usize,
    /// For a paragraph it is found when it is first needed, as most paragraphs are never cut.
    pub(crate) kind: OnceCell<Kind>,
    pub(crate) before: Break,
    /// In plain text this is its depth. In Markdown it is the margin that its lists and quotes take.
    pub(crate) indent: u8,
}

#[derive(Default)]
pub(crate) struct Document<'a> {
    pub(crate) text: &'a str,
    pub(crate) is_markdown: bool,
    /// The first starts at 0.
    pub(crate) blocks: Vec<Block>,
    /// For plain text it is found when it is first needed.
    pub(crate) is_a_program: OnceCell<bool>,
    /// The links, code spans, emphasis, formulas and tags.
    pub(crate) markup: Vec<Range<usize>>,
    /// The same in order. They are sorted when they are first needed, as few blocks are cut.
    pub(crate) sorted_markup: OnceCell<Spans>,
    pub(crate) outline: Outline,
    pub(crate) frames: Frames,
}

impl Document<'_> {
    /// The index of the block that holds this byte.
    pub(crate) fn index_at(&self, at: usize) -> usize {
        self.blocks.partition_point(|block| block.start <= at) - 1
    }

    /// How many spans of markup a break at this byte would cut.
    pub(crate) fn markup_depth(&self, at: usize) -> usize {
        self.sorted_markup.get_or_init(|| self.markup.iter().cloned().collect()).depth(at)
    }

    pub(crate) fn kind_at(&self, at: usize) -> Kind {
        self.kind_of(self.index_at(at))
    }

    pub(crate) fn kind_of(&self, index: usize) -> Kind {
        *self.blocks[index].kind.get_or_init(|| {
            let is_wrapped = is_wrapped(&self.text[self.range_of(index)], self.is_markdown);
            let is_a_program =
                || *self.is_a_program.get_or_init(|| !self.is_markdown && is_a_program(self.text));
            if is_wrapped && !is_a_program() { Kind::Prose } else { Kind::Lines }
        })
    }

    pub(crate) fn range_of(&self, index: usize) -> Range<usize> {
        self.blocks[index].start..self.blocks.get(index + 1).map_or(self.text.len(), |it| it.start)
    }

    /// Whether a byte is in a heading or starts the text under one, so that no overlap comes before it.
    pub(crate) fn opens_a_body(&self, at: usize) -> bool {
        self.text
            .get(self.outline.body_start(at)..at)
            .is_none_or(|body| body.chars().rev().all(is_space))
    }

    /// A range from a cut, without the white space around it. It keeps the indentation of a line
    /// that it starts, unless that line only goes on with the words of a paragraph of Markdown.
    pub(crate) fn trim(&self, range: Range<usize>) -> Option<Range<usize>> {
        let part = &self.text[range.clone()];
        let goes_on = || {
            let index = self.index_at(range.start);
            self.blocks[index].start < range.start
                && self.kind_of(index) != Kind::Code
                && !part.trim_start().starts_with('>')
        };
        match self.is_markdown && part.starts_with([' ', '\t']) && goes_on() {
            true => trimmed(self.text, range),
            false => trimmed_to_indent(self.text, range),
        }
    }
}
