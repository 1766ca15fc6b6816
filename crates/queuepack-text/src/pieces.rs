//! From a document to pieces that each fit a chunk. Only what does not fit is cut more finely.

use std::ops::{Range, RangeInclusive};

use crate::breaks::{Break, Level};
use crate::document::Kind;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::parts::{Stretch, parts};
use crate::space::{is_one_line, trimmed, trimmed_to_indent};

/// The characters that are enough for a first idea of a measure.
const SAMPLE: usize = 200;

/// A stretch of text that is not cut. Its sizes are net of the empty text's.
#[derive(Clone)]
pub(crate) struct Piece {
    pub(crate) range: Range<usize>,
    pub(crate) before: Break,
    /// Whether a chunk that starts or ends with it goes without a frame, as that would not fit.
    pub(crate) is_bare: bool,
    /// The size of the white space before it.
    pub(crate) gap: u64,
    pub(crate) size: u64,
    /// What a chunk gains by starting with it, and by ending with it.
    pub(crate) prefix: u64,
    pub(crate) suffix: u64,
}

impl Piece {
    /// `from` is where the white space before the piece starts.
    fn measured(
        job: &mut Job,
        from: usize,
        range: Range<usize>,
        before: Break,
        is_bare: bool,
    ) -> Result<Self> {
        let with_gap = &job.document.text[from..range.end];
        let (gap, size) = job.ruler.gap_and_rest(with_gap, range.start - from, job.room)?;
        let [prefix, suffix] = job.frame(range.clone(), [is_bare; 2]);
        let (prefix, suffix) = (job.ruler.recurring(&prefix)?, job.ruler.recurring(&suffix)?);
        Ok(Self { range, before, is_bare, gap, size, prefix, suffix })
    }

    fn alone(&self) -> u64 {
        self.prefix + self.size + self.suffix
    }
}

/// What becomes of a stretch of text.
enum Verdict {
    Piece(Piece),
    Parts(Vec<Stretch>),
}

/// The pieces so far, and where the last of them ends.
struct Row {
    pieces: Vec<Piece>,
    end: usize,
}

impl Row {
    /// Adds the piece of a verdict, or judges its parts in turn until only pieces are left.
    fn add(&mut self, job: &mut Job, mut verdict: Verdict) -> Result<()> {
        let mut waiting = Vec::new();
        loop {
            match verdict {
                Verdict::Piece(piece) => {
                    self.end = piece.range.end;
                    self.pieces.push(piece);
                }
                Verdict::Parts(parts) => waiting.push(parts.into_iter()),
            }
            while waiting.pop_if(|parts| parts.len() == 0).is_some() {}
            let Some(stretch) = waiting.last_mut().and_then(Iterator::next) else { return Ok(()) };
            job.progress.reach(stretch.range.start)?;
            verdict = judge(job, self, stretch)?;
        }
    }
}

pub(crate) fn pieces(job: &mut Job) -> Result<Vec<Piece>> {
    let text = job.document.text;
    let Some(all) = trimmed_to_indent(text, 0..text.len()) else { return Ok(Vec::new()) };
    if let Some(whole) = if_it_fits(job, &all)? {
        return Ok(vec![whole]);
    }
    let before = Break::BeforeHeading;
    let blocks = parts(job, &all, before, Level::Blocks..=Level::Blocks);
    let mut row = Row { pieces: Vec::new(), end: all.start };
    let only_block = || vec![Stretch { range: all, before, level: Level::Sentences }];
    row.add(job, Verdict::Parts(blocks.unwrap_or_else(only_block)))?;
    Ok(row.pieces)
}

/// The pieces, with smaller ones for those that proved too large for a chunk of their own. Each of
/// those is given by its index, with the size of that chunk.
pub(crate) fn with_smaller(
    job: &mut Job,
    pieces: Vec<Piece>,
    too_large: &[(usize, usize)],
) -> Result<Vec<Piece>> {
    let mut row = Row { pieces: Vec::with_capacity(pieces.len()), end: pieces[0].range.start };
    let mut too_large = too_large.iter().peekable();
    for (index, piece) in pieces.into_iter().enumerate() {
        let verdict = match too_large.next_if(|&&(at, _)| at == index) {
            None => Verdict::Piece(piece),
            Some(&(_, size)) => {
                let (at, capacity) = (piece.range.start, job.settings.capacity);
                lighten(job, row.end, &piece, Level::Blocks..=Level::CodePoints)?
                    .ok_or(Error::CharacterTooLarge { at, size, capacity })?
            }
        };
        row.add(job, verdict)?;
    }
    Ok(row.pieces)
}

