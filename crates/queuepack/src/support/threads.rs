use std::ops::ControlFlow;
use std::panic::resume_unwind;
use std::sync::mpsc;
use std::thread;

use super::progress::{Meter, Progress, Result};

/// Sweeping a shorter queue is not worth a thread.
pub(crate) const ITEMS_FOR_A_THREAD: usize = if cfg!(test) { 200 } else { 20_000 };

/// Runs `job(0)` and `job(1)`, side by side if `parallel` and threads can be had.
///
/// The caller only waits and reports. Were it to do one job itself, the scheduler would often queue
/// the new thread behind it for some milliseconds, which is as long as a job takes.
pub(crate) fn both<T: Send>(
    parallel: bool,
    meter: &mut Meter,
    job: impl Fn(usize, &mut Meter) -> Result<T> + Sync,
) -> Result<[T; 2]> {
    thread::scope(|scope| {
        // On cancellation the receiver is dropped, which stops the workers at their next report.
        let ((sender, reports), job) = (mpsc::channel(), &job);
        let workers = [0, 1].map(|side| {
            let sender = sender.clone();
            let report = move |progress: Progress| match sender.send(progress.done) {
                Ok(()) => ControlFlow::Continue(()),
                Err(_) => ControlFlow::Break(()),
            };
            let work = move || job(side, &mut Meter::new(report));
            (
                side,
                parallel.then(|| thread::Builder::new().spawn_scoped(scope, work).ok()).flatten(),
            )
        });
        drop(sender);
        let mut furthest = 0;
        for done in reports {
            furthest = done.max(furthest);
            meter.report_at(furthest)?;
        }
        let [first, second] = workers.map(|(side, worker)| match worker {
            Some(worker) => worker.join().unwrap_or_else(|panic| resume_unwind(panic)),
            None => job(side, meter),
        });
        Ok([first?, second?])
    })
}
