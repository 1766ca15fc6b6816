//! MP4, MOV and M4A. A header gives each track's length, unless fragments follow it or edits trim it.

use super::window::Window;
use super::{CUT_SHORT, DAMAGED, JOINED, Length, milliseconds};

/// An edit that trims less than this only hides an encoder's padding.
const PADDING_MILLISECONDS: u128 = 500;

/// What the standard calls a box.
#[derive(Clone, Copy)]
struct Atom {
    kind: [u8; 4],
    body: u64,
    end: u64,
}

pub fn length(file: &mut Window) -> Length {
    let top = Atom { kind: [0; 4], body: 0, end: file.len() }.children(file);
    let all = |kind: &'static [u8; 4]| top.iter().filter(move |atom| &atom.kind == kind);
    if all(b"moov").count() > 1 {
        return Err(JOINED);
    } else if all(b"mdat").next().is_none()
        || all(b"mdat").chain(all(b"moov")).any(|atom| atom.end > file.len())
    {
        return Err(CUT_SHORT);
    }
    let movie = *all(b"moov").next().ok_or(DAMAGED)?;
    let fragments: Vec<Atom> = all(b"moof").copied().collect();
    let (sounds, pictures) = (tracks(file, movie, b"soun"), tracks(file, movie, b"vide"));
    // The pictures of an audiobook's chapters are a track that is not enabled. So is a second angle.
    let is_a_video = pictures.iter().any(|&track| is_enabled(file, track));
    let mut longest = None;
    for track in sounds.into_iter().chain(pictures.into_iter().filter(|_| is_a_video)) {
        longest = longest.max(Some(track_length(file, movie, track, &fragments)?));
    }
    longest.ok_or(DAMAGED)
}

fn track_length(file: &mut Window, movie: Atom, track: Atom, fragments: &[Atom]) -> Length {
    let media = track.find(file, &[b"mdia", b"mdhd"]).ok_or(DAMAGED)?;
    let (scale, units) = media.scale_and_duration(file).ok_or(DAMAGED)?;
    let (paused, played) = edits(file, movie, track).unwrap_or_default();
    let own = match fragments {
        [] => {
            let whole = milliseconds(units, scale)?;
            if played > 0 && played.abs_diff(whole) > PADDING_MILLISECONDS { played } else { whole }
        }
        _ => milliseconds(fragmented_units(file, movie, track, fragments).ok_or(DAMAGED)?, scale)?,
    };
    Ok(own + if paused > PADDING_MILLISECONDS { paused } else { 0 })
}

fn tracks(file: &mut Window, movie: Atom, kind: &[u8; 4]) -> Vec<Atom> {
    let mut tracks = movie.all(file, b"trak");
    tracks.retain(|track| {
        track
            .find(file, &[b"mdia", b"hdlr"])
            .is_some_and(|handler| file.has(handler.body + 8, kind))
    });
    tracks
}

fn is_enabled(file: &mut Window, track: Atom) -> bool {
    let flags = track.find(file, &[b"tkhd"]).and_then(|header| file.big(header.body, 4));
    flags.is_some_and(|flags| flags & 1 == 1)
}

/// The milliseconds for which a track's edit list pauses, as before a late start, and plays.
fn edits(file: &mut Window, movie: Atom, track: Atom) -> Option<(u128, u128)> {
    let list = track.find(file, &[b"edts", b"elst"])?;
    let width = list.time_width(file)?;
    let (mut paused, mut played) = (0_u64, 0_u64);
    for edit in (list.body + 8..list.end).step_by(2 * width + 4) {
        let is_a_pause = file.bytes(edit + width as u64, width).iter().all(|&byte| byte == 0xFF);
        let units = if is_a_pause { &mut paused } else { &mut played };
        *units = units.checked_add(file.big(edit, width)?)?;
    }
    let (scale, _) = movie.find(file, &[b"mvhd"])?.scale_and_duration(file)?;
    milliseconds(paused, scale).ok().zip(milliseconds(played, scale).ok())
}

