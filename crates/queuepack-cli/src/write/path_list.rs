//! The items carried, one on each line, for another tool: a playlist, or a list of names.

use std::borrow::Cow;
use std::fs::Metadata;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode, percent_encode};
use queuepack::{Bin, Plan};

use super::paths::{Rebase, is_anchored};
use crate::job::Job;
use crate::location::{find_file, is_own_name, path_of_file_uri, scheme, spellings};
use crate::message::{Failure, Result, failure, warn};
use crate::notes::Notes;
use crate::quantity::Kind;
use crate::save::{Folder, Output, Share, Sink};
use crate::words::printable;

const IS_A_FOLDER: &str =
    "is a folder: rsync --files-from copies its files only with -r, which its -a does not imply";
const IS_A_LINK: &str = "is a link: to copy the file that it points to, give tar -h or rsync -L";
const CLIMBS: &str =
    "has ../ in its name, which rsync refuses: run this from a folder above all the files";

/// Refuses a playlist that no plan could be written as.
pub fn require_paths(job: &Job) -> Result<()> {
    let items = 0..job.problem.len();
    if !items.is_empty() && items.clone().all(|item| job.path(item).is_none()) {
        return Err(Failure::new("a playlist needs each item's path, and the input has no paths")
            .help("give a playlist, a folder or a list with a path column; or use --format csv"));
    }
    Ok(())
}

pub fn playlist(sink: &Sink, job: &Job, plan: &Plan, notes: &mut Notes) -> Result<()> {
    for item in carried(plan.bins()) {
        check_line(job, item, path(job, item).as_deref(), "path")?;
    }
    // The lengths are read on first use. Should memory run out then, no temporary file is left.
    if !job.problem.is_empty() {
        job.duration(0);
    }
    let is_raw = |&item: &usize| path(job, item).is_some_and(|it| it.to_str().is_none());
    let warning = "has a path that is not UTF-8, so a player may not find it";
    warn_of(job, carried(plan.bins()).filter(is_raw), warning);
    let is_lost = |&item: &usize| {
        path(job, item).is_some_and(|it| {
            it.is_relative() && is_no_uri(job, &it) && reads_otherwise_as_a_uri(&it)
        })
    };
    let warning = "has #, ? or % in its path, which VLC cannot open: rename it, or give the input \
        by its absolute path, and a file: URI is written";
    warn_of(job, carried(plan.bins()).filter(is_lost), warning);
    sink.write_bins(job, plan, notes, |out, Share { index, bins, folder }| {
        let rebase = Rebase::new(job.base_folder(), folder)?;
        writeln!(out, "#EXTM3U")?;
        for (at, bin) in (index.unwrap_or(0)..).zip(bins) {
            if job.bin_names.is_some() {
                let directive = if index.is_some() { "#PLAYLIST" } else { "#EXTGRP" };
                writeln!(out, "{directive}:{}", one_line(out, &job.bin_name(at)))?;
            }
            for &item in bin.items {
                track_facts(out, job, item)?;
                for option in job.list().map_or("", |list| list.player_options(item)).lines() {
                    writeln!(out, "{}", one_line(out, option))?;
                }
                let own = path(job, item).unwrap_or_default();
                let written = rebase.apply(&own);
                line(out, &if is_no_uri(job, &own) { for_players(written) } else { written })?;
            }
        }
        Ok(())
    })
}

/// Paths are written to be used from the current folder, as `tar -T` takes them.
pub fn names(sink: &Sink, job: &Job, plan: &Plan, notes: &mut Notes) -> Result<()> {
    let file = |item| {
        let path = path(job, item)?;
        let of_uri = path.to_str().and_then(path_of_file_uri).filter(|_| !is_no_uri(job, &path));
        Some(of_uri.map_or(path, Cow::Owned))
    };
    let rebase = Rebase::new(job.base_folder(), Path::new(".")).ok();
    let (mut folders, mut links, mut climbers) = (Vec::new(), Vec::new(), Vec::new());
    // A listing may come from another machine. If a folder is not here, its files are not asked for.
    let (here, mut parent) = (Folder::new(Path::new("")), (PathBuf::new(), true));
    for item in carried(plan.bins()) {
        let own = file(item);
        let rebased = own.as_ref().zip(rebase.as_ref()).map(|(own, rebase)| rebase.apply(own));
        let name = own.or_else(|| job.label_as_path(item));
        check_line(job, item, name.as_deref(), "path or label")?;
        let path = rebased.map(Cow::Owned).or(name).unwrap_or_default();
        if has_an_escape(&path) {
            return Err(failure!(
                "{} has a backslash that tar -T would read as an escape",
                job.describe_item(item)
            )
            .help("rename it, or take its path from --format json"));
        }
        climbers.extend(path.components().any(|step| step == Component::ParentDir).then_some(item));
        if let Some(folder) = path.parent().filter(|it| it.as_os_str() != parent.0.as_os_str()) {
            parent = (folder.to_owned(), Path::new(".").join(folder).exists());
        }
        let found = (parent.1 && here.may_hold(&path)).then(|| path.symlink_metadata());
        let Some(Ok(found)) = found else { continue };
        if found.is_dir() && path.read_dir().is_ok_and(|mut it| it.next().is_some()) {
            folders.push(item);
        } else if found.is_symlink() && is_measured_through(job, item, &path) {
            links.push(item);
        }
    }
    warn_of(job, folders, IS_A_FOLDER);
    warn_of(job, links, IS_A_LINK);
    warn_of(job, climbers, CLIMBS);
    sink.write_bins(job, plan, notes, |out, Share { bins, .. }| {
        let rebase = Rebase::new(job.base_folder(), Path::new("."))?;
        for item in carried(bins.iter().copied()) {
            match file(item) {
                Some(path) => line(out, &rebase.apply(&path))?,
                None => line(out, &job.label_as_path(item).unwrap_or_default())?,
            }
        }
        Ok(())
    })
}

