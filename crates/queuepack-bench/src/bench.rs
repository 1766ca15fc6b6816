//! The programs to measure, and a folder for their inputs.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use crate::Result;
use crate::measure::Task;

pub struct Bench {
    pub folder: TempDir,
    pub root: PathBuf,
    pub queuepack: PathBuf,
}

impl Bench {
    pub fn build() -> Result<Self> {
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
    pub fn set_input(&self, text: &str) -> Result<()> {
        Ok(fs::write(self.folder.path().join("input"), text)?)
    }

    pub fn task(&self, program: &Path, arguments: &str) -> Task {
        let words = [program.display().to_string()]
            .into_iter()
            .chain(arguments.split_whitespace().map(str::to_owned));
        Task { words: words.collect(), input: self.folder.path().join("input"), simd: "best" }
    }

    pub fn queuepack(&self, arguments: &str) -> Task {
        self.task(&self.queuepack, arguments)
    }

    pub fn peer(&self) -> Task {
        self.task(&self.folder.path().join("submission"), "")
    }

    pub fn read(&self) -> Result<Task> {
        Ok(self.task(&env::current_exe()?, "--read"))
    }
}

/// A command's standard output, if it succeeds.
pub fn succeed(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(
            format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(String::from_utf8(output.stdout)?)
}
