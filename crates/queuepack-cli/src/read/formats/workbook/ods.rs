//! OpenDocument spreadsheets. calamine would hold every blank and repeated cell in memory, and
//! does not give the merged ones.

use std::collections::HashSet;
use std::io::{BufRead, BufReader};

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::budget::Budget;
use super::sheet::{Area, Sheet, Value};
use super::{Archive, OTHER_DOCUMENT, Tab, duration, unreadable};
use crate::message::{Failure, Result};
use crate::read::formats::xml::{self, attribute};

pub fn sheets(
    archive: &mut Archive,
    file: &str,
    budget: &mut Budget,
) -> Result<(Vec<Tab>, Vec<Sheet>)> {
    let content = archive.by_name("content.xml").map_err(|error| unreadable(file, error))?;
    let mut reader = Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let mut parser = Parser { reader, file, budget };

    let mut tabs = Vec::new();
    let mut sheets = Vec::new();
    let mut hidden_styles = HashSet::new();
    let mut style = None;
    let mut is_spreadsheet = false;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        let element = match parser.reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element)) => element,
            Ok(Event::End(element)) if element.name().0 == "office:spreadsheet" => {
                return Ok((tabs, sheets));
            }
            Ok(Event::Eof) | Err(_) => {
                return Err(unreadable(file, OTHER_DOCUMENT));
            }
            Ok(_) => continue,
        };
        match element.name().0 {
            "office:spreadsheet" => is_spreadsheet = true,
            "style:style" => style = attribute(&element, "style:name"),
            "style:table-properties"
                if attribute(&element, "table:display").is_some_and(|it| it == "false") =>
            {
                hidden_styles.extend(style.take());
            }
            "table:table" if is_spreadsheet => {
                // A table with no name is the cache of a link.
                let Some(name) = attribute(&element, "table:name") else { continue };
                let is_hidden = attribute(&element, "table:style-name")
                    .is_some_and(|it| hidden_styles.contains(&it));
                parser.budget.spend((size_of::<Tab>() + size_of::<Sheet>() + name.len()) as u64)?;
                tabs.push(Tab { name, is_visible_worksheet: !is_hidden });
                sheets.push(parser.sheet()?);
            }
            _ => {}
        }
    }
}

struct Parser<'a, 'b, Content> {
    reader: Reader<Content>,
    file: &'a str,
    budget: &'a mut Budget<'b>,
}

