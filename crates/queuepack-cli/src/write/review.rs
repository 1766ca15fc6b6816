//! What `check` has to say of a plan.

use std::io::{Result, Write};

use queuepack::Plan;

use super::{Output, json};
use crate::job::Job;
use crate::read::plan::VERSION;
use crate::words::counted;

/// What a valid plan comes to.
pub struct Given {
    pub value: u128,
    pub bins: usize,
    pub carried: usize,
}

/// A valid plan beside the best that was found.
pub struct Review<'a> {
    pub job: &'a Job,
    pub given: Given,
    pub best: &'a Plan,
    /// Whether fewer bins beat a higher value, as they do with a target to reach.
    pub bins_count_most: bool,
}

/// Why a plan is not the best, or may not be, in words.
enum Flaw {
    Proven(String),
    Possible(String),
}

impl Review<'_> {
    pub fn as_text(&self, out: &mut Output) -> Result<()> {
        let Self { job, given, .. } = self;
        let (items, bins) = (counted(given.carried, "item"), counted(given.bins, "bin"));
        write!(out, "The plan is valid: it carries {items} in {bins}")?;
        if job.value_notation.is_some() {
            write!(out, ", for {}", job.describe_worth(given.value))?;
        }
        match self.flaw() {
            Some(Flaw::Proven(words) | Flaw::Possible(words)) => writeln!(out, ".\n{words}"),
            None => writeln!(out, ".\nIt is the best possible."),
        }
    }

    pub fn as_json(&self, out: &mut Output) -> Result<()> {
        let is_best = match self.flaw() {
            Some(Flaw::Proven(_)) => "false",
            Some(Flaw::Possible(_)) => "null",
            None => "true",
        };
        let Given { value, bins, carried } = self.given;
        let [value, best, bound] =
            [value, self.best.value(), self.best.bound()].map(|units| self.job.worth(units));
        write!(out, r#"{{"version": {VERSION}, "valid": true, "is_best": {is_best}, "#)?;
        write!(out, r#""carried": {carried}, "bins": {bins}, "#)?;
        writeln!(out, r#""value": {value}, "best": {best}, "bound": {bound}}}"#)
    }

    fn flaw(&self) -> Option<Flaw> {
        if self.bins_count_most {
            self.too_many_bins().or_else(|| self.too_little_value())
        } else {
            self.too_little_value()
                .or_else(|| self.too_few_items())
                .or_else(|| self.too_many_bins())
        }
    }

    fn too_little_value(&self) -> Option<Flaw> {
        let Self { job, given, best, .. } = self;
        if given.value < best.value() {
            let at_least = if best.value() < best.bound() { "at least " } else { "" };
            let short = job.show_worth(best.value() - given.value);
            let best = job.describe_worth(best.value());
            Some(Flaw::Proven(format!(
                "It is {at_least}{short} short of the best, which carries {at_least}{best}."
            )))
        } else if given.value < best.bound() {
            let most = job.show_worth(best.bound() - given.value);
            Some(Flaw::Possible(format!(
                "No better plan was found. It is at most {most} short of the best."
            )))
        } else {
            None
        }
    }

    /// With no limit on the bins, even items that are worth nothing are to be carried.
    fn too_few_items(&self) -> Option<Flaw> {
        let more = self.best.carried().saturating_sub(self.given.carried);
        if more == 0 || self.best.least_bins().is_none() {
            return None;
        }
        let more = counted(more, "item");
        Some(Flaw::Proven(format!("It is not the best: {more} more could be carried.")))
    }

    fn too_many_bins(&self) -> Option<Flaw> {
        let (least, found) = (self.best.least_bins()?, self.best.bins().len());
        if self.given.bins <= least {
            None
        } else if found < self.given.bins {
            let enough = counted(found, "bin");
            Some(Flaw::Proven(format!("It is not the best: {enough} would be enough.")))
        } else {
            Some(Flaw::Possible(format!(
                "No fewer bins were seen to be enough, but as few as {least} may be."
            )))
        }
    }
}

pub fn invalid_as_json(out: &mut Output, cause: &str) -> Result<()> {
    write!(out, r#"{{"version": {VERSION}, "valid": false, "is_best": false, "error": "#)?;
    json::string(out, cause)?;
    writeln!(out, "}}")
}
