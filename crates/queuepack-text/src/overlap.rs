//! Where a chunk starts in the one before it. An overlap stays under the chunk's own heading.

use std::ops::Range;

use crate::breaks::Level;
use crate::chunk::Chunk;
use crate::cuts::cuts;
use crate::document::Kind;
use crate::error::Result;
use crate::job::{Framing, Job};

/// The place and the size of the chunk before.
pub(crate) type Previous = (Range<usize>, usize);

/// The chunk with as much overlap as fits. If it is too large without any, it has none.
pub(crate) fn overlapping_chunk<'text>(
    job: &mut Job<'_, 'text>,
    own: &Range<usize>,
    framing: [Framing; 2],
    previous: Option<Previous>,
) -> Result<Chunk<'text>> {
    let Some((previous, size)) = previous.filter(|_| job.settings.overlap > 0) else {
        return job.chunk(own.clone(), framing);
    };
    let (text, most) = (job.document.text, job.settings.overlap);
    let source = previous.start.max(job.document.outline.body_start(own.start))..previous.end;
    let reach = job.ruler.scaled(previous.len(), size, most);
    for level in [Level::Sentences, Level::DoubtfulStops, Level::Words] {
        let starts = starts(job, source.clone(), level);
        let starts = &starts[first_within(job, &starts, previous.end, reach)?..];
        // The earliest start mostly fits. After it, the steps between those tried double.
        let tried = std::iter::successors(Some(0), |index| Some(2 * index + 1));
        let tried = tried.take_while(|&index| index + 1 < starts.len()).map(|index| starts[index]);
        for start in tried.chain(starts.last().copied()) {
            let chunk = job.chunk(start..own.end, [Framing::Full, framing[1]])?;
            // A measure may give a shorter text a greater size.
            let is_within =
                start == starts[0] || job.ruler.whole(&text[start..previous.end])? <= most;
            if is_within && chunk.size <= job.settings.capacity {
                return Ok(chunk);
            }
        }
    }
    job.chunk(own.clone(), framing)
}

/// The starts of the sentences and lines, or of the words, inside a range.
fn starts(job: &Job, range: Range<usize>, level: Level) -> Vec<usize> {
    if range.is_empty() {
        return Vec::new();
    }
    let document = job.document;
    let starts = cuts(document, range.clone(), level, 0).filter_map(|(at, found)| {
        // A part of a table's row, of a line of code or of HTML would not parse as it did.
        let is_torn = job.settings.is_standalone
            && found.level > Level::Blocks
            && document.kind_at(at) == Kind::Code
            && (found.level > Level::Lines || document.frames.is_html(at));
        Some(document.trim(at..range.end).filter(|_| !is_torn)?.start)
    });
    starts.collect()
}

/// The index of the first start from which the text up to `end` is within the overlap, or else
/// their number. `reach` is a guess at the overlap in bytes, which each measure makes better.
fn first_within(job: &mut Job, starts: &[usize], end: usize, mut reach: usize) -> Result<usize> {
    let (text, most) = (job.document.text, job.settings.overlap);
    let (mut over, mut within) = (0, starts.len());
    while over < within {
        // While no start is known to be within, one is tried even if it seems a little too early.
        let margin = if within == starts.len() { reach / 4 } else { 0 };
        if job.ruler.is_slow() && end - starts[within - 1] > reach.saturating_add(margin) {
            break;
        }
        let index = starts.partition_point(|start| end - start > reach).clamp(over, within - 1);
        let size = job.ruler.whole(&text[starts[index]..end])?;
        if size <= most {
            within = index
        } else {
            over = index + 1
        }
        reach = job.ruler.scaled(end - starts[index], size, most);
    }
    Ok(within)
}
