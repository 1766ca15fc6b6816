//! A plan's bins in a picture. Each is a card: a bar to scale, and under it a line for each item.
//! So a name has the same room however small its item is.

use std::io::Result;

use queuepack::{Plan, Rule};

use super::canvas::{
    Canvas, INNER_WIDTH, LINE_HEIGHT, MARGIN, columns_in, fitted, text_width, wrapped,
};
use super::captions::{self, Caption, Sections};
use super::{collected, round_step};
use crate::job::Job;
use crate::words::counted;

/// Past this many bins, neighbours are drawn as one bar, and there are at most `MOST_BARS`.
pub const MOST_CARDS: usize = 60;
const MOST_BARS: usize = 24;
const MOST_COLUMNS: usize = 4;
/// The lines of all the cards together. Past that, each card shows its first and last items.
const MOST_LINES: usize = 360;
const LEAST_LINES_ON_A_CARD: usize = 6;
/// For the words that stand in for the items between.
const MOST_LINES_FOR_THE_REST: usize = 6;
/// A bar with more items than this is drawn solid.
const MOST_SEGMENTS: usize = 100;
const GUTTER: f64 = 22.0;
const BAR_HEIGHT: f64 = 14.0;
const GAUGE_HEIGHT: f64 = 5.0;
/// Left of an item's line, for the marks of groups and of must-keep items.
const MARK_WIDTH: f64 = 14.0;
const ITEM_HEIGHT: f64 = 16.0;

pub fn draw(canvas: &mut Canvas, job: &Job, plan: &Plan) -> Result<()> {
    let captions = collected(captions::of(job, plan))?;
    let capacity = captions.iter().map(|it| it.bin.capacity).max().unwrap_or(0);
    let bars = Bars { job, capacity };
    if captions.len() > MOST_CARDS {
        let per_bar = round_step(captions.len() as u128, MOST_BARS as u128) as usize;
        canvas.paragraph("soft", &format!("Each bar is {per_bar} bins, at their mean load."));
        captions.chunks(per_bar).for_each(|captions| bars.mean(canvas, captions));
    } else if !captions.is_empty() {
        Cards::new(bars, &captions).draw(canvas, &captions);
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Bars<'a> {
    job: &'a Job,
    /// The largest, which has a bar's whole width.
    capacity: u64,
}

impl Bars<'_> {
    fn share(self, units: u64) -> f64 {
        units as f64 / self.capacity.max(1) as f64
    }

    fn one(self, canvas: &mut Canvas, Caption { bin, .. }: &Caption, [x, y, width]: [f64; 3]) {
        let (job, track) = (self.job, (width * self.share(bin.capacity)).max(1.0));
        let load = track.min(width * self.share(bin.load));
        canvas.rect("free", [x, y, track, BAR_HEIGHT], "");
        if bin.is_oversize {
            return canvas.rect("skipped", [x, y, load, BAR_HEIGHT], "oversize");
        } else if bin.items.len() > MOST_SEGMENTS {
            return canvas.rect("carried", [x, y, load, BAR_HEIGHT], "");
        }
        let mut left = x;
        for &item in bin.items {
            let size = width * self.share(job.problem.size(item).unwrap_or(0));
            let step = match job.has(Rule::PaddedLoads) {
                true => load / bin.items.len() as f64,
                false => size + width * self.share(job.problem.gap()),
            };
            if job.has(Rule::PaddedLoads) {
                canvas.rect("padding", [left, y, step, BAR_HEIGHT], "");
            }
            let drawn = size - (size / 4.0).min(1.5);
            canvas.rect("carried", [left, y, drawn, BAR_HEIGHT], &tooltip(job, item));
            left += step;
        }
    }

    /// Several bins across the page.
    fn mean(self, canvas: &mut Canvas, captions: &[Caption]) {
        let job = self.job;
        let mean = |of: &dyn Fn(&Caption) -> f64| {
            captions.iter().map(of).sum::<f64>() / captions.len() as f64
        };
        let load = mean(&|it| self.share(it.bin.load.min(it.bin.capacity)));
        let capacity = mean(&|it| self.share(it.bin.capacity));
        let [first, last] = [0, captions.len() - 1].map(|at| job.bin_name(captions[at].index));
        let names = if captions.len() == 1 { first } else { format!("{first} to {last}") };
        let items = counted(captions.iter().map(|it| it.bin.items.len()).sum(), "item");
        let full = 100.0 * load / capacity.max(f64::MIN_POSITIVE);
        let mut words = format!("{names}: {items}, {full:.1}% full");
        for (index, limit) in job.limits().iter().enumerate() {
            let share = mean(&|it| it.gauges(job)[index].share);
            words += &format!(", {:.1}% of the limit on {}", 100.0 * share, limit.name);
        }
        let costly = captions.iter().filter(|it| it.break_cost.is_some()).count();
        if costly > 0 {
            words += &format!(", {} at a cost", counted(costly, "break"));
        }
        canvas.paragraph("strong", &words);
        canvas.y += 6.0;
        canvas.rect("free", [MARGIN, canvas.y, (INNER_WIDTH * capacity).max(1.0), BAR_HEIGHT], "");
        canvas.rect("carried", [MARGIN, canvas.y, INNER_WIDTH * load, BAR_HEIGHT], "");
        canvas.y += BAR_HEIGHT;
    }
}

