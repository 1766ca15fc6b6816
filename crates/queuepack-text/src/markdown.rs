//! The blocks of Markdown: those of CommonMark, and tables.

use std::ops::Range;
use std::sync::Arc;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use crate::breaks::Break;
use crate::document::{Block, Document, Kind};
use crate::frame::{Frame, Item, Shape};
use crate::prose::{ends_with_a_colon, ends_with_a_stop};
use crate::space::{LINE_ENDS, is_one_line, is_space, line_end, line_start, next_line};

/// Every chunk under a heading has its name, so a name is cut off after this many characters.
const LONGEST_HEADING: usize = 500;
/// A fence is opened again with all of its first line, up to this many bytes, or else with one word.
const LONGEST_OPENING: usize = 48;
/// From this indentation on, a line outside a list is code.
const CODE_INDENT: usize = 4;

/// A block that holds no other.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Leaf {
    Paragraph,
    Heading(HeadingLevel),
    Fence,
    IndentedCode,
    Table,
    /// HTML, a rule, front matter or the definitions of links.
    Other,
}

struct Reader<'a> {
    document: Document<'a>,
    is_standalone: bool,
    /// The end of the last line that a block has.
    covered: usize,
    /// The kind of break that the last block asks for after it, if any.
    after_last: Option<Break>,
    /// How many lists and quotes are open, and the fewest that were open since the last block.
    depth: usize,
    least_depth: usize,
    item: Option<usize>,
    /// The start of the line of the last item, and that item's own start.
    last_item: (usize, usize),
    headings: Vec<(HeadingLevel, Arc<str>)>,
}

/// Only chunks that are to stand alone need a frame for every block.
pub(crate) fn read(text: &str, is_standalone: bool) -> Document<'_> {
    let mut reader = Reader {
        document: Document { text, is_markdown: true, ..Document::default() },
        is_standalone,
        covered: 0,
        after_last: None,
        depth: 0,
        least_depth: 0,
        item: None,
        last_item: (0, 0),
        headings: Vec::new(),
    };
    let body = body_start(text);
    let events = Parser::new_ext(&text[body..], Options::ENABLE_TABLES).into_offset_iter();
    reader.read(events.map(|(event, range)| (event, body + range.start..body + range.end)));
    reader.cover_up_to(text.len());
    reader.document
}

/// Where the text starts after a byte order mark, and after front matter, which would read as a heading.
fn body_start(text: &str) -> usize {
    let body = text.trim_start_matches('\u{FEFF}');
    let (mut lines, mut at) = (body.split_inclusive('\n'), text.len() - body.len());
    let is_key = |line: &str| line.split_once(':').is_some_and(|(key, _)| !key.contains(' '));
    if lines.next().is_some_and(|it| it.trim_end() == "---") && lines.next().is_some_and(is_key) {
        for (index, line) in body.split_inclusive('\n').enumerate() {
            at += line.len();
            if index > 0 && line.trim_end() == "---" {
                return at;
            }
        }
    }
    text.len() - body.len()
}

