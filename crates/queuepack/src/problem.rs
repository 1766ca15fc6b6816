use crate::boarding::{Bins, Place};
use crate::error::{Error, Result};
use crate::scaling::{Rounding, Scale};
use crate::{Plan, Solver, priority};

/// The most items in a problem: 10^8.
pub const MAX_ITEMS: usize = 100_000_000;
/// The largest size, capacity, gap or number of bins: 10^18.
pub const MAX_SIZE: u64 = 10_u64.pow(18);
/// The largest value of one item: 10^28.
pub const MAX_VALUE: u128 = 10_u128.pow(28);

/// Stands for the size of an item that has none. It fits no bin.
pub(crate) const MISSING: u64 = u64::MAX;

const FILL_EXCLUDES_VALUES: &str = "filling excludes values: each item is worth its space";

/// The bins, in order of arrival. Capacities are whole numbers, or [`Decimal`](crate::Decimal)s
/// for [`Problem::from_decimals`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fleet<Capacity = u64> {
    /// So many bins of one capacity. Bins that go unused cost no time or memory.
    Equal {
        /// What each bin holds.
        capacity: Capacity,
        /// How many bins come.
        bins: u64,
    },
    /// As many bins of this capacity as it takes: a plan carries all it can, in the fewest.
    Unlimited(Capacity),
    /// One bin for each capacity. A bin may leave empty.
    Unequal(Vec<Capacity>),
    /// So many bins, as large as it takes. This is only for [`Solver::split`].
    Parts(u64),
}

impl<Capacity> Fleet<Capacity> {
    /// The capacity of each unequal bin, or the one capacity that all bins share. Parts have none.
    pub fn capacities(&self) -> &[Capacity] {
        match self {
            Self::Equal { capacity, .. } | Self::Unlimited(capacity) => {
                std::slice::from_ref(capacity)
            }
            Self::Unequal(capacities) => capacities,
            Self::Parts(_) => &[],
        }
    }

    /// The number of bins, unless it is unlimited.
    pub fn bins(&self) -> Option<u64> {
        match self {
            Self::Equal { bins, .. } | Self::Parts(bins) => Some(*bins),
            Self::Unlimited(_) => None,
            Self::Unequal(capacities) => Some(capacities.len() as u64),
        }
    }

    /// The first so many bins.
    pub(crate) fn first(&self, bins: usize) -> Self
    where
        Capacity: Copy,
    {
        match self {
            Self::Unequal(capacities) if bins > 0 => Self::Unequal(capacities[..bins].to_vec()),
            _ => Self::Equal { capacity: self.capacities()[0], bins: bins as u64 },
        }
    }

    pub(crate) fn map<T>(&self, convert: impl Fn(&Capacity) -> T) -> Fleet<T> {
        match self {
            Self::Equal { capacity, bins } => {
                Fleet::Equal { capacity: convert(capacity), bins: *bins }
            }
            Self::Unlimited(capacity) => Fleet::Unlimited(convert(capacity)),
            Self::Unequal(capacities) => Fleet::Unequal(capacities.iter().map(convert).collect()),
            Self::Parts(bins) => Fleet::Parts(*bins),
        }
    }
}

/// A queue, a fleet, and the rules that a plan must obey. It is valid once built.
///
/// Zero sizes, items larger than a bin, an empty queue and an empty fleet are all allowed.
///
/// ```
/// use queuepack::{Fleet, Problem};
///
/// let problem = Problem::with_fleet([4, 4, 3, 5], Fleet::Unequal(vec![5, 9]))?
///     .with_values([1, 7, 2, 6])?
///     .with_keep([true, false, false, false])?
///     .with_gap(1)?;
/// assert_eq!(problem.solve()?.value(), 10);
/// # Ok::<(), queuepack::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub(crate) sizes: Vec<u64>,
    pub(crate) fleet: Fleet,
    pub(crate) gap: u64,
    pub(crate) values: Option<Vec<u128>>,
    /// Whether the values are the padded sizes, and must follow the gap.
    pub(crate) fills: bool,
    /// The items from the highest priority down.
    pub(crate) priority_order: Option<Vec<usize>>,
    pub(crate) keep: Option<Vec<bool>>,
    pub(crate) max_items: Option<usize>,
    /// Where each group begins, and then the end of the queue, unless every item stands alone.
    pub(crate) group_starts: Option<Vec<usize>>,
    pub(crate) size_scale: Scale,
    pub(crate) value_scale: Scale,
    pub(crate) rounding: Rounding,
}

impl Problem {
    /// The plain problem: carry as many items as possible in `bins` bins of one `capacity`.
    ///
    /// # Errors
    /// As for [`Problem::with_fleet`].
    pub fn new(sizes: impl Into<Vec<u64>>, capacity: u64, bins: u64) -> Result<Self> {
        Self::with_fleet(sizes, Fleet::Equal { capacity, bins })
    }

