//! Putting off Ctrl-C and its kind until no file is half written.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};
use std::{fs, io};

use signal_hook::{consts, flag, low_level};

#[cfg(unix)]
const ENDING: [c_int; 4] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT];
#[cfg(not(unix))]
const ENDING: [c_int; 2] = [consts::SIGINT, consts::SIGTERM];

/// A handler cannot be taken away again, so they are set once and switched by these.
static FLAGS: LazyLock<Flags> = LazyLock::new(set_handlers);

struct Flags {
    /// The signal's number, or 0.
    caught: Arc<AtomicUsize>,
    acts_at_once: Arc<AtomicBool>,
}

/// A signal that comes while this lives ends the process when it is dropped.
pub struct HeldSignals(&'static Flags);

impl HeldSignals {
    pub fn new() -> Self {
        FLAGS.acts_at_once.store(false, Ordering::SeqCst);
        Self(&FLAGS)
    }

    pub fn check(&self) -> io::Result<()> {
        if is_interrupted() { Err(io::Error::other("interrupted")) } else { Ok(()) }
    }
}

impl Drop for HeldSignals {
    fn drop(&mut self) {
        self.0.acts_at_once.store(true, Ordering::SeqCst);
        if let signal @ 1.. = self.0.caught.load(Ordering::SeqCst) {
            let _ = low_level::emulate_default_handler(signal as c_int);
        }
    }
}

/// Whether a signal is being held, so that long work for a file's content should stop.
pub fn is_interrupted() -> bool {
    FLAGS.caught.load(Ordering::SeqCst) != 0
}

/// Without a handler the files are still written, so a failure to set one is no error.
fn set_handlers() -> Flags {
    let flags = Flags { caught: Arc::default(), acts_at_once: Arc::new(true.into()) };
    let ignored = ignored_signals();
    for signal in ENDING {
        if ignored & (1 << (signal - 1)) == 0 {
            let _ = flag::register_usize(signal, Arc::clone(&flags.caught), signal as usize);
            let _ = flag::register_conditional_default(signal, Arc::clone(&flags.acts_at_once));
        }
    }
    // With any handler, a write past `ulimit -f` is an error and not the end.
    #[cfg(unix)]
    let _ = flag::register(consts::SIGXFSZ, Arc::default());
    flags
}

/// A bit for each signal that must stay ignored, as under `nohup`. Only Linux tells.
fn ignored_signals() -> u64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0)
}
