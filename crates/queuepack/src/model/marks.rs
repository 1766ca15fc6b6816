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

/// Why [`Marks`] can be read in more than one way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum UnclearMarks {
    /// As groups they join nothing, but they may name each section on its first item.
    #[error("the marks group nothing, but may name sections")]
    SectionNames,
    /// They are 0 and 1, and may be flags or the names of sections.
    #[error("the marks may be flags or names, which differ at item {}", item + 1)]
    ZerosAndOnes {
        /// The index of the first item on which the two readings differ.
        item: usize,
    },
    /// They are two words, which may be yes and no in another language.
    #[error("the marks are two words, of which one may mean no")]
    UnknownWords {
        /// The index of the first item with each word.
        items: [usize; 2],
    },
    /// A name stands where the others say yes or no, or may itself be a no, as `no hut` may.
    #[error("the mark of item {} may mean yes or no", item + 1)]
    Mixed {
        /// The index of the first item with such a name.
        item: usize,
    },
}

/// A mark for each item, to be read as groups, breaks or ends.
///
/// A column that has only words for yes and no, or blanks, is one of flags. Any other is one of names.
///
/// ```
/// use queuepack::{Mark, Marks, UnclearMarks};
///
/// let breaks = |marks: [&str; 4]| Marks::new(marks.map(Mark::Name)).forced_breaks();
/// assert_eq!(breaks(["no", "yes", "yes", "no"]), Ok(vec![false, true, true, false]));
/// assert_eq!(breaks(["A", "B", "B", "A"]), Ok(vec![true, true, false, true]));
/// assert_eq!(breaks(["0", "1", "1", "0"]), Err(UnclearMarks::ZerosAndOnes { item: 2 }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Marks {
    cells: Vec<Cell>,
    /// The first few different names, in lower case, each with the first item that has it.
    words: Vec<(String, usize)>,
}

/// Two words can be yes and no, and a third shows that they are not.
const WORDS_TO_TELL: usize = 3;
const YESES: &[&str] = &["true", "yes", "y", "x", "1", "1.0", "✓", "✔", "✔\u{fe0f}", "☑", "✅"];
const NOES: &[&str] = &["false", "no", "n", "0", "0.0", "✗", "✘", "☐", "❌"];
/// These say no in some language, but may be names in another.
const FOREIGN_NOES: &[&str] = &["nein", "non", "nee", "nej", "nie", "falsch", "faux", "falso"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Cell {
    form: Form,
    /// Whether the mark differs from the one just above.
    is_new: bool,
    /// What the mark says, if that is yes or no.
    answer: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    Blank,
    Flag,
    Number,
    Word,
    /// A name that may be a no: it opens with one, as `no hut` and `No Name Hut` do, or is like `--`.
    Denial,
}

impl Form {
    fn of(name: &str, answer: Option<bool>) -> Self {
        let mut words = name.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty());
        let is_no = |it| is_one_of(it, &["no", "not", "none", "nil", "closed"]);
        match (answer, words.next()) {
            _ if name.starts_with(|c: char| c.is_ascii_digit()) => Self::Number,
            (None, Some(first)) if is_no(first) || is_one_of(first, FOREIGN_NOES) => Self::Denial,
            (None, None) if name.contains(['-', '–', '/', '?']) => Self::Denial,
            _ => Self::Word,
        }
    }
}

impl Marks {
    /// Reads one mark for each item. A name such as `NA` or `null` is a blank. O(N).
    pub fn new<Name: PartialEq + AsRef<str>>(marks: impl IntoIterator<Item = Mark<Name>>) -> Self {
        let (mut above, mut words) = (Mark::Blank, Vec::<(String, usize)>::new());
        let cells = marks.into_iter().enumerate().map(|(item, mark)| {
            let (form, answer) = match &mark {
                Mark::Flag(flag) => (Form::Flag, Some(*flag)),
                Mark::Name(name) if !is_missing(name.as_ref()) => {
                    let name = name.as_ref();
                    if mark != above && words.len() < WORDS_TO_TELL {
                        let word = name.to_lowercase();
                        words.extend(words.iter().all(|it| it.0 != word).then_some((word, item)));
                    }
                    let answer = Self::yes_or_no(name);
                    (Form::of(name, answer), answer)
                }
                _ => (Form::Blank, Some(false)),
            };
            let cell = Cell { form, is_new: mark != above, answer };
            above = mark;
            cell
        });
        Self { cells: cells.collect(), words }
    }

    /// What a word such as `x`, `true` or `0` says. It is `None` if it says neither yes nor no.
    pub fn yes_or_no(word: &str) -> Option<bool> {
        let is_yes = is_one_of(word, YESES);
        (is_yes || is_one_of(word, NOES) || is_missing(word)).then_some(is_yes)
    }

    /// Whether every mark says yes or no.
    fn are_answers(&self) -> bool {
        self.cells.iter().all(|cell| cell.answer.is_some()) && !self.are_letters()
    }

    /// `x` beside `y` are names, though each alone is a yes.
    fn are_letters(&self) -> bool {
        ["x", "y"].iter().all(|letter| self.words.iter().any(|it| it.0 == *letter))
    }

    fn has(&self, form: Form) -> bool {
        self.cells.iter().any(|cell| cell.form == form)
    }

