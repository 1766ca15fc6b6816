//! Reading a column of marks: for items to keep, for groups, and for breaks.

use super::List;
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::is_missing;
use crate::settings::Role;

const YES: [&str; 6] = ["true", "yes", "y", "x", "1", "1.0"];
const NO: [&str; 5] = ["false", "no", "n", "0", "0.0"];

/// `None` if it says neither yes nor no.
fn as_flag(mark: &str) -> Option<bool> {
    let is_in = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(mark));
    if is_in(&YES) { Some(true) } else { is_in(&NO).then_some(false) }
}

impl List {
    /// Each item's mark, or `None` where it is blank.
    fn marks(&self, column: usize) -> impl Iterator<Item = Option<&str>> + Clone {
        let cells = (0..self.table.len()).map(move |row| self.table.cell(row, column));
        cells.map(|mark| (!is_missing(mark)).then_some(mark))
    }

    /// Each mark with whether it differs from the one just above.
    fn changes(&self, column: usize) -> impl Iterator<Item = (Option<&str>, bool)> {
        let mut above = None;
        self.marks(column).map(move |mark| (mark, std::mem::replace(&mut above, mark) != mark))
    }

    pub(super) fn keep_marks(&self) -> Result<Option<Vec<bool>>> {
        let Some(column) = self.columns.of(Role::Keep) else { return Ok(None) };
        let read = |(row, mark): (usize, Option<&str>)| {
            mark.map_or(Some(false), as_flag).ok_or_else(|| {
                self.table
                    .failure(row, column, "is not a mark for --keep")
                    .help("true, yes, x and 1 must be carried; false, no, 0, NA and blank are free")
            })
        };
        self.marks(column).enumerate().map(read).collect::<Result<_>>().map(Some)
    }

    /// Whether each item rides with the one before it, if `--together` is given.
    pub fn joins(&self, notes: &mut Notes) -> Option<Vec<bool>> {
        let column = self.columns.of(Role::Together)?;
        let joins = self.changes(column).map(|(mark, is_new)| mark.is_some() && !is_new);
        let joins: Vec<bool> = joins.collect();
        if joins.len() > 1 && !joins.contains(&true) {
            notes.warn(format!(
                "--together groups nothing, as no two neighbours have the same mark in column {}; \
                 repeat a group's mark on each of its rows, or start bins at the marks with split \
                 --prefer-break-at",
                self.table.describe_column(column)
            ));
        }
        Some(joins)
    }

    /// Whether each item starts a section, if a column has this role.
    pub fn section_starts(&self, role: Role, notes: &mut Notes) -> Option<Vec<bool>> {
        let column = self.columns.of(role)?;
        let starts = self.changes(column).map(|(mark, is_new)| mark.is_some() && is_new);
        let starts: Vec<bool> = starts.collect();
        let (option, name) = (role.name(), self.table.describe_column(column));
        let later = starts.get(1..).unwrap_or_default();
        let marks = self.marks(column);
        if !later.is_empty() && !later.contains(&true) {
            notes.warn(format!(
                "--{option} breaks nothing, as column {name} has no new mark after the first item"
            ));
        } else if role == Role::PreferBreakAt && later.len() > 1 && !later.contains(&false) {
            notes.warn(format!(
                "--{option} prefers nothing, as column {name} has a new mark on every row"
            ));
        } else if marks.clone().flatten().all(|mark| as_flag(mark).is_some()) {
            // Whoever marks rows with yes means each of them, and no others.
            let is_yes = |mark: Option<&str>| mark.and_then(as_flag) == Some(true);
            let mut rows = marks.zip(&starts).enumerate().skip(1);
            if let Some((row, _)) = rows.find(|&(_, (mark, &starts))| is_yes(mark) != starts) {
                notes.warn(format!(
                    "--{option} goes by changes of mark, not by yes and no, so {} {} a break; if \
                     that is wrong, number the breaks in column {name}, and leave the rest blank",
                    self.table.describe_row(row),
                    if starts[row] { "is" } else { "is not" }
                ));
            }
        }
        Some(starts)
    }
}
