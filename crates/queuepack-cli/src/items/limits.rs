//! Reading the columns that only a split takes numbers from: limited ones, and the breaks' costs.

use queuepack::Decimal;

use super::cells::Numbers;
use super::{List, sizes};
use crate::guess::{Columns, Scale, Sizes};
use crate::message::{Result, failure};
use crate::notes::Notes;
use crate::quantity::{Kind, Notation, is_missing};
use crate::read::table::Table;
use crate::settings::{ListSettings, Role};

/// A column whose sum in a bin has a limit.
pub struct Limited {
    /// Its heading, or else its number.
    pub name: String,
    /// `None` where the cell is missing.
    pub amounts: Vec<Option<Decimal>>,
    /// One for all bins, or one for each.
    pub most: Vec<Decimal>,
    notation: Notation,
    /// The digits after the point with which its durations are shown.
    places: u32,
}

impl Limited {
    pub fn of_bin(&self, bin: usize) -> Decimal {
        self.most[bin.min(self.most.len() - 1)]
    }

    pub fn show(&self, amount: Decimal) -> String {
        self.notation.show(amount, self.places)
    }

    pub fn show_item(&self, item: usize) -> String {
        self.amounts[item].map_or("NA".to_owned(), |amount| self.show(amount))
    }

    /// With every digit, if the two would otherwise look the same.
    pub fn show_apart(&self, amounts: [Decimal; 2]) -> [String; 2] {
        match amounts.map(|amount| self.show(amount)) {
            [a, b] if a == b => amounts.map(|it| self.notation.show_exactly(it, self.places)),
            shown => shown,
        }
    }
}

pub fn read(
    table: &Table,
    columns: &Columns,
    sizes: &Sizes,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Vec<Limited>> {
    let mut all: Vec<Limited> = Vec::new();
    for (index, limit) in settings.limits.iter().enumerate() {
        let role = Role::Limit(index);
        let column = columns.of(role).expect("each limit names a column");
        let name = match table.heading(column) {
            "" => format!("column {}", column + 1),
            heading => heading.to_owned(),
        };
        if all.iter().any(|other| other.name == name) {
            return Err(failure!(
                "--limit names column {} in two ways",
                table.describe_column(column)
            )
            .help("for a limit for each bin, name it the same way"));
        }
        let amounts =
            if Some(column) == columns.of(Role::Size) && limit.notation.kind() == sizes.kind {
                sizes.amounts.clone()
            } else {
                let settings = &ListSettings {
                    kind: Some(limit.notation.kind()),
                    capacity: limit.most.iter().max().copied(),
                    clocks: limit.clocks.clone(),
                    ..settings.for_another_column()
                };
                let read = sizes::read(table, column, role, settings, notes)?;
                Scale { table, column, sizes: &read, settings }.check(role, notes)?;
                read.amounts
            };
        let numbers = amounts.iter().flatten().chain(&limit.most);
        let places = numbers.map(|amount| amount.places()).max().unwrap_or(0);
        let (most, notation) = (limit.most.clone(), limit.notation);
        all.push(Limited { name, amounts, most, notation, places });
    }
    Ok(all)
}

impl List {
    /// What it costs to start a bin at each item, if a column says so.
    pub fn break_costs(
        &self,
        settings: &ListSettings,
        notes: &mut Notes,
    ) -> Result<Option<Vec<Decimal>>> {
        let Some(column) = self.columns.of(Role::BreakCost) else { return Ok(None) };
        let settings = ListSettings { skip_missing: false, ..settings.for_another_column() };
        let mut numbers = Numbers::new(&self.table, column, Role::BreakCost, &settings);
        let mut costs = Vec::with_capacity(self.table.len());
        for row in 0..self.table.len() {
            let text = self.table.cell(row, column);
            let cost = if is_missing(text) { None } else { numbers.read(row, text, notes)? };
            if let Some(kind) = cost.map(|cost| cost.kind()).filter(|&kind| kind != Kind::Number) {
                return Err(numbers.failure(row, &format!("is {kind}, but a cost has no unit")));
            }
            costs.push(numbers.within_limit(row, cost.map_or(Decimal::ZERO, |it| it.amount))?);
        }
        if costs.len() > 1 && costs[1..].iter().all(|&cost| cost == Decimal::ZERO) {
            let name = self.table.describe_column(column);
            notes.note(format!(
                "--break-cost changes nothing, as each break in column {name} is free"
            ));
        }
        Ok(Some(costs))
    }
}
