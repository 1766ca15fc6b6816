//! What is put around a chunk of Markdown, so that it parses alone as it did in its document.

use std::ops::Range;

use crate::breaks::Break;
use crate::space::{is_space, line_end, next_line, starts_a_line};

/// Lists that are nested deeper than this are not opened again.
const DEEPEST_LIST: usize = 16;
/// A frame is made anew for each piece, so no part of it has more bytes than this.
const LONGEST_PART: usize = 1 << 13;
/// A fence is opened again with all of its first line, up to this many bytes, or else with one word.
const LONGEST_OPENING: usize = 48;
/// From this indentation on, a line outside a list is code.
const CODE_INDENT: usize = 4;
/// The blocks of HTML that go on over blank lines, up to a closing mark.
const RAW_HTML: [[&str; 2]; 4] =
    [["<!--", "-->"], ["<pre>", "</pre>"], ["<script>", "</script>"], ["<style>", "</style>"]];

/// A list's item, or a footnote. All places are bytes of the text.
pub(crate) struct Item {
    /// Its first line, up to the end of its marker.
    pub(crate) opening: Range<usize>,
    pub(crate) parent: Option<usize>,
    /// Whether what it holds is so far indented that it would read as code outside the item.
    pub(crate) is_needed: bool,
}

/// What a block needs if a chunk starts or ends in it.
struct Frame {
    /// From the start of its first line to the end of its last.
    block: Range<usize>,
    /// The innermost item that holds it.
    item: Option<usize>,
    /// The quote marks and the indentation with which a further line of it starts.
    margin: String,
    shape: Shape,
}

pub(crate) enum Shape {
    Text,
    IndentedCode,
    /// `body` is the lines between the two fences, and `opening` the first fence with its language.
    Fence {
        body: Range<usize>,
        opening: Range<usize>,
        fence: Range<usize>,
    },
    /// `head` is the header and the rule under it, and `rule` is where the rule's line starts.
    Table {
        head: Range<usize>,
        rule: usize,
    },
    /// `marks` open and close it, if it is a comment or the like.
    Html {
        content: Range<usize>,
        marks: Option<[&'static str; 2]>,
    },
}

impl Shape {
    pub(crate) fn fence(text: &str, start: usize, code_end: usize) -> Self {
        let line = text[start..line_end(text, start)].trim_end();
        let mark = line.chars().next().unwrap_or('`');
        let info = line.trim_start_matches(mark);
        let fence = start..start + line.len() - info.len();
        let language =
            info.trim_start().find(is_space).map(|end| info.len() - info.trim_start().len() + end);
        let kept =
            [Some(info.len()), language].into_iter().flatten().find(|&it| it <= LONGEST_OPENING);
        let body_start = next_line(text, start);
        let body = body_start..code_end.max(body_start);
        Self::Fence { body, opening: start..fence.end + kept.unwrap_or(0), fence }
    }

    pub(crate) fn table(text: &str, start: usize) -> Self {
        let rule = next_line(text, start);
        Self::Table { head: start..next_line(text, rule), rule }
    }

    pub(crate) fn html(text: &str, content: Range<usize>) -> Self {
        let html = text[content.clone()].trim_start();
        let marks = RAW_HTML.into_iter().find(|[opening, closing]| {
            html.starts_with(opening.trim_end_matches('>')) && html.ends_with(closing)
        });
        Self::Html { content: content.end - html.len()..content.end, marks }
    }

    /// The bytes that a chunk inside it would repeat.
    fn repeated(&self) -> usize {
        match self {
            Self::Fence { opening: repeated, .. } | Self::Table { head: repeated, .. } => {
                repeated.len()
            }
            _ => 0,
        }
    }
}

/// The frames are in order, and only the blocks that may need one have one.
#[derive(Default)]
pub(crate) struct Frames {
    frames: Vec<Frame>,
    pub(crate) items: Vec<Item>,
}

impl Frames {
    /// Adds the frame of a block, whose own text starts at `content`, after all the others.
    pub(crate) fn add(
        &mut self,
        text: &str,
        block: Range<usize>,
        content: usize,
        item: Option<usize>,
        shape: Shape,
    ) {
        let lead = text[block.start..content].trim_start_matches('\u{FEFF}');
        if lead.len().max(shape.repeated()) > LONGEST_PART {
            return;
        }
        let margin = margin(lead);
        // A fence that is not closed ends with its item.
        let is_unclosed = matches!(&shape, Shape::Fence { body, .. } if body.end >= block.end);
        let mut outwards = std::iter::successors(item, |&item| self.items[item].parent);
        let opened_above = outwards.find(|&item| self.items[item].opening.start < block.start);
        let own = item.filter(|_| is_unclosed || is_deep(&margin));
        for item in own.into_iter().chain(opened_above.filter(|_| is_deep(lead))) {
            self.items[item].is_needed = true;
        }
        self.frames.push(Frame { block, item, margin, shape });
    }

