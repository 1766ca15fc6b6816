//! From a document to pieces that each fit a chunk. Only what does not fit is cut more finely.

use std::ops::{Range, RangeInclusive};

use crate::breaks::{Break, Level};
use crate::document::Kind;
use crate::error::{Error, Result};
use crate::job::{Framing, Job};
use crate::parts::{Stretch, apart, halves, parts};
use crate::space::{is_one_line, trimmed, trimmed_to_indent};

/// The characters that are enough for a first idea of a measure.
const SAMPLE: usize = 200;

/// A stretch of text that is not cut. Its sizes are net of the empty text's.
#[derive(Clone)]
pub(crate) struct Piece {
    pub(crate) range: Range<usize>,
    pub(crate) before: Break,
    /// What is put around a chunk that starts or ends with it.
    pub(crate) framing: Framing,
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
        framing: Framing,
    ) -> Result<Self> {
        let (text, end) = (job.document.text, words_end(job, &range));
        let (gap, size) = job.ruler.gap_and_rest(&text[from..end], range.start - from, job.room)?;
        let (mut prefix, mut suffix) = (0, 0);
        if job.settings.adds_to_pieces() {
            let frame = [
                job.prefix(range.start, framing)?,
                job.suffix(range.end, framing) + &text[end..range.end],
            ];
            (prefix, suffix) = (job.ruler.recurring(&frame[0])?, job.ruler.recurring(&frame[1])?);
        }
        Ok(Self { range, before, framing, gap, size, prefix, suffix })
    }

    fn alone(&self) -> u64 {
        self.prefix + self.size + self.suffix
    }
}

/// White space that is kept at the end of a piece is measured as the gap before the next one.
fn words_end(job: &Job, range: &Range<usize>) -> usize {
    let words = job.settings.keeps_space.then(|| trimmed(job.document.text, range.clone()));
    words.flatten().map_or(range.end, |words| words.end)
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
                    self.end = words_end(job, &piece.range);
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
    let all = trimmed_to_indent(text, 0..text.len()).filter(|_| !job.settings.keeps_space);
    let all = all.unwrap_or(0..text.len());
    if let Some(whole) = if_it_fits(job, &all)? {
        return Ok(vec![whole]);
    }
    let before = Break::BEFORE_HEADING;
    let blocks = parts(job, &all, before, Level::Blocks..=Level::Blocks)?;
    let mut row =
        Row { pieces: Vec::with_capacity(blocks.as_ref().map_or(0, Vec::len)), end: all.start };
    let only_block = || vec![Stretch { range: all, before, level: Level::Lines }];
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
    if job.document.blocks.iter().skip(1).any(|block| block.before == Break::FORCED) {
        return Ok(None);
    }
    let whole = Piece::measured(job, all.start, all.clone(), Break::BEFORE_HEADING, Framing::Full)?;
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
        if let Some(parts) = parts(job, &range, before, level..=finest)? {
            return Ok(Verdict::Parts(parts));
        }
    }
    let piece = Piece::measured(job, row.end, range, before, Framing::Full)?;
    let smaller = if piece.alone() > job.room {
        // Only the measure of a whole chunk is reason enough to cut a grapheme cluster.
        lighten(job, row.end, &piece, level..=Level::Graphemes)?
    } else if piece.alone() + spare > job.room {
        parts(job, &piece.range, before, level..=cheap)?.map(Verdict::Parts)
    } else {
        None
    };
    Ok(smaller.unwrap_or(Verdict::Piece(piece)))
}

/// The room that a block or a line should leave for the headings just above it, and for an overlap.
fn room_to_spare(job: &Job, row: &Row, stretch: &Stretch) -> u64 {
    if stretch.level > Level::Sentences {
        return 0;
    }
    let (mut spare, mut before) = (0, stretch.before);
    for above in row.pieces.iter().rev() {
        // An indentation in plain text may make another break cost as much.
        if before != Break::AFTER_HEADING || !job.document.is_markdown || spare > job.room {
            break;
        }
        // The gap after a heading is not measured yet, so it is taken to be the gap before that
        // heading, or at least a blank line with CRLF.
        (spare, before) = (spare + above.gap.max(4) + above.size.max(1), above.before);
    }
    let (document, start) = (job.document, stretch.range.start);
    let yields_to_overlap = job.settings.overlap > 0
        && !document.opens_a_body(start)
        && document.kind_at(start) != Kind::Code;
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
    let Some(inner) = trimmed(text, range.clone()) else {
        return Ok(halves(text, range, before).map(Verdict::Parts));
    };
    // White space that is kept is no reason to cut a line that fits. It becomes a piece of its own.
    if job.settings.keeps_space
        && inner != *range
        && job.ruler.whole(&text[inner.clone()])? <= job.settings.capacity
    {
        if inner.end < range.end {
            return Ok(Some(Verdict::Parts(apart(range, inner.end, before))));
        } else if is_one_line(&text[inner.clone()]) {
            return Ok(Some(Verdict::Parts(apart(range, inner.start, before))));
        }
    }
    let is_framed = job.settings.is_standalone && piece.framing == Framing::Full;
    let may_shed = is_framed || inner != *range && !job.settings.keeps_space;
    // Code stays code at the price of a cut line, but a table's row is worth more than its header.
    let around = piece.prefix + piece.suffix + (inner.start - range.start) as u64;
    let keeps_frame = is_framed
        && around <= job.room - job.room / 4
        && !job.document.frames.is_table(range.start);
    if may_shed && !keeps_frame && is_one_line(&text[range.clone()]) {
        for range in [range, &inner].into_iter().skip(usize::from(!is_framed)) {
            let lighter = Piece::measured(job, from, range.clone(), before, Framing::HeadingsOnly)?;
            if lighter.alone() <= job.room {
                return Ok(Some(Verdict::Piece(lighter)));
            }
        }
    }
    let (coarsest, finest) = levels.into_inner();
    if let Some(parts) = parts(job, range, before, coarsest..=finest.min(Level::Graphemes))? {
        return Ok(Some(Verdict::Parts(parts)));
    }
    // The headings are the last thing to go before a grapheme cluster is cut.
    let framing = match may_shed {
        true => Framing::HeadingsOnly,
        false if job.settings.has_headings && piece.framing != Framing::Bare => Framing::Bare,
        false => {
            return Ok(parts(job, range, before, Level::CodePoints..=finest)?.map(Verdict::Parts));
        }
    };
    Ok(Some(Verdict::Piece(Piece::measured(job, from, inner, before, framing)?)))
}
