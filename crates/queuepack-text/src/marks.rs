//! What a character is as punctuation, by Unicode's data.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, HirKind};
use unicode_linebreak::{BreakClass, break_property, linebreaks};

use crate::breaks::Break;

static STOPS: LazyLock<ClassUnicode> = LazyLock::new(|| class(r"[\p{Sentence_Terminal}…]"));
static PAUSES: LazyLock<ClassUnicode> = LazyLock::new(|| class(r"[\p{Terminal_Punctuation}—–]"));

fn class(pattern: &str) -> ClassUnicode {
    match regex_syntax::parse(pattern).map(|parsed| parsed.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class,
        _ => unreachable!("{pattern} is a class of characters"),
    }
}

fn has(class: &ClassUnicode, c: char) -> bool {
    let ranges = class.ranges();
    ranges.get(ranges.partition_point(|range| range.end() < c)).is_some_and(|it| it.start() <= c)
}

pub(crate) fn is_stop(c: char) -> bool {
    matches!(c, '.' | '!' | '?') || !c.is_ascii() && has(&STOPS, c)
}

/// The break after a mark that ends a clause, and no sentence.
pub(crate) fn clause_after(c: char) -> Option<Break> {
    match c {
        ':' | ';' | '：' | '；' | '؛' => Some(Break::STRONG_CLAUSE),
        _ => (c == ',' || !c.is_ascii() && has(&PAUSES, c)).then_some(Break::CLAUSE),
    }
}

pub(crate) fn is_quote(c: char) -> bool {
    break_property(c.into()) == BreakClass::Quotation
}

pub(crate) fn is_opening_bracket(c: char) -> bool {
    break_property(c.into()) == BreakClass::OpenPunctuation
}

pub(crate) fn is_closing_bracket(c: char) -> bool {
    // Unicode counts the comma and the stop of Chinese with the closing brackets.
    matches!(break_property(c.into()), BreakClass::CloseParenthesis | BreakClass::ClosePunctuation)
        && (c.is_ascii() || !has(&PAUSES, c))
}

/// What may stand between the end of a sentence and the space after it.
pub(crate) fn is_closer(c: char) -> bool {
    !c.is_ascii_alphanumeric() && (matches!(c, '*' | '_') || is_quote(c) || is_closing_bracket(c))
}

/// Chinese and Japanese, with their punctuation, which put no space between words.
#[inline]
pub(crate) fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{3001}'..='\u{30FF}' | '\u{3400}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}')
        || matches!(c, '\u{FF01}'..='\u{FF9F}' | '\u{20000}'..='\u{3FFFF}')
}

/// Whether a word ends between two characters that have no space between them.
#[inline]
pub(crate) fn may_part(before: char, after: char) -> bool {
    if before.is_ascii() {
        return is_unspaced(after) && may_wrap(before, after);
    }
    let is_pause = || before == '\u{200B}' || before != '–' && has(&PAUSES, before);
    (is_unspaced(before) || is_unspaced(after) || is_pause()) && may_wrap(before, after)
}

/// Whether Unicode lets a line break between two characters.
fn may_wrap(before: char, after: char) -> bool {
    // Unicode leaves it to the language which curly quote opens. These are the rules of Chinese.
    let tailored = |c| match c {
        '“' | '‘' => '「',
        '”' | '’' | '*' | '_' => '」',
        _ => c,
    };
    let mut pair = [0; 8];
    let middle = tailored(before).encode_utf8(&mut pair).len();
    let end = middle + tailored(after).encode_utf8(&mut pair[middle..]).len();
    str::from_utf8(&pair[..end]).is_ok_and(|pair| linebreaks(pair).any(|(at, _)| at == middle))
}
