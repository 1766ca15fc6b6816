//! Input as bytes and as text, and errors that point into it.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use unicode_width::UnicodeWidthStr;

use super::{encoding, foreign};
use crate::message::{Failure, Result, failure};
use crate::words::printable;

/// Enough for 10^8 sizes of 19 digits, and small enough for offsets of 32 bits.
pub const MAX_BYTES: u64 = 1 << 31;
/// Characters shown to either side of a fault.
const CONTEXT: usize = 36;

pub struct Input {
    pub name: String,
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    pub bytes: Vec<u8>,
}

impl Input {
    /// Reads a file, or standard input for `None` or `-`.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let path = path.filter(|&path| path != Path::new("-"));
        let name = path.map_or("standard input".to_owned(), |path| path.display().to_string());
        let bytes = read_bytes(path).map_err(|error| failure!("cannot read {name}: {error}"))?;
        Ok(Self { name, path: path.map(Path::to_owned), bytes })
    }
}

#[derive(Default)]
pub struct Source {
    pub name: String,
    pub path: Option<PathBuf>,
    pub text: String,
}

impl Source {
    pub fn open(path: Option<&Path>, encoding: Option<&'static Encoding>) -> Result<Self> {
        Self::decode(Input::open(path)?, encoding)
    }

    /// A source that has no text of its own, such as a sheet or a folder.
    pub fn named(name: String) -> Self {
        Self { name, ..Self::default() }
    }

    pub fn decode(input: Input, chosen: Option<&'static Encoding>) -> Result<Self> {
        let Input { name, path, mut bytes } = input;
        if let Some(format) = foreign::binary(&bytes) {
            return Err(format.refusal(&name));
        }
        let (text, encoding, has_errors) =
            chosen.unwrap_or(encoding::declared(&bytes)).decode(&bytes);
        let text = match text {
            Cow::Owned(text) => text,
            // The bytes are the text already, so a large input need not be copied.
            Cow::Borrowed(text) => {
                bytes.drain(..bytes.len() - text.len());
                String::from_utf8(bytes).expect("the decoder has checked them")
            }
        };
        let mut source = Self { name, path, text };
        if has_errors {
            let at = source.text.find('\u{FFFD}').unwrap_or(0);
            let cause = format!("these bytes are not {} text", encoding.name());
            let advice =
                "name the file's encoding, as in --encoding windows-1252, or save it as UTF-8";
            return Err(source.failure(at..at, &cause).help(advice));
        } else if source.text.len() as u64 > MAX_BYTES {
            return Err(failure!("{} is larger than the limit of 2 GiB", source.name));
        }
        if let Some(before) = source.text.trim_end().strip_suffix('\x1A') {
            source.text.truncate(before.trim_end_matches('\x1A').len());
        }
        Ok(source)
    }

    /// Where `part` starts, if it is a slice of the text.
    pub fn offset_of(&self, part: &str) -> Option<usize> {
        let offset = part.as_ptr().addr().checked_sub(self.text.as_ptr().addr())?;
        (offset + part.len() <= self.text.len()).then_some(offset)
    }

    /// Each line of a slice of the text with its number, and without its line end.
    pub fn lines<'a>(
        &self,
        part: &'a str,
    ) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
        let mut rest = part;
        let lines = std::iter::from_fn(move || {
            let end = memchr::memchr2(b'\n', b'\r', rest.as_bytes());
            let (line, after) = rest.split_at(end.unwrap_or(rest.len()));
            let is_over = rest.is_empty();
            rest = after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or(after);
            (!is_over).then_some(line)
        });
        (self.line_of(self.offset_of(part).unwrap_or(0))..).zip(lines)
    }

    /// A failure that shows a slice of the text.
    pub fn failure_at(&self, part: &str, cause: &str) -> Failure {
        match self.offset_of(part) {
            Some(at) => self.failure(at..at + part.len(), cause),
            None => failure!("{}: {cause}", self.name),
        }
    }

    /// The line that a byte is on, from 1.
    pub fn line_of(&self, at: usize) -> usize {
        1 + line_breaks(&self.text[..at])
    }

    /// A failure that shows a place in the text.
    pub fn failure(&self, place: Range<usize>, cause: &str) -> Failure {
        let column = 1 + self.line_before(place.start).chars().count();
        self.failure_in_column(place, &column.to_string(), cause)
    }

    pub fn failure_in_column(&self, place: Range<usize>, column: &str, cause: &str) -> Failure {
        let line = self.line_of(place.start);
        let failure = failure!("{}: line {line}, column {column}: {cause}", self.name);

        let before = self.line_before(place.start);
        let before = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => format!("…{}", printable(&before[cut..])),
            None => printable(before).into_owned(),
        };
        let rest = self.text[place.start..].split(['\n', '\r']).next().unwrap_or_default();
        let shown = rest.char_indices().nth(CONTEXT).map_or(rest, |(cut, _)| &rest[..cut]);
        let marked = printable(&shown[..place.len().min(shown.len())]).width().max(1);
        let ellipsis = if shown.len() < rest.len() { "…" } else { "" };
        failure.detail(format!("  | {before}{shown}{ellipsis}")).detail(format!(
            "  | {}{}",
            " ".repeat(before.width()),
            "^".repeat(marked)
        ))
    }

    pub fn line_before(&self, at: usize) -> &str {
        self.text[..at].rsplit(['\n', '\r']).next().unwrap_or_default()
    }
}

/// Tells the lines of slices that come in order, in one pass over the text.
pub struct LineCounter<'a> {
    source: &'a Source,
    at: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, at: 0, line: 1 }
    }

    pub fn line_of(&mut self, part: &str) -> usize {
        let at = self.source.offset_of(part).unwrap_or(0).max(self.at);
        self.line += line_breaks(&self.source.text[self.at..at]);
        self.at = at;
        self.line
    }
}

/// Counts LF, CRLF and a lone CR alike.
pub fn line_breaks(text: &str) -> usize {
    let bytes = text.as_bytes();
    let ends_a_line =
        |&at: &usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
    (0..bytes.len()).filter(ends_a_line).count()
}

fn read_bytes(path: Option<&Path>) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::other("it is larger than the limit of 2 GiB");
    let mut bytes = Vec::new();
    if let Some(path) = path {
        let file = File::open(path)?;
        let length = Some(file.metadata()?.len())
            .filter(|&length| length <= MAX_BYTES)
            .ok_or_else(too_large)?;
        bytes.try_reserve_exact(length as usize)?;
        file.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    } else {
        io::stdin().take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    }
    if bytes.len() as u64 > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}
