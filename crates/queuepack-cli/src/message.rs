//! What goes to standard error: failures, warnings and notes.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use signal_hook::consts::SIGABRT;
use signal_hook::flag;

use crate::notes::Notes;
use crate::words::{printable, quoted};

const NO_PLAN: u8 = 1;
const BAD_INPUT: u8 = 2;

static HAS_WARNED: AtomicBool = AtomicBool::new(false);

pub type Result<T> = std::result::Result<T, Failure>;

/// [`Failure::new`], with a cause that is written as for `format!`.
macro_rules! failure {
    ($($cause:tt)*) => { $crate::message::Failure::new(format!($($cause)*)) };
}
pub(crate) use failure;

/// Why the command gives no answer.
#[derive(Debug)]
pub struct Failure {
    cause: String,
    /// Further lines: where in the input, and what to do.
    details: Vec<String>,
    status: u8,
}

impl Failure {
    /// Bad input or usage.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), details: Vec::new(), status: BAD_INPUT }
    }

    /// The input is fine, but no valid plan exists or the plan given is not one.
    pub fn no_plan(cause: impl Into<String>) -> Self {
        Self { status: NO_PLAN, ..Self::new(cause) }
    }

    pub fn detail(mut self, line: impl Into<String>) -> Self {
        self.details.push(line.into());
        self
    }

    pub fn help(self, advice: impl Display) -> Self {
        self.detail(format!("help: {advice}"))
    }

    pub fn help_if_any(self, advice: Option<impl Display>) -> Self {
        advice.into_iter().fold(self, Self::help)
    }

    pub fn is_no_plan(&self) -> bool {
        self.status == NO_PLAN
    }

    pub fn cause(&self) -> &str {
        &self.cause
    }

    pub fn report(&self) -> ExitCode {
        say("error", AnsiColor::Red, &self.cause);
        for line in &self.details {
            let _ = writeln!(io::stderr(), "{}", printable(line));
        }
        ExitCode::from(self.status)
    }
}

impl From<queuepack::Error> for Failure {
    fn from(error: queuepack::Error) -> Self {
        match error {
            _ if error.is_infeasible() => Self::no_plan(error.to_string()),
            queuepack::Error::Unsupported { .. } => {
                Self::new(error.to_string()).help("leave --method out")
            }
            _ => Self::new(error.to_string()),
        }
    }
}

impl From<clap::Error> for Failure {
    /// Clap quotes a bad argument as it is, so its words are passed on as any others are.
    fn from(error: clap::Error) -> Self {
        if let Some(word) = stray_word(&error) {
            return Self::new(format!("unexpected argument {}", quoted(word)))
                .help("the command, such as plan or split, comes first, and takes one input")
                .help(
                    "for many files, give their folder, or their names: ls *.mp3 | queuepack plan",
                );
        }
        let words = error.render().ansi().to_string();
        let mut lines = words.trim_start_matches("error: ").lines();
        let cause = Self::new(lines.next().unwrap_or_default());
        lines.fold(cause, Self::detail)
    }
}

/// A word too many, as from `*.mp3`. After a mistyped command, clap would call it a subcommand.
fn stray_word(error: &clap::Error) -> Option<&str> {
    let context = match error.kind() {
        ErrorKind::UnknownArgument => ContextKind::InvalidArg,
        ErrorKind::ArgumentConflict => ContextKind::InvalidSubcommand,
        _ => return None,
    };
    match error.get(context)? {
        ContextValue::String(word) if !word.starts_with('-') => Some(word),
        _ => None,
    }
}

/// When memory runs out, Rust says so and aborts. This makes that status 2, like any other limit.
pub fn report_aborts() {
    let always = Arc::new(AtomicBool::new(true));
    // Without the handler, all that is lost is the status.
    let _ = flag::register_conditional_shutdown(SIGABRT, BAD_INPUT.into(), always);
}

pub fn report(notes: &Notes) {
    notes.all().iter().for_each(|text| note(text));
}

pub fn has_warned() -> bool {
    HAS_WARNED.load(Ordering::Relaxed)
}

/// A warning is for an answer that is right for the input, but is not proven, was rounded, or needs
/// a flag in the next tool.
pub fn warn(text: &str) {
    HAS_WARNED.store(true, Ordering::Relaxed);
    say("warning", AnsiColor::Yellow, text);
}

pub fn note(text: &str) {
    say("note", AnsiColor::Cyan, text);
}

fn say(kind: &str, colour: AnsiColor, text: &str) {
    let (style, text) = (Style::new().bold().fg_color(Some(colour.into())), printable(text));
    // If standard error is closed, there is nobody left to tell.
    let _ = match AutoStream::choice(&io::stderr()) {
        ColorChoice::Never => writeln!(io::stderr(), "{kind}: {text}"),
        _ => writeln!(anstream::stderr(), "{style}{kind}:{style:#} {text}"),
    };
}
