//! A plan as a picture: the queue in order, and under it the bins, filled to scale.

use std::io::Result;

use queuepack::{Bin, Plan};

use super::canvas::{Canvas, INNER_WIDTH, LINE_HEIGHT, MARGIN, WIDTH, fitted, text_width};
use super::summary::{headline, verdict};
use super::{Fate, collected, fates, round_step};
use crate::job::Job;
use crate::save::Output;
use crate::words::counted;

const QUEUE_HEIGHT: f64 = 70.0;
/// Past these counts, neighbours are drawn as one.
const MOST_COLUMNS: usize = 120;
const MOST_BARS: usize = 24;
const MOST_SEGMENTS: usize = 150;
const MOST_SKIPPED_NAMES: usize = 24;

pub fn plan(out: &mut Output, job: &Job, plan: &Plan) -> Result<()> {
    let mut picture = Picture { canvas: Canvas::default(), job, plan };
    picture.canvas.y = MARGIN / 2.0;
    picture.canvas.paragraph("strong", &headline(job, plan));
    picture.canvas.paragraph("soft", &verdict(job, plan));
    if !job.problem.is_empty() {
        picture.queue(&fates(plan)?);
    }
    let bins = collected(plan.bins())?;
    let per_bar = round_step(bins.len() as u128, MOST_BARS as u128) as usize;
    for (index, group) in bins.chunks(per_bar).enumerate() {
        picture.bar(index * per_bar, group);
    }
    picture.skipped();
    picture.canvas.finish(out, &headline(job, plan))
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

    /// Unlike a message, it has the whole label.
    fn tooltip(&self, item: usize) -> String {
        let label = self.job.label(item).map_or(String::new(), |label| format!(" {label}"));
        format!("#{}{label} ({})", item + 1, self.job.show_size(item))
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
                    Ok(bin) => ("carried", format!("bin {}", bin + 1)),
                    Err(reason) => ("skipped", format!("skipped, {reason}")),
                };
                self.canvas.rect(
                    class,
                    [x, floor - height, width, height],
                    &format!("{}: {fate}", self.tooltip(first)),
                );
            } else {
                let carried = group.iter().flatten().count();
                let [solid, all] = [carried, group.len()]
                    .map(|items| QUEUE_HEIGHT * items as f64 / per_column as f64);
                let tooltip =
                    format!("items {} to {}: {carried} carried", first + 1, first + group.len());
                if carried < group.len() {
                    self.canvas.rect("skipped", [x, floor - all, width, all - solid], &tooltip);
                }
                self.canvas.rect("carried", [x, floor - solid, width, solid], &tooltip);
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

    /// One bin, or the average of several.
    fn bar(&mut self, first: usize, bins: &[Bin]) {
        let job = self.job;
        let mean = |part: fn(&Bin) -> u64| {
            bins.iter().map(|bin| self.share(part(bin))).sum::<f64>() / bins.len() as f64
        };
        let (load, capacity) =
            (INNER_WIDTH * mean(|bin| bin.load), INNER_WIDTH * mean(|bin| bin.capacity));
        let items = counted(bins.iter().map(|bin| bin.items.len()).sum(), "item");
        let caption = match bins {
            [bin] => {
                let free = job.space(bin.capacity).checked_sub(job.load(*bin)).unwrap_or_default();
                format!(
                    "Bin {}: {items}, {}, {} free",
                    first + 1,
                    job.show_fill(*bin),
                    job.show_space(free)
                )
            }
            _ => {
                let full = 100.0 * load / capacity.max(f64::MIN_POSITIVE);
                format!("Bins {} to {}: {items}, {full:.1}% full", first + 1, first + bins.len())
            }
        };
        let detailed =
            bins.first().filter(|bin| bins.len() == 1 && bin.items.len() <= MOST_SEGMENTS);
        self.canvas.y += if detailed.is_some() || first == 0 { 10.0 } else { 0.0 };
        self.canvas.paragraph("strong", &caption);
        let (top, height) = (self.canvas.y + 6.0, if detailed.is_some() { 36.0 } else { 12.0 });
        self.canvas.rect("free", [MARGIN, top, capacity.max(1.0), height], "");
        match detailed {
            Some(bin) => self.segments(bin, top, height),
            None => self.canvas.rect("carried", [MARGIN, top, load, height], ""),
        }
        self.canvas.y = top + height;
    }

    fn segments(&mut self, bin: &Bin, top: f64, height: f64) {
        let (job, mut x) = (self.job, MARGIN);
        for &item in bin.items {
            let width = INNER_WIDTH * self.share(job.problem.size(item).unwrap_or(0));
            let drawn = width - (width / 4.0).min(1.5);
            self.canvas.rect("carried", [x, top, drawn, height], &self.tooltip(item));
            let (room, position, size) =
                (drawn - 4.0, format!("#{}", item + 1), job.show_size(item));
            let (heading, detail) = match job.short_label(item) {
                Some(label) => (format!("{position} {size}"), Some(fitted(&label, room))),
                None => (position.clone(), Some(size).filter(|size| text_width(size) <= room)),
            };
            if let Some(heading) = [heading, position].iter().find(|text| text_width(text) <= room)
            {
                self.canvas.text("inverse strong", x + 3.0, top + 15.0, heading);
                if let Some(detail) = detail.filter(|detail| detail != "…") {
                    self.canvas.text("inverse", x + 3.0, top + 29.0, &detail);
                }
            }
            x += width + INNER_WIDTH * self.share(job.problem.gap());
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
        let columns = shown.min(3);
        let width = INNER_WIDTH / columns as f64;
        for row in skipped[..shown].chunks(columns) {
            self.canvas.y += LINE_HEIGHT;
            for (column, skipped) in row.iter().enumerate() {
                let why = if skipped.reason == queuepack::Reason::NoRoom {
                    String::new()
                } else {
                    format!(", {}", skipped.reason)
                };
                let (size, label) = (
                    job.show_size(skipped.item),
                    job.short_label(skipped.item).unwrap_or_default(),
                );
                let entry = fitted(
                    format!("#{} ({size}{why}) {label}", skipped.item + 1).trim_end(),
                    width - 10.0,
                );
                let (x, y) = (MARGIN + column as f64 * width, self.canvas.y);
                self.canvas.text("soft", x, y, &entry);
                let area = [x, y - 12.0, width - 10.0, LINE_HEIGHT];
                self.canvas.rect("hover", area, &self.tooltip(skipped.item));
            }
        }
    }
}
