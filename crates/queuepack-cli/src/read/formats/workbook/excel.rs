//! Excel's formats, through calamine: xlsx, xlsb and xls.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{
    Data, DataRef, Dimensions, ExcelDateTime, Reader, SheetType, SheetVisible, Xls, XlsError,
    XlsOptions, Xlsb, Xlsx,
};
use memchr::memmem;
use queuepack::Decimal;

use super::budget::Budget;
use super::hidden::{self, Concealed};
use super::sheet::{Area, Kind, Sheet, Value};
use super::{Archive, OTHER_DOCUMENT, Tab, duration, shared_strings, unreadable};
use crate::message::Result;
use crate::read::formats::clock;
use crate::read::guard::unless_it_panics;

/// A date is a count of days since 1900. One in that year may be a time that passed 24 hours.
const DAYS_IN_1900: f64 = 367.0;
const MILLISECONDS_IN_A_DAY: f64 = 86_400_000.0;
/// What an empty cell is charged, as reading it takes time.
const EMPTY_CELL_BYTES: u64 = 4;
/// About what calamine holds for each tag of the styles.
const STYLE_TAG_BYTES: u64 = 128;

type Bytes<'a> = Cursor<&'a [u8]>;

pub enum Excel<'a> {
    Xlsx {
        book: Xlsx<Bytes<'a>>,
        has_merged_cells: bool,
        awaits_calculation: bool,
        hidden: HashMap<String, Concealed>,
    },
    Xlsb(Xlsb<Bytes<'a>>),
    Xls {
        book: Xls<Bytes<'a>>,
        hidden: HashMap<String, Concealed>,
    },
}

impl<'a> Excel<'a> {
    pub fn open_xls(bytes: &'a [u8], file: &str, budget: &Budget) -> Result<Self> {
        // calamine reports any fault in the file that matters.
        let stream = unless_it_panics(|| shared_strings::workbook_stream(bytes))
            .flatten()
            .unwrap_or_default();
        budget.check(shared_strings::copied_characters(&stream).unwrap_or(0))?;
        // calamine holds every cell between a sheet's corners.
        let mut options = XlsOptions::default();
        options.max_cells = budget.limit() as usize / size_of::<Data>();
        match unless_it_panics(|| Xls::new_with_options(Cursor::new(bytes), options)) {
            Some(Ok(book)) => {
                let hidden = book.sheet_names().into_iter().zip(hidden::of_xls(&stream)).collect();
                Ok(Self::Xls { book, hidden })
            }
            Some(Err(XlsError::CellLimitExceeded { .. })) => {
                Err(budget.refusal(budget.limit() + 1))
            }
            // An xlsx that has a password is kept inside the older format.
            _ => Err(unreadable(file, OTHER_DOCUMENT)),
        }
    }

    pub fn open_zipped(
        bytes: &'a [u8],
        archive: &mut Archive,
        file: &str,
        budget: &Budget,
    ) -> Result<Self> {
        if archive.index_for_name("xl/workbook.bin").is_some() {
            return call(file, || Xlsb::new(Cursor::new(bytes))).map(Self::Xlsb);
        }
        // calamine reports any fault in the archive that matters.
        budget.check(
            count(archive, "styles.xml", [b"<"]).map_or(0, |[tags]| tags) * STYLE_TAG_BYTES,
        )?;
        let book = call(file, || Xlsx::new(Cursor::new(bytes)))?;
        // calamine parses a whole sheet again for its merged cells. A search is much quicker.
        let patterns: [&[u8]; 3] = [b"mergeCell", b"hidden=\"1", b"hidden=\"t"];
        let [merged, hidden @ ..] = count(archive, ".xml", patterns).unwrap_or([1; 3]);
        let hidden = if hidden == [0; 2] { HashMap::new() } else { hidden::of_xlsx(archive) };
        // A program that works out no formulas asks the next one to do so.
        let awaits_calculation =
            count(archive, "workbook.xml", [b"fullCalcOnLoad"]).is_ok_and(|it| it != [0]);
        Ok(Self::Xlsx { book, has_merged_cells: merged > 0, awaits_calculation, hidden })
    }

    pub fn tabs(&self) -> Vec<Tab> {
        let sheets = match self {
            Self::Xlsx { book, .. } => book.sheets_metadata(),
            Self::Xlsb(book) => book.sheets_metadata(),
            Self::Xls { book, .. } => book.sheets_metadata(),
        };
        let tab = |sheet: &calamine::Sheet| Tab {
            name: sheet.name.clone(),
            is_visible_worksheet: sheet.typ == SheetType::WorkSheet
                && sheet.visible == SheetVisible::Visible,
        };
        sheets.iter().map(tab).collect()
    }

    pub fn sheet(&mut self, name: &str, file: &str, budget: &mut Budget) -> Result<Sheet> {
        let mut sheet = Sheet::default();
        let merged = match self {
            Self::Xlsx { book, has_merged_cells, awaits_calculation, hidden } => {
                sheet = xlsx_sheet(book, name, *awaits_calculation, file, budget)?;
                sheet.hidden = hidden.remove(name).unwrap_or_default();
                match has_merged_cells {
                    true => call(file, || book.merge_cells_by_sheet_name(name))?,
                    false => Vec::new(),
                }
            }
            Self::Xlsb(book) => {
                let mut reader = call(file, || book.worksheet_cells_reader(name))?;
                while let Some(cell) = call(file, || reader.next_cell())? {
                    let value = value(cell.get_value().clone().into(), None);
                    sheet.fill(Area::cell(cell.get_position()), &value, budget)?;
                }
                drop(reader);
                call(file, || book.merge_cells_by_sheet_name(name))?
            }
            Self::Xls { book, hidden } => {
                sheet.hidden = hidden.remove(name).unwrap_or_default();
                let range = call(file, || book.worksheet_range(name))?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, data) in range.used_cells() {
                    let place = Area::cell((top + row as u32, left + column as u32));
                    sheet.fill(place, &value(data.clone(), None), budget)?;
                }
                call(file, || book.merge_cells_by_sheet_name(name))?
            }
        };
        let area =
            |Dimensions { start, end }| Area { rows: start.0..=end.0, columns: start.1..=end.1 };
        sheet.merged = merged.into_iter().map(area).collect();
        Ok(sheet)
    }
}

