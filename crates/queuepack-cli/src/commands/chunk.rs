//! `chunk`: texts become chunks.

use std::cell::Cell;
use std::collections::HashSet;
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use super::cutter::Cutter;
use crate::args::{ChunkArgs, ChunkFormat};
use crate::message::{Failure, Result, failure, note, report};
use crate::notes::Notes;
use crate::read::{is_folder, texts};
use crate::save::{FileId, Numbered, Output, Sink};
use crate::write::chunks::{JsonWriter, write_text};

/// JSON is written in batches of files that have about this many bytes for each core.
const BATCH_BYTES: u64 = 2 << 20;

pub fn run(args: &ChunkArgs) -> Result<()> {
    let (sizes, format, mut notes) = (args.sizes()?, args.format()?, Notes::default());
    let found = find_texts(args, &mut notes);
    report(&std::mem::take(&mut notes));
    let (paths, earlier) = found?;
    let inputs: Vec<_> =
        paths.iter().chain(&args.tokenizer).map(|path| Some(path.as_path())).collect();
    let mut sink = Sink::new(args.output.as_deref(), &inputs)?;
    sink.cleans = args.clean;
    let cutter = Cutter::new(args, sizes, &paths)?;
    if args.files.is_empty() && io::stdin().is_terminal() {
        note("reading from the terminal, until Ctrl-D; see queuepack chunk --help");
    }
    if format != ChunkFormat::Text {
        return write_json(&sink, &cutter, &paths, format);
    }
    // Text and `{bin}` number the chunks against their total, so all are needed first.
    let sources = cutter.open(&paths)?;
    let cuts = cutter.cut(&sources)?;
    if sink.is_numbered() {
        let all: Vec<&str> =
            cuts.iter().flat_map(|cut| cut.chunks.iter().map(|it| &*it.text)).collect();
        require_own_output(&earlier, &all, args)?;
        sink.write_each(all.len(), None, &mut notes, |out, index, _| {
            out.write_all(all[index].as_bytes())
        })?;
    } else {
        sink.write(|out| write_text(out, &cuts, cutter.noun()))?;
    }
    report(&notes);
    Ok(())
}

/// Reads, cuts and writes a few files at a time, so that a large folder needs little memory.
fn write_json(sink: &Sink, cutter: &Cutter, paths: &[PathBuf], format: ChunkFormat) -> Result<()> {
    // A failure must stop the write, so that no half of a file is saved, and is then told as it was.
    let failure = Cell::new(None);
    let stop = |cause: Failure| {
        failure.set(Some(cause));
        io::Error::other("a text could not be cut")
    };
    // Ctrl-C is put off during a save, so the wait for standard input must come before that.
    let first_batch = batches(paths).next().map_or(0, <[_]>::len);
    let last_stream = paths.iter().rposition(|path| !path.is_file());
    let (first, rest) = paths.split_at(first_batch.max(last_stream.map_or(0, |last| last + 1)));
    let first = Cell::new(cutter.open(first)?);
    let written = sink.write(|out: &mut Output| {
        let mut writer = JsonWriter::new(format);
        for sources in [Ok(first.take())].into_iter().chain(batches(rest).map(|it| cutter.open(it)))
        {
            let sources = sources.map_err(stop)?;
            cutter.cut(&sources).map_err(stop)?.iter().try_for_each(|cut| writer.add(out, cut))?;
        }
        writer.finish(out)
    });
    failure.into_inner().map_or(written, Err)
}

/// Runs of files that are enough to keep every core at work.
fn batches(mut paths: &[PathBuf]) -> impl Iterator<Item = &[PathBuf]> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::iter::from_fn(move || {
        let mut bytes = 0;
        let is_enough = |(index, path): (usize, &PathBuf)| {
            bytes += texts::bytes_of(path);
            index + 1 >= cores && bytes >= BATCH_BYTES * cores as u64
        };
        let length =
            paths.iter().enumerate().position(is_enough).map_or(paths.len(), |last| last + 1);
        paths.split_off(..length).filter(|batch| !batch.is_empty())
    })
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
        return Err(failure!("cannot write {}: it is the input", first.display()));
    }
    Ok((paths, earlier))
}

/// Such files may as well be the user's own texts, unless they hold just these chunks.
fn require_own_output(earlier: &[PathBuf], chunks: &[&str], args: &ChunkArgs) -> Result<()> {
    let chunks: HashSet<&[u8]> =
        chunks.iter().filter(|_| !earlier.is_empty()).map(|it| it.as_bytes()).collect();
    let is_foreign = |path: &&PathBuf| !fs::read(path).is_ok_and(|bytes| chunks.contains(&*bytes));
    match earlier.iter().filter(|_| !args.clean).find(is_foreign) {
        Some(path) => {
            Err(failure!("{} is named as the output is, but may be a text to cut", path.display())
                .help("if an earlier run wrote it, --clean replaces it; otherwise write elsewhere"))
        }
        None => Ok(()),
    }
}
