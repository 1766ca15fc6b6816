//! Which column of a table plays which part.

use crate::message::{Failure, Result};
use crate::notes::Notes;
use crate::quantity::Kind;
use crate::read::table::{Sample, Table, heading};
use crate::settings::{ListSettings, Role};
use crate::words::quoted;

/// The most columns that a message lists.
const LISTED: usize = 60;
const TITLE_NAMES: [&str; 6] = ["label", "title", "name", "track name", "track title", "song"];
const PATH_NAMES: [&str; 10] = [
    "path",
    "file path",
    "filepath",
    "full path",
    "full name",
    "location",
    "file",
    "file name",
    "filename",
    "url",
];

pub struct Columns {
    /// From the header, or made up if there is none.
    pub names: Vec<String>,
    pub size: usize,
    pub title: Option<usize>,
    pub path: Option<usize>,
    roles: Vec<(Role, usize)>,
}

impl Columns {
    pub fn choose(table: &Table, settings: &ListSettings, notes: &mut Notes) -> Result<Self> {
        let mut columns =
            Self { names: Vec::new(), size: 0, title: None, path: None, roles: Vec::new() };
        for (role, name) in &settings.columns {
            columns.roles.push((*role, find(table, *role, name)?));
        }
        columns.size = match columns.of(Role::Size).or(table.known.size) {
            Some(size) => size,
            None => columns.guess_size(table, settings)?,
        };
        columns.roles.insert(0, (Role::Size, columns.size));
        tell_guesses(table, columns.size, settings, notes);

        columns.path = table.known.path.or_else(|| columns.guess_path(table));
        let guessed_title = columns.guess_title(table);
        columns.title = columns.of(Role::Label).or(guessed_title);
        if let Some(label) = table.known.label.or(guessed_title) {
            columns.roles.extend(columns.of(Role::Label).is_none().then_some((Role::Label, label)));
        }
        columns.names = (0..table.width).map(|column| columns.name(table, column)).collect();
        Ok(columns)
    }

    pub fn of(&self, role: Role) -> Option<usize> {
        self.roles.iter().find(|&&(own, _)| own == role).map(|&(_, column)| column)
    }

    fn role_of(&self, column: usize) -> Option<Role> {
        self.roles.iter().find(|&&(_, own)| own == column).map(|&(role, _)| role)
    }

    fn name(&self, table: &Table, column: usize) -> String {
        match (&table.headings, self.role_of(column)) {
            (Some(_), _) if table.known.is_padded => table.heading(column).to_owned(),
            (Some(headings), _) => headings[column].clone(),
            (None, Some(role)) => role.name().to_owned(),
            (None, None) => format!("column {}", column + 1),
        }
    }

    /// The column with the most evidence, if no other has as much.
    fn guess_size(&self, table: &Table, settings: &ListSettings) -> Result<usize> {
        if table.width == 1 || table.len() == 0 {
            return Ok(0);
        }
        let value = self.of(Role::Value).or(self.of(Role::Priority));
        let mut candidates = Vec::new();
        for column in 0..table.width {
            let Some(evidence) = table.evidence(column, settings) else { continue };
            let is_free = self.role_of(column).is_none() || Some(column) == value;
            let is_beside_value = value.is_some_and(|value| value != column)
                && heading::names_a_size(table.heading(column), Kind::Number);
            candidates.push(((is_free, evidence, is_beside_value), column));
        }
        candidates.sort_unstable_by(|a, b| b.cmp(a));

        // Values are often larger or better named than sizes, which must not make them the sizes.
        let is_only_a_value = |column: usize| {
            Some(column) == value && Sample::of(table, column).kind() == Kind::Number
        };
        let name = table.name();
        match candidates[..] {
            [] => {
                Err(listing(table, format!("no column of {name} holds sizes; name it with --size")))
            }
            [(_, only)] | [((true, ..), only), ((false, ..), _), ..] => Ok(only),
            [(best, column), (next, _), ..] if best > next && !is_only_a_value(column) => {
                Ok(column)
            }
            _ => Err(listing(
                table,
                format!("several columns of {name} could be the size; name one with --size"),
            )
            .help_if_any(advice_on_a_bare_capacity(table, settings))),
        }
    }

