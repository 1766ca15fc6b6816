//! JSON and JSON Lines. Numbers keep their digits as written.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::HashMap;
use std::fmt;
use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{MAX_CELLS, MAX_DEPTH, Part};
use crate::message::{Failure, Result};
use crate::read::source::{LineCounter, Source};
use crate::read::table::{Grid, Known, Origin, Table};
use crate::words::quoted;

const COMMENT: &str = "a comment";
/// More keys than this are data, not the names of columns.
const MAX_KEYS: usize = 10_000;
/// A nested key repeats those around it, so one long key could otherwise fill the memory.
const MAX_REPEATED_BYTES: usize = 10_000_000;

pub enum Document<'a> {
    /// An array, or JSON Lines.
    Rows(Box<Table>),
    Object(Object<'a>),
}

/// A document that is one object, which can be read in several ways.
pub struct Object<'a> {
    reader: Reader<'a>,
    text: &'a str,
}

pub fn is_one(body: &str) -> bool {
    // A comment is no JSON, but the error should say so.
    let text = after_comments(body);
    let Some(inside) = text.strip_prefix(['{', '[']).map(after_comments) else { return false };
    // `[3:45] Intro` and `[3:45, 4:10]` are lists of other kinds. JSON that is cut off or damaged is
    // still JSON, if it is sound to its end or past a first array or string.
    let is_sound = || match values(text) {
        Ok(_) => true,
        Err(error) => {
            let first = first_value(inside).unwrap_or_default();
            // On one line, `[3, 4,]` is a list of bare sizes, and `[1] #1 Hit 3:05` a track.
            let at = place_of(text, &error);
            let is_inside = first_value(text).is_none();
            let has_stray = |stray| is_inside && (stray == COMMENT || error.line() > 1);
            error.is_eof()
                || stray_at(text, at).is_some_and(has_stray)
                || first.starts_with(['[', '"'])
                    && inside[first.len()..].trim_start().starts_with(',')
        }
    };
    match text.starts_with('{') {
        true => inside.is_empty() || inside.starts_with(['"', '}']),
        false => inside.starts_with('{') || is_sound(),
    }
}

/// The offset of an error in the text that was parsed.
fn place_of(text: &str, error: &serde_json::Error) -> usize {
    let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let mut at = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    while !text.is_char_boundary(at) {
        at -= 1;
    }
    at
}

/// What stands at this place, if JavaScript allows it and JSON does not.
fn stray_at(text: &str, at: usize) -> Option<&'static str> {
    let (before, rest) = (text[..at].trim_end(), text[at..].trim_start());
    if rest.starts_with("//") || rest.starts_with("/*") || rest.starts_with('#') {
        Some(COMMENT)
    } else {
        (before.ends_with(',') && rest.starts_with([']', '}'])).then_some("a trailing comma")
    }
}

fn after_comments(text: &str) -> &str {
    let mut text = text.trim_start();
    loop {
        let line = text.strip_prefix("//").and_then(|rest| rest.split_once('\n'));
        match line.or_else(|| text.strip_prefix("/*")?.split_once("*/")) {
            Some((_, rest)) => text = rest.trim_start(),
            None => return text,
        }
    }
}

/// Python writes `NaN` for a missing number. It becomes an empty string, and all else keeps its place.
pub fn blank_nans(text: &mut String) {
    if !text.trim_start().starts_with(['[', '{']) || !text.contains("NaN") {
        return;
    }
    let mut blanked = text.clone();
    for (at, _) in
        outside_strings(text).filter(|&(at, _)| text.as_bytes()[at..].starts_with(b"NaN"))
    {
        blanked.replace_range(at..at + "NaN".len(), "\"\" ");
    }
    if is_one(&blanked) {
        *text = blanked;
    }
}

/// Each byte that is not within a string, with its place.
fn outside_strings(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let (mut is_in_string, mut is_escaped) = (false, false);
    text.bytes().enumerate().filter(move |&(_, byte)| {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'"' => is_in_string = !is_in_string,
            _ if is_in_string => is_escaped = byte == b'\\',
            _ => return true,
        }
        false
    })
}

fn first_value(text: &str) -> Option<&str> {
    let first = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>().next()?;
    first.ok().map(RawValue::get)
}

fn values(text: &str) -> serde_json::Result<Vec<&str>> {
    let stream = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    stream.map(|value| value.map(RawValue::get)).collect()
}

