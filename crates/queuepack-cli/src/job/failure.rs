//! A solver's errors in the user's terms, with what to do about them.

use std::ops::Range;

use queuepack::{Error, Rule};

use super::Job;
use crate::message::Failure;
use crate::settings::{Role, Spread};
use crate::words::counted;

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

    /// Whether a split of these bins would take `--prefer-break-at`.
    fn may_price_breaks(&self) -> bool {
        self.would_take(Rule::BreakCosts)
    }

    fn would_take(&self, rule: Rule) -> bool {
        Rule::conflict(&[&self.rules[..], &[rule]].concat()).is_none()
    }

    fn fits_no_bin(&self, items: &Range<usize>, fault: &str) -> Failure {
        let what = self.describe_group(items);
        let may_ride_alone = self.would_take(Rule::OversizeAlone)
            && (self.problem.fleet().has_one_capacity() || !self.limits().is_empty());
        let advice = match (may_ride_alone, self.has_split_rules()) {
            (true, true) => Some("--oversize-alone gives it a bin to itself"),
            (true, false) => Some(
                "--oversize-alone gives it a bin to itself, and queuepack plan --even skips it",
            ),
            (false, true) => None,
            (false, false) => Some("queuepack plan --even skips what does not fit"),
        };
        let failure = Failure::no_plan(format!("a split carries every item, but {what} {fault}"));
        self.with_advice_on_parting(failure, items).help_if_any(advice)
    }

    /// For a list of paths that would lack `count` items, of which these are the first.
    pub fn loss(&self, items: &Range<usize>, count: usize) -> Failure {
        let (what, lost) = (self.describe_group(items), counted(count, "item"));
        let failure =
            Failure::no_plan(format!("{what} fits no bin, so the output would lack {lost}"));
        self.with_advice_on_parting(failure, items)
            .help("give larger bins, or accept the loss with --skip-oversize")
    }

    /// For a group that fits no bin. Breaks that are only preferred part it, where a split takes them.
    fn with_advice_on_parting(&self, failure: Failure, items: &Range<usize>) -> Failure {
        let load = self.problem.load_of(&Vec::from_iter(items.clone()));
        let Some(load) = load else { return failure };
        if items.len() == 1 {
            // An item's size is shown cut short, and may then look as if it fits.
            let is_cut_short = self.show_rounded_up(load) != self.show_space(load);
            let need = format!("It takes {}.", self.show_need(load));
            return if is_cut_short { failure.detail(need) } else { failure };
        }
        let load = self.show_rounded_up(load);
        let failure = failure.detail(format!("Its {} items take {load}.", items.len()));
        let is_a_split = self.spread == Spread::Split;
        let carries_all = self.problem.fleet().bins().is_none()
            || (0..self.problem.len()).all(|it| self.is_kept(it));
        let may_prefer_breaks = (is_a_split || carries_all)
            && self.list().is_some_and(|list| list.has_sections(Role::Together))
            && self.may_price_breaks()
            && self.costs.is_none();
        failure.help_if_any(may_prefer_breaks.then_some(match is_a_split {
            true => "to part it, and as few others as can be, give --prefer-break-at in place of --together",
            false => {
                "to part it, and as few others as can be, use queuepack split, with --prefer-break-at \
                 in place of --together, and no option that chooses items"
            }
        }))
    }

    /// A solver's error, with items and values as the user knows them.
    pub fn failure(&self, error: Error) -> Failure {
        match error {
            Error::KeptTooLarge { item } => Failure::no_plan(format!(
                "{} must be kept, but is too large for any bin",
                self.describe_item(item)
            )),
            Error::KeptGroupTooLarge { items } => {
                let cause =
                    format!("{} must be kept, but fits no bin", self.describe_group(&items));
                self.with_advice_on_parting(Failure::no_plan(cause), &items)
            }
            Error::SplitTooLarge { items } => {
                let fault = match self.problem.max_items().filter(|&most| items.len() > most) {
                    Some(most) => format!("fits no bin: it is past --max-items {most}"),
                    None if items.len() == 1 => "is too large for any bin".to_owned(),
                    None if self.problem.may_end_at(items.start) => "fits no bin".to_owned(),
                    None => {
                        "is too long for a bin, and --end-at allows no end inside it".to_owned()
                    }
                };
                self.fits_no_bin(&items, &fault)
            }
            Error::SplitPastLimit { items, limit } => {
                let sum = self.problem.limited_sums(&Vec::from_iter(items.clone()))[limit];
                let limit = &self.limits()[limit];
                let bins = self.problem.fleet().bins().map_or(1, |bins| bins as usize);
                let most = limit.most.iter().take(bins.max(1)).copied().max().unwrap_or_default();
                let [sum, most] = limit.show_apart([sum, most]);
                let fault =
                    format!("is past the limit on {}: {sum}, of at most {most}", limit.name);
                self.fits_no_bin(&items, &fault)
            }
            Error::SplitPartsGroup { item } => Failure::no_plan(format!(
                "--break-at starts a bin at {}, but {}",
                self.describe_item(item),
                match self.problem.may_end_at(item - 1) {
                    true => "--together keeps it with the item before",
                    false => "--end-at lets no bin end with the item before",
                }
            ))
            .help("--prefer-break-at breaks only where it can"),
            Error::SplitTooShort { items } => {
                let load = self.problem.load_of(&Vec::from_iter(items.clone()));
                let stretch = self.describe_items("stretch", &items);
                let load =
                    load.map_or(String::new(), |it| format!(", at {}", self.show_exact_space(it)));
                Failure::no_plan(format!("no split keeps --min-load: {stretch} is too short{load}"))
                    .detail("Bins that keep the rules get no further than its start, and a bin from there can take no more items.")
                    .help("give a lower --min-load, or loosen another rule")
            }
            Error::SplitNeedsFewerBins { most } => Failure::no_plan(format!(
                "the list is too short for these bins: at most {} can each have --min-load",
                counted(most, "bin")
            ))
            .help(format!("give -m {most}, or a lower --min-load")),
            Error::SplitForcesMoreBins { .. } => Failure::from(error).help_if_any(
                self.may_price_breaks()
                    .then_some("give more bins, or use --prefer-break-at in place of --break-at"),
            ),
            Error::SplitNeedsMoreBins { capacity, .. } => {
                Failure::from(error).help_if_any(capacity.map(|capacity| {
                    format!(
                        "the bins given would need a capacity of {}",
                        self.show_need(self.space(capacity))
                    )
                }))
            }
            Error::SplitRunsOut { item } => Failure::no_plan(format!(
                "a split carries every item, but the bins are used up before {}",
                self.describe_item(item)
            ))
            .help(if self.has_split_rules() {
                "give more bins; larger ones or higher limits may also do"
            } else if self.problem.max_items().is_some() {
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
