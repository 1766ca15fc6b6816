//! Which column of a table plays which part.

use std::cmp::Reverse;

use super::sample::holds_paths;
use super::vocabulary::{self, is_one_of};
use super::{header, positions, rows, size_column};
use crate::message::{Result, failure};
use crate::notes::{MOST_NAMED, Notes};
use crate::read::table::Table;
use crate::settings::{ListSettings, Role};
use crate::words::quoted;

const TITLE_NAMES: &str = "label|title|name|track name|track title|song";
const PATH_NAMES: &str = "path|file path|filepath|full path";
/// These head paths only where the cells are like paths.
const FILE_NAMES: &str = "full name|location|file|file name|filename|url";

#[derive(Default)]
pub struct Columns {
    /// From the header, or made up if there is none.
    pub names: Vec<String>,
    /// The sizes, or the first column of the positions that stand for them.
    pub size: usize,
    pub title: Option<usize>,
    pub path: Option<usize>,
    roles: Vec<(Role, usize)>,
}

impl Columns {
    pub fn choose(table: &Table, settings: &ListSettings, notes: &mut Notes) -> Result<Self> {
        let mut columns = Self::default();
        for (role, name) in &settings.columns {
            let is_a_column = !table.columns_named(name).is_empty();
            let parts = name.split(|c| c == ',' && *role == Role::Label && !is_a_column);
            for part in parts.filter(|it| is_a_column || !role.may_lack_column(it)) {
                columns.roles.push((*role, find(table, *role, part.trim())?));
            }
        }
        if settings.size_column().is_none()
            && let Some([starts, ends]) = positions::in_place_of_lengths(table, settings)?
        {
            let [from, to] = [starts, ends].map(|column| table.describe_column(column));
            notes.note(match starts == ends {
                true => format!("taking each size from the range in column {from}"),
                false => format!("taking each size as column {to} less column {from}"),
            });
            columns.roles.extend([(Role::Starts, starts), (Role::Ends, ends)]);
        }
        if let Some(positions) = columns.of(Role::Starts).or(columns.of(Role::Ends)) {
            columns.size = positions;
        } else {
            let known = columns.of(Role::Size).or(table.known.size);
            columns.size = known.map_or_else(|| size_column::choose(table, settings), Ok)?;
            columns.roles.insert(0, (Role::Size, columns.size));
            header::check(table, columns.size, settings)?;
            size_column::check(table, columns.size, settings)?;
            size_column::report(table, columns.size, settings, notes);
        }
        rows::check_widths(table, columns.of(Role::Ends).unwrap_or(columns.size), notes)?;

        columns.path = table.known.path.or_else(|| columns.guess_path(table));
        let guessed_title = columns.guess_title(table);
        columns.title = columns.of(Role::Label).or(guessed_title);
        let label =
            table.known.label.or(guessed_title).filter(|_| columns.of(Role::Label).is_none());
        columns.roles.extend(label.map(|column| (Role::Label, column)));
        columns.names = (0..table.width).map(|column| columns.name(table, column)).collect();
        Ok(columns)
    }

    pub fn of(&self, role: Role) -> Option<usize> {
        self.roles.iter().find(|&&(own, _)| own == role).map(|&(_, column)| column)
    }

    /// The columns whose cells make up a label.
    pub fn labels(&self) -> impl Iterator<Item = usize> {
        self.roles.iter().filter(|(role, _)| *role == Role::Label).map(|&(_, column)| column)
    }

    /// The columns that the plan depends on.
    pub fn used(&self) -> impl Iterator<Item = usize> {
        self.roles.iter().filter(|(role, _)| *role != Role::Label).map(|&(_, column)| column)
    }

    fn role_of(&self, column: usize) -> Option<Role> {
        self.roles.iter().find(|&&(_, own)| own == column).map(|&(role, _)| role)
    }

