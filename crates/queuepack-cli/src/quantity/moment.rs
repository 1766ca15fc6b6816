//! Points in time: a time of day with AM or PM, or an ISO 8601 stamp.

use queuepack::Decimal;

use super::clock;
use super::number::is_digits;
use crate::date::Date;

const HALF_A_DAY: u64 = 12 * 3600;
const DAY: u64 = 2 * HALF_A_DAY;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    seconds: Decimal,
    /// Only moments of one form can be subtracted.
    pub form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    TimeOfDay,
    LocalStamp,
    ZonedStamp,
}

impl Moment {
    pub fn parse(text: &str) -> Option<Self> {
        text.starts_with(|c: char| c.is_ascii_digit())
            .then(|| time_of_day(text).or_else(|| stamp(text)))?
    }

    /// The seconds from here to the `end`, or `None` if that is earlier. An evening runs on into the
    /// next morning.
    pub fn until(self, end: Self) -> Option<Decimal> {
        let noon = HALF_A_DAY.into();
        let passes_midnight =
            self.form == Form::TimeOfDay && self.seconds >= noon && end.seconds < noon;
        let day = if passes_midnight { DAY } else { 0 };
        end.seconds.checked_add(day.into())?.checked_sub(self.seconds)
    }
}

/// Whether the text is like `01:00:10:12`, whose last field counts frames at a rate that it does not say.
pub fn is_timecode(text: &str) -> bool {
    let mut fields = text.split([':', ';']);
    text.len() <= "100:00:00:000".len() && fields.clone().count() == 4 && fields.all(is_digits)
}

/// `9:00 AM`, `9am` or `9:00:30 p.m.`
fn time_of_day(text: &str) -> Option<Moment> {
    let (time, half) = text.split_at(text.find(char::is_alphabetic)?);
    let is_one_of = |names: [&str; 2]| names.iter().any(|name| name.eq_ignore_ascii_case(half));
    let is_after_noon = is_one_of(["pm", "p.m."]);
    let (hour, rest) =
        hour_and_rest(time.trim_end()).filter(|(hour, _)| (1..=12).contains(hour))?;
    let seconds =
        rest.checked_add((hour % 12 * 3600 + u64::from(is_after_noon) * HALF_A_DAY).into())?;
    (is_after_noon || is_one_of(["am", "a.m."]))
        .then_some(Moment { seconds, form: Form::TimeOfDay })
}

/// `2024-05-01T09:00:00`, perhaps with a space for the T, without seconds, or with a zone.
fn stamp(text: &str) -> Option<Moment> {
    let (date, time) = text.split_at_checked("2024-05-01".len())?;
    let (day, time) = (Date::parse(date)?.day_number(), time.strip_prefix(['T', ' '])?);
    let (time, zone) = time.split_at(time.find(['Z', '+', '-', ' ']).unwrap_or(time.len()));
    let (hour, rest) = hour_and_rest(time).filter(|&(hour, _)| hour <= 24)?;
    let offset = match zone.trim_start() {
        "" | "Z" | "UTC" => 0,
        zone => {
            let digits = zone.strip_prefix(['+', '-'])?.replace(':', "");
            let is_sound = is_digits(&digits) && [2, 4].contains(&digits.len());
            let number: i64 = format!("{digits:0<4}").parse().ok().filter(|_| is_sound)?;
            (number / 100 * 3600 + number % 100 * 60) * if zone.starts_with('-') { -1 } else { 1 }
        }
    };
    let whole = (day * DAY + hour * 3600).checked_add_signed(-offset)?;
    let form = if zone.is_empty() { Form::LocalStamp } else { Form::ZonedStamp };
    Some(Moment { seconds: rest.checked_add(whole.into())?, form })
}

/// The hour of `9`, `9:30` or `9:30:15.5`, and the seconds past it.
fn hour_and_rest(time: &str) -> Option<(u64, Decimal)> {
    let (hour, rest) = time.split_once(':').unwrap_or((time, "00"));
    let seconds = if rest.contains(':') { "" } else { ":00" };
    let (rest, _) = clock::parse(&format!("0:{rest}{seconds}"))?.ok()?;
    Some((hour.parse().ok().filter(|_| is_digits(hour))?, rest))
}
