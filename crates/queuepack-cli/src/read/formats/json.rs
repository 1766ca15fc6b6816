//! JSON and JSON Lines. Numbers keep their digits as written.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{MAX_CELLS, MAX_DEPTH, Part, only_list};
use crate::message::{Failure, Result};
use crate::notes::Notes;
use crate::read::source::{LineCounter, Source};
use crate::read::table::{Grid, Origin, Table};
use crate::settings::ListSettings;
use crate::words::quoted;

/// More keys than this are data, not the names of columns.
const MAX_KEYS: usize = 10_000;

pub fn is_one(body: &str) -> bool {
    let mut text = body.trim_start();
    // A comment is no JSON, but the error should say so.
    while let Some((_, rest)) = text.strip_prefix("//").and_then(|rest| rest.split_once('\n')) {
        text = rest.trim_start();
    }
    let opens = |outer: char, inner: &[char]| {
        text.strip_prefix(outer).is_some_and(|rest| rest.trim_start().starts_with(inner))
    };
    // `[3:45] Intro` and `[3:45, 4:10]` are lists of other kinds.
    opens('{', &['"', '}']) || opens('[', &['{']) || text.starts_with('[') && values(text).is_ok()
}

fn values(text: &str) -> serde_json::Result<Vec<&str>> {
    let stream = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    stream.map(|value| value.map(RawValue::get)).collect()
}

pub fn read(
    source: &Arc<Source>,
    body: &str,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Table> {
    let reader = Reader { source, settings };
    reader.check_depth(body)?;
    match values(body).map_err(|error| reader.malformed(body, &error))?[..] {
        [array] if array.starts_with('[') => reader.table(&reader.elements(array)?, notes),
        [object] if object.starts_with('{') => reader.list_in(object, notes),
        ref lines => reader.table(lines, notes),
    }
}

struct Reader<'a> {
    source: &'a Arc<Source>,
    settings: &'a ListSettings,
}

impl<'a> Reader<'a> {
    /// The one array in an object that holds a list. Without any, it is JSON Lines of one line.
    fn list_in(&self, object: &'a str, notes: &mut Notes) -> Result<Table> {
        let (name, mut fields, mut parts) = (&self.source.name, Vec::new(), Vec::new());
        self.flatten(object, "", &mut fields)?;
        for (key, array) in fields.iter().filter(|(_, value)| value.starts_with('[')) {
            let mut notes = Notes::default();
            let table = self.table(&self.elements(array)?, &mut notes)?;
            parts.push(Part { name: key.to_string(), table, notes });
        }
        let has_list = parts.iter().any(|part| part.promise(self.settings) > 0);
        if !has_list && !object.contains('\n') {
            let row = self.table(&[object], notes)?;
            let sizes = (0..row.width).filter(|&at| row.evidence(at, self.settings).is_some());
            if row.has_named_column(self.settings) || sizes.count() == 1 {
                return Ok(row);
            }
        }
        if parts.is_empty() {
            return Err(Failure::new(format!("{name} is a JSON object with no array in it"))
                .help(r#"a list looks like [{"title": "Intro", "duration": "3:45"}]"#));
        }
        only_list(parts, name, "array", self.settings, notes)
            .map_err(|failure| failure.help("name a column with --size, or give the array alone"))
    }

    fn table(&self, values: &[&'a str], notes: &mut Notes) -> Result<Table> {
        let shape =
            |value: &str| value.chars().next().filter(|&first| first == '{' || first == '[');
        let first = values.first().and_then(|value| shape(value));
        if let Some(odd) = values.iter().find(|value| shape(value) != first) {
            return Err(self
                .source
                .failure_at(odd, "this is not of the same shape as the first item"));
        } else if first == Some('{') {
            return self.table_of_objects(values);
        }
        let (mut grid, mut lines) = (Grid::new(self.source), LineCounter::new(self.source));
        for &value in values {
            match first {
                Some(_) => self.elements(value)?.iter().for_each(|cell| push(&mut grid, cell)),
                None => push(&mut grid, value),
            }
            grid.end_row(lines.line_of(value))?;
        }
        match first {
            Some(_) => Table::under_header(grid, Origin::Lines, self.settings, notes),
            None => Ok(Table::new(grid, 1)),
        }
    }

    /// The columns are the keys, in the order in which they first appear.
    fn table_of_objects(&self, objects: &[&'a str]) -> Result<Table> {
        let (mut grid, mut lines) = (Grid::new(self.source), LineCounter::new(self.source));
        let (mut keys, mut fields, mut row) = (Keys::default(), Vec::new(), Vec::new());
        for (count, &object) in (1..).zip(objects) {
            self.flatten(object, "", &mut fields)?;
            for (position, (key, value)) in fields.drain(..).enumerate() {
                let column = keys.column(&key, position);
                row.resize(row.len().max(column + 1), None);
                if row[column].replace(value).is_some() {
                    let cause = format!("the key {} is given twice", quoted(&key));
                    return Err(self.source.failure_at(value, &cause));
                }
            }
            if keys.names.len() > MAX_KEYS || count * keys.names.len() > MAX_CELLS {
                let cause = "past the limit of 10,000 different keys, or of 10^8 cells";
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
    fn flatten(&self, object: &'a str, prefix: &str, fields: &mut Vec<Field<'a>>) -> Result<()> {
        let mut parser = serde_json::Deserializer::from_str(object);
        let own = parser.deserialize_map(FieldsVisitor);
        for (key, value) in own.map_err(|error| self.malformed(object, &error))? {
            let key = if prefix.is_empty() { key } else { format!("{prefix}.{key}").into() };
            if value.starts_with('{') {
                self.flatten(value, &key, fields)?;
            } else {
                fields.push((key, value));
            }
        }
        Ok(())
    }

    fn elements(&self, array: &'a str) -> Result<Vec<&'a str>> {
        match serde_json::from_str::<Vec<&RawValue>>(array) {
            Ok(elements) => Ok(elements.into_iter().map(RawValue::get).collect()),
            Err(error) => Err(self.malformed(array, &error)),
        }
    }

    fn check_depth(&self, text: &str) -> Result<()> {
        let (mut depth, mut is_in_string, mut is_escaped) = (0_usize, false, false);
        for (at, byte) in text.bytes().enumerate() {
            match byte {
                _ if is_escaped => is_escaped = false,
                b'"' => is_in_string = !is_in_string,
                _ if is_in_string => is_escaped = byte == b'\\',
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
        let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let mut at = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        while !text.is_char_boundary(at) {
            at -= 1;
        }
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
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
        [b'0'..=b'9', ..] if value.contains('.') => grid.push_number(value),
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
