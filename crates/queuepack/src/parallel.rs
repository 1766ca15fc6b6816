use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use crate::error::Result;
use crate::progress::Meter;

/// Runs two jobs, side by side if `parallel` and a thread can be had. Only the first reports.
pub(crate) fn both<T: Send>(
    parallel: bool,
    meter: &mut Meter,
    first: impl FnOnce(&mut Meter) -> Result<T>,
    second: impl Fn(&mut Meter) -> Result<T> + Sync,
) -> Result<(T, T)> {
    let cancelled = AtomicBool::new(false);
    let follow = |_| match cancelled.load(Ordering::Relaxed) {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    thread::scope(|scope| {
        let spawn =
            || thread::Builder::new().spawn_scoped(scope, || second(&mut Meter::new(follow)));
        let helper = parallel.then(spawn).and_then(|spawned| spawned.ok());
        let first = first(meter).inspect_err(|_| cancelled.store(true, Ordering::Relaxed))?;
        let second = match helper {
            Some(helper) => helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            None => second(meter),
        };
        Ok((first, second?))
    })
}
