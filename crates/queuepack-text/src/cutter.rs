//! From pieces to chunks: split them, measure each chunk whole, and split again if one is over.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::{ControlFlow, Range};

use queuepack::{Decimal, Fleet, MAX_SIZE, Problem, Solver};

use crate::breaks::Level;
use crate::chunker::{Chunk, Settings};
use crate::document::Document;
use crate::error::Result;
use crate::measure::Ruler;
use crate::pieces::{Piece, Row};

/// A long text is split in windows of about this many pieces, which keeps the solver's memory small.
const WINDOW: usize = 1 << 17;
/// The last chunks of a window are split again with the next, so that its end leaves no trace.
const CHUNKS_CARRIED_OVER: usize = 16;

/// The work on one text.
pub(crate) struct Cutter<'work, 'text> {
    pub(crate) document: &'work Document<'text>,
    pub(crate) settings: Settings,
    pub(crate) ruler: Ruler<'work>,
    /// The capacity, less the size of the empty text.
    pub(crate) room: u64,
    pub(crate) progress: Progress<'work>,
}

/// The work goes through the text twice: for the pieces, and then for the chunks.
pub(crate) struct Progress<'a> {
    pub(crate) callback: &'a mut dyn FnMut(f64) -> ControlFlow<()>,
    pub(crate) bytes: usize,
    pub(crate) passes_done: usize,
    pub(crate) reported: usize,
}

impl Progress<'_> {
    const BYTES_PER_REPORT: usize = 1 << 15;

    pub(crate) fn reach(&mut self, at: usize) -> Result<()> {
        let done = self.passes_done * self.bytes + at;
        if done < self.reported + Self::BYTES_PER_REPORT {
            return Ok(());
        }
        self.reported = done;
        self.report().continue_value().ok_or(queuepack::Error::Cancelled.into())
    }

    fn report(&mut self) -> ControlFlow<()> {
        (self.callback)(self.reported as f64 / (2 * self.bytes) as f64)
    }
}

