//! The rows of a list of paths that are folders above other rows.

use std::collections::HashMap;

use queuepack::Decimal;

use crate::notes::{Notes, some_of};
use crate::read::table::Table;
use crate::words::quoted;

/// `du` counts up to this much for a folder itself.
const SIZE_OF_AN_EMPTY_FOLDER: u64 = 4096;
/// A folder with many entries takes more, and `du -h` rounds. Both stay below 1/20 of it.
const SLACK_SHARE: u64 = 20;

pub struct Tree<'a> {
    pub table: &'a Table,
    pub sizes: &'a [Option<Decimal>],
    /// The column of paths.
    pub column: usize,
}

impl Tree<'_> {
    /// The rows whose paths hold other rows' paths, and which are no smaller than those.
    pub fn parents(&self) -> Vec<usize> {
        let mut largest_below: HashMap<&str, Option<Decimal>> = HashMap::new();
        for (row, &size) in self.sizes.iter().enumerate() {
            for folder in self.folders_above(row) {
                let largest = largest_below.entry(folder).or_default();
                if *largest >= size {
                    break;
                }
                *largest = size;
            }
        }
        let longest = largest_below.keys().map(|folder| folder.len()).max().unwrap_or(0);
        let is_parent = |&row: &usize| {
            let path = self.path(row);
            // A web page does not hold the pages below it.
            path.len() <= longest
                && !["http://", "https://"].iter().any(|web| path.starts_with(web))
                && largest_below.get(path).is_some_and(|&below| self.sizes[row] >= below)
        };
        (0..self.sizes.len()).filter(is_parent).collect()
    }

    /// Plain `du` lists no files, so those directly in a parent are lost when it is skipped.
    pub fn warn_of_unlisted(&self, parents: &[usize], notes: &mut Notes) {
        let size = |row: usize| self.sizes[row].unwrap_or_default();
        let mut unlisted: HashMap<&str, Decimal> =
            parents.iter().map(|&row| (self.path(row), size(row))).collect();
        for row in 0..self.sizes.len() {
            if let Some(parent) = self.folders_above(row).find(|it| unlisted.contains_key(it)) {
                unlisted
                    .insert(parent, unlisted[parent].checked_sub(size(row)).unwrap_or_default());
            }
        }
        let has_more = |&&row: &&usize| {
            let rest = unlisted[self.path(row)];
            rest > SIZE_OF_AN_EMPTY_FOLDER.into()
                && rest.checked_mul(SLACK_SHARE.into()) > Some(size(row))
        };
        let names: Vec<String> =
            parents.iter().filter(has_more).map(|&row| quoted(self.path(row))).collect();
        if !names.is_empty() {
            notes.warn(format!(
                "more is in {} than is listed below it, and that is not packed; du -a lists files too",
                some_of(names.into_iter())
            ));
        }
    }

    fn path(&self, row: usize) -> &str {
        let text = self.table.text(row, self.column);
        if text.len() > 1 { text.trim_end_matches(['/', '\\']) } else { text }
    }

    /// The nearest comes first.
    fn folders_above(&self, row: usize) -> impl Iterator<Item = &str> {
        let path = self.path(row);
        let separators = path.rmatch_indices(['/', '\\']).filter(move |_| path.len() > 1);
        separators.map(move |(at, _)| &path[..at.max(1)])
    }
}
