//! How far a part may run from each cut. Item limits, forced breaks and the limits that all bins
//! share are stated in this one form, so that the searches need to know none of them.

/// A later start never reaches less far, and every part inside an allowed part is allowed. That
/// keeps a greedy probe exact, and a Monge cost Monge.
#[derive(Clone, Default)]
pub(crate) struct Reach {
    /// The last end for each start. The list is empty while nothing limits a part.
    ends: Vec<u32>,
}

impl Reach {
    /// Forbids the parts that `allows(start, end)` denies, on a chain of `groups` groups. A part of
    /// one group is always allowed. Neither argument ever falls from one call to the next. O(N).
    pub(crate) fn restrict(&mut self, groups: usize, mut allows: impl FnMut(usize, usize) -> bool) {
        self.ends.resize(groups + 1, groups as u32);
        let mut end = 0;
        for start in 0..groups {
            end = end.max(start + 1);
            while end < self.ends[start] as usize && allows(start, end + 1) {
                end += 1;
            }
            self.ends[start] = end as u32;
        }
    }

    /// Keeps the sum of a part's amounts to `most`.
    pub(crate) fn limit(&mut self, amounts: &RunningTotals, most: u128) {
        self.restrict(amounts.end(), |start, end| amounts.between(start, end) <= most);
    }

    /// Lets no part run across a cut that `is_break`.
    pub(crate) fn force_breaks(&mut self, groups: usize, is_break: impl Fn(usize) -> bool) {
        // A part grows by one group at a time, so only the cut before its last group is new.
        self.restrict(groups, |_, end| !is_break(end - 1));
    }

    /// The reach of a chain with other cuts, of which `own_part` gives each part's cuts here.
    pub(super) fn mapped(
        &self,
        groups: usize,
        own_part: impl Fn(usize, usize) -> (usize, usize),
    ) -> Self {
        let mut reach = Self::default();
        if !self.ends.is_empty() {
            reach.restrict(groups, |start, end| {
                let (start, end) = own_part(start, end);
                self.allows(start, end)
            });
        }
        reach
    }

    /// The last end that a part from this start may have, or `None` if nothing limits a part.
    #[inline]
    pub(super) fn last_end(&self, start: usize) -> Option<usize> {
        self.ends.get(start).map(|&end| end as usize)
    }

    #[inline]
    pub(super) fn allows(&self, start: usize, end: usize) -> bool {
        self.last_end(start).is_none_or(|last| end <= last)
    }
}

/// The sum of some amount over all the groups before each cut.
#[derive(Clone)]
pub(crate) struct RunningTotals(Vec<u128>);

impl RunningTotals {
    pub(crate) fn new(amounts: impl ExactSizeIterator<Item = u128>) -> Self {
        let (mut totals, mut total) = (Vec::with_capacity(amounts.len() + 1), 0);
        totals.push(0);
        totals.extend(amounts.map(|amount| {
            total += amount;
            total
        }));
        Self(totals)
    }

    /// The `totals` must never fall, and there is one for each cut.
    pub(super) fn of(totals: Vec<u128>) -> Self {
        Self(totals)
    }

    /// The last cut.
    #[inline]
    pub(super) fn end(&self) -> usize {
        self.0.len() - 1
    }

    #[inline]
    pub(super) fn before(&self, cut: usize) -> u128 {
        self.0[cut]
    }

    #[inline]
    pub(super) fn between(&self, start: usize, end: usize) -> u128 {
        self.0[end] - self.0[start]
    }
}
