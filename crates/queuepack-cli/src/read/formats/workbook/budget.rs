//! A limit on what a workbook may expand to. Compression, shared texts, repeats and far cells each
//! let a small file stand for gigabytes.

use crate::message::{Failure, Result, failure};

const LEAST: u64 = 128 << 20;
/// A sheet of a million rows and ten columns unpacks to about half of this.
const MOST: u64 = 1 << 30;
/// Real workbooks expand some 10 to 40 times.
const GROWTH: u64 = 100;

/// Bytes, for all the sheets together.
pub struct Budget<'a> {
    file: &'a str,
    limit: u64,
    spent: u64,
}

impl<'a> Budget<'a> {
    pub fn new(file: &'a str, file_bytes: usize) -> Self {
        Self { file, limit: (file_bytes as u64 * GROWTH).clamp(LEAST, MOST), spent: 0 }
    }

    pub fn limit(&self) -> u64 {
        self.limit
    }

    pub fn spend(&mut self, bytes: u64) -> Result<()> {
        self.spent = self.spent.saturating_add(bytes);
        self.check(self.spent)
    }

    /// For an amount that is not held together with the cells.
    pub fn check(&self, bytes: u64) -> Result<()> {
        if bytes > self.limit { Err(self.refusal(bytes)) } else { Ok(()) }
    }

    pub fn refusal(&self, bytes: u64) -> Failure {
        let limit = match bytes > MOST {
            true => "1 GiB".to_owned(),
            false => format!("{} MiB for a file of its size", self.limit >> 20),
        };
        failure!("{} expands to more than the limit of {limit}", self.file)
            .help("delete any cells far from the list, or save the sheet as CSV")
    }
}
