//! A podcast's RSS feed: each `<item>` has a title, an `itunes:duration` and an `<enclosure>`.

use std::sync::Arc;

use super::playlist::{self, Entry, own_folder};
use super::xml;
use crate::message::Result;
use crate::read::source::Source;
use crate::read::table::Table;
use crate::settings::ListSettings;

pub fn read(source: &Arc<Source>, body: &str, settings: &ListSettings) -> Result<Table> {
    let mut entries = Vec::new();
    xml::for_each_record(source, body, &["rss", "channel", "item"], "an RSS feed", |item| {
        // The second name of each pair is Media RSS.
        let either = |first, second| match item.get(first) {
            "" => item.get(second),
            text => text,
        };
        let url = either("enclosure@url", "content@url");
        entries.push(Entry {
            line: item.line,
            title: item.get("title").to_owned().into(),
            duration: playlist::length(either("duration", "content@duration"), 0)
                .into_owned()
                .into(),
            location: url.to_owned().into(),
            path: url.into(),
            bytes: either("enclosure@length", "content@fileSize").parse().ok().filter(|&it| it > 0),
        });
    })?;
    playlist::table(source, entries, own_folder(source), settings)
}
