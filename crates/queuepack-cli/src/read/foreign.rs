//! Formats that are not read, so that a refusal can name them.

use crate::message::{Failure, failure};
use crate::quantity::{has_digit, is_digits};

/// A format shows itself within this many lines.
pub const LINES_TO_RECOGNISE: usize = 200;

/// `dir` names the drive and the folder first, and PowerShell has headings and may list folders.
const LINES_BEFORE_A_FILE: usize = 30;
/// How the logs of CD rippers start.
const RIPPERS: &str = "Exact Audio Copy V|EAC extraction logfile|X Lossless Decoder version|\
    XLD extraction logfile|Log created by: whipper|Logfile created by: morituri|dBpoweramp Release|\
    CUERipper v|cdparanoia III|Rubyripper v|EZ CD Audio Converter";

const EXPORT: &str = "export the list as CSV or JSON";
const AS_M3U: &str = "export the playlist as M3U";
const JUNIT: &str = r#"give --label class,name --pattern '<testcase(\s+(classname="(?<class>[^"]*)"|name="(?<name>[^"]*)"|time="(?<size>[^"]*)"|\S+="[^"]*"))+'"#;
const UNPACK: &str = "unpack it first";
const MEDIA: &str = "to pack files, name the folder that holds them";

pub struct Foreign {
    pub what: &'static str,
    advice: &'static str,
}

impl Foreign {
    pub fn refusal(&self, name: &str) -> Failure {
        failure!("{name} is {}, which queuepack does not read", self.what).help(self.advice)
    }
}

pub fn binary(bytes: &[u8]) -> Option<Foreign> {
    let has = |at: usize, magic: &[u8]| bytes.get(at..).is_some_and(|rest| rest.starts_with(magic));
    // Text may start with the same letters, but has no zero byte so soon after them.
    let starts = |magic: &[u8]| has(0, magic) && bytes.iter().take(64).any(|&byte| byte == 0);
    let (what, advice) = match bytes {
        [0x1F, 0x8B, ..] => ("compressed with gzip", UNPACK),
        [0xFD, b'7', b'z', b'X', b'Z', ..] => ("compressed with xz", UNPACK),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => ("compressed with zstd", UNPACK),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => ("UTF-32 text", "save it as UTF-8"),
        [0x89, b'P', b'N', b'G', ..] | [0xFF, 0xD8, 0xFF, ..] => ("a picture", MEDIA),
        _ if has(0, b"BZh") && has(4, b"1AY&SY") => ("compressed with bzip2", UNPACK),
        _ if has(0, b"7z\xBC\xAF") || has(0, b"Rar!\x1A") || has(257, b"ustar\0") => {
            ("an archive", UNPACK)
        }
        _ if has(0, b"%PDF-") => ("a PDF", "copy the list into a text file"),
        _ if has(0, b"{\\rtf") => ("rich text (RTF)", "save it as plain text"),
        _ if has(0, b"SQLite format 3\0") => ("an SQLite database", EXPORT),
        _ if has(0, b"PAR1\x15") => ("a Parquet file", EXPORT),
        _ if starts(b"hdfm") || starts(b"hfma") => ("an iTunes library", AS_M3U),
        _ if starts(b"bplist") => ("a property list", EXPORT),
        _ if is_a_recording(bytes) => ("an audio or video file", MEDIA),
        _ => return None,
    };
    Some(Foreign { what, advice })
}

/// Whether a file starts as audio or video does.
pub fn is_a_recording(bytes: &[u8]) -> bool {
    const MAGIC: &str =
        "ID3|fLaC|OggS|RF64|MAC |wvpk|MPCK|MP+|caff|.snd|#!AMR|DSD |FRM8|MThd|TTA1|tBaK|.RMF";
    const STILLS: [&[u8]; 5] = [b"heic", b"heix", b"mif1", b"avif", b"crx "];
    // Text may start with the same letters, but has no zero byte so soon after them.
    let has_magic = MAGIC.split('|').any(|it| bytes.starts_with(it.as_bytes()))
        && bytes.iter().take(64).any(|&byte| byte == 0);
    match bytes {
        [b'R', b'I', b'F', b'F', _, _, _, _, kind @ ..] => {
            kind.starts_with(b"WAVE") || kind.starts_with(b"AVI ")
        }
        [b'F', b'O', b'R', b'M', _, _, _, _, kind @ ..] => kind.starts_with(b"AIF"),
        [0, _, _, _, b'f', b't', b'y', b'p', brand @ ..] => {
            !STILLS.iter().any(|it| brand.starts_with(it))
        }
        // These are Matroska, Windows Media, and a frame of MP3 or AAC.
        [0x1A, 0x45, 0xDF, 0xA3, ..] | [0x30, 0x26, 0xB2, 0x75, ..] | [0xFF, 0xE2..=0xFD, ..] => {
            true
        }
        _ => has_magic,
    }
}

