//! The places where a range of a document may be cut, at each level.

use std::ops::Range;

use unicode_linebreak::linebreaks;
use unicode_segmentation::UnicodeSegmentation;

use crate::breaks::{Break, Level};
use crate::document::{Document, Kind};
use crate::gaps::Gaps;
use crate::prose;
use crate::space::{
    LINE_ENDS, has_only_before, indentation, is_space, line_breaks, line_end, line_start,
    parts_no_cluster,
};
use crate::spans::{Spans, quotations};

/// A break costs this much more where it parts a line from the one that it opens or closes.
const CLINGING: u32 = 3;

/// Where a piece may start, and the break before it.
pub(crate) type Cut = (usize, Break);

/// The cuts inside a range, in order. Cuts between graphemes are about `step` bytes apart.
pub(crate) fn cuts<'a>(
    document: &'a Document,
    range: Range<usize>,
    level: Level,
    step: usize,
) -> Box<dyn Iterator<Item = Cut> + 'a> {
    let (Range { start, end }, part) = (range.clone(), &document.text[range]);
    let step = step.max(1);
    match level {
        Level::CodePoints => Box::new(
            part.char_indices().skip(1).map(move |(at, _)| (start + at, Break::CODE_POINT)),
        ),
        Level::Graphemes if part.is_ascii() => {
            Box::new((start..end).step_by(step).skip(1).map(|at| (at, Break::GRAPHEME)))
        }
        Level::Graphemes => {
            let mut last = 0;
            Box::new(part.grapheme_indices(true).skip(1).filter_map(move |(at, cluster)| {
                let is_due = at + cluster.len() > last + step;
                last = if is_due { at } else { last };
                is_due.then_some((start + at, Break::GRAPHEME))
            }))
        }
        Level::WordParts => {
            let places = linebreaks(part).map(move |(at, _)| start + at);
            let inner = places.filter(move |&at| at < end && parts_no_cluster(document.text, at));
            Box::new(inner.map(|at| (at, Break::WORD_PART)))
        }
        Level::Blocks => {
            let later = document.blocks[document.index_at(start) + 1..].iter();
            Box::new(later.take_while(move |it| it.start < end).map(|it| (it.start, it.before)))
        }
        _ => Box::new((document.index_at(start)..=document.index_at(end - 1)).flat_map(
            move |index| {
                let block = document.range_of(index);
                let first =
                    (block.start > start).then_some((block.start, document.blocks[index].before));
                first.into_iter().chain(in_block(
                    document,
                    index,
                    block.start.max(start)..block.end.min(end),
                    level,
                ))
            },
        )),
    }
}

fn in_block<'a>(
    document: &'a Document,
    index: usize,
    range: Range<usize>,
    level: Level,
) -> impl Iterator<Item = Cut> + 'a {
    let (text, kind) = (document.text, document.kind_of(index));
    // Prose has no break at the level of lines, so it need not be searched.
    let range = if level == Level::Lines && kind == Kind::Prose { 0..0 } else { range };
    let quotations =
        if level > Level::Lines { quotations(text, range.clone()) } else { Spans::default() };
    let block =
        InBlock { document, kind, indent: document.blocks[index].indent.into(), quotations, level };
    // A block of code may have lines of its own that start with `>`.
    let gaps = Gaps::new(text, range, level, document.is_markdown && kind != Kind::Code);
    gaps.filter_map(move |gap| block.cut_at(gap)).filter(move |&(at, _)| parts_no_cluster(text, at))
}

/// Prices the gaps of one block.
struct InBlock<'a> {
    document: &'a Document<'a>,
    kind: Kind,
    indent: usize,
    quotations: Spans,
    level: Level,
}

