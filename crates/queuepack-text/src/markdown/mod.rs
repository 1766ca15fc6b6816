//! The blocks of Markdown: those of CommonMark, with tables, footnotes and formulas.

mod enclosures;
mod front_matter;
mod inlines;
mod patch;

use std::cell::OnceCell;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, OffsetIter, Options, Parser, Tag, TagEnd};

use crate::breaks::Break;
use crate::document::{Block, Document, Kind};
use crate::frame::{Item, Shape};
use crate::outline::Path;
use crate::prose::{ends_with_a_colon, ends_with_a_stop};
use crate::settings::Settings;
use crate::space::{LINE_ENDS, is_one_line, is_space, line_end, line_start};
use inlines::Markup;

/// Room is set aside for a block and a span in this many bytes. To grow from nothing would take a
/// good part of a short text's time.
const BYTES_FOR_A_BLOCK: usize = 50;
const MOST_RESERVED: usize = 1 << 10;

/// A block that holds no other.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Leaf {
    Paragraph,
    Heading(u8),
    Fence,
    IndentedCode,
    Table,
    Html,
    Rule,
}

impl Leaf {
    fn started_by(event: &Event) -> Option<Self> {
        match event {
            Event::Start(Tag::Paragraph) => Some(Self::Paragraph),
            Event::Start(Tag::Heading { level, .. }) => Some(Self::Heading(*level as u8)),
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => Some(Self::Fence),
            Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => Some(Self::IndentedCode),
            Event::Start(Tag::Table(_)) => Some(Self::Table),
            Event::Start(Tag::HtmlBlock) => Some(Self::Html),
            Event::Rule => Some(Self::Rule),
            _ => None,
        }
    }
}

struct Reader<'a> {
    document: Document<'a>,
    settings: Settings,
    markup: Markup<'a>,
    /// The end of the last line that a block has.
    covered: usize,
    /// The kind of break that the last block asks for after it, if any.
    after_last: Option<Break>,
    /// How many lists, items and quotes are open, and the fewest that were since the last block.
    depth: usize,
    least_depth: usize,
    item: Option<usize>,
    /// The start of the line of the last item, and that item's own start.
    last_item: (usize, usize),
    path: Path,
    /// For each open item or quote that has a heading: its depth, and the path outside it.
    outer_paths: Vec<(usize, Path)>,
    /// Whether the next block goes on with an outer section.
    is_resuming: bool,
}

pub(crate) fn read(text: &str, settings: Settings) -> Document<'_> {
    let expected = (text.len() / BYTES_FOR_A_BLOCK).min(MOST_RESERVED);
    let blocks = Vec::with_capacity(expected);
    let mut reader = Reader {
        document: Document { text, is_markdown: true, blocks, ..Document::default() },
        settings,
        markup: Markup::with_capacity(expected),
        covered: 0,
        after_last: None,
        depth: 0,
        least_depth: 0,
        item: None,
        last_item: (0, 0),
        path: Path::default(),
        outer_paths: Vec::new(),
        is_resuming: false,
    };
    let front_matter = front_matter::read(text);
    let (start, body) = (front_matter.end, patch::patched(&text[front_matter.end..]));
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_MATH;
    let events = Parser::new_ext(&body, options).into_offset_iter();
    reader.read(events, start);
    reader.cover_up_to(text.len());
    let mut document = Document { markup: reader.markup.spans, ..reader.document };
    if let Some(title) = front_matter.title {
        document.outline.entitle(0..start, &title);
    }
    enclosures::price(&mut document);
    document
}

