//! The groups of options that the commands share. Each command takes only the groups that it can use.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use encoding_rs::Encoding;
use queuepack::{MAX_SIZE, Method};

use crate::bin_names::BinNames;
use crate::quantity::{DecimalMark, Times, Unit};
use crate::settings::{Delimiter, Form, Hidden};

const BINS: &str = "Bins";
const GOALS: &str = "What to carry (by default, the most items)";

#[derive(Args, Default)]
pub struct QueueOptions {
    /// The input's form [default: with --capacity, what its content shows; else buses]
    #[arg(long, value_name = "FORM", hide_short_help = true)]
    pub from: Option<Form>,
    /// Of a uva file's cases, take only this one
    #[arg(long, value_name = "NUMBER", value_parser = positive, hide_short_help = true)]
    pub case: Option<usize>,
    /// Write to this file; {bin} in its name gives a file for each bin
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Take any warning for an error, and write nothing
    #[arg(long)]
    pub strict: bool,
    #[command(flatten, next_help_heading = BINS)]
    pub fleet: FleetOptions,
    #[command(flatten, next_help_heading = "Lists (a column is a name, or a number from 1)")]
    pub list: ListOptions,
}

#[derive(Args, Default)]
#[command(next_help_heading = BINS)]
pub struct NameOptions {
    /// Name the bins, counting on from this one: "Side A", "Disc 8", 2027-01-31
    #[arg(long, value_name = "NAME")]
    pub first_bin: Option<BinNames>,
}

#[derive(Args, Default)]
#[command(next_help_heading = BINS)]
pub struct RuleOptions {
    /// At most C items in a bin
    #[arg(long, value_name = "C", value_parser = positive, allow_negative_numbers = true)]
    #[arg(hide_short_help = true)]
    pub max_items: Option<usize>,
    /// Never part neighbours with the same mark in this column, or @3-4, or each folder, or each
    /// folder:N that is N deep
    #[arg(long, value_name = "COL")]
    pub together: Option<String>,
}

#[derive(Args, Default)]
#[command(next_help_heading = GOALS)]
pub struct GoalOptions {
    /// Leave the least room free
    #[arg(long)]
    pub fill: bool,
    /// Maximise this column's sum
    #[arg(long, value_name = "COL")]
    pub value: Option<String>,
    /// Carry the items marked yes, x or 1 in this column, or at @3,7-9 or @all
    #[arg(long, value_name = "COL")]
    pub keep: Option<String>,
}

#[derive(Args, Default)]
#[command(next_help_heading = GOALS)]
pub struct RankOptions {
    /// Go strictly by rank: the highest in a column, or the first or last
    #[arg(long, value_name = "COL|first|last")]
    pub priority: Option<String>,
    /// With --priority, leave no holes: stop at the first item that cannot ride
    #[arg(long, hide_short_help = true)]
    pub cutoff: bool,
}

#[derive(Args, Default)]
pub struct FleetOptions {
    /// Each bin's capacity: 300, 45:00, 80min, 4.7GB. Repeat it for unequal bins, in order
    #[arg(short, long, value_name = "D", allow_negative_numbers = true)]
    pub capacity: Vec<String>,
    /// The number of bins [default: as many as it takes, or the M in a judge's file]
    #[arg(short = 'm', long, value_name = "M", value_parser = bins, allow_negative_numbers = true)]
    pub bins: Option<u64>,
    /// Space between neighbours in a bin
    #[arg(long, value_name = "G", allow_negative_numbers = true)]
    pub gap: Option<String>,
    /// Round each size up to a multiple of X, such as a sector
    #[arg(long, value_name = "X", allow_negative_numbers = true, hide_short_help = true)]
    pub round_up: Option<String>,
    /// Then add X to each size
    #[arg(long, value_name = "X", allow_negative_numbers = true, hide_short_help = true)]
    pub overhead: Option<String>,
}

