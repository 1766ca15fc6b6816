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
//!   cancellation. [`Solver::split`] carries every item, as evenly as can be. It also takes
//!   forced breaks, break costs, further limits and padded loads.
//! - A [`Plan`] says what goes in which bin, and why the rest was skipped.
//!
//! Items and bins are indexed from 0. Error messages, which people read, count them from 1.
//! Complexities are in terms of N items, M bins and an answer of K. The crate does no I/O. It
//! reports the engines that it runs, and their passes, at the `debug` level of the `log` crate.

// Imports run one way: solver, strategy, engines, model, support.
mod engines;
mod model;
mod solver;
mod strategy;
mod support;

pub use engines::editorial::{Decision, Walkthrough};
pub use model::{
    Aim, Answer, Bin, Curve, Decimal, Error, Fleet, MAX_ITEMS, MAX_SIZE, MAX_VALUE, Method,
    Padding, ParseDecimalError, Plan, Problem, Reason, Rule, Scale, Skipped, Violation,
};
pub use solver::Solver;
pub use support::{Progress, Simd};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
