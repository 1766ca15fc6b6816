//! Points in time: a time of day, or an ISO 8601 stamp.

use jiff::civil::DateTime;
use jiff::fmt::temporal::Pieces;
use queuepack::Decimal;

use super::clock;
use super::number::is_digits;

const HOUR: u64 = 3600;
pub const HALF_A_DAY: u64 = 12 * HOUR;
const DAY: u64 = 2 * HALF_A_DAY;
/// A list whose first time is below this is likelier to count minutes and seconds.
const EARLY_MORNING: u64 = 5 * HOUR;
/// On a clock of twelve hours, an item that passes noon is taken to be no longer than this.
const LONGEST_OVER_NOON: u64 = 6 * HOUR;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    seconds: Decimal,
    /// Only moments of one form can be subtracted.
    pub form: Form,
    half: Half,
}

/// What says in which half of the day a moment lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Half {
    AmOrPm,
    /// Its hour is one of twenty-four, as in `09:00` and `14:00`.
    Hour,
    /// Nothing does, as in `1:30`.
    Open,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    TimeOfDay,
    LocalStamp,
    ZonedStamp,
}

impl Moment {
    /// Text that can be nothing but a moment: a time with AM or PM, or a stamp.
    pub fn parse(text: &str) -> Option<Self> {
        text.starts_with(|c: char| c.is_ascii_digit())
            .then(|| with_am_or_pm(text).or_else(|| stamp(text)))?
    }

    /// The same, but it also takes `9:45`, `09:45:00` and `0945` for times of day.
    pub fn parse_with_clocks(text: &str) -> Option<Self> {
        let (hour, rest) = match text.split_at_checked(2) {
            Some((hour, minutes)) if text.len() == 4 && is_digits(text) => {
                hour_and_rest(&format!("{hour}:{minutes}"))?
            }
            _ => match hour_and_rest(text).filter(|_| text.contains(':')) {
                Some(fields) => fields,
                None => return Self::parse(text),
            },
        };
        let seconds = rest.checked_add((hour * HOUR).into()).filter(|&it| it <= DAY.into())?;
        let is_open = (1..=12).contains(&hour) && !text.starts_with('0');
        Some(Self {
            seconds,
            form: Form::TimeOfDay,
            half: if is_open { Half::Open } else { Half::Hour },
        })
    }

    pub fn is_a_time_of_day(self) -> bool {
        self.form == Form::TimeOfDay
    }

    /// Whether a day's programme may well start then.
    pub fn is_in_waking_hours(self) -> bool {
        self.seconds >= EARLY_MORNING.into()
    }

    /// The seconds from here to the `end`, or `None` if that is earlier. A morning runs on into the
    /// afternoon, and an evening into the next morning.
    pub fn until(self, end: Self) -> Option<Decimal> {
        let after = |shift: u64| end.seconds.checked_add(shift.into())?.checked_sub(self.seconds);
        let is_short = |length: &Decimal| *length <= LONGEST_OVER_NOON.into();
        let noon = HALF_A_DAY.into();
        let is_overnight =
            self.form == Form::TimeOfDay && self.seconds >= noon && end.seconds < noon;
        let over_noon = || after(HALF_A_DAY).filter(is_short);
        let over_midnight = || after(DAY).filter(|_| is_overnight);
        // A list that writes 17:00 does not write 9:00 for the evening.
        let shows_24_hours = self.half == Half::Hour && self.seconds >= (HALF_A_DAY + HOUR).into();
        match (self.half, end.half) {
            // In `1:30 - 2:15 pm`, the start is after noon too.
            (Half::Open, Half::AmOrPm) => {
                after(0).map(|long| long.checked_sub(noon).unwrap_or(long)).or_else(over_noon)
            }
            (Half::Open, _) => after(0).or_else(over_noon),
            (_, Half::Open) if !shows_24_hours => {
                after(0).or_else(over_noon).or_else(over_midnight)
            }
            _ => after(0).or_else(over_midnight),
        }
    }
}

/// The start and the end of a range such as `09:00 - 09:45` or `11-24`.
pub fn halves(text: &str) -> Option<[&str; 2]> {
    let (start, end) = text.split_once(['-', '–', '—']).or_else(|| text.split_once(" to "))?;
    let halves = [start.trim(), end.trim()];
    halves.iter().all(|half| half.starts_with(char::is_numeric)).then_some(halves)
}

/// Whether the text is a moment, or has the shape of one that cannot be read.
pub fn looks_like_a_moment(text: &str) -> bool {
    let is_a_stamp =
        matches!(text.as_bytes(), [_, _, _, _, b'-', _, _, b'-', _, _, b'T', _, _, b':', ..]);
    is_a_stamp || is_timecode(text) || Moment::parse(text).is_some()
}

/// Whether the text is like `01:00:10:12`, whose last field counts frames at a rate that it does not say.
pub fn is_timecode(text: &str) -> bool {
    let mut fields = text.split([':', ';']);
    text.len() <= "100:00:00:000".len() && fields.clone().count() == 4 && fields.all(is_digits)
}

/// `9:00 AM`, `9am` or `9:00:30 p.m.`
fn with_am_or_pm(text: &str) -> Option<Moment> {
    let (time, half) = text.split_at(text.find(char::is_alphabetic)?);
    let is_one_of = |names: [&str; 2]| names.iter().any(|name| name.eq_ignore_ascii_case(half));
    let is_after_noon = is_one_of(["pm", "p.m."]);
    let (hour, rest) =
        hour_and_rest(time.trim_end()).filter(|(hour, _)| (1..=12).contains(hour))?;
    let seconds =
        rest.checked_add((hour % 12 * HOUR + u64::from(is_after_noon) * HALF_A_DAY).into())?;
    let moment = Moment { seconds, form: Form::TimeOfDay, half: Half::AmOrPm };
    (is_after_noon || is_one_of(["am", "a.m."])).then_some(moment)
}

/// `2024-05-01T09:00:00`, perhaps with a space for the T, without seconds, or with a zone.
fn stamp(text: &str) -> Option<Moment> {
    text.get(4..5).filter(|&it| it == "-")?;
    // Logs put a space before the zone, which ISO 8601 does not.
    let has_gap = text.contains(' ');
    let iso = has_gap.then(|| text.replace(" UTC", "Z").replace(" +", "+").replace(" -", "-"));
    let pieces = Pieces::parse(iso.as_deref().unwrap_or(text)).ok()?;
    let mut since = pieces.date().to_datetime(pieces.time()?).duration_since(DateTime::MIN);
    let offset = pieces.to_numeric_offset();
    since -= offset.unwrap_or(jiff::tz::Offset::UTC).duration_since(jiff::tz::Offset::UTC);
    let form = if offset.is_some() { Form::ZonedStamp } else { Form::LocalStamp };
    Some(Moment {
        seconds: Decimal::new(since.as_nanos().try_into().ok()?, -9),
        form,
        half: Half::Hour,
    })
}

/// The hour of `9`, `9:30` or `9:30:15.5`, and the seconds past it.
fn hour_and_rest(time: &str) -> Option<(u64, Decimal)> {
    let (hour, rest) = time.split_once(':').unwrap_or((time, "00"));
    let hour = hour.parse().ok().filter(|_| is_digits(hour) && hour.len() <= 2)?;
    let seconds = if rest.contains(':') { "" } else { ":00" };
    Some((hour, clock::parse(&format!("0:{rest}{seconds}"))?.ok()?.0))
}
