//! What the engines run on: the budget, progress, threads and vector levels. It knows no problem.

mod budget;
mod progress;
mod simd;
mod threads;

pub(crate) use self::budget::Resources;
pub use self::progress::Progress;
pub(crate) use self::progress::{Cancelled, Meter, Result};
pub(crate) use self::simd::Cell;
pub use self::simd::Simd;
#[cfg(test)]
pub(crate) use self::simd::every_level;
pub(crate) use self::threads::{ITEMS_FOR_A_THREAD, both};
