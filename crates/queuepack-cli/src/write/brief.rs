//! A plan with one line for each bin: in text, or in a picture.

use std::io::{Result, Write};

use queuepack::{Bin, Plan, Rule};
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, INNER_WIDTH, LINE_HEIGHT, MARGIN, fitted, text_width};
use crate::job::Job;
use crate::quantity::Kind;
use crate::save::Output;
use crate::words::{counted, padded, shortened};

const LABEL_WIDTH: usize = 48;
const GUTTER: f64 = 22.0;
const MOST_COLUMNS: usize = 4;
/// A picture gets a further column only for this many more lines.
const LINES_FOR_A_COLUMN: usize = 20;

/// The bin's name, its range of items, and its load if that has a unit or a limit.
fn cells(job: &Job, index: usize, bin: Bin) -> [String; 3] {
    let name = |item: usize| match job.short_label(item).filter(|label| !label.is_empty()) {
        Some(label) => shortened(&label, LABEL_WIDTH),
        None => format!("#{}", item + 1),
    };
    let range = match *bin.items {
        [] => "nothing".to_owned(),
        [only] => name(only),
        [first, .., last] => format!("{} to {}", name(first), name(last)),
    };
    let shows_load = job.size_notation.kind() != Kind::Number
        || !job.has(Rule::NoCapacity)
        || job.has(Rule::MinLoad);
    [
        job.bin_name(index),
        range,
        if shows_load { job.show_space(job.load(bin)) } else { String::new() },
    ]
}

fn lines<'a>(job: &'a Job, plan: &'a Plan) -> impl Iterator<Item = [String; 3]> + Clone {
    plan.bins().enumerate().map(move |(index, bin)| cells(job, index, bin))
}

pub fn text(out: &mut Output, job: &Job, plan: &Plan) -> Result<()> {
    let widest =
        |column: usize| lines(job, plan).map(|cells| cells[column].width()).max().unwrap_or(0);
    let [names, ranges, loads] = [0, 1, 2].map(widest);
    writeln!(out)?;
    for [name, range, load] in lines(job, plan) {
        let line = format!("{}  {}  {load:>loads$}", padded(&name, names), padded(&range, ranges));
        writeln!(out, "{}", line.trim_end())?;
    }
    match plan.skipped().len() {
        0 => Ok(()),
        skipped => writeln!(out, "\nSkipped: {}", counted(skipped, "item")),
    }
}

/// The lines run down each column in turn, and every other one is shaded to lead the eye along it.
pub fn draw(canvas: &mut Canvas, job: &Job, plan: &Plan) {
    let widest = |column: usize| {
        lines(job, plan).map(|cells| text_width(&cells[column])).fold(0.0, f64::max)
    };
    let ([names, ranges, loads], space) = ([0, 1, 2].map(widest), text_width("  "));
    let [names, loads] =
        [names, loads].map(|it| if it > 0.0 { it.min(INNER_WIDTH / 4.0) + space } else { 0.0 });
    let fitting = ((INNER_WIDTH + GUTTER) / (names + ranges + loads + GUTTER)) as usize;
    let count = plan.bins().len();
    // Two columns with a few lines cut short are better than one very long column.
    let least =
        if count > 3 * LINES_FOR_A_COLUMN && names + loads < INNER_WIDTH / 4.0 { 2 } else { 1 };
    let columns = fitting.min(count.div_ceil(LINES_FOR_A_COLUMN)).clamp(least, MOST_COLUMNS);
    let (rows, width) = (count.div_ceil(columns), (INNER_WIDTH + GUTTER) / columns as f64 - GUTTER);
    let top = canvas.y + 10.0;
    for (index, [name, range, load]) in lines(job, plan).enumerate() {
        let x = MARGIN + (index / rows) as f64 * (width + GUTTER);
        let y = top + (index % rows + 1) as f64 * LINE_HEIGHT;
        if index % rows % 2 == 0 {
            canvas.rect("stripe", [x - 4.0, y - 13.0, width + 8.0, LINE_HEIGHT], "");
        }
        canvas.text("strong", x, y, &fitted(&name, names - space));
        canvas.text("name", x + names, y, &fitted(&range, width - names - loads));
        if !load.is_empty() {
            canvas.text("soft end", x + width, y, &fitted(&load, loads - space));
        }
    }
    canvas.y = top + rows as f64 * LINE_HEIGHT;
}
