//! A plan as a picture: the queue in order, the bins, and what is skipped. A split has only its bins.

use std::io::Result;

use queuepack::{Plan, Reason, Skipped};

use super::canvas::{Canvas, INNER_WIDTH, LINE_HEIGHT, MARGIN, WIDTH, fitted, text_width};
use super::summary::{heading, order_of_aims};
use super::svg_bins::{self, tooltip};
use super::{Fate, brief, fates, round_step};
use crate::job::Job;
use crate::save::Output;
use crate::settings::Spread;
use crate::words::counted;

const QUEUE_HEIGHT: f64 = 70.0;
/// Past this count, neighbours are drawn as one.
const MOST_COLUMNS: usize = 120;
const MOST_SKIPPED_NAMES: usize = 24;

pub fn plan(out: &mut Output, job: &Job, plan: &Plan) -> Result<()> {
    let mut picture = Picture { canvas: Canvas::default(), job, plan };
    picture.canvas.y = MARGIN / 2.0;
    let [title, words] = heading(job, plan);
    picture.canvas.paragraph("strong", &title);
    picture.canvas.paragraph("soft", &words);
    if job.page.is_brief {
        brief::draw(&mut picture.canvas, job, plan);
    } else {
        if !job.problem.is_empty() && job.spread != Spread::Split {
            picture.queue(&fates(plan)?);
        }
        svg_bins::draw(&mut picture.canvas, job, plan)?;
    }
    picture.skipped();
    if let Some(aims) = order_of_aims(job, plan) {
        picture.canvas.y += 10.0;
        picture.canvas.paragraph("soft", &aims);
    }
    picture.canvas.finish(out, &title)
}

struct Picture<'a> {
    canvas: Canvas,
    job: &'a Job,
    plan: &'a Plan,
}

impl Picture<'_> {
    /// A size as a share of the largest bin, and at most 1.
    fn share(&self, units: u64) -> f64 {
        let largest = self.job.problem.fleet().capacities().iter().copied().max().unwrap_or(0);
        (units as f64 / largest.max(1) as f64).min(1.0)
    }

    fn queue(&mut self, fates: &[Fate]) {
        let job = self.job;
        let per_column = round_step(fates.len() as u128, MOST_COLUMNS as u128) as usize;
        self.legend(&match per_column {
            1 => "The queue; height is size".to_owned(),
            _ => format!("The queue; each column is {per_column} items"),
        });
        let step = (INNER_WIDTH / fates.len().div_ceil(per_column) as f64).min(64.0);
        let floor = self.canvas.y + 10.0 + QUEUE_HEIGHT;
        let share = |item| job.problem.size(item).map_or(0.0, |size| self.share(size));
        let shares: Vec<f64> = (0..fates.len().min(MOST_COLUMNS)).map(share).collect();
        let tallest = shares.iter().copied().fold(f64::MIN_POSITIVE, f64::max);

        let label_width = text_width(&fates.len().to_string()) * 1.25 + 2.0;
        let label_every = round_step((label_width / step).ceil() as u128, 1) as usize;
        for (column, group) in fates.chunks(per_column).enumerate() {
            let (first, x, width) =
                (column * per_column, MARGIN + column as f64 * step, step - (step / 8.0).max(2.0));
            if per_column == 1 {
                let height = (QUEUE_HEIGHT * shares[first] / tallest).max(4.0);
                let (class, fate) = match group[0] {
                    Ok(bin) => ("carried", job.bin_name(bin as usize)),
                    Err(reason) => ("skipped", format!("skipped, {reason}")),
                };
                self.canvas.rect(
                    class,
                    [x, floor - height, width, height],
                    &format!("{}: {fate}", tooltip(job, first)),
                );
            } else {
                let carried = group.iter().flatten().count();
                let [solid, all] = [carried, group.len()]
                    .map(|items| QUEUE_HEIGHT * items as f64 / per_column as f64);
                let words =
                    format!("items {} to {}: {carried} carried", first + 1, first + group.len());
                if carried < group.len() {
                    self.canvas.rect("skipped", [x, floor - all, width, all - solid], &words);
                }
                self.canvas.rect("carried", [x, floor - solid, width, solid], &words);
            }
            if (column + 1) % label_every == 0 {
                let middle = (x + width / 2.0).min(WIDTH - label_width / 2.0);
                self.canvas.text(
                    "soft middle",
                    middle,
                    floor + 14.0,
                    &(first + group.len()).to_string(),
                );
            }
        }
        self.canvas.y = floor + LINE_HEIGHT;
    }

    fn legend(&mut self, title: &str) {
        self.canvas.y += 12.0;
        self.canvas.paragraph("strong", title);
        let y = self.canvas.y;
        for (class, x) in [("carried", WIDTH - MARGIN - 160.0), ("skipped", WIDTH - MARGIN - 70.0)]
        {
            self.canvas.rect(class, [x, y - 10.0, 12.0, 12.0], "");
            self.canvas.text("soft", x + 18.0, y, class);
        }
    }

    fn skipped(&mut self) {
        let (job, skipped) = (self.job, self.plan.skipped());
        if skipped.is_empty() {
            return;
        }
        self.canvas.y += 10.0;
        let shown = skipped.len().min(MOST_SKIPPED_NAMES);
        let part =
            if shown < skipped.len() { format!("; the first {shown} are") } else { String::new() };
        self.canvas
            .paragraph("strong", &format!("Skipped: {}{part}", counted(skipped.len(), "item")));
        let entry = |skipped: &Skipped| {
            let why = match skipped.reason {
                Reason::NoRoom => String::new(),
                reason => format!(", {reason}"),
            };
            let (item, label) = (skipped.item, job.short_label(skipped.item).unwrap_or_default());
            format!("#{} ({}{why}) {label}", item + 1, job.show_size(item)).trim_end().to_owned()
        };
        let widest = skipped[..shown].iter().map(|it| text_width(&entry(it))).fold(0.0, f64::max);
        let columns = ((INNER_WIDTH / (widest + 10.0)) as usize).clamp(1, shown.min(4));
        let width = INNER_WIDTH / columns as f64;
        for row in skipped[..shown].chunks(columns) {
            self.canvas.y += LINE_HEIGHT;
            for (column, skipped) in row.iter().enumerate() {
                let entry = fitted(&entry(skipped), width - 10.0);
                let (x, y) = (MARGIN + column as f64 * width, self.canvas.y);
                self.canvas.text("soft", x, y, &entry);
                let area = [x, y - 12.0, width - 10.0, LINE_HEIGHT];
                self.canvas.rect("hover", area, &tooltip(job, skipped.item));
            }
        }
    }
}
