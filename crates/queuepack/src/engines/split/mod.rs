//! Even splits: linear (chains-on-chains) partitioning.
//!
//! - **Takes** a chain of sizes that must all be carried, with an item limit.
//! - **Proves** that the fullest part is as light as it can be, and then that the sum of the
//!   squared loads is least. That cost is Monge, so the number of parts can be priced exactly.
//! - **Costs** a bisection, and then one pass of O(N) if no part is to spare, or else about a dozen.

mod chain;
mod guess;
mod squares;
mod sweep;
mod wide;

pub(crate) use self::chain::Chain;
pub(crate) use self::squares::{best_cuts, sum_of_squares};
