//! The texts that are to be cut into chunks.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use walkdir::WalkDir;

use super::{Input, Source, foreign, is_folder};
use crate::location::extension;
use crate::message::{Failure, Result};
use crate::notes::{Notes, some_of};
use crate::words::counted;

pub const MARKDOWN: [&str; 2] = ["md", "markdown"];
const PLAIN: [&str; 1] = ["txt"];
/// A file shows within this many characters whether it is text.
const SAMPLE: usize = 8000;

/// The files that were named, and the texts in the folders that were. `-` is standard input.
pub fn paths(named: &[PathBuf], notes: &mut Notes) -> Result<Vec<PathBuf>> {
    if named.is_empty() {
        return Ok(vec!["-".into()]);
    }
    let expand = |path: &PathBuf| {
        if is_folder(path) { in_folder(path, notes) } else { Ok(vec![path.clone()]) }
    };
    Ok(named.iter().map(expand).collect::<Result<Vec<_>>>()?.concat())
}

fn in_folder(folder: &Path, notes: &mut Notes) -> Result<Vec<PathBuf>> {
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    let shown = entries
        .filter_entry(|it| it.depth() == 0 || !it.file_name().as_encoded_bytes().starts_with(b"."));
    let (mut texts, mut others) = (Vec::new(), Vec::new());
    for entry in shown {
        let entry = entry
            .map_err(|error| Failure::new(format!("cannot read {}: {error}", folder.display())))?;
        let extension = extension(entry.path());
        if entry.file_type().is_file() {
            let is_text = MARKDOWN.iter().chain(&PLAIN).any(|it| *it == extension);
            if is_text { &mut texts } else { &mut others }.push(entry.into_path());
        }
    }
    if texts.is_empty() {
        return Err(Failure::new(format!(
            "{} has no .md, .markdown or .txt file",
            folder.display()
        ))
        .help("name the files themselves"));
    } else if !others.is_empty() {
        let (files, names) =
            (counted(others.len(), "file"), others.iter().map(|it| it.display().to_string()));
        notes.note(format!(
            "leaving out {files} with no .md, .markdown or .txt: {}",
            some_of(names)
        ));
    }
    Ok(texts)
}

pub fn open(path: &Path, encoding: Option<&'static Encoding>) -> Result<Source> {
    let input = Input::open(Some(path))?;
    let no_text = |name: &str, what: &str| {
        Failure::new(format!("{name} is {what}, and not a text that can be cut"))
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
