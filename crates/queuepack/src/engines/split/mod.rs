//! Even splits: linear (chains-on-chains) partitioning.
//!
//! - **Takes** a chain of sizes that must all be carried, with an item limit.
//! - **Proves** that the fullest part is as light as it can be, and then that the sum of the
//!   squared loads is least. That cost is Monge, so the number of parts can be priced exactly.
//! - **Costs** a bisection, and then one pass of O(N) if no part is to spare, or else about a dozen.
//!
//! Unequal bins are evened by their shares, and then by load² / capacity. That costs a bisection, and
//! then a sweep for each bin over the places where it can end: at worst O(M N).

mod chain;
mod guess;
mod shares;
mod squares;
mod sweep;
mod weighted;
mod wide;

pub(crate) use self::chain::Chain;
pub(crate) use self::shares::Unequal;
pub(crate) use self::squares::{best_cuts, sum_of_squares};
