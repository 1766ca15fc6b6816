//! Which part of a file is the list: a workbook's sheet, or a JSON object's array or own fields.

use super::header;
use super::score::{self, Candidate};
use super::vocabulary::{self, names_facts};
use crate::message::{Result, failure};
use crate::notes::{Notes, some_of};
use crate::quantity::{Kind, Quantity, is_missing};
use crate::read::formats::json::{Document, Object};
use crate::read::formats::{Part, pattern, workbook};
use crate::read::table::{Table, is_named};
use crate::settings::ListSettings;
use crate::words::{counted, quoted};

/// How much a part looks like the list, from the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Score {
    Empty,
    NoSizes,
    /// A summary in one row, a numbering, or numbers that lack the capacity's unit.
    SomeNumbers,
    Sizes,
    /// It has a column that an option names.
    NamedInOneRow,
    Named,
}

/// A part with its header found, and the notes that count if it is chosen.
struct Scored {
    name: String,
    table: Table,
    notes: Notes,
    score: Score,
}

pub fn of_workbook(
    sheets: Vec<Part>,
    file: &str,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Table> {
    only_best(scored(sheets, settings)?, "sheet", file, "choose one with --sheet", notes)
}

pub fn of_json(document: Document, settings: &ListSettings, notes: &mut Notes) -> Result<Table> {
    match document {
        Document::Rows(table) => header::find(*table, settings, notes),
        Document::Object(object) => of_object(&object, settings, notes),
    }
}

/// A lone object may be a map from names to sizes, JSON Lines of one record, or a list's wrapper.
fn of_object(object: &Object, settings: &ListSettings, notes: &mut Notes) -> Result<Table> {
    let file = &object.source().name;
    let mut arrays = scored(object.arrays()?, settings)?;
    let is_flat = arrays.is_empty() && object.inner_objects()?.is_empty();
    if let Some(map) = is_flat.then(|| map_of_sizes(object, settings)).flatten() {
        let fields = map.first_cells(0).filter(|key| vocabulary::is_a_field_name(key)).count();
        if map.len() > 1 && 3 * fields >= map.len() && settings.size_column().is_none() {
            return one_item_or_list(file, "--size 2");
        }
        return Ok(map);
    }
    let best = arrays.iter().map(|array| array.score).max().unwrap_or(Score::Empty);
    let is_empty = |array: &Scored| array.score == Score::Empty;
    let stands_for_no_items = best <= Score::NoSizes && arrays.iter().any(is_empty);
    let names_a_list = arrays.iter().any(|array| vocabulary::names_a_list(&array.name));
    if best <= Score::NoSizes
        && !(stands_for_no_items && names_a_list)
        && let Some(map) = nested_map(object, settings, notes)?
    {
        return Ok(map);
    }
    let has_rows = arrays.iter().any(|array| array.table.headings.is_some());
    let has_list = names_a_list && has_rows && best == Score::Sizes;
    let is_wrapper = best == Score::Named || has_list && settings.column_names().next().is_none();

    // An object that is past the limits for a record can still wrap a list.
    if let Some(record) = (!is_wrapper).then(|| object.as_record().ok()).flatten() {
        let sizes = score::candidates(&record, settings);
        let is_asked_for =
            score::has_named_column(&record, settings) && best < Score::NamedInOneRow;
        let has_size = is_asked_for || sizes.iter().any(|it| it.is_named);
        let has_label = (0..record.width).any(|at| vocabulary::names_a_label(record.heading(at)));
        let is_record = match best {
            _ if stands_for_no_items => has_size && has_label && !names_a_list,
            Score::Empty | Score::NoSizes => has_size || sizes.len() == 1 && object.is_one_line(),
            _ => is_asked_for || has_size && !has_rows && !names_a_list,
        };
        if is_record {
            notes.note("taking the object as one item");
            return Ok(record);
        }
        // A record of JSON Lines has a name and a number, and may have an array such as a shape.
        let may_be_record =
            has_label && !has_rows && !sizes.is_empty() && (has_size || !names_a_list);
        if may_be_record && best >= Score::SomeNumbers && settings.size_column().is_none() {
            return one_item_or_list(file, "--size 1");
        }
    }
    if stands_for_no_items {
        arrays.retain(is_empty);
        arrays.truncate(1);
    } else if arrays.is_empty() {
        return Err(failure!("{file} is a JSON object with no array in it").help(
            r#"a list looks like [{"title": "Intro", "duration": "3:45"}] or {"Intro": "3:45"}"#,
        ));
    }
    only_best(arrays, "array", file, "give one alone, or a column of its own to --size", notes)
}

fn one_item_or_list(file: &str, as_list: &str) -> Result<Table> {
    failure!("{file} is a JSON object that may be one item, or hold a list")
        .reading("if it is one item, with its size under KEY", "--size KEY")
        .reading("if it holds a list", as_list)
        .refuse()
}

/// A row for each key, if all values are sizes and no option takes a key for a column.
fn map_of_sizes(object: &Object, settings: &ListSettings) -> Option<Table> {
    let map = object.as_map().ok()??;
    let is_item = |row: usize| {
        let value = map.cell(row, 1);
        (is_missing(value) || Quantity::is_meant_by(value))
            && !settings.column_names().any(|name| is_named(map.cell(row, 0), name))
    };
    (0..map.len()).all(is_item).then_some(map)
}

/// The sizes in the objects inside this one, at any depth, unless it is an item with a size of its own.
fn nested_map(
    object: &Object,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Option<Table>> {
    let has_own_size = |record: Table| {
        let is_own = |it: &Candidate| it.is_named && !record.heading(it.column).contains('.');
        score::has_named_column(&record, settings)
            || score::candidates(&record, settings).iter().any(is_own)
    };
    if object.as_record().is_ok_and(has_own_size) {
        return Ok(None);
    }
    let mut inner = object.inner_objects()?;
    inner.retain(|(name, _)| !names_facts(name));
    let is_a_list = |map: &Table| {
        let last_keys = map.first_cells(0).map(|key| key.rsplit('.').next().unwrap_or_default());
        let has_fields = last_keys.clone().any(vocabulary::is_a_field_name);
        let has_one_field = last_keys.clone().min() == last_keys.max();
        map.len() > 1 && score_of(map, settings) > Score::NoSizes && (!has_fields || has_one_field)
    };
    let as_list = |object: &Object| map_of_sizes(object, settings).filter(is_a_list);
    let mut whole = as_list(object).filter(|_| !inner.is_empty());
    if let Some(map) = &mut whole {
        let is_a_fact = |&row: &usize| map.cell(row, 0).split('.').next().is_some_and(names_facts);
        map.remove(&Vec::from_iter((0..map.len()).filter(is_a_fact)));
    }
    let (file, advice) = (&object.source().name, "give the one that you mean alone");
    // A wrapper's only object has the list. Among several, all the sizes are one list.
    if let ([(_, first), (_, second), ..], Some(_)) = (&inner[..], &whole) {
        let keys = first.keys()?;
        if keys.len() > 1 && keys == second.keys()? && settings.size_column().is_none() {
            let failure = failure!("the objects of {file} have the same keys, and may be items");
            let failure = failure.help("if each object is an item, put them in an array");
            return failure.reading("if each number is a size", "--size 2").refuse();
        }
        notes.note("taking each number in the nested objects as a size");
        return Ok(whole);
    }
    let part = |(name, it): &(String, Object)| {
        Some(Part { name: name.clone(), table: as_list(it)?, merged: Vec::new() })
    };
    let maps = scored(inner.iter().filter_map(part).collect(), settings)?;
    if let [only] = &maps[..] {
        notes.note(format!("taking the object {}", quoted(&only.name)));
    }
    let map = match &inner[..] {
        [(_, only)] if maps.is_empty() => return nested_map(only, settings, notes),
        _ if maps.is_empty() => return Ok(None),
        _ => only_best(maps, "object", file, advice, notes)?,
    };
    let others = whole.map_or(0, |whole| whole.len().saturating_sub(map.len()));
    if others > 0 && settings.size_column().is_none() {
        let others = counted(others, "number");
        let failure = failure!("{}: {others} outside that object may be sizes too", map.name());
        let doubt =
            failure.help(pattern::ADVICE).reading("if only that object is the list", "--size 2");
        return doubt.refuse();
    }
    Ok(Some(map))
}

/// `--header` may name a row that only the part with the list has, so one success is enough.
fn scored(parts: Vec<Part>, settings: &ListSettings) -> Result<Vec<Scored>> {
    let mut scored = Vec::new();
    let mut first_failure = None;
    for Part { name, table, merged } in parts {
        let mut notes = Notes::default();
        match header::find(table, settings, &mut notes) {
            Ok(mut table) => {
                workbook::clear_hidden_columns(&mut table, settings, &mut notes);
                workbook::fill_marks(&mut table, &merged, settings, &mut notes);
                let score = score_of(&table, settings);
                scored.push(Scored { name, table, notes, score });
            }
            Err(failure) => first_failure = first_failure.or(Some(failure)),
        }
    }
    first_failure.filter(|_| scored.is_empty()).map_or(Ok(scored), Err)
}

fn score_of(table: &Table, settings: &ListSettings) -> Score {
    let is_list = table.len() > 1;
    if score::has_named_column(table, settings) {
        return if is_list { Score::Named } else { Score::NamedInOneRow };
    }
    let Some(size) = score::best(table, settings).filter(|_| table.len() > 0) else {
        return if table.len() == 0 { Score::Empty } else { Score::NoSizes };
    };
    let sample = table.sample(size.column);
    let stated = vocabulary::stated_unit(table, size.column, settings.kind);
    let lacks_unit = settings.kind == Some(Kind::Duration)
        && settings.size_unit.is_none()
        && sample.kind_under(stated) != Kind::Duration;
    let has_sizes = sample.is_numeric() && size.score > score::SERIAL && !lacks_unit;
    if is_list && has_sizes { Score::Sizes } else { Score::SomeNumbers }
}

/// The one part with the highest score. A part is a `noun`.
fn only_best(
    mut parts: Vec<Scored>,
    noun: &str,
    file: &str,
    advice: &str,
    notes: &mut Notes,
) -> Result<Table> {
    let best = parts.iter().map(|it| it.score).max().unwrap_or(Score::Empty);
    let has_choice = parts.len() > 1;
    // A part of one row scores less, but is a list too if it has the columns of one.
    let headings = parts.iter().find(|it| it.score == best).map(|it| it.table.headings.clone());
    let is_alike = |it: &Table| it.len() == 1 && Some(&it.headings) == headings.as_ref();
    parts.retain(|it| it.score == best || it.score > Score::NoSizes && is_alike(&it.table));
    if parts.len() != 1 {
        let how_many = if best <= Score::NoSizes { "no" } else { "more than one" };
        let names = some_of(parts.iter().map(|it| quoted(&it.name)));
        return Err(failure!("{how_many} {noun} of {file} holds a list: {names}").help(advice));
    }
    let chosen = parts.remove(0);
    if has_choice {
        notes.note(format!("taking the {noun} {}", quoted(&chosen.name)));
    }
    notes.append(chosen.notes);
    Ok(chosen.table)
}
