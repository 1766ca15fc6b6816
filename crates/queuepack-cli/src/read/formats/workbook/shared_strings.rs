//! The cost of an xls's shared strings. calamine copies one into each cell that uses it as it opens
//! the file, so the cost must be known before.

use std::io::{Cursor, Read};
use std::iter;

use cfb::CompoundFile;

// The kinds of record, by their names in [MS-XLS].
const SST: u16 = 0x00FC;
const CONTINUE: u16 = 0x003C;
const LABEL_SST: u16 = 0x00FD;

// A string's flags.
const IS_UTF16: u8 = 1;
const HAS_PHONETICS: u8 = 4;
const HAS_FORMAT_RUNS: u8 = 8;

/// The characters in all the cells that hold a shared string.
pub fn copied_characters(stream: &[u8]) -> Option<u64> {
    let mut from_table = records(stream).skip_while(|&(kind, _)| kind != SST);
    let (_, first) = from_table.next()?;
    let continued = from_table.take_while(|&(kind, _)| kind == CONTINUE).map(|(_, data)| data);
    // Two counts come before the strings.
    let mut table = StringTable { data: first.get(8..)?, continued };
    let lengths: Vec<u16> = iter::from_fn(|| table.next_length()).collect();

    let length_in = |(_, cell): (u16, &[u8])| {
        // The string's index follows the cell's row, column and format.
        let index = u32::from_le_bytes(*cell.get(6..)?.first_chunk()?);
        lengths.get(index as usize).copied().map(u64::from)
    };
    Some(records(stream).filter(|&(kind, _)| kind == LABEL_SST).filter_map(length_in).sum())
}

pub fn workbook_stream(file: &[u8]) -> Option<Vec<u8>> {
    let mut compound = CompoundFile::open(Cursor::new(file)).ok()?;
    let stream = compound.open_stream("Workbook").or_else(|_| compound.open_stream("Book")).ok()?;
    let mut bytes = Vec::new();
    stream.take(file.len() as u64).read_to_end(&mut bytes).ok()?;
    Some(bytes)
}

/// Each record's kind and data.
pub fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    iter::from_fn(move || {
        let kind = u16::from_le_bytes(take(&mut stream)?);
        let length = u16::from_le_bytes(take(&mut stream)?);
        Some((kind, stream.split_off(..usize::from(length))?))
    })
}

fn take<const COUNT: usize>(bytes: &mut &[u8]) -> Option<[u8; COUNT]> {
    bytes.split_off(..COUNT)?.try_into().ok()
}

struct StringTable<'a, Records> {
    /// What is left of the current record.
    data: &'a [u8],
    continued: Records,
}

impl<'a, Records: Iterator<Item = &'a [u8]>> StringTable<'a, Records> {
    /// Passes over a string, and gives its number of characters.
    fn next_length(&mut self) -> Option<u16> {
        if self.data.is_empty() {
            self.data = self.continued.next()?;
        }
        let length = u16::from_le_bytes(take(&mut self.data)?);
        let [mut flags] = take(&mut self.data)?;
        let mut trailing_bytes = 0;
        if flags & HAS_FORMAT_RUNS != 0 {
            trailing_bytes += 4 * usize::from(u16::from_le_bytes(take(&mut self.data)?));
        }
        if flags & HAS_PHONETICS != 0 {
            trailing_bytes += u32::from_le_bytes(take(&mut self.data)?) as usize;
        }

        let mut characters = usize::from(length);
        loop {
            let width = if flags & IS_UTF16 != 0 { 2 } else { 1 };
            let in_record = characters.min(self.data.len() / width);
            self.data = &self.data[in_record * width..];
            characters -= in_record;
            if characters == 0 {
                break;
            }
            // Each further record says anew how wide the characters are.
            self.data = self.continued.next()?;
            [flags] = take(&mut self.data)?;
        }
        while trailing_bytes > self.data.len() {
            trailing_bytes -= self.data.len();
            self.data = self.continued.next()?;
        }
        self.data = &self.data[trailing_bytes..];
        Some(length)
    }
}