    /// How many marks are words or flags with this answer, or else names that are no numbers.
    fn count(&self, answer: Option<bool>) -> usize {
        let is_spelt = |cell: &&Cell| !matches!(cell.form, Form::Blank | Form::Number);
        self.cells.iter().filter(is_spelt).filter(|cell| cell.answer == answer).count()
    }

    /// Refuses the first name, if the column is one of flags but for its names.
    fn require_unmixed(&self, is_of_flags: bool) -> Result<(), UnclearMarks> {
        let is_a_name = |cell: &Cell| cell.answer.is_none() && cell.form != Form::Number;
        let item =
            self.cells.iter().position(is_a_name).filter(|_| is_of_flags && !self.are_letters());
        item.map_or(Ok(()), |item| Err(UnclearMarks::Mixed { item }))
    }

    /// A section may be called `Yes` or `N`, so it takes both answers in most marks, or a foreign no.
    fn are_mostly_answers(&self) -> bool {
        let [yes, no, names] = [Some(true), Some(false), None].map(|answer| self.count(answer));
        let has_foreign_no = self.words.iter().any(|it| is_one_of(&it.0, FOREIGN_NOES));
        yes > 0 && no > 0 && yes + no > names || has_foreign_no && self.words.len() < WORDS_TO_TELL
    }

    /// For [`Builder::together`](crate::Builder::together): neighbours with the same name, or with a
    /// yes, get the same number. A blank or a no is in no group. Numbers are names, 0 too.
    pub fn groups(&self) -> Result<Vec<Option<usize>>, UnclearMarks> {
        self.require_unmixed(self.are_mostly_answers())?;
        let are_flags = self.are_answers() && !self.has(Form::Number);
        let is_member = |cell: &Cell| match cell.form {
            Form::Flag | Form::Blank => cell.answer == Some(true),
            _ => !are_flags || cell.answer == Some(true),
        };
        let (mut group, mut members, mut follows_one) = (0, 0, false);
        let groups = Vec::from_iter(self.cells.iter().map(|cell| {
            let joins = follows_one && (are_flags || !cell.is_new);
            follows_one = is_member(cell);
            group += usize::from(follows_one && !joins);
            members += usize::from(follows_one);
            follows_one.then_some(group)
        }));
        let name_sections = !are_flags
            && members == group
            // The name of a section does not come back, though a kind of item does.
            && self.words.len() == members.min(WORDS_TO_TELL)
            && (2..groups.len()).contains(&members)
            && groups[0].is_some();
        if name_sections { Err(UnclearMarks::SectionNames) } else { Ok(groups) }
    }

    /// For [`Builder::forced_breaks`](crate::Builder::forced_breaks) and preferred breaks: whether
    /// each item starts a section. It does with a yes, or a name that differs from the mark just above.
    ///
    /// A column of 0 and 1 is flags if no two 1s touch, and names two sections if it never falls.
    pub fn forced_breaks(&self) -> Result<Vec<bool>, UnclearMarks> {
        self.require_unmixed(self.are_mostly_answers())?;
        let flags: Vec<bool> = self.cells.iter().map(|cell| cell.answer == Some(true)).collect();
        if self.are_answers() {
            let is_of_numbers = self.has(Form::Number) && !self.has(Form::Word);
            match flags.windows(2).position(|pair| pair == [true; 2]).filter(|_| is_of_numbers) {
                None => return Ok(flags),
                Some(at) if !flags.is_sorted() => {
                    return Err(UnclearMarks::ZerosAndOnes { item: at + 1 });
                }
                Some(_) => {}
            }
        }
        let starts = self.cells.iter().map(|cell| match cell.form {
            Form::Flag | Form::Blank => cell.answer == Some(true),
            _ => cell.is_new,
        });
        Ok(starts.collect())
    }

    /// For [`Builder::allowed_ends`](crate::Builder::allowed_ends): whether each item has a mark that
    /// does not say no. A name is refused beside a yes, or if it may be a no.
    pub fn allowed_ends(&self) -> Result<Vec<bool>, UnclearMarks> {
        self.require_unmixed(self.count(Some(true)) > 0)?;
        if let Some(item) = self.cells.iter().position(|cell| cell.form == Form::Denial) {
            return Err(UnclearMarks::Mixed { item });
        }
        let ends: Vec<bool> = self.cells.iter().map(|cell| cell.answer != Some(false)).collect();
        let unknown = self.count(None);
        // Where many cells are blank, those are how the list says no.
        match self.words[..] {
            [(ref one, first), (ref other, second)]
                if unknown > 2
                    && 3 * unknown > 2 * ends.len()
                    && [one, other].map(|it| Self::yes_or_no(it)) == [None; 2] =>
            {
                Err(UnclearMarks::UnknownWords { items: [first, second] })
            }
            _ => Ok(ends),
        }
    }
}

fn is_missing(word: &str) -> bool {
    is_one_of(word, &["na", "n/a", "#n/a", "<na>", "nan", "null", "none", "-", "–", "—"])
}

fn is_one_of(word: &str, words: &[&str]) -> bool {
    let word = word.trim_ascii();
    word.len() <= "closed".len() && words.iter().any(|it| it.eq_ignore_ascii_case(word))
}
