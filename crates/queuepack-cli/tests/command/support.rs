use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

pub const QUEUEPACK: &str = env!("CARGO_BIN_EXE_queuepack");
pub const BUSES: &str = "2\n10\n4\n6 6 6 4\n";

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    run_in(&root(), arguments, input)
}

pub fn run_in(folder: &Path, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    feed(Command::new(QUEUEPACK).current_dir(folder).args(arguments.split_whitespace()), input)
}

pub fn feed(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    command.env_remove("CLICOLOR_FORCE").stdin(Stdio::piped());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A command that refuses its options never reads its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code(), stdout, stderr }
}

impl Outcome {
    #[track_caller]
    pub fn output(&self) -> &str {
        assert_eq!(self.status, Some(0), "{self:?}");
        self.stdout.trim_end()
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(self.output()).unwrap()
    }

    /// Asserts that standard error has each of the parts between bars.
    #[track_caller]
    pub fn says(&self, parts: &str) -> &Self {
        assert!(parts.split('|').all(|part| self.stderr.contains(part)), "{parts}: {self:?}");
        self
    }

    #[track_caller]
    pub fn fails(&self, status: i32, parts: &str) {
        assert_eq!((self.status, self.stdout.as_str()), (Some(status), ""), "{parts}: {self:?}");
        self.says(parts);
    }

    /// A field of every item in a JSON plan, in queue order.
    #[track_caller]
    pub fn column(&self, field: &str) -> Vec<String> {
        let plan = self.json();
        let lists = plan["bins"]
            .as_array()
            .unwrap()
            .iter()
            .map(|bin| &bin["items"])
            .chain([&plan["skipped"]]);
        let mut items: Vec<_> = lists.flat_map(|list| list.as_array().unwrap()).collect();
        items.sort_by_key(|item| item["position"].as_u64());
        items
            .iter()
            .map(|item| item[field].as_str().map_or(item[field].to_string(), str::to_owned))
            .collect()
    }
}

/// A temporary folder to run the command in.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn queuepack(&self, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
        run_in(self.0.path(), arguments, input)
    }
}

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// A queue in the judge's form.
pub fn buses(bins: u64, capacity: u64, sizes: &[u64]) -> String {
    let words: Vec<String> = sizes.iter().map(u64::to_string).collect();
    format!("{bins} {capacity} {}\n{}\n", sizes.len(), words.join(" "))
}
