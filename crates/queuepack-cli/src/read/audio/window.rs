//! Reading a file at any offset, with few system calls.

use std::fs::File;
use std::io;
use std::ops::Range;

use memchr::memmem;

const LEAST_READ: usize = 1 << 10;
const MOST_READ: usize = 1 << 17;
const SEARCH_STEP: u64 = 1 << 14;

/// After an error the file seems to end. [`Window::finish`] reports it.
pub struct Window<'a> {
    file: &'a File,
    len: u64,
    /// The offset of `buffer` in the file.
    start: u64,
    buffer: Vec<u8>,
    error: Option<io::Error>,
}

impl<'a> Window<'a> {
    pub fn new(file: &'a File) -> io::Result<Self> {
        Ok(Self { file, len: file.metadata()?.len(), start: 0, buffer: Vec::new(), error: None })
    }

    pub fn finish(self) -> io::Result<()> {
        self.error.map_or(Ok(()), Err)
    }

    pub fn len(&self) -> u64 {
        self.len
    }

    /// `count` bytes, or fewer at the end of the file.
    pub fn bytes(&mut self, at: u64, count: usize) -> &[u8] {
        let count = self.len.saturating_sub(at).min(count as u64) as usize;
        if count == 0 {
            return &[];
        }
        let end = self.start + self.buffer.len() as u64;
        if at < self.start || at + count as u64 > end {
            // Reads grow for as long as they follow each other.
            let follows = (self.start..end + LEAST_READ as u64).contains(&at);
            let ahead = if follows { (2 * self.buffer.len()).min(MOST_READ) } else { 0 };
            if let Err(error) = self.load(at, count.max(ahead).max(LEAST_READ)) {
                self.error = Some(error);
                self.len = 0;
                return &[];
            }
        }
        &self.buffer[(at - self.start) as usize..][..count]
    }

    fn load(&mut self, at: u64, count: usize) -> io::Result<()> {
        self.start = at;
        self.buffer.resize((self.len - at).min(count as u64) as usize, 0);
        read_at(self.file, &mut self.buffer, at)
    }

    pub fn array<const N: usize>(&mut self, at: u64) -> Option<[u8; N]> {
        self.bytes(at, N).try_into().ok()
    }

    pub fn has(&mut self, at: u64, magic: &[u8]) -> bool {
        self.bytes(at, magic.len()) == magic
    }

    /// A big-endian number of up to 8 bytes.
    pub fn big(&mut self, at: u64, width: usize) -> Option<u64> {
        let bytes = Some(self.bytes(at, width)).filter(|bytes| bytes.len() == width)?;
        Some(bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }

    /// A little-endian number of 1 to 8 bytes.
    pub fn little(&mut self, at: u64, width: usize) -> Option<u64> {
        Some(self.big(at, width)?.swap_bytes() >> (64 - 8 * width))
    }

    /// The first place from `at` on that holds a pattern.
    pub fn find(&mut self, mut at: u64, pattern: &[u8]) -> Option<u64> {
        while self.bytes(at, pattern.len()).len() == pattern.len() {
            let rest = &self.buffer[(at - self.start) as usize..];
            match memmem::find(rest, pattern) {
                Some(index) => return Some(at + index as u64),
                None => at += (rest.len() + 1 - pattern.len()) as u64,
            }
        }
        None
    }

    /// What `parse` gives at the last place in a range that holds a pattern, and that it accepts.
    pub fn find_last<T>(
        &mut self,
        range: Range<u64>,
        pattern: &[u8],
        mut parse: impl FnMut(&mut Self, u64) -> Option<T>,
    ) -> Option<T> {
        let finder = memmem::Finder::new(pattern);
        let mut end = range.end;
        while end > range.start {
            let start = end.saturating_sub(SEARCH_STEP).max(range.start);
            let piece = self.bytes(start, (end - start) as usize + pattern.len() - 1);
            let places: Vec<u64> = finder.find_iter(piece).map(|at| start + at as u64).collect();
            if let Some(found) = places.into_iter().rev().find_map(|at| parse(self, at)) {
                return Some(found);
            }
            end = start;
        }
        None
    }

    /// The offset after any ID3 and APE tags that start at `at`.
    pub fn after_tags(&mut self, mut at: u64) -> u64 {
        while let Some(length) = self.tag_length(at) {
            at += length;
        }
        at
    }

    fn tag_length(&mut self, at: u64) -> Option<u64> {
        match self.array::<10>(at)? {
            [b'I', b'D', b'3', 2..=4, 0, flags, size @ ..] => {
                let size = size.iter().fold(0, |size, &byte| size << 7 | u64::from(byte & 0x7F));
                Some(size + if flags & 0x10 == 0 { 10 } else { 20 })
            }
            [b'T', b'A', b'G', ..] => Some(128),
            [b'A', b'P', b'E', b'T', b'A', b'G', b'E', b'X', ..] => {
                let is_header = self.little(at + 20, 4)? & 1 << 29 != 0;
                Some(32 + if is_header { self.little(at + 12, 4)? } else { 0 })
            }
            _ => None,
        }
    }
}

#[cfg(unix)]
fn read_at(file: &File, buffer: &mut [u8], at: u64) -> io::Result<()> {
    std::os::unix::fs::FileExt::read_exact_at(file, buffer, at)
}

#[cfg(not(unix))]
fn read_at(mut file: &File, buffer: &mut [u8], at: u64) -> io::Result<()> {
    use std::io::{Read, Seek, SeekFrom};

    file.seek(SeekFrom::Start(at))?;
    file.read_exact(buffer)
}
