//! Rows that only sum up others: totals and subtotals.

use queuepack::Decimal;

use super::columns::Columns;
use super::parents::Tree;
use super::vocabulary;
use crate::message::Result;
use crate::notes::{Notes, some_of};
use crate::quantity::{Kind, Quantity, has_digit};
use crate::read::table::Table;
use crate::settings::{ListSettings, Role};
use crate::words::quoted;

const LIST_EVERY_FILE: &str = "plain du lists no files: use du -ab, or give the folder itself";
/// The fewest rows that an unlabelled total sums up.
const LEAST_PARTS: usize = 3;
/// Few, small or round numbers add up by chance. So the count of rows, times their sum, divided by
/// their common divisor, must reach this. For 10, 20, 30 it is 3 * 60 / 10 = 18.
const LEAST_FINENESS: u128 = 120;
/// Rounding explains at most 1/100 of a sum.
const ROUNDING_SHARE: u128 = 100;

/// A sum of this many rows is no coincidence, whatever its label.
const PARTS_FOR_A_DOUBT: usize = 5;

/// How strongly a row looks like a total.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    /// It adds up, and its label is blank, a word for a total or a parent folder.
    Sure,
    /// It adds up, but its label is like `Side A`, or is ordinary and chance does not explain the sum.
    Unlabelled,
    /// It is called a total, or is a parent folder, but does not add up.
    Inexact,
    /// It is the sum of a few rows, under an ordinary label.
    Weak,
}

/// A row, and how strongly it looks like a total.
type Found = (usize, Sign);

/// What a row's text suggests.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Clue {
    /// It is called `Total` and no more.
    Total,
    /// It is like `Rock total`.
    Subtotal,
    Blank,
    /// Its label is like `Side A`, or like `12 songs` below as many, as an item's may be too.
    Hint,
    None,
}

/// Rows called `Total` that have no size. A formula may be saved without its value, and a sum of
/// times that is not formatted as a time is a bare number of days.
pub fn without_a_size(table: &Table, size: usize) -> Vec<usize> {
    let holds_durations = table.sample(size).kind() == Kind::Duration;
    let is_bare = |cell| Quantity::roughly(cell).is_ok_and(|it| it.kind() == Kind::Number);
    let is_total = |&row: &usize| {
        let cell = table.cell(row, size);
        (!has_digit(cell) || holds_durations && is_bare(cell))
            && table.width > 1
            && table.grid.cells(row).any(vocabulary::is_a_total)
    };
    (0..table.len()).filter(|_| !table.known.is_measured).filter(is_total).collect()
}

