//! Where a chunk starts in the one before it.

use std::ops::Range;

use crate::breaks::{Break, Level};
use crate::chunk::Chunk;
use crate::document::Kind;
use crate::error::Result;
use crate::job::Job;

/// The chunk with as much overlap as fits. If it is too large without any, it has none.
pub(crate) fn overlapping_chunk<'text>(
    job: &mut Job<'_, 'text>,
    own: &Range<usize>,
    are_bare: [bool; 2],
    previous: Option<Range<usize>>,
) -> Result<Chunk<'text>> {
    if let Some(previous) = previous.filter(|_| job.settings.overlap > 0) {
        for level in [Level::Sentences, Level::Words] {
            let starts = starts(job, &previous, level)?;
            // The earliest start mostly fits. After it, the steps between those tried double.
            let tried = std::iter::successors(Some(0), |index| Some(2 * index + 1));
            let tried =
                tried.take_while(|&index| index + 1 < starts.len()).map(|index| starts[index]);
            for start in tried.chain(starts.last().copied()) {
                let chunk = job.chunk(start..own.end, [false, are_bare[1]])?;
                // A measure may give a shorter text a greater size.
                let is_within = start == starts[0]
                    || job.ruler.whole(&job.document.text[start..previous.end])?
                        <= job.settings.overlap;
                if is_within && chunk.size <= job.settings.capacity {
                    return Ok(chunk);
                }
            }
        }
    }
    job.chunk(own.clone(), are_bare)
}

/// The places in the `previous` chunk from which its rest is within the overlap, earliest first.
/// They are the starts of sentences or lines, or of words, as the level says.
fn starts(job: &mut Job, previous: &Range<usize>, level: Level) -> Result<Vec<usize>> {
    let (document, text) = (job.document, job.document.text);
    let starts = document.cuts(previous.clone(), level, 0).filter_map(|(at, kind)| {
        // A part of a table's row, or of a line of code, would not parse as it did.
        let is_torn = job.settings.is_standalone
            && kind > Break::CodeLine
            && document.kind_at(at) == Kind::Code;
        Some(document.trim(at..previous.end).filter(|_| !is_torn)?.start)
    });
    let mut starts: Vec<usize> = starts.collect();
    let (all, most) = (starts.len(), job.settings.overlap);
    let within = longest(all, |count| {
        Ok(job.ruler.whole(&text[starts[all - count]..previous.end])? <= most)
    })?;
    Ok(starts.split_off(all - within))
}

/// A count up to `most` that `holds`, or 0. It is the greatest, if none holds once one fails. It
/// gallops, so that a slow measure sees only short texts.
fn longest(most: usize, mut holds: impl FnMut(usize) -> Result<bool>) -> Result<usize> {
    let (mut good, mut bad) = (0, 1);
    while bad <= most && holds(bad)? {
        (good, bad) = (bad, 2 * bad);
    }
    bad = bad.min(most + 1);
    while good + 1 < bad {
        let middle = good.midpoint(bad);
        if holds(middle)? { good = middle } else { bad = middle }
    }
    Ok(good)
}