pub fn read<'a>(source: &'a Arc<Source>, body: &'a str) -> Result<Document<'a>> {
    let reader = Reader { source, cells: Cell::new(0) };
    reader.check_depth(body)?;
    let extension = source.path.as_deref().and_then(Path::extension).unwrap_or_default();
    let is_lines = ["jsonl", "ndjson"].iter().any(|known| extension.eq_ignore_ascii_case(known));
    let rows = match values(body).map_err(|error| reader.malformed(body, &error))?[..] {
        [array] if array.starts_with('[') => reader.elements(array)?,
        [text] if text.starts_with('{') && !is_lines => {
            return Ok(Document::Object(Object { reader, text }));
        }
        ref lines => lines.to_vec(),
    };
    reader.table(&rows, &mut LineCounter::new(source)).map(Box::new).map(Document::Rows)
}

impl<'a> Object<'a> {
    pub fn source(&self) -> &Source {
        self.reader.source
    }

    pub fn is_one_line(&self) -> bool {
        !self.text.contains('\n')
    }

    /// A row for each key at any depth, named as in `unit.test`. `None` if a value is an array.
    pub fn as_map(&self) -> Result<Option<Table>> {
        let (mut grid, mut fields) = (Grid::new(self.reader.source), Vec::new());
        let mut lines = LineCounter::new(self.reader.source);
        self.reader.flatten(self.text, "", &mut fields, &mut 0)?;
        for (key, value) in fields {
            if value.starts_with('[') {
                return Ok(None);
            }
            grid.push(&key);
            push(&mut grid, value);
            grid.end_row(lines.line_of(value))?;
        }
        let known = Known { label: Some(0), size: Some(1), ..Known::default() };
        Ok(Some(Table { known, ..Table::with_headings(grid, &["name", "size"]) }))
    }

    pub fn keys(&self) -> Result<Vec<Cow<'a, str>>> {
        Ok(self.reader.fields(self.text)?.into_iter().map(|(key, _)| key).collect())
    }

    /// The objects that are its own values, each with its key.
    pub fn inner_objects(&self) -> Result<Vec<(String, Self)>> {
        let fields = self.reader.fields(self.text)?.into_iter();
        let object = |text| Self { reader: self.reader.clone(), text };
        let objects = fields.filter(|(_, value)| value.starts_with('{'));
        Ok(objects.map(|(key, text)| (key.into_owned(), object(text))).collect())
    }

    /// One row, with a column for each key.
    pub fn as_record(&self) -> Result<Table> {
        self.reader.table(&[self.text], &mut LineCounter::new(self.reader.source))
    }

    /// Its arrays, and those of the objects inside it.
    pub fn arrays(&self) -> Result<Vec<Part>> {
        let mut fields = Vec::new();
        self.reader.flatten(self.text, "", &mut fields, &mut 0)?;
        let mut lines = LineCounter::new(self.reader.source);
        let part = |(key, array): Field<'a>| {
            let table = self.reader.table(&self.reader.elements(array)?, &mut lines)?;
            Ok(Part { name: key.into_owned(), table, merged: Vec::new() })
        };
        fields.into_iter().filter(|(_, value)| value.starts_with('[')).map(part).collect()
    }
}

#[derive(Clone)]
struct Reader<'a> {
    source: &'a Arc<Source>,
    /// The cells of all its tables so far, blank ones included.
    cells: Cell<usize>,
}

