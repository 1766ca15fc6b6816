//! Tells the caller how far the work has come, and lets the caller stop it.

use std::ops::ControlFlow;

use crate::error::Result;

const BYTES_PER_REPORT: usize = 1 << 15;

/// It gets the share of the work that is done.
pub(crate) type Callback<'a> = &'a mut dyn FnMut(f64) -> ControlFlow<()>;

/// The work goes through the text twice: for the pieces, and then for the chunks.
pub(crate) struct Progress<'a> {
    callback: Callback<'a>,
    bytes: usize,
    passes_done: usize,
    reported: usize,
    /// The bytes that were searched for breaks since the last report.
    searched: usize,
}

impl<'a> Progress<'a> {
    pub(crate) fn new(callback: Callback<'a>, bytes: usize) -> Self {
        Self { callback, bytes, passes_done: 0, reported: 0, searched: 0 }
    }

    pub(crate) fn finish_pass(&mut self) {
        self.passes_done += 1;
    }

    /// Says that the current pass has come to this byte.
    pub(crate) fn reach(&mut self, at: usize) -> Result<()> {
        let done = self.passes_done * self.bytes + at;
        if done < self.reported + BYTES_PER_REPORT {
            return Ok(());
        }
        self.reported = done;
        self.search(BYTES_PER_REPORT)
    }

    /// Says that so many bytes were searched. That moves no pass on, but the caller may want to stop.
    pub(crate) fn search(&mut self, bytes: usize) -> Result<()> {
        self.searched += bytes;
        if self.searched < BYTES_PER_REPORT {
            return Ok(());
        }
        self.searched = 0;
        self.report().continue_value().ok_or(queuepack::Error::Cancelled.into())
    }

    pub(crate) fn report(&mut self) -> ControlFlow<()> {
        (self.callback)(self.reported as f64 / (2 * self.bytes) as f64)
    }
}
