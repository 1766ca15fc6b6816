//! From a table to items: their sizes, values and marks. It is the same for every format.

mod cells;
mod limits;
mod made_marks;
mod marks;
mod positions;
mod ranks;
mod sizes;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use queuepack::Decimal;

use self::cells::Numbers;
pub use self::limits::Limited;
use crate::guess::{self, Columns, Scale, Sizes, rows, totals};
use crate::message::{Result, failure};
use crate::notes::{Notes, some_of};
use crate::quantity::{Kind, Quantity, Times};
use crate::read::table::{Table, remove_all};
use crate::settings::{ListSettings, Role};
use crate::words::counted;

pub struct List {
    table: Table,
    columns: Columns,
    /// `None` where the cell is missing.
    pub sizes: Vec<Option<Decimal>>,
    pub size_kind: Kind,
    pub values: Option<Vec<Option<Decimal>>>,
    pub value_kind: Kind,
    pub keep: Option<Vec<bool>>,
    pub limits: Vec<Limited>,
    /// The marks of the roles that have no column, each with what its option says.
    made_marks: Vec<(Role, String, Vec<String>)>,
    times: Option<Times>,
    /// Where the sizes are not durations: those of another column. Few outputs ask for them.
    durations: OnceCell<Vec<Option<Decimal>>>,
}

impl List {
    pub fn new(mut table: Table, settings: &ListSettings, notes: &mut Notes) -> Result<Self> {
        let columns = Columns::choose(&table, settings, notes)?;
        let sizes = sizes_of_items(&mut table, &columns, settings, notes)?;
        rows::check_left_out(&table, columns.size)?;
        // The layout has served, so no other is worth advising.
        notes.way_on = None;
        cells::require_saved(&table, columns.used())?;
        if columns.of(Role::Size).is_some()
            && settings.size_column().is_none()
            && settings.pattern.is_none()
        {
            guess::positions::check(&table, columns.size, settings)?;
        }
        Scale { table: &table, column: columns.size, sizes: &sizes, settings }
            .check(Role::Size, notes)?;
        if let Some(folder) = columns.path.and_then(|column| guess::base_folder(&table, column)) {
            table.known.base_folder = folder;
        }

        let (values, value_kind) = match columns.of(Role::Value) {
            column if column == columns.of(Role::Size) && column.is_some() => {
                (Some(sizes.amounts.clone()), sizes.kind)
            }
            Some(column) => {
                let numbers = Numbers::new(&table, column, Role::Value, settings);
                let (values, kind) = cells::values(numbers, notes)?;
                (Some(values), kind)
            }
            None => (None, sizes.kind),
        };
        let limits = limits::read(&table, &columns, &sizes, settings, notes)?;
        let mut list = Self {
            times: settings.times.filter(|_| !table.known.is_measured),
            table,
            columns,
            sizes: sizes.amounts,
            size_kind: sizes.kind,
            values,
            value_kind,
            keep: None,
            made_marks: Vec::new(),
            limits,
            durations: OnceCell::new(),
        };
        for (role, name) in &settings.columns {
            if list.columns.of(*role).is_none() {
                let cells = made_marks::cells(&list, *role, name)?;
                list.made_marks.push((*role, name.clone(), cells));
            }
        }
        list.keep = list.keep_marks()?;
        list.report_missing(notes)?;
        Ok(list)
    }

    fn report_missing(&self, notes: &mut Notes) -> Result<()> {
        let table = &self.table;
        let sizes = self.usable_sizes();
        let missing: Vec<usize> = (0..sizes.len()).filter(|&item| sizes[item].is_none()).collect();
        let describe = |&item: &usize| match table.grid.missing_reason(item) {
            Some(reason) => format!("{} ({reason})", table.describe_row(item)),
            None => table.describe_row(item),
        };
        if !missing.is_empty() {
            let rows = counted(missing.len(), "row");
            let named = some_of(missing.iter().map(describe));
            notes.note(format!("skipping {rows} whose size or value is missing: {named}"));
        }
        if sizes.is_empty() {
            notes.note(format!("{} has no items", table.name()));
        } else if missing.len() == sizes.len() && !table.known.is_measured {
            return Err(failure!("every row of {} is missing its size or value", table.name()));
        }
        Ok(())
    }

