//! Formats that are not read, so that a refusal can name them.

use crate::message::Failure;

const EXPORT: &str = "export the list as CSV or JSON";
const UNPACK: &str = "unpack it first";
const MEDIA: &str = "to pack files, name the folder that holds them";

pub struct Foreign {
    pub what: &'static str,
    pub advice: &'static str,
}

impl Foreign {
    pub fn refusal(&self, name: &str) -> Failure {
        Failure::new(format!("{name} is {}, which cannot be read as a list", self.what))
            .help(self.advice)
    }
}

pub fn binary(bytes: &[u8]) -> Option<Foreign> {
    let has = |at: usize, magic: &[u8]| bytes.get(at..).is_some_and(|rest| rest.starts_with(magic));
    // Text may start with the same letters, but has no zero byte so soon after them.
    let starts = |magic: &[u8]| has(0, magic) && bytes.iter().take(64).any(|&byte| byte == 0);
    let (what, advice) = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            ("a workbook or an archive", "save the sheet as CSV")
        }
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
