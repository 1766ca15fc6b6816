//! Workbooks: xlsx, xlsb, xls and ods. Each cell becomes the text that a person would type for it.

use std::fmt::Display;
use std::io::Cursor;
use std::sync::Arc;

use calamine::{
    Data, DataType, ExcelDateTime, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsb, Xlsx,
};
use queuepack::Decimal;
use zip::ZipArchive;
use zip::result::ZipResult;

use super::{MAX_CELLS, Part, clock, only_list};
use crate::message::{Failure, Result};
use crate::notes::{Notes, some_of};
use crate::quantity::Quantity;
use crate::read::guard::unless_it_panics;
use crate::read::source::{Input, Source};
use crate::read::table::{Grid, Origin, Table, heading};
use crate::settings::ListSettings;
use crate::words::quoted;

/// A sheet of a million rows and ten columns unpacks to about half of this.
const MAX_UNPACKED: u64 = 1 << 30;
const PAST_THE_LIMIT: &str = "it unpacks to more than the limit of 1 GiB";
/// A date is a count of days since 1900. One within the first year is a time that passed 24 hours.
const DAYS_IN_A_DURATION: f64 = 366.0;
const MILLISECONDS_IN_A_DAY: f64 = 86_400_000.0;

type Book<'a> = Sheets<Cursor<&'a [u8]>>;
/// A row and a column from 0, and what is there.
type Cell = ((u32, u32), Data);

pub fn is_one(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

pub fn read(input: &Input, settings: &ListSettings, notes: &mut Notes) -> Result<Table> {
    unless_it_panics(|| read_list(input, settings, notes))
        .unwrap_or_else(|| Err(unreadable(&input.name, "it is damaged")))
}

fn read_list(input: &Input, settings: &ListSettings, notes: &mut Notes) -> Result<Table> {
    let mut book = open(input)?;
    let sheets = book.sheets_metadata().to_vec();
    if let Some(wanted) = &settings.sheet {
        let names: Vec<&str> = sheets.iter().map(|sheet| sheet.name.as_str()).collect();
        let name = find_sheet(&names, wanted, &input.name)?;
        return table(cells(&mut book, name, &input.name)?, name, &input.name, settings, notes);
    }
    let (mut parts, mut first_failure) = (Vec::new(), None);
    for own in sheets {
        if own.typ == SheetType::WorkSheet && own.visible == SheetVisible::Visible {
            let (cells, mut notes) = (cells(&mut book, &own.name, &input.name)?, Notes::default());
            // `--header` may name a row that only the sheet with the list has.
            match table(cells, &own.name, &input.name, settings, &mut notes) {
                Ok(table) => parts.push(Part { name: own.name, table, notes }),
                Err(failure) if settings.header.is_some() => {
                    first_failure = first_failure.or(Some(failure))
                }
                Err(failure) => return Err(failure),
            }
        }
    }
    if let Some(failure) = first_failure.filter(|_| parts.is_empty()) {
        return Err(failure);
    }
    only_list(parts, &input.name, "sheet", settings, notes)
        .map_err(|failure| failure.help("choose one with --sheet"))
}

fn unreadable(file: &str, cause: impl Display) -> Failure {
    Failure::new(format!("cannot read {file} as a workbook: {cause}")).help("save the sheet as CSV")
}

fn open(Input { name, bytes, .. }: &Input) -> Result<Book<'_>> {
    let reader = Cursor::new(bytes.as_slice());
    if !is_one(bytes) {
        return Err(unreadable(name, "it is not xlsx, xls or ods"));
    } else if !bytes.starts_with(b"PK") {
        // An xlsx that has a password is kept inside the older format.
        let cause = "it has a password, is damaged, or is another kind of document";
        return Xls::new(reader).map(Sheets::Xls).map_err(|_| unreadable(name, cause));
    }
    let mut archive = ZipArchive::new(reader.clone()).map_err(|error| unreadable(name, error))?;
    let has = |member: &str| archive.index_for_name(member).is_some();
    let (is_binary, is_ods) = (has("xl/workbook.bin"), has("content.xml"));
    if has("word/document.xml") || has("Index/Document.iwa") {
        return Err(unreadable(name, "it is a Word, Pages or Numbers document"));
    } else if !is_ods && !has("[Content_Types].xml") && !has("xl/workbook.xml") {
        return Err(Failure::new(format!("{name} is a zip archive with no workbook in it"))
            .help("unpack it first"));
    } else if !is_within_limit(&mut archive).map_err(|error| unreadable(name, error))? {
        return Err(unreadable(name, PAST_THE_LIMIT));
    }
    if is_ods {
        Ods::new(reader).map(Sheets::Ods).map_err(|error| unreadable(name, error))
    } else if is_binary {
        Xlsb::new(reader).map(Sheets::Xlsb).map_err(|error| unreadable(name, error))
    } else {
        Xlsx::new(reader).map(Sheets::Xlsx).map_err(|error| unreadable(name, error))
    }
}

