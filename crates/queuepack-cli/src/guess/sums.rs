//! The search for rows that are the sums of their neighbours.

use queuepack::Decimal;

use super::vocabulary::{is_a_subtotal, is_a_total, names_a_section, names_a_size};
use crate::quantity::{Kind, Quantity, is_digits};
use crate::read::table::Table;

/// The fewest rows that an unlabelled total sums up.
const LEAST_PARTS: usize = 3;
/// A sum of this many rows is no coincidence, whatever its label.
const PARTS_FOR_A_DOUBT: usize = 5;
/// Few, small or round numbers add up by chance, so the odds against that must reach this.
const LONG_ODDS: u128 = 120;
/// Rounding explains at most 1/100 of a sum.
const ROUNDING_SHARE: u128 = 100;
/// Sizes are added up in billionths.
const ONE: u64 = 1_000_000_000;

/// How strongly a row looks like a total.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    /// It adds up, and its label is blank, a word for a total or a parent folder.
    Sure,
    /// It adds up, but its label is like `Side A`, or is ordinary and chance does not explain the sum.
    Unlabelled,
    /// It is called a total, but does not add up.
    Inexact,
    InexactParent,
    /// It is the sum of a few rows, under an ordinary label.
    Weak,
}

pub type Found = (usize, Sign);

/// What a row's text suggests.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Clue {
    /// It is called `Total` and no more.
    Total,
    /// It is like `Rock total`.
    Subtotal,
    Blank,
    /// Its label is like `Side A`, `Album length`, or `12 songs` below as many. An item's may be too.
    Hint,
    /// Its label ends in a number, as `Module 2` does. Two such sums make a series.
    Numbered,
    None,
}

pub struct Finder<'a> {
    pub table: &'a Table,
    pub sizes: &'a [Option<Decimal>],
    pub size_column: usize,
    pub label: Option<usize>,
}

