//! Plans and curves for a person to read.

use std::io::{Result, Write};

use anstyle::{AnsiColor, Style};
use queuepack::{Plan, Reason};
use unicode_width::UnicodeWidthStr;

use super::captions::{Gauge, Sections};
use super::summary::{cutoff, heading, order_of_aims};
use super::{CurveRow, CurveRows, brief, captions, collected};
use crate::job::Job;
use crate::save::Output;
use crate::settings::{Goal, Spread};
use crate::words::{counted, padded, shortened};

const PAGE_WIDTH: usize = 80;
const BAR_WIDTH: usize = 20;
const LABEL_WIDTH: usize = 100;
/// Labels longer than this do not push the columns after them.
const ALIGNED_LABEL_WIDTH: usize = 56;
const CURVE_ROWS: usize = 24;
/// With more items than this, the summary would scroll away, and is repeated at the end.
const ITEMS_ON_A_SCREEN: usize = 50;
/// Past this many items a terminal gets only the bins, and of those only the first and last few.
const ITEMS_ON_A_TERMINAL: usize = 1000;
const BINS_AT_EACH_END: usize = 25;

#[derive(Clone, Copy, Default)]
pub struct Palette {
    pub strong: Style,
    carried: Style,
    skipped: Style,
}

impl Palette {
    pub fn new(colour: bool) -> Self {
        let strong = Style::new().bold();
        let (carried, skipped) =
            (AnsiColor::Green.on_default(), AnsiColor::Yellow.on_default().bold());
        if colour { Self { strong, carried, skipped } } else { Self::default() }
    }
}

/// What the same bins would carry if nobody were skipped. It takes memory, so it is best
/// worked out before a temporary file is made.
pub fn baseline(job: &Job, plan: &Plan) -> Option<u128> {
    if job.spread == Spread::Split || plan.skipped().is_empty() || cutoff(job, plan).is_some() {
        return None;
    }
    let fleet = plan.least_bins().map_or(usize::MAX, |_| plan.bins().len());
    Some(job.problem.without_skipping().into_iter().take(fleet).next_back().unwrap_or(0))
}

