//! Reading a column of marks: for items to keep, for groups, and for breaks.

use super::List;
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::is_missing;
use crate::settings::Role;
use crate::words::quoted;

const YES: [&str; 6] = ["true", "yes", "y", "x", "1", "1.0"];
const NO: [&str; 5] = ["false", "no", "n", "0", "0.0"];

/// `None` if it says neither yes nor no.
fn as_flag(mark: &str) -> Option<bool> {
    let is_in = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(mark));
    if is_in(&YES) { Some(true) } else { is_in(&NO).then_some(false) }
}

/// Where a role's marks stand.
#[derive(Clone, Copy)]
enum Source<'a> {
    Column(usize),
    Made { name: &'a str, cells: &'a [String] },
}

impl Source<'_> {
    fn is_by_position(self) -> bool {
        matches!(self, Self::Made { name, .. } if name.starts_with('@'))
    }
}

impl List {
    fn source(&self, role: Role) -> Option<Source<'_>> {
        let made = self.made_marks.iter().find(|(own, ..)| *own == role);
        let made = made.map(|(_, name, cells)| Source::Made { name, cells });
        made.or(self.columns.of(role).map(Source::Column))
    }

    fn describe(&self, source: Source) -> String {
        match source {
            Source::Column(column) => format!("column {}", self.table.describe_column(column)),
            Source::Made { name, .. } => quoted(name),
        }
    }

    /// Each item's mark, or `None` where it is blank.
    fn marks<'a>(&'a self, source: Source<'a>) -> impl Iterator<Item = Option<&'a str>> + Clone {
        let cells = (0..self.table.len()).map(move |row| match source {
            Source::Column(column) => self.table.cell(row, column),
            Source::Made { cells, .. } => &cells[row],
        });
        cells.map(|mark| (!is_missing(mark)).then_some(mark))
    }

    /// Each mark with whether it differs from the one just above.
    fn changes<'a>(&'a self, source: Source<'a>) -> impl Iterator<Item = (Option<&'a str>, bool)> {
        let mut above = None;
        self.marks(source).map(move |mark| (mark, std::mem::replace(&mut above, mark) != mark))
    }

    pub(super) fn keep_marks(&self) -> Result<Option<Vec<bool>>> {
        let Some(source) = self.source(Role::Keep) else { return Ok(None) };
        let Source::Column(column) = source else {
            return Ok(Some(self.marks(source).map(|mark| mark.is_some()).collect()));
        };
        let read = |(row, mark): (usize, Option<&str>)| {
            mark.map_or(Some(false), as_flag).ok_or_else(|| {
                self.table
                    .failure(row, column, "is not a mark for --keep")
                    .help("true, yes, x and 1 must be carried; false, no, 0, NA and blank are free")
            })
        };
        self.marks(source).enumerate().map(read).collect::<Result<_>>().map(Some)
    }

    /// Whether a role's marks cover the list, so that they would serve as breaks too.
    pub fn has_sections(&self, role: Role) -> bool {
        let source = self.source(role).filter(|source| !source.is_by_position());
        source.is_some_and(|source| self.marks(source).all(|mark| mark.is_some()))
    }

    /// The name of each item's section, or else of its group. Positions, and yes or no, name nothing.
    pub fn section_names(&self) -> Option<Vec<&str>> {
        [Role::PreferBreakAt, Role::BreakAt, Role::Together].into_iter().find_map(|role| {
            let source = self.source(role).filter(|source| !source.is_by_position())?;
            let mut above = "";
            let names = self.marks(source).map(|mark| {
                above = mark.unwrap_or(if role == Role::Together { "" } else { above });
                above
            });
            let has_names = self.marks(source).flatten().any(|mark| as_flag(mark).is_none());
            has_names.then(|| names.collect())
        })
    }

    /// Whether each item rides with the one before it, if `--together` is given.
    pub fn joins(&self, notes: &mut Notes) -> Option<Vec<bool>> {
        let source = self.source(Role::Together)?;
        let joins = self.changes(source).map(|(mark, is_new)| mark.is_some() && !is_new);
        let joins: Vec<bool> = joins.collect();
        if joins.len() > 1 && !joins.contains(&true) {
            let advice = match source {
                Source::Column(_) => {
                    "; repeat a group's mark on each of its rows, or start bins at the marks with \
                     split --prefer-break-at"
                }
                _ if source.is_by_position() => "; a group is a range, as in @3-4",
                Source::Made { .. } => "",
            };
            let name = self.describe(source);
            notes.warn(format!(
                "--together groups nothing, as no two neighbours have the same mark in {name}{advice}"
            ));
        }
        Some(joins)
    }

    /// Whether each item starts a section, if an option has this role.
    pub fn section_starts(&self, role: Role, notes: &mut Notes) -> Option<Vec<bool>> {
        let source = self.source(role)?;
        let starts = self.changes(source).map(|(mark, is_new)| mark.is_some() && is_new);
        let starts: Vec<bool> = starts.collect();
        let (option, name) = (role.name(), self.describe(source));
        let later = starts.get(1..).unwrap_or_default();
        let marks = self.marks(source);
        if !later.is_empty() && !later.contains(&true) {
            notes.warn(format!(
                "--{option} breaks nothing, as {name} has no new mark after the first item"
            ));
        } else if role == Role::PreferBreakAt && later.len() > 1 && !later.contains(&false) {
            notes
                .warn(format!("--{option} prefers nothing, as {name} has a new mark on every row"));
        } else if marks.clone().flatten().all(|mark| as_flag(mark).is_some()) {
            // Whoever marks rows with yes means each of them, and no others.
            let is_yes = |mark: Option<&str>| mark.and_then(as_flag) == Some(true);
            let mut rows = marks.zip(&starts).enumerate().skip(1);
            if let Some((row, _)) = rows.find(|&(_, (mark, &starts))| is_yes(mark) != starts) {
                notes.warn(format!(
                    "--{option} goes by changes of mark, not by yes and no, so {} {} a break; if \
                     that is wrong, number the breaks in {name}, and leave the rest blank",
                    self.table.describe_row(row),
                    if starts[row] { "is" } else { "is not" }
                ));
            }
        }
        Some(starts)
    }
}
