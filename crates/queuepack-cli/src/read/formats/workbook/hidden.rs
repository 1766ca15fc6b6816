//! A sheet's hidden rows and columns. calamine does not give them, so they are sought here.
//!
//! A fault only ends a search, as calamine reports any that matters.

use std::collections::HashMap;
use std::io::BufReader;
use std::ops::RangeInclusive;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::Archive;
use super::shared_strings::records;
use crate::notes::{Notes, some_of};
use crate::read::formats::xml::{attribute, local};
use crate::read::table::Table;
use crate::settings::ListSettings;

// The kinds of record, by their names in [MS-XLS].
const BOUND_SHEET: u16 = 0x0085;
const COL_INFO: u16 = 0x007D;
const ROW: u16 = 0x0208;
const EOF: u16 = 0x000A;

/// What one sheet hides. Rows and columns count from 0, and are in rising order.
#[derive(Default)]
pub struct Concealed {
    pub rows: Vec<RangeInclusive<u32>>,
    pub columns: Vec<RangeInclusive<u32>>,
}

pub fn covers(ranges: &[RangeInclusive<u32>], place: u32) -> bool {
    ranges.get(ranges.partition_point(|it| *it.end() < place)).is_some_and(|it| it.contains(&place))
}

/// Blanks the hidden columns that no option names, so that no guess or output can show them. The
/// table's header must be known.
pub fn clear_hidden_columns(table: &mut Table, settings: &ListSettings, notes: &mut Notes) {
    let named: Vec<usize> =
        settings.named_columns().flat_map(|(_, name)| table.columns_named(name)).collect();
    let Table { known, grid, headings, .. } = table;
    known.hidden_columns.retain(|column| !named.contains(column));
    known.unsaved.retain(|(_, column)| known.hidden_columns.binary_search(column).is_err());
    for &column in &known.hidden_columns {
        grid.clear_column(column);
        if let Some(heading) = headings.as_mut().and_then(|it| it.get_mut(column)) {
            heading.clear();
        }
    }
    if !known.hidden_columns.is_empty() {
        let columns = some_of(known.hidden_columns.iter().map(|at| format!("column {}", at + 1)));
        notes.note(format!("leaving out what is hidden, as no option names it: {columns}"));
    }
}

/// The result is by the name of each sheet.
pub fn of_xlsx(archive: &mut Archive) -> HashMap<String, Concealed> {
    let mut members = HashMap::new();
    for_each(archive, "xl/_rels/workbook.xml.rels", &["Relationship"], |link| {
        members.extend(attribute(link, "Id").zip(attribute(link, "Target")));
    });
    let mut sheets = Vec::new();
    for_each(archive, "xl/workbook.xml", &["sheet"], |sheet| {
        let member = attribute(sheet, "id").and_then(|id| members.remove(&id));
        sheets.extend(attribute(sheet, "name").zip(member));
    });
    let of_sheet = |(name, member): (String, String)| {
        let member = member.strip_prefix('/').map_or(format!("xl/{member}"), str::to_owned);
        let (mut hidden, mut next) = (Concealed::default(), 0_u32);
        for_each(archive, &member, &["row", "col"], |element| {
            let place = |name| attribute(element, name)?.parse::<u32>().ok()?.checked_sub(1);
            let is_hidden =
                attribute(element, "hidden").is_some_and(|it| it == "1" || it == "true");
            if let Some((first, last)) = place("min").zip(place("max")) {
                hidden.columns.extend(is_hidden.then_some(first..=last));
            } else {
                let row = place("r").unwrap_or(next);
                next = row.saturating_add(1);
                hidden.rows.extend(is_hidden.then_some(row..=row));
            }
        });
        (name, hidden)
    };
    sheets.into_iter().map(of_sheet).collect()
}

/// The result is in the order of the sheets.
pub fn of_xls(stream: &[u8]) -> Vec<Concealed> {
    let number = |data: &[u8], at: usize| u32::from(u16::from_le_bytes([data[at], data[at + 1]]));
    let mut sheets: Vec<(u32, Concealed)> = records(stream)
        .filter(|&(kind, data)| kind == BOUND_SHEET && data.len() >= 4)
        .map(|(_, data)| (number(data, 0) | number(data, 2) << 16, Concealed::default()))
        .collect();
    // Each byte is looked at once, however many sheets claim it.
    let mut unread = stream.len();
    for (start, hidden) in &mut sheets {
        let own = records(stream.get(*start as usize..).unwrap_or_default());
        for (kind, data) in own.take_while(|&(kind, _)| kind != EOF) {
            let Some(rest) = unread.checked_sub(4 + data.len()) else { break };
            unread = rest;
            if kind == ROW && data.get(12).is_some_and(|flags| flags & 0x20 != 0) {
                hidden.rows.push(number(data, 0)..=number(data, 0));
            } else if kind == COL_INFO && data.get(8).is_some_and(|flags| flags & 1 != 0) {
                hidden.columns.push(number(data, 0)..=number(data, 2));
            }
        }
    }
    sheets.into_iter().map(|(_, hidden)| hidden).collect()
}

/// Visits the elements with these names in a member of the archive.
fn for_each(
    archive: &mut Archive,
    member: &str,
    names: &[&str],
    mut visit: impl FnMut(&BytesStart),
) {
    let Ok(content) = archive.by_name(member) else { return };
    let (mut reader, mut buffer) = (Reader::from_reader(BufReader::new(content)), Vec::new());
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(it) | Event::Empty(it)) if names.contains(&local(it.name().0)) => {
                visit(&it)
            }
            Ok(Event::Eof) | Err(_) => return,
            Ok(_) => {}
        }
    }
}
