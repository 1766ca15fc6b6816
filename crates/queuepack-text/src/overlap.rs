//! Where a chunk starts in the one before it.

use std::ops::Range;

use crate::breaks::{Break, Level};
use crate::cutter::Cutter;
use crate::document::Kind;
use crate::error::Result;

impl Cutter<'_, '_> {
    /// The places in the `previous` chunk from which its rest is within the overlap, earliest first.
    /// They are the starts of sentences or lines, or of words, as the level says.
    pub(crate) fn overlap_starts(
        &mut self,
        previous: &Range<usize>,
        level: Level,
    ) -> Result<Vec<usize>> {
        let (document, text) = (self.document, self.document.text);
        let starts = document.cuts(previous.clone(), level, 0).filter_map(|(at, kind)| {
            // A part of a table's row, or of a line of code, would not parse as it did.
            let is_torn = self.settings.is_standalone
                && kind > Break::CodeLine
                && document.kind_at(at) == Kind::Code;
            Some(document.trim(at..previous.end).filter(|_| !is_torn)?.start)
        });
        let mut starts: Vec<usize> = starts.collect();
        let (all, most) = (starts.len(), self.settings.overlap);
        let within = longest(all, |count| {
            Ok(self.ruler.whole(&text[starts[all - count]..previous.end])? <= most)
        })?;
        Ok(starts.split_off(all - within))
    }
}

/// A count up to `most` that `holds`, or 0. It is the greatest, if none holds once one fails. It
/// gallops, so that a slow measure sees only short texts.
pub(crate) fn longest(most: usize, mut holds: impl FnMut(usize) -> Result<bool>) -> Result<usize> {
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
