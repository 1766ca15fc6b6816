//! XSPF: each `<track>` has a title, a length in milliseconds, and locations that are URIs.

use std::path::PathBuf;
use std::sync::Arc;

use super::playlist::{self, Entry, own_folder};
use super::xml;
use crate::location::{find_file, path_of_file_uri, percent_decoded, scheme};
use crate::message::Result;
use crate::read::source::Source;
use crate::read::table::Table;
use crate::settings::ListSettings;

pub fn read(source: &Arc<Source>, body: &str, settings: &ListSettings) -> Result<Table> {
    let folder = own_folder(source);
    let mut entries = Vec::new();
    xml::for_each_record(source, body, &["playlist", "trackList", "track"], "XSPF", |track| {
        let locations = track.all("location").filter(|location| !location.text().is_empty());
        let mut paths: Vec<PathBuf> =
            locations.map(|it| path_of(&track.resolve(it, it.text()))).collect();
        // Further locations are other places of the same track.
        let is_here = |path: &PathBuf| paths.len() > 1 && find_file(path, folder).is_some();
        let chosen = paths.iter().position(is_here).unwrap_or(0);
        let path = paths.drain(..).nth(chosen).unwrap_or_default();
        entries.push(Entry {
            line: track.line,
            title: track.get("title").to_owned().into(),
            duration: playlist::length(track.get("duration"), -3).into_owned().into(),
            location: path.to_string_lossy().into_owned().into(),
            path,
            bytes: None,
            ..Entry::default()
        });
    })?;
    playlist::table(source, entries, folder, settings)
}

/// A `file:` URI or a relative one becomes a path, and any other stays as it is.
fn path_of(uri: &str) -> PathBuf {
    let path = if scheme(uri).is_some() { path_of_file_uri(uri) } else { percent_decoded(uri) };
    path.unwrap_or_else(|| uri.into())
}