impl<'a> Reader<'a> {
    fn read(&mut self, events: impl Iterator<Item = (Event<'a>, Range<usize>)>) {
        // The paragraphs of a tight list have no events of their own.
        let mut bare_text: Option<Range<usize>> = None;
        let mut open: Option<(Leaf, Range<usize>)> = None;
        let (mut words, mut code_end) = (String::new(), 0);
        for (event, range) in events {
            let leaf = match &event {
                Event::Start(Tag::Paragraph) => Some(Leaf::Paragraph),
                Event::Start(Tag::Heading { level, .. }) => Some(Leaf::Heading(*level)),
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => Some(Leaf::Fence),
                Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => Some(Leaf::IndentedCode),
                Event::Start(Tag::Table(_)) => Some(Leaf::Table),
                Event::Start(Tag::HtmlBlock) | Event::Rule => Some(Leaf::Other),
                _ => None,
            };
            let is_container = matches!(
                event,
                Event::Start(Tag::List(_) | Tag::Item | Tag::BlockQuote(_))
                    | Event::End(TagEnd::List(_) | TagEnd::Item | TagEnd::BlockQuote(_))
            );
            if let Some(range) = bare_text.take_if(|_| leaf.is_some() || is_container) {
                self.add(Leaf::Paragraph, range, "", 0);
            }
            match (&event, &open) {
                (Event::Rule, _) => self.add(Leaf::Other, range, "", 0),
                _ if is_container => self.enter_or_leave(&event, range.start),
                (_, None) if leaf.is_some() => {
                    (open, code_end) = (leaf.map(|leaf| (leaf, range)), 0);
                    words.clear();
                }
                (
                    Event::End(
                        TagEnd::Paragraph
                        | TagEnd::Heading(_)
                        | TagEnd::CodeBlock
                        | TagEnd::Table
                        | TagEnd::HtmlBlock,
                    ),
                    Some((leaf, range)),
                ) => {
                    self.add(*leaf, range.clone(), &words, code_end);
                    open = None;
                }
                (_, Some((Leaf::Fence, _))) => code_end = range.end,
                (Event::Text(text) | Event::Code(text), Some((Leaf::Heading(_), _))) => {
                    words += text
                }
                (Event::SoftBreak | Event::HardBreak, Some((Leaf::Heading(_), _))) => words += " ",
                (_, Some(_)) => self.note_inline(&event, range),
                (_, None) => {
                    let so_far = bare_text.get_or_insert(range.clone());
                    so_far.end = so_far.end.max(range.end);
                    self.note_inline(&event, range);
                }
            }
        }
    }

    fn note_inline(&mut self, event: &Event, range: Range<usize>) {
        let inlines = &mut self.document.inlines;
        let is_whole = matches!(
            event,
            Event::Code(_)
                | Event::InlineHtml(_)
                | Event::Start(Tag::Link { .. } | Tag::Image { .. })
        );
        if is_whole && inlines.last().is_none_or(|outer| outer.end <= range.start) {
            inlines.push(range);
        }
    }

    fn enter_or_leave(&mut self, event: &Event, start: usize) {
        let (text, items) = (self.document.text, &mut self.document.frames.items);
        match event {
            Event::Start(Tag::Item) => {
                let marker = text[start..].trim_start_matches(|c| is_space(c) || c == '>');
                let start = text.len() - marker.len();
                let length = marker.find(is_space).unwrap_or(marker.len());
                // Many items may start on one line, which must not be searched for each.
                let (last_line, last_start) = self.last_item;
                let line_end = text[last_start.min(start)..start].rfind(LINE_ENDS);
                let line = line_end.map_or(last_line, |end| last_start + end + 1);
                self.last_item = (line, start);
                let opening = line..start + length;
                items.push(Item { opening, parent: self.item, is_needed: false });
                self.item = Some(items.len() - 1);
            }
            Event::End(TagEnd::Item) => self.item = self.item.and_then(|item| items[item].parent),
            Event::Start(_) => self.depth += 1,
            _ => {
                self.depth -= 1;
                self.least_depth = self.least_depth.min(self.depth);
            }
        }
    }

    /// Makes a block of the lines that the parser passed over, unless they only carry a quote on.
    fn cover_up_to(&mut self, end: usize) {
        let text = self.document.text;
        let rest = text[self.covered.min(end)..end].trim_start_matches(|c| is_space(c) || c == '>');
        if !rest.is_empty() || self.document.blocks.is_empty() && end == text.len() {
            self.push(line_start(text, end - rest.len()), Kind::Code, false);
        }
    }

    fn push(&mut self, start: usize, kind: Kind, is_heading: bool) {
        let before = match self.after_last.take() {
            Some(Break::AfterHeading) => Break::AfterHeading,
            _ if is_heading => Break::BeforeHeading,
            Some(kind) => kind,
            None if self.least_depth > 0 => Break::InList,
            None => Break::BetweenBlocks,
        };
        let blocks = &mut self.document.blocks;
        match blocks.last() {
            None => blocks.push(Block { start: 0, kind: kind.into(), before }),
            Some(last) if last.start < start => {
                blocks.push(Block { start, kind: kind.into(), before })
            }
            Some(_) => {}
        }
        self.least_depth = self.depth;
    }

    /// `words` is a heading's name, and `code_end` the end of a fence's code, or 0 if it has none.
    fn add(&mut self, leaf: Leaf, range: Range<usize>, words: &str, code_end: usize) {
        let text = self.document.text;
        let content = text[range.clone()].trim_end_matches(is_space);
        let lines = line_start(text, range.start)..line_end(text, range.start + content.len());
        self.cover_up_to(lines.start);
        self.covered = self.covered.max(lines.end);
        let is_heading = matches!(leaf, Leaf::Heading(_));
        let kind = if is_heading || leaf == Leaf::Paragraph { Kind::Prose } else { Kind::Code };
        self.push(lines.start, kind, is_heading);
        if let Leaf::Heading(level) = leaf {
            self.after_last = Some(Break::AfterHeading);
            self.headings.retain(|(outer, _)| *outer < level);
            let name = words.trim();
            let end = name.char_indices().nth(LONGEST_HEADING).map_or(name.len(), |(end, _)| end);
            self.headings.push((level, name[..end].into()));
            let names = self.headings.iter().map(|(_, name)| name.clone()).collect();
            let start = self.document.blocks.last().map_or(0, |block| block.start);
            self.document.outline.push((start, names));
        } else if leaf == Leaf::Paragraph
            && (ends_with_a_colon(content) || is_a_bold_title(content))
        {
            self.after_last = Some(Break::AfterLeadIn);
        }
        let shape = match leaf {
            Leaf::Fence => fence(text, range.start, code_end.min(lines.end + 1)),
            Leaf::Table => {
                Shape::Table { head: range.start..next_line(text, next_line(text, range.start)) }
            }
            _ if !self.is_standalone => return,
            Leaf::IndentedCode => Shape::IndentedCode,
            _ if self.depth > 0 => Shape::Text,
            _ => return,
        };
        self.add_frame(lines, range.start, shape);
    }

    fn add_frame(&mut self, block: Range<usize>, content: usize, shape: Shape) {
        let (text, frames) = (self.document.text, &mut self.document.frames);
        let lead = text[block.start..content].trim_start_matches('\u{FEFF}');
        let margin: String =
            lead.chars().map(|c| if matches!(c, '>' | '\t') { c } else { ' ' }).collect();
        let is_deep = |lead: &str| {
            let runs = lead.split_inclusive('>').enumerate();
            runs.into_iter().any(|(index, run)| {
                let indent = run.len() - run.trim_start().len();
                run[..indent].contains('\t') || indent >= CODE_INDENT + index.min(1)
            })
        };
        // A fence that is not closed ends with its item.
        let is_unclosed = matches!(&shape, Shape::Fence { body, .. } if body.end >= block.end);
        let mut outwards = std::iter::successors(self.item, |&item| frames.items[item].parent);
        let opened_above = outwards.find(|&item| frames.items[item].opening.start < block.start);
        let own = self.item.filter(|_| is_unclosed || is_deep(&margin));
        for item in own.into_iter().chain(opened_above.filter(|_| is_deep(lead))) {
            frames.items[item].is_needed = true;
        }
        frames.frames.push(Frame { block, item: self.item, margin, shape });
    }
}

/// Chat bots, and many writers, head a section with a line such as `**Step 2**`.
fn is_a_bold_title(paragraph: &str) -> bool {
    let words = paragraph.strip_prefix("**").and_then(|rest| rest.strip_suffix("**"));
    words.is_some_and(|words| {
        is_one_line(words) && !words.contains("**") && !ends_with_a_stop(words)
    })
}

fn fence(text: &str, start: usize, code_end: usize) -> Shape {
    let line = text[start..line_end(text, start)].trim_end();
    let mark = line.chars().next().unwrap_or('`');
    let info = line.trim_start_matches(mark);
    let fence = start..start + line.len() - info.len();
    let language =
        info.trim_start().find(is_space).map(|end| info.len() - info.trim_start().len() + end);
    let kept = [Some(info.len()), language].into_iter().flatten().find(|&it| it <= LONGEST_OPENING);
    let body_start = next_line(text, start);
    let body = body_start..code_end.max(body_start);
    Shape::Fence { body, opening: start..fence.end + kept.unwrap_or(0), fence }
}
