//! How far a part must run from each cut, where parts have a least load.

/// A later start never has an earlier first end, and a part that holds a long enough part is long enough.
/// With a [`Reach`](super::Reach), the starts allowed for an end are thus a window that slides right.
#[derive(Clone, Default)]
pub(crate) struct Floor {
    /// The first end for each start, which is past the chain if no end will do. The list is empty while no
    /// part is too short.
    ends: Vec<u32>,
}

impl Floor {
    /// Allows only the parts that `is_enough(start, end)`, on a chain of `groups` groups. Neither
    /// argument ever falls from one call to the next. O(N).
    pub(crate) fn new(groups: usize, is_enough: impl Fn(usize, usize) -> bool) -> Self {
        let mut end = 0;
        let ends = (0..=groups).map(|start| {
            end = end.max(start + 1);
            while end <= groups && !is_enough(start, end) {
                end += 1;
            }
            end as u32
        });
        Self { ends: ends.collect() }
    }

    pub(crate) fn exists(&self) -> bool {
        !self.ends.is_empty()
    }

    /// The floor of a chain with other cuts, of which `own_part` gives each part's cuts here.
    pub(super) fn mapped(
        &self,
        groups: usize,
        own_part: impl Fn(usize, usize) -> (usize, usize),
    ) -> Self {
        if !self.exists() {
            return Self::default();
        }
        Self::new(groups, |start, end| {
            let (start, end) = own_part(start, end);
            self.allows(start, end)
        })
    }

    #[inline]
    pub(super) fn allows(&self, start: usize, end: usize) -> bool {
        self.ends.get(start).map_or(start + 1, |&first| first as usize) <= end
    }
}
