//! A solver as the settings describe it, with a progress bar for long work.

use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use queuepack::{Progress, Simd, Solver};

use crate::settings::Settings;

const QUIET_TIME: Duration = Duration::from_secs(1);

/// The bar, if one appears, is cleared when the solver is dropped.
pub fn solver(settings: &Settings) -> Solver<'static> {
    let simd = match std::env::var("QUEUEPACK_SIMD").as_deref() {
        Ok("avx2") => Simd::Avx2,
        Ok("portable") => Simd::Portable,
        _ => Simd::Best,
    };
    let solver = Solver::new().method(settings.method).budget(settings.budget).simd(simd);
    if !std::io::stderr().is_terminal() {
        return solver;
    }
    let (started, mut bar) = (Instant::now(), None);
    solver.on_progress(move |Progress { pass, done, total, .. }| {
        if started.elapsed() >= QUIET_TIME {
            let bar = bar.get_or_insert_with(new_bar);
            bar.update(|state| {
                state.set_len(total as u64);
                state.set_pos(done as u64);
            });
            bar.set_message(format!("{} s, pass {pass}", started.elapsed().as_secs()));
        }
        ControlFlow::Continue(())
    })
}

fn new_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("solving: {msg} {bar:30} {percent}%");
    let style = style.expect("the template is valid");
    ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear)
}
