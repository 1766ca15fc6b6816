//! Even splits: linear (chains-on-chains) partitioning.
//!
//! - **Takes** a chain of sizes that must all be carried. The limits that all bins share, but
//!   for the capacity, are a [`Reach`].
//! - **Proves** that the fullest part is as light as it can be, and then that the sum of the
//!   squared loads is least. That cost is Monge, so the number of parts can be priced exactly.
//! - **Costs** a bisection, and then one pass of O(N) if no part is to spare, or else about a dozen.
//!
//! Break costs come before all that. They, or a least load, take up to a few dozen lighter passes.
//! Padded loads are made least by their sum, in O(N log N).
//!
//! Unequal bins are evened by their shares, and then by load² / capacity. That costs a bisection, and
//! then a sweep for each bin over the places where it can end: at worst O(M N).

mod bisection;
pub(crate) mod breaks;
mod candidates;
mod chain;
mod envelope;
mod floor;
mod guess;
mod padded;
mod reach;
mod shares;
pub(crate) mod squares;
mod sweep;
mod weighted;
mod wide;

pub(crate) use self::chain::Chain;
pub(crate) use self::floor::Floor;
pub(crate) use self::padded::Padded;
pub(crate) use self::reach::{Reach, RunningTotals};
pub(crate) use self::shares::Unequal;
pub(crate) use self::weighted::BinLimits;
use crate::model::Rule::{self, *};
use crate::model::Scope;

/// Every split takes these. It carries every item, which meets the rules that choose among items.
const COMMON: &[Rule] = &[Values, Keep, Priority, Cutoff, NoCapacity];
/// Every split takes these too, as they only say how far a part may reach.
const OF_REACH: &[Rule] = &[Groups, AllowedEnds, ItemLimit, ForcedBreaks, Limits];

pub(crate) const EQUAL: Scope =
    Scope { name: "an even split", rules: &[Gap, OversizeAlone, BreakCosts, MinLoad] };
pub(crate) const SPANS: Scope =
    Scope { name: "a split of spans", rules: &[BreakCosts, MinLoad, Spans] };
pub(crate) const UNEQUAL: Scope = Scope {
    name: "a split with unequal bins or limits",
    rules: &[Gap, UnequalBins, UnequalLimits],
};
pub(crate) const PADDED: Scope =
    Scope { name: "a padded split", rules: &[OversizeAlone, PaddedLoads] };

/// The first of these rules that neither every split takes, nor one with this scope.
pub(crate) fn declined(scope: Scope, rules: &[Rule]) -> Option<Rule> {
    let is_particular = |rule: &Rule| !COMMON.contains(rule) && !OF_REACH.contains(rule);
    scope.declined(&Vec::from_iter(rules.iter().copied().filter(is_particular)))
}
