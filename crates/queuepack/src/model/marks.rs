//! A column of marks as people fill it in, and the groups, breaks or ends that it states.

/// What one item is marked with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark<Name> {
    /// The item has no mark.
    Blank,
    /// A program says outright whether the item is marked.
    Flag(bool),
    /// A cell is filled, as with the name of a section, or a word such as `yes`.
    Name(Name),
}

/// A way in which [`Marks`] may not mean what their author thinks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// No two neighbours have the same mark.
    GroupsNothing,
    /// No section starts after the first item.
    BreaksNothing,
    /// Every item starts a section, so no break is preferred to another.
    PrefersNothing,
    /// The marks look like yes and no, but sections go by changes of mark.
    NotByYesAndNo {
        /// The index of the first item on which the two readings differ.
        item: usize,
        /// Whether that item starts a section.
        is_break: bool,
    },
    /// No item but the last is an allowed end.
    EndsNothing,
    /// Every item is an allowed end, as when the marks say no in a word that is not known.
    EndsAnywhere,
}

/// A mark for each item. Each reading of them comes with its [`Doubt`], if it has one.
///
/// ```
/// use queuepack::{Doubt, Mark, Marks};
///
/// let marks = Marks::new(["0", "0", "1", "0"].map(Mark::Name));
/// let doubt = Doubt::NotByYesAndNo { item: 3, is_break: true };
/// assert_eq!(marks.forced_breaks(), (vec![true, false, true, true], Some(doubt)));
/// assert_eq!(marks.allowed_ends(), (vec![false, false, true, false], None));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Marks {
    cells: Vec<Cell>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Cell {
    is_filled: bool,
    /// Whether the mark differs from the one just above.
    is_new: bool,
    is_flag: bool,
    /// What the mark says, if that is yes or no.
    answer: Option<bool>,
}

impl Marks {
    /// Reads one mark for each item. O(N).
    pub fn new<Name: PartialEq + AsRef<str>>(marks: impl IntoIterator<Item = Mark<Name>>) -> Self {
        let mut above = Mark::Blank;
        let cells = marks.into_iter().map(|mark| {
            let answer = match &mark {
                Mark::Blank => Some(false),
                Mark::Flag(flag) => Some(*flag),
                Mark::Name(name) => Self::yes_or_no(name.as_ref()),
            };
            let (is_filled, is_flag) = (mark != Mark::Blank, matches!(mark, Mark::Flag(_)));
            let cell = Cell { is_filled, is_new: mark != above, is_flag, answer };
            above = mark;
            cell
        });
        Self { cells: cells.collect() }
    }

    /// Flags mean just what they say, so sections that they start raise no doubt.
    fn has_flags(&self) -> bool {
        self.cells.iter().any(|cell| cell.is_flag)
    }

    /// What a word such as `x`, `true` or `0` says. It is `None` if it says neither yes nor no.
    pub fn yes_or_no(word: &str) -> Option<bool> {
        // Every cell of a long column comes here, so the word is lowered on the stack.
        let (word, mut buffer) = (word.trim_ascii(), [0; "false".len()]);
        let lowered = buffer.get_mut(..word.len())?;
        lowered.iter_mut().zip(word.bytes()).for_each(|(to, byte)| *to = byte.to_ascii_lowercase());
        match &*lowered {
            b"true" | b"yes" | b"y" | b"x" | b"1" | b"1.0" => Some(true),
            b"false" | b"no" | b"n" | b"0" | b"0.0" => Some(false),
            b"na" | b"n/a" | b"#n/a" | b"<na>" | b"nan" | b"null" | b"none" => Some(false),
            _ => matches!(word, "-" | "–" | "—").then_some(false),
        }
    }

    /// For [`Problem::with_together`](crate::Problem::with_together): neighbours with the same mark
    /// get the same number.
    pub fn groups(&self) -> (Vec<Option<usize>>, Option<Doubt>) {
        let mut group = 0;
        let groups = self.cells.iter().map(|cell| {
            group += usize::from(cell.is_new);
            cell.is_filled.then_some(group)
        });
        let mut filled = self.cells.iter().filter(|cell| cell.is_filled).peekable();
        let is_idle = self.cells.len() > 1 && filled.peek().is_some() && filled.all(|it| it.is_new);
        (groups.collect(), is_idle.then_some(Doubt::GroupsNothing))
    }

    /// For [`Problem::with_forced_breaks`](crate::Problem::with_forced_breaks): whether each item
    /// starts a section. It does with a true flag, or a name that differs from the mark just above.
    pub fn forced_breaks(&self) -> (Vec<bool>, Option<Doubt>) {
        let starts = self.cells.iter().map(|cell| match cell.is_flag {
            true => cell.answer == Some(true),
            false => cell.is_filled && cell.is_new,
        });
        let starts: Vec<bool> = starts.collect();
        let doubt = if self.has_flags() {
            None
        } else if starts.len() > 1 && !starts[1..].contains(&true) {
            Some(Doubt::BreaksNothing)
        } else if self.cells.iter().all(|cell| cell.answer.is_some()) {
            // Whoever marks items with yes means each of them, and no others.
            let item = (1..starts.len()).find(|&it| self.cells[it].answer != Some(starts[it]));
            item.map(|item| Doubt::NotByYesAndNo { item, is_break: starts[item] })
        } else {
            None
        };
        (starts, doubt)
    }

    /// The same sections, for [`Problem::with_preferred_breaks`](crate::Problem::with_preferred_breaks).
    pub fn preferred_breaks(&self) -> (Vec<bool>, Option<Doubt>) {
        let (starts, doubt) = self.forced_breaks();
        let is_idle = !self.has_flags() && starts.len() > 2 && !starts[1..].contains(&false);
        (starts, is_idle.then_some(Doubt::PrefersNothing).or(doubt))
    }

    /// For [`Problem::with_allowed_ends`](crate::Problem::with_allowed_ends): whether each item has
    /// a mark that does not say no.
    pub fn allowed_ends(&self) -> (Vec<bool>, Option<Doubt>) {
        let ends: Vec<bool> = self.cells.iter().map(|cell| cell.answer != Some(false)).collect();
        let doubt = match ends.split_last() {
            None | Some((_, [])) => None,
            Some((_, inner)) if !inner.contains(&true) => Some(Doubt::EndsNothing),
            _ if ends.contains(&false) => None,
            // Marks that all say yes are surely meant.
            _ => self.cells.iter().any(|cell| cell.answer.is_none()).then_some(Doubt::EndsAnywhere),
        };
        (ends, doubt)
    }
}
