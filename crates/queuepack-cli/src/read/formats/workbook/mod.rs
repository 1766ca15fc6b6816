//! Workbooks: xlsx, xlsb, xls and ods. Each cell becomes the text that a person would type for it.

mod budget;
mod excel;
mod hidden;
mod merged;
mod ods;
mod shared_strings;
mod sheet;

use std::fmt::Display;
use std::io::Cursor;

use queuepack::Decimal;
use zip::ZipArchive;
use zip::result::ZipResult;

use self::budget::Budget;
use self::excel::Excel;
pub use self::hidden::clear_hidden_columns;
pub use self::merged::fill_marks;
pub use self::sheet::Area;
use self::sheet::{Kind, Sheet, Value};
use super::{Part, clock};
use crate::message::{Failure, Result, failure};
use crate::notes::some_of;
use crate::quantity::Quantity;
use crate::read::source::Input;
use crate::read::table::is_named;
use crate::settings::ListSettings;
use crate::words::quoted;

const OTHER_DOCUMENT: &str = "it has a password, is damaged, or is another kind of document";

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

enum Book<'a> {
    Excel(Box<Excel<'a>>),
    /// All its sheets are in one document, and so are read at once.
    Ods(Vec<Sheet>),
}

/// What is known of a sheet without reading it.
struct Tab {
    name: String,
    is_visible_worksheet: bool,
}

pub fn is_one(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

/// The sheet that `--sheet` names, or else all that are visible.
pub fn read(input: &Input, settings: &ListSettings) -> Result<Vec<Part>> {
    let file = &input.name;
    let mut budget = Budget::new(file, input.bytes.len());
    let (tabs, mut book) = open(input, &mut budget)?;
    let wanted = match &settings.sheet {
        Some(wanted) => vec![find_sheet(&tabs, wanted, file)?],
        None => (0..tabs.len()).filter(|&index| tabs[index].is_visible_worksheet).collect(),
    };
    let mut parts = Vec::new();
    for index in wanted {
        let name = tabs[index].name.clone();
        let sheet = match &mut book {
            Book::Excel(book) => book.sheet(&name, file, &mut budget)?,
            Book::Ods(sheets) => std::mem::take(&mut sheets[index]),
        };
        let place = format!("{file}, sheet {}", quoted(&name));
        let (table, merged) = sheet.into_table(place, settings.hidden, &mut budget)?;
        parts.push(Part { name, table, merged });
    }
    Ok(parts)
}

fn unreadable(file: &str, cause: impl Display) -> Failure {
    failure!("cannot read {file} as a workbook: {cause}").help("save the sheet as CSV")
}

fn open<'a>(input: &'a Input, budget: &mut Budget) -> Result<(Vec<Tab>, Book<'a>)> {
    let Input { name, bytes, .. } = input;
    let with_tabs = |book: Excel<'a>| (book.tabs(), Book::Excel(Box::new(book)));
    if !is_one(bytes) {
        return Err(unreadable(name, "it is not xlsx, xls or ods"));
    } else if !bytes.starts_with(b"PK") {
        return Excel::open_xls(bytes, name, budget).map(with_tabs);
    }
    let mut archive =
        ZipArchive::new(Cursor::new(bytes.as_slice())).map_err(|error| unreadable(name, error))?;
    let has = |member: &str| archive.index_for_name(member).is_some();
    let is_ods = has("content.xml");
    if has("word/document.xml") || has("Index/Document.iwa") {
        return Err(unreadable(name, "it is a Word, Pages or Numbers document"));
    } else if !is_ods && !has("[Content_Types].xml") && !has("xl/workbook.xml") {
        return Err(
            failure!("{name} is a zip archive with no workbook in it").help("unpack it first")
        );
    }
    budget.check(unpacked_bytes(&mut archive).map_err(|error| unreadable(name, error))?)?;
    if is_ods {
        let (tabs, sheets) = ods::sheets(&mut archive, name, budget)?;
        return Ok((tabs, Book::Ods(sheets)));
    }
    Excel::open_zipped(bytes, &mut archive, name, budget).map(with_tabs)
}

/// The sizes that an archive states can be trusted, as no member is unpacked past its own.
fn unpacked_bytes(archive: &mut Archive) -> ZipResult<u64> {
    let mut unpacked = 0_u64;
    for index in 0..archive.len() {
        unpacked = unpacked.saturating_add(archive.by_index_raw(index)?.size());
    }
    Ok(unpacked)
}

/// A name comes before a number, as sheets are often called 1 or 2024.
fn find_sheet(tabs: &[Tab], wanted: &str, file: &str) -> Result<usize> {
    let exact = tabs.iter().position(|tab| tab.name == wanted);
    let alike = tabs.iter().position(|tab| is_named(&tab.name, wanted));
    let numbered = wanted
        .parse::<usize>()
        .ok()
        .and_then(|number| number.checked_sub(1))
        .filter(|&index| index < tabs.len());
    exact.or(alike).or(numbered).ok_or_else(|| {
        let all = some_of(tabs.iter().map(|tab| quoted(&tab.name)));
        failure!("--sheet: {file} has no sheet {}; it has {all}", quoted(wanted))
    })
}

/// From a text such as `PT3M45S`. It is rounded to the millisecond, as Excel's times are.
fn duration(iso: &str) -> Value {
    let milliseconds = |time: Quantity| {
        time.amount.checked_mul(1000.into())?.checked_add(Decimal::new(5, -1))?.floor()
    };
    match Quantity::roughly(iso).ok().and_then(milliseconds) {
        Some(time) => Value { kind: Kind::Time, text: clock(Decimal::new(time, -3)) },
        None => Value::text(iso),
    }
}
