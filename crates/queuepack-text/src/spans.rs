//! Stretches that open and close, such as emphasis or a quotation, and how deep in them a place is.

use std::ops::Range;

use crate::marks::{is_closing_bracket, is_opening_bracket, is_quote};
use crate::space::is_space;

/// An opener reaches this many bytes at most, so that a stray one costs little.
const REACH: usize = 2000;
/// Older openers than these are forgotten, which keeps the search for a match short.
const MOST_OPEN: usize = 8;

#[derive(Default)]
pub(crate) struct Spans {
    starts: Vec<usize>,
    ends: Vec<usize>,
}

impl FromIterator<Range<usize>> for Spans {
    fn from_iter<I: IntoIterator<Item = Range<usize>>>(spans: I) -> Self {
        let (mut starts, mut ends): (Vec<_>, Vec<_>) =
            spans.into_iter().map(|it| (it.start, it.end)).unzip();
        starts.sort();
        ends.sort();
        Self { starts, ends }
    }
}

impl Spans {
    /// How many of the spans a break at this byte would cut.
    pub(crate) fn depth(&self, at: usize) -> usize {
        self.starts.partition_point(|&start| start < at)
            - self.ends.partition_point(|&end| end <= at)
    }
}

/// What has opened and not yet closed: a name for its kind, and its place.
pub(crate) struct Openers<Name>(Vec<(Name, usize)>);

impl<Name: PartialEq> Openers<Name> {
    pub(crate) fn new() -> Self {
        Self(Vec::new())
    }

    pub(crate) fn open(&mut self, name: Name, at: usize) {
        if self.0.len() == MOST_OPEN {
            self.0.remove(0);
        }
        self.0.push((name, at));
    }

    /// The place of the last opener of this name. Any that came after it were stray.
    pub(crate) fn close(&mut self, name: &Name) -> Option<usize> {
        let index = self.0.iter().rposition(|(open, _)| open == name)?;
        self.0.drain(index..).next().map(|(_, at)| at)
    }
}

#[derive(PartialEq)]
enum Pair {
    Brackets,
    Quotes,
    SingleQuotes,
}

/// The quotations and brackets that open and close within a range.
pub(crate) fn quotations(text: &str, range: Range<usize>) -> Spans {
    let mut openers = Openers::new();
    let marks =
        text[range.clone()].char_indices().filter(|&(_, c)| !c.is_ascii_alphanumeric() && c != ' ');
    let spans = marks.filter_map(|(at, mark)| {
        let (start, end) = (range.start + at, range.start + at + mark.len_utf8());
        let pair = match mark {
            '\'' | '‘' | '’' | '‚' => Pair::SingleQuotes,
            _ if mark == '„' || is_quote(mark) => Pair::Quotes,
            _ if is_opening_bracket(mark) || is_closing_bracket(mark) => Pair::Brackets,
            _ => return None,
        };
        if opens(&text[..start], mark, &text[end..])? {
            openers.open(pair, start);
            return None;
        }
        Some(openers.close(&pair)?..end).filter(|span| span.len() <= REACH)
    });
    spans.collect()
}

/// Whether a mark opens or closes, or `None` if it is an apostrophe. Languages differ in which
/// quote opens, so the side on which it touches a word tells first, and its shape only then.
fn opens(before: &str, mark: char, after: &str) -> Option<bool> {
    if !is_quote(mark) {
        return Some(is_opening_bracket(mark));
    }
    let follows_a_word =
        before.ends_with(|c| !is_space(c) && !is_opening_bracket(c) && !"*_—".contains(c));
    let precedes_a_word = after.starts_with(|c: char| c.is_alphanumeric() || is_opening_bracket(c));
    match mark {
        _ if follows_a_word != precedes_a_word => Some(precedes_a_word),
        '“' | '‘' | '«' | '‹' => Some(true),
        '”' | '»' | '›' => Some(false),
        _ => None,
    }
}
