//! What the first cells of a column hold, parsed once.

use queuepack::Decimal;

use crate::quantity::{Fault, Kind, Quantity, is_digits, is_missing, looks_like_a_moment};

#[derive(Default)]
pub struct Sample {
    /// The cells that are not missing.
    pub filled: usize,
    /// The cells that are meant as quantities.
    pub sizes: usize,
    /// The cells that are times of day, stamps or timecodes.
    pub moments: usize,
    pub durations: usize,
    pub bytes: usize,
    /// The cells such as `1.` that start their rows, and those such as `01`.
    pub ordinals: usize,
    pub padded: usize,
    pub amounts: Vec<Decimal>,
}

impl Sample {
    pub(super) fn of<'a>(cells: impl Iterator<Item = &'a str>, column: usize) -> Self {
        let mut sample = Self::default();
        for text in cells.filter(|text| !is_missing(text)) {
            let parsed = Quantity::sampled(text);
            sample.filled += 1;
            sample.sizes += usize::from(parsed != Err(Fault::Malformed));
            sample.moments += usize::from(parsed.is_err() && looks_like_a_moment(text));
            let is_ordinal = column == 0 && text.strip_suffix('.').is_some_and(is_digits);
            sample.ordinals += usize::from(is_ordinal);
            sample.padded += usize::from(matches!(text.as_bytes(), [b'0', b'1'..=b'9']));
            let Ok(quantity) = parsed else { continue };
            sample.amounts.push(quantity.amount);
            match quantity.kind() {
                // `7m` may as well be metres, or a musical key.
                Kind::Duration if text.trim_start_matches(char::is_numeric) == "m" => {}
                Kind::Duration => sample.durations += 1,
                Kind::Bytes => sample.bytes += 1,
                Kind::Number => {}
            }
        }
        sample
    }

    /// Whether half of the cells or more are quantities. One typing error must not disqualify it.
    pub fn is_numeric(&self) -> bool {
        self.sizes > 0 && 2 * self.sizes >= self.filled
    }

    /// Whether half of the cells or more are points in time.
    pub fn holds_moments(&self) -> bool {
        self.moments > 0 && 2 * self.moments >= self.filled
    }

    /// The kind that the cells say they are.
    pub fn kind(&self) -> Kind {
        match (self.durations, self.bytes) {
            (0, 0) => Kind::Number,
            (durations, bytes) if durations >= bytes => Kind::Duration,
            _ => Kind::Bytes,
        }
    }
}
