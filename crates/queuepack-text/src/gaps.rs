//! The stretches between words, which are empty where a script has no spaces.

use std::ops::Range;

use crate::breaks::Level;
use crate::marks::may_part;
use crate::space::{LINE_ENDS, is_space, line_end};

/// The gaps inside a range, but for many that cannot hold a break of the level.
pub(crate) struct Gaps<'a> {
    /// The text up to the end of the range.
    text: &'a str,
    at: usize,
    level: Level,
    /// Whether the marks that carry a quote on to the next line count as white space.
    skips_quotes: bool,
}

impl<'a> Gaps<'a> {
    pub(crate) fn new(
        text: &'a str,
        range: Range<usize>,
        level: Level,
        skips_quotes: bool,
    ) -> Self {
        let mut gaps = Self { text: &text[..range.end], at: range.start, level, skips_quotes };
        gaps.pass_space(true);
        gaps
    }

    fn pass_space(&mut self, mut has_line_end: bool) {
        let rest = self.text[self.at..].trim_start_matches(|c| {
            has_line_end |= LINE_ENDS.contains(&c);
            is_space(c) || c == '>' && self.skips_quotes && has_line_end
        });
        self.at = self.text.len() - rest.len();
    }

    /// Where the next gap starts, if there is one.
    fn next_start(&self) -> Option<usize> {
        let (text, mut at) = (self.text, self.at);
        if self.level == Level::Lines {
            return Some(text[..line_end(text, at)].trim_end_matches(is_space).len().max(at));
        }
        // A space after a plain letter ends no more than a word.
        let is_passed =
            |byte: &u8| byte.is_ascii_alphabetic() || *byte == b' ' && self.level < Level::Words;
        let mut last = text[at..].chars().next()?;
        at += last.len_utf8();
        loop {
            if last.is_ascii_alphabetic() {
                at += text.as_bytes()[at..].iter().position(|byte| !is_passed(byte))?;
                last = text.as_bytes()[at - 1].into();
            }
            let next = text[at..].chars().next()?;
            if is_space(next) || may_part(last, next) {
                return Some(text[..at].trim_end_matches(' ').len());
            }
            (last, at) = (next, at + next.len_utf8());
        }
    }
}

impl Iterator for Gaps<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let start = self.next_start()?;
        self.at = start;
        self.pass_space(false);
        (self.at < self.text.len()).then_some(start..self.at)
    }
}
