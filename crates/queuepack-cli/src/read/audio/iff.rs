//! WAV, RF64 and AIFF, which are made of chunks. One that was written to a pipe, or cut off, states
//! the wrong size for its sound.

use super::window::Window;
use super::{CUT_SHORT, DAMAGED, JOINED, Length, UNSTATED, milliseconds};

/// More than this after the last chunk may be sound that the header does not count.
const MOST_STRAY_BYTES: u64 = 4096;
/// Integers, floats, A-law and mu-law: every sample takes the same room.
const PLAIN_WAV_CODES: [u64; 4] = [1, 3, 6, 7];
const EXTENSIBLE_WAV_CODE: u64 = 0xFFFE;
/// Other kinds of AIFF-C count packets where these count samples.
const PLAIN_AIFF_CODES: [&[u8]; 10] =
    [b"none", b"sowt", b"twos", b"raw ", b"in24", b"in32", b"fl32", b"fl64", b"ulaw", b"alaw"];

#[derive(Clone, Copy)]
struct Chunk {
    id: [u8; 4],
    body: u64,
    /// That of the sound may reach past the end of the file.
    size: u64,
}

pub fn wav_length(file: &mut Window) -> Length {
    let chunks = chunks(file, b"data")?;
    let format = find(&chunks, b"fmt ")?.body;
    let sound = find(&chunks, b"data")?;
    let present = sound.size.min(file.len() - sound.body);
    let mut field = |at, width| file.little(at, width).ok_or(DAMAGED);
    let code = match field(format, 2)? {
        EXTENSIBLE_WAV_CODE => field(format + 24, 2)?,
        code => code,
    };
    let samples = if PLAIN_WAV_CODES.contains(&code) {
        present.checked_div(field(format + 12, 2)?).ok_or(DAMAGED)?
    } else if present < sound.size {
        return Err(CUT_SHORT);
    } else {
        field(find(&chunks, b"fact").or(Err(UNSTATED))?.body, 4)?
    };
    milliseconds(samples, field(format + 4, 4)?)
}

/// Fails unless the length in the header is that of the sound.
pub fn check_aiff(file: &mut Window) -> Result<(), &'static str> {
    let chunks = chunks(file, b"SSND")?;
    let sound = find(&chunks, b"SSND")?;
    if sound.body + sound.size > file.len() {
        return Err(CUT_SHORT);
    }
    let code = file.bytes(find(&chunks, b"COMM")?.body + 18, 4).to_ascii_lowercase();
    if file.has(8, b"AIFC") && !PLAIN_AIFF_CODES.contains(&code.as_slice()) {
        Err(DAMAGED)
    } else {
        Ok(())
    }
}

fn find(chunks: &[Chunk], id: &[u8; 4]) -> Result<Chunk, &'static str> {
    chunks.iter().find(|chunk| &chunk.id == id).copied().ok_or(DAMAGED)
}

/// Fails if they do not account for the whole file.
fn chunks(file: &mut Window, sound_id: &[u8; 4]) -> Result<Vec<Chunk>, &'static str> {
    let mut at = file.after_tags(0);
    let form: [u8; 4] = file
        .array(at)
        .filter(|form| [b"RIFF", b"RF64", b"BW64", b"FORM"].contains(&form))
        .ok_or(DAMAGED)?;
    let read_size = if &form == b"FORM" { Window::big } else { Window::little };
    let mut chunks = Vec::new();
    at += 12;
    while let (Some(id), Some(mut size)) = (file.array::<4>(at), read_size(file, at + 4, 4)) {
        let body = at + 8;
        if id == form {
            return Err(JOINED);
        } else if &id == sound_id && size == u64::from(u32::MAX) {
            // RF64 has the true size in a chunk of its own. A pipe's writer never knew it.
            let stated =
                find(&chunks, b"ds64").ok().and_then(|sizes| file.little(sizes.body + 8, 8));
            size = stated.filter(|&size| size > 0).unwrap_or(u64::MAX).min(file.len());
        } else if &id != sound_id
            && (body + size > file.len() || !id.iter().all(|byte| (b' '..=b'~').contains(byte)))
        {
            break;
        }
        chunks.push(Chunk { id, body, size });
        at = body + size;
        // Not every writer pads a chunk to an even size.
        at += u64::from(size % 2 == 1 && file.has(at, b"\0"));
    }
    let stray_bytes = file.len().saturating_sub(file.after_tags(at));
    if stray_bytes > MOST_STRAY_BYTES { Err(UNSTATED) } else { Ok(chunks) }
}
