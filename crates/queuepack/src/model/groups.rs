//! Neighbours that ride together. Boarding and the engines deal in groups, and an item that stands
//! alone is a group of one.

use std::ops::Range;

use super::boarding::Demand;
use super::problem::{MISSING, Problem};

impl Problem {
    /// Whether the [allowed ends](crate::Builder::allowed_ends) let a bin end with this item.
    pub fn may_end_at(&self, item: usize) -> bool {
        self.allowed_ends
            .as_ref()
            .is_none_or(|marks| self.group(item).end - 1 == item || marks[item])
    }

    /// Makes the groups of the items that are joined, and of those with no allowed end between them.
    pub(super) fn find_groups(&mut self) {
        if self.joins.is_none() && self.allowed_ends.is_none() {
            return;
        }
        let joins = |item: usize| self.joins.as_ref().is_some_and(|joins| joins[item]);
        let starts = (0..self.len()).filter(|&item| !joins(item)).collect();
        self.set_groups(starts, Vec::new());
        if let Some(marks) = &self.allowed_ends {
            let (starts, holes) = self.stretches(marks);
            self.set_groups(starts, holes);
        }
    }

    fn set_groups(&mut self, mut starts: Vec<usize>, holes: Vec<usize>) {
        starts.push(self.len());
        (self.group_starts, self.holes) = ((starts.len() <= self.len()).then_some(starts), holes);
    }

    /// Joins the groups that have no allowed end between them. It gives the new starts, and the holes.
    fn stretches(&self, marks: &[bool]) -> (Vec<usize>, Vec<usize>) {
        let (mut starts, mut holes, mut last_end) = (Vec::new(), Vec::new(), None);
        for group in self.groups() {
            let members = self.members(group);
            starts.push(members.start);
            if self.missing_member(group).is_none()
                && let Some(end) = last_end.replace(members.end)
                && !marks[end - 1..members.start].contains(&true)
            {
                starts.truncate(starts.partition_point(|&start| start < end));
                holes.extend(end..members.start);
            }
        }
        (starts, holes)
    }

    /// From the first to the last of the items that ride with this one, itself included. O(log N).
    pub fn group(&self, item: usize) -> Range<usize> {
        match &self.group_starts {
            Some(starts) if item < self.len() && !self.is_a_hole(item) => {
                self.members(starts.partition_point(|&start| start <= item) - 1)
            }
            _ => item..item.saturating_add(1),
        }
    }

    #[inline]
    fn is_a_hole(&self, item: usize) -> bool {
        self.holes.binary_search(&item).is_ok()
    }

    /// These items, but for the holes among them.
    #[inline]
    pub(crate) fn without_holes(&self, items: Range<usize>) -> impl Iterator<Item = usize> + Clone {
        items.filter(|&item| !self.is_a_hole(item))
    }

    /// The members that ride if their group does.
    #[inline]
    pub(crate) fn riders(&self, group: usize) -> impl Iterator<Item = usize> + Clone {
        self.without_holes(self.members(group))
    }

    /// The groups that these items make up.
    pub(crate) fn groups_of(&self, items: impl Iterator<Item = usize>) -> Vec<usize> {
        match &self.group_starts {
            Some(starts) => items.filter_map(|item| starts.binary_search(&item).ok()).collect(),
            None => items.collect(),
        }
    }

    pub(crate) fn has_groups(&self) -> bool {
        self.group_starts.is_some()
    }

    pub(crate) fn groups(&self) -> Range<usize> {
        0..self.group_starts.as_ref().map_or(self.len(), |starts| starts.len() - 1)
    }

    #[inline]
    pub(crate) fn members(&self, group: usize) -> Range<usize> {
        match &self.group_starts {
            Some(starts) => starts[group]..starts[group + 1],
            None => group..group + 1,
        }
    }

    /// The riders of these groups.
    pub(crate) fn members_of(&self, groups: Vec<usize>) -> Vec<usize> {
        if !self.has_groups() {
            return groups;
        }
        groups.into_iter().flat_map(|group| self.riders(group)).collect()
    }

    /// What a group needs of a bin. A size too large to hold stays at `u64::MAX`, which fits none.
    #[inline]
    pub(crate) fn demand(&self, group: usize) -> Demand {
        if !self.has_groups() {
            return self.size_with_gap(group).into();
        }
        Demand { size: self.rough_load(group), count: self.riders(group).count() }
    }

    /// The load of a group, with one gap, as far as it can be held.
    pub(crate) fn rough_load(&self, group: usize) -> u64 {
        let items = self.riders(group);
        let sizes = items.clone().map(|item| self.size_with_gap(item));
        if self.has_padded_loads {
            sizes.max().unwrap_or(0).saturating_mul(items.count() as u64)
        } else {
            self.span_load(items).unwrap_or_else(|| sizes.fold(0, u64::saturating_add))
        }
    }

    #[inline]
    pub(crate) fn group_value(&self, group: usize) -> u128 {
        if !self.has_groups() {
            return self.value(group);
        }
        self.members(group).map(|item| self.value(item)).sum()
    }

    pub(crate) fn is_group_kept(&self, group: usize) -> bool {
        self.members(group).any(|item| self.is_kept(item))
    }

    /// The groups that fit some bin.
    pub(crate) fn usable_groups(&self) -> impl Iterator<Item = usize> + Clone {
        let largest = self.bins().largest();
        self.groups().filter(move |&group| self.demand(group).fits(largest))
    }

    /// The first member that has no size.
    pub(crate) fn missing_member(&self, group: usize) -> Option<usize> {
        self.riders(group).find(|&item| self.sizes[item] == MISSING)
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
