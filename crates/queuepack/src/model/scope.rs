//! The rules in force, and the scope of each method: the rules that it takes.
//!
//! A method that ignored a rule would call a wrong answer optimal. So the rules are gathered by
//! naming every field, and a method declines any rule that its scope does not list.

use std::fmt;

use super::boarding::Bins;
#[cfg(doc)]
use super::builder::Builder;
use super::limits::Limit;
use super::problem::Problem;
use super::queue::Queue;

/// Anything in a [`Problem`] beyond a count of items in equal bins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// The bins' capacities differ.
    UnequalBins,
    /// The bins are as large as it takes.
    NoCapacity,
    /// See [`Builder::gap`].
    Gap,
    /// See [`Builder::max_items`].
    ItemLimit,
    /// Some items ride together: see [`Builder::together`].
    Groups,
    /// See [`Builder::values`] and [`Builder::fill`].
    Values,
    /// See [`Builder::keep`].
    Keep,
    /// See [`Builder::priority`].
    Priority,
    /// See [`Builder::cutoff`].
    Cutoff,
    /// See [`Builder::oversize_alone`].
    OversizeAlone,
    /// See [`Builder::forced_breaks`].
    ForcedBreaks,
    /// See [`Builder::break_costs`] and [`Builder::preferred_breaks`].
    BreakCosts,
    /// See [`Builder::limit`].
    Limits,
    /// Some limit differs from bin to bin.
    UnequalLimits,
    /// See [`Builder::padded_loads`].
    PaddedLoads,
    /// See [`Builder::allowed_ends`].
    AllowedEnds,
    /// See [`Builder::min_load`].
    MinLoad,
    /// See [`Builder::starts`].
    Spans,
}

impl fmt::Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::UnequalBins => "unequal bins",
            Self::NoCapacity => "bins with no capacity",
            Self::Gap => "a gap",
            Self::ItemLimit => "an item limit",
            Self::Groups => "groups",
            Self::Values => "values",
            Self::Keep => "must-keep items",
            Self::Priority => "priorities",
            Self::Cutoff => "a cutoff",
            Self::OversizeAlone => "a bin for each oversize item",
            Self::ForcedBreaks => "forced breaks",
            Self::BreakCosts => "break costs",
            Self::Limits => "further limits",
            Self::UnequalLimits => "unequal limits",
            Self::PaddedLoads => "padded loads",
            Self::AllowedEnds => "allowed ends",
            Self::MinLoad => "a least load",
            Self::Spans => "spans",
        })
    }
}

/// What a method takes.
#[derive(Clone, Copy)]
pub(crate) struct Scope {
    pub(crate) name: &'static str,
    /// It takes any mix of these, and no other.
    pub(crate) rules: &'static [Rule],
}

impl Scope {
    /// The first of the rules in force that the method does not take. The log says so.
    pub(crate) fn declined(self, in_force: &[Rule]) -> Option<Rule> {
        let rule = *in_force.iter().find(|rule| !self.rules.contains(rule))?;
        log::debug!("{} declines {rule}", self.name);
        Some(rule)
    }

    pub(crate) fn takes(self, in_force: &[Rule]) -> bool {
        self.declined(in_force).is_none()
    }
}

impl Problem {
    /// The rules in force.
    pub fn rules(&self) -> Vec<Rule> {
        let Self {
            sizes: _,
            span_starts,
            fleet,
            gap,
            values,
            // A fill is stated as values.
            priority_order,
            has_cutoff,
            keep,
            max_items,
            is_oversize_alone,
            group_starts,
            // The joins and the holes are stated as groups.
            joins: _,
            holes: _,
            allowed_ends,
            min_load,
            forced_breaks,
            break_costs,
            limits,
            has_padded_loads,
            size_scale: _,
            value_scale: _,
            rounding: _,
        } = self;
        in_force([
            (Rule::UnequalBins, self.has_unequal_capacities()),
            (Rule::NoCapacity, fleet.capacities().is_empty()),
            (Rule::Gap, *gap > 0),
            (Rule::ItemLimit, max_items.is_some()),
            (Rule::Groups, group_starts.is_some()),
            (Rule::Values, values.is_some()),
            (Rule::Keep, keep.is_some()),
            (Rule::Priority, priority_order.is_some()),
            (Rule::Cutoff, *has_cutoff),
            (Rule::OversizeAlone, *is_oversize_alone),
            (Rule::ForcedBreaks, forced_breaks.is_some()),
            (Rule::BreakCosts, break_costs.is_some()),
            (Rule::Limits, !limits.is_empty()),
            (Rule::UnequalLimits, limits.iter().any(Limit::is_unequal)),
            (Rule::PaddedLoads, *has_padded_loads),
            (Rule::AllowedEnds, allowed_ends.is_some()),
            (Rule::MinLoad, min_load.is_some()),
            (Rule::Spans, span_starts.is_some()),
        ])
    }
}

impl Queue<'_> {
    pub(crate) fn rules(&self) -> Vec<Rule> {
        let Self {
            sizes: _,
            values,
            keep,
            counts,
            priority_order,
            has_cutoff,
            bins: Bins { capacities: _, count: _, max_items },
            least_bins: _,
            value_unit: _,
            origins: _,
        } = self;
        in_force([
            (Rule::UnequalBins, !self.bins.are_equal()),
            (Rule::ItemLimit, max_items.is_some()),
            // The queue's items are groups, which may count differently against the item limit.
            (Rule::Groups, counts.is_some()),
            (Rule::Values, values.is_some()),
            (Rule::Keep, keep.is_some()),
            (Rule::Priority, priority_order.is_some()),
            (Rule::Cutoff, *has_cutoff),
        ])
    }
}

fn in_force(rules: impl IntoIterator<Item = (Rule, bool)>) -> Vec<Rule> {
    rules.into_iter().filter_map(|(rule, holds)| holds.then_some(rule)).collect()
}
