//! All guessing: from an input and the settings to a choice, its warnings, or a question.
//!
//! [`table`] picks the format, the layout, the header, and the sheet or array. [`Columns`],
//! [`Units`] and [`totals`] then say what the table means, and [`warnings`] what may be wrong.

#[cfg(test)]
mod cases;
mod columns;
mod format;
mod header;
mod layout;
mod parents;
mod parts;
mod paths;
mod positions;
mod rows;
mod sample;
mod score;
pub mod totals;
mod units;
mod vocabulary;
pub mod warnings;

pub use self::columns::{Columns, of_durations};
pub use self::format::table;
pub use self::paths::base_folder;
pub use self::units::{Sizes, Units, decimal_mark};
