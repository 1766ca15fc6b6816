//! The kinds of quantity, and showing an amount in the unit that the user wrote.

use std::fmt;

use queuepack::Decimal;

/// One stray cell of 1e-300 should not widen every line.
const MOST_PADDED_PLACES: u32 = 18;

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

/// How a quantity was written, so that others can be shown the same way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Plain,
    Seconds,
    Clock {
        hours: bool,
    },
    Bytes {
        binary: bool,
    },
}

impl Notation {
    pub fn usual_for(kind: Kind) -> Self {
        match kind {
            Kind::Number => Self::Plain,
            Kind::Duration => Self::Clock { hours: true },
            Kind::Bytes => Self::Bytes { binary: false },
        }
    }

    pub fn kind(self) -> Kind {
        match self {
            Self::Plain => Kind::Number,
            Self::Seconds | Self::Clock { .. } => Kind::Duration,
            Self::Bytes { .. } => Kind::Bytes,
        }
    }

    /// Bytes are cut to two decimals of a handy unit. All else is exact.
    pub fn show(self, amount: Decimal, places: u32) -> String {
        self.show_rounded(amount, places, false)
    }

    /// The same as [`Self::show`], but what is shown is never less than the amount.
    pub fn show_rounded_up(self, amount: Decimal, places: u32) -> String {
        self.show_rounded(amount, places, true)
    }

    fn show_rounded(self, amount: Decimal, places: u32, rounds_up: bool) -> String {
        let (Self::Bytes { binary }, Some(bytes)) = (self, amount.floor()) else {
            return self.show_exactly(amount, places);
        };
        let (step, suffix): (u128, _) = if binary { (1024, "iB") } else { (1000, "B") };
        let power = bytes.checked_ilog(step).unwrap_or(0).min(5);
        let prefix = match power {
            0 => return self.show_exactly(amount, places),
            1 if !binary => "k",
            _ => ["K", "M", "G", "T", "P"][power as usize - 1],
        };
        let hundredths = match rounds_up {
            true => (bytes + u128::from(amount.places() > 0))
                .saturating_mul(100)
                .div_ceil(step.pow(power)),
            false => bytes.saturating_mul(100) / step.pow(power),
        };
        format!("{} {prefix}{suffix}", Decimal::new(hundredths, -2))
    }

    /// A duration gets zeros up to `places`, so that those of one plan line up.
    pub fn show_exactly(self, amount: Decimal, places: u32) -> String {
        let mut digits = amount.to_string();
        if self.kind() == Kind::Duration {
            for place in amount.places()..places.min(MOST_PADDED_PLACES) {
                digits.push_str(if place == 0 { ".0" } else { "0" });
            }
        }
        match (self, amount.floor()) {
            (Self::Clock { hours }, Some(whole)) => {
                let fraction = digits.find('.').map_or("", |point| &digits[point..]);
                match (whole / 60, whole % 60) {
                    (minutes @ 60.., seconds) if hours => {
                        format!("{}:{:02}:{seconds:02}{fraction}", minutes / 60, minutes % 60)
                    }
                    (minutes, seconds) => format!("{minutes}:{seconds:02}{fraction}"),
                }
            }
            (Self::Seconds | Self::Clock { .. }, _) => format!("{digits} s"),
            (Self::Bytes { .. }, _) => format!("{digits} B"),
            (Self::Plain, _) => digits,
        }
    }
}
