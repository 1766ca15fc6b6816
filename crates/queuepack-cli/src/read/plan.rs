//! A JSON plan, of which only the positions in each bin are trusted.

use serde::Deserialize;

use super::source::Source;
use crate::message::{Failure, Result};

/// The format's version. A change that an older reader would get wrong needs a new one.
pub const VERSION: u64 = 1;

#[derive(Deserialize)]
#[serde(expecting = "a plan: an object with \"bins\"")]
struct Versioned {
    version: Option<Whole>,
}

#[derive(Deserialize)]
struct Plan {
    bins: Vec<Bin>,
}

#[derive(Deserialize)]
#[serde(expecting = "a bin: an object with \"items\"")]
struct Bin {
    items: Vec<Item>,
}

#[derive(Deserialize)]
#[serde(expecting = "an item: an object with \"position\"")]
struct Item {
    position: Whole,
}

/// Some languages write 3 as `3.0`.
#[derive(Deserialize)]
#[serde(try_from = "f64")]
struct Whole(u64);

impl TryFrom<f64> for Whole {
    type Error = String;

    fn try_from(number: f64) -> std::result::Result<Self, String> {
        let is_whole = number >= 0.0 && number.fract() == 0.0;
        is_whole
            .then_some(Self(number as u64))
            .ok_or(format!("{number} is not a whole number from 1"))
    }
}

/// The indices of the items in each bin.
pub fn read(source: &Source) -> Result<Vec<Vec<usize>>> {
    // A later version may have any shape, so its number is read first and alone.
    let version = parse::<Versioned>(source)?.version.map_or(VERSION, |version| version.0);
    if version != VERSION {
        let cause = format!(
            "{} is a plan in format version {version}, and this queuepack reads version {VERSION}",
            source.name
        );
        return Err(
            Failure::new(cause).help_if_any((version > VERSION).then_some("use a newer queuepack"))
        );
    }
    let indices = |(bin, Bin { items }): (usize, Bin)| {
        let zero = || {
            Failure::no_plan(format!(
                "the plan is invalid: bin {} lists position 0, but positions count from 1",
                bin + 1
            ))
        };
        items
            .into_iter()
            .map(|item| (item.position.0 as usize).checked_sub(1).ok_or_else(zero))
            .collect()
    };
    parse::<Plan>(source)?.bins.into_iter().enumerate().map(indices).collect()
}

fn parse<'a, T: Deserialize<'a>>(source: &'a Source) -> Result<T> {
    serde_json::from_str(&source.text).map_err(|error| {
        Failure::new(format!("{} is not a JSON plan: {error}", source.name))
            .help(r#"the least that a plan needs is {"bins": [{"items": [{"position": 1}]}]}"#)
    })
}
