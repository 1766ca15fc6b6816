//! PLS: `File1=`, `Title1=` and `Length1=` under `[playlist]`. The numbers give the order.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use super::playlist::{self, Entry, own_folder};
use crate::message::{Result, failure};
use crate::notes::Notes;
use crate::read::source::Source;
use crate::read::table::{Table, trimmed};
use crate::settings::ListSettings;

pub fn is_one(body: &str) -> bool {
    let mut lines = body.split(['\n', '\r']).map(trimmed);
    lines.find(|line| !is_comment(line)).is_some_and(|line| line.eq_ignore_ascii_case("[playlist]"))
}

fn is_comment(line: &str) -> bool {
    line.is_empty() || line.starts_with([';', '#'])
}

pub fn read(
    source: &Arc<Source>,
    body: &str,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Table> {
    let base_folder = own_folder(source);
    let mut entries: BTreeMap<u64, Entry> = BTreeMap::new();
    let (mut seen, mut promised) = (HashSet::new(), None);
    for (line, text) in source.lines(body).map(|(number, line)| (number, trimmed(line))) {
        if is_comment(text) || text.starts_with('[') {
            continue;
        }
        let Some((key, value)) = text.split_once('=') else {
            return Err(source.failure_at(text, "expected a line such as File1=song.mp3"));
        };
        let (key, value) = (key.trim(), value.trim());
        let (name, number) = key.split_at(key.trim_end_matches(char::is_numeric).len());
        let name = name.to_lowercase();
        if name == "numberofentries" {
            promised = value.parse::<usize>().ok();
        }
        let (Ok(number), "file" | "title" | "length") = (number.parse(), name.as_str()) else {
            continue;
        };
        let entry = entries.entry(number).or_insert(Entry { line, ..Entry::default() });
        match name.as_str() {
            "title" => entry.title = value.into(),
            "length" => entry.duration = playlist::length(value, 0),
            _ => (entry.location, entry.path) = (value.into(), value.into()),
        }
        if !seen.insert((name, number)) {
            return Err(source.failure_at(key, "this key is given twice"));
        }
    }
    if entries.is_empty() && !is_one(body) {
        return Err(failure!("{} is not a PLS playlist", source.name));
    } else if let Some(promised) = promised.filter(|&promised| promised != entries.len()) {
        let sign = format!("NumberOfEntries is {promised}, but there are {}", entries.len());
        if promised > entries.len() && !settings.skip_missing {
            return playlist::cut_off(source, &sign);
        }
        notes.note(sign);
    }
    playlist::table(source, entries.into_values().collect(), base_folder, settings)
}