#[derive(Args, Default, PartialEq)]
pub struct ListOptions {
    /// Read any text as a list: each match is a row, and each named group, as in (?<size>\d+), a column
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["from", "sheet", "header", "delimiter"])]
    pub pattern: Option<String>,
    /// The column of sizes, which are lengths however they rise [default: the one whose kind is the capacity's]
    #[arg(long, value_name = "COL")]
    pub size: Option<String>,
    /// In place of sizes: where each item starts. It runs until the next one starts
    #[arg(long, value_name = "COL", conflicts_with = "size", hide_short_help = true)]
    pub starts: Option<String>,
    /// Where each item ends. Without --starts, it starts where the last one ended
    #[arg(long, value_name = "COL", conflicts_with = "size", hide_short_help = true)]
    pub ends: Option<String>,
    /// With --ends alone, where the first item starts [default: 0]
    #[arg(long, value_name = "X", requires = "ends", conflicts_with = "starts")]
    #[arg(allow_negative_numbers = true, hide_short_help = true)]
    pub origin: Option<String>,
    /// With --starts, where the last item ends
    #[arg(long, value_name = "X", requires = "starts", conflicts_with = "ends")]
    #[arg(allow_negative_numbers = true, hide_short_help = true)]
    pub until: Option<String>,
    /// The column that names the items, or several, as in book,chapter [default: title or name, or the first with text]
    #[arg(long, value_name = "COL", hide_short_help = true)]
    pub label: Option<String>,
    /// The unit of bare numbers in the size column: ms, s, min, KiB ...
    #[arg(long, value_name = "U", hide_short_help = true)]
    pub size_unit: Option<Unit>,
    /// What the first field of a time such as 3:45 counts in the list
    #[arg(long, value_name = "FORM", hide_short_help = true)]
    pub times: Option<Times>,
    /// Skip, and list, rows whose size or value is blank, NA or has no digit. Accept a playlist that is cut off
    #[arg(long, hide_short_help = true)]
    pub skip_missing: bool,
    /// Leave out the rows that may be totals, and not only those that surely are
    #[arg(long, hide_short_help = true)]
    pub skip_totals: bool,
    /// Take every row for an item, even a total or a parent folder
    #[arg(long, conflicts_with = "skip_totals", hide_short_help = true)]
    pub keep_totals: bool,
    /// In a folder, take what each link points to, and not the link
    #[arg(long, hide_short_help = true)]
    pub follow_links: bool,
    /// What to do with a workbook's hidden or filtered rows
    #[arg(long, value_name = "WHAT", hide_short_help = true)]
    pub hidden: Option<Hidden>,
    /// A workbook's sheet, by its name or its number [default: the only one with a list]
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    pub sheet: Option<String>,
    /// The line that the header is on, or 0 for none [default: a guess]
    #[arg(long, value_name = "LINE", hide_short_help = true)]
    pub header: Option<usize>,
    /// What separates the columns [default: a guess]
    #[arg(long, hide_short_help = true)]
    pub delimiter: Option<Delimiter>,
    /// The decimal mark, which settles whether 1,234 is a thousand or so [default: a guess]
    #[arg(long, value_name = "MARK", hide_short_help = true)]
    pub decimal: Option<DecimalMark>,
    /// The text's encoding, such as windows-1252 or cp932 [default: UTF-8, or what the file declares]
    #[arg(long, value_name = "NAME", value_parser = encoding, hide_short_help = true)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Args)]
#[command(next_help_heading = "Solving")]
pub struct SolvingOptions {
    /// The method; one that cannot take the problem says so
    #[arg(long, default_value_t, value_parser = method(), hide_short_help = true)]
    pub method: Method,
    /// Multiply the work and memory allowed before an answer is called bounded
    #[arg(long, value_name = "FACTOR", default_value_t = SolvingOptions::default().budget, value_parser = budget)]
    #[arg(hide_short_help = true)]
    pub budget: f64,
}

impl Default for SolvingOptions {
    fn default() -> Self {
        Self { method: Method::Auto, budget: 1.0 }
    }
}

fn bins(text: &str) -> Result<u64, &'static str> {
    text.parse()
        .ok()
        .filter(|&bins| bins <= MAX_SIZE)
        .ok_or("expected a whole number from 0 to 10^18")
}

pub fn positive(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&number| number > 0).ok_or("expected a whole number from 1")
}

fn budget(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|factor| (0.0..=1e6).contains(factor))
        .ok_or("expected a number from 0 to 1000000")
}

pub fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    crate::read::encoding::named(name).ok_or("expected a name such as utf-8 or windows-1252")
}

fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| name.parse())
}
