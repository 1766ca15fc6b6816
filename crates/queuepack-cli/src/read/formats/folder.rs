//! A folder: every file below it, in natural order, by its bytes or by its length as audio.

use std::cmp::Ordering;
use std::ffi::OsStr;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use walkdir::WalkDir;

use super::clock;
use crate::message::{Failure, Result};
use crate::notes::{Notes, some_of};
use crate::quantity::{Kind, Unit};
use crate::read::audio::{self, Audio};
use crate::read::source::Source;
use crate::read::table::{Grid, Known, Origin, Table, is_named};
use crate::settings::ListSettings;
use crate::words::{counted, quoted};

const HEADINGS: [&str; 4] = ["path", "bytes", "duration", "title"];
const PATH: usize = 0;
const BYTES: usize = 1;
const DURATION: usize = 2;
const TITLE: usize = 3;

/// Something below the folder, and why it cannot be looked into, if that is so.
struct Entry {
    path: PathBuf,
    fault: Option<String>,
}

/// What an entry turns out to be. An error is the reason, in words.
enum Found {
    File {
        bytes: u64,
        audio: Option<std::result::Result<Audio, String>>,
        opens: bool,
    },
    Unreadable(String),
    /// A link to a folder, a device, a pipe or a socket.
    NoFile,
}

pub fn read(folder: &Path, settings: &ListSettings, notes: &mut Notes) -> Result<Table> {
    let entries = walk(folder)?;
    let mut found = audio::for_each_file(&entries, look_at);
    let by_duration = is_by_duration(&found, settings, notes);
    // Videos have no say in that, as a folder of them is more often a backup.
    for (Entry { path, .. }, found) in entries.iter().zip(&mut found).filter(|_| by_duration) {
        if let Found::File { audio, .. } = found
            && audio::is_video(path)
        {
            *audio = Some(audio::measure(path));
        }
    }

    let source = Arc::new(Source::named(folder.display().to_string()));
    let (mut grid, mut paths) = (Grid::new(&source), Vec::new());
    let (mut no_files, mut not_audio, mut closed) = (Vec::new(), Vec::new(), Vec::new());
    for (Entry { path, .. }, found) in entries.into_iter().zip(found) {
        let mut row =
            [path.to_string_lossy().into_owned(), String::new(), String::new(), String::new()];
        match found {
            Found::NoFile => {
                no_files.push(path);
                continue;
            }
            Found::File { audio: None, .. } if by_duration => {
                not_audio.push(path);
                continue;
            }
            Found::File { bytes, audio, opens } => {
                row[BYTES] = bytes.to_string();
                match audio {
                    Some(Ok(audio)) => {
                        (row[DURATION], row[TITLE]) = (clock(audio.seconds), audio.title)
                    }
                    Some(Err(why)) => {
                        grid.set_missing_reason(format!("its length cannot be read: {why}"))
                    }
                    None => {}
                }
                closed.extend((!opens && !by_duration).then(|| path.clone()));
            }
            Found::Unreadable(why) => grid.set_missing_reason(format!("it cannot be read: {why}")),
        }
        for cell in &row {
            grid.push(cell);
        }
        grid.end_row(paths.len() + 1)?;
        paths.push(path);
    }
    let names = |paths: &[PathBuf]| some_of(paths.iter().map(|it| quoted(&it.to_string_lossy())));
    if !not_audio.is_empty() {
        let files = counted(not_audio.len(), "file");
        notes.note(format!(
            "leaving out {files} that would not play as audio: {}",
            names(&not_audio)
        ));
    }
    if !no_files.is_empty() {
        notes.note(format!("leaving out links to folders and special files: {}", names(&no_files)));
    }
    if !closed.is_empty() {
        notes.note(format!("these are packed by size, but cannot be read: {}", names(&closed)));
    }
    let known = Known {
        size: Some(if by_duration { DURATION } else { BYTES }),
        label: Some(if by_duration { TITLE } else { PATH }),
        path: Some(PATH),
        size_unit: (!by_duration).then(Unit::byte),
        paths,
        is_measured: true,
        ..Known::default()
    };
    Ok(Table { origin: Origin::Files, known, ..Table::with_headings(grid, &HEADINGS) })
}