/// The durations of a track's samples, in the header and in every fragment.
fn fragmented_units(
    file: &mut Window,
    movie: Atom,
    track: Atom,
    fragments: &[Atom],
) -> Option<u64> {
    let header = track.find(file, &[b"tkhd"])?;
    let id_at = header.body + 4 + 2 * header.time_width(file)? as u64;
    let id = file.big(id_at, 4);
    let defaults = movie.find(file, &[b"mvex"])?.all(file, b"trex");
    let defaults = defaults.iter().find(|defaults| file.big(defaults.body + 4, 4) == id)?;
    let track_default = file.big(defaults.body + 12, 4)?;

    let mut units = 0_u64;
    let times = track.find(file, &[b"mdia", b"minf", b"stbl", b"stts"])?;
    for entry in (times.body + 8..times.end).step_by(8) {
        units = units.checked_add(file.big(entry, 4)? * file.big(entry + 4, 4)?)?;
    }
    for fragment in fragments {
        for part in fragment.all(file, b"traf") {
            let header = part.find(file, &[b"tfhd"])?.body;
            if file.big(header + 4, 4) != id {
                continue;
            }
            // Flags say which fields are there: an offset, an index, and then the duration.
            let flags = file.big(header, 4)?;
            let default = match flags & 8 {
                0 => track_default,
                _ => file.big(header + 8 + 8 * (flags & 1) + 2 * (flags & 2), 4)?,
            };
            for run in part.all(file, b"trun") {
                units = units.checked_add(run_units(file, run, default)?)?;
            }
        }
    }
    Some(units)
}

/// Flags say which of two fields come before the samples, and which of four each sample has.
fn run_units(file: &mut Window, run: Atom, default: u64) -> Option<u64> {
    let flags = file.big(run.body, 4)?;
    let samples = file.big(run.body + 4, 4)?;
    if flags & 0x100 == 0 {
        return Some(samples * default);
    }
    let field_bytes = |mask: u64| 4 * u64::from((flags & mask).count_ones());
    let first = run.body + 8 + field_bytes(0x5);
    let places = (0..samples).map(|sample| first + sample * field_bytes(0xF00));
    places.map(|at| file.big(at, 4).filter(|_| at < run.end)).sum()
}

impl Atom {
    /// The last may reach past the end of the file.
    fn children(self, file: &mut Window) -> Vec<Self> {
        let mut children = Vec::new();
        let mut at = self.body;
        while let Some(child) = (at < self.end).then(|| Self::at(file, at)).flatten() {
            children.push(child);
            at = child.end;
        }
        children
    }

    fn at(file: &mut Window, at: u64) -> Option<Self> {
        let (body, end) = match file.big(at, 4)? {
            0 => (at + 8, file.len()),
            1 => (at + 16, at.checked_add(file.big(at + 8, 8)?)?),
            size => (at + 8, at + size),
        };
        let kind: [u8; 4] = file.array(at + 4)?;
        (body <= end && kind.iter().all(|&byte| byte >= b' ')).then_some(Self { kind, body, end })
    }

    fn all(self, file: &mut Window, kind: &[u8; 4]) -> Vec<Self> {
        self.children(file).into_iter().filter(|child| &child.kind == kind).collect()
    }

    fn find(self, file: &mut Window, path: &[&[u8; 4]]) -> Option<Self> {
        path.iter().try_fold(self, |atom, kind| atom.all(file, kind).first().copied())
    }

    /// The bytes of each time, which depend on the atom's version.
    fn time_width(self, file: &mut Window) -> Option<usize> {
        Some(if file.big(self.body, 1)? == 1 { 8 } else { 4 })
    }

    /// Of a movie's or a track's header: the units in a second, and the units in all.
    fn scale_and_duration(self, file: &mut Window) -> Option<(u64, u64)> {
        let width = self.time_width(file)?;
        let at = self.body + 4 + 2 * width as u64;
        let is_unknown = file.bytes(at + 4, width).iter().all(|&byte| byte == 0xFF);
        Some((file.big(at, 4)?, if is_unknown { 0 } else { file.big(at + 4, width)? }))
    }
}