/// The whole text as one piece, if it fits. The sizes of its parts might add up to more.
fn if_it_fits(job: &mut Job, all: &Range<usize>) -> Result<Option<Piece>> {
    let text = &job.document.text[all.clone()];
    if let Some((end, _)) = text.char_indices().nth(SAMPLE) {
        // The sample tells the ruler how many bytes come to a chunk.
        job.ruler.whole(&text[..end])?;
        if text.len() / 2 > job.ruler.bytes_for(job.room) {
            return Ok(None);
        }
    }
    let whole = Piece::measured(job, all.start, all.clone(), Break::BeforeHeading, false)?;
    Ok(Some(whole).filter(|whole| whole.alone() <= job.room))
}

/// Whether the stretch that comes next in the row stays whole.
fn judge(job: &mut Job, row: &Row, stretch: Stretch) -> Result<Verdict> {
    // A block that cannot follow its heading, or its overlap, is cut where that is cheap.
    let spare = room_to_spare(job, row, &stretch);
    let cheap = if spare > 0 { Level::Sentences } else { Level::AwkwardWords };
    let Stretch { range, before, level } = stretch;
    if job.ruler.expects_over(range.len(), job.room.saturating_sub(spare)) {
        let is_far_over = job.ruler.expects_over(range.len() / 4, job.room);
        let finest = if is_far_over { Level::Graphemes } else { cheap };
        if let Some(parts) = parts(job, &range, before, level..=finest) {
            return Ok(Verdict::Parts(parts));
        }
    }
    let piece = Piece::measured(job, row.end, range, before, false)?;
    let smaller = if piece.alone() > job.room {
        lighten(job, row.end, &piece, level..=job.ruler.finest_level())?
    } else if piece.alone() + spare > job.room {
        parts(job, &piece.range, before, level..=cheap).map(Verdict::Parts)
    } else {
        None
    };
    Ok(smaller.unwrap_or(Verdict::Piece(piece)))
}

/// The room that a block should leave for the headings just above it, and for an overlap.
fn room_to_spare(job: &Job, row: &Row, stretch: &Stretch) -> u64 {
    if stretch.level != Level::Sentences {
        return 0;
    }
    let (mut spare, mut before) = (0, stretch.before);
    for above in row.pieces.iter().rev() {
        if before != Break::AfterHeading || spare > job.room {
            break;
        }
        // The gap after a heading is not measured yet, so it is taken to be the gap before that
        // heading, or at least a blank line with CRLF.
        (spare, before) = (spare + above.gap.max(4) + above.size.max(1), above.before);
    }
    let has_overlap = job.settings.overlap > 0 && !row.pieces.is_empty();
    let yields_to_overlap = has_overlap && job.document.kind_at(stretch.range.start) != Kind::Code;
    spare + if yields_to_overlap { job.settings.overlap as u64 } else { 0 }
}

/// What stands in for a piece that is too large: itself with less around it, or else its parts. It
/// is `None` if there is nothing to give up at these levels.
fn lighten(
    job: &mut Job,
    from: usize,
    piece: &Piece,
    levels: RangeInclusive<Level>,
) -> Result<Option<Verdict>> {
    let (text, range, before) = (job.document.text, &piece.range, piece.before);
    let inner = trimmed(text, range.clone()).unwrap_or(range.clone());
    let is_framed = job.settings.is_standalone && !piece.is_bare;
    let may_shed = is_framed || inner != *range;
    // Code stays code at the price of a cut line, but a table's row is worth more than its header.
    let around = piece.prefix + piece.suffix + (inner.start - range.start) as u64;
    let keeps_frame = is_framed
        && around <= job.room - job.room / 4
        && !job.document.frames.is_table(range.start);
    if may_shed && !keeps_frame && is_one_line(&text[range.clone()]) {
        for range in [range, &inner].into_iter().skip(usize::from(!is_framed)) {
            let lighter = Piece::measured(job, from, range.clone(), before, true)?;
            if lighter.alone() <= job.room {
                return Ok(Some(Verdict::Piece(lighter)));
            }
        }
    }
    let (coarsest, finest) = levels.into_inner();
    Ok(match parts(job, range, before, coarsest..=finest.min(Level::Graphemes)) {
        Some(parts) => Some(Verdict::Parts(parts)),
        None if may_shed => Some(Verdict::Piece(Piece::measured(job, from, inner, before, true)?)),
        None => parts(job, range, before, Level::CodePoints..=finest).map(Verdict::Parts),
    })
}