    /// Carry as many items as possible in any kind of fleet. O(N).
    ///
    /// # Errors
    /// [`Error::Invalid`] past [`MAX_ITEMS`] or [`MAX_SIZE`], or for an empty list of capacities.
    pub fn with_fleet(sizes: impl Into<Vec<u64>>, fleet: Fleet) -> Result<Self> {
        let sizes = sizes.into();
        ensure(sizes.len() <= MAX_ITEMS, "there are more than 10^8 items")?;
        ensure(fleet != Fleet::Unequal(Vec::new()), "the list of capacities is empty")?;
        ensure(fleet.capacities().iter().all(|&c| c <= MAX_SIZE), "a capacity is above 10^18")?;
        ensure(fleet.bins() <= Some(MAX_SIZE), "there are more than 10^18 bins")?;
        ensure_each(&sizes, |&size| size <= MAX_SIZE, "has a size above 10^18")?;
        Ok(Self {
            sizes,
            fleet,
            gap: 0,
            values: None,
            fills: false,
            priority_order: None,
            keep: None,
            max_items: None,
            group_starts: None,
            size_scale: Scale::default(),
            value_scale: Scale::default(),
            rounding: Rounding::default(),
        })
    }

    /// Maximises the sum of these values, one for each item, in place of the count.
    ///
    /// This makes the problem NP-hard: see [`Solver::budget`].
    ///
    /// # Errors
    /// [`Error::Invalid`] past [`MAX_VALUE`], with filling or priorities, or unless there is one
    /// value for each item.
    pub fn with_values(mut self, values: impl Into<Vec<u128>>) -> Result<Self> {
        ensure(!self.fills, FILL_EXCLUDES_VALUES)?;
        ensure(self.priority_order.is_none(), priority::EXCLUDES_VALUES)?;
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
    /// [`Solver::budget`]. O(N).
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
        ensure(self.priority_order.is_none(), priority::EXCLUDES_VALUES)?;
        self.fills = true;
        self.value_the_space();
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
        if let Some(optimistic) = &mut self.rounding.sizes_down {
            optimistic.gap = gap;
        }
        if let Some(fine) = &mut self.rounding.fine_sizes {
            fine.gap = u128::from(gap) * fine.per_unit;
        }
        if self.fills {
            self.value_the_space();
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

    /// The best plan, from a default [`Solver`].
    ///
    /// # Errors
    /// Only when must-keep items cannot be carried: see [`Solver::solve`].
    pub fn solve(&self) -> Result<Plan> {
        Solver::new().solve(self)
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.sizes.len()
    }

    /// Whether the queue has no items.
    pub fn is_empty(&self) -> bool {
        self.sizes.is_empty()
    }

    /// The bins.
    pub fn fleet(&self) -> &Fleet {
        &self.fleet
    }

    /// The space between neighbours in a bin.
    pub fn gap(&self) -> u64 {
        self.gap
    }

    /// An item's size, or `None` if it is missing or there is no such item.
    pub fn size(&self, item: usize) -> Option<u64> {
        self.sizes.get(item).copied().filter(|&size| size != MISSING)
    }

    /// What 1, 2, 3 ... bins carry if nobody is skipped: the baseline that a plan improves on.
    ///
    /// Items that fit no bin are passed over, or they would block the queue for ever. Must-keep
    /// marks are ignored. The list ends when the queue or the fleet does. O(N + M).
    ///
    /// ```
    /// let problem = queuepack::Problem::new([6, 6, 6, 4], 10, 2)?;
    /// assert_eq!(problem.without_skipping(), [1, 2]);
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn without_skipping(&self) -> Vec<u128> {
        let bins = self.bins();
        let (mut place, mut total, mut totals) = (Place::default(), 0, Vec::new());
        for group in self.usable_groups() {
            let Some(next) = bins.board(place, self.rider(group)) else { break };
            place = next;
            totals.resize(place.bin + 1, total);
            total += self.group_value(group);
            totals[place.bin] = total;
        }
        totals
    }

    pub(crate) fn value(&self, item: usize) -> u128 {
        self.values.as_ref().map_or(1, |values| values[item])
    }

    pub(crate) fn is_kept(&self, item: usize) -> bool {
        self.keep.as_ref().is_some_and(|keep| keep[item])
    }

    /// Adding one gap to every item and to every bin leaves a gap between neighbours only.
    pub(crate) fn padded_size(&self, item: usize) -> u64 {
        self.sizes[item].saturating_add(self.gap)
    }

    /// The fleet as the boarding rule sees it, padded like the items.
    pub(crate) fn bins(&self) -> Bins {
        let capacities = match self.fleet {
            Fleet::Parts(_) => vec![MAX_SIZE + self.gap],
            _ => self.fleet.capacities().iter().map(|c| c + self.gap).collect(),
        };
        let count = self.fleet.bins().and_then(|bins| bins.try_into().ok());
        Bins::new(capacities, count.unwrap_or(usize::MAX), self.max_items)
    }

    pub(crate) fn ensure_one_each(&self, count: usize, what: &str) -> Result<()> {
        ensure(count == self.len(), &format!("there are {} items but {count} {what}", self.len()))
    }
}

pub(crate) fn ensure(holds: bool, complaint: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Invalid(complaint.to_owned())) }
}

pub(crate) fn ensure_each<T>(items: &[T], holds: impl Fn(&T) -> bool, fault: &str) -> Result<()> {
    match items.iter().position(|item| !holds(item)) {
        Some(item) => Err(Error::Invalid(format!("item {} {fault}", item + 1))),
        None => Ok(()),
    }
}