    /// A column called path or the like, or else the first that holds paths.
    fn guess_path(&self, table: &Table) -> Option<usize> {
        let columns = (0..table.width).filter(|&column| column != self.size);
        let is_called = |column: usize, names| heading::is_one_of(table.heading(column), names);
        let with_paths: Vec<usize> = columns.clone().filter(|&at| table.holds_paths(at)).collect();
        for name in PATH_NAMES.chunks(1) {
            if let Some(&column) = with_paths.iter().find(|&&column| is_called(column, name)) {
                return Some(column);
            }
        }
        let surely_named = columns.clone().find(|&column| is_called(column, &PATH_NAMES[..4]));
        surely_named.or(with_paths.first().copied())
    }

    /// A column called title or name, or else the first with text, or else the one beside the size.
    fn guess_title(&self, table: &Table) -> Option<usize> {
        let free = (0..table.width).filter(|&column| self.role_of(column).is_none());
        let is_called_so = |&column: &usize| {
            let last_key = table.heading(column).rsplit('.').next().unwrap_or_default();
            heading::is_one_of(last_key, &TITLE_NAMES)
                && (table.known.label.is_some() || Sample::of(table, column).filled > 0)
        };
        let has_text = |&column: &usize| {
            let sample = Sample::of(table, column);
            let is_beside_size = table.headings.is_none() && table.width == 2;
            sample.filled > 0 && (is_beside_size || !sample.is_numeric())
        };
        let depth = |&column: &usize| table.heading(column).matches('.').count();
        let named = free.clone().filter(is_called_so).min_by_key(depth);
        named.or(self.path.filter(|_| table.headings.is_none())).or(free.clone().find(has_text))
    }
}

/// `-c 45` beside a column of durations probably means minutes.
fn advice_on_a_bare_capacity(table: &Table, settings: &ListSettings) -> Option<String> {
    if settings.kind != Some(Kind::Number) {
        return None;
    }
    let column = (0..table.width).find(|&at| Sample::of(table, at).kind() != Kind::Number)?;
    Some(format!(
        "for column {}, give the capacity a unit, as in -c 45:00 or -c 700MB",
        table.describe_column(column)
    ))
}

fn find(table: &Table, role: Role, name: &str) -> Result<usize> {
    let cause = match table.columns_named(name)[..] {
        [column] => return Ok(column),
        [] => format!("{} has no column {}", table.name(), quoted(name)),
        _ => format!("several columns are named {}; give its number", quoted(name)),
    };
    Err(listing(table, format!("--{}: {cause}", role.name())))
}

/// A faulty first item could pass for a header, unless an option names one of its cells.
fn tell_guesses(table: &Table, size: usize, settings: &ListSettings, notes: &mut Notes) {
    let is_sure = settings.header.is_some() || settings.column_names().next().is_some();
    let is_guessed = settings.column(Role::Size).is_none() && table.known.size.is_none();
    let sizes = format!("the sizes from column {}", table.describe_column(size));
    if let Some(line) = table.header_line.filter(|_| !is_sure) {
        notes.note(format!("taking {} as the header, and {sizes}", table.line_name(line)));
    } else if is_guessed && (table.headings.is_some() || table.width > 2 || size > 0) {
        notes.note(format!("taking {sizes}"));
    }
}

fn listing(table: &Table, cause: String) -> Failure {
    let mut failure = Failure::new(cause).detail("The columns are:");
    for column in 0..table.width.min(LISTED) {
        let first = table.first_cells(column).next();
        let example = first.map(|cell| format!(", such as {}", quoted(cell))).unwrap_or_default();
        failure = failure.detail(format!("  {}{example}", table.describe_column(column)));
    }
    if table.width > LISTED {
        failure = failure.detail(format!("  and {} more", table.width - LISTED));
    }
    if table.headings.is_none() {
        failure = failure.help("if that is not the layout, give --header or --delimiter");
    }
    failure
}