impl<'a> Reader<'a> {
    fn table(&self, values: &[&'a str], lines: &mut LineCounter) -> Result<Table> {
        let shape =
            |value: &str| value.chars().next().filter(|&first| first == '{' || first == '[');
        let first = values.first().and_then(|value| shape(value));
        if let Some(odd) = values.iter().find(|value| shape(value) != first) {
            return Err(self
                .source
                .failure_at(odd, "this is not of the same shape as the first item"));
        } else if first == Some('{') {
            return self.table_of_objects(values, lines);
        }
        let mut grid = Grid::new(self.source);
        for &value in values {
            match first {
                Some(_) => self.elements(value)?.iter().for_each(|cell| push(&mut grid, cell)),
                None => push(&mut grid, value),
            }
            grid.end_row(lines.line_of(value))?;
        }
        match first {
            Some(_) => Ok(Table::of_rows(grid, Origin::Lines)),
            None => Ok(Table::new(grid, 1)),
        }
    }

    /// The columns are the keys, in the order in which they first appear.
    fn table_of_objects(&self, objects: &[&'a str], lines: &mut LineCounter) -> Result<Table> {
        let mut grid = Grid::new(self.source);
        let mut keys = Keys::default();
        let mut fields = Vec::new();
        let mut row = Vec::new();
        let earlier_cells = self.cells.get();
        for (count, &object) in (1..).zip(objects) {
            self.flatten(object, "", &mut fields, &mut 0)?;
            for (position, (key, value)) in fields.drain(..).enumerate() {
                let column = keys.column(&key, position);
                row.resize(row.len().max(column + 1), None);
                if row[column].replace(value).is_some() {
                    let cause = format!("the key {} is given twice", quoted(&key));
                    return Err(self.source.failure_at(value, &cause));
                } else if column == MAX_KEYS {
                    let cause = "past the limit of 10,000 different keys";
                    return Err(self.source.failure_at(object, cause));
                }
            }
            self.cells.set(earlier_cells + count * keys.names.len());
            if self.cells.get() > MAX_CELLS {
                let cause = "past the limit of 10^8 cells, which counts every key for every item";
                return Err(self.source.failure_at(object, cause));
            }
            for value in row.drain(..) {
                push(&mut grid, value.unwrap_or("null"));
            }
            grid.end_row(lines.line_of(object))?;
        }
        if keys.names.is_empty() {
            return Ok(Table::new(grid, 1));
        }
        let mut table = Table::with_headings(grid, &keys.names);
        table.known.is_sparse = true;
        Ok(table)
    }

    /// Adds an object's fields. Those of an object inside it get names such as `track.name`.
    /// `repeated` counts the bytes of such prefixes.
    fn flatten(
        &self,
        object: &'a str,
        prefix: &str,
        fields: &mut Vec<Field<'a>>,
        repeated: &mut usize,
    ) -> Result<()> {
        for (key, value) in self.fields(object)? {
            *repeated += prefix.len();
            if *repeated > MAX_REPEATED_BYTES {
                let cause = "the names of nested keys are past the limit of 10^7 bytes";
                return Err(self.source.failure_at(value, cause));
            }
            let key = if prefix.is_empty() { key } else { format!("{prefix}.{key}").into() };
            if value.starts_with('{') {
                self.flatten(value, &key, fields, repeated)?;
            } else {
                fields.push((key, value));
            }
        }
        Ok(())
    }

    fn fields(&self, object: &'a str) -> Result<Vec<Field<'a>>> {
        let mut parser = serde_json::Deserializer::from_str(object);
        parser.deserialize_map(FieldsVisitor).map_err(|error| self.malformed(object, &error))
    }

    fn elements(&self, array: &'a str) -> Result<Vec<&'a str>> {
        match serde_json::from_str::<Vec<&RawValue>>(array) {
            Ok(elements) => Ok(elements.into_iter().map(RawValue::get).collect()),
            Err(error) => Err(self.malformed(array, &error)),
        }
    }

    fn check_depth(&self, text: &str) -> Result<()> {
        let mut depth = 0_usize;
        for (at, byte) in outside_strings(text) {
            match byte {
                b'[' | b'{' if depth == MAX_DEPTH => {
                    let cause = format!("nested deeper than the limit of {MAX_DEPTH}");
                    return Err(self.source.failure_at(&text[at..=at], &cause));
                }
                b'[' | b'{' => depth += 1,
                b']' | b'}' => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        Ok(())
    }

    /// The parser's error, at its place in `text`.
    fn malformed(&self, text: &str, error: &serde_json::Error) -> Failure {
        let (at, message) = (place_of(text, error), error.to_string());
        let cause = match stray_at(text, at) {
            Some(stray) => &format!("it has {stray}, which must be taken out"),
            None => message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause),
        };
        self.source.failure_at(&text[at..at], &format!("bad JSON: {cause}"))
    }
}

/// Adds a value as a cell. An array stays JSON text.
fn push(grid: &mut Grid, value: &str) {
    match value.as_bytes() {
        [b'"', ..] if value.contains('\\') => {
            grid.push(serde_json::from_str::<String>(value).as_deref().unwrap_or(value));
        }
        [b'"', .., b'"'] => grid.push(&value[1..value.len() - 1]),
        b"null" => grid.push(&value[..0]),
        [b'0'..=b'9', ..] if value.contains('.') => grid.push_typed(value),
        _ => grid.push(value),
    }
}

#[derive(Default)]
struct Keys {
    names: Vec<String>,
    columns: HashMap<String, usize>,
}

impl Keys {
    /// A key's column, which is nearly always its `position` in its object.
    fn column(&mut self, key: &str, position: usize) -> usize {
        if self.names.get(position).is_some_and(|name| name == key) {
            return position;
        } else if let Some(&column) = self.columns.get(key) {
            return column;
        }
        self.columns.insert(key.to_owned(), self.names.len());
        self.names.push(key.to_owned());
        self.names.len() - 1
    }
}

/// A key, and its value as JSON text.
type Field<'a> = (Cow<'a, str>, &'a str);

/// Reads an object's fields in their order, which a map would lose.
struct FieldsVisitor;

impl<'a> Visitor<'a> for FieldsVisitor {
    type Value = Vec<Field<'a>>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> std::result::Result<Self::Value, A::Error> {
        #[derive(Deserialize)]
        struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

        let mut fields = Vec::new();
        while let Some((Key(key), value)) = map.next_entry::<Key, &RawValue>()? {
            fields.push((key, value.get()));
        }
        Ok(fields)
    }
}
