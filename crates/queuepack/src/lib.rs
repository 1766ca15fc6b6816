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
//! It also *splits*: it carries every item, and finds the best places for the breaks between bins.
//! Here no bin holds more than 9, or more than 40 of a second amount, and the breaks cost the least.
//!
//! ```
//! let problem = queuepack::Problem::builder([3, 3, 3, 3])
//!     .capacity(9)
//!     .break_costs([0, 1, 5, 2])
//!     .limit([10, 10, 10, 30], 40)
//!     .build()?;
//! let plan = problem.split()?;
//! assert!(plan.bins().map(|bin| bin.items).eq([&[0, 1, 2][..], &[3]]));
//! assert_eq!(plan.break_cost(), 2.into());
//! # Ok::<(), queuepack::Error>(())
//! ```
//!
//! - A [`Problem`] holds the sizes, the [`Fleet`] and any further [`Rule`]s. Its [`Builder`] takes
//!   them as integers or [`Decimal`]s, in any order.
//!   [`Padding`] rounds sizes up or adds an overhead, and [`Marks`] reads a column of marks.
//! - A [`Solver`] answers questions about it, and offers a choice of [`Method`], progress and
//!   cancellation. [`Solver::split`] says what makes a split the best.
//! - A [`Plan`] says what goes in which bin, and why the rest was skipped.
//!
//! Items and bins are indexed from 0. Error messages, which people read, count them from 1.
//! Complexities are in terms of N items, M bins and an answer of K. The crate does no I/O. It
//! reports the methods that it chooses, and their passes, at the `debug` level of the `log` crate.

// Imports run one way: solver, strategy, engines, model, support.
mod engines;
mod model;
mod solver;
mod strategy;
mod support;

pub use engines::editorial::{Decision, Walkthrough};
pub use model::{
    Aim, Answer, Bin, Builder, Curve, Decimal, Error, Fleet, MAX_ITEMS, MAX_SIZE, MAX_VALUE, Mark,
    Marks, Method, Padding, ParseDecimalError, Plan, Problem, Reason, Rule, Scale, Size, Skipped,
    UnclearMarks, Violation,
};
pub use solver::Solver;
pub use support::{Progress, Simd};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
