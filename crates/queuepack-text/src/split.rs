//! From pieces to their best split, by the sum of their sizes.

use std::collections::HashMap;
use std::ops::Range;

use queuepack::{MAX_SIZE, Problem, Solver};

use crate::breaks::Break;
use crate::error::Result;
use crate::job::Job;
use crate::pieces::Piece;

/// What a chunk that starts at a byte was found to measure beyond the sum of its pieces.
pub(crate) type Charges = HashMap<usize, u64>;

/// The best split of the pieces, as the indices of those in each chunk.
pub(crate) fn best_split(
    job: &mut Job,
    pieces: &[Piece],
    charges: &Charges,
    is_first: bool,
) -> Result<Vec<Range<usize>>> {
    if pieces.len() == 1 {
        return Ok(Vec::from_iter(std::iter::once(0..1)));
    }
    let (spans, room) = spans(job, pieces, charges, is_first);
    let mut builder = Problem::builder(spans.iter().map(|span| span.end - span.start))
        .starts(spans.iter().map(|span| span.start))
        .capacity(room)
        .break_costs(pieces.iter().map(|piece| u64::from(piece.before.cost)));
    if job.settings.break_at_heading > 0 {
        builder = builder.forced_breaks(Vec::from_iter(
            pieces.iter().map(|piece| piece.before == Break::FORCED),
        ));
    }
    let problem = builder.build()?;
    let plan = Solver::new().on_progress(|_| job.progress.report()).split(&problem)?;
    Ok(plan.bins().map(|bin| bin.items[0]..bin.items[0] + bin.items.len()).collect())
}

/// Lays the pieces out on a line, on which a chunk's size is its last end less its first start.
/// All that a chunk gains at its start moves that start back. It also gives the capacity there.
fn spans(job: &Job, pieces: &[Piece], charges: &Charges, is_first: bool) -> (Vec<Range<u64>>, u64) {
    // Any piece fits alone here, and the measure of the whole chunk has the last word.
    let room = job.room.clamp(1, MAX_SIZE / 4);
    let (mut at, mut last_end) = (room, 0);
    // An overlap reaches back no further than the start of the text, or the end of a heading.
    let mut body_start = if is_first { at } else { 0 };
    let spans = pieces.iter().map(|piece| {
        let start = at + piece.gap.min(room);
        at = start + piece.size.clamp(1, room);
        let end = (last_end + 1).max(at + piece.suffix.min(room));
        last_end = end;
        let overlap = match job.settings.overlap as u64 {
            0 => 0,
            most => {
                if job.document.opens_a_body(piece.range.start) {
                    body_start = start;
                }
                most.saturating_add(piece.gap).min(start - body_start)
            }
        };
        let charge = charges.get(&piece.range.start).copied().unwrap_or(0);
        let gain = charge.max(piece.prefix).saturating_add(overlap);
        start.saturating_sub(gain).max(end - room).min(end - 1)..end
    });
    let mut spans: Vec<Range<u64>> = spans.collect();
    for index in (1..spans.len()).rev() {
        spans[index - 1].start = spans[index - 1].start.min(spans[index].start);
    }
    (spans, room)
}
