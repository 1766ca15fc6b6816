//! Plans and curves as CSV, with commas and in UTF-8.

use std::io::{Result, Write};

use queuepack::Plan;

use super::{CurveRows, Output, fates};
use crate::job::Job;
use crate::words::printable;

/// The user's own rows, with the bin and the reason added. On a terminal, control codes are spelt out.
pub fn plan(out: &mut Output, job: &Job, plan: &Plan) -> Result<()> {
    let user_cell = |out: &mut Output, text: &str| {
        cell(out, &if out.is_terminal() { printable(text) } else { text.into() })
    };
    let judge_names = ["position", "size"].map(str::to_owned);
    let names = job.list.as_ref().map_or(&judge_names[..], |list| list.names());
    names.iter().try_for_each(|name| user_cell(out, name))?;
    writeln!(out, "{},{}", unused_name("bin", names), unused_name("reason", names))?;

    for (item, fate) in fates(plan).into_iter().enumerate() {
        match &job.list {
            Some(list) => {
                (0..names.len()).try_for_each(|column| user_cell(out, list.text(item, column)))?
            }
            None => {
                number(out, item as u64 + 1)?;
                number(out, job.problem.size(item).unwrap_or_default())?;
            }
        }
        match fate {
            Ok(bin) => number(out, u64::from(bin) + 1)?,
            Err(reason) => {
                [",", reason.name()].iter().try_for_each(|part| out.write_all(part.as_bytes()))?
            }
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}

pub fn curve(out: &mut Output, job: &Job, rows: &CurveRows) -> Result<()> {
    writeln!(out, "bins,best")?;
    rows.all().try_for_each(|row| match row.best {
        Some(best) => writeln!(out, "{},{}", row.bins, job.worth(best.value)),
        None => writeln!(out, "{},", row.bins),
    })
}

fn unused_name(name: &str, names: &[String]) -> String {
    let candidates =
        std::iter::once(name.to_owned()).chain((2..).map(|number| format!("{name}_{number}")));
    let mut unused =
        candidates.filter(|name| !names.iter().any(|taken| taken.eq_ignore_ascii_case(name)));
    unused.next().expect("the names run out first")
}

/// A number and its comma, several times as fast as by `write!`.
fn number(out: &mut Output, number: u64) -> Result<()> {
    out.write_all(itoa::Buffer::new().format(number).as_bytes())?;
    out.write_all(b",")
}

/// A cell and its comma. An apostrophe keeps a spreadsheet from running it as a formula.
fn cell(out: &mut Output, text: &str) -> Result<()> {
    let guard = if is_formula(text) { "'" } else { "" };
    if text.bytes().any(|byte| matches!(byte, b',' | b';' | b'"' | b'\n' | b'\r' | b'\t')) {
        write!(out, "\"{guard}{}\",", text.replace('"', "\"\""))
    } else {
        [guard, text, ","].iter().try_for_each(|part| out.write_all(part.as_bytes()))
    }
}

/// Spreadsheets may drop leading spaces, and some take full-width signs for plain ones.
fn is_formula(text: &str) -> bool {
    let text = text.trim_start();
    let Some(unsigned) = text.strip_prefix(['+', '-']) else {
        return text.starts_with(['=', '@', '＝', '＋', '－', '＠']);
    };
    let is_number = unsigned.chars().all(|c| c.is_ascii_digit() || c == '.' || c == ',')
        || text.ends_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok();
    !is_number
}
