//! Items that have a place, and not only a size.

use std::ops::Range;

#[cfg(doc)]
use super::error::Error;
use super::error::{Result, ensure_each};
use super::fleet::Fleet;
use super::problem::{MAX_SIZE, Problem};

impl Problem {
    /// A problem for a [split](crate::Solver::split), in which a bin's load runs from the start of its
    /// first item to the end of its last. The other questions refuse it. O(N).
    ///
    /// Space between two spans is in neither bin if a break falls there. Where two spans overlap,
    /// as with text that each chunk repeats, both bins hold the overlap. Spans take every rule of a
    /// split but unequal bins or limits, padded loads, a gap and oversize items.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a span ends before it starts, if a start or an end is before the one of
    /// the item above, and as for [`Problem::with_fleet`].
    ///
    /// ```
    /// use queuepack::{Fleet, Problem};
    ///
    /// // These are the words of "to be or not".
    /// let words = Problem::from_spans([0..2, 3..5, 6..8, 9..12], Fleet::Unlimited(6))?;
    /// assert!(words.split()?.bins().map(|line| line.load).eq([5, 6]));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn from_spans(spans: impl IntoIterator<Item = Range<u64>>, fleet: Fleet) -> Result<Self> {
        let spans: Vec<_> = spans.into_iter().collect();
        ensure_each(&spans, |span| span.end <= MAX_SIZE, "ends past 10^18")?;
        ensure_each(&spans, |span| span.start <= span.end, "ends before it starts")?;
        let mut above = 0..0;
        let follows = |span: &Range<u64>| {
            let above = std::mem::replace(&mut above, span.clone());
            above.start <= span.start && above.end <= span.end
        };
        ensure_each(&spans, follows, "starts or ends before the item above it does")?;
        let sizes: Vec<u64> = spans.iter().map(|span| span.end - span.start).collect();
        let span_starts = Some(spans.iter().map(|span| span.start).collect());
        Ok(Self { span_starts, ..Self::with_fleet(sizes, fleet)? })
    }

    /// From the start of the first of these items to the end of the last. The problem has spans.
    pub(crate) fn span(&self, items: Range<usize>) -> Range<u64> {
        let (starts, last) = (self.span_starts.as_deref().unwrap_or_default(), items.end - 1);
        starts[items.start]..starts[last] + self.sizes[last]
    }

    /// The load of a bin with these items, or `None` unless the problem has spans.
    #[inline]
    pub(crate) fn span_load(&self, items: impl Iterator<Item = usize> + Clone) -> Option<u64> {
        self.span_starts.as_ref()?;
        let ends = items.clone().min().zip(items.max());
        let span = ends.map_or(0..0, |(first, last)| self.span(first..last + 1));
        Some(span.end - span.start)
    }
}
