//! A measure at work. One that is no unit is taken to be slow, and its sizes not to add up.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::measure::{Measure, Unit};

/// A tokenizer counts a token too many for each run of a word, so runs are few for each chunk.
const RUNS_PER_CHUNK: u64 = 12;
/// A text of this many bytes is long enough to show whether a measure grows.
const LONG_TEXT: usize = 64;

/// A measure, with what has been learnt of it.
pub(crate) struct Ruler<'a> {
    measure: &'a mut dyn Measure,
    unit: Option<Unit>,
    /// The size of the empty text, which is a model's special tokens.
    pub(crate) empty: usize,
    /// The bytes that have been measured, and their sizes.
    seen: [f64; 2],
    /// The net sizes of gaps and frames, which are few and recur.
    known: HashMap<String, u64>,
    greatest: Greatest,
}

/// The greatest size so far, with the shortest and the longest text that had it.
#[derive(Default)]
struct Greatest {
    size: usize,
    shortest: usize,
    longest: String,
}

impl<'a> Ruler<'a> {
    pub(crate) fn new(measure: &'a mut dyn Measure) -> Result<Self> {
        let (unit, empty) = (measure.unit(), measure.measure("").map_err(Error::Measure)?);
        let greatest = Greatest { size: empty, ..Greatest::default() };
        Ok(Self { measure, unit, empty, seen: [1.0; 2], known: HashMap::new(), greatest })
    }

    pub(crate) fn is_slow(&self) -> bool {
        self.unit.is_none()
    }

    pub(crate) fn whole(&mut self, text: &str) -> Result<usize> {
        if let Some(unit) = self.unit {
            return Ok(unit.count(text));
        }
        let size = self.measure.measure(text).map_err(Error::Measure)?;
        self.seen[0] += text.len() as f64;
        self.seen[1] += size.saturating_sub(self.empty) as f64;
        let greatest = &mut self.greatest;
        if size > greatest.size {
            *greatest = Greatest { size, shortest: text.len(), longest: text.to_owned() };
        } else if size == greatest.size {
            greatest.shortest = greatest.shortest.min(text.len());
            if text.len() > greatest.longest.len() {
                text.clone_into(&mut greatest.longest);
            }
        }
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
        let gap = match space {
            "" => 0,
            _ => self.recurring(&format!("a{space}a"))?.saturating_sub(2 * self.recurring("a")?),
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

    /// The size at which the measure stops growing, if it was seen to do so within the `capacity`.
    pub(crate) fn ceiling(&mut self, capacity: usize) -> Result<Option<usize>> {
        let Greatest { size, shortest, longest } = std::mem::take(&mut self.greatest);
        if size > capacity || longest.len() < LONG_TEXT || 4 * longest.len() < 5 * shortest {
            return Ok(None);
        }
        Ok((self.whole(&format!("{longest}\n\n{longest}"))? <= size).then_some(size))
    }
}
