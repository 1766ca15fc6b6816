//! The goals and rules that can be added to a plain problem.

use std::cmp::Reverse;

#[cfg(doc)]
use super::error::Error;
use super::error::{Result, ensure, ensure_each};
use super::problem::{MAX_SIZE, MAX_VALUE, Problem};
use super::scale::Scale;

const FILL_EXCLUDES_VALUES: &str = "filling excludes values: each item is worth its space";
const PRIORITY_EXCLUDES_VALUES: &str =
    "priorities exclude values and filling: no sum of lower items outweighs a higher one";

impl Problem {
    /// Maximises the sum of these values, one for each item, in place of the count.
    ///
    /// This makes the problem NP-hard: see [`Solver::budget`](crate::Solver::budget).
    ///
    /// # Errors
    /// [`Error::Invalid`] past [`MAX_VALUE`], with filling or priorities, or unless there is one
    /// value for each item.
    pub fn with_values(mut self, values: impl Into<Vec<u128>>) -> Result<Self> {
        ensure(!self.fills, FILL_EXCLUDES_VALUES)?;
        ensure(self.priority_order.is_none(), PRIORITY_EXCLUDES_VALUES)?;
        let values = values.into();
        self.ensure_one_each(values.len(), "values")?;
        ensure_each(&values, |&value| value <= MAX_VALUE, "has a value above 10^28")?;
        self.values = Some(values);
        self.value_scale = Scale::default();
        self.rounding.values_up = None;
        Ok(self)
    }

