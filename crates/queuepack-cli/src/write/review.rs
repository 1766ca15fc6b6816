//! What `check` has to say of a plan.

use std::io::{Result, Write};

use queuepack::{Aim, Plan};

use super::{aims, beside, json};
use crate::job::Job;
use crate::save::Output;
use crate::settings::Spread;
use crate::version::JSON_VERSION;
use crate::words::counted;

/// What a valid plan comes to.
pub struct Given {
    pub value: u128,
    /// Up to the last one used.
    pub bins: Vec<Vec<usize>>,
    pub carried: usize,
}

/// A valid plan beside the best that was found.
pub struct Review<'a> {
    pub job: &'a Job,
    pub given: Given,
    pub best: &'a Plan,
    /// Whether fewer bins beat a higher value, as they do with a target to reach.
    pub bins_count_most: bool,
    /// Whether its items are spread as evenly as was asked for, if that is known.
    pub is_even: Option<bool>,
}

/// Why a plan is not the best, or may not be, in words.
enum Flaw {
    Proven(String),
    Possible(String),
}

impl Review<'_> {
    pub fn as_text(&self, out: &mut Output) -> Result<()> {
        let Self { job, given, .. } = self;
        let (items, bins) = (counted(given.carried, "item"), counted(given.bins.len(), "bin"));
        write!(out, "The plan is valid: it carries {items} in {bins}")?;
        if job.value_notation.is_some() {
            write!(out, ", for {}", job.describe_worth(given.value))?;
        }
        match self.flaw() {
            Some(Flaw::Proven(words)) => {
                writeln!(out, ".\n{words}")?;
                beside::plans(out, job, &given.bins, self.best)
            }
            Some(Flaw::Possible(words)) => writeln!(out, ".\n{words}"),
            None => writeln!(out, ".\nIt is the best possible."),
        }
    }

    pub fn as_json(&self, out: &mut Output) -> Result<()> {
        let is_best = match self.flaw() {
            Some(Flaw::Proven(_)) => "false",
            Some(Flaw::Possible(_)) => "null",
            None => "true",
        };
        let (value, bins, carried) = (self.given.value, self.given.bins.len(), self.given.carried);
        let [value, best, bound] =
            [value, self.best.value(), self.best.bound()].map(|units| self.job.worth(units));
        write!(out, r#"{{"version": {JSON_VERSION}, "valid": true, "is_best": {is_best}, "#)?;
        write!(out, r#""carried": {carried}, "bins": {bins}, "#)?;
        writeln!(out, r#""value": {value}, "best": {best}, "bound": {bound}}}"#)
    }

    fn flaw(&self) -> Option<Flaw> {
        if let Some(words) = self.flaw_in_split() {
            return Some(Flaw::Proven(words));
        }
        match (self.flaw_in_choice(), self.is_even) {
            (Some(Flaw::Proven(words)), _) => Some(Flaw::Proven(words)),
            (_, Some(false)) => Some(Flaw::Proven(
                "It is not the best: the same items could be spread more evenly.".to_owned(),
            )),
            (None, None) => Some(Flaw::Possible(
                "Whether it is even turns on digits that cannot be held.".to_owned(),
            )),
            (flaw, _) => flaw,
        }
    }

    /// The first aim in which a whole split is worse than the best, and by how much.
    fn flaw_in_split(&self) -> Option<String> {
        let Self { job, given, best, .. } = self;
        if job.spread != Spread::Split || !best.is_optimal() {
            return None;
        }
        let mut own: Vec<&[usize]> = given.bins.iter().map(Vec::as_slice).collect();
        let mut other: Vec<&[usize]> = best.bins().map(|bin| bin.items).collect();
        let aims = job.problem.aims(best);
        if job.are_bins_alike() {
            own.retain(|bin| !bin.is_empty() || aims.contains(&Aim::FewestBins));
            other.retain(|bin| !bin.is_empty());
            if own.len() < other.len()
                && job.problem.fleet().bins().is_some()
                && !aims.contains(&Aim::FewestBins)
            {
                let (used, all) = (own.len(), other.len());
                return Some(format!(
                    "It is not the best: it uses {used} of {all} bins, so the items could be spread more evenly."
                ));
            }
        }
        let measured = aims.iter().map_while(|&aim| {
            Some((aim, aims::measure(aim, job, &own)?, aims::measure(aim, job, &other)?))
        });
        let (aim, own, least) = measured.into_iter().find(|(_, own, least)| own != least)?;
        if aim == Aim::MostBins {
            return Some(format!(
                "It is not the best: the number of bins is {own}, and could be {least}."
            ));
        }
        // Shares are rounded here, so only the solver can say that they are worse.
        let excess = own
            .checked_sub(least)
            .filter(|_| aims::is_exact(aim) || self.is_even == Some(false))?;
        let [own, least, excess] = [own, least, excess].map(|amount| aims::show(aim, job, amount));
        let evenly =
            if aims::is_evenness(aim) { " The items could be spread more evenly." } else { "" };
        Some(format!(
            "It is not the best, by {}: {own} against {least}, which is {excess} too much.{evenly}",
            aims::name(aim, job)
        ))
    }

    fn flaw_in_choice(&self) -> Option<Flaw> {
        if let Some(order) = self.job.problem.priority_order() {
            self.against_priority(order)
                .or_else(|| self.past_cutoff())
                .or_else(|| self.too_many_bins())
        } else if self.bins_count_most {
            self.too_many_bins().or_else(|| self.too_little_value())
        } else {
            self.too_little_value()
                .or_else(|| self.too_few_items())
                .or_else(|| self.too_many_bins())
        }
    }

    /// The highest item on which two valid plans differ is in the better one.
    fn against_priority(&self, order: &[usize]) -> Option<Flaw> {
        let mut is_passed_over = vec![false; order.len()];
        for &item in self.best.bins().flat_map(|bin| bin.items) {
            is_passed_over[item] = true;
        }
        for &item in self.given.bins.iter().flatten() {
            is_passed_over[item] = false;
        }
        if !self.best.is_optimal() {
            return Some(Flaw::Possible(super::verdict(self.job, self.best)));
        }
        let item = self.job.describe_item(*order.iter().find(|&&item| is_passed_over[item])?);
        Some(Flaw::Proven(format!(
            "It does not follow the priority: {item} fits beside the items that outrank it."
        )))
    }

    fn past_cutoff(&self) -> Option<Flaw> {
        let stop = super::summary::cutoff(self.job, self.best)?;
        let is_cut_off =
            |item: &&usize| self.best.skipped().binary_search_by_key(*item, |it| it.item).is_ok();
        let item = self.job.describe_item(*self.given.bins.iter().flatten().find(is_cut_off)?);
        Some(Flaw::Proven(format!(
            "It does not stop at the cutoff: {item} rides, though {stop} outranks it and cannot."
        )))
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
        if self.given.bins.len() <= least {
            None
        } else if found < self.given.bins.len() {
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
    write!(out, r#"{{"version": {JSON_VERSION}, "valid": false, "is_best": false, "error": "#)?;
    json::string(out, cause)?;
    writeln!(out, "}}")
}
