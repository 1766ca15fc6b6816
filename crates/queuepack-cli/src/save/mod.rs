//! Where output goes, whatever its format: standard output, or files that are put in place safely.

mod file_id;
mod files;
mod item_files;
mod metadata;
mod numbered;
mod output;
mod signals;
mod sink;
mod staged;
mod target;

pub use self::file_id::FileId;
pub use self::item_files::Folder;
pub use self::numbered::Numbered;
pub use self::output::Output;
pub use self::signals::is_interrupted;
pub use self::sink::{Share, Sink};