/// Only calls into calamine go through this, so that it hides no panic of our own.
fn call<T, E: Display>(file: &str, work: impl FnOnce() -> std::result::Result<T, E>) -> Result<T> {
    let result = unless_it_panics(work).ok_or_else(|| unreadable(file, "it is damaged"))?;
    result.map_err(|error| unreadable(file, error))
}

fn xlsx_sheet(
    book: &mut Xlsx<Bytes>,
    name: &str,
    awaits_calculation: bool,
    file: &str,
    budget: &mut Budget,
) -> Result<Sheet> {
    let mut sheet = Sheet::default();
    let mut early_dates = HashMap::new();
    let mut reader = call(file, || book.worksheet_cells_reader(name))?;
    while let Some(cell) = call(file, || reader.next_cell_with_formula_metadata())? {
        // Such a program saves 0 in place of each value.
        let is_unsaved = cell.value == DataRef::Empty || awaits_calculation && is_zero(&cell.value);
        let place = Area::cell(cell.pos);
        match cell.value {
            _ if cell.formula.is_some() && is_unsaved => {
                sheet.fill(place, &Value::unsaved(), budget)?
            }
            DataRef::Empty => budget.spend(EMPTY_CELL_BYTES)?,
            DataRef::DateTime(time) if is_in_1900(&time) => {
                early_dates.insert(cell.pos, time);
            }
            data => sheet.fill(place, &value(data.into(), None), budget)?,
        }
    }
    drop(reader);

    // One pass gives either the formulas or the formats.
    let mut reader = call(file, || book.worksheet_cells_reader(name))?;
    while !early_dates.is_empty() {
        let Some((row, column, style)) = call(file, || reader.next_style_id())? else { break };
        if let Some(time) = early_dates.remove(&(row, column)) {
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let value = value(Data::DateTime(time), format.map(|it| it.format_code.as_str()));
            sheet.fill(Area::cell((row, column)), &value, budget)?;
        }
    }
    for (place, time) in early_dates {
        sheet.fill(Area::cell(place), &value(Data::DateTime(time), None), budget)?;
    }
    Ok(sheet)
}

fn is_zero(data: &DataRef) -> bool {
    match data {
        DataRef::Float(number) => *number == 0.0,
        DataRef::DateTime(time) => time.as_f64() == 0.0,
        _ => false,
    }
}

/// How often each pattern, all of one length, stands in the members whose names have this ending.
fn count<const N: usize>(
    archive: &mut Archive,
    ending: &str,
    patterns: [&[u8]; N],
) -> io::Result<[u64; N]> {
    const CHUNK_BYTES: u64 = 1 << 16;
    let mut counts = [0; N];
    for index in 0..archive.len() {
        let mut member = archive.by_index(index)?;
        if !member.name_raw().to_ascii_lowercase().ends_with(ending.as_bytes()) {
            continue;
        }
        let mut chunk = Vec::new();
        while member.by_ref().take(CHUNK_BYTES).read_to_end(&mut chunk)? > 0 {
            for (count, pattern) in counts.iter_mut().zip(patterns) {
                *count += memmem::find_iter(&chunk, pattern).count() as u64;
            }
            chunk.drain(..chunk.len().saturating_sub(patterns[0].len() - 1));
        }
    }
    Ok(counts)
}

/// `format` is the cell's number format, where that is known.
fn value(data: Data, format: Option<&str>) -> Value {
    match data {
        Data::Float(number) => Value::number(number),
        Data::String(text) => Value::text(text),
        Data::DateTime(time) if is_date(&time, format) => Value::text(date(&time)),
        Data::DateTime(time) => {
            let days = time.as_f64();
            let milliseconds = (days.abs() * MILLISECONDS_IN_A_DAY).round() as u128;
            let sign = if days < 0.0 { "-" } else { "" };
            Value {
                kind: Kind::Time,
                text: format!("{sign}{}", clock(Decimal::new(milliseconds, -3))),
            }
        }
        Data::DurationIso(iso) => duration(&iso),
        Data::Bool(mark) => Value::text(mark.to_string().to_uppercase()),
        other => Value::text(other.to_string()),
    }
}

fn is_in_1900(time: &ExcelDateTime) -> bool {
    !time.is_duration() && (1.0..DAYS_IN_1900).contains(&time.as_f64())
}

fn is_date(time: &ExcelDateTime, format: Option<&str>) -> bool {
    match format {
        _ if !is_in_1900(time) => !time.is_duration() && time.as_f64() >= DAYS_IN_1900,
        Some(format) => shows_a_date(format),
        None => time.as_f64().fract() == 0.0,
    }
}

/// Whether a format shows a year or a month's name, or no time. `d h:mm` is a duration.
fn shows_a_date(format: &str) -> bool {
    // Every other piece is literal text, a colour or a locale.
    let codes = format.split(['"', '[', ']']).step_by(2).collect::<String>().to_lowercase();
    codes.contains('y') || codes.contains("mmm") || !codes.contains(['h', 's'])
}

fn date(time: &ExcelDateTime) -> String {
    match time.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}
