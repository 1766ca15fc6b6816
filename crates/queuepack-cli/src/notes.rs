//! What a stage has to report beside its result. Stages print nothing themselves.

/// The most things that one note names. It counts the rest.
pub const MOST_NAMED: usize = 10;
/// Up to this many skipped lines are no cause for a warning, however short the list.
const MOST_LINES_OF_TITLE: usize = 5;

#[derive(Debug, PartialEq, Eq)]
pub enum Note {
    /// A choice that was made for the user.
    Guess(String),
    /// A reason why the answer may be wrong.
    Warning(String),
}

#[derive(Debug, Default)]
pub struct Notes {
    all: Vec<Note>,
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
        self.all.push(Note::Guess(text.into()));
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.all.push(Note::Warning(text.into()));
    }

    /// Reports lines that are left out of a list, with a warning if they are most of it.
    pub fn skipped(&mut self, text: String, lines: usize, items: usize) {
        if lines > items.max(MOST_LINES_OF_TITLE) {
            self.warn(format!("{text}; that is most of the input, so is the rest your list? If not, give --pattern"));
        } else {
            self.note(text);
        }
    }

    pub fn has_warning(&self) -> bool {
        self.all.iter().any(|note| matches!(note, Note::Warning(_)))
    }

    pub fn append(&mut self, mut other: Self) {
        self.all.append(&mut other.all);
    }

    pub fn all(&self) -> &[Note] {
        &self.all
    }
}

/// Such as `a, b, c and 7 more`.
pub fn some_of(names: impl ExactSizeIterator<Item = String>) -> String {
    let more = names.len().saturating_sub(MOST_NAMED);
    let named = names.take(MOST_NAMED).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{named} and {more} more") } else { named }
}
