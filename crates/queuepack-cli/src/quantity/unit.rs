//! The names of units.

use std::str::FromStr;

use queuepack::Decimal;

use super::fault::Fault;
use super::notation::{Kind, Notation};

/// A number of seconds or bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit {
    pub factor: Decimal,
    pub notation: Notation,
}

impl Unit {
    pub fn byte() -> Self {
        Self { factor: Decimal::from(1), notation: Notation::Bytes { binary: false } }
    }

    pub fn kind(self) -> Kind {
        self.notation.kind()
    }

    pub fn is_binary(self) -> bool {
        self.notation == Notation::Bytes { binary: true }
    }

    /// Whether the two can be parts of one duration, in this order.
    pub(super) fn may_precede(self, next: Self) -> bool {
        self.kind() == Kind::Duration && next.kind() == Kind::Duration && self.factor > next.factor
    }

    pub fn named(name: &str) -> Result<Self, Fault> {
        let lower = name.to_lowercase();
        match Self::of_time(&lower) {
            // A capital M is more often mega.
            Some(unit) if name != "M" => Ok(unit),
            _ => Self::of_bytes(&lower),
        }
    }

    fn of_time(name: &str) -> Option<Self> {
        let (minutes, hours) = (Notation::Clock { hours: false }, Notation::Clock { hours: true });
        let (digits, exponent, notation) = match name {
            "ns" | "nanos" | "nanoseconds" => (1, -9, Notation::Seconds),
            "us" | "µs" | "μs" | "micros" | "microseconds" => (1, -6, Notation::Seconds),
            "ms" | "msec" | "msecs" | "millis" | "millisecond" | "milliseconds" | "мс" => {
                (1, -3, Notation::Seconds)
            }
            "s" | "sec" | "secs" | "second" | "seconds" | "sek" | "sekunden" | "secondes"
            | "segundos" | "сек" | "秒" | "초" => (1, 0, Notation::Seconds),
            "m" | "min" | "mins" | "minute" | "minutes" | "minuten" | "minutos" | "мин" | "分"
            | "分钟" | "분" => (60, 0, minutes),
            "h" | "hr" | "hrs" | "hour" | "hours" | "std" | "stunden" | "ч" | "時間" | "小时"
            | "시간" => (3600, 0, hours),
            _ => return None,
        };
        Some(Self { factor: Decimal::new(digits, exponent), notation })
    }

    fn of_bytes(name: &str) -> Result<Self, Fault> {
        const PREFIXES: [[&str; 4]; 5] = [
            ["kilo", "kibi", "k", "к"],
            ["mega", "mebi", "m", "м"],
            ["giga", "gibi", "g", "г"],
            ["tera", "tebi", "t", "т"],
            ["peta", "pebi", "p", "п"],
        ];
        let unit = |factor: u128, binary| {
            Ok(Self { factor: Decimal::new(factor, 0), notation: Notation::Bytes { binary } })
        };
        if matches!(name, "b" | "byte" | "bytes" | "octets" | "байт") {
            return Ok(Self::byte());
        }
        for (power, [decimal, binary, latin, cyrillic]) in (1..).zip(PREFIXES) {
            let has = |prefix, suffixes: &[&str]| {
                name.strip_prefix(prefix).is_some_and(|suffix| suffixes.contains(&suffix))
            };
            if has(decimal, &["byte", "bytes"])
                || has(latin, &["b", "o", "byte", "bytes"])
                || has(cyrillic, &["б"])
            {
                return unit(1000_u128.pow(power), false);
            } else if has(binary, &["byte", "bytes"]) || has(latin, &["ib", "i", "io"]) {
                return unit(1024_u128.pow(power), true);
            } else if name == latin {
                return Err(Fault::VagueUnit);
            }
        }
        Err(Fault::Malformed)
    }
}

impl FromStr for Unit {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::named(name)
            .map_err(|_| "expected ns, us, ms, s, min, h, B, kB, MB, GB, TB, KiB, MiB, GiB or TiB")
    }
}
