//! All guessing: from an input and the settings to a choice, with its notes, or to a doubt.
//!
//! [`table`] picks the format, the layout, the header, and the sheet or array. [`Columns`],
//! [`Units`] and [`totals`] then say what the table means. Each question goes through four steps:
//! an option settles it; or the file does, with a note; or its readings give the same bins; or else
//! it is refused as a [`Doubt`](crate::doubt::Doubt).

mod bytes;
mod columns;
mod format;
mod header;
mod layout;
mod parents;
mod parts;
mod paths;
pub mod positions;
pub mod rows;
mod sample;
mod score;
mod size_column;
mod sums;
mod times;
pub mod totals;
mod units;
mod vocabulary;

pub use self::columns::Columns;
pub use self::format::table;
pub use self::paths::base_folder;
pub use self::size_column::of_durations;
pub use self::units::{Scale, Sizes, Units, decimal_mark};
