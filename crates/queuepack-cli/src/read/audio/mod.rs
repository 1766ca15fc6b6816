//! The length and title of an audio file, from its headers.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;
use std::thread;

use lofty::config::{ParseOptions, ParsingMode};
use lofty::file::{AudioFile, FileType, TaggedFile, TaggedFileExt};
use lofty::probe::Probe;
use lofty::tag::Accessor;
use queuepack::Decimal;

use super::guard::unless_it_panics;

/// Some of these cannot be measured. They are listed so that they are reported, not passed over.
const EXTENSIONS: &str = "aac ac3 aif aifc aiff alac amr ape au caf dff dsf dts flac m4a m4b m4p \
    m4r mid mka mp1 mp2 mp3 mpc oga ogg opus ra spx tak tta w64 wav wave weba wma wv";
/// Fewer files are not worth a thread.
const FILES_FOR_A_THREAD: usize = 32;

pub struct Audio {
    pub seconds: Decimal,
    /// Empty if it has none.
    pub title: String,
}

/// By its name, or by its content if the name has no extension.
pub fn is_audio(path: &Path) -> bool {
    // macOS leaves such a file of attributes beside each song that it copies.
    if path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"._")) {
        return false;
    }
    let Some(extension) = path.extension() else {
        let probe = Probe::open(path).ok().and_then(|probe| probe.guess_file_type().ok());
        return probe.and_then(|probe| probe.file_type()).is_some() && measure(path).is_ok();
    };
    EXTENSIONS.split(' ').any(|known| extension.eq_ignore_ascii_case(known))
}

/// The error is the reason, in words. `path` must be a plain file.
pub fn measure(path: &Path) -> Result<Audio, String> {
    let mut options = ParseOptions::new().read_cover_art(false).parsing_mode(ParsingMode::Relaxed);
    // A damaged tag must not hide the length.
    let file = parse(path, options).or_else(|_| parse(path, options.read_tags(false)))?;
    let milliseconds = file.properties().duration().as_millis();
    if milliseconds == 0 {
        return Err("it does not say how long it is".to_owned());
    }
    let mut tags = file.primary_tag().into_iter().chain(file.tags());
    let title = tags.find_map(|tag| tag.title()).unwrap_or_default().into_owned();
    Ok(Audio { seconds: Decimal::new(milliseconds, -3), title })
}

fn parse(path: &Path, options: ParseOptions) -> Result<TaggedFile, String> {
    let reader = BufReader::new(File::open(path).map_err(|error| error.to_string())?);
    let probe = match FileType::from_path(path) {
        Some(by_name) => Probe::with_file_type(reader, by_name),
        None => Probe::new(reader),
    };
    let parsed = unless_it_panics(|| probe.options(options).guess_file_type().ok()?.read().ok());
    parsed.flatten().ok_or_else(|| "it is damaged, or of a kind that cannot be measured".to_owned())
}

/// `work` for each of many files, in order, on all cores.
pub fn for_each_file<T: Sync, R: Send>(files: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let run = |share: &[T]| share.iter().map(&work).collect::<Vec<R>>();
    thread::scope(|scope| {
        let mut started = Vec::new();
        for share in files.chunks(files.len().div_ceil(cores).max(FILES_FOR_A_THREAD)) {
            started.push((share, thread::Builder::new().spawn_scoped(scope, || run(share))));
        }
        let mut results = Vec::with_capacity(files.len());
        for (share, thread) in started {
            results.extend(thread.ok().and_then(|it| it.join().ok()).unwrap_or_else(|| run(share)));
        }
        results
    })
}
