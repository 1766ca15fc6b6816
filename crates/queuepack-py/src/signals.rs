//! Looking for Ctrl-C from work that need not hold the GIL.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use pyo3::prelude::*;

/// Taking the GIL to look for Ctrl-C may mean a wait, so it is done no more often than this.
const INTERVAL: Duration = Duration::from_millis(50);

pub struct Signals {
    /// What a signal's handler has raised, if anything.
    pub raised: PyResult<()>,
    last_look: Instant,
}

impl Signals {
    pub fn new() -> Self {
        Self { raised: Ok(()), last_look: Instant::now() }
    }

    /// For a progress callback: it breaks once a signal's handler has raised.
    pub fn look(&mut self) -> ControlFlow<()> {
        if self.raised.is_ok() && self.last_look.elapsed() >= INTERVAL {
            self.raised = Python::attach(|py| py.check_signals());
            self.last_look = Instant::now();
        }
        if self.raised.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}
