//! From bytes to text, and back again for the names of files.

use std::ops::Range;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

/// The detector is slow, and has long made up its mind after this many bytes.
const BYTES_TO_DETECT: usize = 1 << 16;
/// On fewer bytes outside ASCII, the detector cannot tell one alphabet from another.
const BYTES_FOR_AN_ALPHABET: usize = 8;
/// Text in a code page passes for UTF-8 in one character of four at most.
const CHARACTERS_FOR_A_STRAY: usize = 3;

pub struct Decoded {
    pub text: String,
    pub guess: Guess,
    /// The encoding, if some bytes are not text in it.
    pub broken: Option<&'static Encoding>,
}

/// What had to be guessed to make text of the bytes.
#[derive(Default)]
pub enum Guess {
    #[default]
    Nothing,
    CodePage(&'static Encoding),
    /// UTF-8 but for these bytes, each of which became one character at this place in the text.
    Strays(Vec<(usize, u8)>),
}

impl Guess {
    /// The bytes that a part of the text was made from, if they were not UTF-8.
    pub fn bytes_of(&self, text: &str, part: Range<usize>) -> Option<Vec<u8>> {
        match self {
            Self::Nothing => None,
            Self::CodePage(encoding) => Some(encoding.encode(&text[part]).0.into_owned()),
            Self::Strays(strays) => {
                let mut bytes = Vec::new();
                for (offset, c) in text[part.clone()].char_indices() {
                    match strays.binary_search_by_key(&(part.start + offset), |&(at, _)| at) {
                        Ok(index) => bytes.push(strays[index].1),
                        Err(_) => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
                    }
                }
                Some(bytes)
            }
        }
    }
}

/// An encoding by its name on the web, in Python or on Windows.
pub fn named(name: &str) -> Option<&'static Encoding> {
    let lower = name.to_lowercase().replace('_', "-");
    let joined = lower.replace(['-', ' '], "");
    let page = ["cp", "windows", "ms"].iter().find_map(|prefix| joined.strip_prefix(prefix));
    let label = match page.unwrap_or(&joined) {
        "utf8sig" | "utf8bom" | "65001" => "utf-8",
        "utf16" | "utf16le" | "1200" => "utf-16le",
        "utf16be" | "1201" => "utf-16be",
        "932" | "shiftjis" => "shift_jis",
        "936" => "gbk",
        "949" | "uhc" | "euckr" => "euc-kr",
        "950" => "big5",
        "874" => "windows-874",
        "eucjp" => "euc-jp",
        "macroman" => "macintosh",
        "maccyrillic" => "x-mac-cyrillic",
        "latin9" => "iso-8859-15",
        _ => name,
    };
    let labels = [label, &lower, &joined, &format!("windows-{joined}")];
    labels.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}

pub fn decode(mut bytes: Vec<u8>, chosen: Option<&'static Encoding>) -> Decoded {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    let known = marked.or(chosen).or_else(|| unmarked_utf16(&bytes));
    if let Some(encoding) = known.filter(|&encoding| encoding != UTF_8) {
        return decode_as(encoding, &bytes, Guess::Nothing);
    }
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return Decoded { text, guess: Guess::Nothing, broken: None },
        Err(error) => error.into_bytes(),
    };
    if chosen == Some(UTF_8) {
        decode_as(UTF_8, &bytes, Guess::Nothing)
    } else if marked.is_some() || is_mostly_utf8(&bytes) {
        with_strays(&bytes)
    } else if let Some(encoding) = declared_in_xml(&bytes) {
        decode_as(encoding, &bytes, Guess::Nothing)
    } else {
        let encoding = code_page(&bytes);
        decode_as(encoding, &bytes, Guess::CodePage(encoding))
    }
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8], guess: Guess) -> Decoded {
    // Ctrl-Z may be one byte even after UTF-16.
    let bytes = bytes.strip_suffix(b"\x1A").filter(|rest| rest.len() % 2 == 0).unwrap_or(bytes);
    let (text, had_errors) = encoding.decode_without_bom_handling(bytes);
    Decoded { text: text.into_owned(), guess, broken: had_errors.then_some(encoding) }
}

/// Digits and delimiters in UTF-16 have a zero byte, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes.chunks_exact(2).take(2048);
    let [first, second] = [0, 1].map(|side| pairs.clone().filter(|pair| pair[side] == 0).count());
    let encoding = if second > first { UTF_16LE } else { UTF_16BE };
    (8 * first.abs_diff(second) > pairs.len()).then_some(encoding)
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let encoding = named(rest.split(['"', '\'']).nth(1)?)?;
    Some(encoding).filter(|&encoding| encoding.output_encoding() != UTF_8)
}

fn lines_outside_ascii(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r').filter(|line| !line.is_ascii())
}

/// Whether the bytes that are not UTF-8 are a few strays, or a few lines from elsewhere.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut characters, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        characters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        strays += usize::from(!chunk.invalid().is_empty());
    }
    let sound = lines_outside_ascii(bytes).filter(|line| str::from_utf8(line).is_ok()).count();
    characters > 0 && strays == 1
        || characters >= CHARACTERS_FOR_A_STRAY * strays
        || 2 * sound >= lines_outside_ascii(bytes).count()
}

/// A stray byte is most often Western, and as that it can at least be shown.
fn with_strays(bytes: &[u8]) -> Decoded {
    let (mut text, mut strays) = (String::new(), Vec::new());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        for &byte in chunk.invalid() {
            strays.push((text.len(), byte));
            text += &WINDOWS_1252.decode_without_bom_handling(&[byte]).0;
        }
    }
    Decoded { text, guess: Guess::Strays(strays), broken: None }
}

fn code_page(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let (mut fed, mut outside_ascii) = (0, 0);
    for line in lines_outside_ascii(bytes) {
        let line = &line[..line.len().min(BYTES_TO_DETECT)];
        detector.feed(line, false);
        fed += line.len();
        outside_ascii += line.iter().filter(|byte| !byte.is_ascii()).count();
        if fed >= BYTES_TO_DETECT {
            break;
        }
    }
    if fed < BYTES_TO_DETECT {
        detector.feed(b"\n", true);
    }
    let detected = detector.guess(None, Utf8Detection::Deny);
    let is_too_short = detected.is_single_byte() && outside_ascii < BYTES_FOR_AN_ALPHABET;
    if is_too_short { cyrillic_or_western(bytes) } else { detected }
}

/// Cyrillic letters fill whole words. Accented Western ones stand among ASCII letters.
fn cyrillic_or_western(bytes: &[u8]) -> &'static Encoding {
    let vote = |pair: &[u8]| match (pair[0].min(pair[1]), pair[0].max(pair[1])) {
        (0xC0.., _) => 1,
        (b'A'..=b'Z' | b'a'..=b'z', 0xC0..) => -1,
        _ => 0_i64,
    };
    if bytes.windows(2).map(vote).sum::<i64>() > 0 { WINDOWS_1251 } else { WINDOWS_1252 }
}
