//! M3U and M3U8: a path or URL on each line, each perhaps under an `#EXTINF` line. A bare list of
//! file names is the same thing.

use std::path::Path;
use std::sync::Arc;

use queuepack::Decimal;

use super::playlist::{self, Entry, Excerpt, own_folder};
use crate::location::find_file;
use crate::message::Result;
use crate::notes::{Notes, some_of};
use crate::quantity::Quantity;
use crate::read::foreign::LINES_TO_RECOGNISE;
use crate::read::source::Source;
use crate::read::table::{Table, trimmed};
use crate::settings::ListSettings;
use crate::words::quoted;

const PLAYER_OPTION: &str = "#EXTVLCOPT:";
/// A list of names is known by looking for this many of them.
const NAMES_TO_TRY: usize = 20;
const LONGEST_PATH: usize = 1 << 15;

pub fn is_one(source: &Source, body: &str) -> bool {
    is_marked(source, body) || folder_of_names(source, body).is_some()
}

fn is_marked(source: &Source, body: &str) -> bool {
    let extension = source.path.as_deref().and_then(Path::extension).unwrap_or_default();
    let lines = source.lines(body).take(LINES_TO_RECOGNISE).map(|(_, line)| trimmed(line));
    let mut comments = lines.take_while(|line| line.is_empty() || line.starts_with('#'));
    comments.any(|line| directive(line, "#EXTM3U").or(directive(line, "#EXTINF:")).is_some())
        || ["m3u", "m3u8"].iter().any(|known| extension.eq_ignore_ascii_case(known))
}

/// The folder in which most of the first lines are files: the current one, or the list's own.
fn folder_of_names<'a>(source: &'a Source, body: &str) -> Option<&'a Path> {
    let has_most = |folder: &&Path| {
        let lines = source.lines(body).take(LINES_TO_RECOGNISE).map(|(_, line)| line);
        let names = lines.filter(|line| !line.is_empty() && !is_comment(line, folder));
        let names = names.take(NAMES_TO_TRY);
        // A file that is called 1 must not make a list of sizes something else.
        let is_found = |name: &&str| !Quantity::is_meant_by(name) && is_file(name, folder);
        2 * names.clone().filter(is_found).count() > names.count()
    };
    [Path::new(""), own_folder(source)].into_iter().find(has_most)
}

fn is_file(name: &str, folder: &Path) -> bool {
    name.len() <= LONGEST_PATH && folder.join(name).is_file()
}

/// A line that names a file is no comment, though it starts with `#`.
fn is_comment(line: &str, folder: &Path) -> bool {
    let text = trimmed(line);
    text.starts_with('#') && !is_file(line, folder) && find_file(text.as_ref(), folder).is_none()
}

pub fn read(
    source: &Arc<Source>,
    body: &str,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Table> {
    let of_names = (!is_marked(source, body)).then(|| folder_of_names(source, body)).flatten();
    let base_folder = of_names.unwrap_or(own_folder(source));
    let mut entries = Vec::new();
    let mut comments = Vec::new();
    let mut described = None;
    let mut options = String::new();
    for (number, line) in source.lines(body) {
        let text = trimmed(line);
        if let Some(info) = directive(text, "#EXTINF:") {
            // Some programs write no paths at all.
            entries.extend(described.replace(description(info, number)));
        } else if directive(text, PLAYER_OPTION).is_some() {
            options.extend([text, "\n"]);
        } else if is_comment(line, base_folder) {
            comments.push(text);
        } else if !text.is_empty() {
            let keeps_spaces =
                line != text && (line.starts_with("./") || is_file(line, base_folder));
            let location = if keeps_spaces { line } else { text };
            let mut entry = described.take().unwrap_or(Entry { line: number, ..Entry::default() });
            entry.location = location.into();
            entry.path = location.into();
            entry.excerpt = excerpt(&options);
            entry.player_options = std::mem::take(&mut options);
            entries.push(entry);
        }
    }
    if let Some(mut last) = described {
        let is_cut_off = entries.last().is_none_or(|entry| !entry.location.is_empty());
        if is_cut_off && !settings.skip_missing {
            return playlist::cut_off(
                source,
                &format!("the #EXTINF on line {} has no path after it", last.line),
            );
        } else if is_cut_off {
            last.duration = "".into();
        }
        entries.push(last);
    }
    if of_names.is_some() && !comments.is_empty() {
        let lines = some_of(comments.into_iter().map(quoted));
        notes.note(format!("skipping what starts with # and names no file: {lines}"));
    }
    playlist::table(source, entries, base_folder, settings)
}

fn excerpt(options: &str) -> Excerpt {
    let seconds = |name: &str| {
        let value = |line| directive(line, PLAYER_OPTION)?.trim().strip_prefix(name)?.parse().ok();
        options.lines().rev().find_map(value).filter(|&seconds| seconds != Decimal::ZERO)
    };
    Excerpt { start: seconds("start-time=").unwrap_or_default(), stop: seconds("stop-time=") }
}

fn directive<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    let (start, rest) = line.split_at_checked(name.len())?;
    start.eq_ignore_ascii_case(name).then_some(rest)
}

/// `seconds key="value" ...,title`. A value may hold a comma.
fn description(info: &str, line: usize) -> Entry<'_> {
    let mut is_quoted = false;
    let comma = info.find(|c| {
        is_quoted ^= c == '"';
        c == ',' && !is_quoted
    });
    let (head, title) = comma.map_or((info, ""), |at| (&info[..at], &info[at + 1..]));
    let duration = playlist::length(head.split_whitespace().next().unwrap_or_default(), 0);
    Entry { line, title: title.trim().into(), duration, ..Entry::default() }
}
