//! The one place that picks a method.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::queue::Queue;
use crate::{editorial, priced};

/// A way to solve a problem. It prints as, and parses from, its name in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// [`Method::Priced`] where it applies, and otherwise [`Method::Table`].
    #[default]
    Auto,
    /// The judge's problem's own solution, in O(M N² + N² log N) time. It takes the plain problem,
    /// with at most 5,000 items.
    Editorial,
    /// A table of the earliest bin and load for each count or value, in O(N K) time. It takes
    /// every problem.
    Table,
    /// A search for the price of a bin. It takes every problem with equal bins. For a count, with
    /// an item limit or must-keep items but not both, it is exact in close to O(N) time, and gives
    /// no curve. Otherwise the table closes what gap it leaves, within the budget.
    Priced,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Auto, Self::Editorial, Self::Table, Self::Priced];

    /// The name that it prints as.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Editorial => "editorial",
            Self::Table => "table",
            Self::Priced => "priced",
        }
    }

    /// The method that will run, which is never `Auto`.
    pub(crate) fn resolve(self, queue: &Queue, for_curve: bool) -> Result<Self> {
        match (self, objection_to_priced(queue, for_curve)) {
            (Self::Auto | Self::Priced, None) => Ok(Self::Priced),
            (Self::Auto | Self::Table, _) => Ok(Self::Table),
            (Self::Priced, Some(reason)) => {
                Err(Error::Unsupported { method: self, reason: reason.to_owned() })
            }
            (Self::Editorial, _) => {
                editorial::ensure_takes(queue.len(), queue.is_plain()).map(|()| self)
            }
        }
    }
}

fn objection_to_priced(queue: &Queue, for_curve: bool) -> Option<&'static str> {
    if !queue.bins.are_equal() {
        Some("takes only equal bins")
    } else if for_curve && priced::is_exact_for(queue) {
        Some("counts for one fleet at a time, and gives no curve")
    } else {
        None
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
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
