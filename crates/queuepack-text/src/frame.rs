//! What is put around a chunk of Markdown, so that it parses alone as it did in its document.

use std::ops::Range;

use crate::space::starts_a_line;

/// Lists that are nested deeper than this are not opened again.
const DEEPEST_LIST: usize = 16;

/// A list's item. All places are bytes of the text.
pub(crate) struct Item {
    /// Its first line, up to the end of its marker.
    pub(crate) opening: Range<usize>,
    pub(crate) parent: Option<usize>,
    /// Whether what it holds is so far indented that it would read as code outside the item.
    pub(crate) is_needed: bool,
}

/// What a block needs if a chunk starts or ends in it.
pub(crate) struct Frame {
    /// From the start of its first line to the end of its last.
    pub(crate) block: Range<usize>,
    /// The innermost item that holds it.
    pub(crate) item: Option<usize>,
    /// The quote marks and the indentation with which a further line of it starts.
    pub(crate) margin: String,
    pub(crate) shape: Shape,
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
    /// `head` is the header and the line under it, from where the header starts.
    Table {
        head: Range<usize>,
    },
}

/// The frames are in order, and only the blocks that may need one have one.
#[derive(Default)]
pub(crate) struct Frames {
    pub(crate) frames: Vec<Frame>,
    pub(crate) items: Vec<Item>,
}

impl Frames {
    fn at(&self, at: usize) -> Option<&Frame> {
        let next = self.frames.partition_point(|frame| frame.block.end <= at);
        self.frames.get(next).filter(|frame| frame.block.start <= at)
    }

    pub(crate) fn is_table(&self, at: usize) -> bool {
        self.at(at).is_some_and(|frame| matches!(frame.shape, Shape::Table { .. }))
    }

    /// Whether a break before this line would leave a fence or a table's head with nothing in it.
    pub(crate) fn is_at_an_edge(&self, line: usize) -> bool {
        match self.at(line).map(|frame| &frame.shape) {
            Some(Shape::Fence { body, .. }) => line <= body.start || line >= body.end,
            Some(Shape::Table { head }) => line <= head.end,
            _ => false,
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
            Shape::Table { head } if start >= head.end => {
                prefix.extend([margin, &text[head.clone()]]);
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
            _ => String::new(),
        }
    }

    /// A line for each item that is open at this byte, if any of them is needed.
    fn item_openings(&self, text: &str, frame: &Frame, start: usize) -> String {
        let item = |index: Option<usize>| index.map(|index| &self.items[index]);
        let outwards = std::iter::successors(item(frame.item), |inner| item(inner.parent));
        let mut open: Vec<&Item> = outwards.take(DEEPEST_LIST + 1).collect();
        let is_too_deep = open.len() > DEEPEST_LIST;
        open.retain(|item| item.opening.end <= start);
        if is_too_deep || !open.iter().any(|item| item.is_needed) {
            return String::new();
        }
        // The opening of an item has those of the outer items that start on its line.
        open.dedup_by_key(|item| item.opening.start);
        open.iter().rev().flat_map(|item| [&text[item.opening.clone()], "\n"]).collect()
    }
}
