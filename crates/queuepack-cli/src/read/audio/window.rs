//! Reading a file at any offset, with few system calls.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;

const LEAST_READ: usize = 1 << 10;
const MOST_READ: usize = 1 << 17;
const SEARCH_STEP: u64 = 1 << 13;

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

    /// So many bytes, or fewer at the end of the file.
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
        self.file.seek(SeekFrom::Start(at))?;
        self.file.read_exact(&mut self.buffer)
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

    /// The first place from `at` on that holds a byte.
    pub fn find(&mut self, mut at: u64, byte: u8) -> Option<u64> {
        loop {
            // Short pieces, as the byte is common and they seldom leave the buffer.
            let piece = Some(self.bytes(at, 64)).filter(|piece| !piece.is_empty())?;
            match piece.iter().position(|&own| own == byte) {
                Some(index) => return Some(at + index as u64),
                None => at += piece.len() as u64,
            }
        }
    }

    /// What `parse` gives at the last place in a range that holds `byte`, and where it gives anything.
    pub fn find_last<T>(
        &mut self,
        range: Range<u64>,
        byte: u8,
        mut parse: impl FnMut(&mut Self, u64) -> Option<T>,
    ) -> Option<T> {
        let mut end = range.end;
        while end > range.start {
            let start = end.saturating_sub(SEARCH_STEP).max(range.start);
            let piece = self.bytes(start, (end - start) as usize);
            let places: Vec<usize> = (0..piece.len()).filter(|&at| piece[at] == byte).collect();
            if let Some(found) = places.iter().rev().find_map(|&at| parse(self, start + at as u64))
            {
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
