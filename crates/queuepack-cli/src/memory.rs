//! Running out of memory, which Rust would end with an abort and words of its own.

use crate::message::{Failure, Result};

/// No stage after the reading takes less for an item.
const LEAST_FOR_AN_ITEM: usize = 64;

pub fn shortage(what: &str) -> Failure {
    Failure::new(format!("out of memory for {what}"))
        .help("raise the limit that ulimit -v sets, or give a shorter list")
}

/// Fails if a stage for this many items is sure to run out. It touches no memory.
pub fn require(items: usize) -> Result<()> {
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(items.saturating_mul(LEAST_FOR_AN_ITEM));
    std::hint::black_box(&probe);
    reserved.map_err(|_| shortage(&format!("{items} items")))
}
