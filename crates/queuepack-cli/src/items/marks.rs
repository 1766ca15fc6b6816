//! Reading a column of marks: for items to keep, for groups, for breaks and for ends.

use queuepack::{Mark, Marks, UnclearMarks};

use super::List;
use crate::message::{Failure, Result, failure};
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

    /// What the library makes of a role's marks, if an option has that role.
    pub fn read_marks<T>(
        &self,
        role: Role,
        reading: fn(&Marks) -> std::result::Result<T, UnclearMarks>,
    ) -> Result<Option<T>> {
        let Some(source) = self.source(role) else { return Ok(None) };
        let mark = |text| Mark::Name(composed(text));
        let marks = Marks::new(self.marks(source).map(|it| it.map_or(Mark::Blank, mark)));
        reading(&marks).map(Some).map_err(|unclear| self.refusal(role, source, unclear))
    }

    fn refusal(&self, role: Role, source: Source, unclear: UnclearMarks) -> Failure {
        let (option, name) = (format!("--{}", role.name()), self.describe(source));
        let failure = |fault: String| failure!("{option}: {name} {fault}");
        let mark = |item: usize| quoted(self.marks(source).nth(item).flatten().unwrap_or_default());
        match unclear {
            UnclearMarks::SectionNames => failure("groups nothing, but may name each section on its first row".to_owned())
                .help("repeat a group's mark on each of its rows; or, to start bins at these marks, use split with --prefer-break-at in place of --together"),
            UnclearMarks::ZerosAndOnes { item } => {
                failure(format!("may be flags or the names of sections, which differ on {}", self.table.describe_row(item)))
                    .help("write yes and no for flags, or give the sections other names; or give positions, as in @3,7")
            }
            UnclearMarks::UnknownWords { items: [first, second] } => {
                failure(format!("has only {} and {}, and one of them may mean no", mark(first), mark(second)))
                    .help("where no bin may end, leave the cell blank or write no")
            }
            UnclearMarks::Mixed { item } => {
                failure(format!("has {} on {}, which may mean yes or no", mark(item), self.table.describe_row(item)))
                    .help("write yes or no in each cell that is filled")
            }
            _ => failure(unclear.to_string()),
        }
    }
}
