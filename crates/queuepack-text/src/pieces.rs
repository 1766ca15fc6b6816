//! From a document to pieces that each fit a chunk. Only what does not fit is cut more finely.

use std::ops::{Range, RangeInclusive};

use crate::breaks::{Break, Level};
use crate::cutter::Cutter;
use crate::document::Kind;
use crate::error::{Error, Result};
use crate::space::{is_one_line, trimmed, trimmed_to_indent};

/// In a long text, breaks are thinned to about this many for each chunk, which keeps memory small.
const BREAKS_PER_CHUNK: u64 = 32;
/// A text keeps at least this many breaks, so a short one keeps all.
const BREAKS_PER_TEXT: usize = 100_000;
/// A tokenizer counts a token too many for each run of a word, so runs are few for each chunk.
const RUNS_PER_CHUNK: u64 = 12;
/// The characters that are enough for a first idea of a measure.
const SAMPLE: usize = 200;

type Levels = RangeInclusive<Level>;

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
    pub(crate) fn alone(&self) -> u64 {
        self.prefix + self.size + self.suffix
    }
}

/// The pieces so far, and where the last of them ends.
pub(crate) struct Row {
    pub(crate) pieces: Vec<Piece>,
    pub(crate) end: usize,
}

impl Cutter<'_, '_> {
    pub(crate) fn pieces(&mut self) -> Result<Vec<Piece>> {
        let (mut row, text) = (Row { pieces: Vec::new(), end: 0 }, self.document.text);
        if let Some(all) = trimmed_to_indent(text, 0..text.len()) {
            row.end = all.start;
            if let Some(whole) = self.if_it_fits(&all)? {
                row.push(whole);
            } else if !self.cut(
                &mut row,
                &all,
                Break::BeforeHeading,
                Level::Blocks..=Level::Blocks,
            )? {
                self.add(&mut row, all, Break::BeforeHeading, Level::Sentences)?;
            }
        }
        Ok(row.pieces)
    }

    /// The whole text as one piece, if it fits. The sizes of its parts might add up to more.
    fn if_it_fits(&mut self, all: &Range<usize>) -> Result<Option<Piece>> {
        let text = &self.document.text[all.clone()];
        if let Some((end, _)) = text.char_indices().nth(SAMPLE) {
            // The sample tells the ruler how many bytes come to a chunk.
            self.ruler.whole(&text[..end])?;
            if text.len() / 2 > self.ruler.bytes_for(self.room) {
                return Ok(None);
            }
        }
        let whole = self.measured(all.start, all.clone(), Break::BeforeHeading, false)?;
        Ok(Some(whole).filter(|whole| whole.alone() <= self.room))
    }

    /// Adds a range to the row, cut from this level on if it does not fit.
    fn add(
        &mut self,
        row: &mut Row,
        range: Range<usize>,
        before: Break,
        level: Level,
    ) -> Result<()> {
        self.progress.reach(range.start)?;
        // A block that cannot follow its heading, or its overlap, is cut where that is cheap.
        let spare =
            if level == Level::Sentences { self.room_to_spare(row, &range, before) } else { 0 };
        let cheap = if spare > 0 { Level::Sentences } else { Level::AwkwardWords };
        // A slow measure is not shown what will probably be cut anyway.
        if self.ruler.is_slow() {
            let likely_room = self.ruler.bytes_for(self.room.saturating_sub(spare));
            let is_far_over = range.len() / 4 > self.ruler.bytes_for(self.room);
            let finest = if is_far_over { Level::Graphemes } else { cheap };
            if range.len() > likely_room && self.cut(row, &range, before, level..=finest)? {
                return Ok(());
            }
        }
        let piece = self.measured(row.end, range, before, false)?;
        let size = piece.alone();
        let is_replaced = if size <= self.room {
            size + spare > self.room && self.cut(row, &piece.range, before, level..=cheap)?
        } else if self.ruler.is_slow() {
            // Only the measure of a whole chunk is reason enough to cut a grapheme cluster.
            self.loosen(row, &piece, level..=Level::Graphemes)?
        } else {
            self.replace(row, &piece, size as usize, level)?;
            true
        };
        if !is_replaced {
            row.push(piece);
        }
        Ok(())
    }

    /// Adds what stands in for a piece whose whole `size` is surely too large.
    pub(crate) fn replace(
        &mut self,
        row: &mut Row,
        piece: &Piece,
        size: usize,
        level: Level,
    ) -> Result<()> {
        let (at, capacity) = (piece.range.start, self.settings.capacity);
        match self.loosen(row, piece, level..=Level::CodePoints)? {
            true => Ok(()),
            false => Err(Error::CharacterTooLarge { at, size, capacity }),
        }
    }

    /// The room that a block should leave for the headings just above it, and for an overlap.
    fn room_to_spare(&self, row: &Row, range: &Range<usize>, mut before: Break) -> u64 {
        let mut spare = 0;
        for above in row.pieces.iter().rev() {
            if before != Break::AfterHeading || spare > self.room {
                break;
            }
            // The gap after a heading is not measured yet, so it is taken to be the gap before
            // that heading, or at least a blank line with CRLF.
            (spare, before) = (spare + above.gap.max(4) + above.size.max(1), above.before);
        }
        let has_overlap = self.settings.overlap > 0 && !row.pieces.is_empty();
        let yields_to_overlap = has_overlap && self.document.kind_at(range.start) != Kind::Code;
        spare + if yields_to_overlap { self.settings.overlap as u64 } else { 0 }
    }

