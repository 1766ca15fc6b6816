//! Putting off Ctrl-C and its kind until no file is half written.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, io};

use signal_hook::{consts, flag, low_level};

#[cfg(unix)]
const ENDING: [c_int; 4] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT];
#[cfg(not(unix))]
const ENDING: [c_int; 2] = [consts::SIGINT, consts::SIGTERM];

/// A signal that comes while this lives ends the process when it is dropped.
pub struct HeldSignals {
    /// The signal's number, or 0.
    caught: Arc<AtomicUsize>,
}

impl HeldSignals {
    pub fn new() -> Self {
        let (caught, ignored) = (Arc::default(), ignored_signals());
        // Without a handler the files are still written, so a failure to set one is no error.
        for signal in ENDING {
            if ignored & (1 << (signal - 1)) == 0 {
                let _ = flag::register_usize(signal, Arc::clone(&caught), signal as usize);
            }
        }
        // With any handler, a write past `ulimit -f` is an error and not the end.
        #[cfg(unix)]
        let _ = flag::register(consts::SIGXFSZ, Arc::default());
        Self { caught }
    }

    pub fn check(&self) -> io::Result<()> {
        match self.caught.load(Ordering::Relaxed) {
            0 => Ok(()),
            _ => Err(io::Error::other("interrupted")),
        }
    }
}

impl Drop for HeldSignals {
    fn drop(&mut self) {
        if let signal @ 1.. = self.caught.load(Ordering::Relaxed) {
            let _ = low_level::emulate_default_handler(signal as c_int);
        }
    }
}

/// A bit for each signal that must stay ignored, as under `nohup`. Only Linux tells.
fn ignored_signals() -> u64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0)
}
