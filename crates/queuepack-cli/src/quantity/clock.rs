//! Durations that are not a number and a unit: `3:45`, `PT3M45S`, `3'45"`, `0 days 00:03:45`.

use clap::ValueEnum;
use queuepack::Decimal;

use super::fault::Fault;
use super::notation::Notation;
use super::number::is_digits;

const DAY: u64 = 86_400;

/// The seconds, and how they were written.
type Duration = (Decimal, Notation);

/// What the first field of a time such as `3:45` counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Times {
    /// Minutes, also in the 3:45:00 that a spreadsheet makes of 3:45
    #[value(name = "m:ss", alias = "mm:ss")]
    MinutesFirst,
    /// Hours
    #[value(name = "h:mm", alias = "hh:mm")]
    HoursFirst,
}

impl Times {
    /// The seconds that are meant by a time with this many `fields`, which reads as `seconds` by default.
    pub fn apply(self, seconds: Decimal, fields: usize) -> Result<Decimal, Fault> {
        match (self, fields) {
            (Self::MinutesFirst, 3) => {
                Ok(whole_minutes(seconds).map_or(seconds, |it| Decimal::new(it, 0)))
            }
            (Self::HoursFirst, 2) => seconds.checked_mul(60.into()).ok_or(Fault::OutOfRange),
            _ => Ok(seconds),
        }
    }
}

/// `None` if there are seconds left over.
pub fn whole_minutes(seconds: Decimal) -> Option<u128> {
    seconds.floor().filter(|whole| seconds.places() == 0 && whole % 60 == 0).map(|whole| whole / 60)
}

/// `None` if the text has none of these shapes.
pub fn parse(text: &str) -> Option<Result<Duration, Fault>> {
    if let Some(period) = text.strip_prefix('P') {
        Some(iso(period).ok_or(Fault::Malformed))
    } else if text.contains(':') {
        Some(clock(text).or_else(|fault| days_and_clock(text).ok_or(fault)))
    } else if text.ends_with(['"', '″', '”', '\'']) {
        let digits = text.strip_suffix("''").or(text.strip_suffix(['"', '″', '”']))?;
        let (minutes, seconds) = digits.split_once(['\'', '′', '’'])?;
        Some(clock(&format!("{minutes}:{}", seconds.trim_start())))
    } else {
        None
    }
}

/// `minutes:seconds` or `hours:minutes:seconds`, with any fraction of a second.
fn clock(text: &str) -> Result<Duration, Fault> {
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
        _ if fields < 2 => return Err(Fault::Malformed),
        "0" => Decimal::new(seconds, 0),
        _ if is_digits(fraction) => {
            format!("{seconds}.{fraction}").parse().map_err(|_| Fault::OutOfRange)?
        }
        _ => return Err(Fault::Malformed),
    };
    Ok((amount, Notation::Clock { hours: fields == 3 }))
}

/// As Python and pandas print a span of time.
fn days_and_clock(text: &str) -> Option<Duration> {
    let (days, rest) = text.split_once(" day")?;
    let (seconds, notation) = clock(rest.trim_start_matches(['s', ',', ' '])).ok()?;
    let days = Decimal::from(days.parse::<u64>().ok()?.checked_mul(DAY)?);
    Some((days.checked_add(seconds)?, notation))
}

/// ISO 8601, after the `P`. Years and months have no fixed length, so they must be zero.
fn iso(period: &str) -> Option<Duration> {
    let (date, time) = period.split_once('T').unwrap_or((period, ""));
    if date.is_empty() && time.is_empty() {
        return None;
    }
    let date = date.strip_prefix("0Y").unwrap_or(date);
    let date = date.strip_prefix("0M").unwrap_or(date);
    let days = iso_fields(date, &[('W', 7 * DAY), ('D', DAY)])?;
    let seconds = iso_fields(time, &[('H', 3600), ('M', 60), ('S', 1)])?;
    Some((days.checked_add(seconds)?, Notation::Clock { hours: true }))
}

fn iso_fields(mut text: &str, fields: &[(char, u64)]) -> Option<Decimal> {
    let mut total = Decimal::ZERO;
    for &(letter, seconds) in fields {
        if let Some((number, rest)) = text.split_once(letter) {
            let number: Decimal = number.replace(',', ".").parse().ok()?;
            total = total.checked_add(number.checked_mul(seconds.into())?)?;
            text = rest;
        }
    }
    text.is_empty().then_some(total)
}
