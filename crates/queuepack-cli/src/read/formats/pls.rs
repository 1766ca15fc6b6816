//! PLS: `File1=`, `Title1=` and `Length1=` under `[playlist]`. The numbers give the order.

use std::collections::BTreeMap;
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
    // Each entry comes with which of its keys have been seen.
    let (mut entries, mut promised) = (BTreeMap::<u64, Box<(Entry, [bool; 3])>>::new(), None);
    for (line, text) in source.lines(body).map(|(number, line)| (number, trimmed(line))) {
        if is_comment(text) || text.starts_with('[') {
            continue;
        }
        let Some((key, value)) = text.split_once('=') else {
            return Err(source.failure_at(text, "expected a line such as File1=song.mp3"));
        };
        let (key, value) = (key.trim(), value.trim());
        let (name, number) = key.split_at(key.trim_end_matches(char::is_numeric).len());
        if name.eq_ignore_ascii_case("NumberOfEntries") {
            promised = value.parse::<usize>().ok();
        }
        let field = ["Title", "Length", "File"].iter().position(|it| it.eq_ignore_ascii_case(name));
        let Some((field, number)) = field.zip(number.parse().ok()) else { continue };
        let new = || Box::new((Entry { line, ..Entry::default() }, [false; 3]));
        let (entry, seen) = &mut **entries.entry(number).or_insert_with(new);
        match field {
            _ if seen[field] => return Err(source.failure_at(key, "this key is given twice")),
            0 => entry.title = value.into(),
            1 => entry.duration = playlist::length(value, 0),
            _ => (entry.location, entry.path) = (value.into(), value.into()),
        }
        seen[field] = true;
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
    playlist::table(source, entries.into_values().map(|it| it.0).collect(), base_folder, settings)
}
