//! From pieces to chunks: split them, measure each chunk whole, and split again if one is over.

use std::collections::HashMap;
use std::ops::Range;

use crate::chunk::Chunk;
use crate::error::Result;
use crate::job::Job;
use crate::overlap::overlapping_chunk;
use crate::pieces::{Piece, with_smaller};
use crate::split::{Charges, best_split};

/// A long text is split in windows of about this many pieces, which keeps the solver's memory small.
const WINDOW: usize = 1 << 17;
/// The last chunks of a window are split again with the next, so that its end leaves no trace.
const CHUNKS_CARRIED_OVER: usize = 16;

pub(crate) fn chunks<'text>(
    job: &mut Job<'_, 'text>,
    mut pieces: Vec<Piece>,
) -> Result<Vec<Chunk<'text>>> {
    if pieces.len() <= WINDOW {
        return split_until_all_fit(job, &mut pieces, None);
    }
    let mut pieces = pieces.into_iter();
    let (mut chunks, mut window): (Vec<Chunk>, _) = (Vec::new(), Vec::with_capacity(WINDOW));
    while pieces.len() > 0 {
        let least_size = job.room.saturating_mul(4 * CHUNKS_CARRIED_OVER as u64);
        let (least_count, mut size) = (window.len() + WINDOW, 0);
        while (window.len() < least_count || size < least_size)
            && let Some(piece) = pieces.next()
        {
            size += piece.size;
            window.push(piece);
        }
        let mut made = split_until_all_fit(job, &mut window, chunks.last())?;
        if pieces.len() > 0 {
            made.truncate(made.len().saturating_sub(CHUNKS_CARRIED_OVER));
        }
        chunks.append(&mut made);
        window.retain(|piece| chunks.last().is_none_or(|last| piece.range.end > last.end));
    }
    Ok(chunks)
}

/// Each round that finds a chunk over the capacity charges more to its start, or makes its one
/// piece smaller. Neither can go on for ever, so this ends for any measure.
fn split_until_all_fit<'text>(
    job: &mut Job<'_, 'text>,
    pieces: &mut Vec<Piece>,
    previous: Option<&Chunk>,
) -> Result<Vec<Chunk<'text>>> {
    let mut charges = Charges::new();
    // The chunks of earlier rounds that fitted need not be measured again.
    let mut fitted: HashMap<Range<usize>, Chunk> = HashMap::new();
    loop {
        let mut above = previous.map(|chunk| (chunk.start..chunk.end, chunk.size));
        let parts = best_split(job, pieces, &charges, previous.is_none())?;
        let (mut made, mut too_large) = (Vec::with_capacity(parts.len()), Vec::new());
        for part in &parts {
            let [first, last] = [&pieces[part.start], &pieces[part.end - 1]];
            let own = first.range.start..last.range.end;
            job.progress.reach(own.start)?;
            let earliest = above.as_ref().map_or(0, |(above, _)| above.start);
            let known = if fitted.is_empty() { None } else { fitted.remove(&own) };
            let chunk = match known.filter(|chunk| chunk.start >= earliest) {
                Some(chunk) => chunk,
                None => overlapping_chunk(job, &own, [first.framing, last.framing], above)?,
            };
            above = Some((chunk.start..chunk.end, chunk.size));
            match chunk.size.saturating_sub(job.settings.capacity) as u64 {
                0 => made.push((own, chunk)),
                _ if part.len() == 1 => too_large.push((part.start, chunk.size)),
                excess => {
                    // The charge at least doubles, so that the rounds are few.
                    let load: u64 = pieces[part.clone()].iter().map(|it| it.gap + it.size).sum();
                    let needed = job.room.saturating_sub(load - first.gap).saturating_add(excess);
                    let charge = charges.entry(own.start).or_default();
                    *charge = needed.max(2 * *charge).min(job.room);
                }
            }
        }
        if made.len() == parts.len() {
            return Ok(made.into_iter().map(|(_, chunk)| chunk).collect());
        }
        fitted.extend(made);
        *pieces = with_smaller(job, std::mem::take(pieces), &too_large)?;
    }
}
