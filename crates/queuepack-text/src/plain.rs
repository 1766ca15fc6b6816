//! The blocks of plain text, which are its paragraphs.

use std::cell::OnceCell;
use std::ops::Range;

use crate::breaks::Break;
use crate::document::{Block, Document, Kind};
use crate::prose::{ends_with_a_colon, ends_with_a_stop, runs_on};
use crate::space::{is_one_line, is_space, lines};

/// The lines that are enough to tell whether a paragraph is wrapped.
const SAMPLE_LINES: usize = 40;
/// No editor wraps at more bytes than this.
const WIDEST_WRAP: usize = 400;
/// The most characters in a title, such as "Chapter 1: Loomings".
const LONGEST_TITLE: usize = 60;

pub(crate) fn read(text: &str) -> Document<'_> {
    let mut blocks = Vec::new();
    let mut leads_in = false;
    for (start, paragraph) in paragraphs(text) {
        let is_title = is_title(paragraph);
        let before = match (leads_in, is_title) {
            (true, _) => Break::AfterLeadIn,
            (false, true) => Break::BeforeHeading,
            (false, false) => Break::BetweenBlocks,
        };
        blocks.push(Block {
            start: if blocks.is_empty() { 0 } else { start },
            kind: OnceCell::new(),
            before,
        });
        leads_in = is_title || ends_with_a_colon(paragraph);
    }
    Document { text, blocks, ..Document::default() }
}

/// Each run of lines that are not blank, with its start.
fn paragraphs(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_blank = |line: &Range<usize>| text[line.clone()].chars().all(is_space);
    let mut lines = lines(text);
    std::iter::from_fn(move || {
        let first = lines.find(|line| !is_blank(line))?;
        let end =
            lines.by_ref().take_while(|line| !is_blank(line)).last().map_or(first.end, |it| it.end);
        Some((first.start, text[first.start..end].trim_end_matches(is_space)))
    })
}

/// A title is one short line that is no sentence, or is in capitals.
fn is_title(paragraph: &str) -> bool {
    let line = paragraph.trim_start_matches(is_space);
    let is_in_capitals = || line.contains(char::is_uppercase) && !line.contains(char::is_lowercase);
    line.len() <= 4 * LONGEST_TITLE
        && is_one_line(line)
        && line.chars().count() <= LONGEST_TITLE
        && line.starts_with(|c: char| c.is_alphanumeric() && !c.is_lowercase())
        && (line.ends_with(char::is_alphanumeric) || is_in_capitals())
}

pub(crate) fn kind(paragraph: &str) -> Kind {
    if is_wrapped(paragraph.trim_matches(is_space)) { Kind::Prose } else { Kind::Lines }
}

/// A wrapped paragraph has sentences, and lines that end only because the next word would not fit.
fn is_wrapped(paragraph: &str) -> bool {
    if is_one_line(paragraph) {
        return true;
    }
    let lines: Vec<&str> =
        lines(paragraph).take(SAMPLE_LINES).map(|line| &paragraph[line]).collect();
    if lines.iter().any(|line| line.len() > WIDEST_WRAP) {
        return false;
    }
    let width = |text: &str| text.chars().count();
    let widest = lines.iter().map(|line| width(line)).max().unwrap_or(0);
    let (mut full, mut running_on) = (0, 0);
    for pair in lines.windows(2) {
        let (line, next) = (pair[0], pair[1].trim_start());
        let word = next.split(is_space).next().unwrap_or_default();
        full += usize::from(8 * (width(line) + 1 + width(word)) >= 7 * widest);
        // Chinese and Japanese have no capitals to tell by, and no spaces.
        let is_unspaced =
            word == next && next.starts_with(|c: char| c.is_alphabetic() && !c.is_uppercase());
        running_on += usize::from((runs_on(next) || is_unspaced) && !ends_with_a_stop(line));
    }
    let breaks = lines.len() - 1;
    let has_sentences = lines
        .iter()
        .any(|line| ends_with_a_stop(line) || line.contains(". ") || line.contains('。'));
    has_sentences && 10 * full >= 9 * breaks && 4 * running_on >= breaks
}
