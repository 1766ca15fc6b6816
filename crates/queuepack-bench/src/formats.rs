//! The section on reading: a long list in each format.

use std::fs;
use std::path::Path;

use rust_xlsxwriter::{Format, Workbook};

use crate::Result;
use crate::bench::Bench;
use crate::measure::race;
use crate::random::Random;
use crate::report::{heading, row};
use crate::target::Target;

const MANY: usize = 100_000;
const MILLION: usize = 1_000_000;
const FILES_IN_A_FOLDER: usize = 500;
const SECONDS_IN_A_DAY: f64 = 86_400.0;
const SONG: &[u8] = include_bytes!("../../queuepack-cli/tests/fixtures/audio/tone.flac");
const SONG_SECONDS: u64 = 3;

/// An item's line, from its number and its size.
type Line = fn(usize, u64) -> String;

/// Each format's name, what comes before its items, their lines, and what comes after them.
const TEXTS: [(&str, &str, Line, &str); 7] = [
    ("CSV", "title,seconds\n", |at, size| format!("Track {at},{size}\n"), ""),
    (
        "JSON Lines",
        "",
        |at, size| format!("{{\"title\": \"Track {at}\", \"seconds\": {size}}}\n"),
        "",
    ),
    ("Tracklist", "", |at, size| format!("{at}. Track - {}:{:02}\n", size / 60, size % 60), ""),
    ("M3U", "#EXTM3U\n", |at, size| format!("#EXTINF:{size},Track {at}\n{at}.mp3\n"), ""),
    (
        "XSPF",
        "<playlist><trackList>",
        |at, size| {
            format!("<track><title>Track {at}</title><duration>{size}000</duration></track>\n")
        },
        "</trackList></playlist>",
    ),
    ("`du -ab`", "", |at, size| format!("{size}\t./{}/{at}.jpg\n", at / FILES_IN_A_FOLDER), ""),
    ("`ls -l`", "", |at, size| format!("-rw-r--r-- 1 me me {size} Mar  1 10:15 {at}.jpg\n"), ""),
];

pub fn formats(bench: &Bench) -> Result<Vec<Target>> {
    heading(&["Input", "Items", "Time", "Memory"]);
    let mut random = Random::new();
    let sizes: Vec<u64> = (0..MILLION).map(|_| 60 + random.up_to(400)).collect();
    for (name, start, line, end) in TEXTS {
        let lines: String =
            sizes.iter().enumerate().map(|(at, &size)| line(at + 1, size)).collect();
        bench.set_input(&format!("{start}{lines}{end}"))?;
        let unit = if name.starts_with('`') { "B" } else { "s" };
        time(bench, name, None, &sizes, unit)?;
    }

    let (sizes, folder) = (&sizes[..MANY], bench.folder.path());
    let book = folder.join("list.xlsx");
    write_workbook(&book, sizes)?;
    time(bench, "xlsx", Some(&book), sizes, "s")?;

    let files = folder.join("files");
    write_folder(&files, "jpg", |at| vec![0; sizes[at] as usize])?;
    time(bench, "A folder, by bytes", Some(&files), sizes, "B")?;
    fs::remove_dir_all(&files)?;
    write_folder(&files, "flac", |_| SONG.to_vec())?;
    time(bench, "A folder, by duration", Some(&files), &vec![SONG_SECONDS; MANY], "s")?;
    fs::remove_dir_all(&files)?;
    Ok(Vec::new())
}

/// One bin that is a unit too small must carry all but one, so no item can be lost unnoticed.
fn time(bench: &Bench, name: &str, path: Option<&Path>, sizes: &[u64], unit: &str) -> Result<()> {
    let capacity = sizes.iter().sum::<u64>() - 1;
    let mut task = bench.queuepack(&format!("-m 1 -c {capacity}{unit}"));
    task.words.extend(path.map(|path| path.display().to_string()));
    let [run] = race([task])?;
    run.expect(sizes.len() - 1, name)?;
    row(name, [sizes.len().to_string(), run.time(), run.memory()]);
    Ok(())
}

fn write_workbook(path: &Path, sizes: &[u64]) -> Result<()> {
    let (mut book, time) = (Workbook::new(), Format::new().set_num_format("mm:ss"));
    let sheet = book.add_worksheet().write_row(0, 0, ["title", "length"])?;
    for (row, &size) in (1..).zip(sizes) {
        sheet.write(row, 0, format!("Track {row}"))?;
        sheet.write_with_format(row, 1, size as f64 / SECONDS_IN_A_DAY, &time)?;
    }
    Ok(book.save(path)?)
}

fn write_folder(top: &Path, extension: &str, content: impl Fn(usize) -> Vec<u8>) -> Result<()> {
    for at in 0..MANY {
        let folder = top.join((at / FILES_IN_A_FOLDER).to_string());
        fs::create_dir_all(&folder)?;
        fs::write(folder.join(format!("{at}.{extension}")), content(at))?;
    }
    Ok(())
}
