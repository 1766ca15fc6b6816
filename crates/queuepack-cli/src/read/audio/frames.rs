//! MP3 and raw AAC (ADTS), which are only a run of frames.
//!
//! Counting the frames is always right, and reads the whole file. Two checks spare ordinary files
//! that: a summary in the first frame that fits the file, or else a constant rate.

use super::window::Window;
use super::{DAMAGED, Length, milliseconds};

/// A multiple of every sample rate.
const TICKS_IN_A_SECOND: u64 = 28_224_000;
/// Other bytes can look like one header, but hardly like this many in a row.
const FRAMES_TO_SYNC: usize = 3;
/// The places at which a constant rate is checked.
const PROBES: u64 = 32;
/// Up to this many frames, counting is as quick as probing.
const FEW_FRAMES: u64 = 256;

const MPEG_RATES: [u64; 3] = [44100, 48000, 32000];
const AAC_RATES: [u64; 13] =
    [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];
/// In kbit/s: layers I to III of MPEG 1, then layer I and the other two of MPEG 2.
const BITRATES: [[u16; 14]; 5] = [
    [32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
    [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
    [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
    [32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
    [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];

#[derive(Clone, Copy)]
struct Frame {
    start: u64,
    end: u64,
    samples: u64,
    rate: u64,
    /// In bit/s. AAC states none.
    bitrate: Option<u64>,
    /// Where a Xing summary would stand. Only layer III has them.
    xing: Option<u64>,
}

/// What an encoder says of the whole stream, in a first frame that holds no sound.
struct Summary {
    frames: Option<u64>,
    bytes: Option<u64>,
}

pub fn length(file: &mut Window) -> Length {
    let first = sync(file, 0).ok_or(DAMAGED)?;
    let ticks = match first.summary(file) {
        Some(Summary { frames: Some(frames @ 1..), bytes: Some(bytes) })
            if first.start + bytes <= file.len() && sync(file, first.start + bytes).is_none() =>
        {
            frames * first.ticks()
        }
        Some(_) => count(file, first)?,
        None => {
            let (skipped, next) = skip_constant_rate(file, first).unwrap_or((0, first));
            skipped * first.ticks() + count(file, next)?
        }
    };
    milliseconds(ticks, TICKS_IN_A_SECOND)
}

/// The ticks from this frame to the end of the file.
fn count(file: &mut Window, first: Frame) -> Result<u64, &'static str> {
    let mut ticks = 0;
    let mut lost_bytes = 0;
    let mut frame = first;
    loop {
        if frame.summary(file).is_none() {
            ticks += frame.ticks();
        }
        frame = match frame.next(file) {
            Some(next) => next,
            None => {
                let Some(next) = sync(file, frame.end) else { break };
                lost_bytes += next.start.saturating_sub(file.after_tags(frame.end));
                next
            }
        };
    }
    // The frames may be wrapped in a format that is not read, which hides others.
    if lost_bytes > (frame.end - first.start) / 10 { Err(DAMAGED) } else { Ok(ticks) }
}

/// A frame near the end and the number before it, if every probe finds a frame of the first one's
/// rate just where a constant rate would put it.
fn skip_constant_rate(file: &mut Window, first: Frame) -> Option<(u64, Frame)> {
    // A frame's mean length in bytes is this over that.
    let numerator = first.samples * first.bitrate?;
    let denominator = 8 * first.rate;
    let frames = file.len().saturating_sub(first.start).checked_mul(denominator)? / numerator;
    if frames <= FEW_FRAMES {
        return None;
    }
    let mut last = None;
    for probe in 1..=PROBES {
        // The last few are left to be counted, as a short tag may stand in their place.
        let index = (frames - 8) * probe / PROBES;
        let at = first.start + index * numerator / denominator;
        // Encoders differ in which frames they pad by a byte.
        let mut near = (at - 1..=at + 1).filter_map(|at| Frame::at(file, at));
        last = Some((index, near.find(|it| it.is_like(&first) && it.bitrate == first.bitrate)?));
    }
    last
}

/// The first frame from `at` on that others follow, past any tags and stray bytes.
fn sync(file: &mut Window, at: u64) -> Option<Frame> {
    let mut at = file.after_tags(at);
    loop {
        at = file.find(at, &[0xFF])?;
        if let Some(frame) = Frame::at(file, at).filter(|frame| frame.starts_a_run(file)) {
            return Some(frame);
        }
        at += 1;
    }
}

impl Frame {
    /// `None` also if the file ends within it.
    fn at(file: &mut Window, start: u64) -> Option<Self> {
        let header = file.big(start, 6).filter(|header| header >> 37 == 0x7FF)?;
        // A field of the header, by its first bit and its width.
        let bits =
            |first: u32, width: u32| (header >> (48 - first - width)) as usize & ((1 << width) - 1);
        let frame = match (bits(11, 2), 4 - bits(13, 2)) {
            (2 | 3, 4) => Self {
                start,
                end: start + Some(bits(30, 13) as u64).filter(|&length| length > 7)?,
                samples: 1024 * (1 + (file.big(start + 6, 1)? & 3)),
                rate: *AAC_RATES.get(bits(18, 4))?,
                bitrate: None,
                xing: None,
            },
            (1, _) | (_, 4) => return None,
            (version, layer) => {
                let is_mpeg_1 = version == 3;
                let rate = MPEG_RATES.get(bits(20, 2))? >> (3 - version).min(2);
                let table = if is_mpeg_1 { layer - 1 } else { 2 + layer.min(2) };
                let bitrate = 1000 * u64::from(*BITRATES[table].get(bits(16, 4).checked_sub(1)?)?);
                let (samples, slot_bytes) = match layer {
                    1 => (384, 4),
                    3 if !is_mpeg_1 => (576, 1),
                    _ => (1152, 1),
                };
                let slots = samples * bitrate / (8 * rate * slot_bytes) + bits(22, 1) as u64;
                let is_mono = bits(24, 2) == 3;
                let side_information = match (is_mpeg_1, is_mono) {
                    (true, false) => 32,
                    (false, true) => 9,
                    _ => 17,
                };
                Self {
                    start,
                    end: start + slots * slot_bytes,
                    samples,
                    rate,
                    bitrate: Some(bitrate),
                    xing: (layer == 3).then_some(start + 4 + side_information),
                }
            }
        };
        (frame.end <= file.len()).then_some(frame)
    }

    fn ticks(&self) -> u64 {
        self.samples * (TICKS_IN_A_SECOND / self.rate)
    }

    fn is_like(&self, other: &Self) -> bool {
        self.rate == other.rate && self.bitrate.is_some() == other.bitrate.is_some()
    }

    fn next(&self, file: &mut Window) -> Option<Self> {
        Self::at(file, self.end).filter(|next| next.is_like(self))
    }

    fn starts_a_run(&self, file: &mut Window) -> bool {
        let mut last = *self;
        for _ in 1..FRAMES_TO_SYNC {
            match last.next(file) {
                Some(next) => last = next,
                None => return last.end == file.len(),
            }
        }
        true
    }

    fn summary(&self, file: &mut Window) -> Option<Summary> {
        let xing = self.xing?;
        let vbri = self.start + 36;
        if file.has(xing, b"Xing") || file.has(xing, b"Info") {
            let has_both = file.big(xing + 4, 4)? & 3 == 3;
            let frames = file.big(xing + 8, 4).filter(|_| has_both);
            Some(Summary { frames, bytes: file.big(xing + 12, 4) })
        } else if file.has(vbri, b"VBRI") {
            Some(Summary { frames: file.big(vbri + 14, 4), bytes: file.big(vbri + 10, 4) })
        } else {
            None
        }
    }
}
