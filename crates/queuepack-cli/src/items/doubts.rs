//! Sizes that are well formed, but may not mean what they say.

use queuepack::Decimal;

use super::List;
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::Kind;
use crate::read::table::{Sample, Table};
use crate::settings::{ListSettings, Role};
use crate::words::quoted;

/// 1, 2, 3 are as likely sizes as a numbering. One more, and they are not.
const ROWS_TO_DOUBT_A_COUNT: usize = 4;

/// Doubts that the column itself raises.
pub fn of_column(
    table: &Table,
    column: usize,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<()> {
    let (sample, name) = (Sample::of(table, column), table.describe_column(column));
    if table.width > 1 && settings.column(Role::Size).is_none() && table.known.size_unit.is_none() {
        if sample.is_numbering() {
            return Err(table
                .failure(0, column, "only numbers its row, and no sizes were found")
                .help("each line needs a size, as in `1. Intro - 3:45`"));
        } else if sample.counts_up() && table.len() >= ROWS_TO_DOUBT_A_COUNT {
            notes.warn(format!("column {name} counts up by one: is it the sizes, or a numbering?"));
        }
    }
    if !table.known.is_measured && sample.are_moments(table.heading(column)) {
        notes.warn(format!(
            "column {name} only rises, as start times or end times do, but is taken as lengths"
        ));
    }
    if let Some(other) = other_part(table, column).filter(|_| settings.kind == Some(Kind::Duration))
    {
        let other = table.describe_column(other);
        notes
            .warn(format!("column {other} may hold another part of each length, but is not added"));
    }
    let is_windows_kb = table.first_cells(column).any(|cell| cell.ends_with("KB"));
    if is_windows_kb && settings.size_unit.is_none() {
        notes.warn("KB is taken as 1000 bytes; if it is 1024, as on Windows, give --size-unit KiB");
    }
    Ok(())
}

/// The column that is the minutes to these seconds, or the seconds to these minutes.
fn other_part(table: &Table, column: usize) -> Option<usize> {
    let factor = |column: usize| Some(table.stated_unit(column)?.unit()?.factor);
    let are_parts = |larger: usize, smaller: usize| {
        factor(larger).is_some()
            && factor(larger) == factor(smaller).and_then(|it| it.checked_mul(60.into()))
            && table.first_cells(smaller).all(|cell| cell.parse().is_ok_and(|part: u8| part < 60))
    };
    let before = column.checked_sub(1).filter(|&before| are_parts(before, column));
    before.or(are_parts(column, column + 1).then_some(column + 1))
}

impl List {
    /// A spreadsheet takes `26:10` for hours and minutes, and saves it as `26:10:00`.
    pub fn doubt_hours(&self, capacity: Option<Decimal>, notes: &mut Notes) {
        if self.size_kind != Kind::Duration || self.table.known.is_measured {
            return;
        }
        let (table, column) = (&self.table, self.columns.size);
        let has_short_times = table.first_cells(column).any(|cell| cell.matches(':').count() == 1);
        let a_day = Decimal::from(24 * 3600);
        let in_minutes = capacity.and_then(|capacity| capacity.checked_mul(60.into()));
        let is_suspect = |&item: &usize| {
            let size = self.sizes[item];
            let fits_only_in_minutes = size > capacity && size <= in_minutes;
            let text = || table.cell(item, column);
            (fits_only_in_minutes || has_short_times && size >= Some(a_day))
                && size >= Some(3600.into())
                && text().ends_with(":00")
                && text().matches(':').count() == 2
        };
        if let Some(item) = (0..self.sizes.len()).find(is_suspect) {
            let text = table.cell(item, column);
            let meant = &text[..text.len() - ":00".len()];
            notes.warn(format!(
                "{}: {} is taken as hours, but a spreadsheet may have made it of {meant}; \
                 type 0:{meant} there for minutes",
                table.describe_row(item),
                quoted(text)
            ));
        }
    }
}
