use std::ops::ControlFlow;

/// The progress callback asked to stop. That is the only way in which an engine can fail.
#[derive(Debug)]
pub(crate) struct Cancelled;

pub(crate) type Result<T> = std::result::Result<T, Cancelled>;

/// How far a solver has come. It goes through the queue in passes, and cannot know beforehand how
/// many it will need.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The current pass, counted from 1.
    pub pass: u32,
    /// The steps of this pass that are done.
    pub done: usize,
    /// The steps in this pass.
    pub total: usize,
}

type Callback<'a> = dyn FnMut(Progress) -> ControlFlow<()> + 'a;

/// Cell updates, or the like, between two reports: a few milliseconds' worth.
const WORK_PER_REPORT: usize = 1 << 20;

/// Calls the progress callback now and then, and turns its wish to stop into an error.
#[derive(Default)]
pub(crate) struct Meter<'a> {
    callback: Option<Box<Callback<'a>>>,
    progress: Progress,
    unreported_work: usize,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(callback: impl FnMut(Progress) -> ControlFlow<()> + 'a) -> Self {
        Self { callback: Some(Box::new(callback)), ..Self::default() }
    }

    pub(crate) fn reset(&mut self) {
        self.progress = Progress::default();
    }

    pub(crate) fn begin_pass(&mut self, total: usize) -> Result<()> {
        self.progress = Progress { pass: self.progress.pass + 1, done: 0, total };
        self.report()
    }

    /// Notes that `done` steps of the pass are behind, at the cost of some more `work`.
    #[inline]
    pub(crate) fn reach(&mut self, done: usize, work: usize) -> Result<()> {
        self.progress.done = done;
        self.spend(work)
    }

    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> Result<()> {
        self.unreported_work += work;
        if self.unreported_work < WORK_PER_REPORT { Ok(()) } else { self.report() }
    }

    pub(crate) fn report_at(&mut self, done: usize) -> Result<()> {
        self.reach(done, WORK_PER_REPORT)
    }

    fn report(&mut self) -> Result<()> {
        self.unreported_work = 0;
        match self.callback.as_mut().map(|callback| callback(self.progress)) {
            Some(ControlFlow::Break(())) => Err(Cancelled),
            _ => Ok(()),
        }
    }
}
