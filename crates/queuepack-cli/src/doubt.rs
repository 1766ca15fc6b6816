//! An input that can be read in more than one way, where neither an option nor the file says which.
//!
//! A doubt ends the run, unless its readings give the same bins. A warning would not do, as a
//! script never sees one.

use std::fmt::Display;

use crate::message::Failure;

#[derive(Debug)]
pub struct Doubt {
    /// The place and the cause.
    failure: Failure,
    readings: Vec<Reading>,
}

#[derive(Debug)]
struct Reading {
    /// A clause such as `if it is an item`.
    meaning: String,
    /// What chooses it. A word in capitals stands for what only the user knows.
    options: String,
}

impl Doubt {
    pub fn new(failure: Failure) -> Self {
        Self { failure, readings: Vec::new() }
    }

    pub fn reading(mut self, meaning: impl Display, options: impl Display) -> Self {
        self.readings.push(Reading { meaning: meaning.to_string(), options: options.to_string() });
        self
    }

    /// Adds what to do for a reading that no option chooses.
    pub fn help(self, advice: impl Display) -> Self {
        Self { failure: self.failure.help(advice), ..self }
    }

    pub fn refuse<T>(self) -> Result<T, Failure> {
        Err(self.into())
    }
}

impl Failure {
    /// Makes it a doubt, with its first reading.
    pub fn reading(self, meaning: impl Display, options: impl Display) -> Doubt {
        Doubt::new(self).reading(meaning, options)
    }
}

impl From<Doubt> for Failure {
    fn from(Doubt { failure, readings }: Doubt) -> Self {
        let offer = |it: Reading| format!("{}, give: {}", it.meaning, it.options);
        readings.into_iter().map(offer).fold(failure, Self::help)
    }
}
