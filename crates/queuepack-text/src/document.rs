//! A text as a row of blocks, and the breaks that it has at each level.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::Arc;

use unicode_segmentation::UnicodeSegmentation;

use crate::breaks::{Break, Level};
use crate::frame::Frames;
use crate::space::{
    LINE_ENDS, is_space, line_breaks, parts_no_cluster, trimmed, trimmed_to_indent,
};
use crate::{plain, prose};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Its line ends are only spaces.
    Prose,
    /// Plain text with one thought to a line, such as a log, verse or a chat.
    Lines,
    /// Code, a table, HTML or any other markup that goes by lines.
    Code,
}

/// It runs from the start of a line to the start of the next block.
pub(crate) struct Block {
    pub(crate) start: usize,
    /// In plain text it is found when it is first needed, as most paragraphs are never cut.
    pub(crate) kind: OnceCell<Kind>,
    pub(crate) before: Break,
}

/// The headings that a place is under, outermost first.
pub(crate) type Headings = Arc<[Arc<str>]>;

#[derive(Default)]
pub(crate) struct Document<'a> {
    pub(crate) text: &'a str,
    pub(crate) is_markdown: bool,
    /// The first starts at 0.
    pub(crate) blocks: Vec<Block>,
    /// The links and code spans, in order.
    pub(crate) inlines: Vec<Range<usize>>,
    /// Where each heading's line starts, with the headings that hold from there on.
    pub(crate) outline: Vec<(usize, Headings)>,
    pub(crate) frames: Frames,
}

/// Where a piece may start, and the kind of break before it.
pub(crate) type Cut = (usize, Break);

