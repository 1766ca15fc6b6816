//! A curve as a picture: the best against the fleet, beside what skipping nobody gives.

use std::io::Result;

use super::canvas::{Canvas, LINE_HEIGHT, MARGIN, WIDTH, fitted, text_width};
use super::{CurveRow, CurveRows, round_step};
use crate::job::Job;
use crate::quantity::Notation;
use crate::save::Output;
use crate::settings::Goal;

const PLOT_HEIGHT: f64 = 320.0;
const MOST_POINTS: usize = 800;
const MOST_MARKERS: usize = 40;
const MOST_VALUE_STEPS: u128 = 6;

pub fn curve(out: &mut Output, job: &Job, rows: &CurveRows) -> Result<()> {
    let title = match job.value_notation {
        Some(_) if job.goal == Goal::Fill => "The space filled, by the number of bins",
        Some(_) => "The value carried, by the number of bins",
        None => "The items carried, by the number of bins",
    };
    let mut canvas = Canvas::default();
    canvas.y = MARGIN / 2.0;
    canvas.paragraph("strong", title);

    type Series = (&'static str, &'static str, fn(&CurveRow) -> Option<u128>);
    let mut series: Vec<Series> = vec![
        ("best", "best plan", |row| row.best.map(|best| best.value)),
        ("baseline", "if nobody is skipped", |row| Some(row.without_skipping)),
    ];
    if !rows.is_optimal() {
        series.push(("bound", "no plan is above", |row| row.best.map(|best| best.bound)));
    }
    let (mut x, legend_y) = (MARGIN, canvas.y + 22.0);
    for (class, name, _) in &series {
        canvas.line(class, [(x, legend_y - 4.0), (x + 28.0, legend_y - 4.0)]);
        canvas.text("soft", x + 34.0, legend_y, name);
        x += 60.0 + text_width(name);
    }

    let points: Vec<CurveRow> = rows.sample(MOST_POINTS).collect();
    let highest = series
        .iter()
        .flat_map(|series| points.iter().filter_map(series.2))
        .max()
        .unwrap_or(0)
        .max(1);
    let value_step = value_step(job, highest);
    let ticks = (0..=highest.div_ceil(value_step)).map(|tick| tick * value_step);
    let ticks: Vec<_> =
        ticks.map(|value| (value, fitted(&job.show_worth(value), WIDTH / 4.0))).collect();

    let last_fleet = rows.last_fleet.max(1);
    let fleet_width = text_width(&last_fleet.to_string());
    let left = MARGIN + 8.0 + ticks.iter().map(|(_, label)| text_width(label)).fold(0.0, f64::max);
    let (right, bottom) = (WIDTH - MARGIN - fleet_width / 2.0, legend_y + 22.0 + PLOT_HEIGHT);
    let x_of = |bins: usize| left + (right - left) * bins as f64 / last_fleet as f64;
    let y_of = |value: u128| bottom - PLOT_HEIGHT * value as f64 / ticks[ticks.len() - 1].0 as f64;

    for (value, label) in &ticks {
        canvas.line(
            if *value == 0 { "axis" } else { "grid" },
            [(left, y_of(*value)), (right, y_of(*value))],
        );
        canvas.text("soft end", left - 8.0, y_of(*value) + 4.0, label);
    }
    let fleet_step =
        round_step(last_fleet as u128, ((right - left) / (fleet_width + 36.0)) as u128);
    for bins in (0..=last_fleet).step_by(fleet_step as usize) {
        canvas.line("axis", [(x_of(bins), bottom), (x_of(bins), bottom + 4.0)]);
        canvas.text("soft middle", x_of(bins), bottom + LINE_HEIGHT, &bins.to_string());
    }
    canvas.y = bottom + 2.0 * LINE_HEIGHT;
    canvas.text("soft middle", left.midpoint(right), canvas.y, "bins");

    for (class, _, value) in series {
        let line: Vec<_> =
            points.iter().filter_map(|row| Some((x_of(row.bins), y_of(value(row)?)))).collect();
        let (marker, half) = if class == "best" { ("carried", 4.0) } else { ("skipped", 2.5) };
        canvas.line(class, line.iter().copied());
        for (x, y) in line.iter().filter(|_| points.len() <= MOST_MARKERS && class != "bound") {
            canvas.rect(marker, [x - half, y - half, 2.0 * half, 2.0 * half], "");
        }
    }
    canvas.finish(out, title)
}

/// A round number of seconds is not round on a clock, so those steps are in minutes or hours.
fn value_step(job: &Job, highest: u128) -> u128 {
    let mut unit = 1;
    if let Some(Notation::Clock { hours }) = job.value_notation {
        let second = 10_u128.saturating_pow(job.worth(1).places());
        for seconds in if hours { &[60, 3600][..] } else { &[60] } {
            let units = second.saturating_mul(*seconds);
            if highest / units >= MOST_VALUE_STEPS / 2 {
                unit = units;
            }
        }
    }
    unit * round_step(highest.div_ceil(unit), MOST_VALUE_STEPS)
}
