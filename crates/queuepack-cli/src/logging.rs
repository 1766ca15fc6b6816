//! `QUEUEPACK_LOG`: the library's account of its work, on standard error.

use std::io::{self, Write};
use std::sync::OnceLock;
use std::time::Instant;

use log::{LevelFilter, Log, Metadata, Record};

use crate::message::warn;

struct Logger {
    started: Instant,
}

pub fn start() {
    static LOGGER: OnceLock<Logger> = OnceLock::new();
    let name = std::env::var("QUEUEPACK_LOG").unwrap_or_default();
    if let Ok(level) = name.parse() {
        let logger = LOGGER.get_or_init(|| Logger { started: Instant::now() });
        log::set_logger(logger).expect("there is no other logger");
        log::set_max_level(level);
    } else if !name.is_empty() {
        warn(&format!("QUEUEPACK_LOG={name} is ignored: it takes a level, such as debug"));
    }
}

pub fn is_on() -> bool {
    log::max_level() != LevelFilter::Off
}

impl Log for Logger {
    /// The crates that read workbooks and audio log too.
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.target().starts_with("queuepack")
    }

    fn log(&self, record: &Record) {
        if self.enabled(record.metadata()) {
            let milliseconds = self.started.elapsed().as_millis();
            let module = record.target().split_once("::").map_or("", |(_, module)| module);
            let line = format!("{milliseconds:>6} ms {module}: {}\n", record.args());
            // A closed standard error must not stop the work.
            let _ = io::stderr().write_all(line.as_bytes());
        }
    }

    fn flush(&self) {}
}
