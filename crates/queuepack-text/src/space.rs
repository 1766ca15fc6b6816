//! White space, lines and grapheme clusters.

use std::ops::Range;

use memchr::{memchr2, memchr2_iter, memrchr2};
use unicode_segmentation::GraphemeCursor;

pub(crate) const LINE_ENDS: [char; 2] = ['\n', '\r'];
const LONGEST_MARGIN: usize = 64;

/// Unicode's white space, and the four separators that Python's `isspace` adds to it.
#[inline]
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\x1C'..='\x1F')
}

/// The start of the line on which this byte stands.
pub(crate) fn line_start(text: &str, at: usize) -> usize {
    if starts_a_line(text, at) {
        return at;
    }
    memrchr2(b'\n', b'\r', &text.as_bytes()[..at]).map_or(0, |end| end + 1)
}

/// The end of the line on which this byte stands, before its line break.
pub(crate) fn line_end(text: &str, at: usize) -> usize {
    memchr2(b'\n', b'\r', &text.as_bytes()[at..]).map_or(text.len(), |length| at + length)
}

/// The start of the line after the one on which this byte stands, or the end of the text.
pub(crate) fn next_line(text: &str, at: usize) -> usize {
    past_line_break(text, line_end(text, at))
}

fn past_line_break(text: &str, end: usize) -> usize {
    text.len().min(end + if text[end..].starts_with("\r\n") { 2 } else { 1 })
}

/// Each line, without its line break.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = Range<usize>> + Clone {
    let (mut start, mut ends) = (0, memchr2_iter(b'\n', b'\r', text.as_bytes()));
    std::iter::from_fn(move || {
        let line = (start < text.len())
            .then(|| start..ends.find(|&end| end >= start).unwrap_or(text.len()))?;
        start = past_line_break(text, line.end);
        Some(line)
    })
}

pub(crate) fn is_one_line(text: &str) -> bool {
    line_end(text, 0) == text.len()
}

pub(crate) fn starts_a_line(text: &str, at: usize) -> bool {
    at == 0 || text[..at].ends_with(LINE_ENDS)
}

/// Whether a line has only these ASCII marks before a byte. A long run of them does not count, which
/// keeps the time linear.
pub(crate) fn has_only_before(text: &str, at: usize, marks: &str) -> bool {
    let near = text.as_bytes()[..at].iter().rev().take(LONGEST_MARGIN);
    starts_a_line(text, at - near.take_while(|byte| marks.as_bytes().contains(byte)).count())
}

/// The columns of white space with which a line starts.
pub(crate) fn indentation(line: &str) -> usize {
    let space = line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
    space.map(|byte| if byte == b'\t' { 4 } else { 1 }).sum()
}

/// The end of a text, of at most this many characters.
pub(crate) fn last_chars(text: &str, count: usize) -> &str {
    &text[text.char_indices().rev().take(count).last().map_or(text.len(), |(at, _)| at)..]
}

/// Counts LF, CRLF and a lone CR alike.
pub(crate) fn line_breaks(gap: &str) -> usize {
    let count = |end: u8| gap.bytes().filter(|&byte| byte == end).count();
    count(b'\n').max(count(b'\r'))
}

/// Whether a break at this byte leaves every grapheme cluster whole. It must not be inside a CRLF.
#[inline]
pub(crate) fn parts_no_cluster(text: &str, at: usize) -> bool {
    let is_ascii = |at: usize| text.as_bytes().get(at).is_none_or(u8::is_ascii);
    is_ascii(at) && is_ascii(at.wrapping_sub(1))
        || GraphemeCursor::new(at, text.len(), true).is_boundary(text, 0) != Ok(false)
}

/// The range without the white space around it, or `None` if it is blank. A space that is part of
/// a grapheme cluster stays.
pub(crate) fn trimmed(text: &str, range: Range<usize>) -> Option<Range<usize>> {
    let rest = text[range.clone()].trim_start_matches(is_space);
    let mut start = range.end - rest.len();
    let mut end = start + rest.trim_end_matches(is_space).len();
    if start == end {
        return None;
    }
    if start > range.start && !parts_no_cluster(text, start) {
        start -= text[..start].chars().next_back().map_or(0, char::len_utf8);
    }
    if end < range.end && !parts_no_cluster(text, end) {
        end += text[end..].chars().next().map_or(0, char::len_utf8);
    }
    Some(start..end)
}

/// The same, but a range that starts a line keeps that line's indentation.
pub(crate) fn trimmed_to_indent(text: &str, range: Range<usize>) -> Option<Range<usize>> {
    let inner = trimmed(text, range.clone())?;
    let indent = range.start + text[range.start..inner.start].trim_end_matches([' ', '\t']).len();
    Some(if starts_a_line(text, indent) { indent..inner.end } else { inner })
}