    fn measured(
        &mut self,
        from: usize,
        range: Range<usize>,
        before: Break,
        is_bare: bool,
    ) -> Result<Piece> {
        let text = self.document.text;
        let mut gap = self.ruler.gap(&text[from..range.start])?;
        let mut size = match self.ruler.is_slow() {
            // A tokenizer counts a word with the space before it.
            true => self.ruler.net(&text[from..range.end])?.saturating_sub(gap).max(1),
            false => self.ruler.net(&text[range.clone()])?,
        };
        // That space must not be the reason why a piece is cut.
        if self.ruler.is_slow()
            && size > self.room
            && size - self.room <= (range.start - from) as u64
        {
            let alone = self.ruler.net(&text[range.clone()])?.clamp(1, size);
            (gap, size) = (gap + size - alone, alone);
        }
        let [prefix, suffix] = self.frame(range.clone(), [is_bare; 2]);
        let (prefix, suffix) = (self.ruler.recurring(&prefix)?, self.ruler.recurring(&suffix)?);
        Ok(Piece { range, before, is_bare, gap, size, prefix, suffix })
    }

    /// Adds what stands in for a piece that is too large: itself with less around it, or else its
    /// parts. It is false if there is nothing to give up at these levels.
    fn loosen(&mut self, row: &mut Row, piece: &Piece, levels: Levels) -> Result<bool> {
        let (text, range, before) = (self.document.text, &piece.range, piece.before);
        let frame = piece.prefix + piece.suffix;
        let inner = trimmed(text, range.clone()).unwrap_or(range.clone());
        let is_framed = self.settings.is_standalone && !piece.is_bare;
        let may_shed = is_framed || inner != *range;
        // Code stays code at the price of a cut line, but a table's row is worth more than its header.
        let around = frame + (inner.start - range.start) as u64;
        let keeps_frame = is_framed
            && around <= self.room - self.room / 4
            && !self.document.frames.is_table(range.start);
        if may_shed && !keeps_frame && is_one_line(&text[range.clone()]) {
            for range in [range, &inner].into_iter().skip(usize::from(!is_framed)) {
                let lighter = self.measured(row.end, range.clone(), before, true)?;
                if lighter.alone() <= self.room {
                    row.push(lighter);
                    return Ok(true);
                }
            }
        }
        let (coarsest, finest) = levels.into_inner();
        if self.cut(row, range, before, coarsest..=finest.min(Level::Graphemes))? {
            return Ok(true);
        } else if may_shed {
            let bare = self.measured(row.end, inner, before, true)?;
            row.push(bare);
            return Ok(true);
        }
        self.cut(row, range, before, Level::CodePoints..=finest)
    }

    /// Adds the parts of a range, at the first of these levels that has a cut in it. It is false if
    /// none has.
    fn cut(
        &mut self,
        row: &mut Row,
        range: &Range<usize>,
        before: Break,
        levels: Levels,
    ) -> Result<bool> {
        let (document, text) = (self.document, self.document.text);
        // No cut may fall in the indentation.
        let Some(inner) = trimmed(text, range.clone()) else { return Ok(false) };
        let all = std::iter::successors(Some(*levels.start()), |level| level.finer());
        for level in all.take_while(|level| levels.contains(level)) {
            let grain = self.grain(level).min(inner.len() / 2);
            let mut cuts = document.cuts(inner.clone(), level, grain).peekable();
            if cuts.peek().is_none() {
                self.progress.reach(range.start)?;
                continue;
            }
            let (mut start, mut before, mut is_merged) = (range.start, before, false);
            let mut cuts = cuts.chain([(range.end, Break::CodePoint)]).peekable();
            while let Some((at, kind)) = cuts.next() {
                // A break just after one that is no worse adds little choice.
                if kind >= before && cuts.peek().is_some_and(|&(next, _)| next - start <= grain) {
                    is_merged = true;
                    continue;
                }
                // The first part keeps what the range has of an indentation.
                let part = if start == range.start {
                    trimmed_to_indent(text, start..at)
                } else {
                    document.trim(start..at)
                };
                let Some(part) = part else {
                    (start, before) = (at, before.min(kind));
                    continue;
                };
                let is_run = level == Level::Graphemes && grain > 1;
                let next = level.finer().filter(|_| !is_merged && !is_run).unwrap_or(level);
                self.add(row, part, before, next)?;
                (start, before, is_merged) = (at, kind, false);
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// The bytes within which one break is enough.
    fn grain(&self, level: Level) -> usize {
        match level {
            Level::CodePoints => 0,
            Level::Graphemes if self.ruler.is_slow() => {
                self.ruler.bytes_for(self.room / RUNS_PER_CHUNK)
            }
            _ => {
                let of_text = self.document.text.len() / BREAKS_PER_TEXT;
                self.ruler.bytes_for(self.room / BREAKS_PER_CHUNK).min(of_text)
            }
        }
    }
}

impl Row {
    pub(crate) fn push(&mut self, piece: Piece) {
        self.end = piece.range.end;
        self.pieces.push(piece);
    }
}
