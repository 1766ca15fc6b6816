//! The checks on what a plan is to aim for.

use super::{Options, PlanOptions};
use crate::message::{Failure, Result, failure};
use crate::settings::{Amount, Format, Goal, Settings, Spread};

impl PlanOptions {
    pub fn settings(&self, options: &Options, format: Option<Format>) -> Result<Settings> {
        let mut settings = options.settings(format)?;
        if let Some(text) = &self.at_least {
            if options.rank.priority.is_some() {
                return Err(excluded_by_priority("--at-least"));
            }
            let quantity = options.quantity("--at-least", text)?;
            settings.at_least = Some(Amount { text: text.clone(), quantity });
        }
        if self.even {
            settings.spread = Spread::Even;
        }
        Ok(settings)
    }
}

impl Options {
    pub(super) fn goal(&self) -> Result<Goal> {
        let (fill, has_values) = (self.goal.fill, self.goal.value.is_some());
        match self.rank.priority.as_deref() {
            Some(_) if has_values => Err(excluded_by_priority("--value")),
            Some(_) if fill => Err(excluded_by_priority("--fill")),
            Some("first" | "@first") => Ok(Goal::EarliestFirst),
            Some("last" | "@last") => Ok(Goal::LatestFirst),
            Some(_) => Ok(Goal::HighestFirst),
            None if self.rank.cutoff => {
                Err(Failure::new("--cutoff needs --priority: it stops by rank")
                    .help("--priority last --cutoff keeps an unbroken tail"))
            }
            None if fill && has_values => Err(Failure::new(
                "--fill excludes --value: it makes each item worth the space that it takes",
            )),
            None if fill => Ok(Goal::Fill),
            None => Ok(Goal::Most),
        }
    }
}

fn excluded_by_priority(option: &str) -> Failure {
    failure!(
        "--priority excludes {option}: it takes items strictly by rank, and seeks no count or sum"
    )
}
