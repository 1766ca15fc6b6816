//! What the user asked for, checked and typed. No later stage parses an option.

use std::path::PathBuf;

use clap::ValueEnum;
use encoding_rs::Encoding;
use queuepack::{Decimal, Method, Padding};
use regex::Regex;

use crate::bin_names::BinNames;
use crate::quantity::{DecimalMark, Kind, Notation, Quantity, Times, Unit, is_digits};

pub struct Settings {
    /// `None` if the input is a list.
    pub judge_form: Option<Form>,
    pub case: Option<usize>,
    pub list: ListSettings,
    pub bins: Bins,
    pub goal: Goal,
    /// `first` or `last`, if `--priority` says so in a way that may also name a column.
    pub priority_word: Option<String>,
    pub cutoff: bool,
    pub spread: Spread,
    pub oversize_alone: bool,
    pub is_padded: bool,
    pub bin_names: Option<BinNames>,
    pub page: Page,
    pub at_least: Option<Amount>,
    pub method: Method,
    pub budget: f64,
    pub is_strict: bool,
    pub skips_oversize: bool,
    pub cleans: bool,
    pub output: Option<PathBuf>,
    pub format: Format,
}

/// How a plan is laid out for people.
#[derive(Clone, Default)]
pub struct Page {
    pub is_brief: bool,
    pub title: Option<String>,
}

/// Which items a plan prefers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The most items, or the most value.
    Most,
    Fill,
    /// Strictly by a column of priorities, or by place in the queue.
    HighestFirst,
    EarliestFirst,
    LatestFirst,
}

/// How a plan's items are shared among its bins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spread {
    /// Each bin takes all that it can.
    Boarding,
    Even,
    /// Evenly, and no item may be skipped.
    Split,
}

pub struct Bins {
    pub count: Option<u64>,
    /// Empty if the input is to give the capacity, or a split is to find it.
    pub capacities: Vec<Decimal>,
    pub min_load: Option<Decimal>,
    pub gap: Decimal,
    pub padding: Padding,
    pub max_items: Option<usize>,
    /// How the capacity was written.
    pub notation: Notation,
}

/// What `--limit` says of one column.
pub struct Limit {
    pub column: String,
    /// One for all bins, or one for each.
    pub most: Vec<Decimal>,
    pub clocks: Vec<Clock>,
    pub notation: Notation,
}

/// Where the breaks' costs come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Costs {
    /// A break costs 1 unless it is at a mark.
    Preferred,
    Given,
}

/// What an option says, where only the input can show what that means.
pub struct Amount {
    pub text: String,
    pub quantity: Quantity,
}

/// An option that is written like `1:30`, which may count hours or minutes.
#[derive(Clone)]
pub struct Clock {
    /// What stands before it on the command line, such as `--gap `.
    pub lead: String,
    pub text: String,
    pub is_capacity: bool,
}

