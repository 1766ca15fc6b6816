//! What a stage has to report beside its result.

/// The most things that one note names. It counts the rest.
pub const MOST_NAMED: usize = 10;

/// The choices that were made for the user. None is a reason to distrust the answer.
#[derive(Debug, Default)]
pub struct Notes {
    all: Vec<String>,
    /// What to try if the input then cannot be read. It is `None` where its layout is beyond doubt.
    pub way_on: Option<WayOn>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WayOn {
    Chunk,
    Pattern,
}

impl Notes {
    pub fn note(&mut self, text: impl Into<String>) {
        self.all.push(text.into());
    }

    pub fn append(&mut self, mut other: Self) {
        self.all.append(&mut other.all);
    }

    pub fn all(&self) -> &[String] {
        &self.all
    }
}

/// Such as `a, b, c and 7 more`.
pub fn some_of(names: impl ExactSizeIterator<Item = String>) -> String {
    let more = names.len().saturating_sub(MOST_NAMED);
    let named = names.take(MOST_NAMED).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{named} and {more} more") } else { named }
}
