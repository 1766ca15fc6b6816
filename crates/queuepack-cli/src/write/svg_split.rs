//! A split as a picture: its bins side by side, each filled from the top and to scale.

use std::io::Result;

use queuepack::{Bin, Plan};

use super::canvas::{Canvas, INNER_WIDTH, LINE_HEIGHT, MARGIN, fitted, text_width};
use super::summary::{headline, percent, share, verdict};
use super::{collected, round_step};
use crate::job::Job;
use crate::save::Output;
use crate::words::counted;

const HEIGHT: f64 = 380.0;
/// The height of the mark under an oversize bin.
const OVERFLOW: f64 = 10.0;
const WIDEST_COLUMN: f64 = 280.0;
/// Past these counts, neighbours are drawn as one.
const MOST_COLUMNS: usize = 100;
const MOST_SEGMENTS: usize = 120;
/// The height that a line of text needs inside a shape.
const TEXT_HEIGHT: f64 = 14.0;

pub fn plan(out: &mut Output, job: &Job, plan: &Plan) -> Result<()> {
    let mut canvas = Canvas::default();
    canvas.y = MARGIN / 2.0;
    canvas.paragraph("strong", &headline(job, plan));
    canvas.paragraph("soft", &verdict(job, plan));
    let bins = collected(plan.bins())?;
    if let Some(capacity) = bins.iter().map(|bin| bin.capacity).max() {
        let per_column = round_step(bins.len() as u128, MOST_COLUMNS as u128) as usize;
        if per_column > 1 {
            canvas.paragraph(
                "soft",
                &format!("Each column is {per_column} bins, at their mean load."),
            );
        }
        let step = (INNER_WIDTH / bins.len().div_ceil(per_column) as f64).min(WIDEST_COLUMN);
        let top = canvas.y + 2.0 * LINE_HEIGHT;
        let columns = Columns { job, per_column, step, top, capacity };
        columns.draw(&mut canvas, &bins);
    }
    canvas.finish(out, &headline(job, plan))
}

struct Columns<'a> {
    job: &'a Job,
    per_column: usize,
    /// From one column's left edge to the next.
    step: f64,
    top: f64,
    /// The largest.
    capacity: u64,
}

