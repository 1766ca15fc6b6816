//! A given plan beside a better one, bin by bin.

use std::io::{Result, Write};

use queuepack::Plan;
use unicode_width::UnicodeWidthStr;

use crate::job::Job;
use crate::save::Output;
use crate::words::{counted, padded, shortened};

const MOST_BINS: usize = 30;
const POSITIONS_WIDTH: usize = 40;

pub fn plans(out: &mut Output, job: &Job, given: &[Vec<usize>], better: &Plan) -> Result<()> {
    let better: Vec<&[usize]> = better.bins().map(|bin| bin.items).collect();
    let bins = given.len().max(better.len());
    let both = |bin: usize| [given.get(bin).map(Vec::as_slice), better.get(bin).copied()];
    // Of a long plan, the part to show is where the two first differ.
    let first_difference = (0..bins).find(|&bin| both(bin)[0] != both(bin)[1]).unwrap_or(0);
    let start = first_difference.min(bins.saturating_sub(MOST_BINS));
    let shown = start..bins.min(start + MOST_BINS);

    let mut rows = vec![["", "Your plan", "A better plan"].map(str::to_owned)];
    for bin in shown.clone() {
        let [own, other] = both(bin).map(|items| cell(job, items.unwrap_or_default()));
        rows.push([job.bin_name(bin), own, other]);
    }
    let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    writeln!(out)?;
    for [name, own, other] in &rows {
        writeln!(out, "{}  {}  {other}", padded(name, width(0)), padded(own, width(1)))?;
    }
    if shown.len() < bins || rows.iter().flatten().any(|cell| cell.contains('…')) {
        let bins = counted(bins, "bin");
        writeln!(out, "That is a part of the {bins}: queuepack plan or split gives the whole.")?;
    }
    Ok(())
}

/// Such as `1 3-5 (load 19:56)`.
fn cell(job: &Job, items: &[usize]) -> String {
    let Some(load) = job.problem.load_of(items).filter(|_| !items.is_empty()) else {
        return "empty".to_owned();
    };
    let runs = items.chunk_by(|a, b| a + 1 == *b).take(POSITIONS_WIDTH).map(|run| match run {
        [first, _, .., last] => format!("{}-{}", first + 1, last + 1),
        _ => run.iter().map(|item| (item + 1).to_string()).collect::<Vec<_>>().join(" "),
    });
    let positions = runs.collect::<Vec<_>>().join(" ");
    format!("{} (load {})", shortened(&positions, POSITIONS_WIDTH), job.show_space(load))
}
