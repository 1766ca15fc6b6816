//! A solver's errors in the user's terms, with what to do about them.

use queuepack::Error;

use super::Job;
use crate::message::Failure;
use crate::settings::Spread;

impl Job {
    /// What could turn a result that is not proven into one that is.
    pub fn remedy(&self) -> &'static str {
        let is_rounded =
            self.problem.size_scale().is_rounded() || self.problem.value_scale().is_rounded();
        if self.spread == Spread::Split || self.problem.priority_order().is_some() {
            "fewer digits"
        } else if is_rounded {
            "fewer digits, or a higher --budget,"
        } else {
            "a higher --budget"
        }
    }

    /// A solver's error, with items and values as the user knows them.
    pub fn failure(&self, error: Error) -> Failure {
        match error {
            Error::KeptTooLarge { item } => Failure::no_plan(format!(
                "{} must be kept, but is too large for any bin",
                self.describe_item(item)
            )),
            Error::KeptGroupTooLarge { items } => Failure::no_plan(format!(
                "{} must be kept, but fits no bin",
                self.describe_group(&items)
            )),
            Error::SplitTooLarge { items } => {
                let what = self.describe_group(&items);
                let fault =
                    if items.len() == 1 { "is too large for any bin" } else { "fits no bin" };
                Failure::no_plan(format!("a split carries every item, but {what} {fault}"))
                    .help(if self.problem.fleet().has_one_capacity() {
                        "--oversize-alone gives it a bin to itself, and queuepack plan --even skips it"
                    } else {
                        "queuepack plan --even skips what does not fit"
                    })
            }
            Error::SplitNeedsMoreBins { capacity, .. } => {
                Failure::from(error).help_if_any(capacity.map(|capacity| {
                    format!(
                        "the bins given would need a capacity of {}",
                        self.show_exact_space(self.space(capacity))
                    )
                }))
            }
            Error::SplitRunsOut { item } => Failure::no_plan(format!(
                "a split carries every item, but the bins are used up before {}",
                self.describe_item(item)
            ))
            .help(if self.max_items.is_some() {
                "give more bins; larger ones or a higher --max-items may also do"
            } else {
                "give more bins, or larger ones; capacities in the same ratio give the same split"
            }),
            Error::KeptMissing { item } => Failure::no_plan(format!(
                "{} must be kept, but its size or value is missing",
                self.describe_item(item)
            )),
            Error::KeptNeedMoreBins { item, .. } => Failure::from(error)
                .detail(format!("The first that finds no room is {}.", self.describe_item(item))),
            Error::OutOfReach { bound } => Failure::no_plan(format!(
                "--at-least cannot be met: no plan carries more than {}",
                self.describe_worth(bound)
            )),
            Error::Undecided => {
                Failure::from(error).help(format!("{} may settle it", self.remedy()))
            }
            other => other.into(),
        }
    }
}
