//! Items wait in a queue, and bins come one after another. Any item may be skipped, but none may
//! overtake. This crate finds, exactly, the most that can be carried, and the plan that does it.
//!
//! ```
//! let problem = queuepack::Problem::new([6, 6, 6, 4], 10, 2)?;
//! let plan = problem.solve()?;
//! assert_eq!(plan.carried(), 3);
//! # Ok::<(), queuepack::Error>(())
//! ```
//!
//! - A [`Problem`] holds the sizes, the [`Fleet`] and any further rules: values, filling or
//!   priorities, must-keep items, groups, a gap and an item limit. [`Problem::from_decimals`] takes
//!   sizes that are not whole, and [`Padding`] rounds them up or adds an overhead.
//! - A [`Solver`] answers questions about it, and offers a choice of [`Method`], progress and
//!   cancellation. [`Solver::split`] carries every item, as evenly as can be.
//! - A [`Plan`] says what goes in which bin, and why the rest was skipped.
//!
//! Items and bins are indexed from 0. Error messages, which people read, count them from 1.
//! Complexities are in terms of N items, M bins and an answer of K. The crate does no I/O.

mod answer;
mod boarding;
mod check;
mod decimal;
mod editorial;
mod error;
mod fill;
mod groups;
mod method;
mod one_bin;
mod padding;
mod parallel;
mod plan;
mod priced;
mod priority;
mod problem;
mod progress;
mod queue;
mod scaling;
mod simd;
mod solver;
mod split;
mod table;

pub use answer::{Answer, Curve};
pub use check::Violation;
pub use decimal::{Decimal, ParseDecimalError};
pub use editorial::{Decision, Walkthrough};
pub use error::Error;
pub use method::Method;
pub use padding::Padding;
pub use plan::{Bin, Plan, Reason, Skipped};
pub use problem::{Fleet, MAX_ITEMS, MAX_SIZE, MAX_VALUE, Problem};
pub use progress::Progress;
pub use scaling::Scale;
pub use simd::Simd;
pub use solver::Solver;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
