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

pub fn write(out: &mut Output, format: ChunkFormat, cuts: &[Cut], unit: Unit) -> Result<()> {
    let (total, mut number) = (cuts.iter().map(|cut| cut.chunks.len()).sum::<usize>(), 0);
    if format == ChunkFormat::Json {
        write!(out, "[{}", if total > 0 { "\n" } else { "" })?;
    }
    for Cut { source, chunks } in cuts {
        let mut lines = LineCounter::new(source);
        for (chunk, place) in chunks.iter().zip(chunks.code_point_ranges(&source.text)) {
            let line = lines.line_of(&source.text[chunk.start..chunk.end]);
            number += 1;
            if format == ChunkFormat::Text {
                let (name, size) = (printable(&source.name), counted(chunk.size, noun(unit)));
                let gap = if number > 1 { "\n" } else { "" };
                writeln!(out, "{gap}── {number} of {total}: {name}, line {line}, {size} ──")?;
                for_people(out, &chunk.text)?;
                continue;
            }
            write!(out, "{{\"path\": ")?;
            string(out, if source.path.is_some() { &source.name } else { "-" })?;
            write!(
                out,
                ", \"line\": {line}, \"start\": {}, \"end\": {}, ",
                place.start, place.end
            )?;
            own_fields(out, chunk)?;
            writeln!(
                out,
                "}}{}",
                if format == ChunkFormat::Json && number < total { "," } else { "" }
            )?;
        }
    }
    if format == ChunkFormat::Json { writeln!(out, "]") } else { Ok(()) }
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
