//! Which column of a table plays which part.

use std::cmp::Reverse;

use super::sample::{ROWS_FOR_A_PATTERN, holds_paths};
use super::score::{self, Candidate};
use super::vocabulary::{self, Stated};
use super::{header, positions, rows, units};
use crate::doubt::Doubt;
use crate::message::{Failure, Result, failure};
use crate::notes::{MOST_NAMED, Notes};
use crate::quantity::{Kind, Moment, Unit, is_missing};
use crate::read::table::Table;
use crate::settings::{ListSettings, Role};
use crate::words::quoted;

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
    /// The sizes, or the first column of the positions that stand for them.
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
            let is_a_column = !table.columns_named(name).is_empty();
            if *role == Role::Label && name.contains(',') && !is_a_column {
                for part in settings.label_parts() {
                    columns.roles.push((*role, find(table, *role, part)?));
                }
            } else if is_a_column || !role.may_lack_column(name) {
                columns.roles.push((*role, find(table, *role, name)?));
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
            columns.size = match columns.of(Role::Size).or(table.known.size) {
                Some(size) => size,
                None => columns.guess_size(table, settings)?,
            };
            columns.roles.insert(0, (Role::Size, columns.size));
            header::check(table, columns.size, settings)?;
            if settings.size_column().is_none() {
                check_guess(table, columns.size, settings)?;
            }
            report_guesses(table, columns.size, settings, notes);
        }
        rows::check_widths(table, columns.of(Role::Ends).unwrap_or(columns.size), notes)?;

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

    /// The column with the highest score, unless one with other sizes has as much.
    fn guess_size(&self, table: &Table, settings: &ListSettings) -> Result<usize> {
        let may_be_sizes = |column: &usize| {
            table.first_cells(*column).any(|cell| cell.starts_with(char::is_numeric))
        };
        if table.len() == 0
            || table.width == 1
                && (settings.skip_missing
                    || may_be_sizes(&0)
                    || table.first_cells(0).any(is_missing))
        {
            return Ok(0);
        }
        let value = self.of(Role::Value).or(self.of(Role::Priority));
        let candidates = score::candidates(table, settings);
        for it in &candidates {
            log::debug!("column {} scores {}", table.describe_column(it.column), it.score);
        }
        let name = table.name();
        let [best, ref others @ ..] = candidates[..] else {
            let moments: Vec<usize> = (0..table.width)
                .filter(|&at| {
                    table.sample(at).holds_moments() && Moment::parse(table.cell(0, at)).is_some()
                })
                .collect();
            let doubt = Doubt::new(failure!("no column of {name} holds sizes"));
            return match moments[..] {
                [] => doubt.help("a list has a size in each row, such as 12, 3:45 or 700MB"),
                _ => positions::with_readings(doubt, table, &moments, settings),
            }
            .refuse();
        };

        if let Some(times) = best.is_weak().then(|| positions::timetable(table)).flatten() {
            let cause = format!("{name} has times of day, and numbers that may not be the sizes");
            return positions::with_readings(
                Doubt::new(Failure::new(cause)),
                table,
                &[times, best.column],
                settings,
            )
            .refuse();
        }

        // Values are often larger or better named than sizes, which must not make them the sizes.
        let is_only_a_value =
            Some(best.column) == value && table.sample(best.column).kind() == Kind::Number;
        let to_match = others.first().filter(|_| is_only_a_value).unwrap_or(&best);
        let with_unit = |column| (column, unit_in_heading(table, column, settings.kind));
        let is_rival = |other: &&Candidate| {
            other.rank() == to_match.rank()
                && !units::agree(table, with_unit(best.column), with_unit(other.column))
                && units::unit_shown_by(table, best.column, other.column).is_none()
                && units::unit_shown_by(table, other.column, best.column).is_none()
        };
        // Minutes beside hours are a part of one length, which starts in the leftmost.
        let first_part = |column| {
            (1..=column).rev().find(|&at| units::smaller_part(table, at - 1).is_none()).unwrap_or(0)
        };
        let mut rivals: Vec<usize> =
            others.iter().filter(is_rival).chain([&best]).map(|it| first_part(it.column)).collect();
        rivals.sort_unstable();
        rivals.dedup();
        if let [only] = rivals[..] {
            return Ok(same_lengths_as_numbers(table, only, others).unwrap_or(only));
        }
        let failure =
            failure!("several columns of {name} could be the size, {} in all", rivals.len())
                .help_if_any(advice_on_a_bare_capacity(table, settings));
        rivals.truncate(MOST_NAMED);
        positions::with_readings(Doubt::new(failure), table, &rivals, settings).refuse()
    }

    /// A column called path or the like, or else the first that holds paths.
    fn guess_path(&self, table: &Table) -> Option<usize> {
        let columns = (0..table.width).filter(|&column| column != self.size);
        let is_called = |column: usize, names| vocabulary::is_one_of(table.heading(column), names);
        let with_paths: Vec<usize> = columns.clone().filter(|&at| holds_paths(table, at)).collect();
        for name in PATH_NAMES.chunks(1) {
            if let Some(&column) = with_paths.iter().find(|&&column| is_called(column, name)) {
                return Some(column);
            }
        }
        let surely_named = columns.clone().find(|&column| is_called(column, &PATH_NAMES[..4]));
        surely_named.or(with_paths.first().copied())
    }

    /// A column called title or name, or else the first with text, or else the one beside the size.
    /// Ids, and columns that are mostly blank, come last.
    fn guess_title(&self, table: &Table) -> Option<usize> {
        let free = (0..table.width).filter(|&column| self.role_of(column).is_none());
        let is_called_so = |&column: &usize| {
            let last_key = table.heading(column).rsplit('.').next().unwrap_or_default();
            vocabulary::is_one_of(last_key, &TITLE_NAMES)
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

/// The column that would be the sizes if the capacity were a duration, and its heading's unit.
pub fn of_durations(table: &Table) -> Option<(usize, Option<Unit>)> {
    let settings = ListSettings { kind: Some(Kind::Duration), ..ListSettings::default() };
    let best = *score::candidates(table, &settings).first()?;
    Some((best.column, unit_in_heading(table, best.column, settings.kind)))
}

fn unit_in_heading(table: &Table, column: usize, wanted: Option<Kind>) -> Option<Unit> {
    vocabulary::stated_unit(table, column, wanted).and_then(Stated::unit)
}

/// Where durations such as `3:45` have other text among them, such as `45`: a column that gives
/// the same lengths as numbers.
fn same_lengths_as_numbers(table: &Table, text: usize, others: &[Candidate]) -> Option<usize> {
    let sample = table.sample(text);
    // One or two rows may agree by chance, which must not hide a cell that is no size at all.
    let is_enough = sample.sizes == sample.filled || sample.durations >= ROWS_FOR_A_PATTERN;
    if sample.kind() != Kind::Duration || sample.durations == sample.filled || !is_enough {
        return None;
    }
    let is_twin = |&column: &usize| units::unit_shown_by(table, text, column).is_some();
    others.iter().map(|it| it.column).find(is_twin)
}

/// `-c 45` beside a column of durations probably means minutes.
fn advice_on_a_bare_capacity(table: &Table, settings: &ListSettings) -> Option<String> {
    if settings.kind != Some(Kind::Number) {
        return None;
    }
    let column = (0..table.width).find(|&at| table.sample(at).kind() != Kind::Number)?;
    Some(format!(
        "for column {}, give the capacity a unit, as in -c 45:00 or -c 700MB",
        table.describe_column(column)
    ))
}

fn find(table: &Table, role: Role, name: &str) -> Result<usize> {
    let (cause, mut columns) = match table.columns_named(name)[..] {
        [column] => return Ok(column),
        // An empty list has no headings to contradict the name.
        [] if table.len() == 0 && table.headings.is_none() => return Ok(0),
        [] => {
            (format!("{} has no column {}", table.name(), quoted(name)), (0..table.width).collect())
        }
        ref named => {
            (format!("several columns are named {}; give its number", quoted(name)), named.to_vec())
        }
    };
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
    Err(failure.help_if_any(
        table
            .headings
            .is_none()
            .then_some("if that is not the layout, give --header or --delimiter"),
    ))
}

/// Refuses sizes that were chosen only for being numbers, if they may be a numbering, or if the
/// real ones may stand in a column that cannot be read.
fn check_guess(table: &Table, size: usize, settings: &ListSettings) -> Result<()> {
    let is_weak = score::best(table, settings).is_some_and(|it| it.is_weak());
    if table.width == 1 || table.known.is_measured || settings.pattern.is_some() || !is_weak {
        return Ok(());
    }
    let (sample, name) = (table.sample(size), table.describe_column(size));
    let is_unread = |&column: &usize| {
        let unsaved = table.known.unsaved.iter().filter(|&&(_, own)| own == column).count();
        let vague =
            table.first_cells(column).filter(|cell| vocabulary::is_a_vague_size(cell)).count();
        let is_used = settings.named_columns().any(|(_, it)| table.columns_named(it) == [column]);
        !is_used
            && !table.sample(column).is_numeric()
            && 2 * unsaved.max(vague) > table.first_cells(column).count()
    };
    let cause = if sample.is_numbering()
        || sample.counts_up() && (size == 0 || table.len() > ROWS_FOR_A_PATTERN)
        || sample.are_years() && table.len() > ROWS_FOR_A_PATTERN
        || vocabulary::names_a_serial(table.own_heading(size))
    {
        format!("column {name} may only number its rows, and no other holds sizes")
    } else if let Some(other) = (0..table.width).find(is_unread) {
        format!(
            "column {} may hold the sizes, but its cells cannot be read as sizes",
            table.describe_column(other)
        )
    } else {
        return Ok(());
    };
    let doubt = Doubt::new(failure!("{}: {cause}", table.name()))
        .help("each row needs a size, such as 12, 3:45 or 700MB");
    let columns = Vec::from_iter((!sample.is_numbering()).then_some(size));
    positions::with_readings(doubt, table, &columns, settings).refuse()
}

/// Only a guess that had a rival is reported. A header's rival is a faulty first item, unless it
/// names the sizes or an option names one of its cells.
fn report_guesses(table: &Table, size: usize, settings: &ListSettings, notes: &mut Notes) {
    if !score::is_plausible(table, size, settings) {
        return;
    }
    let candidates = score::candidates(table, settings);
    let is_sure = settings.header.is_some()
        || settings.column_names().next().is_some()
        || candidates.iter().any(|it| it.is_named);
    let is_guessed = settings.size_column().is_none() && table.known.size.is_none();
    let has_rival = candidates.iter().any(|it| it.column != size && it.score > score::SERIAL);
    let sizes = format!("the sizes from column {}", table.describe_column(size));
    if let Some(line) = table.header_line.filter(|_| !is_sure) {
        notes.note(format!("taking {} as the header, and {sizes}", table.line_name(line)));
    } else if is_guessed && has_rival {
        notes.note(format!("taking {sizes}"));
    }
}
