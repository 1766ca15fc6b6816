//! The length and title of an audio file. A header's length is trusted only where the file bears it out.

mod frames;
mod iff;
mod lossless;
mod mp4;
mod ogg;
mod window;

use std::fs::File;
use std::io::{BufReader, Read, Seek};
use std::path::Path;
use std::thread;

use lofty::config::{ParseOptions, ParsingMode};
use lofty::file::{AudioFile, FileType, TaggedFile, TaggedFileExt};
use lofty::probe::Probe;
use lofty::tag::Accessor;
use queuepack::Decimal;

use self::window::Window;
use super::foreign;
use super::guard::unless_it_panics;
use crate::location::extension;

/// Some of these cannot be measured. They are listed so that they are reported, not passed over.
const EXTENSIONS: &str = "3ga aa aac aax ac3 aif aifc aiff alac amr ape au caf dff dsf dts flac m4a m4b m4p \
    m4r mid mka mp1 mp2 mp3 mpc oga ogg opus ra spx tak tta w64 wav wave weba wma wv";
const VIDEO_EXTENSIONS: &str = "3gp avi m4v mkv mov mp4 webm wmv";
/// Fewer files are not worth a thread.
const FILES_FOR_A_THREAD: usize = 32;

/// Where a file is probed for a second start, as a share of its bytes. It is far from any simple
/// fraction, at which a file that is joined to itself would look right.
const PROBE: f64 = 0.382;

const DAMAGED: &str = "it is damaged, or of a kind that cannot be measured";
const UNSTATED: &str = "it does not say how long it is";
const CUT_SHORT: &str = "it is cut short";
const JOINED: &str = "it is several files joined together";

/// Milliseconds, or the reason that they are unknown.
type Length = Result<u128, &'static str>;

pub struct Audio {
    pub seconds: Decimal,
    /// Empty if it has none.
    pub title: String,
}

/// By its name, or by its content if the name has no extension.
pub fn is_audio(path: &Path) -> bool {
    if is_of_attributes(path) {
        return false;
    }
    let Some(extension) = path.extension() else {
        let probe = Probe::open(path).ok().and_then(|probe| probe.guess_file_type().ok());
        return probe.and_then(|probe| probe.file_type()).is_some() && measure(path).is_ok();
    };
    EXTENSIONS.split(' ').any(|known| extension.eq_ignore_ascii_case(known))
}

/// Whether it is a video by its name, or any kind of recording by its first bytes.
pub fn may_have_sound(path: &Path) -> bool {
    let mut start = Vec::new();
    // A file that cannot be read goes by its name alone.
    let _ = File::open(path).and_then(|file| file.take(64).read_to_end(&mut start));
    let is_a_video = VIDEO_EXTENSIONS.split(' ').any(|it| it == extension(path));
    !is_of_attributes(path) && (is_a_video || foreign::is_a_recording(&start))
}

/// macOS leaves such a file beside each song that it copies.
pub fn is_of_attributes(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"._"))
}

/// The error is the reason, in words. `path` must be a plain file.
pub fn measure(path: &Path) -> Result<Audio, String> {
    let file = File::open(path).map_err(|error| error.to_string())?;
    let mut window = Window::new(&file).map_err(|error| error.to_string())?;
    // lofty does not know RF64, nor an Ogg file that holds FLAC or starts with its cover.
    let kind = match guess_kind(&file, path) {
        _ if window.has(8, b"WAVE") => FileType::Wav,
        Some(kind @ (FileType::Opus | FileType::Speex)) => kind,
        _ if window.has(0, b"OggS") => FileType::Vorbis,
        kind => kind.ok_or(DAMAGED)?,
    };
    let own_length = match kind {
        FileType::Mpeg | FileType::Aac => Some(frames::length(&mut window)),
        FileType::Vorbis | FileType::Opus | FileType::Speex => Some(ogg::length(&mut window)),
        FileType::Mp4 => Some(mp4::length(&mut window)),
        FileType::Wav => Some(iff::wav_length(&mut window)),
        _ => None,
    };
    let mut options = ParseOptions::new()
        .read_cover_art(false)
        .parsing_mode(ParsingMode::Relaxed)
        .read_properties(own_length.is_none());
    let parsed = parse(&file, kind, options);
    let length = own_length.unwrap_or_else(|| {
        let stated = |parsed: &TaggedFile| parsed.properties().duration().as_millis();
        // A damaged tag must not hide the length.
        let without_tags = || parse(&file, kind, options.read_tags(false)).as_ref().map(stated);
        match parsed.as_ref().map(stated).or_else(without_tags).ok_or(DAMAGED)? {
            0 => Ok(0),
            length => check_header(&mut window, kind).map(|()| length),
        }
    });
    window.finish().map_err(|error| error.to_string())?;
    let length = Some(length?).filter(|&length| length > 0).ok_or(UNSTATED)?;
    let title = parsed.as_ref().and_then(title).unwrap_or_default();
    Ok(Audio { seconds: Decimal::new(length, -3), title })
}

/// By the file's content, or else by its name.
fn guess_kind(mut file: &File, path: &Path) -> Option<FileType> {
    file.rewind().ok()?;
    let probe = unless_it_panics(|| Probe::new(BufReader::new(file)).guess_file_type().ok())??;
    probe.file_type().or(FileType::from_path(path))
}

fn check_header(file: &mut Window, kind: FileType) -> Result<(), &'static str> {
    match kind {
        FileType::Aiff => iff::check_aiff(file),
        FileType::Ape => lossless::check_ape(file),
        FileType::Flac => lossless::check_flac(file),
        FileType::WavPack => lossless::check_wavpack(file),
        _ => Ok(()),
    }
}

fn parse(mut file: &File, kind: FileType, options: ParseOptions) -> Option<TaggedFile> {
    file.rewind().ok()?;
    let probe = Probe::with_file_type(BufReader::new(file), kind).options(options);
    unless_it_panics(|| probe.read().ok())?
}

fn title(file: &TaggedFile) -> Option<String> {
    let mut tags = file.primary_tag().into_iter().chain(file.tags());
    Some(tags.find_map(|tag| tag.title())?.into_owned())
}

/// Whether a probe is about as far into the sound as it is into the file.
fn is_in_step(share_of_samples: f64, share_of_bytes: f64) -> bool {
    (share_of_samples - share_of_bytes).abs() < 0.1
}

fn milliseconds(units: u64, units_in_a_second: u64) -> Length {
    let rate = u128::from(units_in_a_second);
    (u128::from(units) * 1000 + rate / 2).checked_div(rate).ok_or(DAMAGED)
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
