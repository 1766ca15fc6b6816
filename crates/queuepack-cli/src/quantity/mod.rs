//! A size as people write it: a number, a duration or bytes.

mod clock;
mod fault;
mod moment;
mod notation;
mod number;
mod unit;

use std::borrow::Cow;

use queuepack::Decimal;

pub use self::clock::{Times, whole_minutes};
pub use self::fault::Fault;
pub use self::moment::{HALF_A_DAY, Moment, halves, is_timecode, looks_like_a_moment};
pub use self::notation::{Kind, Notation};
use self::number::GROUPERS;
pub use self::number::{DecimalMark, is_digits};
pub use self::unit::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quantity {
    /// In seconds for a duration, and in bytes for bytes.
    pub amount: Decimal,
    pub notation: Notation,
    /// The decimal mark that the spelling proves, if it proves one.
    pub mark: Option<DecimalMark>,
}

/// One number with its unit, if it has one, and the text after them.
struct Term<'a> {
    quantity: Quantity,
    unit: Option<Unit>,
    rest: &'a str,
}

impl Quantity {
    /// `mark` settles the spellings that read both ways.
    pub fn parse(text: &str, mark: Option<DecimalMark>) -> Result<Self, Fault> {
        // Most cells of a long list are this plain.
        if let Ok(whole) = text.parse::<u64>() {
            return Ok(Self { amount: whole.into(), notation: Notation::Plain, mark: None });
        }
        let text = with_ascii_digits(text);
        let text = without_about(&text);
        // A unit may be abbreviated with a point, as in `10 min.`
        let text =
            text.strip_suffix('.').filter(|it| it.ends_with(char::is_alphabetic)).unwrap_or(text);
        let Some(unsigned) = text.strip_prefix('-') else {
            return Self::parse_unsigned(text, mark);
        };
        if unsigned.starts_with('-') {
            return Err(Fault::Malformed);
        }
        let quantity = Self::parse_unsigned(unsigned, mark.or(Some(DecimalMark::Point)))?;
        if quantity.amount == Decimal::ZERO { Ok(quantity) } else { Err(Fault::Negative) }
    }

    /// For guesses, to which the decimal mark matters little.
    pub fn roughly(text: &str) -> Result<Self, Fault> {
        Self::parse(text, Some(DecimalMark::Point))
    }

    /// The same for text that may be anything. A whole line or JSON array is not worth parsing.
    pub fn sampled(text: &str) -> Result<Self, Fault> {
        const MOST_BYTES: usize = 4096;
        if text.len() > MOST_BYTES { Err(Fault::Malformed) } else { Self::roughly(text) }
    }

    /// Whether text was meant as a quantity, even if it is a faulty one.
    pub fn is_meant_by(text: &str) -> bool {
        Self::sampled(text) != Err(Fault::Malformed)
    }

    pub fn kind(self) -> Kind {
        self.notation.kind()
    }

    /// A bare number in this unit. What has a unit already keeps it.
    pub fn or_in(self, unit: Unit) -> Result<Self, Fault> {
        if self.kind() != Kind::Number {
            return Ok(self);
        }
        let amount = self.amount.checked_mul(unit.factor).ok_or(Fault::OutOfRange)?;
        Ok(Self { amount, notation: unit.notation, ..self })
    }

    /// The amount, if it can be of this kind. A bare number can be bytes, and zero anything.
    pub fn measured_as(self, kind: Kind) -> Option<Decimal> {
        let is_bare = self.kind() == Kind::Number;
        let passes = is_bare && (kind == Kind::Bytes || self.amount == Decimal::ZERO);
        (passes || self.kind() == kind).then_some(self.amount)
    }

    fn parse_unsigned(text: &str, mark: Option<DecimalMark>) -> Result<Self, Fault> {
        if let Some(duration) = clock::parse(text) {
            return duration.map(|(amount, notation)| Self { amount, notation, mark: None });
        }
        let mut last = Term::parse(text, mark)?;
        let mut total = last.quantity;
        while !last.rest.is_empty() {
            let term = Term::parse(last.rest, mark)?;
            // Only durations add up, and only from larger units to smaller, as in 1h 30min.
            if !last.unit.zip(term.unit).is_some_and(|(before, next)| before.may_precede(next)) {
                return Err(Fault::Malformed);
            }
            total.amount =
                total.amount.checked_add(term.quantity.amount).ok_or(Fault::OutOfRange)?;
            last = term;
        }
        Ok(total)
    }
}

