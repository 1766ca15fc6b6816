//! A split as a picture: its bins side by side, each filled from the top and to scale.

use std::io::Result;

use queuepack::{Bin, Plan};

use super::canvas::{Canvas, INNER_WIDTH, LINE_HEIGHT, MARGIN, fitted, text_width};
use super::summary::{headline, verdict};
use super::{Output, collected, round_step};
use crate::job::Job;
use crate::words::counted;

const HEIGHT: f64 = 380.0;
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
    if let Some(first) = bins.first() {
        let per_column = round_step(bins.len() as u128, MOST_COLUMNS as u128) as usize;
        if per_column > 1 {
            canvas.paragraph(
                "soft",
                &format!("Each column is {per_column} bins, at their mean load."),
            );
        }
        let step = (INNER_WIDTH / bins.len().div_ceil(per_column) as f64).min(WIDEST_COLUMN);
        let top = canvas.y + 2.0 * LINE_HEIGHT;
        let columns = Columns { job, per_column, step, top, capacity: first.capacity };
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
        let (last_number, bottom) = (bins.len().to_string(), self.top + HEIGHT);
        let has_room = |text: &str| text_width(text) < self.step - 4.0;
        let prefix = if has_room(&format!("Bin {last_number} ")) && self.per_column == 1 {
            "Bin "
        } else {
            ""
        };
        let number_every =
            round_step(((text_width(&last_number) + 8.0) / self.step).ceil() as u128, 1) as usize;
        let shows_loads = self.per_column == 1
            && bins.iter().all(|&bin| has_room(&job.show_space(job.load(bin))));

        for (column, group) in bins.chunks(self.per_column).enumerate() {
            let (first, x) = (column * self.per_column, MARGIN + column as f64 * self.step);
            let middle = x + self.width() / 2.0;
            canvas.rect("free", [x, self.top, self.width(), HEIGHT], "");
            match group {
                [bin] if bin.items.len() <= MOST_SEGMENTS => self.segments(canvas, bin, x),
                _ => self.solid(canvas, first, group, x),
            }
            if (column + 1) % number_every == 0 {
                let number = format!("{prefix}{}", first + group.len());
                canvas.text("strong middle", middle, self.top - 8.0, &number);
            }
            if shows_loads {
                canvas.text(
                    "strong middle",
                    middle,
                    bottom + LINE_HEIGHT,
                    &job.show_space(job.load(group[0])),
                );
            }
        }

        let fullest = bins.iter().map(|bin| bin.load).max().unwrap_or(0);
        let right =
            MARGIN + (bins.len().div_ceil(self.per_column) - 1) as f64 * self.step + self.width();
        let y = self.top + self.height(fullest);
        canvas.line("baseline", [(MARGIN - 6.0, y), (right + 6.0, y)]);
        canvas.y = bottom + if shows_loads { 1.5 * LINE_HEIGHT } else { 6.0 };
        canvas.paragraph(
            "soft",
            "Items run from top to bottom. The dashed line is the capacity needed.",
        );
    }

    /// One bin, or the mean of several, without its items.
    fn solid(&self, canvas: &mut Canvas, first: usize, bins: &[Bin], x: f64) {
        let items = counted(bins.iter().map(|bin| bin.items.len()).sum(), "item");
        let tooltip = match bins {
            [bin] => format!("bin {}: {items}, {}", first + 1, self.job.show_fill(*bin)),
            _ => format!("bins {} to {}: {items}", first + 1, first + bins.len()),
        };
        let height = bins.iter().map(|bin| self.height(bin.load)).sum::<f64>() / bins.len() as f64;
        canvas.rect("carried", [x, self.top, self.width(), height], &tooltip);
        if height >= TEXT_HEIGHT && text_width(&items) <= self.width() - 8.0 {
            canvas.text("inverse", x + 4.0, self.top + TEXT_HEIGHT - 2.0, &items);
        }
    }

    fn segments(&self, canvas: &mut Canvas, bin: &Bin, x: f64) {
        let (job, room, mut y) = (self.job, self.width() - 8.0, self.top);
        for &item in bin.items {
            let height = self.height(job.problem.size(item).unwrap_or(0));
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
                    Some(label) if text_width(&position) * 2.5 <= name_room => {
                        fitted(&format!("{position} {label}"), name_room)
                    }
                    _ => position,
                };
                canvas.text("inverse", x + 4.0, baseline, &name);
            }
            y += height + self.height(job.problem.gap());
        }
    }
}
