//! What the words around a gap say of it: whether a sentence ends there, or a clause.

use crate::breaks::Break;
use crate::space::{LINE_ENDS, is_space};

/// A stop after one of these words ends no sentence.
const TITLES: [&str; 24] = [
    "Mr", "Mrs", "Ms", "Dr", "Prof", "St", "Mt", "Jr", "Sr", "Rev", "Gen", "Col", "Capt", "Lt",
    "Sgt", "Hon", "Messrs", "Mme", "vs", "cf", "viz", "Hr", "Sra", "bzw",
];
/// A stop after one of these words ends no sentence if a number follows.
const BEFORE_NUMBERS: [&str; 12] =
    ["No", "no", "Nr", "Fig", "fig", "Vol", "vol", "Ch", "Eq", "p", "pp", "approx"];
/// No abbreviation has more bytes than this.
const LONGEST_ABBREVIATION: usize = 8;

fn is_stop(c: char) -> bool {
    matches!(c, '.' | '!' | '?' | '…' | '‼' | '؟' | '۔' | '।' | '॥' | '։' | '።' | '။' | '។')
        || is_wide_stop(c)
}

fn is_wide_stop(c: char) -> bool {
    matches!(c, '。' | '！' | '？' | '｡')
}

/// What may stand between the end of a sentence and the space after it.
fn is_closer(c: char) -> bool {
    matches!(c, '"' | '\'' | ')' | ']' | '*' | '_' | '”' | '’' | '»' | '«' | '“')
        || matches!(c, '」' | '』' | '）' | '】' | '》' | '〉')
}

fn clause_after(c: char) -> Option<Break> {
    match c {
        ':' | ';' | '：' | '；' | '؛' => Some(Break::StrongClause),
        ',' | '—' | '–' | '，' | '、' | '،' => Some(Break::Clause),
        _ => None,
    }
}

/// Chinese and Japanese, with their punctuation, which put no space between words.
#[inline]
fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{3001}'..='\u{30FF}' | '\u{3400}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}')
        || matches!(c, '\u{FF01}'..='\u{FF9F}' | '\u{20000}'..='\u{3FFFF}')
}

/// Whether a line may break between two characters that have no space between them.
#[inline]
pub(crate) fn may_part(before: char, after: char) -> bool {
    let opens = |c| matches!(c, '「' | '『' | '（' | '【' | '《' | '〈' | '“' | '‘' | '(' | '[');
    let clings =
        |c| is_stop(c) || is_closer(c) || clause_after(c).is_some() || "ーっッゃゅょ々".contains(c);
    (is_unspaced(before) || is_unspaced(after) || before == '—')
        && !opens(before)
        && (opens(after) || !clings(after))
}

/// The text's last character, past any closing quotes and brackets.
fn last_mark(text: &str) -> Option<char> {
    text.chars().rev().take(LONGEST_ABBREVIATION).find(|&c| !is_closer(c) && !is_space(c))
}

pub(crate) fn ends_with_a_stop(text: &str) -> bool {
    last_mark(text).is_some_and(is_stop)
}

pub(crate) fn ends_with_a_colon(text: &str) -> bool {
    matches!(last_mark(text), Some(':' | '：'))
}

/// The kind of break between two words of a paragraph, given all the text before and after it.
pub(crate) fn between(before: &str, after: &str) -> Break {
    let Some(mark) = last_mark(before) else { return Break::Word };
    if !is_stop(mark) {
        return clause_after(mark).unwrap_or(Break::Word);
    } else if before.strip_suffix('.').is_some_and(|word| is_abbreviation(word, after)) {
        return Break::AwkwardWord;
    }
    // A quotation may end in a stop while its sentence goes on: "Why?" she asked, or 「なぜ？」と.
    let goes_on = after.starts_with(char::is_lowercase) && !is_wide_stop(mark)
        || after.starts_with('と') && before.ends_with(is_closer);
    if goes_on { Break::StrongClause } else { Break::Sentence }
}

/// Whether the word that ends `before` owns the full stop after it.
fn is_abbreviation(before: &str, after: &str) -> bool {
    let word = before.char_indices().rev().take(LONGEST_ABBREVIATION);
    let word = word.take_while(|&(_, c)| c.is_alphanumeric() || c == '.').last();
    let (rest, word) = before.split_at(word.map_or(before.len(), |(start, _)| start));
    let is_letter = |part: &str| part.chars().count() == 1 && part.starts_with(char::is_alphabetic);
    let is_initial = is_letter(word) && word.starts_with(char::is_uppercase) && word != "I";
    let numbers_an_item = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit()) && {
        let lead = rest.trim_end_matches([' ', '\t', '>', '#']);
        lead.is_empty() || lead.ends_with(LINE_ENDS)
    };
    is_initial
        || numbers_an_item
        || word.contains('.') && word.split('.').all(is_letter)
        || TITLES.contains(&word)
        || BEFORE_NUMBERS.contains(&word) && after.starts_with(char::is_numeric)
}

/// Whether a line starts in the middle of a sentence, and not with a speaker's name.
pub(crate) fn runs_on(line: &str) -> bool {
    let mut first_word = line.chars().take(32).take_while(|&c| !is_space(c));
    line.starts_with(char::is_lowercase) && !first_word.any(|c| c == ':')
}
