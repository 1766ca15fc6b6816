//! The blocks of plain text, which are its paragraphs.

use std::cell::OnceCell;
use std::ops::Range;

use crate::breaks::Break;
use crate::document::{Block, Document};
use crate::prose::ends_with_a_colon;
use crate::space::{indentation, is_one_line, is_space, lines, next_line};
use crate::wrapping::is_wrapped;

/// The most characters in a title, such as "Chapter 1: Loomings".
const LONGEST_TITLE: usize = 60;
/// What a title may be underlined with.
const RULES: [char; 7] = ['=', '-', '~', '^', '*', '+', '#'];

pub(crate) fn read(text: &str) -> Document<'_> {
    let (mut blocks, mut leads_in) = (Vec::new(), false);
    let mut paragraphs = paragraphs(text).peekable();
    while let Some((start, paragraph)) = paragraphs.next() {
        let is_title = is_title(paragraph);
        let indent =
            depth(paragraph, paragraphs.peek().map(|&(_, next)| next).filter(|_| is_title));
        let before = match (leads_in, is_title) {
            (true, _) => Break::AFTER_LEAD_IN,
            (false, true) => Break::BEFORE_HEADING,
            (false, false) => Break::BETWEEN_BLOCKS,
        };
        blocks.push(Block {
            start: if blocks.is_empty() { 0 } else { start },
            kind: OnceCell::new(),
            before: before.indented(indent),
            indent: indent.try_into().unwrap_or(u8::MAX),
        });
        leads_in = is_title || ends_with_a_colon(paragraph);
    }
    Document { text, blocks, ..Document::default() }
}

/// Each run of lines that are not blank, with its start.
fn paragraphs(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_blank = |line: &Range<usize>| text[line.clone()].trim_end_matches(is_space).is_empty();
    let mut lines = lines(text);
    std::iter::from_fn(move || {
        let first = lines.find(|line| !is_blank(line))?;
        let end =
            lines.by_ref().take_while(|line| !is_blank(line)).last().map_or(first.end, |it| it.end);
        Some((first.start, text[first.start..end].trim_end_matches(is_space)))
    })
}

/// How far a paragraph is indented. A title may be centred over the text that it heads, and the
/// first line of prose may be set in, and neither is any deeper for that.
fn depth(paragraph: &str, headed: Option<&str>) -> usize {
    let first = indentation(paragraph);
    if first == 0 {
        return 0;
    }
    let second = &paragraph[next_line(paragraph, 0)..];
    let is_set_in =
        !second.is_empty() && indentation(second) < first && is_wrapped(paragraph, false);
    first.min(headed.or(is_set_in.then_some(second)).map_or(first, indentation))
}

/// A title is one short line that is no sentence, is in capitals, or is underlined.
fn is_title(paragraph: &str) -> bool {
    let line = paragraph.trim_start_matches(is_space);
    if line.len() > 12 * LONGEST_TITLE {
        return false;
    }
    let is_in_capitals = || line.contains(char::is_uppercase) && !line.contains(char::is_lowercase);
    let is_bare = is_one_line(line)
        && line.chars().count() <= LONGEST_TITLE
        && line.starts_with(|c: char| c.is_alphanumeric() && !c.is_lowercase())
        && (line.ends_with(char::is_alphanumeric) || is_in_capitals());
    is_bare || is_underlined(paragraph)
}

/// Whether a paragraph is one line over a rule, and maybe under another.
fn is_underlined(paragraph: &str) -> bool {
    let is_rule = |line: &str| {
        let line = line.trim_end();
        line.len() >= 3
            && line.starts_with(RULES)
            && line.bytes().all(|it| it == line.as_bytes()[0])
    };
    let rules = || lines(paragraph).map(|line| is_rule(&paragraph[line]));
    paragraph.ends_with(RULES) && (rules().eq([false, true]) || rules().eq([true, false, true]))
}
