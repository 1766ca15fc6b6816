//! What two engines or more have in common.

pub(super) mod band;
pub(super) mod beam;
pub(super) mod bin_heap;
mod dominance;
pub(super) mod dual_bound;
pub(super) mod multipliers;
pub(super) mod one_bin;
pub(super) mod pareto;
pub(super) mod prefix;
pub(crate) mod refit;
pub(super) mod relaxation;
pub(super) mod splice;
mod traceback;