impl<Content: BufRead> Parser<'_, '_, Content> {
    /// The next event inside an element that is still open.
    fn next<'c>(&mut self, buffer: &'c mut Vec<u8>) -> Result<Event<'c>> {
        buffer.clear();
        match self.reader.read_event_into(buffer) {
            Ok(Event::Eof) => Err(unreadable(self.file, "it is cut short")),
            event => event.map_err(|error| unreadable(self.file, error)),
        }
    }

    /// An attribute that counts something, and is 1 if it is absent.
    fn count(&self, element: &BytesStart, name: &str) -> Result<u32> {
        let Some(text) = attribute(element, name) else { return Ok(1) };
        let count = text.trim().parse::<u128>().map_err(|_| self.damaged(name))?;
        Ok(count.clamp(1, u32::MAX.into()) as u32)
    }

    fn damaged(&self, attribute: &str) -> Failure {
        unreadable(self.file, format!("a {attribute} is not a number"))
    }

    /// Reads to the end of the table that has just begun.
    fn sheet(&mut self) -> Result<Sheet> {
        let mut sheet = Sheet::default();
        let mut row = 0_u32;
        let mut row_repeats = 1;
        let mut column = 0_u32;
        let span = |first: u32, count: u32| first..=first.saturating_add(count - 1);
        let is_hidden = |element: &BytesStart| {
            attribute(element, "table:visibility").is_some_and(|it| it != "visible")
        };
        let mut buffer = Vec::new();
        let mut cell_buffer = Vec::new();
        loop {
            match self.next(&mut buffer)? {
                Event::Start(element) if element.name().0 == "table:table-row" => {
                    row_repeats = self.count(&element, "table:number-rows-repeated")?;
                    column = 0;
                    sheet.hidden.rows.extend(is_hidden(&element).then(|| span(row, row_repeats)));
                }
                Event::Start(element) if element.name().0 == "table:table-column" => {
                    let repeats = self.count(&element, "table:number-columns-repeated")?;
                    sheet.hidden.columns.extend(is_hidden(&element).then(|| span(column, repeats)));
                    column = column.saturating_add(repeats);
                }
                Event::Start(element)
                    if matches!(
                        element.name().0,
                        "table:table-cell" | "table:covered-table-cell"
                    ) =>
                {
                    let repeats = self.count(&element, "table:number-columns-repeated")?;
                    let height = self.count(&element, "table:number-rows-spanned")?;
                    let width = self.count(&element, "table:number-columns-spanned")?;
                    if height > 1 || width > 1 {
                        sheet
                            .merged
                            .push(Area { rows: span(row, height), columns: span(column, width) });
                    }
                    let value = self.cell(&element, &mut cell_buffer)?;
                    let area =
                        Area { rows: span(row, row_repeats), columns: span(column, repeats) };
                    sheet.fill(area, &value, self.budget)?;
                    column = column.saturating_add(repeats);
                }
                Event::End(element) if element.name().0 == "table:table-row" => {
                    row = row.saturating_add(row_repeats)
                }
                Event::End(element) if element.name().0 == "table:table" => return Ok(sheet),
                _ => {}
            }
        }
    }

    /// Reads to the end of the cell that has just begun.
    fn cell(&mut self, cell: &BytesStart, buffer: &mut Vec<u8>) -> Result<Value> {
        let shown = self.paragraphs(buffer)?;
        // Some programs give an error the value 0.
        if attribute(cell, "calcext:value-type").is_some_and(|kind| kind == "error") {
            return Ok(Value::text(shown.unwrap_or_default()));
        }
        let mut has_formula = false;
        for attribute in cell.attributes().with_checks(false).flatten() {
            let text = || xml::value(&attribute);
            return Ok(match attribute.key.0 {
                "office:value" => {
                    Value::number(text().trim().parse().map_err(|_| self.damaged("cell's value"))?)
                }
                "office:time-value" => duration(&text()),
                "office:boolean-value" => Value::text(text().to_uppercase()),
                "office:date-value" | "office:string-value" if !attribute.value.is_empty() => {
                    Value::text(text())
                }
                name => {
                    has_formula |= name == "table:formula";
                    continue;
                }
            });
        }
        let is_unsaved =
            has_formula && shown.is_none() && attribute(cell, "office:string-value").is_none();
        Ok(if is_unsaved { Value::unsaved() } else { Value::text(shown.unwrap_or_default()) })
    }

    /// The text of a cell, without that of its comments and drawings. `None` if it has no paragraph.
    fn paragraphs(&mut self, buffer: &mut Vec<u8>) -> Result<Option<String>> {
        let mut text: Option<String> = None;
        let mut depth = 0;
        let mut is_in_paragraph = false;
        loop {
            match (self.next(buffer)?, &mut text) {
                (Event::Start(element), text) if depth == 0 => {
                    is_in_paragraph = matches!(element.name().0, "text:p" | "text:h");
                    if is_in_paragraph {
                        *text = Some(text.take().map(|before| before + "\n").unwrap_or_default());
                    }
                    depth = 1;
                }
                (Event::Start(element), Some(text)) if is_in_paragraph => {
                    match element.name().0 {
                        "text:s" => {
                            let spaces = self.count(&element, "text:c")?;
                            self.budget.spend(spaces.into())?;
                            *text += &" ".repeat(spaces as usize);
                        }
                        "text:tab" => text.push('\t'),
                        "text:line-break" => text.push('\n'),
                        _ => {}
                    }
                    depth += 1;
                }
                (Event::Start(_), _) => depth += 1,
                (Event::End(_), _) if depth == 0 => return Ok(text),
                (Event::End(_), _) => depth -= 1,
                (event, Some(text)) if is_in_paragraph && depth > 0 => xml::append(text, &event),
                _ => {}
            }
        }
    }
}