/// The rows to leave out, in rising order.
pub fn to_skip(
    table: &Table,
    columns: &Columns,
    sizes: &[Option<Decimal>],
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Vec<usize>> {
    // Sizes with no labels are all items, unless the user says otherwise.
    if table.known.is_measured || settings.keep_totals || table.width == 1 && !settings.skip_totals
    {
        return Ok(Vec::new());
    }
    let tree = columns.path.map(|column| Tree { table, sizes, column });
    let parents = tree.as_ref().map_or(Vec::new(), Tree::parents);
    let unexplained = tree.map_or(Vec::new(), |tree| tree.unexplained(&parents));
    if let Some(&row) = unexplained.first().filter(|_| settings.is_for_copying) {
        let fault = format!(
            "{} holds files that are not listed, and would not be copied",
            label_in_brackets(table, columns, row)
        );
        return Err(table.row_failure(row, &fault).help(LIST_EVERY_FILE));
    }
    let finder = Finder { table, sizes, size_column: columns.size, label: columns.of(Role::Label) };
    let mut found = finder.totals(&parents);
    let sign_of =
        |row| if unexplained.binary_search(row).is_ok() { Sign::Inexact } else { Sign::Sure };
    found.extend(parents.iter().map(|row| (*row, sign_of(row))));
    found.sort_unstable_by_key(|&(row, _)| row);

    let with = |signs: &[Sign]| {
        Vec::from_iter(found.iter().filter(|it| signs.contains(&it.1)).map(|it| it.0))
    };
    let weak = with(&[Sign::Weak]);
    let is_doubtful = |sign: Sign| sign != Sign::Sure && (sign != Sign::Weak || weak.len() > 1);
    if let Some(&(row, sign)) = found.iter().find(|it| is_doubtful(it.1) && !settings.skip_totals) {
        let is_parent = unexplained.contains(&row);
        let fault = match sign {
            _ if is_parent => "is a folder above other rows, but is not the sum of them",
            Sign::Inexact => "looks like a total, but is not the sum of the other rows",
            _ => "is the sum of other rows, and may be a total",
        };
        let failure =
            table.row_failure(row, &format!("{} {fault}", label_in_brackets(table, columns, row)));
        return failure
            .help_if_any(is_parent.then_some(LIST_EVERY_FILE))
            .reading("to leave out all such rows", "--skip-totals")
            .reading("if every row is an item", "--keep-totals")
            .refuse();
    }
    if !settings.skip_totals && !weak.is_empty() {
        notes.note(format!(
            "{} is the sum of other rows, and is taken as an item; --skip-totals leaves it out",
            describe(table, columns, &weak)
        ));
    }
    let rows = if settings.skip_totals {
        found.iter().map(|it| it.0).collect()
    } else {
        with(&[Sign::Sure])
    };
    report_skipped(table, columns, &rows, notes);
    Ok(rows)
}

pub fn report_skipped(table: &Table, columns: &Columns, rows: &[usize], notes: &mut Notes) {
    if !rows.is_empty() {
        let verb = if rows.len() == 1 { "sums" } else { "sum" };
        notes.note(format!("skipping {}, which {verb} up others", describe(table, columns, rows)));
    }
}

fn describe(table: &Table, columns: &Columns, rows: &[usize]) -> String {
    some_of(
        rows.iter().map(|&row| table.describe_row(row) + &label_in_brackets(table, columns, row)),
    )
}

fn label_in_brackets(table: &Table, columns: &Columns, row: usize) -> String {
    let own = columns.of(Role::Label).map_or("", |column| table.cell(row, column));
    let label = table.grid.cells(row).find(|cell| vocabulary::is_a_total(cell)).unwrap_or(own);
    if label.is_empty() { String::new() } else { format!(" ({})", quoted(label)) }
}

struct Finder<'a> {
    table: &'a Table,
    sizes: &'a [Option<Decimal>],
    size_column: usize,
    label: Option<usize>,
}

/// How much evidence a sum needs before the last row.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    /// Any clue, or fine numbers. Such sums count only if they go on to the end of the list.
    Weak,
    /// A word for it.
    Strong,
}

