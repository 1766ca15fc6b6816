//! One man page for the command and all its subcommands.

use std::io::{Result, Write};

use clap::Command;
use clap_mangen::Man;

use crate::save::Output;

pub fn page(out: &mut Output, command: Command) -> Result<()> {
    let whole = Man::new(command.clone());
    whole.render_title(out)?;
    whole.render_name_section(out)?;
    whole.render_synopsis_section(out)?;
    whole.render_description_section(out)?;
    whole.render_options_section(out)?;

    writeln!(
        out,
        ".SH COMMANDS\nThose that read a problem take the options above, and these of their own."
    )?;
    for subcommand in command.get_subcommands() {
        let places = subcommand
            .get_positionals()
            .map(|arg| format!(" {}", arg.get_id().as_str().to_uppercase()));
        writeln!(out, ".SS queuepack {}{}", subcommand.get_name(), places.collect::<String>())?;
        writeln!(out, "{}", subcommand.get_about().unwrap_or_default())?;
        let is_shared =
            |id| command.get_arguments().any(|arg| arg.get_id() == id && !arg.is_hide_set());
        for arg in
            subcommand.get_arguments().filter(|arg| !is_shared(arg.get_id()) && !arg.is_hide_set())
        {
            let Some(long) = arg.get_long() else { continue };
            let choices: Vec<String> =
                arg.get_possible_values().iter().map(|value| value.get_name().to_owned()).collect();
            let value = if choices.is_empty() {
                arg.get_value_names().unwrap_or_default().join(" ")
            } else {
                choices.join("|")
            };
            writeln!(
                out,
                ".TP\n\\fB\\-\\-{long}\\fR \\fI{value}\\fR\n{}",
                arg.get_help().unwrap_or_default()
            )?;
        }
    }
    let jobs = command.get_before_help().unwrap_or_default().to_string();
    writeln!(out, ".SH EXAMPLES\n.nf\n{}\n.fi", jobs.replace('-', "\\-"))?;
    writeln!(out, ".SH NOTES\n{}", command.get_after_long_help().unwrap_or_default())
}