impl Document<'_> {
    fn index_at(&self, at: usize) -> usize {
        self.blocks.partition_point(|block| block.start <= at) - 1
    }

    pub(crate) fn kind_at(&self, at: usize) -> Kind {
        self.kind_of(self.index_at(at))
    }

    fn kind_of(&self, index: usize) -> Kind {
        *self.blocks[index].kind.get_or_init(|| plain::kind(&self.text[self.range_of(index)]))
    }

    fn range_of(&self, index: usize) -> Range<usize> {
        self.blocks[index].start..self.blocks.get(index + 1).map_or(self.text.len(), |it| it.start)
    }

    /// A range from a cut, without the white space around it. It keeps the indentation of a line
    /// that it starts, unless that line only goes on with a paragraph of Markdown.
    pub(crate) fn trim(&self, range: Range<usize>) -> Option<Range<usize>> {
        let is_indented = self.text[range.clone()].starts_with([' ', '\t']);
        let goes_on =
            |index| self.kind_of(index) == Kind::Prose && self.blocks[index].start < range.start;
        match is_indented && self.is_markdown && goes_on(self.index_at(range.start)) {
            true => trimmed(self.text, range),
            false => trimmed_to_indent(self.text, range),
        }
    }

    pub(crate) fn headings_at(&self, at: usize) -> Headings {
        let above = self.outline.partition_point(|&(start, _)| start <= at).checked_sub(1);
        above.map(|index| self.outline[index].1.clone()).unwrap_or_default()
    }

    /// The cuts inside a range, in order. Cuts between graphemes are about `step` bytes apart.
    pub(crate) fn cuts(
        &self,
        range: Range<usize>,
        level: Level,
        step: usize,
    ) -> Box<dyn Iterator<Item = Cut> + '_> {
        let (Range { start, end }, part) = (range.clone(), &self.text[range]);
        let step = step.max(1);
        match level {
            Level::CodePoints => Box::new(
                part.char_indices().skip(1).map(move |(at, _)| (start + at, Break::CodePoint)),
            ),
            Level::Graphemes if part.is_ascii() => {
                Box::new((start..end).step_by(step).skip(1).map(|at| (at, Break::Grapheme)))
            }
            Level::Graphemes => {
                let mut last = 0;
                Box::new(part.grapheme_indices(true).skip(1).filter_map(move |(at, cluster)| {
                    let is_due = at + cluster.len() > last + step;
                    last = if is_due { at } else { last };
                    is_due.then_some((start + at, Break::Grapheme))
                }))
            }
            Level::Blocks => {
                let later = self.blocks[self.index_at(start) + 1..].iter();
                Box::new(later.take_while(move |it| it.start < end).map(|it| (it.start, it.before)))
            }
            _ => {
                let blocks = self.index_at(start)..self.index_at(end - 1) + 1;
                Box::new(blocks.flat_map(move |index| {
                    let (block, kind) = (self.range_of(index), self.kind_of(index));
                    let gaps = self.gaps(block.start.max(start)..block.end.min(end), kind);
                    let inner =
                        gaps.map(move |gap| self.cut_at(gap, kind)).filter(move |&(at, kind)| {
                            level.has(kind) && parts_no_cluster(self.text, at)
                        });
                    let first =
                        (block.start > start).then_some((block.start, self.blocks[index].before));
                    first.into_iter().chain(inner)
                }))
            }
        }
    }

    /// The stretches between words, which are empty where a script has no spaces. The marks that
    /// carry a quote on to the next line count as white space.
    fn gaps(&self, range: Range<usize>, kind: Kind) -> impl Iterator<Item = Range<usize>> {
        let mut chars = self.text[range.clone()].char_indices();
        // A code block may have lines of its own that start with `>`.
        let skips_quotes = self.is_markdown && kind == Kind::Prose;
        let (mut last, mut word_end, mut has_line_end) = (None, 0, true);
        std::iter::from_fn(move || {
            for (at, c) in chars.by_ref() {
                if is_space(c) || c == '>' && skips_quotes && has_line_end {
                    has_line_end |= LINE_ENDS.contains(&c);
                    continue;
                }
                let gap = range.start + word_end..range.start + at;
                (word_end, has_line_end) = (at + c.len_utf8(), false);
                if last.replace(c).is_some_and(|last| !gap.is_empty() || prose::may_part(last, c)) {
                    return Some(gap);
                }
            }
            None
        })
    }

    /// The cut that a gap offers. If a line starts in the gap, the cut is at that start.
    fn cut_at(&self, gap: Range<usize>, kind: Kind) -> Cut {
        let (before, after) = (&self.text[..gap.start], &self.text[gap.end..]);
        let space = &self.text[gap.clone()];
        let by_words = || prose::between(before, after);
        let Some(line_end) = space.rfind(LINE_ENDS) else {
            let is_glued = space.contains(['\u{A0}', '\u{202F}']) || self.is_markup(&gap, kind);
            return match kind {
                _ if is_glued => (gap.end, Break::AwkwardWord),
                Kind::Code => (gap.end, by_words().max(Break::StrongClause)),
                Kind::Prose | Kind::Lines => (gap.end, by_words()),
            };
        };
        let at = gap.start + line_end + 1;
        let kind = match kind {
            Kind::Code if self.is_markdown && only_carries_a_quote(after) => Break::AwkwardWord,
            Kind::Code if self.frames.is_at_an_edge(at) => Break::AfterHeading,
            Kind::Code if line_breaks(space) > 1 => Break::Stanza,
            Kind::Code => Break::CodeLine,
            Kind::Lines if prose::runs_on(after) => by_words().min(Break::Stanza),
            Kind::Lines if at < gap.end => Break::Sentence,
            Kind::Lines => Break::Line,
            Kind::Prose if self.is_inline(at) => Break::AwkwardWord,
            Kind::Prose => {
                Some(by_words()).filter(|&it| it != Break::Word).unwrap_or(Break::WrappedLine)
            }
        };
        (at, kind)
    }

    fn is_inline(&self, at: usize) -> bool {
        let next = self.inlines.partition_point(|inline| inline.end <= at);
        self.inlines.get(next).is_some_and(|inline| inline.start < at)
    }

    /// Whether a break in the middle of a line would cut markup, or make markup of what is none.
    fn is_markup(&self, gap: &Range<usize>, kind: Kind) -> bool {
        if !self.is_markdown {
            return false;
        }
        let (before, after) = (&self.text[..gap.start], &self.text[gap.end..]);
        let is_by_a_fence =
            ["```", "~~~"].iter().any(|it| after.starts_with(it) || before.ends_with(it));
        let opens_a_block = match after.as_bytes() {
            [b'#' | b'>', ..] | [b'-' | b'+' | b'*', b' ', ..] => true,
            [digit, b'.' | b')', b' ', ..] => digit.is_ascii_digit(),
            _ => false,
        };
        let follows_a_bullet = before.strip_suffix(['-', '+', '*', '#']).is_some_and(|lead| {
            let lead = lead.trim_end_matches([' ', '\t', '>', '#']);
            lead.is_empty() || lead.ends_with(LINE_ENDS)
        });
        is_by_a_fence
            || kind == Kind::Prose && (opens_a_block || follows_a_bullet || self.is_inline(gap.end))
    }
}

/// Whether the first line has nothing but the marks of a quote.
fn only_carries_a_quote(lines: &str) -> bool {
    let rest = lines.trim_start_matches(['>', ' ', '\t']);
    rest.is_empty() || rest.starts_with(LINE_ENDS)
}
