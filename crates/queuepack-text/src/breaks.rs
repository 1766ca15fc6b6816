//! The kinds of break in a text, and what each costs.

/// A place where a chunk may start. The variants are in the order of their costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Break {
    BeforeHeading,
    BetweenBlocks,
    /// Between two blocks of one list or quote.
    InList,
    /// After a block that ends in a colon, or a title that is no heading.
    AfterLeadIn,
    /// In plain text whose lines are not wrapped.
    Line,
    Sentence,
    /// At a blank line in code, or before a line of plain text that goes on from the last.
    Stanza,
    CodeLine,
    /// Also after the head of a table or a fence, and before a fence's last line.
    AfterHeading,
    /// After a colon, a semicolon, or a stop that may end no sentence.
    StrongClause,
    Clause,
    WrappedLine,
    Word,
    /// A space in a link or a code span, after "Dr.", or before what would then read as markup.
    AwkwardWord,
    Grapheme,
    CodePoint,
}

impl Break {
    /// Every break costs something, which keeps the chunks few. The steps are wide, so that a
    /// worse break is made only where it saves many better ones.
    pub(crate) fn cost(self) -> u64 {
        match self {
            Self::BeforeHeading => 1,
            Self::BetweenBlocks => 4,
            Self::InList => 5,
            Self::AfterLeadIn => 10,
            Self::Line => 15,
            Self::Sentence => 30,
            Self::Stanza => 40,
            Self::CodeLine => 60,
            Self::AfterHeading => 100,
            Self::StrongClause => 150,
            Self::Clause => 200,
            Self::WrappedLine => 500,
            Self::Word => 1000,
            Self::AwkwardWord => 3000,
            Self::Grapheme => 10_000,
            Self::CodePoint => 100_000,
        }
    }
}

/// How finely a stretch of text is cut. Each level has the breaks of those before it too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Blocks,
    Sentences,
    Clauses,
    Words,
    AwkwardWords,
    Graphemes,
    CodePoints,
}

impl Level {
    pub(crate) fn finer(self) -> Option<Self> {
        match self {
            Self::Blocks => Some(Self::Sentences),
            Self::Sentences => Some(Self::Clauses),
            Self::Clauses => Some(Self::Words),
            Self::Words => Some(Self::AwkwardWords),
            Self::AwkwardWords => Some(Self::Graphemes),
            Self::Graphemes => Some(Self::CodePoints),
            Self::CodePoints => None,
        }
    }

    /// Whether it has this break, where that lies inside a block.
    pub(crate) fn has(self, kind: Break) -> bool {
        match self {
            Self::Blocks => false,
            Self::Sentences => kind <= Break::CodeLine,
            Self::Clauses => kind <= Break::WrappedLine,
            Self::Words => kind <= Break::Word,
            Self::AwkwardWords | Self::Graphemes | Self::CodePoints => true,
        }
    }
}
