use std::fmt;

use super::boarding::{Bins, Place};
use super::decimal::Decimal;
use super::problem::Problem;

/// What goes in which bin, and what is skipped.
///
/// The same problem and settings give the same plan on every run and every CPU.
///
/// ```
/// use queuepack::{Problem, Reason};
///
/// let plan = Problem::new([6, 11, 6, 4], 10, 2)?.solve()?;
/// let bins: Vec<_> = plan.bins().map(|bin| (bin.items, bin.load)).collect();
/// assert_eq!(bins, [(&[0][..], 6), (&[2, 3][..], 10)]);
/// assert_eq!((plan.skipped()[0].item, plan.skipped()[0].reason), (1, Reason::TooLarge));
/// # Ok::<(), queuepack::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub(crate) carried: Vec<usize>,
    bins: Vec<BinEnd>,
    skipped: Vec<Skipped>,
    value: u128,
    pub(crate) bound: u128,
    pub(crate) least_bins: Option<usize>,
    /// Whether priorities are proven to choose these items, however many others could be carried.
    pub(crate) follows_priority: bool,
    /// Whether this is a split that lost digits may have made less even than it can be.
    pub(crate) may_be_uneven: bool,
    pub(crate) break_cost: Decimal,
}

/// A bin whose items are those of [`Plan::carried`] from the previous bin's `end` to its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BinEnd {
    pub(crate) end: usize,
    pub(crate) capacity: u64,
    pub(crate) load: u64,
    pub(crate) is_oversize: bool,
}

/// One bin of a [`Plan`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bin<'a> {
    /// The indices of its items, in queue order.
    pub items: &'a [usize],
    /// The space that they take, gaps or [padding](crate::Builder::padded_loads) included.
    pub load: u64,
    /// The space that the bin has.
    pub capacity: u64,
    /// Whether it has one item or group that fits no bin: see [`Builder::oversize_alone`](crate::Builder::oversize_alone).
    /// Only [`Problem::exact_load`] is then sure to hold every digit of its load.
    pub is_oversize: bool,
}

/// An item that a [`Plan`] leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// The item's index.
    pub item: usize,
    /// Why it is left out.
    pub reason: Reason,
}

/// Why an item is skipped. It prints as `no-room`, `too-large`, `missing` or `cutoff`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// It fits a bin, but could not be added to the plan as it stands.
    NoRoom,
    /// It is larger than every bin, or its [group](crate::Builder::together) fits none.
    TooLarge,
    /// It has no size, or a member of its group has none: see [`Problem::builder`].
    Missing,
    /// It ranks below the item or group at which the [cutoff](crate::Builder::cutoff) stopped.
    Cutoff,
}

impl Reason {
    /// The name that it prints as.
    pub fn name(self) -> &'static str {
        match self {
            Self::NoRoom => "no-room",
            Self::TooLarge => "too-large",
            Self::Missing => "missing",
            Self::Cutoff => "cutoff",
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl Plan {
    /// Puts these groups, in queue order, through the boarding rule.
    pub(crate) fn board(problem: &Problem, fleet: &Bins, groups: Vec<usize>, bound: u128) -> Self {
        let mut bins: Vec<BinEnd> = Vec::with_capacity(fleet.count.min(groups.len()));
        let (mut place, mut boarded) = (Place::default(), 0);
        for &group in &groups {
            let demand = problem.demand(group);
            place = fleet.board(place, demand).expect("chosen items fit");
            while bins.len() <= place.bin {
                let capacity = fleet.capacity(bins.len()) - problem.gap;
                bins.push(BinEnd { end: boarded, capacity, load: 0, is_oversize: false });
            }
            boarded += demand.count;
            bins[place.bin].end = boarded;
            bins[place.bin].load = place.load - problem.gap;
        }
        let plan = Self::new(problem, groups, bins);
        assert!(plan.value <= bound, "a plan beats its own bound");
        Self { bound, ..plan }
    }

    /// The plan that carries these groups in these bins, and is its own bound.
    pub(crate) fn new(problem: &Problem, groups: Vec<usize>, bins: Vec<BinEnd>) -> Self {
        let largest = problem.bins().largest();
        let mut aboard = groups.iter().copied().peekable();
        let mut skipped = Vec::with_capacity(problem.len() - bins.last().map_or(0, |bin| bin.end));
        for group in problem.groups().filter(|group| aboard.next_if_eq(group).is_none()) {
            let reason = if problem.demand(group).fits(largest) {
                Reason::NoRoom
            } else if problem.missing_member(group).is_some() {
                Reason::Missing
            } else {
                Reason::TooLarge
            };
            for item in problem.riders(group) {
                skipped.push(Skipped { item, reason });
            }
        }
        if !problem.holes.is_empty() {
            let reason = Reason::Missing;
            skipped.extend(problem.holes.iter().map(|&item| Skipped { item, reason }));
            skipped.sort_by_key(|it| it.item);
        }
        let carried = problem.members_of(groups);
        if let Some(rank) = problem.cutoff_rank(|item| carried.binary_search(&item).is_err()) {
            let stop = problem.group(problem.priority_order().unwrap_or_default()[rank]);
            for other in skipped.iter_mut().filter(|other| other.reason != Reason::Missing) {
                if !stop.contains(&other.item) {
                    other.reason = Reason::Cutoff;
                }
            }
        }
        let value = carried.iter().map(|&item| problem.value(item)).sum();
        Self {
            carried,
            bins,
            skipped,
            value,
            bound: value,
            least_bins: None,
            follows_priority: false,
            may_be_uneven: false,
            break_cost: Decimal::ZERO,
        }
    }

    /// The bins, up to the last one used. Unless they are even, the boarding rule fills them. An
    /// even split over unequal bins lists them all.
    pub fn bins(&self) -> impl ExactSizeIterator<Item = Bin<'_>> + Clone {
        self.bins.iter().enumerate().map(|(index, &BinEnd { end, capacity, load, is_oversize })| {
            let start = index.checked_sub(1).map_or(0, |previous| self.bins[previous].end);
            Bin { items: &self.carried[start..end], load, capacity, is_oversize }
        })
    }

    /// The items left out, in queue order.
    pub fn skipped(&self) -> &[Skipped] {
        &self.skipped
    }

    /// The number of items carried.
    pub fn carried(&self) -> usize {
        self.carried.len()
    }

    /// The sum of the carried items' values, or their number if the problem has no values.
    pub fn value(&self) -> u128 {
        self.value
    }

    /// What a split's [breaks cost](crate::Builder::break_costs) together. It is 0 if they are free.
    pub fn break_cost(&self) -> Decimal {
        self.break_cost
    }

    /// A value that no plan for the same fleet exceeds.
    pub fn bound(&self) -> u128 {
        self.bound
    }

    /// Where the fewest bins were asked for, by [`Solver::at_least`](crate::Solver::at_least) or
    /// [`Fleet::Unlimited`](crate::Fleet::Unlimited): a number of bins that no plan can go below.
    /// A split with break costs has none, as its costs come first.
    pub fn least_bins(&self) -> Option<usize> {
        self.least_bins
    }

    /// Whether the plan is proven to be the best: it meets [`Plan::bound`] and, where the fewest
    /// bins were asked for, [`Plan::least_bins`]. With [priorities](crate::Builder::priority), it
    /// need not meet the bound, but must surely be their choice. A split must surely be even.
    pub fn is_optimal(&self) -> bool {
        (self.value == self.bound || self.follows_priority)
            && self.least_bins.is_none_or(|least| least == self.bins.len())
            && !self.may_be_uneven
    }
}
