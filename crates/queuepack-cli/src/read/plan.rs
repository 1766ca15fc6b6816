//! A plan as JSON or as plain text, of which only the positions in each bin are trusted.
//!
//! JSON is taken apart one level at a time, so that a fault is shown at its place, in a plan's terms.

use queuepack::{Decimal, MAX_ITEMS};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::source::Source;
use crate::message::{Failure, Result, failure};
use crate::version::JSON_VERSION;
use crate::words::{quoted, shortened};

const LEAST_PLAN: &str = r#"{"bins": [{"items": [{"position": 1}]}]}"#;

/// The fields that matter, of a plan, a bin or an item.
#[derive(Deserialize)]
struct Fields<'a> {
    #[serde(borrow)]
    version: Option<&'a RawValue>,
    bins: Option<&'a RawValue>,
    items: Option<&'a RawValue>,
    position: Option<&'a RawValue>,
}

/// The indices of the items in each bin.
pub fn read(source: &Source, items: usize, are_bins_equal: bool) -> Result<Vec<Vec<usize>>> {
    let text = source.text.trim_start();
    if text.is_empty() || text.starts_with(['{', '[']) {
        return of_json(source);
    }
    let (mut bins, mut room) = (Vec::new(), items + 1);
    for (_, line) in source.lines(source.text.trim_end()) {
        // Only among unequal bins can an empty one be of use.
        if !are_bins_equal || !line.trim().is_empty() {
            bins.push(of_line(source, line, bins.len(), &mut room)?);
        }
    }
    Ok(bins)
}

/// Such as `1 3 4`, or `Side A: 1, 3-5`.
fn of_line(source: &Source, line: &str, bin: usize, room: &mut usize) -> Result<Vec<usize>> {
    let has_name = |&(name, _): &(&str, &str)| name.contains(char::is_alphabetic);
    let positions = line.split_once(':').filter(has_name).map_or(line, |(_, rest)| rest);
    let mut indices = Vec::new();
    for word in positions.split(|c: char| c.is_whitespace() || c == ',' || c == ';') {
        if word.is_empty() {
            continue;
        }
        let (first, last) = word.split_once('-').unwrap_or((word, word));
        let range = first.parse::<u64>().ok().zip(last.parse().ok()).filter(|(a, b)| a <= b);
        let Some((first, last)) = range else {
            let failure = source.failure_at(word, &format!("{} is not a position", quoted(word)));
            return Err(
                failure.help("a plan is JSON, or has one bin's positions on each line: 1 3 4")
            );
        };
        let range = index(first.into(), bin)?..=index(last.into(), bin)?;
        // A plan is invalid within one position more than there are items. A short text must not
        // fill the memory with the rest.
        let listed = range.take(*room);
        *room -= listed.size_hint().0;
        indices.extend(listed);
    }
    Ok(indices)
}

fn of_json(source: &Source) -> Result<Vec<Vec<usize>>> {
    let json = Json { source };
    let plan = json.whole_text()?;
    let fields = json.object(plan, "a plan")?;
    // A later version may have any shape, so its number is read first.
    if let Some(version) = fields.version {
        check_version(json.whole_number(version)?, &source.name)?;
    }

    let mut bins = Vec::new();
    for bin in json.array(fields.bins, "bins", plan)? {
        let mut indices = Vec::new();
        for item in json.array(json.object(bin, "a bin")?.items, "items", bin)? {
            let Some(position) = json.object(item, "an item")?.position else {
                return Err(json.fault(item, "this has no \"position\""));
            };
            indices.push(index(json.whole_number(position)?, bins.len())?);
        }
        bins.push(indices);
    }
    Ok(bins)
}

fn check_version(version: Decimal, name: &str) -> Result<()> {
    if version == JSON_VERSION.into() {
        return Ok(());
    }
    let cause = format!(
        "{name} is a plan in format version {version}, and this queuepack reads version {JSON_VERSION}"
    );
    let advice = (version > JSON_VERSION.into()).then_some("use a newer queuepack");
    Err(Failure::new(cause).help_if_any(advice))
}

fn index(position: Decimal, bin: usize) -> Result<usize> {
    let fault = match position.floor() {
        Some(0) => "but positions count from 1",
        Some(position) if position <= MAX_ITEMS as u128 => return Ok(position as usize - 1),
        _ => "past the queue's end",
    };
    Err(Failure::no_plan(format!(
        "the plan is invalid: no such item: bin {} lists position {position}, {fault}",
        bin + 1
    )))
}

struct Json<'a> {
    source: &'a Source,
}

impl<'a> Json<'a> {
    fn whole_text(&self) -> Result<&'a RawValue> {
        serde_json::from_str(&self.source.text).map_err(|error| {
            let fault = match error.is_eof() {
                true if self.source.text.trim().is_empty() => "it is empty".to_owned(),
                true => "it is cut short".to_owned(),
                false => format!("line {}, column {} is not JSON", error.line(), error.column()),
            };
            failure!("{} is not a JSON plan: {fault}", self.source.name)
                .help("queuepack plan --format json writes one")
        })
    }

    fn object(&self, value: &'a RawValue, what: &str) -> Result<Fields<'a>> {
        if !value.get().starts_with('{') {
            return Err(self.fault(value, &format!("{what} must be an object, in braces")));
        }
        serde_json::from_str(value.get())
            .map_err(|_| self.fault(value, &format!("{what} must name each field once")))
    }

    /// The elements of the field of `owner` that has this name.
    fn array(
        &self,
        field: Option<&'a RawValue>,
        name: &str,
        owner: &RawValue,
    ) -> Result<Vec<&'a RawValue>> {
        let field = field.ok_or_else(|| self.fault(owner, &format!("this has no \"{name}\"")))?;
        serde_json::from_str(field.get())
            .map_err(|_| self.fault(field, &format!("\"{name}\" must be a list, in brackets")))
    }

    /// Some languages write 3 as `3.0`.
    fn whole_number(&self, value: &RawValue) -> Result<Decimal> {
        match value.get().parse::<Decimal>() {
            Ok(number) if number.places() == 0 => Ok(number),
            _ => {
                let found = shortened(value.get(), 40);
                Err(self.fault(value, &format!("{found} is not a whole number from 1")))
            }
        }
    }

    fn fault(&self, value: &RawValue, cause: &str) -> Failure {
        let start = value.get().as_ptr().addr() - self.source.text.as_ptr().addr();
        let failure = self.source.failure(start..start + value.get().len(), cause);
        failure.help(format!("the least that a plan needs is {LEAST_PLAN}"))
    }
}
