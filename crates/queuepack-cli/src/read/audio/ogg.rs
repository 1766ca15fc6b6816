//! Ogg Vorbis, Opus, Speex and FLAC. Each page states the position of its last sample. A stream need not
//! start at 0, and a file may be a chain of streams.

use super::window::Window;
use super::{DAMAGED, Length, PROBE, is_in_step, milliseconds};

/// Up to this size, every page is looked at.
const SMALL_FILE_BYTES: u64 = 1 << 17;

#[derive(Clone, Copy)]
struct Page {
    start: u64,
    body: u64,
    end: u64,
    begins_a_stream: bool,
    /// `None` for a page of headers, or one on which no packet ends.
    position: Option<u64>,
    serial: u64,
    number: u64,
}

struct Stream {
    rate: u64,
    /// The position at which its sound starts.
    origin: u64,
    first_sound: Page,
}

pub fn length(file: &mut Window) -> Length {
    let start = file.after_tags(0);
    let mut next = Some(Page::find(file, start).ok_or(DAMAGED)?);
    let mut total = 0;
    while let Some(mut first) = next {
        // A cover is a stream of its own, beside the sound.
        while !file.has(first.body, b"OpusHead")
            && rate_and_packet_limit(file, first.body).is_none()
        {
            first = Page::find(file, first.end).filter(|it| it.begins_a_stream).ok_or(DAMAGED)?;
        }
        let stream = Stream::new(file, first)?;
        let mut last = stream.last_page_of_plain_file(file).unwrap_or(stream.first_sound);
        let mut position = last.position;
        next = Page::find(file, last.end);
        while let Some(page) = next.filter(|page| !page.begins_a_stream) {
            if page.serial == first.serial {
                if page.number != last.number + 1 {
                    return Err("a part of it is missing");
                }
                last = page;
                position = page.position.or(position);
            }
            next = Page::find(file, page.end);
        }
        total += milliseconds(position.unwrap_or(0).saturating_sub(stream.origin), stream.rate)?;
    }
    Ok(total)
}

impl Stream {
    fn new(file: &mut Window, first: Page) -> Result<Self, &'static str> {
        let mut page = first;
        while page.serial != first.serial || page.position.is_none() {
            page = Page::find(file, page.end).ok_or(DAMAGED)?;
        }
        let position = page.position.unwrap_or(0);
        let packets = page.packets(file);
        let header = first.body;
        if file.has(header, b"OpusHead") {
            let pre_skip = file.little(header + 10, 2).ok_or(DAMAGED)?;
            let samples = packets.iter().filter_map(|&at| opus_samples(file, at)).sum();
            let origin = position.saturating_sub(samples).saturating_add(pre_skip);
            return Ok(Self { rate: 48000, origin, first_sound: page });
        }
        let (rate, most_in_a_packet) = rate_and_packet_limit(file, header).ok_or(DAMAGED)?;
        if position > most_in_a_packet.saturating_mul(packets.len() as u64) {
            return Err("it starts in the middle of a stream");
        }
        Ok(Self { rate, origin: 0, first_sound: page })
    }

    /// The file's last page, if a probe shows that this stream is all that the file holds.
    fn last_page_of_plain_file(&self, file: &mut Window) -> Option<Page> {
        let first = self.first_sound;
        let bytes =
            file.len().checked_sub(first.start).filter(|&bytes| bytes > SMALL_FILE_BYTES)?;
        let last = file
            .find_last(first.start..file.len(), b"OggS", Page::at)
            .filter(|last| last.serial == first.serial)?;
        // A file that is joined to itself has one serial number.
        let probe = Page::find(file, first.start + (bytes as f64 * PROBE) as u64)
            .filter(|probe| probe.serial == first.serial)?;
        let samples = |page: Page| Some(page.position?.checked_sub(self.origin)? as f64);
        let share_of_bytes = (probe.end - first.start) as f64 / bytes as f64;
        is_in_step(samples(probe)? / samples(last)?, share_of_bytes).then_some(last)
    }
}

/// Of Vorbis, Speex or FLAC: the sample rate, and the most samples that one packet can hold.
fn rate_and_packet_limit(file: &mut Window, header: u64) -> Option<(u64, u64)> {
    if file.has(header, b"\x01vorbis") {
        let long_block = 1 << (file.little(header + 28, 1)? >> 4);
        Some((file.little(header + 12, 4)?, long_block / 2))
    } else if file.has(header, b"Speex") {
        let frames = file.little(header + 64, 4)?.max(1);
        Some((file.little(header + 36, 4)?, file.little(header + 56, 4)? * frames))
    } else if file.has(header, b"\x7FFLAC") {
        Some((file.big(header + 27, 3)? >> 4, file.big(header + 19, 2)?))
    } else {
        None
    }
}

/// From a packet's table of contents (RFC 6716, 3.1).
fn opus_samples(file: &mut Window, packet: u64) -> Option<u64> {
    let contents = file.big(packet, 1)?;
    let frame = match (contents >> 3) as usize {
        mode @ 0..12 => [480, 960, 1920, 2880][mode % 4],
        mode @ 12..16 => 480 << (mode % 2),
        mode => 120 << (mode % 4),
    };
    let frames = match contents & 3 {
        0 => 1,
        3 => file.big(packet + 1, 1)? & 63,
        _ => 2,
    };
    Some(frame * frames)
}

impl Page {
    const HEADER_BYTES: u64 = 27;

    /// `None` also if the file ends within it.
    fn at(file: &mut Window, start: u64) -> Option<Self> {
        if !file.has(start, b"OggS\0") {
            return None;
        }
        let segments = file.little(start + 26, 1)?;
        let body = start + Self::HEADER_BYTES + segments;
        let lengths = file.bytes(start + Self::HEADER_BYTES, segments as usize);
        let end = body + lengths.iter().map(|&length| u64::from(length)).sum::<u64>();
        let page = Self {
            start,
            body,
            end,
            begins_a_stream: file.little(start + 5, 1)? & 2 != 0,
            position: file.little(start + 6, 8).filter(|&position| position as i64 > 0),
            serial: file.little(start + 14, 4)?,
            number: file.little(start + 18, 4)?,
        };
        (end <= file.len()).then_some(page)
    }

    /// The first page from `at` on.
    fn find(file: &mut Window, mut at: u64) -> Option<Self> {
        loop {
            at = file.find(at, b"OggS")?;
            if let Some(page) = Self::at(file, at) {
                return Some(page);
            }
            at += 1;
        }
    }

    /// Where each packet that ends on this page starts.
    fn packets(&self, file: &mut Window) -> Vec<u64> {
        let table = self.start + Self::HEADER_BYTES;
        let mut starts = vec![self.body];
        let mut end = self.body;
        for &length in file.bytes(table, (self.body - table) as usize) {
            end += u64::from(length);
            starts.extend((length < u8::MAX).then_some(end));
        }
        starts.pop();
        starts
    }
}
