//! One man page for the command and all its subcommands.

use std::io::{Result, Write};

use clap::Command;
use clap_mangen::Man;

use crate::save::Output;

pub fn page(out: &mut Output, command: Command) -> Result<()> {
    man(&command).render(out)?;
    writeln!(
        out,
        ".SH EXAMPLES\n.nf\n{}\n.fi",
        command.get_before_help().unwrap_or_default().to_string().replace('-', "\\-")
    )?;
    for subcommand in command.get_subcommands().filter(|it| it.get_opts().next().is_some()) {
        writeln!(out, ".SH \"QUEUEPACK {}\"", subcommand.get_name().to_uppercase())?;
        let mut options = Vec::new();
        man(subcommand).render_options_section(&mut options)?;
        out.write_all(String::from_utf8_lossy(&options).replace("\n.SH ", "\n.SS ").as_bytes())?;
    }
    Ok(())
}

/// clap_mangen would leave out the help of the options that `-h` does not show.
fn man(command: &Command) -> Man {
    Man::new(command.clone().disable_help_subcommand(true).mut_args(|it| it.hide_short_help(false)))
}
