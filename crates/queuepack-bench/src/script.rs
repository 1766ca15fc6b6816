//! Runs a section that is a Python script.

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::Result;
use crate::bench::{Bench, succeed};
use crate::python::install;
use crate::target::Target;

/// A script's last line: for each name, a figure from each of its runs.
pub struct Figures(Value);

impl Figures {
    fn all(&self, key: &str) -> Result<Vec<f64>> {
        Ok(serde_json::from_value(self.0[key].clone())?)
    }

    pub fn at_most(&self, key: &str, name: &'static str, limit: f64) -> Result<Target> {
        Ok(Target::at_most(name, self.all(key)?, limit, |figure| format!("{figure:.2}")))
    }

    pub fn at_least(&self, key: &str, name: &'static str, limit: f64) -> Result<Target> {
        let least = self.all(key)?.into_iter().fold(f64::INFINITY, f64::min);
        Ok(Target::at_least(name, least, limit, |figure| format!("{figure:.2}")))
    }
}

/// Prints a script's tables, and gives its figures, or `None` if there is no Python.
pub fn run(
    bench: &Bench,
    script: &str,
    packages: &[&str],
    paths: &[PathBuf],
) -> Result<Option<Figures>> {
    let Some(python) = install(bench, packages)? else { return Ok(None) };
    let script = bench.root.join("crates/queuepack-bench").join(script);
    let output = succeed(Command::new(python).arg(script).args(paths))?;
    let (tables, figures) =
        output.trim_end().rsplit_once('\n').ok_or("the script printed no tables")?;
    print!("{tables}");
    Ok(Some(Figures(serde_json::from_str(figures)?)))
}
