//! A size as people write it: a number, a duration or bytes.

use std::fmt;
use std::str::FromStr;

use queuepack::Decimal;

use super::notation::Notation;
use super::number::{self, DecimalMark, GROUPERS, is_digits};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Number,
    Duration,
    Bytes,
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Number => "a number with no unit",
            Self::Duration => "a duration",
            Self::Bytes => "in bytes",
        })
    }
}

/// Why text is not a quantity. It prints as the rest of a sentence about the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Malformed,
    Negative,
    OutOfRange,
    Ambiguous,
    VagueUnit,
}

impl Fault {
    pub fn advice(self) -> Option<&'static str> {
        match self {
            Self::Malformed => {
                Some("sizes look like 12, 2.5, 3:45, 1:02:03, 90s, 80min, 700MB or 4GiB")
            }
            Self::Ambiguous => {
                Some("--decimal point reads 1,234 as 1234, and --decimal comma reads 1.234 so")
            }
            Self::VagueUnit => Some(
                "write MB for 10^6 bytes, MiB for 2^20 or min for minutes; use du -b, not du -h",
            ),
            Self::Negative | Self::OutOfRange => None,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Malformed => "is not a number, a duration or a number of bytes",
            Self::Negative => "is negative",
            Self::OutOfRange => "has too many digits",
            Self::Ambiguous => "is ambiguous: its mark may be a decimal one, or separate thousands",
            Self::VagueUnit => "has an ambiguous unit",
        })
    }
}

/// So many seconds or bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit {
    factor: Decimal,
    notation: Notation,
}

impl Unit {
    pub fn kind(self) -> Kind {
        self.notation.kind()
    }

    fn named(name: &str) -> Result<Self, Fault> {
        let unit = |digits, exponent, notation| {
            Ok(Self { factor: Decimal::new(digits, exponent), notation })
        };
        let (minutes, hours) = (Notation::Clock { hours: false }, Notation::Clock { hours: true });
        let lower = name.to_lowercase();
        let power = |prefix: &u8| {
            b"kmgtp".iter().position(|known| known == prefix).map(|index| index as i16 + 1)
        };
        match (lower.as_str(), lower.as_bytes()) {
            ("ns", _) => unit(1, -9, Notation::Seconds),
            ("us" | "µs" | "μs", _) => unit(1, -6, Notation::Seconds),
            ("ms" | "msec" | "millisecond" | "milliseconds", _) => unit(1, -3, Notation::Seconds),
            ("s" | "sec" | "secs" | "second" | "seconds", _) => unit(1, 0, Notation::Seconds),
            ("m" | "min" | "mins" | "minute" | "minutes", _) if name != "M" => unit(60, 0, minutes),
            ("h" | "hr" | "hrs" | "hour" | "hours", _) => unit(3600, 0, hours),
            ("b" | "byte" | "bytes", _) => unit(1, 0, Notation::Bytes { binary: false }),
            (_, [prefix, suffix @ ..]) => match (power(prefix), suffix) {
                (Some(power), b"b") => unit(1, 3 * power, Notation::Bytes { binary: false }),
                (Some(power), b"ib") => {
                    unit(1 << (10 * power), 0, Notation::Bytes { binary: true })
                }
                (Some(_), b"") => Err(Fault::VagueUnit),
                _ => Err(Fault::Malformed),
            },
            _ => Err(Fault::Malformed),
        }
    }
}

impl FromStr for Unit {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::named(name)
            .map_err(|_| "expected ns, us, ms, s, min, h, B, kB, MB, GB, TB, KiB, MiB, GiB or TiB")
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quantity {
    /// In seconds for a duration, and in bytes for bytes.
    pub amount: Decimal,
    pub kind: Kind,
    pub notation: Notation,
    /// The decimal mark that the spelling proves, if it proves one.
    pub mark: Option<DecimalMark>,
}

impl Quantity {
    /// `mark` settles the spellings that read both ways.
    pub fn parse(text: &str, mark: Option<DecimalMark>) -> Result<Self, Fault> {
        if let Some(unsigned) =
            text.strip_prefix(['-', '−']).filter(|rest| !rest.starts_with(['-', '−']))
        {
            let quantity = Self::parse(unsigned, mark.or(Some(DecimalMark::Point)))?;
            return if quantity.amount == Decimal::ZERO {
                Ok(quantity)
            } else {
                Err(Fault::Negative)
            };
        } else if text.contains(':') {
            return parse_clock(text);
        }
        let (mut total, mut rest) = Self::parse_term(text, mark)?;
        // Only durations add up, as in 1h 30min.
        while !rest.is_empty() {
            let (term, after) = Self::parse_term(rest, mark)?;
            if (total.kind, term.kind) != (Kind::Duration, Kind::Duration) {
                return Err(Fault::Malformed);
            }
            total.amount = total.amount.checked_add(term.amount).ok_or(Fault::OutOfRange)?;
            rest = after;
        }
        Ok(total)
    }

