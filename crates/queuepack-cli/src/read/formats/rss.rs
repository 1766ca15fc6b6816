//! A podcast's RSS feed: each `<item>` has a title, an `itunes:duration` and an `<enclosure>`.

use std::sync::Arc;

use super::playlist::{self, Entry, own_folder};
use super::xml::{self, Child};
use crate::message::Result;
use crate::read::source::Source;
use crate::read::table::Table;
use crate::settings::ListSettings;

const PICTURE_EXTENSIONS: [&str; 7] = ["avif", "gif", "jpeg", "jpg", "png", "svg", "webp"];

/// What an attached file holds. The first is the likeliest to be the episode.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Medium {
    Playable,
    Unknown,
    Picture,
}

pub fn read(source: &Arc<Source>, body: &str, settings: &ListSettings) -> Result<Table> {
    let mut entries = Vec::new();
    xml::for_each_record(source, body, &["rss", "channel", "item"], "an RSS feed", |item| {
        // `content` is the enclosure of Media RSS.
        let files = item.all("enclosure").chain(item.all("content"));
        let mut files: Vec<&Child> = files.filter(|file| medium(file) != Medium::Picture).collect();
        files.sort_by_key(|file| medium(file));
        let first = |name| files.iter().map(|file| file.attribute(name)).find(|it| !it.is_empty());

        let episode = files.iter().find(|file| !file.attribute("url").is_empty());
        let url = episode.map(|file| item.resolve(file, file.attribute("url"))).unwrap_or_default();
        let duration = Some(item.get("duration")).filter(|it| !it.is_empty()).or(first("duration"));
        let bytes = episode.and_then(|episode| {
            let copies =
                files.iter().filter(|file| file.attribute("url") == episode.attribute("url"));
            let sizes =
                copies.flat_map(|file| ["length", "fileSize"].map(|name| file.attribute(name)));
            sizes.filter_map(|size| size.parse().ok()).find(|&size| size > 0)
        });
        entries.push(Entry {
            line: item.line,
            title: item.get("title").to_owned().into(),
            duration: playlist::length(duration.unwrap_or_default(), 0).into_owned().into(),
            path: url.clone().into(),
            location: url.into(),
            bytes,
            ..Entry::default()
        });
    })?;
    playlist::table(source, entries, own_folder(source), settings)
}

/// By what the feed says of a file, or else by its name.
fn medium(file: &Child) -> Medium {
    let stated = [file.attribute("type"), file.attribute("medium")].map(str::to_lowercase);
    let is = |kind: &str| stated.iter().any(|it| it.starts_with(kind));
    let name = file.attribute("url").split(['?', '#']).next().unwrap_or_default();
    let extension = name.rsplit('.').next().unwrap_or_default().to_lowercase();
    if is("audio") || is("video") {
        Medium::Playable
    } else if is("image") || PICTURE_EXTENSIONS.contains(&extension.as_str()) {
        Medium::Picture
    } else {
        Medium::Unknown
    }
}