impl Clock {
    /// It is `None` for any other way to write an amount.
    pub fn new(lead: String, text: &str, is_capacity: bool) -> Option<Self> {
        let (first, second) = text.trim().split_once(':')?;
        let is_open =
            is_digits(first) && is_digits(second) && text.contains(|c| c > '0' && c <= '9');
        is_open.then(|| Self { lead, text: text.trim().to_owned(), is_capacity })
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Hidden {
    Read,
    Skip,
}

#[derive(Default)]
pub struct ListSettings {
    /// `None` if the content is to show it.
    pub format: Option<Form>,
    pub pattern: Option<Regex>,
    /// What the sizes must be. `None` if no option says, so that the list decides.
    pub kind: Option<Kind>,
    /// The columns that options name, each by its heading or its number.
    pub columns: Vec<(Role, String)>,
    pub limits: Vec<Limit>,
    /// Where the first item starts, and where the last ends. They are read as their column is.
    pub origin: Option<String>,
    pub until: Option<String>,
    /// The largest bin's, which shows what sizes are likely.
    pub capacity: Option<Decimal>,
    /// The largest of the gap, the overhead and the step of rounding.
    pub spacing: Decimal,
    pub clocks: Vec<Clock>,
    pub size_unit: Option<Unit>,
    pub times: Option<Times>,
    pub skip_missing: bool,
    pub skip_totals: bool,
    pub keep_totals: bool,
    pub hidden: Option<Hidden>,
    pub follows_links: bool,
    /// Whether the output is a list of names, from which a tool is to copy every file.
    pub is_for_copying: bool,
    pub sheet: Option<String>,
    pub header: Option<usize>,
    pub delimiter: Option<Delimiter>,
    pub decimal: Option<DecimalMark>,
    pub encoding: Option<&'static Encoding>,
}

impl ListSettings {
    /// Those that apply to the numbers in any column, and not only to the sizes.
    pub fn for_another_column(&self) -> Self {
        let Self { decimal, times, skip_missing, .. } = *self;
        Self { decimal, times, skip_missing, ..Self::default() }
    }

    pub fn column(&self, role: Role) -> Option<&str> {
        let (_, column) = self.columns.iter().find(|(own, _)| *own == role)?;
        Some(column)
    }

    pub fn costs(&self) -> Option<Costs> {
        let preferred = self.column(Role::PreferBreakAt).map(|_| Costs::Preferred);
        preferred.or(self.column(Role::BreakCost).map(|_| Costs::Given))
    }

    /// The column that an option names for the sizes, or for the positions that stand for them.
    pub fn size_column(&self) -> Option<&str> {
        [Role::Size, Role::Starts, Role::Ends].into_iter().find_map(|role| self.column(role))
    }

    /// The columns that are given by name. A number of three digits, such as a year, may be one.
    pub fn column_names(&self) -> impl Iterator<Item = &str> {
        let names = self.named_columns().filter(|(role, name)| !role.may_lack_column(name));
        let is_a_number = |name: &str| name.trim().parse().is_ok_and(|number: usize| number < 100);
        names.map(|(_, name)| name).filter(move |name| !name.split(',').all(is_a_number))
    }

    /// Every name that may be a column's. A label of `A,B` may name one column, or two.
    pub fn named_columns(&self) -> impl Iterator<Item = (Role, &str)> {
        let labels = self.label_parts().map(|part| (Role::Label, part));
        self.columns.iter().map(|(role, name)| (*role, name.as_str())).chain(labels)
    }

    /// The names between the commas of `--label`, if it has any.
    fn label_parts(&self) -> impl Iterator<Item = &str> {
        let joined = self.column(Role::Label).filter(|name| name.contains(','));
        joined.into_iter().flat_map(|name| name.split(',')).map(str::trim)
    }
}

/// A part that a column can play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Size,
    Starts,
    Ends,
    Label,
    Value,
    Keep,
    Together,
    Priority,
    BreakAt,
    PreferBreakAt,
    EndAt,
    BreakCost,
    /// With its index among the limits.
    Limit(usize),
}

impl Role {
    /// The name of its option, and of its column in a list that has no header.
    pub fn name(self) -> &'static str {
        match self {
            Self::Size => "size",
            Self::Starts => "starts",
            Self::Ends => "ends",
            Self::Label => "label",
            Self::Value => "value",
            Self::Keep => "keep",
            Self::Together => "together",
            Self::Priority => "priority",
            Self::BreakAt => "break-at",
            Self::PreferBreakAt => "prefer-break-at",
            Self::EndAt => "end-at",
            Self::BreakCost => "break-cost",
            Self::Limit(_) => "limit",
        }
    }

    /// Whether a name such as `@8` or `folder:2` gives its marks, if no column is called so.
    pub fn may_lack_column(self, name: &str) -> bool {
        (self == Self::Keep || self.takes_marks())
            && (name.starts_with('@') || name.split(':').next() == Some("folder"))
    }

    pub fn takes_numbers(self) -> bool {
        self != Self::Label && !self.takes_marks()
    }

    /// Whether any text in its column is a mark.
    fn takes_marks(self) -> bool {
        matches!(self, Self::Together | Self::BreakAt | Self::PreferBreakAt | Self::EndAt)
    }
}

/// An input's form. The first three are judges', and the rest are lists.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Form {
    /// M, D, N, then N sizes
    Buses,
    /// N, D, M, then N sizes
    Usaco,
    /// The number of cases; for each, N, D, M, then N sizes with commas
    Uva,
    /// Plain text: CSV, TSV, Markdown, a tracklist, a listing of files, or bare sizes
    List,
    /// A sheet of an xlsx, xls or ods file
    Workbook,
    /// JSON or JSON Lines
    Json,
    /// An M3U or M3U8 playlist, or a list of file names
    M3u,
    /// A PLS playlist
    Pls,
    /// An XSPF playlist
    Xspf,
    /// A podcast's feed
    Rss,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Delimiter {
    #[value(alias = "\t", alias = "\\t")]
    Tab,
    #[value(alias = ";")]
    Semicolon,
    #[value(alias = ",")]
    Comma,
    #[value(alias = "|")]
    Pipe,
    /// Each line is a size, and then a label
    #[value(alias = " ")]
    Space,
    /// Each line is one cell
    None,
}

impl Delimiter {
    pub fn byte(self) -> Option<u8> {
        match self {
            Self::Tab => Some(b'\t'),
            Self::Semicolon => Some(b';'),
            Self::Comma => Some(b','),
            Self::Pipe => Some(b'|'),
            Self::Space | Self::None => None,
        }
    }
}

pub const CAPACITIES: &str = "for example -c 300, -c 45:00 or -c 4.7GB";

/// In the output's path, it stands for each bin's number.
pub const BIN_MARK: &str = "{bin}";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
    Tsv,
    Svg,
    #[value(alias = "m3u8")]
    M3u,
    Names,
}

impl Format {
    pub const OF_A_CURVE: &[Self] = &[Self::Text, Self::Json, Self::Csv, Self::Tsv, Self::Svg];
    pub const OF_A_CHECK: &[Self] = &[Self::Text, Self::Json];
}
