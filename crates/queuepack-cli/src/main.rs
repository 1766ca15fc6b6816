//! The `queuepack` command: read, state the problem, solve, write.

mod args;
mod bin_names;
mod commands;
mod doubt;
mod guess;
mod items;
mod job;
mod location;
mod logging;
mod memory;
mod message;
mod notes;
mod problem;
mod progress;
mod quantity;
mod read;
mod save;
mod settings;
mod version;
mod words;
mod write;

use std::process::ExitCode;

use clap::builder::Styles;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser};

use crate::args::Cli;
use crate::message::{Result, failure};

fn main() -> ExitCode {
    message::report_aborts();
    logging::start();
    match arguments().and_then(commands::run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

fn arguments() -> Result<Cli> {
    Cli::try_parse().map_err(|error| {
        if !error.use_stderr() {
            error.exit();
        }
        if error.kind() == ErrorKind::UnknownArgument
            && let Some(ContextValue::String(option)) = error.get(ContextKind::InvalidArg)
            && let commands @ [_, ..] = &args::commands_with(option)[..]
        {
            return failure!("this command has no {option}")
                .help(format!("{option} is for queuepack {}", commands.join(", ")));
        }
        // Without clap's own styles, any escape code in its words came from an argument.
        let unstyled = Cli::command().styles(Styles::plain()).try_get_matches();
        unstyled.err().unwrap_or(error).into()
    })
}