impl Finder<'_> {
    /// The totals among the rows that are no `parents`.
    pub fn totals(&self, parents: &[Found]) -> Vec<Found> {
        let is_among = |found: &[Found], row| found.binary_search_by_key(&row, |it| it.0).is_ok();
        let is_item = |&row: &usize| self.sizes[row].is_some() && !is_among(parents, row);
        let mut rows: Vec<usize> = (0..self.sizes.len()).filter(is_item).collect();
        // A `Total` of all other rows shows that they are items, whatever else adds up. That of
        // `du -c` is the size of a parent, which holds more than the rows in it.
        let is_of_all = |&row: &usize| {
            let mut others = rows.iter().filter(|&&other| other != row);
            let rest = others.try_fold(self.size(row), |rest, &it| rest.checked_sub(self.size(it)));
            rest == Some(0) && self.size(row) > 0
                || parents.iter().any(|it| self.sizes[it.0] == self.sizes[row])
        };
        let ends = [rows.last(), rows.first()].into_iter().flatten().copied();
        if let Some(row) = ends.filter(|&row| self.clue(row) == Clue::Total).find(is_of_all) {
            return vec![(row, Sign::Sure)];
        }
        // A total may stand below its parts or above them.
        let largest = rows.iter().map(|&row| self.size(row)).max().unwrap_or(0);
        let below = self.sums_after_parts(&rows, largest);
        rows.retain(|&row| !is_among(&below, row));
        rows.reverse();
        [below, self.sums_after_parts(&rows, largest)].concat()
    }

    fn sums_after_parts(&self, rows: &[usize], largest: u128) -> Vec<Found> {
        let Some(&last) = rows.last() else { return Vec::new() };
        // The sums of a series that reaches the end vouch for each other, as their odds multiply.
        for least_odds in [LONG_ODDS, 2] {
            let (found, odds) = self.scan(rows, largest, Some(least_odds));
            let is_whole = found.last().is_some_and(|it| it.0 == last && it.1 != Sign::Inexact);
            let is_chance = (2..LONG_ODDS).contains(&odds);
            if is_whole && !is_chance && found.len() + LEAST_PARTS <= rows.len() {
                return found;
            }
        }
        let (mut found, _) = self.scan(rows, largest, None);
        // A total at the end need not add up: `du -h` rounds, and sheets go stale.
        let is_largest = rows.len() > 1 && self.size(last) == largest;
        let is_called_so = matches!(self.clue(last), Clue::Total | Clue::Subtotal);
        if found.last().is_none_or(|it| it.0 != last) && is_largest && is_called_so {
            found.push((last, Sign::Inexact));
        }
        found
    }

    /// Holds each row against the sum since the last total, and against the sum of all items. It
    /// gives the product of the odds of the sums that have no clue. In a `series`, any clue counts,
    /// as does any sum since the last total that has those odds.
    fn scan(&self, rows: &[usize], largest: u128, series: Option<u128>) -> (Vec<Found>, u128) {
        let (mut part, mut all) = (Run::default(), Run::default());
        let (mut found, mut product) = (Vec::new(), 1_u128);
        for (index, &row) in rows.iter().enumerate() {
            let (size, is_first, is_last) =
                (self.size(row), found.is_empty(), index + 1 == rows.len());
            let mut sign = |run: &Run, least_odds: u128| {
                let (odds, has_parts) = (run.odds(size)?, run.count > 1 || !is_first);
                let is_hinted = series.is_some() || has_parts && (is_last || odds >= LONG_ODDS);
                let least_parts = if is_last && is_first { LEAST_PARTS } else { 2 };
                let is_unlikely = (series.is_some() || is_last) && odds >= least_odds;
                match self.clue(row) {
                    Clue::Total => Some(Sign::Sure),
                    Clue::Subtotal => (has_parts || series.is_some()).then_some(Sign::Sure),
                    Clue::Blank => is_hinted.then_some(Sign::Sure),
                    Clue::Hint => is_hinted.then_some(Sign::Unlabelled),
                    Clue::Numbered if series.is_some() => {
                        product = product.saturating_mul(odds.max(LONG_ODDS.isqrt() + 1));
                        Some(Sign::Unlabelled)
                    }
                    _ => (is_unlikely && run.count >= least_parts).then(|| {
                        product = product.saturating_mul(odds);
                        if run.count >= PARTS_FOR_A_DOUBT { Sign::Unlabelled } else { Sign::Weak }
                    }),
                }
            };
            let is_stale = |clue| {
                clue == Clue::Total || clue == Clue::Blank && is_last && part.count >= LEAST_PARTS
            };
            let is_most_of_the_sum = part.count > 1 && 4 * size > 3 * part.sum;
            let stale =
                || (is_most_of_the_sum && is_stale(self.clue(row))).then_some(Sign::Inexact);
            let of_part = sign(&part, series.unwrap_or(LONG_ODDS));
            if let Some(sign) = of_part.or_else(|| sign(&all, LONG_ODDS)).or_else(stale) {
                found.push((row, sign));
                part = Run::default();
            } else if part.sum / 2 <= largest {
                part.add(size);
                all.add(size);
            } else {
                break;
            }
        }
        (found, product)
    }

    fn size(&self, row: usize) -> u128 {
        self.sizes[row].and_then(|it| it.checked_mul(ONE.into())?.floor()).unwrap_or(0)
    }

    fn clue(&self, row: usize) -> Clue {
        let own = self.own_clue(row);
        // Where most rows are called `Disc 1`, `Disc 2` and so on, those are the items.
        let mut near = row.saturating_sub(2)..(row + 3).min(self.sizes.len());
        if own == Clue::None || near.all(|it| self.own_clue(it) == own) { Clue::None } else { own }
    }

    fn own_clue(&self, row: usize) -> Clue {
        let is_text =
            |cell: &&str| cell.contains(char::is_alphabetic) && !Quantity::is_meant_by(cell);
        let cells = self.table.grid.cells(row);
        let texts: Vec<&str> = cells.clone().filter(is_text).collect();
        // A total's label stands beside its sum, whichever column names the items.
        let beside = cells.take(self.size_column).filter(|cell| !cell.is_empty()).last();
        let counts_rows =
            |label: &str| label.split_once(' ').is_some_and(|it| it.0.parse() == Ok(row));
        match self.label.map(|column| self.table.cell(row, column)) {
            _ if beside.is_some_and(is_a_total) || texts.len() == 1 && is_a_total(texts[0]) => {
                Clue::Total
            }
            _ if texts.into_iter().any(is_a_subtotal) => Clue::Subtotal,
            Some("") => Clue::Blank,
            Some(it) if names_a_section(it) || names_a_size(it, Kind::Duration) => Clue::Hint,
            Some(it) if counts_rows(it) && row > 1 => Clue::Hint,
            Some(it) if it.rsplit_once(' ').is_some_and(|it| is_digits(it.1)) => Clue::Numbered,
            _ => Clue::None,
        }
    }
}

/// Some rows that follow each other.
#[derive(Default)]
struct Run {
    count: usize,
    sum: u128,
    /// The greatest common divisor of the rows.
    step: u128,
    /// Whether the latest row was itself the sum of those before it, as in 1, 2, 3, 6, 12.
    is_doubling: bool,
}

impl Run {
    fn add(&mut self, size: u128) {
        self.is_doubling = self.count > 1 && size == self.sum;
        (self.count, self.sum) = (self.count + 1, self.sum + size);
        self.step = common_divisor(self.step, size);
    }

    /// The odds against chance, if `size` is the sum but for what rounding each row may have made
    /// of it. They are the count of rows times their sum in steps: 3 * 60 / 10 for 10, 20 and 30.
    fn odds(&self, size: u128) -> Option<u128> {
        let count = self.count as u128;
        let slack = (self.step.min(ONE.into()) * count).min(self.sum / ROUNDING_SHARE);
        // Each step by which a sum may be off is one more chance.
        let chances = if size == self.sum { 1 } else { 2 * count + 1 };
        let odds = || if self.is_doubling { 0 } else { size / self.step.max(1) * count / chances };
        (size > 0 && self.sum.abs_diff(size) <= slack).then(odds)
    }
}

fn common_divisor(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}
