//! Formats that are not read, so that a refusal can name them.

use crate::message::Failure;

/// A format shows itself within so many lines.
pub const LINES_TO_RECOGNISE: usize = 200;

const EXPORT: &str = "export the list as CSV or JSON";
const UNPACK: &str = "unpack it first";
const MEDIA: &str = "to pack files, name the folder that holds them";

pub const CUE_SHEET: Foreign = Foreign {
    what: "a cue sheet",
    advice: "it has start times and no lengths: split the tracks, and name their folder",
};

pub struct Foreign {
    what: &'static str,
    advice: &'static str,
}

impl Foreign {
    pub fn refusal(&self, name: &str) -> Failure {
        Failure::new(format!("{name} is {}, which queuepack does not read", self.what))
            .help(self.advice)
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
        [0x1A, 0x45, 0xDF, 0xA3, ..] => ("a video file", MEDIA),
        _ if has(0, b"BZh") && has(4, b"1AY&SY") => ("compressed with bzip2", UNPACK),
        _ if has(0, b"7z\xBC\xAF") || has(0, b"Rar!\x1A") || has(257, b"ustar\0") => {
            ("an archive", UNPACK)
        }
        _ if has(0, b"%PDF-") => ("a PDF", "copy the list into a text file"),
        _ if has(0, b"{\\rtf") => ("rich text (RTF)", "save it as plain text"),
        _ if has(0, b"SQLite format 3\0") => ("an SQLite database", EXPORT),
        _ if has(0, b"PAR1\x15") => ("a Parquet file", EXPORT),
        _ if starts(b"bplist") => ("a property list", EXPORT),
        _ if [&b"ID3"[..], b"fLaC", b"OggS", b"RIFF", b"FORM"].into_iter().any(starts)
            || has(0, b"\0") && has(4, b"ftyp") =>
        {
            ("an audio or video file", MEDIA)
        }
        _ => return None,
    };
    Some(Foreign { what, advice })
}

/// XML that is neither XSPF nor RSS, by the name of its outermost element.
pub fn xml(root: &str) -> Foreign {
    const AS_M3U: &str = "export the playlist as M3U";
    let (what, advice) = match root.to_lowercase().as_str() {
        "html" | "table" => ("HTML", "copy the table into a spreadsheet, or save it as CSV"),
        "feed" => ("an Atom feed", "use the podcast's RSS feed"),
        "plist" => ("an XML property list, such as an iTunes library", AS_M3U),
        "smil" | "asx" => ("a Windows Media playlist in XML", AS_M3U),
        "workbook" | "document" => {
            ("a workbook or document in plain XML", "save it as xlsx or CSV")
        }
        _ => ("XML that is neither XSPF nor podcast RSS", EXPORT),
    };
    Foreign { what, advice }
}

pub fn is_cue_sheet(text: &str) -> bool {
    let lines = text.split(['\n', '\r']).take(LINES_TO_RECOGNISE);
    let has = |command: &str| {
        let mut arguments = lines.clone().filter_map(|line| line.trim().strip_prefix(command));
        arguments.any(|argument| argument.starts_with(char::is_numeric))
    };
    has("TRACK ") && has("INDEX ")
}
