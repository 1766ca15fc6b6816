//! FLAC, WavPack and Monkey's Audio. Their headers count the samples, but stay as they are when a
//! file is cut or joined. Each check fails unless the file ends as its header says.

use std::ops::Range;

use super::window::Window;
use super::{CUT_SHORT, DAMAGED, PROBE, is_in_step};

const MISMATCH: &str = "its header does not match its sound, as if it was cut or joined";
/// The last frame is sought this far from the end, past any tags.
const TAIL_BYTES: u64 = 1 << 22;
/// Sound can look like a frame's header, so this many are tried.
const CANDIDATES: usize = 4;

pub fn check_flac(file: &mut Window) -> Result<(), &'static str> {
    flac_is_whole(file).filter(|&is_whole| is_whole).map(drop).ok_or(MISMATCH)
}

fn flac_is_whole(file: &mut Window) -> Option<bool> {
    let mut sound = file.after_tags(0) + 4;
    let info = sound + 4;
    let least_block = file.big(info, 2)?.max(1);
    let block = file.big(info + 2, 2)?;
    let most_frame_bytes = file.big(info + 7, 3)?;
    let total = file.big(info + 13, 5)? & ((1 << 36) - 1);
    let mut is_last_block = false;
    while !is_last_block {
        is_last_block = file.big(sound, 1)? & 0x80 != 0;
        sound += 4 + file.big(sound + 1, 3)?;
    }
    let sound = file.find(sound, &[0xFF])?;
    let first = flac_frame(file, sound, block)?;

    let sync: [u8; 2] = file.array(sound)?;
    let mut tried = 0;
    let last = file.find_last(tail(file), &sync, |file, at| {
        let is_last = flac_frame(file, at, block)?.end == first.start + total;
        tried += 1;
        (is_last || tried == CANDIDATES).then_some(is_last.then_some(at))
    })??;
    // A file that is joined to itself ends as it should, but is too large.
    Some(
        most_frame_bytes == 0 || last.checked_sub(sound)? <= total / least_block * most_frame_bytes,
    )
}

/// The samples of the frame that starts here (RFC 9639, 9.1). `block` is the stream's block size.
fn flac_frame(file: &mut Window, at: u64, block: u64) -> Option<Range<u64>> {
    let header = file.big(at, 4).filter(|header| header >> 17 == 0x7FFC)?;
    // The number is coded as UTF-8 would.
    let lead = file.big(at + 4, 1)?;
    let ones = u64::from((lead as u8).leading_ones());
    let mut number = lead & 0x7F >> ones;
    let mut end = at + 5;
    for _ in 1..ones {
        number = number << 6 | file.big(end, 1)? & 0x3F;
        end += 1;
    }
    let samples = match header >> 12 & 15 {
        0 => return None,
        1 => 192,
        code @ 2..=5 => 144 << code,
        code @ 6..=7 => {
            end += code - 5;
            1 + file.big(end + 5 - code, code as usize - 5)?
        }
        code => 1 << code,
    };
    end += match header >> 8 & 15 {
        12 => 1,
        13 | 14 => 2,
        _ => 0,
    };
    let counts_samples = header >> 16 & 1 == 1;
    let first = if counts_samples { number } else { number * block };
    (crc_8(file.bytes(at, (end + 1 - at) as usize)) == 0).then_some(first..first + samples)
}

fn crc_8(bytes: &[u8]) -> u8 {
    let shift = |crc: u8, _| if crc & 0x80 == 0 { crc << 1 } else { crc << 1 ^ 7 };
    bytes.iter().fold(0, |crc, byte| (0..8).fold(crc ^ byte, shift))
}

pub fn check_wavpack(file: &mut Window) -> Result<(), &'static str> {
    let start = file.after_tags(0);
    let total = file.little(start + 12, 4).ok_or(DAMAGED)?;
    let origin = file.little(start + 16, 4).ok_or(DAMAGED)?;
    let end = tail(file);
    let probe = (file.len() as f64 * PROBE) as u64;
    let mut samples_before = |range| {
        let (samples, _) = file.find_last(range, b"wvpk", |file, at| {
            wavpack_block(file, at).filter(|(samples, _)| !samples.is_empty())
        })?;
        samples.end.checked_sub(origin)
    };
    if samples_before(end) != Some(total) {
        return Err(MISMATCH);
    }
    // A file that is joined to itself ends as it should, but starts its count again.
    if samples_before(0..probe)
        .is_some_and(|samples| is_in_step(samples as f64 / total as f64, PROBE))
    {
        return Ok(());
    }
    let mut at = start;
    let mut previous = 0;
    while let Some((samples, end)) = wavpack_block(file, at) {
        if !samples.is_empty() {
            if samples.start < previous {
                return Err(MISMATCH);
            }
            previous = samples.start;
        }
        at = file.after_tags(end);
    }
    Ok(())
}

/// The samples of the whole block that starts here, and the offset of its end.
fn wavpack_block(file: &mut Window, at: u64) -> Option<(Range<u64>, u64)> {
    let end = at + 8 + file.has(at, b"wvpk").then(|| file.little(at + 4, 4))??;
    let first = file.little(at + 16, 4)?;
    (end <= file.len()).then_some((first..first + file.little(at + 20, 4)?, end))
}

/// Only from version 3.98 on does the header give the size of each part.
pub fn check_ape(file: &mut Window) -> Result<(), &'static str> {
    let start = file.after_tags(0);
    if file.little(start + 4, 2) < Some(3980) {
        return Ok(());
    }
    let parts = (8..24).step_by(4).map(|at| file.little(start + at, 4)).sum::<Option<u64>>();
    let end = parts
        .zip(file.little(start + 24, 8))
        .map(|(parts, sound)| sound.saturating_add(start + parts));
    if end.is_some_and(|end| end <= file.len()) { Ok(()) } else { Err(CUT_SHORT) }
}

fn tail(file: &Window) -> Range<u64> {
    file.len().saturating_sub(TAIL_BYTES)..file.len()
}
