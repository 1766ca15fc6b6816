//! The `queuepack` command: read, state the problem, solve, write.

mod args;
mod commands;
mod job;
mod message;
mod progress;
mod read;
mod words;
mod write;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    match commands::run(args::Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