    /// Leaves the least room free: each item is worth the space that it takes, with one gap.
    ///
    /// Values and bounds are then in the units of the sizes. Like values, this is NP-hard: see
    /// [`Solver::budget`](crate::Solver::budget). O(N).
    ///
    /// # Errors
    /// [`Error::Invalid`] with values or priorities.
    ///
    /// ```
    /// let plan = queuepack::Problem::new([2, 3, 7, 4], 10, 1)?.with_fill()?.solve()?;
    /// assert_eq!((plan.value(), plan.bins().next().unwrap().items), (10, &[1, 2][..]));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn with_fill(mut self) -> Result<Self> {
        ensure(self.fills || self.values.is_none(), FILL_EXCLUDES_VALUES)?;
        ensure(self.priority_order.is_none(), PRIORITY_EXCLUDES_VALUES)?;
        self.fills = true;
        self.set_values_to_sizes();
        Ok(self)
    }

    /// Marks the items that every plan must carry.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless there is one mark for each item.
    pub fn with_keep(mut self, keep: impl Into<Vec<bool>>) -> Result<Self> {
        let keep = keep.into();
        self.ensure_one_each(keep.len(), "keep marks")?;
        self.keep = Some(keep);
        Ok(self)
    }

    /// Leaves this much space between neighbours in a bin.
    ///
    /// # Errors
    /// [`Error::Invalid`] past [`MAX_SIZE`].
    pub fn with_gap(mut self, gap: u64) -> Result<Self> {
        ensure(gap <= MAX_SIZE, "the gap is above 10^18")?;
        self.gap = gap;
        self.rounding.given_gap = None;
        if let Some(optimistic) = &mut self.rounding.sizes_down {
            optimistic.gap = gap;
        }
        if let Some(fine) = &mut self.rounding.fine_sizes {
            fine.gap = u128::from(gap) * fine.per_unit;
        }
        if self.fills {
            self.set_values_to_sizes();
        }
        Ok(self)
    }

    /// Allows at most this many items in a bin.
    ///
    /// # Errors
    /// [`Error::Invalid`] for a limit of 0.
    pub fn with_max_items(mut self, max_items: usize) -> Result<Self> {
        ensure(max_items > 0, "the limit on items in a bin must be at least 1")?;
        self.max_items = Some(max_items);
        Ok(self)
    }

    /// Gives an item or group that fits no bin one to itself, in a [split](crate::Solver::split).
    /// The rest is split as if it just filled that bin. The questions that may skip it refuse this.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the bins have one capacity, or else none and a
    /// [limit](Problem::with_limit). A [`Builder`](crate::Builder) takes the two in either order.
    ///
    /// ```
    /// use queuepack::{Fleet, Problem, Solver};
    ///
    /// let shards = Problem::with_fleet([2, 9, 2, 3], Fleet::Unlimited(5))?.with_oversize_alone()?;
    /// assert!(Solver::new().split(&shards)?.bins().map(|bin| bin.load).eq([2, 9, 5]));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn with_oversize_alone(mut self) -> Result<Self> {
        ensure(
            !self.has_unequal_capacities()
                && (self.fleet.has_one_capacity() || !self.limits.is_empty()),
            "a bin for each oversize item needs one capacity, which says what is oversize",
        )?;
        self.is_oversize_alone = true;
        Ok(self)
    }

    /// Makes the load of a [split](crate::Solver::split)'s bin its number of items times its largest
    /// size, as for a batch that is padded to its longest member. The other questions refuse this.
    ///
    /// With no capacity, it may change [`Problem::size_scale`]. O(N).
    ///
    /// # Errors
    /// [`Error::Invalid`] with a gap.
    ///
    /// ```
    /// use queuepack::{Fleet, Problem, Solver};
    ///
    /// let batches = Problem::with_fleet([1, 1, 4, 4], Fleet::Unlimited(12))?.with_padded_loads()?;
    /// assert!(Solver::new().split(&batches)?.bins().map(|bin| bin.load).eq([2, 8]));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn with_padded_loads(mut self) -> Result<Self> {
        ensure(self.gap == 0, "padded loads exclude a gap")?;
        if self.fleet.capacities().is_empty() {
            self.rescale_for_padding()?;
        }
        self.has_padded_loads = true;
        Ok(self)
    }

    /// Goes from the highest priority down, earlier items first among equals, and takes each item
    /// that can ride with the must-keep items and those taken so far. A group has its highest
    /// member's priority.
    ///
    /// No number of lower items outweighs a higher one, so another plan may carry more. Solving
    /// takes O(N log N) time for equal bins, and at worst M times that for unequal ones. There is
    /// no curve, and no [`Solver::at_least`](crate::Solver::at_least).
    ///
    /// # Errors
    /// [`Error::Invalid`] with values or filling, or unless there is one
    /// priority for each item.
    ///
    /// ```
    /// let newest_last = queuepack::Problem::new([3, 3, 8], 10, 1)?.with_priority(0..3)?;
    /// assert_eq!(newest_last.solve()?.bins().next().unwrap().items, [2]);
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn with_priority(mut self, priorities: impl IntoIterator<Item: Ord>) -> Result<Self> {
        ensure(self.values.is_none(), PRIORITY_EXCLUDES_VALUES)?;
        let priorities: Vec<_> = priorities.into_iter().collect();
        self.ensure_one_each(priorities.len(), "priorities")?;
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by_key(|&item| Reverse(&priorities[item]));
        self.priority_order = Some(order);
        Ok(self)
    }

    /// Stops at the first item or group, by [priority](Problem::with_priority), that cannot ride.
    /// Nothing of lower rank rides, unless it must be kept. Missing items are passed over.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the problem has priorities. A [`Builder`](crate::Builder) takes the
    /// two in either order.
    ///
    /// ```
    /// let chat = queuepack::Problem::new([1, 8, 3], 10, 1)?.with_priority(0..3)?.with_cutoff()?;
    /// assert_eq!(chat.solve()?.bins().next().unwrap().items, [2]);
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn with_cutoff(mut self) -> Result<Self> {
        ensure(self.priority_order.is_some(), "a cutoff needs priorities: it stops by rank")?;
        self.has_cutoff = true;
        Ok(self)
    }

    /// With a cutoff: the place in the priority order of the first item that stops the rest. It
    /// `is_refused`, and not for a missing size in its group.
    pub(crate) fn cutoff_rank(&self, is_refused: impl Fn(usize) -> bool) -> Option<usize> {
        let order = self.priority_order().filter(|_| self.has_cutoff)?;
        let mut is_missing = vec![false; self.len()];
        for group in self.groups().filter(|&group| self.missing_member(group).is_some()) {
            is_missing[self.members(group)].fill(true);
        }
        self.holes.iter().for_each(|&item| is_missing[item] = true);
        order.iter().position(|&item| !is_missing[item] && is_refused(item))
    }

    /// The items from the highest priority down, if they have [priorities](Problem::with_priority).
    pub fn priority_order(&self) -> Option<&[usize]> {
        self.priority_order.as_deref()
    }

    /// Makes each item worth its size and a gap. Where that was rounded, it lies between two values.
    fn set_values_to_sizes(&mut self) {
        let space = |problem: &Self, item| match problem.size(item) {
            Some(size) => u128::from(size) + u128::from(problem.gap),
            None => 0,
        };
        let lower = self.rounding.sizes_down.as_deref().unwrap_or(self);
        let values: Vec<u128> = (0..self.len()).map(|item| space(lower, item)).collect();
        // A size within a unit of the capacity was rounded down with it.
        let capacity = self.bins().largest().size;
        let upper = |item| space(self, item) + u128::from(self.size_with_gap(item) == capacity);
        let is_rounded = self.size_scale.is_rounded();
        self.rounding.values_up = is_rounded.then(|| (0..self.len()).map(upper).collect());
        self.values = Some(values);
        self.value_scale = self.size_scale;
    }
}
