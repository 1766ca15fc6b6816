//! Chunks, for people or as JSON.

use std::io::{Result, Write};

use queuepack_text::{Chunk, Chunks, Unit};

use super::json::string;
use crate::args::ChunkFormat;
use crate::read::{LineCounter, Source};
use crate::save::Output;
use crate::words::{counted, printable};

/// One text, and its chunks.
pub struct Cut<'a> {
    pub source: &'a Source,
    pub chunks: Chunks<'a>,
}

pub fn noun(unit: Unit) -> &'static str {
    match unit {
        Unit::Chars => "character",
        Unit::Bytes => "byte",
        Unit::Words => "word",
        _ => "code unit",
    }
}

/// The chunks as text, each under a line that says where it is from. `noun` names what is counted.
pub fn write_text(out: &mut Output, cuts: &[Cut], noun: &str) -> Result<()> {
    let (total, mut number) = (cuts.iter().map(|cut| cut.chunks.len()).sum::<usize>(), 0);
    for Cut { source, chunks } in cuts {
        let (mut lines, name) = (LineCounter::new(source), printable(&source.name));
        for chunk in chunks.iter() {
            let line = lines.line_of(&source.text[chunk.start..chunk.end]);
            number += 1;
            let (gap, size) = (if number > 1 { "\n" } else { "" }, counted(chunk.size, noun));
            writeln!(out, "{gap}── {number} of {total}: {name}, line {line}, {size} ──")?;
            for_people(out, &chunk.text)?;
        }
    }
    Ok(())
}

/// Writes JSON Lines, or one array of JSON, a text at a time.
pub struct JsonWriter {
    is_array: bool,
    is_empty: bool,
}

impl JsonWriter {
    pub fn new(format: ChunkFormat) -> Self {
        Self { is_array: format == ChunkFormat::Json, is_empty: true }
    }

    pub fn add(&mut self, out: &mut Output, Cut { source, chunks }: &Cut) -> Result<()> {
        let mut lines = LineCounter::new(source);
        for (chunk, place) in chunks.iter().zip(chunks.code_point_ranges(&source.text)) {
            let line = lines.line_of(&source.text[chunk.start..chunk.end]);
            if self.is_array {
                writeln!(out, "{}", if self.is_empty { "[" } else { "," })?;
            }
            self.is_empty = false;
            write!(out, "{{\"path\": ")?;
            string(out, if source.path.is_some() { &source.name } else { "-" })?;
            write!(
                out,
                ", \"line\": {line}, \"start\": {}, \"end\": {}, ",
                place.start, place.end
            )?;
            own_fields(out, chunk)?;
            write!(out, "}}{}", if self.is_array { "" } else { "\n" })?;
        }
        Ok(())
    }

    pub fn finish(self, out: &mut Output) -> Result<()> {
        if self.is_array {
            writeln!(out, "{}]", if self.is_empty { "[" } else { "\n" })
        } else {
            Ok(())
        }
    }
}

fn own_fields(out: &mut Output, chunk: &Chunk) -> Result<()> {
    write!(out, "\"size\": {}, \"headings\": [", chunk.size)?;
    for (index, heading) in chunk.headings.iter().enumerate() {
        write!(out, "{}", if index > 0 { ", " } else { "" })?;
        string(out, heading)?;
    }
    write!(out, "], \"text\": ")?;
    string(out, &chunk.text)
}

/// Lines and tabs stay, and any other control character is spelt out.
fn for_people(out: &mut Output, text: &str) -> Result<()> {
    for line in text.lines().flat_map(|line| line.split('\r')) {
        let cells: Vec<_> = line.split('\t').map(printable).collect();
        writeln!(out, "{}", cells.join("\t"))?;
    }
    Ok(())
}
