use std::ops::Range;
use std::str::FromStr;

use super::method::Method;
use crate::support::Cancelled;

/// Why a problem could not be stated or solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is past its limit, or the lists that make up the problem do not match.
    #[error("{0}")]
    Invalid(String),

    /// The chosen method cannot take this problem. [`Method::Auto`] takes every problem.
    #[error("the {method} method {reason}")]
    Unsupported {
        /// The method that was asked for.
        method: Method,
        /// What it cannot do, worded to follow the method's name.
        reason: String,
    },

    /// A must-keep item fits no bin.
    #[error("item {} must be kept, but is too large for any bin", item + 1)]
    KeptTooLarge {
        /// The item's index.
        item: usize,
    },

    /// A group with a must-keep member is too large for any bin, or has too many members.
    #[error("items {} to {} must be kept together, but fit no bin", items.start + 1, items.end)]
    KeptGroupTooLarge {
        /// The indices of its members.
        items: Range<usize>,
    },

    /// A must-keep item has no size.
    #[error("item {} must be kept, but its size or value is missing", item + 1)]
    KeptMissing {
        /// The item's index.
        item: usize,
    },

    /// The must-keep items alone need more bins than the fleet has.
    #[error("{}", match needed {
        Some(1) => "the must-keep items need 1 bin".to_owned(),
        Some(bins) => format!("the must-keep items need {bins} bins"),
        None => format!("the must-keep items use up the bins before item {}", item + 1),
    })]
    KeptNeedMoreBins {
        /// The index of the first must-keep item that finds no bin.
        item: usize,
        /// The fewest bins that hold them all. `None` for unequal bins, where the capacity of a
        /// further bin is unknown.
        needed: Option<usize>,
    },

    /// An item or a group fits no bin, and [`Solver::split`](crate::Solver::split) skips none.
    #[error("a split carries every item, but {}", match items.len() {
        1 => format!("item {} is too large for any bin", items.end),
        _ => format!("items {} to {} ride together and fit no bin", items.start + 1, items.end),
    })]
    SplitTooLarge {
        /// The index of the item, or those of the group's members.
        items: Range<usize>,
    },

    /// An item or a group is past a [limit](crate::Builder::limit) of every bin.
    #[error("a split carries every item, but {} past limit {}", match items.len() {
        1 => format!("item {} is", items.end),
        _ => format!("items {} to {} ride together and are", items.start + 1, items.end),
    }, limit + 1)]
    SplitPastLimit {
        /// The index of the item, or those of the group's members.
        items: Range<usize>,
        /// The limit's index, in the order in which they were given.
        limit: usize,
    },

    /// A [forced break](crate::Builder::forced_breaks) falls inside a group.
    #[error("item {} must start a bin, but rides with the item before it", item + 1)]
    SplitPartsGroup {
        /// The index of the item that must start a bin.
        item: usize,
    },

    /// The [forced breaks](crate::Builder::forced_breaks) alone need more bins than there are.
    #[error("the forced breaks need {forced} bins{}", match needed {
        Some(needed) if needed > forced => format!(", and with the other rules it takes {needed}"),
        _ => String::new(),
    })]
    SplitForcesMoreBins {
        /// The bins that they need, however large those are.
        forced: usize,
        /// The fewest bins that keep every rule. `None` if bins or limits are unequal, or if that
        /// turns on digits that were rounded.
        needed: Option<usize>,
    },

    /// The fleet is too small for [`Solver::split`](crate::Solver::split) to carry every item.
    #[error("a split carries every item, and that takes {needed} bin{}", if *needed == 1 { "" } else { "s" })]
    SplitNeedsMoreBins {
        /// The fewest bins that would do.
        needed: usize,
        /// The least capacity at which the fleet would do, if there is one and oversize items do
        /// not ride alone.
        capacity: Option<u64>,
    },

    /// No split gives each bin the [least load](crate::Builder::min_load). Whatever the bins before
    /// it, no bin can start later than this stretch, which is all that a bin from there can take.
    #[error("no split gives each bin the least load: at best, a bin is left with only {}", match items.len() {
        1 => format!("item {}", items.end),
        _ => format!("items {} to {}", items.start + 1, items.end),
    })]
    SplitTooShort {
        /// The indices of the stretch's items.
        items: Range<usize>,
    },

    /// The fleet has too many bins for each to get the [least load](crate::Builder::min_load).
    #[error("the items give the least load to at most {most} bin{}", if *most == 1 { "" } else { "s" })]
    SplitNeedsFewerBins {
        /// The most bins that would do.
        most: usize,
    },

    /// Unequal bins or limits are too small for [`Solver::split`](crate::Solver::split) to carry every item.
    #[error("a split carries every item, but the bins are used up before item {}", item + 1)]
    SplitRunsOut {
        /// The index of the first item that finds no bin, if each bin takes all that it can.
        item: usize,
    },

    /// No plan reaches the target of [`Solver::at_least`](crate::Solver::at_least).
    #[error("the target cannot be met: no plan carries more than {bound}")]
    OutOfReach {
        /// A value that no plan exceeds.
        bound: u128,
    },

    /// No plan was found that carries the must-keep items, or meets the target of
    /// [`Solver::at_least`](crate::Solver::at_least), but none was ruled out either. The numbers
    /// were rounded, or the budget ran out.
    #[error("no valid plan was found, though one may exist")]
    Undecided,

    /// The progress callback asked to stop.
    #[error("cancelled")]
    Cancelled,
}

impl Error {
    /// Whether the problem is well formed, but no plan can satisfy it.
    pub fn is_infeasible(&self) -> bool {
        matches!(
            self,
            Self::KeptTooLarge { .. }
                | Self::KeptGroupTooLarge { .. }
                | Self::KeptMissing { .. }
                | Self::KeptNeedMoreBins { .. }
                | Self::SplitTooLarge { .. }
                | Self::SplitPastLimit { .. }
                | Self::SplitPartsGroup { .. }
                | Self::SplitForcesMoreBins { .. }
                | Self::SplitNeedsMoreBins { .. }
                | Self::SplitTooShort { .. }
                | Self::SplitNeedsFewerBins { .. }
                | Self::SplitRunsOut { .. }
                | Self::OutOfReach { .. }
        )
    }
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|method| method.name() == name).ok_or_else(|| {
            Error::Invalid(format!("{name:?} is no method: use auto, editorial, table or priced"))
        })
    }
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

pub(crate) fn ensure(holds: bool, complaint: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Invalid(complaint.to_owned())) }
}

pub(crate) fn ensure_each<T>(
    items: &[T],
    mut holds: impl FnMut(&T) -> bool,
    fault: &str,
) -> Result<()> {
    match items.iter().position(|item| !holds(item)) {
        Some(item) => Err(Error::Invalid(format!("item {} {fault}", item + 1))),
        None => Ok(()),
    }
}
