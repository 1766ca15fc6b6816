//! One man page for the command and all its subcommands.

use std::collections::HashSet;
use std::io::{Result, Write};

use clap::{Arg, Command};

use crate::save::Output;

pub fn page(out: &mut Output, command: Command) -> Result<()> {
    let (name, version) = (command.get_name(), command.get_version().unwrap_or_default());
    writeln!(out, ".TH QUEUEPACK 1 \"\" \"{name} {version}\"")?;
    writeln!(out, ".SH NAME\n{name} \\- {}", roff(command.get_about().unwrap_or_default()))?;
    writeln!(out, ".SH SYNOPSIS\n\\fB{name}\\fR [COMMAND] [FILE] [OPTIONS]")?;
    writeln!(out, ".SH DESCRIPTION\n{}", roff(command.get_after_long_help().unwrap_or_default()))?;
    writeln!(
        out,
        ".SH OPTIONS\nThese apply with no command. Each command names those that it takes too."
    )?;
    let mut described = HashSet::new();
    options(out, &command, &mut described)?;
    writeln!(out, ".SH COMMANDS")?;
    for subcommand in command.get_subcommands() {
        let places = subcommand.get_positionals().map(|place| format!(" {}", value_name(place)));
        writeln!(out, ".SS {name} {}{}", subcommand.get_name(), places.collect::<String>())?;
        writeln!(
            out,
            "{}",
            roff(subcommand.get_long_about().or(subcommand.get_about()).unwrap_or_default())
        )?;
        options(out, subcommand, &mut described)?;
    }
    writeln!(out, ".SH EXAMPLES\n.nf\n{}\n.fi", roff(command.get_before_help().unwrap_or_default()))
}

/// Describes a command's arguments, but only names those that are `described` in the same words above.
fn options(out: &mut Output, command: &Command, described: &mut HashSet<String>) -> Result<()> {
    let mut others = Vec::new();
    for option in command.get_arguments().filter(|option| !option.is_hide_set()) {
        let entry =
            format!(".TP\n{}\n{}", usage(option), roff(option.get_help().unwrap_or_default()));
        match described.insert(entry.clone()) {
            true => writeln!(out, "{entry}")?,
            false => others
                .extend(option.get_long().map(|long| format!("\\%{}", roff(format!("--{long}"))))),
        }
    }
    if others.is_empty() {
        Ok(())
    } else {
        writeln!(out, ".PP\nIt also takes {}.", others.join(", "))
    }
}

fn usage(option: &Arg) -> String {
    let short = option.get_short().map(|short| format!("-{short}"));
    let flags = short.into_iter().chain(option.get_long().map(|long| format!("--{long}")));
    let flags: Vec<String> = flags.map(|flag| format!("\\fB{}\\fR", roff(flag))).collect();
    let choices: Vec<String> =
        option.get_possible_values().iter().map(|it| it.get_name().to_owned()).collect();
    let value = match option.get_action().takes_values() {
        true if choices.is_empty() => format!(" \\fI{}\\fR", value_name(option)),
        true => format!(" \\fI{}\\fR", roff(choices.join("|"))),
        false => String::new(),
    };
    (flags.join(", ") + &value).trim_start().to_owned()
}

fn value_name(option: &Arg) -> String {
    option.get_value_names().unwrap_or_default().join(" ")
}

/// Text in which roff finds no command.
fn roff(text: impl ToString) -> String {
    let text = text.to_string().replace('\\', "\\e").replace('-', "\\-");
    let guarded = |line: &str| {
        if line.starts_with(['.', '\'']) { format!("\\&{line}") } else { line.to_owned() }
    };
    Vec::from_iter(text.lines().map(guarded)).join("\n")
}
