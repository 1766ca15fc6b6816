//! Reading a column of marks: for items to keep, for groups, for breaks and for ends.

use queuepack::{Doubt, Mark, Marks};

use super::List;
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::is_missing;
use crate::settings::Role;
use crate::words::{composed, quoted};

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

    pub(super) fn keep_marks(&self) -> Result<Option<Vec<bool>>> {
        let Some(source) = self.source(Role::Keep) else { return Ok(None) };
        let Source::Column(column) = source else {
            return Ok(Some(self.marks(source).map(|mark| mark.is_some()).collect()));
        };
        let read = |(row, mark): (usize, Option<&str>)| {
            mark.map_or(Some(false), Marks::yes_or_no).ok_or_else(|| {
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
                let mark = mark.map(|it| if composed(it) == composed(above) { above } else { it });
                above = mark.unwrap_or(if role == Role::Together { "" } else { above });
                above
            });
            let has_names =
                self.marks(source).flatten().any(|mark| Marks::yes_or_no(mark).is_none());
            has_names.then(|| names.collect())
        })
    }

    /// What the library makes of a role's marks, if an option has that role. Any doubt is a warning.
    pub fn read_marks<T>(
        &self,
        role: Role,
        reading: fn(&Marks) -> (T, Option<Doubt>),
        notes: &mut Notes,
    ) -> Option<T> {
        let source = self.source(role)?;
        let marks =
            self.marks(source).map(|mark| mark.map(composed).map_or(Mark::Blank, Mark::Name));
        let (meaning, doubt) = reading(&Marks::new(marks));
        if let Some(doubt) = doubt {
            notes.warn(format!("--{} {}", role.name(), self.word(doubt, source)));
        }
        Some(meaning)
    }

    fn word(&self, doubt: Doubt, source: Source) -> String {
        const SINGLE_BREAKS: &str = "to mark single breaks, number them and leave the other cells \
                                     blank, or give their positions, as in @3,7";
        let name = self.describe(source);
        match doubt {
            Doubt::GroupsNothing => {
                let advice = match source {
                    Source::Column(_) => {
                        "; repeat a group's mark on each of its rows, or start bins at the marks \
                         with split --prefer-break-at"
                    }
                    _ if source.is_by_position() => "; a group is a range, as in @3-4",
                    Source::Made { .. } => "",
                };
                format!("groups nothing, as no two neighbours have the same mark in {name}{advice}")
            }
            Doubt::BreaksNothing => {
                format!("breaks nothing, as {name} has no new mark after the first item")
            }
            Doubt::PrefersNothing => {
                format!("prefers nothing, as {name} has a new mark on every row; {SINGLE_BREAKS}")
            }
            Doubt::NotByYesAndNo { item, is_break } => format!(
                "goes by changes of mark in {name}, not by yes and no, so {} {} a break; {SINGLE_BREAKS}",
                self.table.describe_row(item),
                if is_break { "is" } else { "is not" }
            ),
            Doubt::EndsNothing => {
                format!("allows no break, as {name} marks no item before the last")
            }
            Doubt::EndsAnywhere => format!(
                "forbids nothing, as {name} marks every item; where no bin may end, leave the cell blank or write no"
            ),
            _ => format!("may misread {name}"),
        }
    }
}
