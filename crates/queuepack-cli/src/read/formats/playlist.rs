//! What all playlists share: their columns, and lengths from the local files where they give none.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use queuepack::Decimal;

use super::clock;
use crate::location::{find_file, is_descriptor, is_url, path_of_file_uri};
use crate::message::{Result, failure};
use crate::quantity::{Kind, Quantity, Unit};
use crate::read::audio::{self, Audio};
use crate::read::source::Source;
use crate::read::table::{Grid, Known, Table, is_named};
use crate::settings::ListSettings;
use crate::words::quoted;

const HEADINGS: [&str; 4] = ["title", "duration", "path", "bytes"];
const TITLE: usize = 0;
const DURATION: usize = 1;
const PATH: usize = 2;
const BYTES: usize = 3;

#[derive(Default)]
pub struct Entry<'a> {
    pub line: usize,
    pub title: Cow<'a, str>,
    /// As the playlist gives it. See [`length`].
    pub duration: Cow<'a, str>,
    /// The path or URL to show, and the same byte for byte.
    pub location: Cow<'a, str>,
    pub path: PathBuf,
    /// The size that the playlist states.
    pub bytes: Option<u64>,
    /// Whole lines that tell a player how to play it.
    pub player_options: String,
    pub excerpt: Excerpt,
}

/// The part of a file that is played, in seconds.
#[derive(Default)]
pub struct Excerpt {
    pub start: Decimal,
    pub stop: Option<Decimal>,
}

impl Excerpt {
    fn is_given(&self) -> bool {
        self.start != Decimal::ZERO || self.stop.is_some()
    }

    /// The seconds that are played of a file of this length, or `None` if that is nothing.
    fn of_file(&self, seconds: Decimal) -> Option<Decimal> {
        let played = self.stop.map_or(seconds, |stop| stop.min(seconds)).checked_sub(self.start);
        played.filter(|&played| played != Decimal::ZERO)
    }

    /// A length that a playlist states is the file's if it is longer than the excerpt can be.
    fn of_stated(&self, duration: &str) -> Option<Decimal> {
        let (stated, stop) = (Quantity::roughly(duration).ok()?.amount, self.stop?);
        stop.checked_sub(self.start).filter(|&most| most < stated && most != Decimal::ZERO)
    }
}

/// The cell for a length whose bare numbers are in units of 10^`exponent` seconds. Writers put 0
/// or -1 for one that they do not know, and then it is blank. What is faulty stays, to be reported.
pub fn length(text: &str, exponent: i16) -> Cow<'_, str> {
    let text = text.trim();
    let seconds = match text.parse::<Decimal>() {
        Ok(number) => number.checked_mul(Decimal::new(1, exponent)),
        Err(_) if text.parse().is_ok_and(|number: f64| number < 0.0) => Some(Decimal::ZERO),
        Err(_) => Quantity::roughly(text).ok().and_then(|it| it.measured_as(Kind::Duration)),
    };
    match seconds {
        Some(Decimal::ZERO) => "".into(),
        Some(seconds) => clock(seconds).into(),
        None => text.into(),
    }
}

/// Whether a stated length is within a second of these seconds.
fn is_rounded_from(stated: &str, seconds: Decimal) -> bool {
    let apart = |stated: Decimal| stated.max(seconds).checked_sub(stated.min(seconds));
    Quantity::roughly(stated).ok().and_then(|it| apart(it.amount)).is_some_and(|it| it < 1.into())
}

/// Refuses a playlist of which the end may be lost.
pub fn cut_off(source: &Source, sign: &str) -> Result<Table> {
    failure!("{} seems to be cut off: {sign}", source.name)
        .reading("to pack the tracks that it has", "--skip-missing")
        .refuse()
}

/// The folder that a playlist is in.
pub fn own_folder(source: &Source) -> &Path {
    // The folder of a pipe, or of `/dev/stdin`, means nothing.
    let file = source.path.as_deref().filter(|path| path.is_file() && !is_descriptor(path));
    file.and_then(Path::parent).unwrap_or(Path::new(""))
}

