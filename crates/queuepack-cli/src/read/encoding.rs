//! Which encoding a text is in, by an option or by the text's own declaration. None is guessed.

use encoding_rs::{Encoding, UTF_8};

/// An encoding by its name on the web, or by one of three names that Python has.
pub fn named(name: &str) -> Option<&'static Encoding> {
    let label = match name.to_lowercase().as_str() {
        "latin-1" => "latin1",
        "cp932" => "shift_jis",
        "utf-8-sig" => "utf-8",
        _ => name,
    };
    Encoding::for_label_no_replacement(label.as_bytes())
}

/// The encoding that an XML declaration names, or else UTF-8.
pub fn declared(bytes: &[u8]) -> &'static Encoding {
    let in_xml = || {
        let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
        let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
        named(rest.split(['"', '\'']).nth(1)?)
    };
    // A declaration that reads as ASCII is not in UTF-16, whatever it says.
    in_xml().map_or(UTF_8, Encoding::output_encoding)
}
