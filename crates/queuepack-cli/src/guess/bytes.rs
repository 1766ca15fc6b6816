//! What sizes count in, if the bins hold bytes and the list does not say.

use std::path::Path;

use queuepack::Decimal;
use walkdir::WalkDir;

use super::sample::Most;
use super::units::Scale;
use crate::doubt::Doubt;
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::Unit;
use crate::read::table::Table;
use crate::settings::Role;

/// A file takes a whole number of such blocks on most disks.
const BLOCK: u64 = 4096;
const PATHS_TO_TRY: usize = 5;
const MOST_FILES_TO_MEASURE: usize = 10_000;

/// Whether `du` counted bytes or KiB, if the files are there to show it.
pub fn unit_on_disk(table: &Table, column: usize) -> Option<Unit> {
    let shown_by = |row: usize| {
        let (listed, path) =
            (table.cell(row, column).parse::<u64>().ok()?, Path::new(table.text(row, column + 1)));
        // A path such as `.` exists anywhere, and so shows nothing.
        path.file_name()?;
        let (mut bytes, mut kib, mut folders) = (0, 0, 0);
        for (count, entry) in WalkDir::new(path).into_iter().enumerate() {
            let facts = entry.ok()?.metadata().ok().filter(|_| count < MOST_FILES_TO_MEASURE)?;
            *(if facts.is_dir() { &mut folders } else { &mut bytes }) += facts.len();
            kib += facts.len().next_multiple_of(BLOCK) / 1024;
        }
        let is_bytes = (bytes..=bytes + folders).contains(&listed);
        let is_kib = listed.abs_diff(kib) <= kib / 10;
        Unit::named(if is_kib { "KiB" } else { "B" }).ok().filter(|_| is_bytes != is_kib)
    };
    (0..table.len().min(PATHS_TO_TRY)).find_map(shown_by)
}

impl Scale<'_> {
    pub(super) fn check_bytes(&self, role: Role, notes: &mut Notes) -> Result<()> {
        let Self { table, column, sizes, settings } = *self;
        let doubt = |row: usize, fault: &str, units: &[&str]| {
            let failure = table.failure(row, column, fault);
            if role != Role::Size {
                return Err(failure.help("write its cells with a unit such as kB or MiB, or give bare numbers a bare limit"));
            }
            let offer = |doubt: Doubt, unit| {
                doubt.reading(format!("if it counts {unit}"), format!("--size-unit {unit}"))
            };
            units.iter().fold(Doubt::new(failure), offer).refuse()
        };
        if let Some(row) = table.first_cells(column).position(|cell| cell.ends_with("KB")) {
            if settings.capacity.is_some() && !self.fits(self.total(), Decimal::new(1024, -3)) {
                return doubt(row, "may count in 1000s, or in 1024s as on Windows", &["kB", "KiB"]);
            }
            notes.note("taking KB as 1000 bytes; --size-unit KiB makes it 1024");
        }
        let first = self.rows().find(|it| sizes.are_assumed_bytes && it.1 > Decimal::ZERO);
        let Some((row, _)) = first else { return Ok(()) };
        let is_like_du = table.headings.is_none()
            && table.width > 1
            && self.amounts().all(|size| size.floor().is_some_and(|it| it % 4 == 0));
        let may_be_kib =
            || self.amounts().most(|it| self.fits(it, 1024)) || self.fits(self.total(), 1);
        if let Some((row, _)) = self.rows().find(|(_, size)| size.places() > 0) {
            doubt(row, "has no unit, and is no whole number of bytes", &["kB", "MB", "GB"])
        } else if is_like_du && may_be_kib() {
            doubt(row, "has no unit, and may be KiB, which plain du prints", &["KiB", "B"])
        } else if self.amounts().all(|size| self.fits(size, 1_000_000)) {
            doubt(row, "has no unit, and is tiny for these bins if it is bytes", &["B", "kB", "MB"])
        } else {
            Ok(())
        }
    }
}
