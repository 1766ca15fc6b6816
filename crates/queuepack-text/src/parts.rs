//! Cuts a stretch of text into its parts, at the coarsest level that has a break in it.

use std::ops::{Range, RangeInclusive};

use crate::breaks::{Break, Level};
use crate::cuts::{Cut, cuts};
use crate::error::Result;
use crate::job::Job;
use crate::space::{trimmed, trimmed_to_indent};

/// In a long text, breaks are thinned to about this many for each chunk, which keeps memory small.
const BREAKS_PER_CHUNK: u64 = 32;
/// A text keeps at least this many breaks, so a short one keeps all.
const BREAKS_PER_TEXT: usize = 100_000;
/// Room is set aside for this many parts at most, as thinning may leave few of them.
const RESERVED: usize = 1 << 10;

/// A stretch of text that is not yet known to fit a chunk.
pub(crate) struct Stretch {
    pub(crate) range: Range<usize>,
    pub(crate) before: Break,
    /// The coarsest level that may have a break in it.
    pub(crate) level: Level,
}

/// The parts of a range at the first of these levels that has a break in it, if any has.
pub(crate) fn parts(
    job: &mut Job,
    range: &Range<usize>,
    before: Break,
    levels: RangeInclusive<Level>,
) -> Result<Option<Vec<Stretch>>> {
    // No cut may fall in the indentation.
    let Some(inner) = trimmed(job.document.text, range.clone()) else { return Ok(None) };
    let all = std::iter::successors(Some(*levels.start()), |level| level.finer());
    for level in all.take_while(|level| levels.contains(level)) {
        let grain = grain(job, level).min(inner.len() / 2);
        let mut cuts = cuts(job.document, inner.clone(), level, grain).peekable();
        if cuts.peek().is_some() {
            return between_cuts(job, Stretch { range: range.clone(), before, level }, cuts, grain)
                .map(Some);
        }
        job.progress.search(inner.len())?;
    }
    Ok(None)
}

/// White space that is kept, in two halves. One character has none.
pub(crate) fn halves(text: &str, range: &Range<usize>, before: Break) -> Option<Vec<Stretch>> {
    let is_in_crlf =
        |at: usize| range.len() > 2 && text[..at].ends_with('\r') && text[at..].starts_with('\n');
    let (first, middle) = (range.start + 1, range.start.midpoint(range.end + 1));
    let at = (middle..range.end)
        .chain((first..middle).rev())
        .find(|&at| text.is_char_boundary(at) && !is_in_crlf(at))?;
    Some(apart(range, at, before))
}

/// A range in two parts, of which at least one is white space.
pub(crate) fn apart(range: &Range<usize>, at: usize, before: Break) -> Vec<Stretch> {
    let parts = [(range.start..at, before), (at..range.end, Break::WORD)];
    parts.map(|(range, before)| Stretch { range, before, level: Level::Lines }).into()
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
    job: &mut Job,
    whole: Stretch,
    cuts: impl Iterator<Item = Cut>,
    grain: usize,
) -> Result<Vec<Stretch>> {
    let Stretch { range, mut before, level } = whole;
    let is_in_runs = level == Level::Graphemes && grain > 1;
    let (mut parts, mut start, mut is_merged) =
        (Vec::with_capacity(cuts.size_hint().1.unwrap_or(0).min(RESERVED) + 1), range.start, false);
    let mut cuts = cuts.chain([(range.end, Break::CODE_POINT)]).peekable();
    while let Some((at, kind)) = cuts.next() {
        // A break just after one that is no worse adds little choice.
        if kind >= before
            && kind != Break::FORCED
            && cuts.peek().is_some_and(|&(next, _)| next - start <= grain)
        {
            is_merged = true;
            continue;
        }
        job.progress.search(at - start)?;
        let part = if job.settings.keeps_space {
            Some(start..at)
        } else if start == range.start {
            // The first part keeps what the range has of an indentation.
            trimmed_to_indent(job.document.text, start..at)
        } else {
            job.document.trim(start..at)
        };
        let Some(range) = part else {
            (start, before) = (at, before.min(kind));
            continue;
        };
        let level = level.finer().filter(|_| !is_merged && !is_in_runs).unwrap_or(level);
        parts.push(Stretch { range, before, level });
        (start, before, is_merged) = (at, kind, false);
    }
    Ok(parts)
}
