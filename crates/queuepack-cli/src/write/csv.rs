//! Plans and curves as CSV, with commas or tabs and in UTF-8.

use std::io::{Result, Write};

use queuepack::Plan;

use super::{CurveRows, Fate, fates};
use crate::job::Job;
use crate::save::{Output, Share};
use crate::words::printable;

/// The user's own rows, with the bin and the reason added: one bin's, or all.
pub fn plan(out: &mut Output, job: &Job, plan: &Plan, share: Share, delimiter: u8) -> Result<()> {
    let mut table = Table { out, delimiter };
    let judge_names = ["position", "size"].map(str::to_owned);
    let names = job.list().map_or(&judge_names[..], |list| list.names());
    for (_, name) in
        names.iter().enumerate().filter(|&(at, _)| job.list().is_none_or(|it| it.shows(at)))
    {
        table.cell(name)?;
    }
    table.cell(&unused_name("bin", names))?;
    writeln!(table.out, "{}", unused_name("reason", names))?;

    if let Some(bin) = share.index {
        for &item in share.bins.iter().flat_map(|bin| bin.items) {
            table.row(job, item, Ok(bin as u32))?;
        }
    } else {
        for (item, fate) in fates(plan)?.into_iter().enumerate() {
            table.row(job, item, fate)?;
        }
    }
    Ok(())
}

/// A row for each bin. Its first and last items go by their labels, or else by their positions.
pub fn brief(out: &mut Output, job: &Job, plan: &Plan, delimiter: u8) -> Result<()> {
    let mut table = Table { out, delimiter };
    ["bin", "first", "last", "items"].into_iter().try_for_each(|name| table.cell(name))?;
    writeln!(table.out, "load")?;
    for (index, bin) in plan.bins().enumerate() {
        table.bin(job, index)?;
        for item in [bin.items.first(), bin.items.last()] {
            let label = item.and_then(|&item| job.label(item)).filter(|label| !label.is_empty());
            match (label, item) {
                (None, Some(&item)) => table.number(item as u64 + 1)?,
                (label, _) => table.cell(&label.unwrap_or_default())?,
            }
        }
        table.number(bin.items.len() as u64)?;
        writeln!(table.out, "{}", job.load(bin))?;
    }
    Ok(())
}

pub fn curve(out: &mut Output, job: &Job, rows: &CurveRows, delimiter: u8) -> Result<()> {
    let delimiter = char::from(delimiter);
    writeln!(out, "bins{delimiter}best")?;
    rows.all().try_for_each(|row| match row.best {
        Some(best) => writeln!(out, "{}{delimiter}{}", row.bins, job.worth(best.value)),
        None => writeln!(out, "{}{delimiter}", row.bins),
    })
}

/// Each cell is written with the delimiter after it.
struct Table<'a, 'b> {
    out: &'a mut Output<'b>,
    delimiter: u8,
}

impl Table<'_, '_> {
    fn row(&mut self, job: &Job, item: usize, fate: Fate) -> Result<()> {
        if let Some(list) = job.list() {
            for column in (0..list.names().len()).filter(|&column| list.shows(column)) {
                self.cell(list.text(item, column))?;
            }
        } else {
            self.number(item as u64 + 1)?;
            self.number(job.judge_size(item).unwrap_or_default())?;
        }
        match fate {
            Ok(bin) => self.bin(job, bin as usize)?,
            Err(reason) => {
                self.out.write_all(&[self.delimiter])?;
                self.out.write_all(reason.name().as_bytes())?;
            }
        }
        self.out.write_all(b"\n")
    }

    #[inline]
    fn bin(&mut self, job: &Job, index: usize) -> Result<()> {
        match &job.bin_names {
            Some(names) => self.cell(&names.mark(index)),
            None => self.number(index as u64 + 1),
        }
    }

    /// This is several times as fast as `write!`.
    fn number(&mut self, number: u64) -> Result<()> {
        self.out.write_all(itoa::Buffer::new().format(number).as_bytes())?;
        self.out.write_all(&[self.delimiter])
    }

    /// An apostrophe keeps a spreadsheet from running it as a formula.
    fn cell(&mut self, text: &str) -> Result<()> {
        let text = if self.out.is_terminal() { printable(text) } else { text.into() };
        let guard = if is_formula(&text) { "'" } else { "" };
        // A spreadsheet may take any of the three for the delimiter of a .csv file.
        let needs_quotes = |byte| match byte {
            b',' | b';' => self.delimiter == b',',
            _ => matches!(byte, b'\t' | b'"' | b'\n' | b'\r'),
        };
        if text.bytes().any(needs_quotes) {
            write!(self.out, "\"{guard}{}\"", text.replace('"', "\"\""))?;
        } else {
            self.out.write_all(guard.as_bytes())?;
            self.out.write_all(text.as_bytes())?;
        }
        self.out.write_all(&[self.delimiter])
    }
}

fn unused_name(name: &str, names: &[String]) -> String {
    let candidates =
        std::iter::once(name.to_owned()).chain((2..).map(|number| format!("{name}_{number}")));
    let mut unused =
        candidates.filter(|name| !names.iter().any(|taken| taken.eq_ignore_ascii_case(name)));
    unused.next().expect("the names run out first")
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