impl<'text> Cutter<'_, 'text> {
    pub(crate) fn chunks(&mut self) -> Result<Vec<Chunk<'text>>> {
        let mut pieces = self.pieces()?.into_iter();
        self.progress.passes_done = 1;
        let (mut chunks, mut window): (Vec<Chunk>, Vec<Piece>) = (Vec::new(), Vec::new());
        while pieces.len() > 0 {
            let least_size = self.room.saturating_mul(4 * CHUNKS_CARRIED_OVER as u64);
            let (least_count, mut size) = (window.len() + WINDOW, 0);
            while (window.len() < least_count || size < least_size)
                && let Some(piece) = pieces.next()
            {
                size += piece.size;
                window.push(piece);
            }
            let mut made = self.split_until_all_fit(&mut window, chunks.last())?;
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
    fn split_until_all_fit(
        &mut self,
        pieces: &mut Vec<Piece>,
        previous: Option<&Chunk>,
    ) -> Result<Vec<Chunk<'text>>> {
        // The excess that is charged to each start, and the chunks of earlier rounds that fitted.
        let mut charges: HashMap<usize, u64> = HashMap::new();
        let mut fitted: HashMap<Range<usize>, Chunk> = HashMap::new();
        loop {
            let (mut made, mut too_large) = (Vec::new(), Vec::new());
            let mut above = previous.map(|chunk| chunk.start..chunk.end);
            let parts = self.split(pieces, &charges, previous.is_none())?;
            for part in &parts {
                let [first, last] = [&pieces[part.start], &pieces[part.end - 1]];
                let own = first.range.start..last.range.end;
                self.progress.reach(own.start)?;
                let earliest = above.as_ref().map_or(0, |above| above.start);
                let known = if fitted.is_empty() { None } else { fitted.remove(&own) };
                let chunk = match known.filter(|chunk| chunk.start >= earliest) {
                    Some(chunk) => chunk,
                    None => self.overlapping_chunk(&own, [first.is_bare, last.is_bare], above)?,
                };
                above = Some(chunk.start..chunk.end);
                match chunk.size.saturating_sub(self.settings.capacity) as u64 {
                    0 => made.push((own, chunk)),
                    _ if part.len() == 1 => too_large.push((part.start, chunk.size)),
                    excess => {
                        // The charge at least doubles, so that the rounds are few.
                        let load: u64 =
                            pieces[part.clone()].iter().map(|it| it.gap + it.size).sum();
                        let needed =
                            self.room.saturating_sub(load - first.gap).saturating_add(excess);
                        let charge = charges.entry(own.start).or_default();
                        *charge = needed.max(2 * *charge).min(self.room);
                    }
                }
            }
            if made.len() == parts.len() {
                return Ok(made.into_iter().map(|(_, chunk)| chunk).collect());
            }
            fitted.extend(made);
            self.loosen_all(pieces, too_large)?;
        }
    }

    /// Replaces the pieces that are too large alone. Each is given by its index, with its size.
    fn loosen_all(
        &mut self,
        pieces: &mut Vec<Piece>,
        too_large: Vec<(usize, usize)>,
    ) -> Result<()> {
        let mut row = Row { pieces: Vec::with_capacity(pieces.len()), end: pieces[0].range.start };
        let mut too_large = too_large.into_iter().peekable();
        for (index, piece) in pieces.drain(..).enumerate() {
            let Some((_, size)) = too_large.next_if(|&(at, _)| at == index) else {
                row.push(piece);
                continue;
            };
            self.replace(&mut row, &piece, size, Level::Blocks)?;
        }
        *pieces = row.pieces;
        Ok(())
    }

    /// The best split of the pieces, as the indices of those in each chunk.
    fn split(
        &mut self,
        pieces: &[Piece],
        charges: &HashMap<usize, u64>,
        is_first: bool,
    ) -> Result<Vec<Range<usize>>> {
        if pieces.len() == 1 {
            return Ok(Vec::from_iter(std::iter::once(0..1)));
        }
        let costs: Vec<Decimal> = pieces.iter().map(|piece| piece.before.cost().into()).collect();
        let (spans, room) = self.spans(pieces, charges, is_first);
        let problem =
            Problem::from_spans(spans, Fleet::Unlimited(room))?.with_break_costs(&costs)?;
        let plan = Solver::new().on_progress(|_| self.progress.report()).split(&problem)?;
        Ok(plan.bins().map(|bin| bin.items[0]..bin.items[0] + bin.items.len()).collect())
    }

    /// Lays the pieces out on a line, on which a chunk's size is its last end less its first start.
    /// All that a chunk gains at its start moves that start back. It also gives the capacity there.
    fn spans(
        &self,
        pieces: &[Piece],
        charges: &HashMap<usize, u64>,
        is_first: bool,
    ) -> (Vec<Range<u64>>, u64) {
        // Any piece fits alone here, and the measure of the whole chunk has the last word.
        let room = self.room.clamp(1, MAX_SIZE / 4);
        let (mut at, mut last_end) = (room, 0);
        let spans = pieces.iter().enumerate().map(|(index, piece)| {
            let start = at + piece.gap.min(room);
            at = start + piece.size.clamp(1, room);
            let end = (last_end + 1).max(at + piece.suffix.min(room));
            last_end = end;
            let overlap = match self.settings.overlap as u64 {
                overlap if overlap == 0 || index == 0 && is_first => 0,
                overlap => overlap.saturating_add(piece.gap),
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

    /// The chunk with as much overlap as fits. If it is too large without any, it has none.
    fn overlapping_chunk(
        &mut self,
        own: &Range<usize>,
        are_bare: [bool; 2],
        previous: Option<Range<usize>>,
    ) -> Result<Chunk<'text>> {
        if let Some(previous) = previous.filter(|_| self.settings.overlap > 0) {
            for level in [Level::Sentences, Level::Words] {
                let starts = self.overlap_starts(&previous, level)?;
                // The earliest start mostly fits. After it, the steps between those tried double.
                let tried = std::iter::successors(Some(0), |index| Some(2 * index + 1));
                let tried =
                    tried.take_while(|&index| index + 1 < starts.len()).map(|index| starts[index]);
                for start in tried.chain(starts.last().copied()) {
                    let chunk = self.chunk(start..own.end, [false, are_bare[1]])?;
                    // A measure may give a shorter text a greater size.
                    let is_within = start == starts[0]
                        || self.ruler.whole(&self.document.text[start..previous.end])?
                            <= self.settings.overlap;
                    if is_within && chunk.size <= self.settings.capacity {
                        return Ok(chunk);
                    }
                }
            }
        }
        self.chunk(own.clone(), are_bare)
    }

    fn chunk(&mut self, range: Range<usize>, are_bare: [bool; 2]) -> Result<Chunk<'text>> {
        let source = &self.document.text[range.clone()];
        let text = match self.frame(range.clone(), are_bare) {
            [prefix, suffix] if prefix.is_empty() && suffix.is_empty() => Cow::Borrowed(source),
            [prefix, suffix] => Cow::Owned([&prefix, source, &suffix].concat()),
        };
        let (size, headings) = (self.ruler.whole(&text)?, self.document.headings_at(range.start));
        Ok(Chunk { text, start: range.start, end: range.end, size, headings })
    }

    /// What goes before a range and after it, but for an end that is bare.
    pub(crate) fn frame(&self, range: Range<usize>, are_bare: [bool; 2]) -> [String; 2] {
        let (text, frames) = (self.document.text, &self.document.frames);
        let [has_prefix, has_suffix] =
            are_bare.map(|is_bare| self.settings.is_standalone && !is_bare);
        let prefix = has_prefix.then(|| frames.prefix(text, range.start));
        let suffix = has_suffix.then(|| frames.suffix(text, range.end));
        [prefix, suffix].map(Option::unwrap_or_default)
    }
}