impl Finder<'_> {
    /// The totals among the rows that are not `known` to be such.
    fn totals(&self, known: &[usize]) -> Vec<Found> {
        let is_item = |row: &usize| self.sizes[*row].is_some() && known.binary_search(row).is_err();
        let mut rows: Vec<u32> =
            (0..self.sizes.len()).filter(is_item).map(|it| it as u32).collect();
        // A `Total` of all other rows shows that they are items, whatever else adds up.
        if let Some(at) = self.total_of_all(&rows) {
            return vec![(rows[at] as usize, Sign::Sure)];
        }
        // A total may stand below its parts or above them.
        let largest = rows.iter().map(|&row| self.size(row)).max().unwrap_or_default();
        let mut found = self.sums_after_parts(&rows, largest);
        rows.retain(|&row| found.binary_search_by_key(&(row as usize), |it| it.0).is_err());
        rows.reverse();
        found.extend(self.sums_after_parts(&rows, largest));
        // `du -c` ends with the total of its parents, which hold more than the rows in them.
        for (row, sign) in &mut found {
            if known.iter().any(|&parent| self.sizes[parent] == self.sizes[*row])
                && self.clue(*row) == Clue::Total
            {
                *sign = Sign::Sure;
            }
        }
        found
    }

    /// The place of a first or last row that is called `Total` and is the sum of all the others.
    fn total_of_all(&self, rows: &[u32]) -> Option<usize> {
        let mut ends = [rows.len().checked_sub(2)? + 1, 0].into_iter();
        let at = ends.find(|&at| self.clue(rows[at] as usize) == Clue::Total)?;
        let mut others = rows.iter().filter(|&&row| row != rows[at]);
        let rest =
            others.try_fold(self.size(rows[at]), |rest, &row| rest.checked_sub(self.size(row)));
        (rest == Some(Decimal::ZERO) && self.size(rows[at]) > Decimal::ZERO).then_some(at)
    }

    fn sums_after_parts(&self, rows: &[u32], largest: Decimal) -> Vec<Found> {
        let Some(last) = rows.last().map(|&row| row as usize) else { return Vec::new() };
        let found = self.scan(rows, largest, Evidence::Weak);
        let ends_in_a_sum =
            found.last().is_some_and(|&(row, sign)| row == last && sign != Sign::Inexact);
        if ends_in_a_sum && found.len() + LEAST_PARTS <= rows.len() {
            return found;
        }
        let mut found = self.scan(rows, largest, Evidence::Strong);
        // A total at the end need not add up: `du -h` rounds, and sheets go stale.
        let is_largest = rows.len() > 1 && self.size(last as u32) == largest;
        let is_called_so = matches!(self.clue(last), Clue::Total | Clue::Subtotal);
        if found.last().is_none_or(|it| it.0 != last) && is_largest && is_called_so {
            found.push((last, Sign::Inexact));
        }
        found
    }

    /// Each row is held against the sum since the last total, and against the sum of all items.
    fn scan(&self, rows: &[u32], largest: Decimal, needed: Evidence) -> Vec<Found> {
        let (mut part, mut all) = (Run::default(), Run::default());
        let mut found = Vec::new();
        for (index, &row) in rows.iter().enumerate() {
            let size = self.size(row);
            let is_last = index + 1 == rows.len();
            let is_first = found.is_empty();
            let may_be_weak = needed == Evidence::Weak || is_last;
            let sign = |run: &Run| {
                let has_parts = run.count > 1 || !is_first;
                let least_parts = if is_last && is_first { LEAST_PARTS } else { 2 };
                let is_fine = run.count >= least_parts && run.is_unlikely_by_chance(size);
                let is_hinted = needed == Evidence::Weak
                    || has_parts && (is_last || run.is_unlikely_by_chance(size));
                match self.clue(row as usize) {
                    Clue::Total => Some(Sign::Sure),
                    Clue::Subtotal => (has_parts || needed == Evidence::Weak).then_some(Sign::Sure),
                    Clue::Blank => is_hinted.then_some(Sign::Sure),
                    Clue::Hint => is_hinted.then_some(Sign::Unlabelled),
                    Clue::None if !may_be_weak || !is_fine => None,
                    Clue::None if run.count >= PARTS_FOR_A_DOUBT => Some(Sign::Unlabelled),
                    Clue::None => Some(Sign::Weak),
                }
            };
            let is_stale = || {
                let is_most_of_the_sum =
                    part.count > 1 && 4 * thousandths(size) > 3 * thousandths(part.sum);
                let is_called_so = |clue| {
                    clue == Clue::Total
                        || clue == Clue::Blank && is_last && part.count >= LEAST_PARTS
                };
                (is_most_of_the_sum && is_called_so(self.clue(row as usize)))
                    .then_some(Sign::Inexact)
            };
            let sums = [&part, &all].into_iter().filter(|run| run.is_near(size));
            let sign = sums.filter_map(sign).next().or_else(is_stale);
            if let Some(sign) = sign {
                found.push((row as usize, sign));
                part = Run::default();
                continue;
            }
            part.add(size, largest);
            all.add(size, largest);
            if part.is_out_of_reach {
                break;
            }
        }
        found
    }

    fn size(&self, row: u32) -> Decimal {
        self.sizes[row as usize].unwrap_or_default()
    }

    fn clue(&self, row: usize) -> Clue {
        let own = self.own_clue(row);
        // Where most rows are called `Disc 1`, `Disc 2` and so on, those are the items.
        let near = row.saturating_sub(2)..(row + 3).min(self.sizes.len());
        let is_usual = near.into_iter().all(|other| self.own_clue(other) == own);
        if is_usual { Clue::None } else { own }
    }

    /// A total's label stands beside its sum, whichever column names the items.
    fn text_before_the_size(&self, row: usize) -> Option<&str> {
        (0..self.size_column)
            .rev()
            .map(|column| self.table.cell(row, column))
            .find(|cell| !cell.is_empty())
    }

    fn own_clue(&self, row: usize) -> Clue {
        let is_text =
            |cell: &&str| cell.contains(char::is_alphabetic) && !Quantity::is_meant_by(cell);
        let mut texts = self.table.grid.cells(row).filter(is_text);
        let label = self.label.map(|column| self.table.cell(row, column));
        let is_a_hint = |label: &str| {
            let counts_rows = label.split_once(' ').is_some_and(|(it, _)| it.parse() == Ok(row));
            vocabulary::names_a_section(label) || counts_rows && row > 1
        };
        if self.text_before_the_size(row).is_some_and(vocabulary::is_a_total)
            || texts.clone().count() == 1 && texts.clone().all(vocabulary::is_a_total)
        {
            Clue::Total
        } else if texts.any(vocabulary::is_a_subtotal) {
            Clue::Subtotal
        } else if label == Some("") {
            Clue::Blank
        } else if label.is_some_and(is_a_hint) {
            Clue::Hint
        } else {
            Clue::None
        }
    }
}