/// Unlike a message, it has the whole label.
pub fn tooltip(job: &Job, item: usize) -> String {
    let label = job.label(item).map_or(String::new(), |label| format!(" {label}"));
    format!("#{}{label} ({})", item + 1, job.show_size(item))
}

struct Cards<'a> {
    bars: Bars<'a>,
    columns: usize,
    width: f64,
    most_lines: usize,
    position_width: f64,
    size_width: f64,
    sections: Sections<'a>,
}

impl<'a> Cards<'a> {
    /// It takes as many columns as leave every name on one line, but at least two.
    fn new(bars: Bars<'a>, captions: &[Caption]) -> Self {
        let (job, counts) = (bars.job, captions.iter().map(|it| it.bin.items.len()));
        let most_lines = match counts.sum() {
            ..=MOST_LINES => MOST_LINES,
            _ => (MOST_LINES / 2 / captions.len()).clamp(LEAST_LINES_ON_A_CARD, 24),
        };
        let items = captions.iter().flat_map(|it| shown(it.bin.items, most_lines)).flatten();
        let widest = |text: &dyn Fn(usize) -> String| {
            items.clone().map(|&item| text_width(&text(item))).fold(0.0, f64::max)
        };
        let position_width = widest(&|item| position(job, item) + " ");
        let size_width = widest(&|item| format!(" {}", job.show_size(item))).min(INNER_WIDTH / 4.0);
        let name_width = widest(&|item| job.short_label(item).unwrap_or_default().into_owned());
        let headings = captions.iter().map(|it| {
            text_width(&format!("{}  {}", job.bin_name(it.index), job.show_fill(it.bin)))
        });
        let sections = Sections::of(job);
        let section_width = widest(&|item| sections.name(item).to_owned());
        let line_width = MARK_WIDTH + section_width.max(position_width + name_width + size_width);
        let needed = headings.fold(line_width, f64::max);
        let fitting = ((INNER_WIDTH + GUTTER) / (needed + 1.0 + GUTTER)) as usize;
        let rows = captions.len().div_ceil(fitting.clamp(2, MOST_COLUMNS));
        let columns = captions.len().div_ceil(rows);
        let width = (INNER_WIDTH + GUTTER) / columns as f64 - GUTTER;
        Self { bars, columns, width, most_lines, position_width, size_width, sections }
    }

    fn draw(&self, canvas: &mut Canvas, captions: &[Caption]) {
        for row in captions.chunks(self.columns) {
            let (top, mut bottom) = (canvas.y + 14.0, 0.0_f64);
            for (column, caption) in row.iter().enumerate() {
                canvas.y = top;
                self.card(canvas, caption, MARGIN + column as f64 * (self.width + GUTTER));
                bottom = bottom.max(canvas.y);
            }
            canvas.y = bottom;
        }
        let (job, items) = (self.bars.job, captions.iter().flat_map(|it| it.bin.items));
        let legend = [
            (items.clone().any(|&it| job.is_kept(it)), "A dot marks an item that must be kept."),
            (items.clone().any(|&it| job.problem.group(it).len() > 1), "A bracket marks a group."),
            (job.has(Rule::PaddedLoads), "The pale part of a bar is padding."),
        ];
        let legend: Vec<&str> = legend.iter().filter(|it| it.0).map(|it| it.1).collect();
        if !legend.is_empty() {
            canvas.y += 10.0;
            canvas.paragraph("soft", &legend.join(" "));
        }
    }

