//! Input as text, and errors that point into it.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};
use unicode_width::UnicodeWidthStr;

use crate::message::{Failure, Result};
use crate::words::printable;

/// Enough for 10^8 sizes of 19 digits, and small enough for offsets of 32 bits.
const MAX_BYTES: u64 = 1 << 31;
/// Characters shown to either side of a fault.
const CONTEXT: usize = 36;

pub struct Source {
    pub name: String,
    pub text: String,
    /// The name of the encoding, if it was little more than a guess.
    pub guessed_encoding: Option<&'static str>,
}

impl Source {
    /// Reads a file, or standard input for `None` or `-`.
    pub fn open(path: Option<&Path>, encoding: Option<&'static Encoding>) -> Result<Self> {
        let path = path.filter(|&path| path != Path::new("-"));
        let name = path.map_or("standard input".to_owned(), |path| path.display().to_string());
        let bytes = read_bytes(path)
            .map_err(|error| Failure::new(format!("cannot read {name}: {error}")))?;
        Self::decode(name, bytes, encoding)
    }

    pub fn decode(
        name: String,
        mut bytes: Vec<u8>,
        chosen: Option<&'static Encoding>,
    ) -> Result<Self> {
        if let Some(what) = unreadable_format(&bytes) {
            return Err(Failure::new(format!("{name} is {what}")));
        }
        let marked = Encoding::for_bom(&bytes).map(|(encoding, length)| {
            bytes.drain(..length);
            encoding
        });
        let known = marked.or(chosen).or_else(|| unmarked_utf16(&bytes));
        let mut source = Self { name, text: String::new(), guessed_encoding: None };
        let as_utf8 = match known {
            Some(encoding) if encoding != UTF_8 => Err(bytes),
            _ => String::from_utf8(bytes).map_err(|error| error.into_bytes()),
        };
        match as_utf8 {
            Ok(text) => source.text = text,
            Err(bytes) => {
                let encoding = known.unwrap_or_else(|| cyrillic_or_western(&bytes));
                // Ctrl-Z may be one byte even after UTF-16.
                let bytes = bytes
                    .strip_suffix(b"\x1A")
                    .filter(|rest| rest.len() % 2 == 0)
                    .unwrap_or(&bytes);
                let (text, had_errors) = encoding.decode_without_bom_handling(bytes);
                source.text = text.into_owned();
                source.guessed_encoding = known.is_none().then(|| encoding.name());
                if let Some(at) = source.text.find('\u{FFFD}').filter(|_| had_errors) {
                    let cause = format!("these bytes are not {} text", encoding.name());
                    return Err(source.failure(at..at, &cause).help("save the file as UTF-8"));
                }
            }
        }
        if source.text.len() as u64 > MAX_BYTES {
            return Err(Failure::new(format!("{} is larger than the limit of 2 GiB", source.name)));
        }
        if let Some(before) = source.text.trim_end().strip_suffix('\x1A') {
            source.text.truncate(before.trim_end_matches('\x1A').len());
        }
        Ok(source)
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
        let failure = Failure::new(format!("{}: line {line}, column {column}: {cause}", self.name));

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

    fn line_before(&self, at: usize) -> &str {
        self.text[..at].rsplit(['\n', '\r']).next().unwrap_or_default()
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

fn unreadable_format(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            Some("a workbook or an archive, not text: save the sheet as CSV")
        }
        [0x1F, 0x8B, ..] => Some("compressed with gzip: unpack it first"),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32 text: save it as UTF-8"),
        _ => None,
    }
}

/// Digits and delimiters in UTF-16 have a zero byte, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes.chunks_exact(2).take(2048);
    let [first, second] = [0, 1].map(|side| pairs.clone().filter(|pair| pair[side] == 0).count());
    (8 * first.abs_diff(second) > pairs.len()).then_some(if second > first {
        UTF_16LE
    } else {
        UTF_16BE
    })
}

/// Cyrillic letters fill whole words. Accented Western ones stand among ASCII letters.
fn cyrillic_or_western(bytes: &[u8]) -> &'static Encoding {
    let vote = |pair: &[u8]| match (pair[0].min(pair[1]), pair[0].max(pair[1])) {
        (0xC0.., _) => 1,
        (b'A'..=b'Z' | b'a'..=b'z', 0xC0..) => -1,
        _ => 0_i64,
    };
    if bytes.windows(2).map(vote).sum::<i64>() > 0 { WINDOWS_1251 } else { WINDOWS_1252 }
}
