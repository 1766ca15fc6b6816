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
        match self {
            Self::Malformed => Some(
                "sizes look like 12, 2.5, 3:45, 1:02:03, 90s, 80min, 700MB or 4GiB; write km and other units as bare numbers",
            ),
            Self::Ambiguous => Some(
                "give --decimal point if 1,234 is over a thousand, or --decimal comma if 1.234 is",
            ),
            Self::VagueUnit => Some(
                "if K, M and G count in 1024s, as in du -h, give --size-unit MiB; if in 1000s, \
                 --size-unit MB. du -b prints exact sizes",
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
