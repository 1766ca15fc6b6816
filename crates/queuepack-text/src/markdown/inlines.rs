//! What lies inside Markdown's blocks: the markup that should stay whole, and a heading's words.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{Event, Tag};

use super::enclosures::tag_name;
use crate::space::{LINE_ENDS, is_one_line};
use crate::spans::Openers;

pub(super) struct Markup<'a> {
    pub(super) spans: Vec<Range<usize>>,
    tags: Openers<&'a str>,
}

impl<'a> Markup<'a> {
    pub(super) fn with_capacity(spans: usize) -> Self {
        Self { spans: Vec::with_capacity(spans), tags: Openers::new() }
    }

    #[inline]
    pub(super) fn note(&mut self, text: &'a str, event: &Event, range: Range<usize>) {
        match event {
            Event::InlineHtml(_) => {
                let inside = &text[range.start + 1..range.end];
                if let Some(name) = tag_name(inside) {
                    self.tags.open(name, range.end);
                } else if let Some(name) = inside.strip_prefix('/').and_then(tag_name) {
                    // Each tag is a span of its own, so the pair's span only bridges them.
                    self.spans
                        .extend(self.tags.close(&name).map(|opened| opened - 1..range.start + 1));
                }
                self.spans.push(range);
            }
            Event::Code(_)
            | Event::InlineMath(_)
            | Event::DisplayMath(_)
            | Event::Start(
                Tag::Link { .. }
                | Tag::Image { .. }
                | Tag::Emphasis
                | Tag::Strong
                | Tag::Strikethrough,
            ) => self.spans.push(range),
            _ => {}
        }
    }

    /// A tag that is still open at the end of its block is stray.
    pub(super) fn end_block(&mut self) {
        self.tags = Openers::new();
    }
}

/// What an event adds to the name of its heading.
pub(super) fn words_of<'a>(event: &'a Event, source: &'a str) -> &'a str {
    match event {
        Event::Text(words) | Event::Code(words) => words,
        Event::InlineMath(_) | Event::DisplayMath(_) => source,
        Event::SoftBreak | Event::HardBreak => " ",
        _ => "",
    }
}

/// A heading's name, on one line and without attributes such as `{#install}`. Other braces are its own.
pub(super) fn heading_name<'a>(words: &'a str, source: &str) -> Cow<'a, str> {
    let has_attributes = |&(_, inside): &(&str, &str)| {
        inside.trim_start().starts_with(['#', '.', ':'])
            && !inside.contains("..")
            && inside.ends_with('}')
            && !source.ends_with('`')
    };
    let words = words.trim();
    let name = words.rsplit_once('{').filter(has_attributes).map_or(words, |it| it.0.trim_end());
    if is_one_line(name) { name.into() } else { name.replace(LINE_ENDS, " ").into() }
}
