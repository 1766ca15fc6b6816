//! What the words around a gap say of it: whether a sentence ends there, or a clause.
//!
//! No list of abbreviations is kept. A stop is graded by the shapes of the words around it, and the
//! split then uses the doubtful ones last.

use crate::breaks::Break;
use crate::marks::{clause_after, is_closer, is_opening_bracket, is_stop, is_unspaced};
use crate::space::{has_only_before, is_space, last_chars};

/// No abbreviation, and no run of closing marks, has more characters than this.
const NEAR: usize = 8;
/// No list of notes, such as `[3, 12–14]`, has more characters than this.
const LONGEST_NOTE: usize = 24;

/// The text's last character past any closing marks, and all that is before that character.
fn last_mark(text: &str) -> Option<(&str, char)> {
    let mut last = text.char_indices().rev().take(NEAR);
    last.find(|&(_, c)| !is_closer(c) && !is_space(c)).map(|(at, mark)| (&text[..at], mark))
}

/// The text without the numbers of notes at its end, as in `sea.[1]`, `sea.12` or `sea.²`.
fn without_notes(text: &str) -> &str {
    if !text.ends_with(|c: char| c == ']' || c.is_numeric()) {
        return text;
    }
    let tail = last_chars(text, LONGEST_NOTE);
    let is_of_a_note =
        |c: char| c.is_numeric() || "[]^,-–".contains(c) || c == ' ' && text.ends_with(']');
    // A footnote of Markdown may have a name.
    let named = tail.rfind("[^").filter(|&at| tail.ends_with(']') && !tail[at..].contains(' '));
    let kept = tail[..named.unwrap_or(tail.len())].trim_end_matches(is_of_a_note);
    let (rest, notes) = text.split_at(text.len() - tail.len() + kept.len());
    let follows_a_word =
        |(word, mark): (&str, char)| is_stop(mark) && !word.ends_with(char::is_numeric);
    let is_bracketed = notes.trim_start().starts_with('[');
    if is_bracketed || !notes.starts_with([',', ' ']) && last_mark(rest).is_some_and(follows_a_word)
    {
        rest
    } else {
        text
    }
}

pub(crate) fn ends_with_a_stop(text: &str) -> bool {
    last_mark(without_notes(text)).is_some_and(|(_, mark)| is_stop(mark))
}

pub(crate) fn ends_with_a_colon(text: &str) -> bool {
    matches!(last_mark(text), Some((_, ':' | '：')))
}

/// The kind of break between two words of a paragraph, given all the text before and after it.
pub(crate) fn between(before: &str, after: &str) -> Break {
    if is_held_by_a_mark(before, after) {
        return Break::AWKWARD_WORD;
    }
    let before = without_notes(before);
    let Some((words, mark)) = last_mark(before) else { return Break::WORD };
    if !is_stop(mark) {
        return clause_after(mark).unwrap_or(Break::WORD);
    }
    let stop =
        if before.ends_with(['.', '．']) { full_stop(words, after) } else { Break::SENTENCE };
    // A quotation may end in a stop while its sentence goes on: "Why?" she asked, or 「なぜ？」と.
    let goes_on = after.starts_with(char::is_lowercase) && !is_unspaced(mark)
        || after.starts_with('と') && before.ends_with(is_closer);
    match (goes_on, stop) {
        (false, _) => stop,
        (true, Break::SENTENCE) => Break::STRONG_CLAUSE,
        (true, _) => Break::AWKWARD_WORD,
    }
}

/// French sets its quotes and some of its stops apart from their words, by a space.
fn is_held_by_a_mark(before: &str, after: &str) -> bool {
    let clings = |c: char| is_stop(c) || matches!(c, ':' | ';' | '»' | '›' | ')' | ']');
    let is_apart = || after.chars().nth(1).is_none_or(|next| !next.is_alphanumeric());
    let opened = before.strip_suffix(['«', '‹', '(', '[']);
    after.starts_with(clings) && is_apart()
        || opened.is_some_and(|rest| rest.is_empty() || rest.ends_with(is_space))
}

/// The break after a full stop that follows `words`.
fn full_stop(words: &str, after: &str) -> Break {
    let near = last_chars(words, NEAR);
    let word = &near[near.trim_end_matches(|c: char| c.is_alphanumeric() || c == '.').len()..];
    let (letters, is_number) =
        (word.chars().count(), word.bytes().all(|byte| byte.is_ascii_digit()));
    let is_lower = word.chars().all(char::is_lowercase);
    let is_capitalised =
        word.starts_with(char::is_uppercase) && word.chars().skip(1).all(char::is_lowercase);
    let is_dotted = word.contains('.')
        && word
            .split('.')
            .all(|part| part.chars().count() <= 2 && part.starts_with(char::is_alphabetic));
    let numbers_an_item = is_number && has_only_before(words, words.len() - word.len(), " \t>#");
    let by_word = match letters {
        0 => Break::SENTENCE,
        _ if numbers_an_item => Break::AWKWARD_WORD,
        1 if is_capitalised && word != "I" => Break::UNLIKELY_STOP,
        _ if is_capitalised && !has_a_vowel(word) => Break::AWKWARD_WORD,
        _ if is_lower && !has_a_vowel(word) => Break::UNLIKELY_STOP,
        _ if is_dotted && word.starts_with(char::is_lowercase) => Break::UNLIKELY_STOP,
        ..=2 if is_lower || is_number => Break::DOUBTFUL_STOP,
        ..=4 if is_capitalised => Break::DOUBTFUL_STOP,
        _ if is_dotted => Break::DOUBTFUL_STOP,
        _ => Break::SENTENCE,
    };
    // Two doubts together, as in "Fig. 3" or "et al. (2020)", all but settle it.
    let inner = after.strip_prefix(is_opening_bracket).unwrap_or(after);
    match (inner.starts_with(char::is_numeric), by_word) {
        (true, Break::SENTENCE) => Break::DOUBTFUL_STOP,
        (true, _) => Break::AWKWARD_WORD,
        (false, _) if inner.len() < after.len() && inner.starts_with(char::is_lowercase) => {
            by_word.max(Break::DOUBTFUL_STOP)
        }
        (false, _) => by_word,
    }
}

/// Only plain Latin and Cyrillic letters are known to be consonants.
fn has_a_vowel(word: &str) -> bool {
    let is_consonant =
        |c: char| matches!(c, 'a'..='z' | 'а'..='я') && !"aeiouyаеиоуыэюя".contains(c);
    !word.chars().flat_map(char::to_lowercase).all(is_consonant)
}

/// Whether a line starts with a speaker's name, or with a key, and a colon.
pub(crate) fn starts_with_a_label(line: &str) -> bool {
    line.chars().take(32).take_while(|&c| !is_space(c)).any(|c| c == ':')
}

/// Whether a line starts in the middle of a sentence.
pub(crate) fn runs_on(line: &str) -> bool {
    line.starts_with(char::is_lowercase) && !starts_with_a_label(line)
}
