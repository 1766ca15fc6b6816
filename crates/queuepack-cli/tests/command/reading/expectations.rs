//! What a small input must be read as. Each option that a refusal offers is run.

use self::Expect::{Error, Offers, Quiet};
use super::*;

#[derive(Debug)]
pub enum Expect {
    /// These sizes, and no warning.
    Quiet(&'static str),
    /// A refusal that has this text, and offers no reading.
    Error(&'static str),
    /// A refusal that offers just these readings, as `options = sizes` between bars. A word in angle
    /// brackets is what the user puts for one in capitals.
    Offers(&'static str),
}

/// Each case is the options, the input with `/` between spaces for a line end, and the outcome.
#[track_caller]
pub fn check(cases: &[(&str, &str, Expect)]) {
    let mut wrong = Vec::new();
    for (options, input, expected) in cases {
        let bytes = input.replace(" / ", "\n");
        if let Err(found) = outcome_is(options, bytes.as_bytes(), expected) {
            wrong.push(format!("{options} {input:.200}: not {expected:?} but {found}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
pub fn assert_offers(options: &str, input: &[u8], readings: &'static str) {
    assert_eq!(outcome_is(options, input, &Offers(readings)), Ok(()));
}

fn outcome_is(options: &str, input: &[u8], expected: &Expect) -> Result<(), String> {
    let command = if options.contains("-c ") { "plan" } else { "split -m 2" };
    let outcome = run(&format!("{command} --format json {options}"), input);
    let offers: Vec<&str> =
        outcome.stderr.lines().filter_map(|it| Some(it.split_once(", give: ")?.1)).collect();
    let sizes = (outcome.status == Some(0)).then(|| outcome.sizes_read().replace("null", "NA"));
    let is_right = match expected {
        Quiet(wanted) => sizes.as_deref() == Some(wanted) && !outcome.stderr.contains("warning"),
        Error(part) => {
            outcome.status == Some(2) && outcome.stderr.contains(part) && offers.is_empty()
        }
        Offers(readings) => {
            for (offer, reading) in offers.iter().zip(readings.split(" | ")) {
                follow(options, input, offer, reading).map_err(|it| format!("{offer}: {it}"))?;
            }
            outcome.status == Some(2) && offers.len() == readings.split(" | ").count()
        }
    };
    if is_right { Ok(()) } else { Err(format!("{sizes:?} {}", outcome.stderr)) }
}

fn follow(options: &str, input: &[u8], offer: &str, reading: &'static str) -> Result<(), String> {
    let (wanted, sizes) = reading.split_once(" = ").unwrap();
    let (offer, replaced) = offer.split_once(" in place of ").unwrap_or((offer, ""));
    let is_alike = |(own, wanted): (&str, &str)| {
        own == wanted || wanted.starts_with('<') && own == own.to_uppercase()
    };
    if offer.split(' ').count() != wanted.split(' ').count()
        || !offer.split(' ').zip(wanted.split(' ')).all(is_alike)
    {
        return Err("another offer".to_owned());
    }
    let options = format!("{} {}", options.replace(replaced, ""), wanted.replace(['<', '>'], ""));
    outcome_is(&options, input, &Quiet(sizes.trim()))
}
