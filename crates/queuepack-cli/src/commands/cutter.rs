//! Cuts the texts of `chunk` as its options say, on every core.

use std::cell::{Cell, RefCell};
use std::fs;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use queuepack_text::{Chunker, Chunks, Error, Tokenizer};

use crate::args::{ChunkArgs, ChunkSizes};
use crate::location::extension;
use crate::message::{Failure, Result, failure};
use crate::progress::Bar;
use crate::read::{Source, texts};
use crate::save::is_interrupted;
use crate::write::chunks::{self, Cut};

pub struct Cutter<'a> {
    args: &'a ChunkArgs,
    sizes: ChunkSizes,
    tokenizer: Option<Tokenizer>,
    bar: RefCell<Bar>,
    /// The bytes that have been cut, and those of all the files.
    done: Cell<usize>,
    total: usize,
}

impl<'a> Cutter<'a> {
    pub fn new(args: &'a ChunkArgs, sizes: ChunkSizes, paths: &[PathBuf]) -> Result<Self> {
        let tokenizer = args.tokenizer.as_deref().map(read_tokenizer).transpose()?;
        let total = paths.iter().map(|path| texts::bytes_of(path) as usize).sum();
        Ok(Self {
            args,
            sizes,
            tokenizer,
            bar: Bar::new("cutting").into(),
            done: Cell::new(0),
            total,
        })
    }

    /// What is counted.
    pub fn noun(&self) -> &'static str {
        if self.tokenizer.is_some() { "token" } else { chunks::noun(self.sizes.unit) }
    }

    pub fn open(&self, paths: &[PathBuf]) -> Result<Vec<Source>> {
        paths.iter().map(|path| texts::open(path, self.args.encoding)).collect()
    }

    pub fn cut<'text>(&self, sources: &'text [Source]) -> Result<Vec<Cut<'text>>> {
        let mut made =
            [self.cut_kind(sources, false)?.into_iter(), self.cut_kind(sources, true)?.into_iter()];
        // The chunks may go to the terminal next.
        self.bar.borrow_mut().clear();
        let in_order = sources.iter().filter_map(|source| {
            Some((source, made[usize::from(self.is_markdown(source))].next()?))
        });
        in_order
            .map(|(source, chunks)| {
                Ok(Cut { source, chunks: chunks.map_err(|error| self.failure(source, error))? })
            })
            .collect()
    }

    fn is_markdown(&self, source: &Source) -> bool {
        let is_called_so =
            source.path.as_deref().is_some_and(|path| texts::MARKDOWN.contains(&&*extension(path)));
        self.args.markdown || is_called_so && !self.args.plain
    }

    /// The chunks of the sources that are Markdown, or of those that are not.
    fn cut_kind<'text>(
        &self,
        sources: &'text [Source],
        is_markdown: bool,
    ) -> Result<Vec<std::result::Result<Chunks<'text>, Error>>> {
        let of_kind = sources.iter().filter(|source| self.is_markdown(source) == is_markdown);
        let texts: Vec<&str> = of_kind.map(|source| &*source.text).collect();
        let bytes = texts.iter().map(|text| text.len()).sum::<usize>();
        let done = self.done.replace(self.done.get() + bytes);
        let mut chunker = Chunker::new(self.sizes.capacity)
            .markdown(is_markdown)
            .overlap(self.sizes.overlap)
            .standalone(self.args.standalone)
            .break_at_heading(self.args.break_at_heading.unwrap_or(0))
            .with_headings(self.args.with_headings)
            .keep_space(self.args.keep_space)
            .on_progress(|share| {
                let total = self.total.max(done + bytes);
                self.bar.borrow_mut().show(done + (share * bytes as f64) as usize, total, None);
                if is_interrupted() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
        let made = match &self.tokenizer {
            Some(tokenizer) => chunker.chunk_all(&texts, tokenizer),
            None => chunker.chunk_all(&texts, self.sizes.unit),
        };
        made.map_err(|error| Failure::new(error.to_string()))
    }

    fn failure(&self, source: &Source, error: Error) -> Failure {
        let noun = self.noun();
        match error {
            Error::CharacterTooLarge { at, size, capacity } => {
                let cause = format!(
                    "this character takes {size} {noun}s, and a chunk holds only {capacity}"
                );
                let help = if self.tokenizer.is_some() {
                    "give a greater --capacity"
                } else {
                    "a capacity of 4 holds any character"
                };
                source.failure(at..at, &cause).help(help)
            }
            _ => failure!("{}: {error}", source.name),
        }
    }
}

fn read_tokenizer(path: &Path) -> Result<Tokenizer> {
    let failure = |cause: String| {
        failure!("--tokenizer {}: {cause}", path.display()).help(
            "give the file tokenizer.json that comes with the model; the command downloads nothing",
        )
    };
    let json = fs::read_to_string(path).map_err(|error| failure(error.to_string()))?;
    Tokenizer::from_json(json.trim_start_matches('\u{FEFF}'))
        .map_err(|error| failure(error.to_string()))
}
