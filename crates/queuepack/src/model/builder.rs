//! Stating a problem, in integers or decimals, with its rules in any order.

use std::cmp::Reverse;

use super::decimal::Decimal;
use super::problem::Problem;
use super::sizes::{Size, Sizes};
#[cfg(doc)]
use crate::{Fleet, Solver};

/// Gathers a [`Problem`]'s rules as plain data. [`build`](Self::build) checks and scales them all.
///
/// Each number is a `u64` or a [`Decimal`]. A list of marks or numbers has one for each item.
/// Only a [split](Solver::split) takes the rules from [`starts`](Self::starts) on, and the other
/// questions refuse them.
///
/// ```
/// let problem = queuepack::Problem::builder([4, 4, 3, 5])
///     .values([1, 7, 2, 6])
///     .keep([true, false, false, false])
///     .gap(1)
///     .capacities([5, 9])
///     .build()?;
/// assert_eq!(problem.solve()?.value(), 10);
/// # Ok::<(), queuepack::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    pub(super) sizes: Sizes,
    pub(super) capacities: Vec<Decimal>,
    pub(super) bins: Option<u64>,
    pub(super) gap: Decimal,
    pub(super) max_items: Option<usize>,
    pub(super) values: Option<Vec<Decimal>>,
    pub(super) fills: bool,
    pub(super) keep: Option<Vec<bool>>,
    pub(super) joins: Option<Vec<bool>>,
    pub(super) priority_order: Option<Vec<usize>>,
    pub(super) has_cutoff: bool,
    pub(super) starts: Option<Vec<u64>>,
    pub(super) is_oversize_alone: bool,
    pub(super) has_padded_loads: bool,
    pub(super) min_load: Option<Decimal>,
    pub(super) allowed_ends: Option<Vec<bool>>,
    pub(super) forced_breaks: Option<Vec<bool>>,
    pub(super) preferred_breaks: Option<Vec<bool>>,
    pub(super) break_costs: Option<Vec<Decimal>>,
    /// The amounts, and the most of them in each bin.
    pub(super) limits: Vec<[Vec<Decimal>; 2]>,
}

impl Problem {
    /// Starts a problem with these sizes. An item whose size is `None` is skipped as missing.
    ///
    /// Decimals become whole units of [`Problem::size_scale`]. That is exact unless the largest
    /// capacity would come to more than 10^18 units.
    ///
    /// ```
    /// use queuepack::{Decimal, Problem};
    ///
    /// let sizes: [Decimal; 2] = ["0.1".parse()?, "0.2".parse()?];
    /// let problem = Problem::builder(sizes).capacity("0.3".parse::<Decimal>()?).build()?;
    /// let plan = problem.solve()?;
    /// assert_eq!(problem.exact_load(plan.bins().next().unwrap()).to_string(), "0.3");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn builder(sizes: impl IntoIterator<Item: Into<Size>>) -> Builder {
        Builder { sizes: sizes.into_iter().map(Into::into).collect(), ..Builder::default() }
    }
}

impl Builder {
    /// What each bin holds. Call it again for unequal bins, in their order. With no capacity, the
    /// bins are as large as it takes, which is only for a split: see [`Fleet`].
    pub fn capacity(self, capacity: impl Into<Decimal>) -> Self {
        self.capacities([capacity])
    }

    /// The same as [`capacity`](Self::capacity) for each of these.
    pub fn capacities(mut self, capacities: impl IntoIterator<Item: Into<Decimal>>) -> Self {
        self.capacities.extend(decimals(capacities));
        self
    }

    /// How many bins there are. Of unequal bins, the first are taken. `None` is as many as it takes.
    pub fn bins(self, bins: impl Into<Option<u64>>) -> Self {
        Self { bins: bins.into(), ..self }
    }

    /// Leaves this much space between neighbours in a bin.
    pub fn gap(self, gap: impl Into<Decimal>) -> Self {
        Self { gap: gap.into(), ..self }
    }

    /// Allows at most this many items in a bin, which must be at least 1.
    pub fn max_items(self, most: usize) -> Self {
        Self { max_items: Some(most), ..self }
    }

    /// Maximises the sum of these values, in place of the count. They become whole units of
    /// [`Problem::value_scale`], exactly unless the largest would come to more than 10^28 units.
    ///
    /// This makes the problem NP-hard: see [`Solver::budget`].
    pub fn values(self, values: impl IntoIterator<Item: Into<Decimal>>) -> Self {
        Self { values: Some(decimals(values)), ..self }
    }

    /// Leaves the least room free: each item is worth the space that it takes, with one gap. Values
    /// and bounds are then in the units of the sizes. It excludes values, and is NP-hard like them.
    pub fn fill(self) -> Self {
        Self { fills: true, ..self }
    }

    /// Marks the items that every plan must carry.
    pub fn keep(self, marks: impl Into<Vec<bool>>) -> Self {
        Self { keep: Some(marks.into()), ..self }
    }

    /// Neighbours with the same mark ride in one bin, or are all skipped. `None` stands alone.
    ///
    /// Each member counts as an item, and a must-keep member keeps its group. Groups of different
    /// lengths are solved like values: see [`Solver::budget`].
    pub fn together<Mark: PartialEq>(self, marks: impl IntoIterator<Item = Option<Mark>>) -> Self {
        let mut previous = None;
        let joins = marks.into_iter().map(|mark| {
            let joins = mark.is_some() && mark == previous;
            previous = mark;
            joins
        });
        Self { joins: Some(joins.collect()), ..self }
    }