impl Reader<'_> {
    /// The events count their places from `start`.
    fn read(&mut self, mut events: OffsetIter, start: usize) {
        let text = self.document.text;
        // The paragraphs of a tight list have no events of their own.
        let mut bare_text: Option<Range<usize>> = None;
        let mut open: Option<(Leaf, Range<usize>)> = None;
        let (mut words, mut code_end) = (String::new(), 0);
        // An event is large, and to borrow it where it lies is measurably faster than to move it.
        while let Some((event, range)) = &events.next() {
            let range = start + range.start..start + range.end;
            // Most events lie inside a block, and most of those are words.
            match (event, &open) {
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
                (_, Some((Leaf::Heading(_), _))) => {
                    words += inlines::words_of(event, &text[range.clone()]);
                    self.markup.note(text, event, range);
                }
                (_, Some(_)) => self.markup.note(text, event, range),
                (_, None) => {
                    let (leaf, is_container) = (Leaf::started_by(event), is_of_a_container(event));
                    if let Some(range) = bare_text.take_if(|_| leaf.is_some() || is_container) {
                        self.add(Leaf::Paragraph, range, "", 0);
                    }
                    match leaf {
                        Some(Leaf::Rule) => self.add(Leaf::Rule, range, "", 0),
                        Some(leaf) => {
                            (open, code_end) = (Some((leaf, range)), 0);
                            words.clear();
                        }
                        None if is_container => self.enter_or_leave(event, range.start),
                        None => {
                            let so_far = bare_text.get_or_insert(range.clone());
                            so_far.end = so_far.end.max(range.end);
                            self.markup.note(text, event, range);
                        }
                    }
                }
            }
        }
    }

    fn enter_or_leave(&mut self, event: &Event, start: usize) {
        match event {
            Event::Start(Tag::Item | Tag::FootnoteDefinition(_)) => self.open_item(start),
            Event::End(TagEnd::Item | TagEnd::FootnoteDefinition) => {
                self.item = self.item.and_then(|item| self.document.frames.items[item].parent);
            }
            _ => {}
        }
        if matches!(event, Event::Start(_)) {
            self.depth += 1;
            return;
        } else if let Some((_, outer)) = self.outer_paths.pop_if(|(depth, _)| *depth == self.depth)
        {
            (self.path, self.is_resuming) = (outer, true);
        }
        self.depth -= 1;
        self.least_depth = self.least_depth.min(self.depth);
    }

    /// A footnote holds its blocks as a list's item does, and its label is its marker.
    fn open_item(&mut self, start: usize) {
        let (text, items) = (self.document.text, &mut self.document.frames.items);
        let marker = text[start..].trim_start_matches(|c| is_space(c) || c == '>');
        let start = text.len() - marker.len();
        let length = match marker.starts_with('[') {
            true => marker.find("]:").map(|end| end + 2),
            false => marker.find(is_space),
        };
        // Many items may start on one line, which must not be searched for each.
        let (last_line, last_start) = self.last_item;
        let line_end = text[last_start.min(start)..start].rfind(LINE_ENDS);
        let line = line_end.map_or(last_line, |end| last_start + end + 1);
        self.last_item = (line, start);
        let opening = line..start + length.unwrap_or(marker.len());
        items.push(Item { opening, parent: self.item, is_needed: false });
        self.item = Some(items.len() - 1);
    }

    /// Makes a block of the lines that the parser passed over, such as front matter or the
    /// definitions of links, unless they only carry a quote on.
    fn cover_up_to(&mut self, end: usize) {
        let text = self.document.text;
        let rest = text[self.covered.min(end)..end].trim_start_matches(|c| is_space(c) || c == '>');
        if !rest.is_empty() || self.document.blocks.is_empty() && end == text.len() {
            self.push(line_start(text, end - rest.len()), 0, Leaf::Html);
        }
    }

    /// Starts a block at the start of a line, whose first `margin` bytes are not its own.
    fn push(&mut self, start: usize, margin: usize, leaf: Leaf) {
        let before = match (self.after_last.take(), leaf) {
            (Some(Break::AFTER_HEADING), _) => Break::AFTER_HEADING,
            (_, Leaf::Heading(level)) if level <= self.settings.break_at_heading => Break::FORCED,
            (_, Leaf::Heading(_)) => Break::BEFORE_HEADING,
            (Some(asked), _) => asked,
            (None, _) if self.least_depth > 0 => Break::IN_LIST,
            (None, _) => Break::BETWEEN_BLOCKS,
        };
        let kind = match leaf {
            Leaf::Paragraph => OnceCell::new(),
            Leaf::Heading(_) => Kind::Prose.into(),
            _ => Kind::Code.into(),
        };
        let (blocks, indent) = (&mut self.document.blocks, margin.try_into().unwrap_or(u8::MAX));
        if blocks.last().is_none_or(|last| last.start < start) {
            blocks.push(Block {
                start: if blocks.is_empty() { 0 } else { start },
                kind,
                before,
                indent,
            });
        }
        if std::mem::take(&mut self.is_resuming) {
            self.document.outline.push(start..start, self.path.clone());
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
        self.push(lines.start, range.start - lines.start, leaf);
        self.markup.end_block();
        if let Leaf::Heading(level) = leaf {
            self.add_heading(level, &inlines::heading_name(words, content), lines.end);
        } else if leaf == Leaf::Paragraph
            && (ends_with_a_colon(content) && !content.ends_with(":::") || is_a_bold_title(content))
        {
            self.after_last = Some(Break::AFTER_LEAD_IN);
        }
        // Only chunks that are to stand alone need a frame for every block.
        let shape = match leaf {
            Leaf::Fence => Shape::fence(text, range.start, code_end.min(lines.end + 1)),
            Leaf::Table => Shape::table(text, range.start),
            _ if !self.settings.is_standalone => return,
            Leaf::IndentedCode => Shape::IndentedCode,
            Leaf::Html => Shape::html(text, range.start..range.start + content.len()),
            _ if self.depth > 0 => Shape::Text,
            _ => return,
        };
        self.document.frames.add(text, lines, range.start, self.item, shape);
    }

    fn add_heading(&mut self, level: u8, name: &str, end: usize) {
        if self.depth > self.outer_paths.last().map_or(0, |&(depth, _)| depth) {
            self.outer_paths.push((self.depth, self.path.clone()));
        }
        (self.path, self.after_last) = (self.path.with(level, name), Some(Break::AFTER_HEADING));
        let start = self.document.blocks.last().map_or(0, |block| block.start);
        self.document.outline.push(start..end, self.path.clone());
    }
}

/// Whether an event starts or ends a list, an item, a quote or a footnote.
fn is_of_a_container(event: &Event) -> bool {
    let end = match event {
        Event::Start(tag) => tag.to_end(),
        Event::End(end) => *end,
        _ => return false,
    };
    matches!(
        end,
        TagEnd::List(_) | TagEnd::Item | TagEnd::BlockQuote(_) | TagEnd::FootnoteDefinition
    )
}

/// Chat bots, and many writers, head a section with a line such as `**Step 2**`.
fn is_a_bold_title(paragraph: &str) -> bool {
    let words = paragraph.strip_prefix("**").and_then(|rest| rest.strip_suffix("**"));
    words.is_some_and(|words| {
        is_one_line(words) && !words.contains("**") && !ends_with_a_stop(words)
    })
}
