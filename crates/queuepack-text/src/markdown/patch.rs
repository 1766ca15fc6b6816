//! A copy of a text that the parser reads rightly. Each byte keeps its place.

use std::borrow::Cow;

use memchr::{memchr2_iter, memmem};

use crate::space::{has_only_before, line_end, lines};

pub(super) fn patched(text: &str) -> Cow<'_, str> {
    let mut bytes = Cow::Borrowed(text.as_bytes());
    // pulldown-cmark closes no fence whose line ends in a bare CR or a tab, though CommonMark does.
    for at in memchr2_iter(b'\r', b'\t', text.as_bytes()) {
        let follows = |fence| text[..at].trim_end_matches(' ').ends_with(fence);
        if text[at..].starts_with('\r') {
            if !text[at + 1..].starts_with('\n') {
                bytes.to_mut()[at] = b'\n';
            }
        } else if follows("```") || follows("~~~") {
            let end = text.len() - text[at..].trim_start_matches([' ', '\t']).len();
            bytes.to_mut()[at..end].fill(b' ');
        }
    }
    for at in signs_in_formulas(text) {
        bytes.to_mut()[at] = b'x';
    }
    match bytes {
        Cow::Borrowed(_) => Cow::Borrowed(text),
        Cow::Owned(bytes) => Cow::Owned(String::from_utf8(bytes).expect("only ASCII was replaced")),
    }
}

/// The signs that start the lines of a `$$` formula, where they would make a heading or a list.
fn signs_in_formulas(text: &str) -> Vec<usize> {
    let (mut signs, mut searched) = (Vec::new(), 0);
    for start in memmem::find_iter(text.as_bytes(), "$$") {
        if start < searched || !has_only_before(text, start, " \t>") {
            continue;
        }
        let (first, known) = (start + 2, signs.len());
        let mut is_closed = false;
        for line in lines(&text[first..]) {
            searched = line_end(text, first + line.start);
            let words = text[first + line.start..searched].trim_start_matches([' ', '\t', '>']);
            if line.start > 0 && (words.is_empty() || words.starts_with(['`', '~'])) {
                break;
            } else if line.start > 0
                && words.starts_with(|c: char| "=-+*#".contains(c) || c.is_ascii_digit())
            {
                signs.push(searched - words.len());
            }
            is_closed = words.contains("$$");
            if is_closed {
                break;
            }
        }
        signs.truncate(if is_closed { signs.len() } else { known });
    }
    signs
}
