//! Days of the Gregorian calendar, as ISO 8601 writes them.

use std::fmt;

use crate::quantity::is_digits;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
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

    pub fn plus(self, days: u64) -> Self {
        let number = self.day_number() + days;
        let first_of = |year, month| Self { year, month, day: 1 };
        // The years are 146,097 days for each 400, so this is the year or the one after it.
        let guess = (number + 2) * 400 / 146_097 + 1;
        let year = guess - u64::from(first_of(guess, 1).day_number() > number);
        let month =
            (1..=12).rfind(|&month| first_of(year, month).day_number() <= number).unwrap_or(1);
        Self { year, month, day: 1 + number - first_of(year, month).day_number() }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_day_of_four_centuries_follows_the_last() {
        let first = Date::parse("1900-01-01").unwrap();
        let days = (1900..2300).flat_map(|year| {
            (1..=12).flat_map(move |month| {
                (1..=days_in(year, month)).map(move |day| Date { year, month, day })
            })
        });
        assert_eq!(days.clone().count(), 146_097);
        assert!(days.zip(0..).all(|(date, count)| first.plus(count) == date));
    }
}
