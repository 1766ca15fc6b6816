//! A progress bar for long work, and a solver as the settings describe it, which shows one.

use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use queuepack::{Progress, Simd, Solver};

use crate::logging;
use crate::message::warn;
use crate::settings::Settings;

const QUIET_TIME: Duration = Duration::from_secs(1);

/// It appears once the work has taken a while, and is cleared when it is dropped.
pub struct Bar {
    task: &'static str,
    /// It is `None` where a bar would disturb a file or the log.
    started: Option<Instant>,
    shown: Option<ProgressBar>,
}

impl Bar {
    pub fn new(task: &'static str) -> Self {
        let is_wanted = std::io::stderr().is_terminal() && !logging::is_on();
        Self { task, started: is_wanted.then(Instant::now), shown: None }
    }

    /// Takes the bar off the screen, until it is next shown.
    pub fn clear(&mut self) {
        self.shown = None;
    }

    pub fn show(&mut self, done: usize, total: usize, pass: Option<u32>) {
        let elapsed = self.started.map(|started| started.elapsed());
        let Some(elapsed) = elapsed.filter(|&elapsed| elapsed >= QUIET_TIME) else { return };
        let bar = self.shown.get_or_insert_with(new_bar);
        bar.update(|state| {
            state.set_len(total as u64);
            state.set_pos(done as u64);
        });
        let pass = pass.map_or(String::new(), |pass| format!(", pass {pass}"));
        bar.set_message(format!("{}: {} s{pass}", self.task, elapsed.as_secs()));
    }
}

pub fn solver(settings: &Settings) -> Solver<'static> {
    let solver = Solver::new().method(settings.method).budget(settings.budget).simd(simd());
    let mut bar = Bar::new("solving");
    solver.on_progress(move |Progress { pass, done, total, .. }| {
        bar.show(done, total, Some(pass));
        ControlFlow::Continue(())
    })
}

fn simd() -> Simd {
    match std::env::var("QUEUEPACK_SIMD").unwrap_or_default().as_str() {
        "" | "best" => Simd::Best,
        "avx2" => Simd::Avx2,
        "portable" => Simd::Portable,
        other => {
            warn(&format!("QUEUEPACK_SIMD={other} is ignored: it takes avx2 or portable"));
            Simd::Best
        }
    }
}

fn new_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {bar:30} {percent}%");
    let style = style.expect("the template is valid");
    ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear)
}

#[cfg(test)]
mod tests {
    use std::env;
    use std::process::Command;

    use crate::args::Options;

    /// No plan shows the level, so the test runs itself with the variable set, and asks the solver.
    #[test]
    fn the_simd_variable_reaches_the_solver() {
        if let Ok(level) = env::var("EXPECTED_SIMD") {
            let settings = Options::default().settings(None).unwrap();
            let solver = format!("{:?}", super::solver(&settings));
            return assert!(solver.contains(&format!("simd: {level}")), "{solver}");
        }
        for (value, level) in [("avx2", "Avx2"), ("portable", "Portable"), ("", "Best")] {
            let mut test = Command::new(env::current_exe().unwrap());
            test.arg("the_simd_variable_reaches_the_solver");
            let run = test.env("QUEUEPACK_SIMD", value).env("EXPECTED_SIMD", level).output();
            let report = String::from_utf8(run.unwrap().stdout).unwrap();
            assert!(report.contains("ok. 1 passed"), "{report}");
        }
    }
}