    fn name(&self, table: &Table, column: usize) -> String {
        match (&table.headings, self.role_of(column)) {
            (Some(_), _) if table.known.is_padded => table.heading(column).to_owned(),
            (Some(headings), _) => headings[column].clone(),
            (None, Some(role)) if role != Role::Label || self.of(role) == Some(column) => {
                role.name().to_owned()
            }
            (None, _) => format!("column {}", column + 1),
        }
    }

    /// A column called path or the like, or else the first that holds paths.
    fn guess_path(&self, table: &Table) -> Option<usize> {
        let columns = (0..table.width).filter(|&column| column != self.size);
        let with_paths: Vec<usize> = columns.clone().filter(|&at| holds_paths(table, at)).collect();
        let called = |name| with_paths.iter().find(|&&at| is_one_of(table.heading(at), name));
        let named = PATH_NAMES.split('|').chain(FILE_NAMES.split('|')).find_map(called).copied();
        let surely_named = columns.clone().find(|&at| is_one_of(table.heading(at), PATH_NAMES));
        named.or(surely_named).or(with_paths.first().copied())
    }

    /// A column called title or name, or else the first with text, or else the one beside the size.
    /// Ids, and columns that are mostly blank, come last.
    fn guess_title(&self, table: &Table) -> Option<usize> {
        let free = (0..table.width).filter(|&column| self.role_of(column).is_none());
        let is_called_so = |&column: &usize| {
            let last_key = table.heading(column).rsplit('.').next().unwrap_or_default();
            is_one_of(last_key, TITLE_NAMES)
                && (table.known.label.is_some() || table.sample(column).filled > 0)
        };
        let has_text = |&column: &usize| {
            let sample = table.sample(column);
            let is_beside_size = table.headings.is_none() && table.width == 2;
            sample.filled > 0 && (is_beside_size || !sample.is_numeric())
        };
        let depth = |&column: &usize| table.heading(column).matches('.').count();
        let named = free.clone().filter(is_called_so).min_by_key(depth);
        let fitness = |&column: &usize| {
            let heading = table.heading(column);
            let is_filled = 2 * table.sample(column).filled > table.first_cells(column).count();
            let is_no_id = !vocabulary::names_a_serial(heading);
            (is_filled, is_no_id, vocabulary::names_only_a_title(heading), Reverse(column))
        };
        let fittest = free.clone().filter(has_text).max_by_key(fitness);
        named.or(self.path.filter(|_| table.headings.is_none())).or(fittest)
    }
}

fn find(table: &Table, role: Role, name: &str) -> Result<usize> {
    let named = table.columns_named(name);
    let cause = match named[..] {
        [column] => return Ok(column),
        // An empty list has no headings to contradict the name.
        [] if table.len() == 0 && table.headings.is_none() => return Ok(0),
        [] => format!("{} has no column {}", table.name(), quoted(name)),
        _ => format!("several columns are named {}; give its number", quoted(name)),
    };
    let mut columns = if named.is_empty() { (0..table.width).collect() } else { named };
    // Not all can be shown, so those come first that the user may have meant.
    if columns.len() > MOST_NAMED {
        columns.sort_by_cached_key(|&column| {
            let has_name = table.heading(column).to_lowercase().contains(&name.to_lowercase());
            (!has_name, table.sample(column).is_numeric() != role.takes_numbers())
        });
    }
    let mut failure = failure!("--{}: {cause}", role.name()).detail("The columns are:");
    for &column in columns.iter().take(MOST_NAMED) {
        let first = table.first_cells(column).next();
        let example = first.map(|cell| format!(", such as {}", quoted(cell))).unwrap_or_default();
        failure = failure.detail(format!("  {}{example}", table.describe_column(column)));
    }
    if columns.len() > MOST_NAMED {
        failure = failure.detail(format!("  and {} more", columns.len() - MOST_NAMED));
    }
    let advice = "if that is not the layout, give --header or --delimiter";
    Err(failure.help_if_any(table.headings.is_none().then_some(advice)))
}
