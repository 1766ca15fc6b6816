//! The ways in which text can fail to be a quantity.

use std::fmt;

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
        (self == Self::Malformed).then_some(
            "sizes look like 12, 2.5, 3:45, 1:02:03, 90s, 80min, 700MB or 4GiB; write km and other units as bare numbers",
        )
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
