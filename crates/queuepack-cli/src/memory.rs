//! Running out of memory, which Rust would end with an abort and words of its own.

use crate::message::{Failure, Result, failure};

pub fn shortage(what: &str) -> Failure {
    failure!("out of memory for {what}")
        .help("raise the limit that ulimit -v sets, or give a shorter list")
}

/// Fails unless each item can have `bytes` more. It touches no memory.
pub fn require(items: usize, bytes: usize) -> Result<()> {
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(items.saturating_mul(bytes));
    std::hint::black_box(&probe);
    reserved.map_err(|_| shortage(&format!("{items} items")))
}
