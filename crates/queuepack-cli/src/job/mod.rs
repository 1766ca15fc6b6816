//! A problem, together with what is needed to speak of it in the user's terms.

mod failure;
mod items;
mod seconds;
mod show;

use queuepack::{Bin, Decimal, Padding, Problem, Rule};

use crate::bin_names::BinNames;
use crate::items::List;
use crate::quantity::Notation;
use crate::settings::{Costs, Goal, Page, Settings, Spread};

pub enum Input {
    List(Box<List>),
    Judge {
        /// The sizes, where padding made the problem's own larger.
        bare_sizes: Option<Vec<u64>>,
        /// The bins that the file names, even where they do not limit the problem.
        bins: Option<u64>,
    },
}

pub struct Job {
    pub problem: Problem,
    /// The problem's rules, gathered once, as writers ask about them for each bin.
    pub rules: Vec<Rule>,
    pub input: Input,
    pub padding: Padding,
    pub goal: Goal,
    pub spread: Spread,
    pub costs: Option<Costs>,
    pub bin_names: Option<BinNames>,
    pub page: Page,
    /// Whether durations are shown to the second.
    pub shows_seconds: bool,
    pub size_notation: Notation,
    /// The digits after the point with which every duration among the sizes is shown.
    pub size_places: u32,
    /// `None` if items are only counted.
    pub value_notation: Option<Notation>,
}

impl Job {
    /// Its sizes and values are shown as plain numbers, until the caller says otherwise.
    pub fn new(problem: Problem, input: Input, settings: &Settings) -> Self {
        Self {
            rules: problem.rules(),
            problem,
            input,
            padding: settings.bins.padding,
            goal: settings.goal,
            spread: settings.spread,
            costs: settings.list.costs(),
            bin_names: settings.bin_names.clone(),
            page: settings.page.clone(),
            shows_seconds: false,
            size_notation: Notation::Plain,
            size_places: 0,
            value_notation: (settings.goal == Goal::Fill).then_some(Notation::Plain),
        }
    }

    /// The space that these units of the problem stand for.
    pub fn space(&self, units: u64) -> Decimal {
        self.problem.size_scale().to_decimal(units.into())
    }

    /// The count or value that these units of the problem stand for.
    pub fn worth(&self, units: u128) -> Decimal {
        self.problem.value_scale().to_decimal(units)
    }

    pub fn has(&self, rule: Rule) -> bool {
        self.rules.contains(&rule)
    }

    /// Whether there are breaks, allowed ends, limits, a least load or padded loads.
    pub fn has_split_rules(&self) -> bool {
        use Rule::{AllowedEnds, BreakCosts, ForcedBreaks, Limits, MinLoad, PaddedLoads};
        let rules = [ForcedBreaks, BreakCosts, AllowedEnds, Limits, MinLoad, PaddedLoads];
        rules.into_iter().any(|rule| self.has(rule))
    }

    /// Whether the bins are alike in their capacities, and in every limit.
    pub fn are_bins_alike(&self) -> bool {
        !self.has(Rule::UnequalBins) && !self.has(Rule::UnequalLimits)
    }

    pub fn load(&self, bin: Bin) -> Decimal {
        self.problem.exact_load(bin)
    }
}
