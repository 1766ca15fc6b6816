//! The options of `chunk`, and the checks on them.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use encoding_rs::Encoding;
use queuepack_text::Unit;

use super::groups::encoding;
use super::{checked, format};
use crate::location::extension;
use crate::message::{Failure, Result, failure};
use crate::quantity::{Kind, Quantity};
use crate::settings::BIN_MARK;
use crate::words::quoted;

#[derive(Args)]
pub struct ChunkArgs {
    /// Texts, or folders of .md, .mdx, .txt and .rst files. No chunk spans two files [default: standard input]
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The most that a chunk holds, with all that is added to it: 500, or 4kB for bytes
    #[arg(short, long, value_name = "N", allow_negative_numbers = true)]
    capacity: String,
    /// What is counted [default: chars]
    #[arg(long, value_name = "U", value_parser = unit())]
    unit: Option<Unit>,
    /// Count the tokens of this tokenizer.json, special tokens included
    #[arg(long, value_name = "FILE", conflicts_with = "unit")]
    pub tokenizer: Option<PathBuf>,
    /// Follow Markdown's blocks [default: for .md, .mdx and .markdown]
    #[arg(long)]
    pub markdown: bool,
    /// Take every file as plain text
    #[arg(long, conflicts_with_all = ["markdown", "standalone", "break_at_heading", "with_headings"])]
    pub plain: bool,
    /// Open each chunk with at most K units from the end of the one before
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    overlap: Option<String>,
    /// Close and reopen a code fence that is cut, and repeat a table's header. It implies --markdown
    #[arg(long)]
    pub standalone: bool,
    /// Start a chunk at each heading of level N or less. It implies --markdown
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=6))]
    pub break_at_heading: Option<u8>,
    /// Open each chunk with the headings that it lies under. It implies --markdown
    #[arg(long)]
    pub with_headings: bool,
    /// Keep the white space at each break, so that the chunks join to exactly the text
    #[arg(long, conflicts_with_all = ["standalone", "with_headings"])]
    pub keep_space: bool,
    /// The output's format [default: by the extension of --output, else text]
    #[arg(long)]
    format: Option<ChunkFormat>,
    /// Write to this file; {bin} in its name gives a file for each chunk, as it is
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Remove the files that continue this run's series of {bin} from an earlier run
    #[arg(long, hide_short_help = true)]
    pub clean: bool,
    /// In a folder, take what each link points to
    #[arg(long, hide_short_help = true)]
    pub follow_links: bool,
    /// The text's encoding, such as windows-1252 or cp932 [default: UTF-8, or what the file declares]
    #[arg(long, value_name = "NAME", value_parser = encoding, hide_short_help = true)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ChunkFormat {
    Text,
    Jsonl,
    Json,
}

#[derive(Clone, Copy)]
pub struct ChunkSizes {
    pub unit: Unit,
    pub capacity: usize,
    pub overlap: usize,
}

impl ChunkArgs {
    pub fn sizes(&self) -> Result<ChunkSizes> {
        let (capacity, is_in_bytes) = amount("--capacity", &self.capacity)?;
        let overlap = self.overlap.as_ref().map(|text| amount("--overlap", text)).transpose()?;
        let (overlap, overlaps_bytes) = overlap.unwrap_or_default();
        let unit = self.unit.unwrap_or(if is_in_bytes { Unit::Bytes } else { Unit::Chars });
        let name = if is_in_bytes { "--capacity" } else { "--overlap" };
        if (is_in_bytes || overlaps_bytes) && self.tokenizer.is_some() {
            return Err(failure!("{name} is in bytes, but --tokenizer counts tokens")
                .help("give a bare number, such as 256"));
        } else if (is_in_bytes || overlaps_bytes) && unit != Unit::Bytes {
            return Err(failure!("{name} is in bytes, but the unit is {}", unit.name())
                .help("give a bare number, or --unit bytes"));
        } else if capacity == 0 {
            return Err(Failure::new("--capacity is 0, which cannot hold a character"));
        } else if overlap >= capacity {
            return Err(failure!(
                "--overlap is {overlap}, but must be below the capacity, {capacity}"
            ));
        } else if overlap > 0 && self.keep_space {
            return Err(Failure::new(
                "--keep-space does not mix with --overlap, which adds to the text",
            ));
        }
        Ok(ChunkSizes { unit, capacity, overlap })
    }

    pub fn format(&self) -> Result<ChunkFormat> {
        let Some(output) = &self.output else {
            return Ok(self.format.unwrap_or(ChunkFormat::Text));
        };
        let format = match (self.format, extension(output).as_str()) {
            (Some(format), _) => format,
            (None, "json") => ChunkFormat::Json,
            (None, "jsonl" | "ndjson") => ChunkFormat::Jsonl,
            (None, other)
                if format::is_foreign(other) || ["csv", "tsv", "svg"].contains(&other) =>
            {
                return Err(failure!("{}: chunk writes no .{other} files", output.display())
                    .help("use .jsonl or .json, or give --format text"));
            }
            (None, _) => ChunkFormat::Text,
        };
        if format != ChunkFormat::Text && format::names_many_files(output) {
            return Err(failure!("{BIN_MARK} writes each chunk as it is, and not as JSON").help(
                format!("leave {BIN_MARK} out, or write text, as in -o \"part-{BIN_MARK}.txt\""),
            ));
        }
        Ok(format)
    }
}

/// A whole number, and whether it was written as bytes.
fn amount(name: &str, text: &str) -> Result<(usize, bool)> {
    let not_whole = || {
        failure!("{name}: {} is no whole number", quoted(text))
            .help("for example 500, or 4kB for bytes")
    };
    if !Quantity::is_meant_by(text.trim()) {
        return Err(not_whole());
    }
    let quantity = checked::quantity(name, text, None)?;
    let is_in_bytes = quantity.kind() == Kind::Bytes;
    let is_whole = is_in_bytes || quantity.kind() == Kind::Number && quantity.amount.places() == 0;
    let whole = quantity.amount.floor().filter(|_| is_whole).ok_or_else(not_whole)?;
    Ok((whole.try_into().unwrap_or(usize::MAX), is_in_bytes))
}

fn unit() -> impl TypedValueParser<Value = Unit> {
    PossibleValuesParser::new(Unit::ALL.iter().map(|unit| unit.name()))
        .try_map(|name| Unit::named(&name).ok_or("no such unit"))
}