impl Columns<'_> {
    fn width(&self) -> f64 {
        self.step - (self.step / 6.0).min(12.0)
    }

    fn height(&self, units: u64) -> f64 {
        HEIGHT * units as f64 / self.capacity.max(1) as f64
    }

    fn draw(&self, canvas: &mut Canvas, bins: &[Bin]) {
        let job = self.job;
        let last_number = bins.len().to_string();
        let has_oversize = bins.iter().any(|bin| bin.is_oversize);
        let bottom = self.top + HEIGHT + if has_oversize { OVERFLOW } else { 0.0 };
        let has_room = |text: &str| text_width(text) < self.step - 4.0;
        let prefix = if has_room(&format!("Bin {last_number} ")) && self.per_column == 1 {
            "Bin "
        } else {
            ""
        };
        let number_every =
            round_step(((text_width(&last_number) + 8.0) / self.step).ceil() as u128, 1) as usize;
        let shows_fills =
            job.has_unequal_bins() && bins.iter().all(|&bin| has_room(&job.show_fill(bin)));
        let load =
            |bin| if shows_fills { job.show_fill(bin) } else { job.show_space(job.load(bin)) };
        let shows_loads = self.per_column == 1 && bins.iter().all(|&bin| has_room(&load(bin)));
        let greatest_share = bins.iter().copied().map(share).fold(0.0, f64::max);
        let mut limits = Vec::new();

        for (column, group) in bins.chunks(self.per_column).enumerate() {
            let (first, x) = (column * self.per_column, MARGIN + column as f64 * self.step);
            let middle = x + self.width() / 2.0;
            let height = self.mean_height(group, |bin| bin.capacity);
            canvas.rect("free", [x, self.top, self.width(), height], "");
            limits.push((x, self.top + height * greatest_share));
            if group.iter().any(|bin| bin.is_oversize) {
                canvas.rect("skipped", [x, self.top + height, self.width(), OVERFLOW], "oversize");
            }
            match group {
                [bin] if bin.items.len() <= MOST_SEGMENTS => self.segments(canvas, bin, x),
                _ => self.solid(canvas, first, group, x),
            }
            if (column + 1) % number_every == 0 {
                let number = format!("{prefix}{}", first + group.len());
                canvas.text("strong middle", middle, self.top - 8.0, &number);
            }
            if shows_loads {
                canvas.text("strong middle", middle, bottom + LINE_HEIGHT, &load(group[0]));
            }
        }

        let overhang = (self.step - self.width()) / 2.0;
        for level in limits.chunk_by(|a, b| (a.1 - b.1).abs() < 0.01) {
            let (left, y) = (level[0].0 - overhang, level[0].1);
            canvas.line("baseline", [(left, y), (left + level.len() as f64 * self.step, y)]);
        }
        canvas.y = bottom + if shows_loads { 1.5 * LINE_HEIGHT } else { 6.0 };
        let level = if job.has_unequal_bins() {
            format!("{} of each bin, which the fullest one reaches", percent(greatest_share))
        } else if has_oversize {
            let capacity = job.show_space(job.space(self.capacity));
            format!(
                "the capacity, {capacity}. A bin with a hatched end is oversize, and not to scale"
            )
        } else {
            "the capacity needed".to_owned()
        };
        let legend = format!("Items run from top to bottom. The dashed line is {level}.");
        canvas.paragraph("soft", &legend);
    }

    fn mean_height(&self, bins: &[Bin], units: fn(&Bin) -> u64) -> f64 {
        bins.iter().map(|bin| self.height(units(bin))).sum::<f64>() / bins.len() as f64
    }

    /// One bin, or the mean of several, without its items.
    fn solid(&self, canvas: &mut Canvas, first: usize, bins: &[Bin], x: f64) {
        let items = counted(bins.iter().map(|bin| bin.items.len()).sum(), "item");
        let tooltip = match bins {
            [bin] => format!("bin {}: {items}, {}", first + 1, self.job.show_fill(*bin)),
            _ => format!("bins {} to {}: {items}", first + 1, first + bins.len()),
        };
        let height = self.mean_height(bins, |bin| bin.load.min(bin.capacity));
        canvas.rect("carried", [x, self.top, self.width(), height], &tooltip);
        if height >= TEXT_HEIGHT && text_width(&items) <= self.width() - 8.0 {
            canvas.text("inverse", x + 4.0, self.top + TEXT_HEIGHT - 2.0, &items);
        }
    }

    fn segments(&self, canvas: &mut Canvas, bin: &Bin, x: f64) {
        let (job, room, mut y) = (self.job, self.width() - 8.0, self.top);
        let sizes = bin.items.iter().map(|&item| job.problem.size(item).unwrap_or(0));
        let gaps = self.height(job.problem.gap()) * bin.items.len().saturating_sub(1) as f64;
        // An oversize load shrinks to fit its column.
        let shrink =
            (HEIGHT / (sizes.clone().map(|size| self.height(size)).sum::<f64>() + gaps)).min(1.0);
        for (&item, size) in bin.items.iter().zip(sizes) {
            let height = shrink * self.height(size);
            let drawn = height - (height / 4.0).min(1.5);
            canvas.rect("carried", [x, y, self.width(), drawn], &job.describe_item(item));

            let (position, size) = (format!("#{}", item + 1), job.show_size(item));
            if drawn >= TEXT_HEIGHT && text_width(&position) <= room {
                let baseline = y + drawn.min(LINE_HEIGHT) / 2.0 + 4.0;
                let mut name_room = room - text_width(&size) - 6.0;
                if text_width(&position) <= name_room {
                    canvas.text("inverse end", x + self.width() - 4.0, baseline, &size);
                } else {
                    name_room = room;
                }
                let name = match job.short_label(item) {
                    Some(label)
                        if drawn >= 2.0 * LINE_HEIGHT
                            && text_width(&position) * 2.5 <= room
                            && text_width(&format!("{position} {label}")) > name_room =>
                    {
                        canvas.text(
                            "inverse",
                            x + 4.0,
                            baseline + TEXT_HEIGHT,
                            &fitted(&label, room),
                        );
                        position
                    }
                    Some(label) if text_width(&position) * 2.5 <= name_room => {
                        fitted(&format!("{position} {label}"), name_room)
                    }
                    _ => position,
                };
                canvas.text("inverse", x + 4.0, baseline, &name);
            }
            y += height + shrink * self.height(job.problem.gap());
        }
    }
}
