//! The checks on what a plan is to aim for, and on a split.

use queuepack::Fleet;

use super::{Options, PlanOptions};
use crate::message::{Failure, Result};
use crate::settings::{Format, Goal, Settings, Spread, Target};

impl PlanOptions {
    pub fn settings(&self, options: &Options, format: Option<Format>) -> Result<Settings> {
        let mut settings = options.settings(format)?;
        if let Some(text) = &self.at_least {
            if options.goal.priority.is_some() {
                return Err(excluded_by_priority("--at-least"));
            }
            let quantity = options.quantity("--at-least", text)?;
            settings.at_least = Some(Target { text: text.clone(), quantity });
        }
        if self.even {
            settings.spread = Spread::Even;
        }
        Ok(settings)
    }
}

impl Options {
    pub fn split_settings(&self, format: Option<Format>) -> Result<Settings> {
        for (name, is_given) in [
            ("--value", self.list.value.is_some()),
            ("--keep", self.list.keep.is_some()),
            ("--fill", self.goal.fill),
            ("--priority", self.goal.priority.is_some()),
            ("--cutoff", self.goal.cutoff),
        ] {
            if is_given {
                let cause = format!("a split carries every item, so {name} has nothing to choose");
                return Err(
                    Failure::new(cause).help("queuepack plan --even chooses, and then spreads")
                );
            }
        }
        if self.solving.method != queuepack::Method::Auto {
            return Err(Failure::new("a split has one method, which is exact: leave --method out"));
        }
        let settings = self.settings_for(format, Spread::Split)?;
        let Settings { judge_form, bins, .. } = &settings;
        if judge_form.is_none() && bins.capacities.is_empty() && bins.count.is_none() {
            return Err(Failure::new("a split needs --bins, --capacity or both")
                .help("-m 2 finds the smallest capacity, and -c 45:00 the fewest bins"));
        }
        let fleet = Fleet::new(&bins.capacities, bins.count);
        let is_from_file = bins.capacities.is_empty() && bins.count.is_none();
        if settings.oversize_alone && !is_from_file && !fleet.has_one_capacity() {
            return Err(Failure::new(
                "--oversize-alone needs one --capacity, which says what is oversize",
            ));
        }
        Ok(settings)
    }

    pub(super) fn goal(&self) -> Result<Goal> {
        let (fill, has_values) = (self.goal.fill, self.list.value.is_some());
        match self.goal.priority.as_deref() {
            Some(_) if has_values => Err(excluded_by_priority("--value")),
            Some(_) if fill => Err(excluded_by_priority("--fill")),
            Some("first") => Ok(Goal::EarliestFirst),
            Some("last") => Ok(Goal::LatestFirst),
            Some(_) => Ok(Goal::HighestFirst),
            None if self.goal.cutoff => {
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
    Failure::new(format!(
        "--priority excludes {option}: it takes items strictly by rank, and seeks no count or sum"
    ))
}
