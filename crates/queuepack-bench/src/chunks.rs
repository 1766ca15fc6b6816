//! The sections on chunks and on tokens. Scripts measure them, as the peers are Python's.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

use crate::Result;
use crate::bench::{Bench, succeed};
use crate::script::run;
use crate::target::Target;

const PEERS: [&str; 4] =
    ["markdown-it-py", "semantic-text-splitter", "semchunk", "langchain-text-splitters"];

/// The name of each figure in the script's last line, its name as a target, and its limit.
const AT_MOST: [(&str, &str, f64); 9] = [
    ("Chunks", "Chunks, over the Markdown peer's", 1.0),
    ("Tiny", "Tiny chunks, over the peer's", 0.2),
    ("Stranded headings", "Stranded headings, over the peer's", 0.1),
    ("Bad cuts", "Bad cuts, over the peer's", 1.0),
    ("Time", "The time for Markdown, over the peer's", 1.0),
    ("Plain time", "The time for plain text, over the peer's", 2.0),
    ("Seen", "Times that a function sees the text", 2.5),
    ("Growth", "The time for 100 MB, over that for 10 MB", 20.0),
    ("Memory", "The memory for prose, over its size", 5.0),
];

pub fn chunks(bench: &Bench) -> Result<Vec<Target>> {
    let Some(figures) = run(bench, "chunks.py", &PEERS, &documents(&bench.root)?)? else {
        return Ok(Vec::new());
    };
    let opening = figures.at_least(
        "Open at a heading",
        "Chunks that open at a heading, over the peer's",
        0.8,
    );
    AT_MOST
        .iter()
        .map(|&(key, name, limit)| figures.at_most(key, name, limit))
        .chain([opening])
        .collect()
}

pub fn tokens(bench: &Bench) -> Result<Vec<Target>> {
    let packages = [&PEERS[..], &["chonkie", "huggingface_hub", "tokenizers>=1"]].concat();
    let Some(figures) = run(bench, "tokens.py", &packages, &documents(&bench.root)?)? else {
        return Ok(Vec::new());
    };
    Ok(vec![
        figures.at_most("Over", "The share of our chunks that are over", 0.0)?,
        figures.at_least("`chunk`", "Times as fast as the fastest peer, on one core", 1.5)?,
        figures.at_least("`chunk_all`", "Times as fast, on every core", 2.5)?,
        figures.at_most("Seen", "Times that the text is seen, with an overlap", 2.5)?,
    ])
}

/// The Markdown files in the folder `QUEUEPACK_DOCS`, or else the READMEs of the dependencies.
fn documents(root: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    if let Some(folder) = env::var_os("QUEUEPACK_DOCS") {
        for entry in fs::read_dir(folder)? {
            paths.push(entry?.path());
        }
    } else {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        let metadata = succeed(cargo.args(["metadata", "--format-version=1"]).current_dir(root))?;
        let metadata: Value = serde_json::from_str(&metadata)?;
        let packages = metadata["packages"].as_array().ok_or("cargo lists no packages")?;
        let manifests =
            packages.iter().filter(|it| !it["source"].is_null()).map(|it| &it["manifest_path"]);
        paths.extend(
            manifests.filter_map(Value::as_str).map(|it| Path::new(it).with_file_name("README.md")),
        );
    }
    paths.retain(|path| path.is_file() && path.extension().is_some_and(|it| it == "md"));
    Ok(paths)
}
