//! Users' text made safe to show, and small pieces of English.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};
use unicode_width::UnicodeWidthStr;

/// Whether a character could command a terminal, reorder the text after it, or break XML. The marks
/// of direction act only as a letter of that direction would, and so are text.
pub fn is_control(c: char) -> bool {
    let reorders = matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{206F}');
    c.is_control() || reorders || matches!(c, '\u{2028}' | '\u{2029}' | '\u{FFFE}' | '\u{FFFF}')
}

/// The text on one line, with any control character spelt out.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return text.into();
    }
    let show = |c: char| match c {
        '\t' | '\n' | '\r' => " ".to_owned(),
        _ if is_control(c) => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    text.chars().map(show).collect()
}

/// Printable text that is at most `columns` wide.
pub fn shortened(text: &str, columns: usize) -> String {
    let text = printable(text);
    // Marks of no width could otherwise make it as long as they like.
    let longest = text.char_indices().nth(4 * columns).map_or(text.len(), |(cut, _)| cut);
    if longest == text.len() && text.width() <= columns {
        return text.into_owned();
    }
    let cuts = text[..longest].char_indices().map(|(cut, _)| &text[..cut]);
    format!(
        "{}…",
        cuts.take_while(|start| start.width() < columns).last().unwrap_or_default().trim_end()
    )
}

/// The text with each accent joined to its letter. macOS saves the two apart, and Windows as one.
#[inline]
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect() }
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text, 60))
}

/// The text with spaces after it, until it is `columns` wide.
pub fn padded(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(text.width())))
}

/// Such as `1 bin` or `2 bins`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
