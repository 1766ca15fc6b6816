use super::boarding::{Bins, Place};
use super::breaks::BreakCosts;
use super::decimal::Decimal;
use super::error::{Result, ensure, ensure_each};
use super::fleet::Fleet;
use super::limits::Limit;
use super::scale::{FineSizes, Scale};

/// The most items in a problem: 10^8.
pub const MAX_ITEMS: usize = 100_000_000;
/// The largest size, capacity, gap or number of bins: 10^18.
pub const MAX_SIZE: u64 = 10_u64.pow(18);
/// The largest value of one item: 10^28.
pub const MAX_VALUE: u128 = 10_u128.pow(28);

/// Stands for the size of an item that has none. It fits no bin.
pub(crate) const MISSING: u64 = u64::MAX;

/// A queue, a fleet, and the rules that a plan must obey.
///
/// State one with [`Problem::new`] or [`Problem::builder`]. Whether a question takes its mix of
/// rules, and whether any plan keeps them, is known only when the question is asked.
///
/// Zero sizes, items larger than a bin, an empty queue and an empty fleet are all allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub(crate) sizes: Vec<u64>,
    /// Where each item starts, if the items are spans.
    pub(crate) span_starts: Option<Vec<u64>>,
    pub(crate) fleet: Fleet,
    pub(crate) gap: u64,
    pub(crate) values: Option<Vec<u128>>,
    /// The items from the highest priority down.
    pub(crate) priority_order: Option<Vec<usize>>,
    pub(crate) has_cutoff: bool,
    pub(crate) keep: Option<Vec<bool>>,
    pub(crate) max_items: Option<usize>,
    pub(crate) is_oversize_alone: bool,
    /// Where each group begins, and then the end of the queue, unless every item stands alone.
    pub(crate) group_starts: Option<Vec<usize>>,
    /// Whether each item rides with the one before it, by its mark. The groups follow from these,
    /// and from the allowed ends.
    pub(crate) joins: Option<Vec<bool>>,
    pub(crate) allowed_ends: Option<Vec<bool>>,
    /// The items that are missing inside a stretch with no allowed end, in order. The stretch is one
    /// group, which rides without them.
    pub(crate) holes: Vec<usize>,
    pub(crate) min_load: Option<Decimal>,
    pub(crate) forced_breaks: Option<Vec<bool>>,
    pub(crate) break_costs: Option<BreakCosts>,
    pub(crate) limits: Vec<Limit>,
    pub(crate) has_padded_loads: bool,
    pub(crate) size_scale: Scale,
    pub(crate) value_scale: Scale,
    pub(crate) rounding: Rounding,
}

/// The parts of a problem that were rounded against the user: the other way, finer, and as given.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rounding {
    pub(crate) sizes_down: Option<Box<Problem>>,
    pub(crate) values_up: Option<Vec<u128>>,
    pub(crate) fine_sizes: Option<Box<FineSizes>>,
    /// The sizes that lost digits, as they were given, in the order of their items.
    pub(crate) given_sizes: Vec<(usize, Decimal)>,
    pub(crate) given_gap: Option<Decimal>,
}

impl Problem {
    /// The plain problem: carry as many items as possible in `bins` bins of one `capacity`.
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) past [`MAX_ITEMS`] or [`MAX_SIZE`].
    pub fn new(sizes: impl Into<Vec<u64>>, capacity: u64, bins: u64) -> Result<Self> {
        Self::plain(sizes.into(), Fleet::Equal { capacity, bins })
    }

    pub(super) fn plain(sizes: Vec<u64>, fleet: Fleet) -> Result<Self> {
        ensure(sizes.len() <= MAX_ITEMS, "there are more than 10^8 items")?;
        ensure(fleet.capacities().iter().all(|&c| c <= MAX_SIZE), "a capacity is above 10^18")?;
        ensure(fleet.bins() <= Some(MAX_SIZE), "there are more than 10^18 bins")?;
        ensure_each(&sizes, |&size| size <= MAX_SIZE, "has a size above 10^18")?;
        Ok(Self {
            sizes,
            span_starts: None,
            fleet,
            gap: 0,
            values: None,
            priority_order: None,
            has_cutoff: false,
            keep: None,
            max_items: None,
            is_oversize_alone: false,
            group_starts: None,
            joins: None,
            allowed_ends: None,
            holes: Vec::new(),
            min_load: None,
            forced_breaks: None,
            break_costs: None,
            limits: Vec::new(),
            has_padded_loads: false,
            size_scale: Scale::default(),
            value_scale: Scale::default(),
            rounding: Rounding::default(),
        })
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

    /// The [most items](crate::Builder::max_items) in a bin, if there is a limit.
    pub fn max_items(&self) -> Option<usize> {
        self.max_items
    }

    /// An item's size, or `None` if it is missing or there is no such item.
    pub fn size(&self, item: usize) -> Option<u64> {
        self.sizes.get(item).copied().filter(|&size| size != MISSING)
    }

    /// What 1, 2, 3 ... bins carry if nobody is skipped: the baseline that a plan improves on.
    ///
    /// Items that fit no bin are passed over, or they would block the queue for ever. Must-keep
    /// marks and a split's rules are ignored. The list ends when the queue or the fleet does. O(N + M).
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
            let Some(next) = bins.board(place, self.demand(group)) else { break };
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
    pub(crate) fn size_with_gap(&self, item: usize) -> u64 {
        self.sizes[item].saturating_add(self.gap)
    }

    pub(crate) fn has_capacity(&self) -> bool {
        !self.fleet.capacities().is_empty()
    }

    /// Capacities may differ only in digits that the problem lost.
    pub(crate) fn has_unequal_capacities(&self) -> bool {
        let fine = self.rounding.fine_sizes.as_ref();
        self.fleet.capacities().chunk_by(u64::eq).count() > 1
            || fine.is_some_and(|fine| fine.capacities.len() > 1)
    }

    /// The fleet as the boarding rule sees it, with one gap added to each bin.
    pub(crate) fn bins(&self) -> Bins {
        let capacities = match self.fleet.capacities() {
            [] => vec![MAX_SIZE + self.gap],
            capacities => capacities.iter().map(|c| c + self.gap).collect(),
        };
        let count = self.fleet.bins().and_then(|bins| bins.try_into().ok());
        Bins::new(capacities, count.unwrap_or(usize::MAX), self.max_items)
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

    /// The items from the highest priority down, if they have [priorities](crate::Builder::priority).
    pub fn priority_order(&self) -> Option<&[usize]> {
        self.priority_order.as_deref()
    }
}