impl InBlock<'_> {
    /// The cut that a gap offers at this level. If a line starts in the gap, the cut is at that start.
    fn cut_at(&self, gap: Range<usize>) -> Option<Cut> {
        let line = self.document.text[gap.clone()].rfind(LINE_ENDS).map(|end| gap.start + end + 1);
        let (at, found) = match line {
            Some(line) if self.kind != Kind::Prose => (line, self.between_lines(&gap, line)),
            _ => (line.unwrap_or(gap.end), self.between_words(&gap, line.is_some())?),
        };
        let found = found.enclosed(self.document.markup_depth(at), Level::AwkwardWords);
        (found.level <= self.level).then_some((at, found))
    }

    fn between_words(&self, gap: &Range<usize>, is_wrapped: bool) -> Option<Break> {
        let text = self.document.text;
        let found = prose::between(&text[..gap.start], &text[gap.end..]);
        let is_glued =
            || text[gap.clone()].contains(['\u{A0}', '\u{202F}']) || self.makes_markup(gap);
        let found = match found {
            Break::WORD if is_wrapped => Break::WRAPPED_LINE,
            _ if is_wrapped => found,
            _ if found.level > self.level => return None,
            _ if is_glued() => Break::AWKWARD_WORD,
            _ if self.kind == Kind::Code => found.max(Break::STRONG_CLAUSE),
            _ => found,
        };
        let found = found.enclosed(self.quotations.depth(gap.end), Level::Clauses);
        Some(if self.document.is_markdown { found } else { found.indented(self.indent) })
    }

    /// The break before a `line` that was not wrapped.
    fn between_lines(&self, gap: &Range<usize>, line: usize) -> Break {
        let Document { text, is_markdown, frames, .. } = self.document;
        let (before, after) = (&text[..gap.start], &text[gap.end..]);
        if self.kind == Kind::Lines {
            let is_tied = prose::runs_on(after) && !prose::ends_with_a_stop(before);
            let found = if is_tied { Break::TIED_LINE } else { Break::LINE };
            return if *is_markdown { found } else { self.at_its_depth(found, gap, line) };
        } else if only_carries_a_quote(after) {
            return Break::AWKWARD_WORD;
        }
        let follows_a_blank =
            line_breaks(&text[gap.clone()]) > 1 || has_only_before(text, gap.start, " \t>");
        let found = if follows_a_blank { Break::STANZA } else { Break::TIED_LINE };
        frames.edge_at(line).unwrap_or_else(|| self.at_its_depth(found, gap, line))
    }

    /// A line that opens a deeper stretch clings to it, and so does the line that closes one.
    fn at_its_depth(&self, found: Break, gap: &Range<usize>, line: usize) -> Break {
        let text = self.document.text;
        let (above, own) = (self.depth_of(line_start(text, gap.start)), self.depth_of(line));
        let words =
            text[gap.end..line_end(text, gap.end)].trim_start_matches(['>', ' ']).trim_end();
        let closes = own < above
            && (words.starts_with([')', ']', '}'])
                || !words.contains(is_space) && !words.starts_with(['@', '#']));
        match closes || own > above {
            true => found.indented(own.max(above)).times(CLINGING),
            false => found.indented(own),
        }
    }

    /// The indentation of the line that starts at this byte, beyond any margin of Markdown.
    fn depth_of(&self, line: usize) -> usize {
        let (line, margin) = (&self.document.text[line..], self.indent);
        if !self.document.is_markdown {
            return indentation(line);
        }
        indentation(
            &line[line.bytes().take(margin).take_while(|it| b" \t>".contains(it)).count()..],
        )
    }

    /// Whether a break in the middle of a line would make markup of what is none.
    fn makes_markup(&self, gap: &Range<usize>) -> bool {
        let text = self.document.text;
        let (before, after) = (&text[..gap.start], &text[gap.end..]);
        let is_by_a_fence =
            || ["```", "~~~"].iter().any(|it| after.starts_with(it) || before.ends_with(it));
        let opens_a_block = match after.as_bytes() {
            [b'#' | b'>', ..] | [b'-' | b'+' | b'*', b' ', ..] => true,
            [digit, b'.' | b')', b' ', ..] => digit.is_ascii_digit(),
            _ => false,
        };
        let follows_a_bullet = || {
            before.ends_with(['-', '+', '*', '#']) && has_only_before(text, gap.start - 1, " \t>#")
        };
        self.document.is_markdown
            && (is_by_a_fence() || self.kind != Kind::Code && (opens_a_block || follows_a_bullet()))
    }
}

/// Whether the first line has nothing but the marks of a quote.
fn only_carries_a_quote(lines: &str) -> bool {
    let rest = lines.trim_start_matches(['>', ' ', '\t']);
    rest.is_empty() || rest.starts_with(LINE_ENDS)
}