    /// The sizes, with `None` also where the value or a limited amount is missing.
    pub fn usable_sizes(&self) -> Cow<'_, [Option<Decimal>]> {
        let mut sizes = Cow::Borrowed(&self.sizes[..]);
        let others = self.values.iter().chain(self.limits.iter().map(|limit| &limit.amounts));
        for other in others.filter(|other| other.contains(&None)) {
            sizes.to_mut().iter_mut().zip(other).for_each(|(size, it)| *size = it.and(*size));
        }
        sizes
    }

    pub fn names(&self) -> &[String] {
        &self.columns.names
    }

    /// Whether a column may be written out. A workbook's hidden one may only if an option names it.
    pub fn shows(&self, column: usize) -> bool {
        self.table.known.hidden_columns.binary_search(&column).is_err()
    }

    /// The number from 1 of a column of numbers that has this heading.
    pub fn numbers_called(&self, name: &str) -> Option<usize> {
        let mut named = self.table.columns_named(name).into_iter();
        named.find(|&column| self.table.sample(column).is_numeric()).map(|column| column + 1)
    }

    /// A cell's text, which is empty past the end of a short row.
    pub fn text(&self, item: usize, column: usize) -> &str {
        self.table.text(item, column)
    }

    /// Such as `line 5`.
    pub fn place(&self, item: usize) -> Option<String> {
        self.table.place(item)
    }

    /// Whether a program measured the sizes, to more digits than people care for.
    pub fn is_measured(&self) -> bool {
        self.table.known.is_measured
    }

    pub fn values_are_sizes(&self) -> bool {
        self.columns.of(Role::Value).is_some_and(|it| Some(it) == self.columns.of(Role::Size))
    }

    /// What the sizes measure, even where they are shown as bare numbers.
    pub fn measure(&self) -> Kind {
        self.table.known_unit(self.columns.size).map_or(self.size_kind, |unit| unit.kind())
    }

    /// An item with a blank label goes by its path.
    pub fn label(&self, item: usize) -> Option<Cow<'_, str>> {
        let label = self.own_label(item)?;
        let path = self.table.known.path.filter(|_| label.is_empty());
        Some(with_plain_line_ends(path.map_or(label, |column| self.text(item, column).into())))
    }

    /// The cell of the label's column, or the filled cells of several with a space between.
    fn own_label(&self, item: usize) -> Option<Cow<'_, str>> {
        if self.columns.labels().count() < 2 {
            return Some(self.text(item, self.columns.of(Role::Label)?).into());
        }
        let cells = self.columns.labels().map(|column| self.table.cell(item, column));
        Some(Vec::from_iter(cells.filter(|cell| !cell.is_empty())).join(" ").into())
    }

    /// `None` if the item has only a path to go by.
    pub fn title(&self, item: usize) -> Option<Cow<'_, str>> {
        let column = self.columns.title.filter(|&column| Some(column) != self.columns.path)?;
        let title = match self.columns.of(Role::Label) == Some(column) {
            true => self.own_label(item)?,
            false => self.text(item, column).into(),
        };
        Some(with_plain_line_ends(title)).filter(|title| !title.is_empty())
    }

    pub fn path(&self, item: usize) -> Option<&Path> {
        let path = match self.table.known.paths.get(item) {
            Some(path) => path.as_path(),
            None => self.text(item, self.columns.path?).as_ref(),
        };
        Some(path).filter(|path| !path.as_os_str().is_empty())
    }

    pub fn label_as_path(&self, item: usize) -> Option<PathBuf> {
        let label = self.own_label(item)?;
        (!label.is_empty()).then(|| label.into_owned().into())
    }

    /// Whole lines, to stand above the item's path in a playlist.
    pub fn player_options(&self, item: usize) -> &str {
        self.table.known.player_options.get(item).map_or("", String::as_str)
    }

    pub fn base_folder(&self) -> &Path {
        &self.table.known.base_folder
    }

    /// In seconds.
    pub fn duration(&self, item: usize) -> Option<Decimal> {
        if self.size_kind == Kind::Duration {
            return self.sizes[item];
        }
        *self.durations.get_or_init(|| self.other_durations().unwrap_or_default()).get(item)?
    }

    /// The column that would be the sizes if the capacity were a duration.
    fn other_durations(&self) -> Option<Vec<Option<Decimal>>> {
        let table = &self.table;
        let (column, unit) = guess::of_durations(table)?;
        let seconds = |item: usize| {
            let quantity = Quantity::roughly(table.cell(item, column)).ok()?;
            let quantity = unit.map_or(Ok(quantity), |unit| quantity.or_in(unit)).ok()?;
            let fields = table.time_fields(item, column);
            let seconds = quantity.measured_as(Kind::Duration)?;
            self.times.map_or(Ok(seconds), |times| times.apply(seconds, fields)).ok()
        };
        Some((0..table.len()).map(seconds).collect())
    }
}

/// Reads the sizes, and takes out the totals.
fn sizes_of_items(
    table: &mut Table,
    columns: &Columns,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Sizes> {
    if !settings.keep_totals {
        let rows = totals::without_a_size(table, columns.size);
        totals::remove(table, columns, &rows, notes);
    }
    cells::require_saved(table, [columns.size].into_iter().chain(columns.of(Role::Ends)))?;
    let mut sizes = match columns.of(Role::Size) {
        Some(column) => sizes::read(table, column, Role::Size, settings, notes)?,
        None => positions::lengths(table, columns, settings, notes)?,
    };
    let rows = totals::to_skip(table, columns, &sizes.amounts, settings, notes)?;
    totals::remove(table, columns, &rows, notes);
    remove_all(&mut sizes.amounts, &rows);
    Ok(sizes)
}

fn with_plain_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text }
}
