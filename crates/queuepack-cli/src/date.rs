//! Days of the Gregorian calendar, as ISO 8601 writes them.

use crate::quantity::is_digits;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Date {
    year: u64,
    month: u64,
    day: u64,
}

impl Date {
    /// It takes only the form `2027-01-31`, and only a day that exists.
    pub fn parse(text: &str) -> Option<Self> {
        let mut fields = text.split('-');
        let mut field =
            |width| fields.next().filter(|it| it.len() == width && is_digits(it))?.parse().ok();
        let (year, month, day) = (field(4)?, field(2)?, field(2)?);
        let exists =
            year > 0 && (1..=12).contains(&month) && (1..=days_in(year, month)).contains(&day);
        (exists && fields.next().is_none()).then_some(Self { year, month, day })
    }

    /// The days since 0001-01-01.
    pub fn day_number(self) -> u64 {
        let years = self.year - 1;
        let in_months: u64 = (1..self.month).map(|month| days_in(self.year, month)).sum();
        365 * years + years / 4 - years / 100 + years / 400 + in_months + self.day - 1
    }
}

fn days_in(year: u64, month: u64) -> u64 {
    let is_leap = year.is_multiple_of(4) && !year.is_multiple_of(100) || year.is_multiple_of(400);
    match month {
        2 => 28 + u64::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}
