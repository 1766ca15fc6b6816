//! Long lists in CSV, for the rules.

use crate::random::Random;

/// An MP3 frame at 44.1 kHz. Lengths that are multiples of it can seldom fill a side exactly.
const FRAME_MS: f64 = 1152.0 / 44.1;

pub fn in_whole_frames(milliseconds: u64) -> u64 {
    ((milliseconds as f64 / FRAME_MS).floor() * FRAME_MS) as u64
}

/// These columns with no header, which a plain read can take too.
pub fn tsv(columns: &[Vec<u64>]) -> String {
    let line = |row: usize| {
        columns.iter().map(|column| column[row].to_string()).collect::<Vec<_>>().join("\t") + "\n"
    };
    (0..columns[0].len()).map(line).collect()
}

/// Rows with a title, a duration, and columns for each of the rules.
pub fn table(rows: usize) -> String {
    let mut random = Random::new();
    let mut row = |index| {
        let (seconds, tokens, bytes) =
            (60 + random.up_to(400), random.up_to(1_000), random.up_to(50_000_000));
        let (points, score, keep) =
            (random.up_to(1_000), random.fraction(), u8::from(random.up_to(20) == 1));
        let time = format!("{}:{:02}", seconds / 60, seconds % 60);
        format!("\"Track {index}, live\",{time},{tokens},{bytes},{points},{score:.16},{keep}\n")
    };
    "title,time,tokens,bytes,points,score,keep\n".to_owned()
        + &(0..rows).map(&mut row).collect::<String>()
}

/// A log of requests: most are short, a few fill a bin, and what they yield is unrelated.
pub fn requests(rows: usize) -> String {
    let mut random = Random::new();
    let mut row = |_| {
        let tokens = random.between(200.0, 4_000.0) * random.between(0.5, 2.0);
        format!("{tokens:.0},{:.0}\n", random.between(30.0, 1_000.0))
    };
    "tokens,points\n".to_owned() + &(0..rows).map(&mut row).collect::<String>()
}

/// Songs of two to seven minutes, to the millisecond.
pub fn songs(rows: usize) -> String {
    tracks(rows, |_, length| length)
}

pub fn mp3s(rows: usize) -> String {
    tracks(rows, |_, length| in_whole_frames(length))
}

/// The bytes of such songs.
pub fn files(rows: usize) -> String {
    tracks(rows, |random, length| 32 * length + random.up_to(200_000))
}

fn tracks(rows: usize, size: fn(&mut Random, u64) -> u64) -> String {
    let mut random = Random::new();
    let row = |_| {
        let length = 120_000 + random.up_to(150_000) + random.up_to(150_000);
        format!("{}\n", size(&mut random, length))
    };
    "size\n".to_owned() + &(0..rows).map(row).collect::<String>()
}
