//! Whether the first field of a time counts hours or minutes, in a list and in the options.

use queuepack::Decimal;

use super::units::Sizes;
use super::vocabulary::{heads_column, names_hours, names_minutes};
use crate::message::{Result, failure};
use crate::notes::Notes;
use crate::quantity::{Kind, whole_minutes};
use crate::read::table::Table;
use crate::settings::{Clock, ListSettings};

/// A time that is longer than most others by this factor may be minutes that were taken for hours.
const OUTLIER: u64 = 10;
/// Nobody packs a list into a bin that would hold it this many times.
const NEEDLESS_ROOM: u64 = 20;

pub fn check(
    table: &Table,
    column: usize,
    sizes: &Sizes,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<()> {
    if sizes.kind != Kind::Duration {
        return Ok(());
    }
    let times = Times { table, column, sizes, settings };
    if table.known.is_measured && settings.times.is_some() {
        notes.note("--times does not apply to a folder or a playlist");
    }
    let is_settled = table.known.is_measured
        || settings.times.is_some()
        || sizes.counts_hours
        || heads_column(table, column, names_hours);
    if !is_settled {
        times.check_hours(notes)?;
        times.check_minutes()?;
    }
    settings.clocks.iter().try_for_each(|clock| times.check_option(clock))
}

struct Times<'a> {
    table: &'a Table,
    column: usize,
    sizes: &'a Sizes,
    settings: &'a ListSettings,
}

impl Times<'_> {
    /// The rows that have a size, each with that size.
    fn rows(&self) -> impl Iterator<Item = (usize, Decimal)> + Clone {
        self.sizes.amounts.iter().enumerate().filter_map(|(row, &size)| Some((row, size?)))
    }

    fn most(&self, test: impl Fn(Decimal) -> bool) -> bool {
        2 * self.rows().filter(|&(_, size)| test(size)).count() > self.rows().count()
    }

    fn doubt(&self, row: usize, fault: &str) -> Result<()> {
        self.table
            .failure(row, self.column, fault)
            .reading("for hours and minutes", "--times h:mm")
            .reading("for minutes and seconds", "--times m:ss")
            .refuse()
    }

    /// A spreadsheet takes `26:10` for hours and minutes, and saves it as `26:10:00`.
    fn check_hours(&self, notes: &mut Notes) -> Result<()> {
        let is_suspect = |&(row, size): &(usize, Decimal)| {
            whole_minutes(size).is_some() && self.table.time_fields(row, self.column) == 3
        };
        let long = self.rows().filter(|&(_, size)| size >= 3600.into()).filter(is_suspect);
        let Some((row, longest)) = long.max_by_key(|&(_, size)| size) else { return Ok(()) };
        let others: Vec<Decimal> =
            self.rows().filter(|it| !is_suspect(it)).map(|it| it.1).collect();
        let dwarfed =
            others.iter().filter(|size| size.checked_mul(OUTLIER.into()) <= Some(longest));
        let is_outlier = 2 * dwarfed.count() > others.len();
        let ListSettings { capacity, spacing, .. } = *self.settings;
        let is_doubtful = match capacity {
            Some(capacity) if others.is_empty() => self.most(|size| size > capacity),
            Some(capacity) => is_outlier && longest > capacity,
            // Hours and minutes give the same bins, unless other times or a gap set the scale.
            None => {
                is_outlier || others.is_empty() && spacing > Decimal::ZERO && spacing < 60.into()
            }
        };
        if is_doubtful {
            return self.doubt(row, "may be hours, or minutes that a spreadsheet took for hours");
        } else if others.is_empty() && capacity.is_none() {
            notes.note("taking the times as hours; --times m:ss takes 3:45:00 for 3 min 45 s");
        }
        Ok(())
    }

    /// Times such as `1:32` may be hours if, as minutes, they are out of scale with the options.
    fn check_minutes(&self) -> Result<()> {
        let ListSettings { capacity, spacing, ref clocks, .. } = *self.settings;
        let as_hours_fits = |size: Decimal| size.checked_mul(60.into()) <= capacity;
        let is_clock = |(row, size): (usize, Decimal)| {
            self.table.time_fields(row, self.column) == 2 && size.places() == 0
        };
        // A capacity in the same form is read the same way, and so gives the same bins.
        if !clocks.is_empty()
            || heads_column(self.table, self.column, names_minutes)
            || !self.rows().all(is_clock)
        {
            return Ok(());
        }
        let is_round = self.rows().all(|(_, size)| size.floor().is_some_and(|it| it % 5 == 0));
        let room = if is_round { 1 } else { NEEDLESS_ROOM };
        let is_tiny = self.sizes.total().and_then(|it| it.checked_mul(room.into())) <= capacity;
        let is_doubtful = is_tiny && self.most(as_hours_fits)
            || spacing >= 60.into() && self.most(|size| size < spacing);
        match self.rows().next().filter(|_| is_doubtful) {
            Some((row, _)) => self.doubt(row, "may be hours and minutes, or minutes and seconds"),
            None => Ok(()),
        }
    }

    /// An option's `1:30` is minutes and seconds, unless the list gives cause to doubt that.
    fn check_option(&self, Clock { lead, text, is_capacity }: &Clock) -> Result<()> {
        let Some(capacity) = self.settings.capacity.filter(|_| *is_capacity) else {
            let has_no_seconds = self.most(|size| size >= 600.into())
                && self.rows().all(|it| whole_minutes(it.1).is_some());
            let is_like_capacity = self.settings.clocks.iter().any(|it| it.is_capacity);
            let is_doubtful = self.sizes.counts_hours || has_no_seconds && !is_like_capacity;
            return if is_doubtful { spelt_out(lead, text) } else { Ok(()) };
        };
        let fits_only_hours =
            |size| size > capacity && Some(size) <= capacity.checked_mul(60.into());
        let has_minutes = self.table.known.is_measured
            || self.rows().take(1).any(|(row, _)| self.table.time_fields(row, self.column) == 2);
        let is_doubtful = self.sizes.counts_hours || !has_minutes && self.most(fits_only_hours);
        if is_doubtful { spelt_out(lead, text) } else { Ok(()) }
    }
}

/// Refuses an option such as `--gap 0:15`, and gives both readings with their units.
fn spelt_out(lead: &str, text: &str) -> Result<()> {
    let with_units = |units: [&str; 2]| {
        let fields = text.split(':').map(|field| field.trim_start_matches('0')).zip(units);
        let terms: String = fields.filter(|it| !it.0.is_empty()).flat_map(<[_; 2]>::from).collect();
        format!("{lead}{terms} in place of {lead}{text}")
    };
    failure!("beside this list, {lead}{text} may count hours or minutes")
        .reading("for hours and minutes", with_units(["h", "min"]))
        .reading("for minutes and seconds", with_units(["min", "s"]))
        .refuse()
}
