//! `chunk`: texts become chunks, one file after another.

use std::collections::HashSet;
use std::fs;
use std::io::{IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;

use queuepack_text::{Chunker, Error};

use crate::args::{ChunkArgs, ChunkSizes};
use crate::location::extension;
use crate::message::{Failure, Result, note, report};
use crate::notes::Notes;
use crate::progress::Bar;
use crate::read::{Source, is_folder, texts};
use crate::save::{FileId, Numbered, Sink};
use crate::write::chunks::{self, Cut};

pub fn run(args: &ChunkArgs) -> Result<()> {
    let (sizes, format, mut notes) = (args.sizes()?, args.format()?, Notes::default());
    let found = find_texts(args, &mut notes);
    report(&std::mem::take(&mut notes));
    let (paths, earlier) = found?;
    let inputs: Vec<_> = paths.iter().map(|path| Some(path.as_path())).collect();
    let mut sink = Sink::new(args.output.as_deref(), &inputs)?;
    sink.cleans = args.clean;
    if args.files.is_empty() && std::io::stdin().is_terminal() {
        note("reading from the terminal, until Ctrl-D; see queuepack chunk --help");
    }
    let sources: Vec<Source> =
        paths.iter().map(|path| texts::open(path, args.encoding)).collect::<Result<_>>()?;

    let cuts = cut_all(&sources, args, sizes)?;
    if sink.is_numbered() {
        let all: Vec<&str> =
            cuts.iter().flat_map(|cut| cut.chunks.iter().map(|it| &*it.text)).collect();
        require_own_output(&earlier, &all, args)?;
        sink.write_each(all.len(), None, &mut notes, |out, index, _| {
            out.write_all(all[index].as_bytes())
        })?;
    } else {
        sink.write(|out| chunks::write(out, format, &cuts, sizes.unit))?;
    }
    report(&notes);
    Ok(())
}

/// The texts to cut, and the files in their folders that are named as the output's series is.
fn find_texts(args: &ChunkArgs, notes: &mut Notes) -> Result<(Vec<PathBuf>, Vec<PathBuf>)> {
    let series = args.output.as_deref().and_then(Numbered::new).map(|it| it.left_over(0, None));
    let series: HashSet<FileId> =
        series.iter().flatten().filter_map(|path| FileId::of(path)).collect();
    let is_of_series = |path: &PathBuf| {
        !series.is_empty() && FileId::of(path).is_some_and(|it| series.contains(&it))
    };
    let (mut paths, mut earlier) =
        (Vec::from_iter(args.files.is_empty().then(|| "-".into())), Vec::new());
    for named in &args.files {
        if !is_folder(named) {
            paths.push(named.clone());
            continue;
        }
        for path in texts::in_folder(named, args.follow_links, notes)? {
            if is_of_series(&path) { &mut earlier } else { &mut paths }.push(path);
        }
    }
    if let Some(first) = earlier.first().filter(|_| paths.is_empty()) {
        return Err(Failure::new(format!("cannot write {}: it is the input", first.display())));
    }
    Ok((paths, earlier))
}

/// Such files may as well be the user's own texts, unless they hold just these chunks.
fn require_own_output(earlier: &[PathBuf], chunks: &[&str], args: &ChunkArgs) -> Result<()> {
    let chunks: HashSet<&[u8]> =
        chunks.iter().filter(|_| !earlier.is_empty()).map(|it| it.as_bytes()).collect();
    let is_foreign = |path: &&PathBuf| !fs::read(path).is_ok_and(|bytes| chunks.contains(&*bytes));
    match earlier.iter().filter(|_| !args.clean).find(is_foreign) {
        Some(path) => Err(Failure::new(format!(
            "{} is named as the output is, but may be a text to cut",
            path.display()
        ))
        .help("if an earlier run wrote it, --clean replaces it; otherwise write elsewhere")),
        None => Ok(()),
    }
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
            .break_at_heading(args.break_at_heading.unwrap_or(0))
            .with_headings(args.with_headings)
            .keep_space(args.keep_space)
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
