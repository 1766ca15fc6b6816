//! XSPF: each `<track>` has a title, a length in milliseconds, and a location that is a URI.

use std::path::PathBuf;
use std::sync::Arc;

use super::playlist::{self, Entry, own_folder};
use super::xml;
use crate::location::{path_of_file_uri, percent_decoded};
use crate::message::Result;
use crate::read::source::Source;
use crate::read::table::Table;
use crate::settings::ListSettings;

pub fn read(source: &Arc<Source>, body: &str, settings: &ListSettings) -> Result<Table> {
    let mut entries = Vec::new();
    xml::for_each_record(source, body, &["playlist", "trackList", "track"], "XSPF", |track| {
        let path = path_of(track.get("location"));
        entries.push(Entry {
            line: track.line,
            title: track.get("title").to_owned().into(),
            duration: playlist::length(track.get("duration"), -3).into_owned().into(),
            location: path.to_string_lossy().into_owned().into(),
            path,
            bytes: None,
        });
    })?;
    playlist::table(source, entries, own_folder(source), settings)
}

/// A `file:` URI or a relative one becomes a path, and any other stays as it is.
fn path_of(uri: &str) -> PathBuf {
    let has_scheme = uri.split('/').next().is_some_and(|first| first.contains(':'));
    let path = if has_scheme { path_of_file_uri(uri) } else { percent_decoded(uri) };
    path.unwrap_or_else(|| uri.into())
}
