//! A measure at work. One that is no unit is taken to be slow, and its sizes not to add up.

use foldhash::HashMap;

use crate::error::{Error, Result};
use crate::measure::{Measure, Unit};

/// A tokenizer counts a token too many for each run of a word, so runs are few for each chunk.
const RUNS_PER_CHUNK: u64 = 12;
/// Any measure of text should grow by this. It has five tokens or so.
const PROBE: &str = "Tides rise.\n\n";
/// No model adds this many special tokens to a letter, and none pads to fewer.
const LEAST_PADDING: usize = 8;
/// Even the coarsest measure, such as one of pages, should grow by this many probes.
const MOST_PROBES: usize = 5000;

/// A measure, with what has been learnt of it.
pub(crate) struct Ruler<'a> {
    measure: &'a mut dyn Measure,
    unit: Option<Unit>,
    /// The size of the empty text, which is a model's special tokens.
    pub(crate) empty: usize,
    /// The bytes that have been measured, and their sizes.
    seen: [f64; 2],
    /// The net sizes of frames, which are few and recur.
    known: HashMap<String, u64>,
    /// The same for the gaps between two words.
    gaps: HashMap<String, u64>,
    /// The greatest size so far.
    greatest: usize,
}

impl<'a> Ruler<'a> {
    /// `is_ascii` says that all that will be measured is ASCII.
    pub(crate) fn new(measure: &'a mut dyn Measure, is_ascii: bool) -> Result<Self> {
        let (unit, empty) = (measure.unit(), measure.measure("").map_err(Error::Measure)?);
        // Each character of ASCII is a byte, and bytes need no counting.
        let unit =
            unit.map(|unit| if unit != Unit::Words && is_ascii { Unit::Bytes } else { unit });
        Ok(Self {
            measure,
            unit,
            empty,
            seen: [1.0; 2],
            known: HashMap::default(),
            gaps: HashMap::default(),
            greatest: empty,
        })
    }

    pub(crate) fn is_slow(&self) -> bool {
        self.unit.is_none()
    }

    #[inline]
    pub(crate) fn whole(&mut self, text: &str) -> Result<usize> {
        match self.unit {
            Some(unit) => Ok(unit.count(text)),
            None => self.slowly(text),
        }
    }

    fn slowly(&mut self, text: &str) -> Result<usize> {
        let size = self.measure.measure(text).map_err(Error::Measure)?;
        self.seen[0] += text.len() as f64;
        self.seen[1] += size.saturating_sub(self.empty) as f64;
        self.greatest = self.greatest.max(size);
        Ok(size)
    }

    /// What a text adds to a chunk, about. It is at most 2^32, so that sums of sizes cannot overflow.
    fn net(&mut self, text: &str) -> Result<u64> {
        Ok((self.whole(text)?.saturating_sub(self.empty) as u64).min(1 << 32))
    }

    /// The same, for a text that recurs.
    pub(crate) fn recurring(&mut self, text: &str) -> Result<u64> {
        if text.is_empty() || self.unit.is_some() {
            return Ok(self.unit.map_or(0, |unit| unit.count(text) as u64));
        }
        if !self.known.contains_key(text) {
            let size = self.net(text)?;
            self.known.insert(text.to_owned(), size);
        }
        Ok(self.known[text])
    }

    /// What the white space that ends at `start` adds between two words, and what the rest adds.
    pub(crate) fn gap_and_rest(
        &mut self,
        text: &str,
        start: usize,
        room: u64,
    ) -> Result<(u64, u64)> {
        let (space, rest) = text.split_at(start);
        if self.unit.is_some() {
            return Ok((self.net(space)?, self.net(rest)?));
        }
        // A tokenizer often counts the space together with the word after it.
        let gap = match self.gaps.get(space) {
            _ if space.is_empty() => 0,
            Some(&gap) => gap,
            None => {
                let gap = self.net(&format!("a{space}a"))?.saturating_sub(2 * self.recurring("a")?);
                *self.gaps.entry(space.to_owned()).or_insert(gap)
            }
        };
        let size = self.net(text)?.saturating_sub(gap).max(1);
        // That space must not be the reason why a piece is cut.
        let is_just_over = size > room && size - room <= start as u64;
        let alone = if is_just_over { self.net(rest)?.clamp(1, size) } else { size };
        Ok((gap + size - alone, alone))
    }

    /// Whether a text of this length is likely to be over a size, and so not worth measuring whole.
    /// A unit is quick to count, so it expects nothing.
    pub(crate) fn expects_over(&self, bytes: usize, size: u64) -> bool {
        self.is_slow() && bytes > self.bytes_for(size)
    }

    /// The fewest bytes of a word that are measured on their own. A unit has no such limit.
    pub(crate) fn shortest_run(&self, room: u64) -> Option<usize> {
        self.is_slow().then(|| self.bytes_for(room / RUNS_PER_CHUNK))
    }

    /// About how many bytes come to this size. For a unit, it is a number that none goes below.
    pub(crate) fn bytes_for(&self, size: u64) -> usize {
        (size as f64 * self.seen[0] / self.seen[1]) as usize
    }

    /// About how many bytes come to the whole size `wanted`, in a text whose `bytes` had this `size`.
    pub(crate) fn scaled(&self, bytes: usize, size: usize, wanted: usize) -> usize {
        bytes.saturating_mul(wanted.saturating_sub(self.empty))
            / size.saturating_sub(self.empty).max(1)
    }

    /// Refuses a measure that gives one large size to a letter and to a few words.
    pub(crate) fn require_no_padding(&mut self) -> Result<()> {
        if !self.is_slow() {
            return Ok(());
        }
        // The probes say nothing of the text's bytes, so they are not counted as seen.
        let mut probe = |text: &str| self.measure.measure(text).map_err(Error::Measure);
        let size = probe("a")?;
        let is_padded = size >= LEAST_PADDING
            && probe(&PROBE.repeat((size / 16).clamp(1, MOST_PROBES)))? == size;
        if is_padded { Err(Error::MeasurePads { size }) } else { Ok(()) }
    }

    /// Refuses a measure that stops growing at the `size` of the `largest` chunk. If it grows past
    /// that size, then no chunk's size was cut off.
    pub(crate) fn require_no_truncation(&mut self, largest: &str, size: usize) -> Result<()> {
        if !self.is_slow() || size == 0 {
            return Ok(());
        }
        for (copies, probes) in [(1, 1), (2, MOST_PROBES)] {
            if self.greatest == size {
                self.whole(&(PROBE.repeat(probes) + &largest.repeat(copies)))?;
            }
        }
        if self.greatest == size { Err(Error::MeasureTruncates { size }) } else { Ok(()) }
    }
}
