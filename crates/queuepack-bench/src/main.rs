//! The benchmark: `cargo run --release -p queuepack-bench [SECTION ...]`.
//!
//! It builds what it measures, makes its own inputs, prints Markdown, and fails on a wrong answer.

mod formats;
mod goals;
mod hunt;
mod lists;
mod measure;
mod queues;
mod recipe;
mod shapes;
mod split;
mod values;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use crate::measure::Task;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Section = (&'static str, fn(&Bench) -> Result<()>);

const SECTIONS: [Section; 17] = [
    ("answers", queues::answers),
    ("judge", queues::judge),
    ("peer", queues::peer),
    ("million", queues::million),
    ("random", queues::random),
    ("cycles", hunt::cycles),
    ("hunt", hunt::hunt),
    ("growth", queues::growth),
    ("curve", queues::curve),
    ("lists", lists::lists),
    ("values", values::values),
    ("fill", goals::fill),
    ("priority", goals::priority),
    ("split", split::splits),
    ("unequal", split::unequal),
    ("python", lists::python),
    ("formats", formats::formats),
];

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match &arguments[..] {
        [flag] if flag == "--read" => return measure::read(),
        [flag] if flag == "--bisect" => return split::bisect(),
        [flag, input, output, words @ ..] if flag == "--launch" => {
            return measure::launch(input.as_ref(), output.as_ref(), words);
        }
        _ => {}
    }
    let names = SECTIONS.map(|(name, _)| name);
    if !arguments.iter().all(|argument| names.contains(&argument.as_str())) {
        return Err(format!("the sections are {}", names.join(", ")).into());
    }
    let bench = Bench::build()?;
    for (name, section) in SECTIONS {
        if arguments.is_empty() || arguments.iter().any(|argument| argument == name) {
            println!("\n## {name}\n");
            section(&bench)?;
        }
    }
    Ok(())
}

/// The programs to measure, and a folder for their inputs.
struct Bench {
    folder: TempDir,
    root: PathBuf,
    queuepack: PathBuf,
}

impl Bench {
    fn build() -> Result<Self> {
        let (folder, root) = (TempDir::new()?, Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."));
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&root).args([
            "build",
            "--release",
            "-p",
            "queuepack-cli",
            "--message-format=json",
        ]);
        let messages = succeed(&mut cargo)?;
        let executable = |line| {
            Some(
                serde_json::from_str::<serde_json::Value>(line).ok()?["executable"]
                    .as_str()?
                    .into(),
            )
        };
        let queuepack = messages.lines().find_map(executable).ok_or("cargo built no command")?;
        succeed(
            Command::new("rustc")
                .arg("-O")
                .arg(root.join("judge/submission.rs"))
                .arg("--out-dir")
                .arg(folder.path()),
        )?;
        Ok(Self { folder, root, queuepack })
    }

    /// Writes the next input, in place of the last.
    fn set_input(&self, text: &str) -> Result<()> {
        Ok(fs::write(self.folder.path().join("input"), text)?)
    }

    fn task(&self, program: &Path, arguments: &str) -> Task {
        let words = [program.display().to_string()]
            .into_iter()
            .chain(arguments.split_whitespace().map(str::to_owned));
        Task { words: words.collect(), input: self.folder.path().join("input"), simd: "best" }
    }

    fn queuepack(&self, arguments: &str) -> Task {
        self.task(&self.queuepack, arguments)
    }

    fn peer(&self) -> Task {
        self.task(&self.folder.path().join("submission"), "")
    }

    fn read(&self) -> Result<Task> {
        Ok(self.task(&env::current_exe()?, "--read"))
    }
}

/// A command's standard output, if it succeeds.
fn succeed(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(
            format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn heading(cells: &[&str]) {
    println!("| {} |\n| --- |{}", cells.join(" | "), " ---: |".repeat(cells.len() - 1));
}

fn row(name: &str, cells: impl IntoIterator<Item = String>) {
    println!("| {name} | {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}