/// XML that is neither XSPF nor RSS, by the name of its outermost element.
pub fn xml(root: &str) -> Foreign {
    let (what, advice) = match root.to_lowercase().as_str() {
        "html" | "table" => ("HTML", "copy the table into a spreadsheet, or save it as CSV"),
        "feed" => ("an Atom feed", "use the podcast's RSS feed"),
        "plist" => ("an iTunes library or another XML property list", AS_M3U),
        "testsuites" | "testsuite" => ("a JUnit XML report", JUNIT),
        "smil" | "asx" => ("a Windows Media playlist in XML", AS_M3U),
        "workbook" | "document" => {
            ("a workbook or document in plain XML", "save it as xlsx or CSV")
        }
        _ => ("XML that is neither XSPF nor podcast RSS", EXPORT),
    };
    Foreign { what, advice }
}

/// Text that has numbers on its lines, but is no list.
pub fn text(body: &str) -> Option<Foreign> {
    let lines = body.split(['\n', '\r']).take(LINES_TO_RECOGNISE).map(str::trim);
    let lines: Vec<&str> = lines.filter(|line| !line.is_empty()).collect();
    let has_command = |command: &str| {
        let mut arguments = lines.iter().filter_map(|line| line.strip_prefix(command));
        arguments.any(|argument| argument.starts_with(char::is_numeric))
    };
    let (what, advice) = if has_command("TRACK ") && has_command("INDEX ") {
        (
            "a cue sheet",
            "it has start times and no lengths: split the tracks, and name their folder",
        )
    } else if RIPPERS.split('|').any(|start| lines.first().is_some_and(|it| it.starts_with(start)))
    {
        ("a CD ripper's log", "name the folder that holds the tracks")
    } else if is_dir(&lines[..lines.len().min(LINES_BEFORE_A_FILE)]) {
        (
            "the output of Windows dir",
            "name the folder itself, as in: queuepack plan D:\\Videos -c 4.7GB",
        )
    } else {
        return None;
    };
    Some(Foreign { what, advice })
}

/// Each file has a date and a time to the minute, and then `<DIR>` or a size. Either a line such as
/// `Directory of C:\x` stands above, in any language, or spaces align the columns.
fn is_dir(lines: &[&str]) -> bool {
    let names_drive = |line: &&str| {
        let before = line.split_once(":\\").and_then(|(before, _)| before.rsplit_once(' '));
        before.is_some_and(|(words, drive)| drive.len() == 1 && !has_digit(words))
    };
    let has_drive = lines.iter().any(names_drive);
    let has_numbers = |word: &str, marks: &[char], count: usize| {
        word.split(marks).count() == count && word.split(marks).all(is_digits)
    };
    let is_entry = |line: &&str| {
        // PowerShell puts a mode such as `-a----` first.
        let is_mode = |word: &&str| word.chars().all(|c| "-darhsl".contains(c));
        let words =
            line.split(' ').skip_while(is_mode).filter(|word| !["", "AM", "PM"].contains(word));
        let [date, time, size] = words.take(3).collect::<Vec<_>>()[..] else { return false };
        // With one space before the time, it may be what a tool for cloud storage prints.
        let is_aligned =
            !line.starts_with(&format!("{date} {time}")) && line.contains(&format!("    {size} "));
        has_numbers(date, &['/', '.', '-'], 3)
            && has_numbers(time, &[':', '.'], 2)
            && (size == "<DIR>"
                || size.starts_with(char::is_numeric)
                    && !size.contains(':')
                    && (has_drive || is_aligned))
    };
    lines.iter().any(is_entry)
}
