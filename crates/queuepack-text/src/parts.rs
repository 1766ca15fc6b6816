//! Cuts a stretch of text into its parts, at the coarsest level that has a break in it.

use std::ops::{Range, RangeInclusive};

use crate::breaks::{Break, Level};
use crate::document::{Cut, Document};
use crate::job::Job;
use crate::space::{trimmed, trimmed_to_indent};

/// In a long text, breaks are thinned to about this many for each chunk, which keeps memory small.
const BREAKS_PER_CHUNK: u64 = 32;
/// A text keeps at least this many breaks, so a short one keeps all.
const BREAKS_PER_TEXT: usize = 100_000;

/// A stretch of text that is not yet known to fit a chunk.
pub(crate) struct Stretch {
    pub(crate) range: Range<usize>,
    pub(crate) before: Break,
    /// The coarsest level that may have a break in it.
    pub(crate) level: Level,
}

/// The parts of a range at the first of these levels that has a break in it, if any has.
pub(crate) fn parts(
    job: &Job,
    range: &Range<usize>,
    before: Break,
    levels: RangeInclusive<Level>,
) -> Option<Vec<Stretch>> {
    // No cut may fall in the indentation.
    let inner = trimmed(job.document.text, range.clone())?;
    let all = std::iter::successors(Some(*levels.start()), |level| level.finer());
    all.take_while(|level| levels.contains(level)).find_map(|level| {
        let grain = grain(job, level).min(inner.len() / 2);
        let mut cuts = job.document.cuts(inner.clone(), level, grain).peekable();
        cuts.peek()?;
        Some(between_cuts(
            job.document,
            Stretch { range: range.clone(), before, level },
            cuts,
            grain,
        ))
    })
}

/// The bytes within which one break is enough.
fn grain(job: &Job, level: Level) -> usize {
    let of_text = job.document.text.len() / BREAKS_PER_TEXT;
    let thinned = job.ruler.bytes_for(job.room / BREAKS_PER_CHUNK).min(of_text);
    match level {
        Level::CodePoints => 0,
        Level::Graphemes => job.ruler.shortest_run(job.room).unwrap_or(thinned),
        _ => thinned,
    }
}

fn between_cuts(
    document: &Document,
    whole: Stretch,
    cuts: impl Iterator<Item = Cut>,
    grain: usize,
) -> Vec<Stretch> {
    let Stretch { range, mut before, level } = whole;
    let is_in_runs = level == Level::Graphemes && grain > 1;
    let (mut parts, mut start, mut is_merged) = (Vec::new(), range.start, false);
    let mut cuts = cuts.chain([(range.end, Break::CodePoint)]).peekable();
    while let Some((at, kind)) = cuts.next() {
        // A break just after one that is no worse adds little choice.
        if kind >= before && cuts.peek().is_some_and(|&(next, _)| next - start <= grain) {
            is_merged = true;
            continue;
        }
        // The first part keeps what the range has of an indentation.
        let part = match start == range.start {
            true => trimmed_to_indent(document.text, start..at),
            false => document.trim(start..at),
        };
        let Some(range) = part else {
            (start, before) = (at, before.min(kind));
            continue;
        };
        let level = level.finer().filter(|_| !is_merged && !is_in_runs).unwrap_or(level);
        parts.push(Stretch { range, before, level });
        (start, before, is_merged) = (at, kind, false);
    }
    parts
}