pub fn plan(
    out: &mut Output,
    job: &Job,
    plan: &Plan,
    baseline: Option<u128>,
    palette: Palette,
) -> Result<()> {
    let Palette { strong, carried, skipped } = palette;
    let [title, words] = heading(job, plan);
    let between =
        if job.spread == Spread::Boarding && job.page.title.is_none() { ' ' } else { '\n' };
    let summary = format!("{strong}{title}{strong:#}{between}{words}");
    let summary = summary.trim_end();
    writeln!(out, "{summary}")?;
    if job.page.is_brief {
        return brief::text(out, job, plan);
    }
    if let Some(baseline) = baseline.filter(|_| job.page.title.is_none()) {
        let baseline = job.describe_worth(baseline);
        writeln!(out, "If nobody were skipped, the same bins would carry {baseline}.")?;
    }

    let is_summed_up = out.is_terminal() && job.problem.len() > ITEMS_ON_A_TERMINAL;
    let table = (!is_summed_up).then(|| ItemTable::new(job));
    let (bins, sections) = (plan.bins().len(), Sections::of(job));
    let middle = BINS_AT_EACH_END..bins.saturating_sub(BINS_AT_EACH_END);
    let name_width = if is_summed_up { job.bin_name(bins.saturating_sub(1)).width() } else { 0 };
    for caption in captions::of(job, plan) {
        if is_summed_up && middle.contains(&caption.index) {
            if caption.index == middle.start {
                writeln!(out, "... and {} between", counted(middle.len(), "bin"))?;
            }
            continue;
        } else if !is_summed_up || caption.index == 0 {
            writeln!(out)?;
        }
        let (bin, name) = (caption.bin, padded(&job.bin_name(caption.index), name_width));
        let style = if bin.is_oversize { skipped } else { carried };
        let bar_of_load = bar(bin.load as f64 / bin.capacity.max(1) as f64);
        let (fill, items) = (job.show_fill(bin), caption.count(job));
        write!(out, "{strong}{name}{strong:#}  {style}{bar_of_load}{style:#}  {fill}, {items}")?;
        if let (true, [first, .., last]) = (is_summed_up, bin.items) {
            write!(out, " from #{} to #{}", first + 1, last + 1)?;
        }
        for remark in caption.remarks(job, &sections) {
            let comma = if remark.starts_with('(') { "" } else { "," };
            write!(out, "{comma} {skipped}{remark}{skipped:#}")?;
        }
        writeln!(out)?;
        for Gauge { share, words } in caption.gauges(job) {
            writeln!(out, "{}  {style}{}{style:#}  {words}", padded("", name.width()), bar(share))?;
        }
        let Some(table) = &table else { continue };
        let mut above = None;
        for items in bin.items.chunk_by(|&a, &b| sections.name(a) == sections.name(b)) {
            if let Some(heading) = sections.heading(&caption, above, items[0], LABEL_WIDTH) {
                writeln!(out, "  {strong}{heading}{strong:#}")?;
            }
            table.write(out, items, false)?;
            above = items.last().copied();
        }
    }
    for (reason, why) in [
        (Reason::NoRoom, "no room"),
        (Reason::TooLarge, "too large for any bin"),
        (Reason::Cutoff, "past the cutoff"),
        (Reason::Missing, "size or value missing"),
    ] {
        let items =
            collected(plan.skipped().iter().filter(|s| s.reason == reason).map(|s| s.item))?;
        let is_own_fault = matches!(reason, Reason::TooLarge | Reason::Missing);
        let is_shared = |&item: &usize| is_own_fault && job.problem.group(item).len() > 1;
        let whose = if items.iter().any(is_shared) { ", with their groups" } else { "" };
        if !items.is_empty() {
            writeln!(
                out,
                "\n{skipped}Skipped, {why}{whose}{skipped:#}: {}",
                counted(items.len(), "item")
            )?;
            table.iter().try_for_each(|table| table.write(out, &items, true))?;
        }
    }
    let is_repeated = job.problem.len() > ITEMS_ON_A_SCREEN && job.page.title.is_none();
    if is_repeated {
        writeln!(out, "\n{summary}")?;
    }
    if let Some(aims) = order_of_aims(job, plan) {
        writeln!(out, "{}{aims}", if is_repeated { "" } else { "\n" })?;
    }
    if is_summed_up {
        writeln!(
            out,
            "To list every item, give -o plan.txt or --format csv, or pipe it to a pager."
        )?;
    }
    Ok(())
}

fn bar(share: f64) -> String {
    let filled = (share.min(1.0) * BAR_WIDTH as f64).round() as usize;
    "█".repeat(filled) + &"░".repeat(BAR_WIDTH - filled)
}

/// A line for each item, in columns that line up across bins. Bare sizes run on instead.
struct ItemTable<'a> {
    job: &'a Job,
    position_width: usize,
    label_width: usize,
    size_width: usize,
    value_width: usize,
    limit_widths: Vec<usize>,
}

impl<'a> ItemTable<'a> {
    fn new(job: &'a Job) -> Self {
        let items = 0..if job.list().is_some() { job.problem.len() } else { 0 };
        let widest = |width: &dyn Fn(usize) -> usize| items.clone().map(width).max().unwrap_or(0);
        let mut table = Self {
            job,
            position_width: job.problem.len().to_string().len(),
            label_width: widest(&|item| {
                job.label(item).map_or(0, |label| shortened(&label, LABEL_WIDTH).width())
            })
            .min(ALIGNED_LABEL_WIDTH),
            size_width: widest(&|item| job.show_size(item).len()).min(PAGE_WIDTH),
            value_width: 0,
            limit_widths: Vec::from_iter(
                job.limits()
                    .iter()
                    .map(|limit| widest(&|item| limit.show_item(item).len()).min(PAGE_WIDTH)),
            ),
        };
        table.value_width = widest(&|item| table.value(item).len()).min(PAGE_WIDTH);
        table
    }

    /// Empty where there is no value, or it is the size again.
    fn value(&self, item: usize) -> String {
        let Some(list) = self.job.list().filter(|_| self.job.value_notation.is_some()) else {
            return String::new();
        };
        if list.values_are_sizes() || self.job.goal == Goal::Fill {
            return String::new();
        }
        format!("  value {}", self.job.show_value(item))
    }

