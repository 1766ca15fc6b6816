//! The time and peak memory of whole processes.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::Result;

/// Rounds end when they have taken this many seconds, or there have been this many.
const PATIENCE: f64 = 4.0;
const MOST_ROUNDS: usize = 15;

#[derive(Clone)]
pub struct Run {
    pub seconds: f64,
    pub megabytes: f64,
    /// The start of standard output.
    pub output: String,
}

impl Run {
    pub fn time(&self) -> String {
        match self.seconds {
            ..0.01 => format!("{:.1} ms", 1e3 * self.seconds),
            ..1.0 => format!("{:.0} ms", 1e3 * self.seconds),
            _ => format!("{:.2} s", self.seconds),
        }
    }

    pub fn memory(&self) -> String {
        format!("{:.0} MB", self.megabytes)
    }

    pub fn expect(&self, answer: impl ToString, what: &str) -> Result<()> {
        let (answer, found) = (answer.to_string(), self.output.trim());
        if found == answer.trim() {
            Ok(())
        } else {
            Err(format!("{what}: expected {answer}, got {found}").into())
        }
    }
}

/// A program and its arguments, with a file as its standard input.
#[derive(Clone)]
pub struct Task {
    pub words: Vec<String>,
    pub input: PathBuf,
    pub simd: &'static str,
}

impl Task {
    /// A child's peak memory counts its parent's, so a small fresh process launches it.
    pub fn run(&self) -> Result<Run> {
        let output = self.input.with_extension("out");
        let mut launcher = Command::new(env::current_exe()?);
        launcher
            .arg("--launch")
            .args([&self.input, &output])
            .args(&self.words)
            .env("QUEUEPACK_SIMD", self.simd);
        let report = String::from_utf8(launcher.stderr(Stdio::inherit()).output()?.stdout)?;
        let (seconds, bytes) =
            report.trim().split_once(' ').ok_or(format!("{:?} failed", self.words))?;
        let output = fs::read_to_string(output)?.chars().take(200).collect();
        Ok(Run { seconds: seconds.parse()?, megabytes: bytes.parse::<f64>()? / 1e6, output })
    }
}

/// The fastest run of each task. They take turns, so that a busy moment slows them all alike.
pub fn race<const N: usize>(tasks: [Task; N]) -> Result<[Run; N]> {
    let (started, mut best) = (Instant::now(), Vec::<Run>::new());
    for _ in 0..MOST_ROUNDS {
        for (index, task) in tasks.iter().enumerate() {
            let run = task.run()?;
            match best.get_mut(index) {
                Some(best) => best.seconds = best.seconds.min(run.seconds),
                None => best.push(run),
            }
        }
        if started.elapsed().as_secs_f64() > PATIENCE {
            break;
        }
    }
    best.try_into().map_err(|_| "a task was not run".into())
}

/// Runs a command, and prints its seconds and its peak bytes.
pub fn launch(input: &Path, output: &Path, words: &[String]) -> Result<()> {
    let mut command = Command::new(&words[0]);
    command
        .args(&words[1..])
        .stdin(File::open(input)?)
        .stdout(File::create(output)?)
        .stderr(Stdio::null());
    let started = Instant::now();
    let used = command.spawn()?.wait4()?;
    if used.status.success() {
        println!("{} {}", started.elapsed().as_secs_f64(), used.rusage.maxrss);
    }
    Ok(())
}

/// The yardstick: split, parse and sum.
pub fn read() -> Result<()> {
    let mut sum = 0_u128;
    for word in std::io::read_to_string(std::io::stdin())?.split_ascii_whitespace() {
        sum += u128::from(word.parse::<u64>()?);
    }
    println!("{sum}");
    Ok(())
}
