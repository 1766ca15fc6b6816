//! The kinds of break in a text, and what each costs.

/// How finely a stretch of text is cut. Each level has the breaks of those before it too, and is
/// used only on a stretch that those leave too large.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
// This leaves a break no padding, which would make each copy of it stall.
#[repr(u32)]
pub(crate) enum Level {
    Blocks,
    Lines,
    Sentences,
    DoubtfulStops,
    Clauses,
    Words,
    AwkwardWords,
    WordParts,
    Graphemes,
    CodePoints,
}

impl Level {
    pub(crate) fn finer(self) -> Option<Self> {
        match self {
            Self::Blocks => Some(Self::Lines),
            Self::Lines => Some(Self::Sentences),
            Self::Sentences => Some(Self::DoubtfulStops),
            Self::DoubtfulStops => Some(Self::Clauses),
            Self::Clauses => Some(Self::Words),
            Self::Words => Some(Self::AwkwardWords),
            Self::AwkwardWords => Some(Self::WordParts),
            Self::WordParts => Some(Self::Graphemes),
            Self::Graphemes => Some(Self::CodePoints),
            Self::CodePoints => None,
        }
    }
}

/// A place where a chunk may start. Of two breaks, the lesser is the cheaper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Break {
    pub(crate) cost: u32,
    /// The coarsest level that has it.
    pub(crate) level: Level,
}

/// Each quotation, bracket or markup around a break multiplies its cost by this. The end of a
/// sentence inside a quotation then costs a little more than the comma before that quotation.
const ENCLOSED: u32 = 8;
/// Deeper nesting than this costs no more.
const DEEPEST: usize = 2;
/// Nor does an indentation of more columns than this.
const WIDEST_INDENT: usize = 40;

/// Every break that is free to choose costs something, which keeps the chunks few. The steps are
/// wide, so that a worse break is made only where it saves many better ones.
impl Break {
    /// Before a heading that must start a chunk.
    pub(crate) const FORCED: Self = Self::new(0, Level::Blocks);
    pub(crate) const BEFORE_HEADING: Self = Self::new(1, Level::Blocks);
    pub(crate) const BETWEEN_BLOCKS: Self = Self::new(4, Level::Blocks);
    /// Between two blocks of one list or quote.
    pub(crate) const IN_LIST: Self = Self::new(5, Level::Blocks);
    /// After a block that ends in a colon, a title that is no heading, or an opening tag.
    pub(crate) const AFTER_LEAD_IN: Self = Self::new(10, Level::Blocks);
    pub(crate) const AFTER_HEADING: Self = Self::new(100, Level::Blocks);
    /// At a blank line in a fence.
    pub(crate) const STANZA: Self = Self::new(12, Level::Lines);
    /// In text whose lines are not wrapped.
    pub(crate) const LINE: Self = Self::new(15, Level::Lines);
    /// Before a line of such text that goes on from the last, and at a line of a fence or a table.
    pub(crate) const TIED_LINE: Self = Self::new(40, Level::Lines);
    pub(crate) const SENTENCE: Self = Self::new(30, Level::Sentences);
    /// After a table's head or a fence's first line, and before its last.
    pub(crate) const EDGE: Self = Self::new(120, Level::Sentences);
    /// After a stop that may be an abbreviation's.
    pub(crate) const DOUBTFUL_STOP: Self = Self::new(100, Level::DoubtfulStops);
    /// After a colon or a semicolon, or after a stop from which the sentence goes on.
    pub(crate) const STRONG_CLAUSE: Self = Self::new(150, Level::Clauses);
    pub(crate) const CLAUSE: Self = Self::new(200, Level::Clauses);
    /// After a stop that is more likely an abbreviation's than a sentence's.
    pub(crate) const UNLIKELY_STOP: Self = Self::new(400, Level::Clauses);
    pub(crate) const WRAPPED_LINE: Self = Self::new(500, Level::Clauses);
    pub(crate) const WORD: Self = Self::new(1000, Level::Words);
    /// After "Dr.", before a closing mark, or before what would then read as markup.
    pub(crate) const AWKWARD_WORD: Self = Self::new(3000, Level::AwkwardWords);
    /// Where Unicode lets a line break inside a word, as after a hyphen or a slash.
    pub(crate) const WORD_PART: Self = Self::new(5000, Level::WordParts);
    pub(crate) const GRAPHEME: Self = Self::new(10_000, Level::Graphemes);
    pub(crate) const CODE_POINT: Self = Self::new(100_000, Level::CodePoints);

    const fn new(cost: u32, level: Level) -> Self {
        Self { cost, level }
    }

    pub(crate) fn times(self, factor: u32) -> Self {
        Self { cost: self.cost.saturating_mul(factor), ..self }
    }

    /// The same break inside `depth` things that are open, which no level coarser than `level` cuts.
    pub(crate) fn enclosed(self, depth: usize, level: Level) -> Self {
        match depth.min(DEEPEST) as u32 {
            0 => self,
            depth => Self { level: self.level.max(level), ..self.times(ENCLOSED.pow(depth)) },
        }
    }

    /// The same break at an indentation. The cost grows as a square, so that one break inside a
    /// function costs more than several between functions.
    pub(crate) fn indented(self, columns: usize) -> Self {
        self.times((1 + columns.min(WIDEST_INDENT) as u32).pow(2))
    }
}