impl<'a> Term<'a> {
    fn parse(text: &'a str, mark: Option<DecimalMark>) -> Result<Self, Fault> {
        let starts_unit = |&(at, c): &(usize, char)| match c {
            'e' | 'E' => {
                !text[at + 1..].starts_with(|c: char| c.is_ascii_digit() || c == '+' || c == '-')
            }
            _ => c.is_alphabetic(),
        };
        let (digits, rest) =
            text.split_at(text.char_indices().find(starts_unit).map_or(text.len(), |(at, _)| at));
        let (name, rest) =
            rest.split_at(rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len()));
        let number = number::parse(digits.trim_end_matches(&GROUPERS[..4]), mark);
        if digits.is_empty() || number == Err(Fault::Malformed) {
            return Err(Fault::Malformed);
        }
        let unit = match (!name.is_empty()).then(|| Unit::named(name)).transpose() {
            Err(_) if !rest.is_empty() => return Err(Fault::Malformed),
            unit => unit?,
        };
        let (amount, mark) = number?;
        let bare = Quantity { amount, notation: Notation::Plain, mark };
        let quantity = unit.map_or(Ok(bare), |unit| bare.or_in(unit))?;
        Ok(Self { quantity, unit, rest: rest.trim_start() })
    }
}

/// Advice on how to spell out a quantity such as `8k`.
pub fn spellings_of_vague(text: &str, mark: Option<DecimalMark>) -> Option<String> {
    let amount = |suffix| Some(Quantity::parse(&format!("{text}{suffix}"), mark).ok()?.amount);
    let (decimal, binary, text) = (amount("B")?, amount("iB")?, text.to_uppercase());
    let minutes = if text.ends_with('M') { "; for minutes, write min" } else { "" };
    Some(format!("write {decimal} or {binary}; for bytes, {text}B or {text}iB{minutes}"))
}

/// Whether a cell stands for no number at all.
pub fn is_missing(text: &str) -> bool {
    ["", "NA", "N/A", "#N/A", "<NA>", "NaN", "null", "None", "-"]
        .iter()
        .any(|word| word.eq_ignore_ascii_case(text))
}

pub fn has_digit(text: &str) -> bool {
    text.contains(char::is_numeric)
}

/// An estimate such as `~10 min` counts as what it says.
fn without_about(text: &str) -> &str {
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return text;
    }
    let after = |sign: &str| {
        let (start, rest) = text.split_at_checked(sign.len())?;
        start.eq_ignore_ascii_case(sign).then(|| rest.trim_start())
    };
    ["~", "≈", "about ", "approx.", "approx ", "ca."].into_iter().find_map(after).unwrap_or(text)
}

/// Full-width forms, the digits of other scripts and the typographer's minus become ASCII.
fn with_ascii_digits(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let from =
        |c: char, first: char, ascii: u8| char::from(ascii + (c as u32 - first as u32) as u8);
    let narrow = |c: char| match c {
        '！'..='～' => from(c, '！', b'!'),
        '\u{660}'..='\u{669}' => from(c, '\u{660}', b'0'),
        '\u{6F0}'..='\u{6F9}' => from(c, '\u{6F0}', b'0'),
        '\u{966}'..='\u{96F}' => from(c, '\u{966}', b'0'),
        '\u{3000}' => ' ',
        '−' => '-',
        _ => c,
    };
    text.chars().map(narrow).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_and_their_amounts() {
        let spellings = "12=12|2.5=2.5|2,5=2.5|1e3=1000|1.5E-3=0.0015|0,125=0.125|1234,567=1234.567|1,234.5=1234.5|\
            1.234,5=1234.5|1,234,567=1234567|1 234=1234|1\u{A0}234,567=1234.567|1'234=1234|12,34,567=1234567|\
            3:45=225|80:00=4800|1:02:03=3723|3:45,5=225.5|90s=90|80 min=4800|1.5h=5400|1h30m=5400|\
            3 min 45 s=225|250ms=0.25|700MB=700000000|4,7 GB=4700000000|4GiB=4294967296|1 kb=1000|-0=0|\
            PT3M45S=225|P1DT0.5S=86400.5|0 days 00:03:45=225|1 day, 0:00:01=86401|3'45\"=225|３：４５=225|１２=12|\
            ~10 min=600|5 min.=300|≈ 2=2|About 1h=3600|3分45秒=225|٣٤=34|2Gi=2147483648|1,5 Mo=1500000|700 МБ=700000000";
        for (text, amount) in spellings.split('|').map(|pair| pair.split_once('=').unwrap()) {
            assert_eq!(
                Quantity::parse(text, None).map(|q| q.amount.to_string()),
                Ok(amount.to_owned()),
                "{text}"
            );
        }
    }

    #[test]
    fn faulty_spellings() {
        for (fault, texts) in [
            (
                Fault::Malformed,
                "|abc|1.2.3|12,34,56|1 23|3:75|1:2:3:4|:30|3:|1MB 2MB|1h 30|5 apples|inf|1e|--1|$5|M|3min 4min|30s 1h|PT|P1M|PT5S3M|4;M",
            ),
            (Fault::Negative, "-1|−2.5|-3:45|-1,234|-5MB"),
            (Fault::Ambiguous, "1,234|12.345|999,000 kB"),
            (Fault::VagueUnit, "4.0K|12M|8k"),
            (Fault::OutOfRange, "1e5000"),
        ] {
            texts
                .split('|')
                .for_each(|text| assert_eq!(Quantity::parse(text, None), Err(fault), "{text}"));
        }
    }
}
