//! The hidden rows of an xlsx file, which calamine does not give.

use std::collections::HashMap;
use std::io::BufReader;
use std::ops::RangeInclusive;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::Archive;
use crate::read::formats::xml::{self, local};

/// By the name of their sheet.
pub type HiddenRows = HashMap<String, Vec<RangeInclusive<u32>>>;

/// A fault only ends the search, as calamine reports any that matters.
pub fn rows(archive: &mut Archive) -> HiddenRows {
    let mut members = HashMap::new();
    for_each(archive, "xl/_rels/workbook.xml.rels", "Relationship", |link| {
        members.extend(attribute(link, "Id").zip(attribute(link, "Target")));
    });
    let mut sheets = Vec::new();
    for_each(archive, "xl/workbook.xml", "sheet", |sheet| {
        let member = attribute(sheet, "id").and_then(|id| members.remove(&id));
        sheets.extend(attribute(sheet, "name").zip(member));
    });
    let of_sheet = |(name, member): (String, String)| {
        let member = member.strip_prefix('/').map_or(format!("xl/{member}"), str::to_owned);
        let (mut hidden, mut next) = (Vec::new(), 0_u32);
        for_each(archive, &member, "row", |element| {
            let stated = attribute(element, "r").and_then(|it| it.parse::<u32>().ok());
            let row = stated.map_or(next, |number| number.saturating_sub(1));
            next = row.saturating_add(1);
            if attribute(element, "hidden").is_some_and(|it| it == "1" || it == "true") {
                hidden.push(row..=row);
            }
        });
        (name, hidden)
    };
    sheets.into_iter().map(of_sheet).collect()
}

/// Visits the elements of one name in a member of the archive.
fn for_each(archive: &mut Archive, member: &str, name: &str, mut visit: impl FnMut(&BytesStart)) {
    let Ok(content) = archive.by_name(member) else { return };
    let (mut reader, mut buffer) = (Reader::from_reader(BufReader::new(content)), Vec::new());
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(it) | Event::Empty(it)) if local(it.name().0) == name => visit(&it),
            Ok(Event::Eof) | Err(_) => return,
            Ok(_) => {}
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.attributes().flatten().find(|it| local(it.key.0) == name)?;
    Some(xml::value(&found).into_owned())
}
