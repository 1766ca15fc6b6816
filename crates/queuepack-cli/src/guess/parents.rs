//! The rows of a list of paths that are folders above other rows.

use std::collections::HashMap;
use std::path::Path;

use queuepack::Decimal;

use super::sample::has_extension;
use super::sums::{Found, Sign};
use crate::read::table::Table;

/// `du` counts up to this much for a folder itself.
const EMPTY_FOLDER: u64 = 4096;
/// A folder with many entries takes more, and `du -h` rounds. Both stay below 1/20 of it.
const SLACK_SHARE: u64 = 20;

pub struct Tree<'a> {
    pub table: &'a Table,
    pub sizes: &'a [Option<Decimal>],
    /// The column of paths.
    pub column: usize,
}

impl Tree<'_> {
    /// Plain `du` lists no files, so those that lie directly in a parent would be lost with it. A
    /// parent is therefore sure only if it is the sum of what is listed in it.
    pub fn parents(&self) -> Vec<Found> {
        let parents = self.rows_above_others();
        if parents.is_empty() {
            return Vec::new();
        }
        let (rows, size) = (0..self.sizes.len(), |row: usize| self.sizes[row].unwrap_or_default());
        let mut listed: HashMap<&str, Decimal> =
            parents.iter().map(|&row| (self.path(row), Decimal::ZERO)).collect();
        for row in rows.clone() {
            if let Some(parent) = self.folders_above(row).find(|it| listed.contains_key(it)) {
                listed.insert(parent, listed[parent].checked_add(size(row)).unwrap_or_default());
            }
        }
        let files = rows.filter(|&row| has_extension(self.path(row))).count();
        let lists_files = 2 * files > self.sizes.len() - parents.len();
        // Where the folders are there to look at, even an empty file in one shows.
        let entries = |row| Path::new(self.path(row)).read_dir().into_iter().flatten().flatten();
        let is_plain_du = parents[0] > 0 && entries(0).next().is_some();
        let has_own_files =
            |row| entries(row).any(|it| it.file_type().is_ok_and(|it| !it.is_dir()));
        let sign = |row: usize| {
            let (own, sum) = (size(row), listed[self.path(row)]);
            let rest = own.max(sum).checked_sub(own.min(sum)).unwrap_or(own);
            let is_slack =
                rest <= EMPTY_FOLDER.into() || rest.checked_mul(SLACK_SHARE.into()) <= Some(own);
            let is_exact =
                [0, EMPTY_FOLDER / 1024, EMPTY_FOLDER].map(Decimal::from).contains(&rest);
            let adds_up =
                (is_exact || lists_files && is_slack) && !(is_plain_du && has_own_files(row));
            (row, if adds_up { Sign::Sure } else { Sign::InexactParent })
        };
        parents.into_iter().map(sign).collect()
    }

    /// The rows whose paths hold other rows' paths, and which are no smaller than those.
    fn rows_above_others(&self) -> Vec<usize> {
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
