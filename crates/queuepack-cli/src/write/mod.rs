//! From plans and curves to bytes.

mod aims;
mod beside;
mod brief;
mod canvas;
mod captions;
pub mod chunks;
mod csv;
mod json;
pub mod man;
mod path_list;
mod paths;
pub mod review;
mod summary;
mod svg_bins;
mod svg_curve;
mod svg_plan;
pub mod text;

use std::{io, iter};

use queuepack::{Answer, Curve, Plan, Reason};

pub use self::summary::{shortfall, verdict};
use self::text::Palette;
use crate::job::Job;
use crate::message::Result;
use crate::notes::{Notes, some_of};
use crate::save::Sink;
use crate::settings::Format;
use crate::words::{counted, quoted};

/// Refuses, before the solve, an output that no plan could be written to.
pub fn check(format: Format, job: &Job) -> Result<()> {
    if format == Format::M3u { path_list::require_paths(job) } else { Ok(()) }
}

pub fn plan(sink: &Sink, format: Format, job: &Job, plan: &Plan, notes: &mut Notes) -> Result<()> {
    let mut table = |delimiter| match job.page.is_brief {
        true => sink.write(|out| csv::brief(out, job, plan, delimiter)),
        false => sink
            .write_bins(job, plan, notes, |out, share| csv::plan(out, job, plan, share, delimiter)),
    };
    let palette = Palette::new(sink.takes_colour());
    match format {
        Format::Text => {
            let baseline = text::baseline(job, plan);
            sink.write(|out| text::plan(out, job, plan, baseline, palette))
        }
        Format::Json => sink.write(|out| json::plan(out, job, plan)),
        Format::Csv => table(b','),
        Format::Tsv => table(b'\t'),
        Format::Svg => sink.write(|out| svg_plan::plan(out, job, plan)),
        Format::M3u => path_list::playlist(sink, job, plan, notes),
        Format::Names => path_list::names(sink, job, plan, notes),
    }?;
    if format == Format::Svg && plan.bins().len() > svg_bins::MOST_CARDS && !job.page.is_brief {
        notes.note("a picture of so many bins lists no items; --brief gives each bin a line");
    }
    if matches!(format, Format::M3u | Format::Names) || sink.is_numbered() || job.page.is_brief {
        note_skipped(job, plan, notes);
    }
    Ok(())
}

/// For an output that lists only what is carried.
fn note_skipped(job: &Job, plan: &Plan, notes: &mut Notes) {
    if plan.skipped().is_empty() {
        return;
    }
    let names = plan.skipped().iter().map(|skipped| match job.label(skipped.item) {
        Some(label) => quoted(&label),
        None => format!("#{}", skipped.item + 1),
    });
    let items = counted(job.problem.len(), "item");
    notes.note(format!("skipped {} of {items}: {}", plan.skipped().len(), some_of(names)));
}

/// The format is one of [`Format::OF_A_CURVE`].
pub fn curve(sink: &Sink, format: Format, job: &Job, rows: &CurveRows) -> Result<()> {
    sink.write(|out| match format {
        Format::Json => json::curve(out, job, rows),
        Format::Csv => csv::curve(out, job, rows, b','),
        Format::Tsv => csv::curve(out, job, rows, b'\t'),
        Format::Svg => svg_curve::curve(out, job, rows),
        _ => text::curve(out, job, rows, Palette::new(sink.takes_colour())),
    })
}

/// A curve with a row for each fleet that was asked for, beside what skipping nobody gives.
pub struct CurveRows {
    curve: Curve,
    without_skipping: Vec<u128>,
    pub last_fleet: usize,
}

pub struct CurveRow {
    pub bins: usize,
    /// `None` if the must-keep items do not fit.
    pub best: Option<Answer>,
    pub without_skipping: u128,
}

impl CurveRows {
    /// Rows up to `bins`, or else up to the first fleet that carries all.
    pub fn new(job: &Job, curve: Curve, bins: Option<usize>) -> Self {
        let without_skipping = job.problem.without_skipping();
        let last_fleet = bins.unwrap_or(curve.last_fleet().max(without_skipping.len()));
        Self { curve, without_skipping, last_fleet }
    }

    pub fn row(&self, bins: usize) -> CurveRow {
        let baseline = self.without_skipping[..bins.min(self.without_skipping.len())].last();
        CurveRow {
            bins,
            best: self.curve.at(bins),
            without_skipping: baseline.copied().unwrap_or(0),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = CurveRow> {
        (1..=self.last_fleet).map(|bins| self.row(bins))
    }

    /// The first row, the last, and at most `most` at round steps.
    pub fn sample(&self, most: usize) -> impl Iterator<Item = CurveRow> {
        let step = round_step(self.last_fleet as u128, most as u128) as usize;
        let mut fleets: Vec<usize> = (0..self.last_fleet)
            .step_by(step)
            .chain([self.last_fleet])
            .map(|bins| bins.max(1))
            .collect();
        fleets.dedup();
        fleets.into_iter().take(self.last_fleet).map(|bins| self.row(bins))
    }

    pub fn is_optimal(&self) -> bool {
        self.curve.is_optimal()
    }
}

/// The least of 1, 2, 5, 10, 20 ... that covers `span` in at most `steps` steps.
fn round_step(span: u128, steps: u128) -> u128 {
    let round = (0..38).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u128.pow(power)));
    round.into_iter().find(|&step| span.div_ceil(step) <= steps).unwrap_or(span)
}

/// Like `collect`, but running out of memory is an error. An abort would leave a temporary file behind.
fn collected<T>(elements: impl Iterator<Item = T> + Clone) -> io::Result<Vec<T>> {
    let mut all = Vec::new();
    all.try_reserve_exact(elements.clone().count())?;
    all.extend(elements);
    Ok(all)
}

/// An item's bin, or the reason that it has none.
type Fate = std::result::Result<u32, Reason>;

fn fates(plan: &Plan) -> io::Result<Vec<Fate>> {
    let mut fates = collected(iter::repeat_n(Ok(0), plan.carried() + plan.skipped().len()))?;
    for (index, bin) in plan.bins().enumerate() {
        bin.items.iter().for_each(|&item| fates[item] = Ok(index as u32));
    }
    plan.skipped().iter().for_each(|skipped| fates[skipped.item] = Err(skipped.reason));
    Ok(fates)
}