    /// Goes from the highest priority down, earlier items first among equals, and takes each item
    /// that can ride with the must-keep items and those taken so far. A group has its highest
    /// member's priority. It excludes values and filling.
    ///
    /// No number of lower items outweighs a higher one, so another plan may carry more. Solving
    /// takes O(N log N) time for equal bins, and at worst M times that for unequal ones. There is
    /// no curve, and no [`Solver::at_least`].
    ///
    /// ```
    /// let newest_last = queuepack::Problem::builder([3, 3, 8]).capacity(10).bins(1).priority(0..3);
    /// assert_eq!(newest_last.build()?.solve()?.bins().next().unwrap().items, [2]);
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn priority(self, priorities: impl IntoIterator<Item: Ord>) -> Self {
        let priorities: Vec<_> = priorities.into_iter().collect();
        let mut order: Vec<usize> = (0..priorities.len()).collect();
        order.sort_by_key(|&item| Reverse(&priorities[item]));
        Self { priority_order: Some(order), ..self }
    }

    /// Stops at the first item or group, by [`priority`](Self::priority), that cannot ride. Nothing
    /// of lower rank rides, unless it must be kept. Missing items are passed over.
    pub fn cutoff(self) -> Self {
        Self { has_cutoff: true, ..self }
    }

    /// Makes each item a *span* from this start, so that a bin's load runs from the start of its
    /// first item to the end of its last. Neither starts nor ends may fall, and all sizes are whole.
    ///
    /// Space between two spans is in neither bin if a break falls there. Where two spans overlap,
    /// as with text that each chunk repeats, both bins hold the overlap. Spans take every rule of a
    /// split but unequal bins, [`limits`](Self::limits) that differ, padded loads, a gap and oversize items.
    ///
    /// ```
    /// // These are the words of "to be or not".
    /// let words = queuepack::Problem::builder([2, 2, 2, 3]).starts([0, 3, 6, 9]).capacity(6);
    /// assert!(words.build()?.split()?.bins().map(|line| line.load).eq([5, 6]));
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn starts(self, starts: impl IntoIterator<Item = u64>) -> Self {
        Self { starts: Some(starts.into_iter().collect()), ..self }
    }

    /// Gives an item or group that fits no bin one to itself. The rest is split as if it just filled
    /// that bin. The bins must have one capacity, or else none and a [`limit`](Self::limit).
    pub fn oversize_alone(self) -> Self {
        Self { is_oversize_alone: true, ..self }
    }

    /// Makes a bin's load its number of items times its largest size, as for a batch that is padded
    /// to its longest member. It excludes a gap.
    pub fn padded_loads(self) -> Self {
        Self { has_padded_loads: true, ..self }
    }

    /// Gives each bin a load of at least this much. With neither a capacity nor a number of bins,
    /// the split makes as *many* bins as it can. The bins must be alike, and the loads not padded.
    pub fn min_load(self, least: impl Into<Decimal>) -> Self {
        Self { min_load: Some(least.into()), ..self }
    }

    /// Lets a bin end only with a marked item, or with the last. The items up to each mark are thus
    /// a [group](Problem::group). An item with no size is skipped alone, and its mark goes to the
    /// item carried before it.
    pub fn allowed_ends(self, marks: impl Into<Vec<bool>>) -> Self {
        Self { allowed_ends: Some(marks.into()), ..self }
    }

    /// Starts a new bin at each marked item. The mark of an item that is skipped passes to the next
    /// one carried.
    pub fn forced_breaks(self, marks: impl Into<Vec<bool>>) -> Self {
        Self { forced_breaks: Some(marks.into()), ..self }
    }

    /// In place of [`break_costs`](Self::break_costs): 0 at the marked items, and 1 at the others.
    /// The mark of an item that is skipped passes to the next one carried.
    pub fn preferred_breaks(self, marks: impl Into<Vec<bool>>) -> Self {
        Self { preferred_breaks: Some(marks.into()), ..self }
    }

    /// What it costs to start a bin at each item. The sum is made least before anything else, and
    /// the first bin is free.
    ///
    /// The costs are exact if their sum, times the number of items, has at most 36 digits. Past that
    /// they are rounded down, and the split is not called optimal.
    pub fn break_costs(self, costs: impl IntoIterator<Item: Into<Decimal>>) -> Self {
        Self { break_costs: Some(decimals(costs)), ..self }
    }

    /// Gives each item a further amount, whose sum in a bin is at most `most`. The gap does not apply
    /// to it, and the sum of all may have 36 digits. Call it again for more amounts.
    pub fn limit(
        self,
        amounts: impl IntoIterator<Item: Into<Decimal>>,
        most: impl Into<Decimal>,
    ) -> Self {
        self.limits(amounts, [most])
    }

    /// The same as [`limit`](Self::limit), with a most of its own for each bin.
    pub fn limits(
        mut self,
        amounts: impl IntoIterator<Item: Into<Decimal>>,
        most: impl IntoIterator<Item: Into<Decimal>>,
    ) -> Self {
        self.limits.push([decimals(amounts), decimals(most)]);
        self
    }
}

fn decimals(numbers: impl IntoIterator<Item: Into<Decimal>>) -> Vec<Decimal> {
    numbers.into_iter().map(Into::into).collect()
}