/// Some rows that follow each other.
#[derive(Default)]
struct Run {
    count: usize,
    sum: Decimal,
    /// Whether no row of the list is as large as the sum, which is then no longer kept.
    is_out_of_reach: bool,
    /// The greatest common divisor of the rows, in thousandths.
    step: u128,
    /// Whether the latest row was itself the sum of those before it, as in 1, 2, 3, 6, 12.
    is_doubling: bool,
}

impl Run {
    fn add(&mut self, size: Decimal, largest_of_all: Decimal) {
        self.count += 1;
        if self.is_out_of_reach {
            return;
        }
        self.is_doubling = self.count > 2 && size == self.sum;
        self.step = common_divisor(self.step, thousandths(size));
        let sum = self.sum.checked_add(size);
        self.is_out_of_reach =
            sum.is_none_or(|sum| thousandths(sum) / 2 > thousandths(largest_of_all));
        self.sum = sum.unwrap_or_default();
    }

    /// Whether `size` is the sum, but for what rounding each row may have made of it.
    fn is_near(&self, size: Decimal) -> bool {
        if self.is_out_of_reach || size == Decimal::ZERO {
            return false;
        }
        let sum = thousandths(self.sum);
        let slack = (self.step.min(1000) * self.count as u128).min(sum / ROUNDING_SHARE);
        size == self.sum || slack > 0 && sum.abs_diff(thousandths(size)) <= slack
    }

    fn is_unlikely_by_chance(&self, size: Decimal) -> bool {
        // Each step by which a sum may be off is one more chance.
        let chances = if size == self.sum { 1 } else { 2 * self.count as u128 + 1 };
        !self.is_doubling
            && thousandths(size) / self.step.max(1) * self.count as u128 >= LEAST_FINENESS * chances
    }
}

fn thousandths(size: Decimal) -> u128 {
    size.checked_mul(Decimal::from(1000)).and_then(Decimal::floor).unwrap_or(0)
}

fn common_divisor(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}
