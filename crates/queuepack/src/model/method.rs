use std::fmt;

/// A way to solve a problem. It prints as, and parses from, its name in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// [`Method::Priced`] where it applies, and otherwise [`Method::Table`]. A fill first gets
    /// subset-sum searches of its own.
    #[default]
    Auto,
    /// The judge's problem's own solution, in O(M N² + N² log N) time. It takes the plain problem,
    /// with at most 5,000 items.
    Editorial,
    /// A table of the earliest bin and load for each count or value, in O(N K) time. It takes
    /// every problem.
    Table,
    /// Lagrangian relaxation: a search for the price of a bin. It takes every problem with equal
    /// bins. For a count, with an item limit or must-keep items but not both, it is exact in close
    /// to O(N) time, and gives no curve. Otherwise the table closes what gap it leaves, within the
    /// budget.
    Priced,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Auto, Self::Editorial, Self::Table, Self::Priced];

    /// The name that it prints as.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Editorial => "editorial",
            Self::Table => "table",
            Self::Priced => "priced",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