    /// One number with its unit, if it has one, and the text after them.
    fn parse_term(text: &str, mark: Option<DecimalMark>) -> Result<(Self, &str), Fault> {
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
        if digits.is_empty() {
            return Err(Fault::Malformed);
        }
        let unit = (!name.is_empty()).then(|| Unit::named(name)).transpose()?;
        let (amount, mark) = number::parse(digits.trim_end_matches(&GROUPERS[..4]), mark)?;
        let bare = Self { amount, kind: Kind::Number, notation: Notation::Plain, mark };
        Ok((unit.map_or(Ok(bare), |unit| bare.in_unit(unit))?, rest.trim_start()))
    }

    fn in_unit(self, unit: Unit) -> Result<Self, Fault> {
        let amount = self.amount.checked_mul(unit.factor).ok_or(Fault::OutOfRange)?;
        Ok(Self { amount, kind: unit.kind(), notation: unit.notation, ..self })
    }

    /// The amount, where one of this kind is needed. A bare number is in `unit`, or else is bytes.
    pub fn measured_as(self, kind: Kind, unit: Option<Unit>) -> Result<Decimal, Option<Fault>> {
        match (self.kind, unit) {
            (Kind::Number, Some(unit)) => Ok(self.in_unit(unit)?.amount),
            (Kind::Number, None) if kind == Kind::Bytes || self.amount == Decimal::ZERO => {
                Ok(self.amount)
            }
            _ if self.kind == kind => Ok(self.amount),
            _ => Err(None),
        }
    }

    /// Whether text was meant as a quantity, even if it is a faulty one.
    pub fn is_meant_by(text: &str) -> bool {
        Self::parse(text, Some(DecimalMark::Point)) != Err(Fault::Malformed)
    }
}

/// `minutes:seconds` or `hours:minutes:seconds`, with any fraction of a second.
fn parse_clock(text: &str) -> Result<Quantity, Fault> {
    let (clock, fraction) = text.split_once(['.', ',']).unwrap_or((text, "0"));
    let (mut seconds, mut fields) = (0, 0);
    for field in clock.split(':') {
        let fits = is_digits(field) && field.len() <= if fields == 0 { 18 } else { 2 };
        let number =
            field.parse::<u128>().ok().filter(|&number| fits && (fields == 0 || number < 60));
        seconds = seconds * 60 + number.filter(|_| fields < 3).ok_or(Fault::Malformed)?;
        fields += 1;
    }
    let amount = match fraction {
        "0" => Decimal::new(seconds, 0),
        _ if is_digits(fraction) => {
            format!("{seconds}.{fraction}").parse().map_err(|_| Fault::OutOfRange)?
        }
        _ => return Err(Fault::Malformed),
    };
    Ok(Quantity {
        amount,
        kind: Kind::Duration,
        notation: Notation::Clock { hours: fields == 3 },
        mark: None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_and_their_amounts() {
        let spellings = "12=12|2.5=2.5|2,5=2.5|1e3=1000|1.5E-3=0.0015|0,125=0.125|1234,567=1234.567|1,234.5=1234.5|\
            1.234,5=1234.5|1,234,567=1234567|1 234=1234|1\u{A0}234,567=1234.567|1'234=1234|12,34,567=1234567|\
            3:45=225|80:00=4800|1:02:03=3723|3:45,5=225.5|90s=90|80 min=4800|1.5h=5400|1h30m=5400|\
            3 min 45 s=225|250ms=0.25|700MB=700000000|4,7 GB=4700000000|4GiB=4294967296|1 kb=1000|-0=0";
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
                "|abc|1.2.3|12,34,56|1 23|3:75|1:2:3:4|:30|3:|1MB 2MB|1h 30|5 apples|inf|1e|--1|$5|M",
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
