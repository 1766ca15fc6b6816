//! Works through many texts on every core.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::progress::Callback;

/// While the calling thread only waits, it reports this often.
const INTERVAL: Duration = Duration::from_millis(20);

/// What `work` gives for each text, in order, or `None` if the callback asked to stop. Only the
/// calling thread calls back, as Python sees Ctrl-C on no other.
pub(crate) fn each<'text, T: Send>(
    texts: &[&'text str],
    callback: Callback,
    work: impl Fn(&'text str, Callback) -> T + Sync,
) -> Option<Vec<T>> {
    let total = texts.iter().map(|text| text.len()).sum::<usize>().max(1);
    let (next, done, is_stopped) =
        (AtomicUsize::new(0), AtomicUsize::new(0), AtomicBool::new(false));
    let run = |report: &mut dyn FnMut()| {
        let mut made = Vec::new();
        while let index = next.fetch_add(1, Relaxed)
            && index < texts.len()
            && !is_stopped.load(Relaxed)
        {
            let mut counted = 0;
            let mut reach = |share: f64| {
                let bytes = counted.max((share * texts[index].len() as f64) as usize);
                done.fetch_add(bytes - std::mem::replace(&mut counted, bytes), Relaxed);
                report();
                if is_stopped.load(Relaxed) {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            made.push((index, work(texts[index], &mut reach)));
            let _ = reach(1.0);
        }
        made
    };
    let mut report = || {
        if !is_stopped.load(Relaxed)
            && callback(done.load(Relaxed) as f64 / total as f64).is_break()
        {
            is_stopped.store(true, Relaxed);
        }
    };
    // To ask for the cores takes longer than to cut one short text.
    let cores =
        if texts.len() > 1 { thread::available_parallelism().map_or(1, usize::from) } else { 1 };
    let helpers = cores.min(texts.len()).saturating_sub(1);
    let mut made = match helpers {
        0 => run(&mut report),
        _ => on_threads(helpers, &run, &mut report),
    };
    made.sort_by_key(|&(index, _)| index);
    (!is_stopped.into_inner()).then(|| made.into_iter().map(|(_, made)| made).collect())
}

/// What `run` gives on this thread and on its `helpers`. Only this thread reports.
fn on_threads<T: Send>(
    helpers: usize,
    run: &(impl Fn(&mut dyn FnMut()) -> Vec<T> + Sync),
    report: &mut dyn FnMut(),
) -> Vec<T> {
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for sender in std::iter::repeat_n(sender, helpers) {
            // If a thread cannot start, the others do its share.
            let _ = thread::Builder::new()
                .spawn_scoped(scope, move || sender.send(run(&mut || ())).is_ok());
        }
        let mut made = run(report);
        loop {
            match receiver.recv_timeout(INTERVAL) {
                Ok(more) => made.extend(more),
                Err(RecvTimeoutError::Timeout) => report(),
                Err(RecvTimeoutError::Disconnected) => return made,
            }
        }
    })
}
