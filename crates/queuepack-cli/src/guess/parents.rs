//! The rows of a list of paths that are folders above other rows.

use std::collections::HashMap;
use std::path::Path;

use queuepack::Decimal;

use super::sample::has_extension;
use crate::read::table::Table;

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

    /// The parents that are not the sum of what is listed in them. Plain `du` lists no files, so
    /// those that lie directly in a parent would be lost with it.
    pub fn unexplained(&self, parents: &[usize]) -> Vec<usize> {
        let size = |row: usize| self.sizes[row].unwrap_or_default();
        let mut listed: HashMap<&str, Decimal> =
            parents.iter().map(|&row| (self.path(row), Decimal::ZERO)).collect();
        let rows = (0..self.sizes.len()).filter(|_| !parents.is_empty());
        for row in rows.clone() {
            if let Some(parent) = self.folders_above(row).find(|it| listed.contains_key(it)) {
                listed.insert(parent, listed[parent].checked_add(size(row)).unwrap_or_default());
            }
        }
        let files = rows.filter(|&row| has_extension(self.path(row))).count();
        let lists_files = 2 * files > self.sizes.len() - parents.len();
        // Where the folders are there to look at, even an empty file in one shows.
        let is_plain_du = !parents.is_empty()
            && !parents.contains(&0)
            && Path::new(self.path(0)).read_dir().is_ok_and(|mut it| it.next().is_some());
        let has_own_files = |row: usize| {
            let mut entries = Path::new(self.path(row)).read_dir().into_iter().flatten().flatten();
            entries.any(|entry| entry.file_type().is_ok_and(|kind| !kind.is_dir()))
        };
        let adds_up = |row: usize| {
            let (own, sum) = (size(row), listed[self.path(row)]);
            let rest = own.max(sum).checked_sub(own.min(sum)).unwrap_or(own);
            let is_slack = rest <= SIZE_OF_AN_EMPTY_FOLDER.into()
                || rest.checked_mul(SLACK_SHARE.into()) <= Some(own);
            [0, SIZE_OF_AN_EMPTY_FOLDER / 1024, SIZE_OF_AN_EMPTY_FOLDER]
                .map(Decimal::from)
                .contains(&rest)
                || lists_files && is_slack
        };
        parents
            .iter()
            .copied()
            .filter(|&row| !adds_up(row) || is_plain_du && has_own_files(row))
            .collect()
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