/// Whether the size of a link is that of the file that it points to.
fn is_measured_through(job: &Job, item: usize, link: &Path) -> bool {
    let is_of_the_file = |file: Metadata| {
        file.is_file() && file.len() > 0 && job.size(item) == Some(file.len().into())
    };
    job.size_notation.kind() == Kind::Duration || link.metadata().is_ok_and(is_of_the_file)
}

/// GNU tar reads `\n` and its kind as escapes, and rsync does not, so no spelling would suit both.
fn has_an_escape(path: &Path) -> bool {
    cfg!(unix)
        && bytes(path)
            .windows(2)
            .any(|pair| pair[0] == b'\\' && b"\\?abfnrtv01234567".contains(&pair[1]))
}

/// Warns of the first of these items, and counts the others.
fn warn_of(job: &Job, items: impl IntoIterator<Item = usize>, warning: &str) {
    let mut found = items.into_iter();
    if let Some(first) = found.next() {
        let more = found.count();
        let more = if more > 0 { format!(", like {more} more,") } else { String::new() };
        warn(&format!("{}{more} {warning}", job.describe_item(first)));
    }
}

/// Whether a path names a file as it stands. One that names nothing here may still be meant as a URI.
fn is_no_uri(job: &Job, path: &Path) -> bool {
    let may_be_a_uri = is_anchored(path) && !path.is_absolute()
        || path
            .to_str()
            .is_some_and(|it| path_of_file_uri(it).is_some() || has_escapes(it.as_bytes()));
    !may_be_a_uri || is_own_name(path, job.base_folder())
}

fn has_escapes(path: &[u8]) -> bool {
    percent_decode(path).count() < path.len()
}

fn reads_otherwise_as_a_uri(path: &Path) -> bool {
    bytes(path).iter().any(|byte| b"#?".contains(byte)) || has_escapes(bytes(path))
}

/// VLC reads each line as a URI, and mpv as a path unless it has a scheme. No relative form with
/// `#` or `?` suits both.
fn for_players(path: PathBuf) -> PathBuf {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    if bytes(&path).starts_with(b"/") && reads_otherwise_as_a_uri(&path) {
        format!("file://{}", percent_encode(bytes(&path), ESCAPED)).into()
    } else if path.is_relative() && scheme(&path.to_string_lossy()).is_some() {
        Path::new(".").join(path)
    } else {
        path
    }
}

/// The item's path, in another spelling if only that finds the file. A URI stays as it is.
fn path(job: &Job, item: usize) -> Option<Cow<'_, Path>> {
    let path = job.path(item)?;
    let is_ambiguous =
        spellings(path).count() > 1 && path.to_str().and_then(path_of_file_uri).is_none();
    let found = is_ambiguous.then(|| find_file(path, job.base_folder())).flatten();
    found.or(Some(path.into()))
}

fn carried<'a>(bins: impl Iterator<Item = Bin<'a>>) -> impl Iterator<Item = usize> {
    bins.flat_map(|bin| bin.items).copied()
}

fn bytes(path: &Path) -> &[u8] {
    path.as_os_str().as_encoded_bytes()
}

/// Fails unless the item has a name that one line can hold.
fn check_line(job: &Job, item: usize, name: Option<&Path>, what: &str) -> Result<()> {
    let Some(name) = name else {
        return Err(failure!("{} has no {what} to write", job.describe_item(item)));
    };
    if bytes(name).iter().any(|byte| b"\n\r\0".contains(byte)) {
        let name = name.to_string_lossy().replace('\n', "\\n").replace('\r', "\\r");
        return Err(failure!("\"{name}\" (item {}) would not stay on one line", item + 1)
            .help("take the line break out of its name"));
    }
    Ok(())
}

fn track_facts(out: &mut Output, job: &Job, item: usize) -> io::Result<()> {
    let (seconds, title) = match (job.duration(item), job.title(item)) {
        (None, None) => return Ok(()),
        (seconds, title) => (seconds, title.unwrap_or_default()),
    };
    let seconds = seconds.map_or("-1".to_owned(), |seconds| seconds.to_string());
    writeln!(out, "#EXTINF:{seconds},{}", one_line(out, &title))
}

fn one_line<'a>(out: &Output, text: &'a str) -> Cow<'a, str> {
    let breaks_line = |c: char| c.is_control() || c == '\u{2028}' || c == '\u{2029}';
    if out.is_terminal() { printable(text) } else { text.replace(breaks_line, " ").into() }
}

fn line(out: &mut Output, path: &Path) -> io::Result<()> {
    // Tools would take it for an option or a comment, or trim it.
    if bytes(path).first().is_some_and(|first| b"-#; \t".contains(first)) {
        out.write_all(b"./")?;
    }
    if out.is_terminal() {
        out.write_all(printable(&path.to_string_lossy()).as_bytes())?;
    } else {
        out.write_all(bytes(path))?;
    }
    out.write_all(b"\n")
}