/// The plain file on this machine that an entry names. A URL is never fetched.
fn local_file(entry: &Entry, base_folder: &Path) -> std::result::Result<PathBuf, String> {
    if entry.location.is_empty() {
        return Err("it names no file".to_owned());
    } else if is_url(&entry.location) && path_of_file_uri(&entry.location).is_none() {
        return Err("a URL is never fetched".to_owned());
    }
    let found = find_file(&entry.path, base_folder);
    found.map(|path| base_folder.join(path)).ok_or_else(|| "there is no such file".to_owned())
}

/// What the local file adds to an entry. An error is the reason, in words.
struct Found {
    audio: Option<std::result::Result<Audio, String>>,
    bytes: Option<std::result::Result<u64, String>>,
}

fn look_up(entry: &Entry, base_folder: &Path, with_bytes: bool) -> Found {
    let file = || local_file(entry, base_folder);
    let bytes = || match (file(), entry.bytes) {
        (Ok(file), _) => file.metadata().map(|it| it.len()).map_err(|error| error.to_string()),
        (Err(reason), stated) => stated.ok_or(reason),
    };
    let may_be_audio = || !with_bytes || file().is_ok_and(|file| audio::is_audio(&file));
    // A player goes by the file and the excerpt, whatever length is stated.
    let needs_length = entry.duration.is_empty() || entry.excerpt.is_given();
    Found {
        audio: (needs_length && may_be_audio()).then(|| audio::measure(&file()?)),
        bytes: with_bytes.then(bytes),
    }
}

/// It has a column of bytes only where that is asked for, as each file must then be looked at.
pub fn table(
    source: &Arc<Source>,
    entries: Vec<Entry>,
    base_folder: &Path,
    settings: &ListSettings,
) -> Result<Table> {
    let names_bytes = settings.column_names().any(|name| is_named(name, HEADINGS[BYTES]));
    let by_bytes = settings.kind == Some(Kind::Bytes);
    let with_bytes = by_bytes || names_bytes;
    let found = audio::for_each_file(&entries, |entry| look_up(entry, base_folder, with_bytes));

    let (mut grid, mut paths) = (Grid::new(source), Vec::with_capacity(entries.len()));
    let mut player_options = Vec::with_capacity(entries.len());
    for (mut entry, found) in entries.into_iter().zip(found) {
        let name =
            || quoted(if entry.location.is_empty() { &entry.title } else { &entry.location });
        match (&found.bytes, &found.audio) {
            (Some(Err(why)), _) => {
                grid.set_missing_reason(format!("the size of {} is unknown: {why}", name()))
            }
            (_, Some(Err(why))) if entry.duration.is_empty() => {
                grid.set_missing_reason(format!("{} has no length: {why}", name()))
            }
            _ => {}
        }
        if let Some(Ok(audio)) = found.audio {
            let seconds = entry.excerpt.of_file(audio.seconds).unwrap_or(audio.seconds);
            if !is_rounded_from(&entry.duration, seconds) {
                entry.duration = clock(seconds).into();
            }
            if entry.title.is_empty() {
                entry.title = audio.title.into();
            }
        } else if let Some(seconds) = entry.excerpt.of_stated(&entry.duration) {
            entry.duration = clock(seconds).into();
        }
        for cell in [&entry.title, &entry.duration, &entry.location] {
            grid.push(cell);
        }
        if let Some(bytes) = found.bytes {
            grid.push(&bytes.map(|bytes| bytes.to_string()).unwrap_or_default());
        }
        grid.end_row(entry.line)?;
        paths.push(entry.path);
        player_options.push(entry.player_options);
    }
    let mut table = Table::with_headings(grid, &HEADINGS[..BYTES + usize::from(with_bytes)]);
    table.known = Known {
        size: Some(if by_bytes { BYTES } else { DURATION }),
        label: Some(TITLE),
        path: Some(PATH),
        size_unit: by_bytes.then(Unit::byte),
        paths,
        player_options,
        base_folder: base_folder.to_owned(),
        is_measured: true,
        ..Known::default()
    };
    Ok(table)
}
