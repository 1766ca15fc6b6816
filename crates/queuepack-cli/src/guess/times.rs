//! Whether the first field of a time counts hours or minutes, in a list and in the options.

use queuepack::Decimal;

use super::sample::Most;
use super::units::Scale;
use super::vocabulary::{heads_column, names_hours, names_minutes};
use crate::message::{Failure, Result, failure};
use crate::notes::Notes;
use crate::quantity::whole_minutes;
use crate::settings::Clock;

/// A time that is longer than most others by this factor may be minutes that were taken for hours.
const OUTLIER: u64 = 10;
/// Nobody packs a list into a bin that would hold it this many times.
const NEEDLESS_ROOM: u64 = 20;

impl Scale<'_> {
    pub(super) fn check_times(&self, notes: &mut Notes) -> Result<()> {
        let Self { table, column, sizes, settings } = *self;
        if table.known.is_measured && settings.times.is_some() {
            notes.note("--times does not apply to a folder or a playlist");
        }
        let is_told = settings.times.is_some() || heads_column(table, column, names_hours);
        if !is_told && !table.known.is_measured && !sizes.counts_hours {
            self.check_hours(notes)?;
            self.check_minutes()?;
        }
        settings.clocks.iter().try_for_each(|clock| self.check_option(clock))
    }

    fn doubt(&self, row: usize, fault: &str) -> Result<()> {
        ask(self.table.failure(row, self.column, fault), ["--times h:mm", "--times m:ss"])
    }

    /// A spreadsheet takes `26:10` for hours and minutes, and saves it as `26:10:00`.
    fn check_hours(&self, notes: &mut Notes) -> Result<()> {
        let is_suspect = |&(row, size): &(usize, Decimal)| {
            whole_minutes(size).is_some() && self.table.time_fields(row, self.column) == 3
        };
        let long = self.rows().filter(|&(_, size)| size >= 3600.into()).filter(is_suspect);
        let Some((row, longest)) = long.max_by_key(|&(_, size)| size) else { return Ok(()) };
        let others = || self.rows().filter(|it| !is_suspect(it)).map(|(_, size)| size);
        let is_outlier = others().most(|size| size.checked_mul(OUTLIER.into()) <= Some(longest));
        let (are_all_so, spacing) = (others().next().is_none(), self.settings.spacing);
        let is_doubtful = match self.settings.capacity {
            Some(capacity) if are_all_so => self.amounts().most(|size| size > capacity),
            Some(capacity) => is_outlier && longest > capacity,
            // Hours and minutes give the same bins, unless other times or a gap set the scale.
            None => is_outlier || are_all_so && spacing > Decimal::ZERO && spacing < 60.into(),
        };
        if is_doubtful {
            return self.doubt(row, "may be hours, or minutes that a spreadsheet took for hours");
        } else if are_all_so && self.settings.capacity.is_none() {
            notes.note("taking the times as hours; --times m:ss takes 3:45:00 for 3 min 45 s");
        }
        Ok(())
    }

    /// Times such as `1:32` may be hours if, as minutes, they are out of scale with the options.
    fn check_minutes(&self) -> Result<()> {
        let Self { table, column, settings, .. } = *self;
        let is_clock =
            |(row, size): (_, Decimal)| table.time_fields(row, column) == 2 && size.places() == 0;
        // A capacity in the same form is read the same way, and so gives the same bins.
        let is_open = settings.clocks.is_empty() && !heads_column(table, column, names_minutes);
        let is_round = self.amounts().all(|size| size.floor().is_some_and(|it| it % 5 == 0));
        let is_tiny = || self.fits(self.total(), if is_round { 1 } else { NEEDLESS_ROOM });
        let is_doubtful = self.amounts().most(|size| self.fits(size, 60)) && is_tiny()
            || settings.spacing >= 60.into() && self.amounts().most(|it| it < settings.spacing);
        let first =
            self.rows().next().filter(|_| is_open && is_doubtful && self.rows().all(is_clock));
        first.map_or(Ok(()), |it| {
            self.doubt(it.0, "may be hours and minutes, or minutes and seconds")
        })
    }

    /// An option's `1:30` is minutes and seconds, unless the list gives cause to doubt that.
    fn check_option(&self, Clock { lead, text, is_capacity }: &Clock) -> Result<()> {
        let Self { table, column, sizes, settings } = *self;
        let is_doubtful = match settings.capacity.filter(|_| *is_capacity) {
            Some(capacity) => {
                let hours = capacity.checked_mul(60.into());
                !table.known.is_measured
                    && self.rows().take(1).all(|(row, _)| table.time_fields(row, column) != 2)
                    && self.amounts().most(|size| size > capacity && Some(size) <= hours)
            }
            None => {
                settings.clocks.iter().all(|it| !it.is_capacity)
                    && self.amounts().most(|size| size >= 600.into())
                    && self.amounts().all(|size| whole_minutes(size).is_some())
            }
        };
        let with_units = |units: [&str; 2]| {
            let fields = text.split(':').map(|field| field.trim_start_matches('0')).zip(units);
            let terms = fields.filter(|it| !it.0.is_empty()).flat_map(<[_; 2]>::from);
            format!("{lead}{} in place of {lead}{text}", String::from_iter(terms))
        };
        let failure = failure!("beside this list, {lead}{text} may count hours or minutes");
        let options = [["h", "min"], ["min", "s"]].map(with_units);
        if is_doubtful || sizes.counts_hours { ask(failure, options) } else { Ok(()) }
    }
}

fn ask(failure: Failure, [hours, minutes]: [impl std::fmt::Display; 2]) -> Result<()> {
    let doubt = failure.reading("for hours and minutes", hours);
    doubt.reading("for minutes and seconds", minutes).refuse()
}
