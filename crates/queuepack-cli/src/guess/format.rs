//! Which reader an input is for.

use std::path::Path;
use std::sync::Arc;

use super::{layout, parts, positions, score};
use crate::doubt::Doubt;
use crate::message::{Result, failure};
use crate::notes::{Notes, WayOn};
use crate::read::formats::{folder, json, m3u, markdown, pattern, pls, rss, workbook, xml, xspf};
use crate::read::table::Table;
use crate::read::{Input, Source, foreign, is_folder, texts};
use crate::settings::{Form, ListSettings};

/// The list in a folder, a file, or standard input for `None` or `-`.
pub fn table(path: Option<&Path>, settings: &ListSettings, notes: &mut Notes) -> Result<Table> {
    if let Some(path) = path.filter(|path| is_folder(path)) {
        refuse_a_pattern(settings, "a folder")?;
        refuse_a_sheet(settings)?;
        return folder::read(path, settings, notes);
    }
    let mut table = of_input(Input::open(path)?, settings, notes)?;
    table.doubt.take().map_or(Ok(()), Doubt::refuse)?;
    table.known.own_folder = path.and_then(Path::parent).map(Path::to_owned);
    Ok(table)
}

fn of_input(input: Input, settings: &ListSettings, notes: &mut Notes) -> Result<Table> {
    if workbook::is_one(&input.bytes) || settings.format == Some(Form::Workbook) {
        refuse_a_pattern(settings, "a workbook")?;
        return parts::of_workbook(workbook::read(&input, settings)?, &input.name, settings, notes);
    }
    refuse_a_sheet(settings)?;
    let mut source = Source::decode(input, settings.encoding)?;
    let may_be_json = settings.format.is_none_or(|it| it == Form::Json);
    if may_be_json && settings.delimiter.is_none() && settings.pattern.is_none() {
        json::blank_nans(&mut source.text);
    }
    let source = Arc::new(source);
    if let Some(at) = source.text.find('\0') {
        let failure = source.failure(at..at + 1, "a zero byte: this is not a text file");
        return Err(failure.help("save it as CSV; if it is UTF-16 text, give --encoding utf-16le"));
    }
    if let Some(regex) = &settings.pattern {
        return pattern::read(&source, regex, notes);
    }
    let is_prose = texts::looks_like_prose(&source.text);
    notes.way_on = Some(if is_prose { WayOn::Chunk } else { WayOn::Pattern });
    let body = markdown::inside_fence(&source, notes)?;
    let given = settings.format.or(settings.delimiter.map(|_| Form::List));
    let form = given.map_or_else(|| recognise(&source, body), Ok)?;
    notes.way_on.take_if(|_| form != Form::List);
    match form {
        Form::Json => parts::of_json(json::read(&source, body)?, settings, notes),
        Form::M3u => m3u::read(&source, body, settings, notes),
        Form::Pls => pls::read(&source, body, settings, notes),
        Form::Xspf => xspf::read(&source, body, settings),
        Form::Rss => rss::read(&source, body, settings),
        _ => {
            let table = layout::read(&source, body, settings, notes)?;
            notes.way_on.take_if(|_| is_plainly_a_list(&table, settings));
            Ok(table)
        }
    }
}

/// If so, a fault lies in a cell, and no other layout is worth advising.
fn is_plainly_a_list(table: &Table, settings: &ListSettings) -> bool {
    let has_header = table.header_line.is_some() && table.known.size.is_none();
    let is_whole = table.is_regular() && table.left_out.is_empty() && table.doubt.is_none();
    // Many numbers in one row may be a list that runs across.
    let columns = score::candidates(table, settings).len();
    let has_sizes = columns == 1 || columns > 1 && table.len() > 1;
    (has_header || table.width == 1) && is_whole && (has_sizes || positions::pair(table).is_some())
}

fn refuse_a_pattern(settings: &ListSettings, what: &str) -> Result<()> {
    settings.pattern.iter().try_for_each(|_| Err(failure!("--pattern reads a text, not {what}")))
}

fn refuse_a_sheet(settings: &ListSettings) -> Result<()> {
    settings.sheet.iter().try_for_each(|_| Err(failure!("--sheet applies only to a workbook")))
}

fn recognise(source: &Source, body: &str) -> Result<Form> {
    match xml::root(body).as_deref() {
        Some("playlist") => Ok(Form::Xspf),
        Some("rss") => Ok(Form::Rss),
        Some(other) => Err(foreign::xml(other).refusal(&source.name)),
        None if pls::is_one(body) => Ok(Form::Pls),
        None if json::is_one(body) => Ok(Form::Json),
        None => match foreign::text(body) {
            Some(format) => Err(format.refusal(&source.name)),
            None => Ok(if m3u::is_one(source, body) { Form::M3u } else { Form::List }),
        },
    }
}
