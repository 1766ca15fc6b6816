//! The limits that measured figures must keep to.

use crate::Result;
use crate::report::{heading, row};

pub struct Target {
    name: &'static str,
    limit: String,
    measured: String,
    is_met: bool,
}

/// How to print a figure with its unit.
type Show = fn(f64) -> String;

impl Target {
    /// Holds the greatest of the figures to the limit.
    pub fn at_most(
        name: &'static str,
        figures: impl IntoIterator<Item = f64>,
        limit: f64,
        show: Show,
    ) -> Self {
        let worst = figures.into_iter().fold(0.0, f64::max);
        let is_met = worst <= limit;
        Self { name, limit: format!("at most {}", show(limit)), measured: show(worst), is_met }
    }

    pub fn at_least(name: &'static str, figure: f64, limit: f64, show: Show) -> Self {
        let is_met = figure >= limit;
        Self { name, limit: format!("at least {}", show(limit)), measured: show(figure), is_met }
    }
}

/// Prints the targets, and fails if one is missed.
pub fn verdict(targets: &[Target]) -> Result<()> {
    if !targets.is_empty() {
        println!("\n## targets\n");
        heading(&["Target", "Limit", "Measured", "Result"]);
    }
    for Target { name, limit, measured, is_met } in targets {
        let result = if *is_met { "pass" } else { "FAIL" };
        row(name, [limit, measured, result].map(str::to_owned));
    }
    match targets.iter().filter(|target| !target.is_met).count() {
        0 => Ok(()),
        missed => Err(format!("{missed} of {} targets failed", targets.len()).into()),
    }
}
