//! The time and peak memory of whole processes.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::{Result, report};

/// Once there have been the least rounds, they end after this many seconds, or at the most.
const PATIENCE: f64 = 1.5;
const LEAST_ROUNDS: usize = 3;
const MOST_ROUNDS: usize = 15;
/// The command's exit status when it has proven that no plan is valid.
const NO_PLAN: i32 = 1;

#[derive(Clone)]
pub struct Run {
    pub seconds: f64,
    pub megabytes: f64,
    /// The start of standard output.
    pub output: String,
}

impl Run {
    pub fn time(&self) -> String {
        report::time(self.seconds)
    }

    pub fn memory(&self) -> String {
        report::memory(self.megabytes)
    }

    /// By what share a JSON plan may fall short of the best. It is `None` for an optimal one.
    pub fn shortfall(&self) -> Result<Option<f64>> {
        if self.output.contains("\"optimal\"") {
            return Ok(None);
        }
        let (value, bound) =
            self.field("value").zip(self.field("bound")).ok_or("the plan has no bound")?;
        Ok(Some(1.0 - value / bound))
    }

    /// A number at the top of a JSON plan.
    pub fn field(&self, name: &str) -> Option<f64> {
        self.output.split_once(&format!("\"{name}\": "))?.1.split_once(',')?.0.parse().ok()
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
    pub fn run(&self) -> Result<Run> {
        self.run_accepting(&[0])
    }

    /// Where no plan is valid, the output is empty.
    pub fn run_accepting_no_plan(&self) -> Result<Run> {
        self.run_accepting(&[0, NO_PLAN])
    }

    /// A child's peak memory counts its parent's, so a small fresh process launches it.
    fn run_accepting(&self, statuses: &[i32]) -> Result<Run> {
        let output = self.input.with_extension("out");
        let mut launcher = Command::new(env::current_exe()?);
        launcher
            .arg("--launch")
            .args([&self.input, &output])
            .args(&self.words)
            .env("QUEUEPACK_SIMD", self.simd);
        let report = String::from_utf8(launcher.stderr(Stdio::inherit()).output()?.stdout)?;
        let (seconds, bytes) = match report.split_whitespace().collect::<Vec<_>>()[..] {
            [status, seconds, bytes] if statuses.contains(&status.parse()?) => (seconds, bytes),
            _ => return Err(format!("`{}` failed", self.words.join(" ")).into()),
        };
        let output = fs::read_to_string(output)?.chars().take(200).collect();
        Ok(Run { seconds: seconds.parse()?, megabytes: bytes.parse::<f64>()? / 1e6, output })
    }
}

/// The fastest run of each task. They take turns, so that a busy moment slows them all alike.
pub fn race<const N: usize>(tasks: [Task; N]) -> Result<[Run; N]> {
    let (started, mut best) = (Instant::now(), Vec::<Run>::new());
    for round in 1..=MOST_ROUNDS {
        for (index, task) in tasks.iter().enumerate() {
            let run = task.run()?;
            match best.get_mut(index) {
                Some(best) => best.seconds = best.seconds.min(run.seconds),
                None => best.push(run),
            }
        }
        if round >= LEAST_ROUNDS && started.elapsed().as_secs_f64() > PATIENCE {
            break;
        }
    }
    best.try_into().map_err(|_| "a task was not run".into())
}

/// Runs a command, and prints its exit status, its seconds and its peak bytes.
pub fn launch(input: &Path, output: &Path, words: &[&str]) -> Result<()> {
    let mut command = Command::new(words[0]);
    command
        .args(&words[1..])
        .stdin(File::open(input)?)
        .stdout(File::create(output)?)
        .stderr(Stdio::null());
    let started = Instant::now();
    let used = command.spawn()?.wait4()?;
    if let Some(status) = used.status.code() {
        println!("{status} {} {}", started.elapsed().as_secs_f64(), used.rusage.maxrss);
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
