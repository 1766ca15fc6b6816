//! Neighbours that ride together. Boarding and the engines deal in groups, and an item that stands
//! alone is a group of one.

use std::ops::Range;

use super::boarding::Demand;
use super::error::Result;
use super::problem::{MISSING, Problem};

impl Problem {
    /// Neighbours with the same mark ride in one bin, or are all skipped. `None` stands alone.
    ///
    /// Each member counts as an item, and a must-keep member keeps its group. Groups of different
    /// lengths are solved like values: see [`Solver::budget`](crate::Solver::budget). O(N).
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) unless there is one mark for each item.
    ///
    /// ```
    /// let marks = [Some("call"), Some("call"), None, None];
    /// let problem = queuepack::Problem::new([1, 9, 4, 4], 9, 1)?.with_together(marks)?;
    /// assert_eq!(problem.group(1), 0..2);
    /// assert_eq!(problem.solve()?.bins().next().unwrap().items, [2, 3]);
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn with_together<Mark: PartialEq>(
        mut self,
        marks: impl IntoIterator<Item = Option<Mark>>,
    ) -> Result<Self> {
        let mut previous = None;
        let joins = marks.into_iter().map(|mark| {
            let joins = mark.is_some() && mark == previous;
            previous = mark;
            joins
        });
        let joins: Vec<bool> = joins.collect();
        self.ensure_one_each(joins.len(), "group marks")?;
        self.joins = joins.contains(&true).then_some(joins);
        Ok(self.regrouped())
    }

    /// Lets a [split](crate::Solver::split)'s bin end only with a marked item, or with the last. The
    /// items up to each mark are thus a [group](Problem::group). The other questions refuse this.
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) unless there is one mark for each item.
    ///
    /// ```
    /// use queuepack::{Fleet, Problem};
    ///
    /// let walk = Problem::with_fleet([9, 9, 9, 8], Fleet::Parts(2))?;
    /// let days = walk.with_allowed_ends([true, false, true, false])?.split()?;
    /// assert!(days.bins().map(|day| day.load).eq([9, 26]));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn with_allowed_ends(mut self, marks: impl Into<Vec<bool>>) -> Result<Self> {
        let marks = marks.into();
        self.ensure_one_each(marks.len(), "end marks")?;
        self.allowed_ends = Some(marks);
        Ok(self.regrouped())
    }

    /// Whether the [allowed ends](Problem::with_allowed_ends) let a bin end with this item.
    pub fn may_end_at(&self, item: usize) -> bool {
        item + 1 >= self.len() || self.allowed_ends.as_ref().is_none_or(|marks| marks[item])
    }

    fn regrouped(mut self) -> Self {
        let joins = |item: usize| self.joins.as_ref().is_some_and(|joins| joins[item]);
        let opens = |&item: &usize| item == 0 || self.may_end_at(item - 1) && !joins(item);
        let starts: Vec<usize> = (0..self.len()).filter(opens).chain([self.len()]).collect();
        self.group_starts = (starts.len() <= self.len()).then_some(starts);
        self
    }

    /// The items that ride with this one, itself included. O(log N).
    pub fn group(&self, item: usize) -> Range<usize> {
        match &self.group_starts {
            Some(starts) if item < self.len() => {
                self.members(starts.partition_point(|&start| start <= item) - 1)
            }
            _ => item..item.saturating_add(1),
        }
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

    /// The members of these groups.
    pub(crate) fn members_of(&self, groups: Vec<usize>) -> Vec<usize> {
        if !self.has_groups() {
            return groups;
        }
        groups.into_iter().flat_map(|group| self.members(group)).collect()
    }

    /// What a group needs of a bin. A size too large to hold stays at `u64::MAX`, which fits none.
    #[inline]
    pub(crate) fn demand(&self, group: usize) -> Demand {
        if !self.has_groups() {
            return self.size_with_gap(group).into();
        }
        let members = self.members(group);
        Demand { size: self.rough_load(members.clone()), count: members.len() }
    }

    /// The load of these items, with one gap, as far as it can be held.
    pub(crate) fn rough_load(&self, items: Range<usize>) -> u64 {
        let sizes = items.clone().map(|item| self.size_with_gap(item));
        if self.has_padded_loads {
            sizes.max().unwrap_or(0).saturating_mul(items.len() as u64)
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
        self.members(group).find(|&item| self.sizes[item] == MISSING)
    }
}
