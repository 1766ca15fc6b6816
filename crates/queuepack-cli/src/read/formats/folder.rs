//! A folder: all that is below it, in natural order, by its bytes or by its length as audio.

use std::cmp::Ordering;
use std::ffi::OsStr;
use std::fs::{File, Metadata};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use walkdir::WalkDir;

use super::clock;
use crate::message::{Result, failure};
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

/// What comes with an album, by the end of its name or by a word in a picture's.
const COMPANIONS: &str =
    ".cue .log .m3u .m3u8 .pls .nfo .sfv .md5 .lrc .ds_store thumbs.db desktop.ini";
const PICTURES: &str = ".jpg .jpeg .png .gif .bmp .webp";
const COVERS: &str = "cover folder front back album albumart art artwork booklet inlay";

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
    },
    /// An empty folder, a link that is not followed, a device, a pipe or a socket.
    Name,
    Unreadable(String),
}

pub fn read(folder: &Path, settings: &ListSettings, notes: &mut Notes) -> Result<Table> {
    let entries = walk(folder, settings.follows_links)?;
    let by_duration = is_by_duration(folder, &entries, settings, notes)?;
    let found = audio::for_each_file(&entries, |entry| look_at(entry, by_duration, settings));

    let source = Arc::new(Source::named(folder.display().to_string()));
    let (mut grid, mut paths, mut not_audio) = (Grid::new(&source), Vec::new(), Vec::new());
    for (Entry { path, .. }, found) in entries.into_iter().zip(found) {
        let mut row =
            [path.to_string_lossy().into_owned(), String::new(), String::new(), String::new()];
        match found {
            Found::Name if by_duration => continue,
            Found::File { audio: None, .. } if by_duration => {
                not_audio.push(path);
                continue;
            }
            Found::Name => row[BYTES] = "0".to_owned(),
            Found::File { bytes, audio } => {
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
            }
            Found::Unreadable(why) => grid.set_missing_reason(format!("it cannot be read: {why}")),
        }
        for cell in &row {
            grid.push(cell);
        }
        grid.end_row(paths.len() + 1)?;
        paths.push(path);
    }
    if !not_audio.is_empty() {
        let names = some_of(not_audio.iter().map(|it| quoted(&it.to_string_lossy())));
        let files = counted(not_audio.len(), "file");
        notes.note(format!("leaving out {files} that would not play as audio: {names}"));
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

/// With no option to say so, a folder goes by duration if it is an album, and by bytes if most of
/// them are no audio. Videos have no say, as a folder of them is more often a backup.
fn is_by_duration(
    folder: &Path,
    entries: &[Entry],
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<bool> {
    if let Some(name) = settings.size_column() {
        return Ok(is_named(name, HEADINGS[DURATION]) || name.parse() == Ok(DURATION + 1));
    } else if let Some(kind) = settings.kind {
        return Ok(kind == Kind::Duration);
    }
    let files = entries.iter().map(|it| it.path.as_path()).filter(|path| path.is_file());
    let (audio, others): (Vec<&Path>, Vec<&Path>) = files.partition(|path| audio::is_audio(path));
    let bytes = |paths: &[&Path]| {
        paths.iter().flat_map(|it| it.metadata()).map(|it| u128::from(it.len())).sum::<u128>()
    };
    let by_duration = bytes(&audio) > bytes(&others);
    if let Some(other) = others.iter().find(|path| by_duration && !comes_with_an_album(path)) {
        return failure!(
            "{} has audio, and other files such as {}",
            folder.display(),
            quoted(&other.to_string_lossy())
        )
        .reading("to pack every file, by its size", "--size bytes")
        .reading("to pack only the audio, by its length", "--size duration")
        .refuse();
    } else if !audio.is_empty() && !others.is_empty() {
        let [taken, other] =
            if by_duration { [DURATION, BYTES] } else { [BYTES, DURATION] }.map(|it| HEADINGS[it]);
        notes.note(format!("measuring the files by {taken}; --size {other} overrides that"));
    }
    Ok(by_duration)
}

fn comes_with_an_album(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let ends_with = |endings: &str| endings.split(' ').any(|ending| name.ends_with(ending));
    let is_a_cover = |word: &str| COVERS.split(' ').any(|it| it == word);
    audio::is_of_attributes(path)
        || ends_with(COMPANIONS)
        || ends_with(PICTURES) && name.split(|c: char| !c.is_alphabetic()).any(is_a_cover)
}

/// All below the folder, but for folders that hold something. Paths lead there from the current folder.
fn walk(folder: &Path, follows_links: bool) -> Result<Vec<Entry>> {
    let mut entries: Vec<Entry> = Vec::new();
    let steps = WalkDir::new(folder).min_depth(1).follow_links(follows_links);
    for step in steps.sort_by(|a, b| natural_order(a.file_name(), b.file_name())) {
        let (path, fault) = match step {
            Ok(entry) => (entry.into_path(), None),
            Err(error) => match error.path().filter(|_| error.depth() > 0) {
                Some(path) => (path.to_owned(), Some(cause_of(&error))),
                None => {
                    return Err(failure!("cannot read {}: {}", folder.display(), cause_of(&error)));
                }
            },
        };
        let path = if folder == Path::new(".") { without_dot(path) } else { path };
        // A folder comes just before what it holds, and then needs no entry of its own.
        entries.pop_if(|last| path.starts_with(&last.path));
        entries.push(Entry { path, fault });
    }
    Ok(entries)
}

/// Why a step of a walk failed, without its path.
pub fn cause_of(error: &walkdir::Error) -> String {
    error
        .io_error()
        .map_or("it is a link to a folder that it is in".to_owned(), ToString::to_string)
}

fn without_dot(path: PathBuf) -> PathBuf {
    path.strip_prefix(".").map_or(path.clone(), Path::to_owned)
}

fn look_at(Entry { path, fault }: &Entry, by_duration: bool, settings: &ListSettings) -> Found {
    if let Some(why) = fault {
        return Found::Unreadable(why.clone());
    }
    let facts = if by_duration || settings.follows_links {
        path.metadata()
    } else {
        path.symlink_metadata()
    };
    // A file that cannot be opened has a size, but would be missing from the copy.
    let opened = |facts: Metadata| {
        if settings.is_for_copying && facts.is_file() {
            File::open(path).map(|_| facts)
        } else {
            Ok(facts)
        }
    };
    match facts.and_then(opened) {
        Ok(facts) if facts.is_file() => {
            let has_sound = audio::is_audio(path) || by_duration && audio::may_have_sound(path);
            Found::File { bytes: facts.len(), audio: has_sound.then(|| audio::measure(path)) }
        }
        Ok(facts) if facts.is_dir() && path.is_symlink() && !settings.follows_links => {
            Found::Unreadable(
                "it is a link to a folder, which only --follow-links enters".to_owned(),
            )
        }
        Ok(_) => Found::Name,
        Err(error) => Found::Unreadable(error.to_string()),
    }
}

/// Runs of digits count as numbers, and letter case counts only between names that are else equal.
/// The crates for this order `01b` and `1a`, or letters beyond Latin, otherwise, and so change plans.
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
