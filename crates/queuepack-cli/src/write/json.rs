//! Plans and curves as JSON. Numbers are written digit for digit, never through a float.

use std::io::{Result, Write};

use queuepack::Plan;

use super::CurveRows;
use crate::job::Job;
use crate::save::Output;
use crate::version::JSON_VERSION;
use crate::words::is_control;

fn status(is_optimal: bool) -> &'static str {
    if is_optimal { "optimal" } else { "bounded" }
}

pub fn plan(out: &mut Output, job: &Job, plan: &Plan) -> Result<()> {
    let (status, carried) = (status(plan.is_optimal()), plan.carried());
    let (value, bound) = (job.worth(plan.value()), job.worth(plan.bound()));
    write!(out, "{{\n  \"version\": {JSON_VERSION}, \"status\": \"{status}\", ")?;
    write!(out, "\"carried\": {carried}, \"value\": {value}, \"bound\": {bound},")?;
    if let Some(least) = plan.least_bins() {
        write!(out, " \"least_bins\": {least},")?;
    }
    if job.has_split_rules() {
        write!(out, " \"break_cost\": {},", plan.break_cost())?;
    }
    write!(out, "\n  \"bins\": ")?;
    array(out, "  ", plan.bins().enumerate(), |out, (index, bin)| {
        write!(out, "{{")?;
        if let Some(names) = &job.bin_names {
            write!(out, "\"name\": ")?;
            string(out, &names.name(index))?;
            write!(out, ", ")?;
        }
        write!(out, "\"capacity\": {}, \"load\": {}, ", job.space(bin.capacity), job.load(bin))?;
        sums(out, job, bin.items)?;
        write!(out, "\"items\": ")?;
        array(out, "    ", bin.items, |out, &item| {
            item_fields(out, job, item).and_then(|()| write!(out, "}}"))
        })?;
        write!(out, "}}")
    })?;
    write!(out, ",\n  \"skipped\": ")?;
    array(out, "  ", plan.skipped(), |out, skipped| {
        item_fields(out, job, skipped.item)?;
        write!(out, ", \"reason\": \"{}\"}}", skipped.reason)
    })?;
    writeln!(out, "\n}}")
}

/// A bin's sum of each limited column, if there are any.
fn sums(out: &mut Output, job: &Job, items: &[usize]) -> Result<()> {
    let mut before = "\"sums\": {";
    for (limit, sum) in job.limits().iter().zip(job.problem.limited_sums(items)) {
        write!(out, "{}", std::mem::replace(&mut before, ", "))?;
        string(out, &limit.name)?;
        write!(out, ": {sum}")?;
    }
    if job.limits().is_empty() { Ok(()) } else { write!(out, "}}, ") }
}

pub fn curve(out: &mut Output, job: &Job, rows: &CurveRows) -> Result<()> {
    write!(
        out,
        "{{\n  \"version\": {JSON_VERSION}, \"status\": \"{}\",\n  \"curve\": ",
        status(rows.is_optimal())
    )?;
    array(out, "  ", rows.all(), |out, row| {
        write!(out, "{{\"bins\": {}, ", row.bins)?;
        match row.best {
            Some(best) => write!(
                out,
                "\"best\": {}, \"bound\": {}",
                job.worth(best.value),
                job.worth(best.bound)
            )?,
            None => write!(out, "\"best\": null, \"bound\": null")?,
        }
        write!(out, ", \"without_skipping\": {}}}", job.worth(row.without_skipping))
    })?;
    writeln!(out, "\n}}")
}

/// An array with a line for each element.
fn array<T>(
    out: &mut Output,
    indent: &str,
    elements: impl IntoIterator<Item = T>,
    mut element: impl FnMut(&mut Output, T) -> Result<()>,
) -> Result<()> {
    let mut before = "[";
    for next in elements {
        write!(out, "{}\n{indent}  ", std::mem::replace(&mut before, ","))?;
        element(out, next)?;
    }
    if before == "[" { write!(out, "[]") } else { write!(out, "\n{indent}]") }
}

/// Opens an item's object, and leaves it open for more fields.
fn item_fields(out: &mut Output, job: &Job, item: usize) -> Result<()> {
    let mut number = |name: &str, number: Option<queuepack::Decimal>| match number {
        Some(number) => write!(out, "{name}: {number}"),
        None => write!(out, "{name}: null"),
    };
    number("{\"position\"", Some((item as u64 + 1).into()))?;
    number(", \"size\"", job.size(item))?;
    if job.value_notation.is_some() {
        number(", \"value\"", job.value(item))?;
    }
    if let Some(label) = job.label(item) {
        write!(out, ", \"label\": ")?;
        string(out, &label)?;
    }
    Ok(())
}

/// Escapes more than JSON demands, so that the text is safe on a terminal too.
pub fn string(out: &mut Output, text: &str) -> Result<()> {
    let json = serde_json::to_string(text)?;
    let mut rest = json.as_str();
    while let Some((at, control)) = rest.char_indices().find(|&(_, c)| is_control(c)) {
        write!(out, "{}\\u{:04x}", &rest[..at], u32::from(control))?;
        rest = &rest[at + control.len_utf8()..];
    }
    out.write_all(rest.as_bytes())
}