    fn at(&self, at: usize) -> Option<&Frame> {
        let next = self.frames.partition_point(|frame| frame.block.end <= at);
        self.frames.get(next).filter(|frame| frame.block.start <= at)
    }

    pub(crate) fn is_table(&self, at: usize) -> bool {
        self.at(at).is_some_and(|frame| matches!(frame.shape, Shape::Table { .. }))
    }

    pub(crate) fn is_html(&self, at: usize) -> bool {
        self.at(at).is_some_and(|frame| matches!(frame.shape, Shape::Html { .. }))
    }

    /// The break before this line, if it would leave a fence or a table's head with nothing in it.
    pub(crate) fn edge_at(&self, line: usize) -> Option<Break> {
        match &self.at(line)?.shape {
            Shape::Fence { body, .. } if line <= body.start || line >= body.end => {
                Some(Break::EDGE)
            }
            Shape::Table { rule, .. } if line <= *rule => Some(Break::STRONG_CLAUSE),
            Shape::Table { head, .. } if line <= head.end => Some(Break::EDGE),
            _ => None,
        }
    }

    /// What goes before a chunk that starts at this byte.
    pub(crate) fn prefix(&self, text: &str, start: usize) -> String {
        let Some(frame) = self.at(start) else { return String::new() };
        let mut prefix = self.item_openings(text, frame, start);
        let margin = frame.margin.as_str();
        let needs_margin = match &frame.shape {
            Shape::Fence { opening, .. } if start > opening.start => {
                prefix.extend([margin, &text[opening.clone()], "\n"]);
                true
            }
            Shape::Table { head, .. } if start >= head.end => {
                prefix.extend([margin, &text[head.clone()]]);
                true
            }
            Shape::Html { content, marks: Some([opening, _]) } if start > content.start => {
                prefix.extend([margin, opening, "\n"]);
                true
            }
            Shape::IndentedCode => true,
            _ => !prefix.is_empty() || margin.contains('>'),
        };
        if needs_margin && !starts_a_line(text, start) {
            prefix += margin;
        }
        prefix
    }

    /// What goes after a chunk that ends at this byte.
    pub(crate) fn suffix(&self, text: &str, end: usize) -> String {
        match self.at(end) {
            Some(Frame { shape: Shape::Fence { body, opening, fence }, margin, .. })
                if opening.end <= end && end <= body.end =>
            {
                ["\n", margin, &text[fence.clone()]].concat()
            }
            Some(Frame {
                shape: Shape::Html { content, marks: Some([_, closing]) },
                margin,
                ..
            }) if content.start < end && end < content.end => ["\n", margin, closing].concat(),
            _ => String::new(),
        }
    }

    /// A line for each item that is open at this byte, if any of them is needed.
    fn item_openings(&self, text: &str, frame: &Frame, start: usize) -> String {
        let item = |index: Option<usize>| index.map(|index| &self.items[index]);
        let outwards = std::iter::successors(item(frame.item), |inner| item(inner.parent));
        let mut open: Vec<&Item> = outwards.take(DEEPEST_LIST + 1).collect();
        let is_too_deep =
            open.len() > DEEPEST_LIST || open.iter().any(|item| item.opening.len() > LONGEST_PART);
        open.retain(|item| item.opening.end <= start);
        if is_too_deep || !open.iter().any(|item| item.is_needed) {
            return String::new();
        }
        // The opening of an item has those of the outer items that start on its line.
        open.dedup_by_key(|item| item.opening.start);
        open.iter().rev().flat_map(|item| [&text[item.opening.clone()], "\n"]).collect()
    }
}

/// The margin of a block's further lines, given what leads its first.
fn margin(lead: &str) -> String {
    // The lines of a footnote are indented by four, however long its label is.
    if let Some((before, label)) = lead.split_once('[')
        && let Some((_, after)) = label.rsplit_once(':')
    {
        return margin(&[before, "    ", after.trim_start()].concat());
    }
    lead.chars().map(|c| if matches!(c, '>' | '\t') { c } else { ' ' }).collect()
}

/// Whether a line with this lead would be code, if no item held it.
fn is_deep(lead: &str) -> bool {
    lead.split_inclusive('>').enumerate().any(|(index, run)| {
        let indent = run.len() - run.trim_start().len();
        run[..indent].contains('\t') || indent >= CODE_INDENT + index.min(1)
    })
}
