//! Numbers with decimal commas and thousands separators.

use clap::ValueEnum;
use queuepack::{Decimal, ParseDecimalError};

use super::fault::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum DecimalMark {
    /// 1,234.5
    #[value(alias = ".", alias = "dot")]
    Point,
    /// 1.234,5
    #[value(alias = ",")]
    Comma,
}

/// Separators that are never a decimal mark.
pub const GROUPERS: [char; 7] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’', '_'];

/// A number, and the decimal mark that its spelling proves, if it proves one. A spelling that reads
/// both ways, such as `1,234`, is read by `mark`.
pub fn parse(
    text: &str,
    mark: Option<DecimalMark>,
) -> Result<(Decimal, Option<DecimalMark>), Fault> {
    if let Ok(whole) = text.parse::<u64>() {
        return Ok((whole.into(), None));
    }
    match (with_mark(text, DecimalMark::Point), with_mark(text, DecimalMark::Comma)) {
        (Ok(a), Ok(b)) if a == b => Ok((a, None)),
        (Ok(by_point), Ok(by_comma)) => match mark.ok_or(Fault::Ambiguous)? {
            DecimalMark::Point => Ok((by_point, None)),
            DecimalMark::Comma => Ok((by_comma, None)),
        },
        (Ok(number), Err(_)) => Ok((number, Some(DecimalMark::Point))),
        (Err(_), Ok(number)) => Ok((number, Some(DecimalMark::Comma))),
        (Err(Fault::Malformed), Err(fault)) | (Err(fault), Err(_)) => Err(fault),
    }
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn with_mark(text: &str, mark: DecimalMark) -> Result<Decimal, Fault> {
    let (mark, other) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (whole, rest) = text.split_at(text.find([mark, 'e', 'E']).unwrap_or(text.len()));
    let grouper = whole.chars().find(|&c| c == other || GROUPERS.contains(&c));
    if rest.contains(other) || grouper.is_some_and(|grouper| !is_grouped(whole, grouper)) {
        return Err(Fault::Malformed);
    }
    let parsed = match grouper {
        None if !rest.contains(',') => text.parse(),
        _ => (whole.replace(|c| Some(c) == grouper, "") + &rest.replace(',', ".")).parse(),
    };
    parsed.map_err(|error| match error {
        ParseDecimalError::Negative => Fault::Negative,
        ParseDecimalError::OutOfRange => Fault::OutOfRange,
        _ => Fault::Malformed,
    })
}

/// In threes, or in twos before the last three as in India.
fn is_grouped(whole: &str, grouper: char) -> bool {
    let groups: Vec<&str> = whole.trim_start_matches(['+', '-']).split(grouper).collect();
    let [first, middle @ .., last] = &groups[..] else { return false };
    let all_have =
        |length| middle.iter().all(|group| group.len() == length) && first.len() <= length;
    !first.is_empty() && !first.starts_with('0') && last.len() == 3 && (all_have(3) || all_have(2))
}
