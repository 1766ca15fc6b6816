//! Each format, and each way of misreading one.

mod audio_lengths;
mod encodings;
mod expectations;
mod file_names;
mod folders;
mod guesses;
mod json;
mod listings;
mod mutations;
mod patterns;
mod playlists;
mod positions;
mod round_trip;
mod text;
mod totals;
mod units;
mod workbooks;

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::support::*;

fn plan(options: &str, input: impl AsRef<[u8]>) -> Outcome {
    run(&format!("plan --format json {options}"), input)
}

fn plan_in(folder: &TempDir, options: &str) -> Outcome {
    run_in(folder.path(), &format!("plan --format json {options}"), "")
}

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)
}

/// A file of the test's own, with its folders.
fn put(folder: &TempDir, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
    let path = folder.path().join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, bytes).unwrap();
}

/// Silence from a real encoder. The flac lasts 3 s, the ogg 4 s and the opus 5 s.
fn audio(extension: &str) -> Vec<u8> {
    fs::read(fixture(&format!("audio/tone.{extension}"))).unwrap()
}

impl Outcome {
    #[track_caller]
    fn sizes_read(&self) -> String {
        self.column("size").join(" ")
    }

    #[track_caller]
    fn labels_read(&self) -> String {
        self.column("label").join("|")
    }

    #[track_caller]
    fn has_no_warning(&self) -> &Self {
        assert!(!self.stderr.contains("warning"), "{self:?}");
        self
    }
}