/// The sizes that an archive states can be trusted, as no member is unpacked past its own.
fn is_within_limit(archive: &mut ZipArchive<Cursor<&[u8]>>) -> ZipResult<bool> {
    let mut unpacked = 0_u64;
    for index in 0..archive.len() {
        unpacked = unpacked.saturating_add(archive.by_index_raw(index)?.size());
    }
    Ok(unpacked <= MAX_UNPACKED)
}

/// A name comes before a number, as sheets are often called 1 or 2024.
fn find_sheet<'a>(names: &[&'a str], wanted: &str, file: &str) -> Result<&'a str> {
    let exact = names.iter().find(|name| **name == wanted);
    let alike = names.iter().find(|name| heading::is_named(name, wanted));
    let numbered =
        wanted.parse::<usize>().ok().and_then(|number| names.get(number.checked_sub(1)?));
    exact.or(alike).or(numbered).copied().ok_or_else(|| {
        let all = some_of(names.iter().map(|name| quoted(name)));
        Failure::new(format!("--sheet: {file} has no sheet {}; it has {all}", quoted(wanted)))
    })
}

/// The cells that are not empty, row by row.
fn cells(book: &mut Book, name: &str, file: &str) -> Result<Vec<Cell>> {
    let mut cells: Vec<Cell> = Vec::new();
    if let Sheets::Xlsx(book) = book {
        // A range would hold every cell between the corners, however far apart they are.
        let mut reader = book.worksheet_cells_reader(name).map_err(|it| unreadable(file, it))?;
        let mut unpacked = 0;
        while let Some(cell) = reader.next_cell().map_err(|error| unreadable(file, error))? {
            let data = Data::from(cell.get_value().clone());
            // One text may be stored once, and stand in a million cells.
            unpacked += data.get_string().map_or(0, |text| text.len() as u64);
            if unpacked > MAX_UNPACKED {
                return Err(unreadable(file, PAST_THE_LIMIT));
            }
            cells.extend((data != Data::Empty).then(|| (cell.get_position(), data)));
        }
        cells.sort_by_key(|&(place, _)| place);
        cells.dedup_by_key(|&mut (place, _)| place);
        return Ok(cells);
    }
    let range = book.worksheet_range(name).map_err(|error| unreadable(file, error))?;
    let (top, left) = range.start().unwrap_or_default();
    for (row, column, data) in range.used_cells() {
        cells.push(((top + row as u32, left + column as u32), data.clone()));
    }
    Ok(cells)
}

/// Columns are counted from the first that holds anything.
fn table(
    cells: Vec<Cell>,
    name: &str,
    file: &str,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Table> {
    let source = Arc::new(Source::named(format!("{file}, sheet {}", quoted(name))));
    let columns = cells.iter().map(|&((_, column), _)| column);
    let (left, right) = (columns.clone().min().unwrap_or(0), columns.max().unwrap_or(0));
    let rows = cells.chunk_by(|(a, _), (b, _)| a.0 == b.0);
    if rows.clone().count().saturating_mul((right - left) as usize + 1) > MAX_CELLS {
        return Err(Failure::new(format!(
            "{} spans more than the limit of 10^8 cells",
            source.name
        )));
    }
    let mut grid = Grid::new(&source);
    for row in rows {
        let mut filled = row.iter().peekable();
        for column in left..=right {
            match filled.next_if(|((_, own), _)| *own == column) {
                Some((_, Data::Float(number))) => grid.push_number(&digits(*number)),
                Some((_, data)) => grid.push(&text(data)),
                None => grid.push(""),
            }
        }
        let ((number, _), _) = row[0];
        grid.end_row_unless_blank(number as usize + 1)?;
    }
    Table::under_header(grid, Origin::SheetRows, settings, notes)
}

/// A spreadsheet shows 15 digits, so that 0.1 + 0.2 is 0.3 there.
fn digits(number: f64) -> String {
    let shown = if number.fract() == 0.0 { Ok(number) } else { format!("{number:.14e}").parse() };
    shown.unwrap_or(number).to_string()
}

fn text(data: &Data) -> String {
    match data {
        Data::DateTime(time) => time_text(time),
        Data::DurationIso(iso) => Quantity::roughly(iso).map_or(iso.clone(), |it| clock(it.amount)),
        Data::Bool(mark) => mark.to_string().to_uppercase(),
        other => other.to_string(),
    }
}

fn time_text(time: &ExcelDateTime) -> String {
    let days = time.as_f64();
    if time.is_duration() || days < DAYS_IN_A_DURATION {
        let milliseconds = (days.abs() * MILLISECONDS_IN_A_DAY).round() as u128;
        let sign = if days < 0.0 { "-" } else { "" };
        return format!("{sign}{}", clock(Decimal::new(milliseconds, -3)));
    }
    match time.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}
