//! What a user states and gets, and the [`Queue`] that a problem is reduced to for the engines.

mod answer;
mod boarding;
mod breaks;
mod check;
mod decimal;
mod error;
mod fleet;
mod groups;
mod limits;
mod method;
mod padding;
mod plan;
mod problem;
mod queue;
mod rules;
mod scale;
mod scaling;
mod scope;

pub(crate) use self::answer::Found;
pub use self::answer::{Answer, Curve};
pub(crate) use self::boarding::{Bins, Demand, Place};
pub use self::check::Violation;
pub use self::decimal::{Decimal, ParseDecimalError};
pub use self::error::Error;
pub(crate) use self::error::{Result, ensure};
pub use self::fleet::Fleet;
pub use self::method::Method;
pub use self::padding::Padding;
pub(crate) use self::plan::Span;
pub use self::plan::{Bin, Plan, Reason, Skipped};
pub use self::problem::{MAX_ITEMS, MAX_SIZE, MAX_VALUE, Problem};
pub(crate) use self::queue::Queue;
pub(crate) use self::scale::FineSizes;
pub use self::scale::Scale;
pub(crate) use self::scope::{Rule, Scope};