    fn card(&self, canvas: &mut Canvas, caption: &Caption, x: f64) {
        let (job, width) = (self.bars.job, self.width);
        let (name, fill) = (job.bin_name(caption.index), job.show_fill(caption.bin));
        canvas.y += LINE_HEIGHT;
        canvas.text("strong", x, canvas.y, &fitted(&name, width));
        if text_width(&format!("{name} {fill}")) > width {
            canvas.y += LINE_HEIGHT;
        }
        canvas.text("end", x + width, canvas.y, &fitted(&fill, width));
        self.bars.one(canvas, caption, [x, canvas.y + 6.0, width]);
        canvas.y += 8.0 + BAR_HEIGHT;

        for gauge in caption.gauges(job) {
            canvas.rect("free", [x, canvas.y + 3.0, width, GAUGE_HEIGHT], "");
            canvas.rect("limited", [x, canvas.y + 3.0, width * gauge.share, GAUGE_HEIGHT], "");
            canvas.y += GAUGE_HEIGHT + ITEM_HEIGHT;
            canvas.text("soft end", x + width, canvas.y, &fitted(&gauge.words, width));
            canvas.y += 2.0;
        }
        let has_count = job.has(Rule::PaddedLoads)
            || job.problem.max_items().is_some()
            || caption.bin.items.is_empty();
        let count = has_count.then(|| ("soft", caption.count(job)));
        let remarks =
            caption.remarks(job, &self.sections).into_iter().map(|words| ("remark", words));
        for (class, words) in count.into_iter().chain(remarks) {
            canvas.y += ITEM_HEIGHT;
            canvas.text(class, x, canvas.y, &fitted(&words, width));
        }

        let items = caption.bin.items;
        let [head, tail] = shown(items, self.most_lines);
        self.items(canvas, caption, None, head, x);
        if !tail.is_empty() {
            let hidden = &items[head.len()..items.len() - tail.len()];
            let mut others: Vec<&str> =
                hidden.iter().map(|&item| self.sections.name(item)).collect();
            others.dedup();
            let [above, below] =
                [head[head.len() - 1], tail[0]].map(|item| self.sections.name(item));
            others.retain(|name| !["", above, below].contains(name));
            let mut words = format!("… {} more", hidden.len());
            if !others.is_empty() {
                words += &format!(", with {}", others.join(", "));
            }
            for line in wrapped(&words, width - MARK_WIDTH, MOST_LINES_FOR_THE_REST) {
                canvas.y += ITEM_HEIGHT;
                canvas.text("soft", x + MARK_WIDTH, canvas.y, &line);
            }
        }
        self.items(canvas, caption, head.last().copied(), tail, x);
    }

    /// Draws items under the names of their sections. `above` is the item drawn just before them.
    fn items(
        &self,
        canvas: &mut Canvas,
        caption: &Caption,
        mut above: Option<usize>,
        items: &[usize],
        x: f64,
    ) {
        let room = columns_in(self.width - MARK_WIDTH);
        for &item in items {
            if let Some(heading) = self.sections.heading(caption, above.replace(item), item, room) {
                canvas.y += ITEM_HEIGHT;
                canvas.text("soft strong", x + MARK_WIDTH, canvas.y, &heading);
            }
            self.item(canvas, item, x);
        }
    }

    fn item(&self, canvas: &mut Canvas, item: usize, x: f64) {
        let (job, top) = (self.bars.job, canvas.y + 4.0);
        let name_x = x + MARK_WIDTH + self.position_width;
        canvas.y += ITEM_HEIGHT;
        canvas.text("soft end", name_x - text_width(" "), canvas.y, &position(job, item));
        canvas.text(
            "end",
            x + self.width,
            canvas.y,
            &fitted(&job.show_size(item), self.size_width),
        );
        if job.is_kept(item) {
            canvas.dot(x + 8.5, canvas.y - 4.0);
        }
        let room = x + self.width - self.size_width - name_x;
        for (line, words) in
            wrapped(&job.short_label(item).unwrap_or_default(), room, 2).iter().enumerate()
        {
            canvas.y += if line > 0 { ITEM_HEIGHT - 2.0 } else { 0.0 };
            canvas.text("name", name_x, canvas.y, words);
        }
        let bottom = canvas.y + 4.0;
        canvas.rect("hover", [x, top, self.width, bottom - top], &tooltip(job, item));

        let group = job.problem.group(item);
        if group.len() > 1 {
            let (is_first, is_last) = (item == group.start, item + 1 == group.end);
            let start = if is_first {
                vec![(x + 6.0, top + 2.0), (x + 1.0, top + 2.0)]
            } else {
                vec![(x + 1.0, top)]
            };
            let end = if is_last {
                vec![(x + 1.0, bottom - 2.0), (x + 6.0, bottom - 2.0)]
            } else {
                vec![(x + 1.0, bottom)]
            };
            canvas.line("bracket", start.into_iter().chain(end));
        }
    }
}

/// With no name after it, a bare number could pass for the size.
fn position(job: &Job, item: usize) -> String {
    format!("{}{}", if job.label(item).is_none() { "#" } else { "" }, item + 1)
}

/// The items at the start of a card, and those at its end if some between are left out.
fn shown(items: &[usize], most_lines: usize) -> [&[usize]; 2] {
    if items.len() <= most_lines {
        return [items, &[]];
    }
    let tail = (most_lines - 1) / 2;
    [&items[..most_lines - 1 - tail], &items[items.len() - tail..]]
}
