//! `chunk`: texts become chunks, one file after another.

use std::io::{IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::Path;

use queuepack_text::{Chunker, Error};

use crate::args::{ChunkArgs, ChunkSizes};
use crate::location::extension;
use crate::message::{Failure, Result, note, report};
use crate::notes::Notes;
use crate::progress::Bar;
use crate::read::{Source, texts};
use crate::save::Sink;
use crate::write::chunks::{self, Cut};

pub fn run(args: &ChunkArgs) -> Result<()> {
    let (sizes, format, mut notes) = (args.sizes()?, args.format()?, Notes::default());
    let paths = texts::paths(&args.files, &mut notes)?;
    let inputs: Vec<_> = paths.iter().map(|path| Some(path.as_path())).collect();
    let sink = Sink::new(args.output.as_deref(), &inputs)?;
    if args.files.is_empty() && std::io::stdin().is_terminal() {
        note("reading from the terminal, until Ctrl-D; see queuepack chunk --help");
    }
    let open = |path: &_| texts::open(Path::new(path), args.encoding);
    let sources: Result<Vec<Source>> = paths.iter().map(open).collect();
    report(&std::mem::take(&mut notes));

    let sources = sources?;
    let cuts = cut_all(&sources, args, sizes)?;
    if sink.is_numbered() {
        let all: Vec<_> = cuts.iter().flat_map(|cut| cut.chunks.iter()).collect();
        sink.write_each(all.len(), None, &mut notes, |out, index, _| {
            out.write_all(all[index].text.as_bytes())
        })?;
    } else {
        sink.write(|out| chunks::write(out, format, &cuts, sizes.unit))?;
    }
    report(&notes);
    Ok(())
}

fn cut_all<'a>(sources: &'a [Source], args: &ChunkArgs, sizes: ChunkSizes) -> Result<Vec<Cut<'a>>> {
    let (mut bar, mut done) = (Bar::new("cutting"), 0);
    let total = sources.iter().map(|source| source.text.len()).sum();
    let cut = |source: &'a Source| {
        let is_called_markdown =
            source.path.as_deref().is_some_and(|path| texts::MARKDOWN.contains(&&*extension(path)));
        let chunks = Chunker::new(sizes.capacity)
            .markdown(args.markdown || is_called_markdown && !args.plain)
            .overlap(sizes.overlap)
            .standalone(args.standalone)
            .on_progress(|share| {
                bar.show(done + (share * source.text.len() as f64) as usize, total, None);
                ControlFlow::Continue(())
            })
            .chunks(&source.text, sizes.unit);
        done += source.text.len();
        Ok(Cut { source, chunks: chunks.map_err(|error| failure(source, error, sizes))? })
    };
    sources.iter().map(cut).collect()
}

fn failure(source: &Source, error: Error, sizes: ChunkSizes) -> Failure {
    let Error::CharacterTooLarge { at, size, capacity } = error else {
        return Failure::new(format!("{}: {error}", source.name));
    };
    let unit = chunks::noun(sizes.unit);
    let cause = format!("this character takes {size} {unit}s, and a chunk holds only {capacity}");
    source.failure(at..at, &cause).help("a capacity of 4 holds any character")
}