    fn write(&self, out: &mut Output, items: &[usize], with_lines: bool) -> Result<()> {
        let Self { job, position_width, label_width, size_width, value_width, .. } = *self;
        let Some(list) = job.list().filter(|list| list.names().len() > 1) else {
            return self.write_run_on(out, items);
        };
        for &item in items {
            let label = job
                .label(item)
                .map(|label| padded(&shortened(&label, LABEL_WIDTH), label_width) + "  ");
            let (label, size, value) =
                (label.unwrap_or_default(), job.show_size(item), self.value(item));
            write!(out, "  {:>position_width$}  {label}{size:>size_width$}", item + 1)?;
            for (limit, &width) in job.limits().iter().zip(&self.limit_widths) {
                write!(out, "  {:>width$}", limit.show_item(item))?;
            }
            match with_lines.then(|| list.place(item)).flatten() {
                Some(place) => writeln!(out, "{value:value_width$}  ({place})")?,
                None => writeln!(out, "{value}")?,
            }
        }
        Ok(())
    }

    fn write_run_on(&self, out: &mut Output, items: &[usize]) -> Result<()> {
        let mut column = 0;
        for &item in items {
            let entry = format!("  #{} ({})", item + 1, self.job.show_size(item));
            if column > 0 && column + entry.len() > PAGE_WIDTH {
                writeln!(out)?;
                column = 0;
            }
            column += entry.len();
            out.write_all(entry.as_bytes())?;
        }
        if column > 0 { writeln!(out) } else { Ok(()) }
    }
}

pub fn curve(out: &mut Output, job: &Job, rows: &CurveRows, palette: Palette) -> Result<()> {
    let cells = |row: CurveRow| {
        let best = row.best.map_or("none".to_owned(), |best| match best.is_optimal() {
            true => job.show_worth(best.value),
            false => format!("{} to {}", job.show_worth(best.value), job.show_worth(best.bound)),
        });
        vec![row.bins.to_string(), best, job.show_worth(row.without_skipping)]
    };
    let heading = ["bins", "best", "if nobody is skipped"].map(str::to_owned).to_vec();
    let table: Vec<Vec<String>> =
        std::iter::once(heading).chain(rows.sample(CURVE_ROWS).map(cells)).collect();
    aligned(out, &table, palette)?;
    if rows.row(1).best.is_none() {
        writeln!(out, "\nnone: too few bins for the must-keep items.")?;
    }
    if table.len() <= rows.last_fleet {
        let (shown, all) = (table.len() - 1, rows.last_fleet);
        writeln!(out, "\nShowing {shown} of {all} rows; --format csv or json has them all.")?;
    }
    Ok(())
}

/// Rows in columns that are aligned to the right. The first row is the heading.
pub fn aligned(out: &mut Output, rows: &[Vec<String>], palette: Palette) -> Result<()> {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max().unwrap_or(0)
    };
    for (index, row) in rows.iter().enumerate() {
        let cells = row
            .iter()
            .enumerate()
            .map(|(column, cell)| " ".repeat(width(column) - cell.width()) + cell);
        let style = if index == 0 { palette.strong } else { Style::new() };
        writeln!(out, "{style}{}{style:#}", cells.collect::<Vec<_>>().join("  ").trim_end())?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::args::Options;
    use crate::problem::{self, FileBins};
    use crate::read::judge::Case;

    #[test]
    fn only_a_terminal_gets_a_long_plan_summed_up() {
        let case = Case { bins: 100, capacity: 20, sizes: vec![1; 2001] };
        let settings = Options::default().settings(None).unwrap();
        let job = problem::of_case(case, &settings, FileBins::Limit).unwrap();
        let best = job.problem.solve().unwrap();
        let [piped, shown] = [false, true].map(|is_terminal| {
            let mut bytes = Vec::new();
            let text = |out: &mut Output| plan(out, &job, &best, None, Palette::default());
            Output::fill(&mut bytes, is_terminal, &text).unwrap();
            String::from_utf8(bytes).unwrap()
        });
        assert_eq!(piped.matches('#').count(), 2001);
        assert_eq!(shown.matches("20 items from #").count(), 50);
        assert!(
            ["50 bins between", "no room: 1 item", "-o plan.txt"]
                .iter()
                .all(|it| shown.contains(it))
        );
    }
}
