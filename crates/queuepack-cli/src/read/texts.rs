//! The texts that are to be cut into chunks.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use walkdir::WalkDir;

use super::formats::folder::cause_of;
use super::{Input, Source, foreign};
use crate::location::extension;
use crate::message::{Result, failure};
use crate::notes::{Notes, some_of};
use crate::words::counted;

pub const MARKDOWN: [&str; 3] = ["md", "markdown", "mdx"];
const PLAIN: [&str; 2] = ["txt", "rst"];
const ENDINGS: &str = ".md, .markdown, .mdx, .txt or .rst";
/// A file shows within this many characters whether it is text.
const SAMPLE: usize = 8000;

/// The texts below a folder, but for hidden ones.
pub fn in_folder(folder: &Path, follows_links: bool, notes: &mut Notes) -> Result<Vec<PathBuf>> {
    let is_hidden =
        |path: &Path| path.file_name().is_some_and(|it| it.as_encoded_bytes().starts_with(b"."));
    let is_text = |path: &Path| MARKDOWN.iter().chain(&PLAIN).any(|it| *it == extension(path));
    let entries = WalkDir::new(folder).follow_links(follows_links).sort_by_file_name().into_iter();
    let (mut texts, mut links, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for entry in entries.filter_entry(|it| it.depth() == 0 || !is_hidden(it.path())) {
        match entry {
            Ok(entry) if entry.file_type().is_dir() || entry.depth() == 0 => {}
            Ok(entry) if entry.file_type().is_symlink() => links.push(entry.into_path()),
            Ok(entry) if entry.file_type().is_file() && is_text(entry.path()) => {
                texts.push(entry.into_path())
            }
            Ok(entry) => others.push(entry.into_path()),
            Err(error) if error.depth() > 0 && error.path().is_some_and(is_hidden) => {}
            Err(error) => {
                let path = error.path().unwrap_or(folder).display();
                return Err(failure!("cannot read {path}: {}", cause_of(&error)));
            }
        }
    }
    for (paths, noun, reason) in [
        (links, "link", "that only --follow-links takes"),
        (others, "file", &format!("with no {ENDINGS}")),
    ] {
        if !paths.is_empty() {
            let names = some_of(paths.iter().map(|it| it.display().to_string()));
            notes.note(format!("leaving out {} {reason}: {names}", counted(paths.len(), noun)));
        }
    }
    if texts.is_empty() {
        return Err(failure!("{} has no {ENDINGS} file", folder.display())
            .help("name the files themselves"));
    }
    Ok(texts)
}

pub fn open(path: &Path, encoding: Option<&'static Encoding>) -> Result<Source> {
    let input = Input::open(Some(path))?;
    let no_text = |name: &str, what: &str| {
        failure!("{name} is {what}, and not a text that can be cut")
            .help("save it as plain text or Markdown, in UTF-8")
    };
    if let Some(format) = foreign::binary(&input.bytes) {
        return Err(no_text(&input.name, format.what));
    }
    // Four zero bytes are a NUL in every encoding. Decoding might fail first, and blame the encoding.
    if input.bytes.chunks(4).take(SAMPLE).any(|unit| unit == [0; 4]) {
        return Err(no_text(&input.name, "a binary file"));
    }
    let source = Source::decode(input, encoding)?;
    let sample = source.text.chars().take(SAMPLE);
    // A log may have the escape codes of a terminal.
    let controls = sample.clone().filter(|&c| c.is_control() && !c.is_whitespace() && c != '\x1B');
    if source.text.contains('\0') || 16 * controls.count() > sample.count().max(SAMPLE / 100) {
        return Err(no_text(&source.name, "a binary file"));
    }
    Ok(source)
}

/// Whether a text has few numbers, and paragraphs that end as sentences do, so that it is no list.
pub fn looks_like_prose(text: &str) -> bool {
    let sample: String = text.chars().take(SAMPLE).filter(|&c| c != '\r').collect();
    let ends_a_sentence = |paragraph: &&str| {
        let last = paragraph.trim_end().trim_end_matches(['"', '”', '’', ')', '」', '*']);
        last.strip_suffix(['.', '!', '?', '。', '！', '？'])
            .is_some_and(|rest| rest.ends_with(char::is_alphabetic))
    };
    // Where the sample ends inside a paragraph, that counts by its stops.
    let is_running_text = |paragraph: &&str| {
        paragraph.len() > SAMPLE / 4
            && paragraph.matches(". ").count() > paragraph.lines().count() / 4
    };
    let paragraphs = sample.split("\n\n").filter(|it| ends_a_sentence(it) || is_running_text(it));
    let in_sentences: usize = paragraphs.map(str::len).sum();
    let count = |test: fn(char) -> bool| sample.chars().filter(|&c| test(c)).count();
    3 * in_sentences > sample.len() && count(char::is_alphabetic) > 15 * count(char::is_numeric)
}

/// The length of a file, or 0 if that cannot be told before it is read.
pub fn bytes_of(path: &Path) -> u64 {
    path.metadata().map_or(0, |metadata| metadata.len())
}
