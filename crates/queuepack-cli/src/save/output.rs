//! What every format writes to.

use std::io::{BufWriter, Result, Write};

const BUFFER_BYTES: usize = 1 << 16;

pub struct Output<'a> {
    buffer: BufWriter<&'a mut dyn Write>,
    is_terminal: bool,
}

/// Writes the whole of one output.
pub type Content<'a> = &'a dyn Fn(&mut Output) -> Result<()>;

impl<'a> Output<'a> {
    pub fn fill(target: &'a mut dyn Write, is_terminal: bool, content: Content) -> Result<()> {
        let buffer = BufWriter::with_capacity(BUFFER_BYTES, target);
        let mut output = Self { buffer, is_terminal };
        content(&mut output)?;
        output.flush()
    }

    /// If so, even the formats that keep users' text as it is must spell out control codes.
    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> {
        self.buffer.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> Result<()> {
        self.buffer.write_all(bytes)
    }

    fn flush(&mut self) -> Result<()> {
        self.buffer.flush()
    }
}
