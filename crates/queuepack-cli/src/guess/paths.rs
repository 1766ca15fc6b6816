//! Which folder a table's relative paths start from.

use std::path::{Path, PathBuf};

use crate::location::find_file;
use crate::read::table::Table;

const PATHS_TO_TRY: usize = 20;

/// The folder that the list is in, if more of its first paths name a file there than in the current one.
pub fn base_folder(table: &Table, column: usize) -> Option<PathBuf> {
    let own = table.known.own_folder.as_deref().filter(|_| table.known.paths.is_empty())?;
    let found_in = |folder: &Path| {
        let rows = 0..table.len().min(PATHS_TO_TRY);
        rows.filter(|&row| find_file(table.text(row, column).as_ref(), folder).is_some()).count()
    };
    (found_in(own) > found_in(Path::new(""))).then(|| own.to_owned())
}