/// With no option to say so, a folder goes by duration if most of its bytes are audio.
fn is_by_duration(found: &[Found], settings: &ListSettings, notes: &mut Notes) -> bool {
    if let Some(name) = settings.size_column() {
        return is_named(name, HEADINGS[DURATION]) || name.parse() == Ok(DURATION + 1);
    } else if let Some(kind) = settings.kind {
        return kind == Kind::Duration;
    }
    let (mut audio_bytes, mut other_bytes) = (0, 0);
    for file in found {
        if let Found::File { bytes, audio, .. } = file {
            let sum = if audio.is_some() { &mut audio_bytes } else { &mut other_bytes };
            *sum += u128::from(*bytes);
        }
    }
    let (taken, other) =
        if audio_bytes > other_bytes { (DURATION, BYTES) } else { (BYTES, DURATION) };
    if audio_bytes > 0 && other_bytes > 0 {
        let (taken, other) = (HEADINGS[taken], HEADINGS[other]);
        notes.note(format!("measuring the files by {taken}; --size {other} overrides that"));
    }
    taken == DURATION
}

/// All below the folder but the folders themselves. Paths lead there from the current folder.
fn walk(folder: &Path) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for step in WalkDir::new(folder).sort_by(|a, b| natural_order(a.file_name(), b.file_name())) {
        let (path, fault) = match step {
            Ok(entry) if entry.file_type().is_dir() || entry.depth() == 0 => continue,
            Ok(entry) => (entry.into_path(), None),
            Err(error) => {
                let why = error.io_error().map_or(error.to_string(), ToString::to_string);
                match error.path().filter(|_| error.depth() > 0) {
                    Some(path) => (path.to_owned(), Some(why)),
                    None => {
                        return Err(Failure::new(format!(
                            "cannot read {}: {why}",
                            folder.display()
                        )));
                    }
                }
            }
        };
        let path = if folder == Path::new(".") { without_dot(path) } else { path };
        entries.push(Entry { path, fault });
    }
    Ok(entries)
}

fn without_dot(path: PathBuf) -> PathBuf {
    path.strip_prefix(".").map_or(path.clone(), Path::to_owned)
}

fn look_at(Entry { path, fault }: &Entry) -> Found {
    if let Some(why) = fault {
        return Found::Unreadable(why.clone());
    }
    match path.metadata() {
        Ok(facts) if facts.is_file() => Found::File {
            bytes: facts.len(),
            audio: audio::is_audio(path).then(|| audio::measure(path)),
            opens: File::open(path).is_ok(),
        },
        Ok(_) => Found::NoFile,
        Err(error) => Found::Unreadable(error.to_string()),
    }
}

/// Runs of digits count as numbers, and letter case counts only between names that are else equal.
fn natural_order(a: &OsStr, b: &OsStr) -> Ordering {
    pieces(&a.to_string_lossy()).cmp(pieces(&b.to_string_lossy())).then_with(|| a.cmp(b))
}

/// Each letter in lower case, and each number as a zero with its count of digits and its digits.
fn pieces(mut name: &str) -> impl Iterator<Item = (char, usize, &str)> {
    std::iter::from_fn(move || {
        let first = name.chars().next()?;
        if !first.is_ascii_digit() {
            name = &name[first.len_utf8()..];
            return Some((first.to_lowercase().next()?, 0, ""));
        }
        let end = name.find(|c: char| !c.is_ascii_digit()).unwrap_or(name.len());
        let digits = name[..end].trim_start_matches('0');
        name = &name[end..];
        Some(('0', digits.len(), digits))
    })
}
