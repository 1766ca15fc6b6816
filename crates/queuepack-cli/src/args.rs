//! The command line. Its doc comments are the help text and the man page.
//!
//! `-h` leaves out rare options. Where an input needs one of them, the message names it.

mod checked;
mod chunk;
mod format;
mod goal;
mod page;
mod split;

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, Parser, Subcommand, ValueEnum};
use encoding_rs::Encoding;
use queuepack::{MAX_SIZE, Method};

pub use self::chunk::{ChunkArgs, ChunkFormat, ChunkSizes};
use self::page::PageOptions;
use self::split::SplitOptions;
use crate::bin_names::BinNames;
use crate::quantity::{DecimalMark, Times, Unit};
use crate::settings::{Delimiter, Format, Hidden};

/// Clap's own layout, but with the jobs straight after the first words.
const LAYOUT: &str =
    "{about-with-newline}\n{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}";

const JOBS: &str = r#"Fill two sides from a playlist:
  queuepack plan mix.m3u8 -c 20:00 -m 2 --fill
Cut an album into even sides, with tracks 4 and 5 on one:
  queuepack split mix.m3u8 -m 4 --gap 2s --together @4-5
Put a folder on discs, with no event parted:
  queuepack plan backup -c 4.69GB --round-up 512B --overhead 3KiB --together folder:1
Cut a course into hours, between its sections if it can:
  queuepack split course.csv -c 1h --prefer-break-at section
Cut a manual into chunks for a model:
  queuepack chunk tides.md -c 120 --standalone
Count who rides, with 2 buses of capacity 10 and 4 people:
  echo 2 10 4  6 6 6 4 | queuepack"#;

const DETAILS: &str = "\
With no command, queuepack prints the best count (or value) and nothing else. With no arguments and \
nothing on standard input, it reads c.in and writes c.out.

Exit status: 0 for an answer; 1 if no valid plan exists, or the plan checked is invalid; 2 for bad \
input or usage.";

const GOALS: &str = "What to carry (by default, the most items)";

/// Pack an ordered list into bins: choose what to carry, cut a list, or cut a text. The order never changes.
#[derive(Parser)]
#[command(name = "queuepack", version, max_term_width = 100)]
#[command(help_template = LAYOUT, before_help = JOBS, after_long_help = DETAILS)]
#[command(args_conflicts_with_subcommands = true, mut_args = for_an_answer)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub answer: AnswerArgs,
}

#[derive(Subcommand)]
pub enum Command {
    /// Show what goes in which bin, what is skipped, and why
    #[command(mut_args = for_a_plan, after_help = r#"Examples:
  queuepack plan mix.m3u8 -c 20:00 -m 2 --fill -o "side-{bin}.m3u8"
  queuepack plan backup -c 4.69GB --round-up 512B --overhead 3KiB --format names -o "disc-{bin}.txt"
  queuepack plan songs.csv -c 45:00 -m 2 --value stars -o plan.svg"#)]
    Plan(PlanArgs),
    /// Carry every item, in order, as evenly as can be
    ///
    /// With --bins, it finds the smallest capacity; with --capacity, the fewest bins. Unequal bins
    /// are filled in proportion to their capacities.
    #[command(mut_args = for_a_split, after_help = r#"Examples:
  queuepack split album -m 2 --first-bin "Side A" -o "side-{bin}.m3u8"
  queuepack split course.csv -c 1h --prefer-break-at section
  queuepack split layers.csv --limit memory=24GB --limit memory=48GB
  queuepack split prompts.csv --size tokens -c 16384 --padded"#)]
    Split(SplitArgs),
    /// Cut a text or Markdown into chunks, at the best places
    #[command(after_help = r#"Examples:
  queuepack chunk manual.md -c 2000 --standalone -o "part-{bin}.md"
  queuepack chunk docs -c 200 --unit words --overlap 30 -o chunks.jsonl"#)]
    Chunk(ChunkArgs),
    /// Show the best count (or value) for 1, 2, 3 ... bins
    #[command(mut_args = for_a_curve)]
    #[command(after_help = "Example:\n  queuepack curve songs.csv -c 45:00 --format csv")]
    Curve(CurveArgs),
    /// Replay a plan: is it valid, and is it the best?
    #[command(after_help = "Example:\n  queuepack check songs.csv plan.json -c 45:00 -m 2")]
    Check(CheckArgs),
    /// Walk through the contest's own solution on a small problem
    #[command(mut_args = for_a_lesson)]
    #[command(after_help = "Example:\n  echo 2 10 4  6 6 6 4 | queuepack explain")]
    Explain(ExplainArgs),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

#[derive(Args)]
pub struct AnswerArgs {
    /// A playlist, a folder, a workbook or any other list [default: standard input]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct PlanArgs {
    /// A playlist, a folder, a workbook or any other list [default: standard input]
    pub file: Option<PathBuf>,
    /// The output's format [default: by the extension of --output, else text]
    #[arg(long)]
    pub format: Option<Format>,
    /// Without --bins, let a playlist or a list of names lack what fits no bin
    #[arg(long, hide_short_help = true)]
    pub skip_oversize: bool,
    #[command(flatten)]
    pub page: PageOptions,
    #[command(flatten)]
    pub goal: PlanOptions,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct SplitArgs {
    /// A playlist, a folder, a workbook or any other list [default: standard input]
    pub file: Option<PathBuf>,
    /// The output's format [default: by the extension of --output, else text]
    #[arg(long)]
    pub format: Option<Format>,
    #[command(flatten)]
    pub page: PageOptions,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct CurveArgs {
    /// A playlist, a folder, a workbook or any other list [default: standard input]
    pub file: Option<PathBuf>,
    /// The output's format [default: by the extension of --output, else text]
    #[arg(long, value_parser = format::one_of(Format::OF_A_CURVE))]
    pub format: Option<Format>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct CheckArgs {
    /// The input that the plan is for; - is standard input
    pub file: PathBuf,
    /// The plan, as `plan --format json` writes it, or with one bin's positions on each line; - is standard input
    pub plan: PathBuf,
    /// The output's format [default: by the extension of --output, else text]
    #[arg(long, value_parser = format::one_of(Format::OF_A_CHECK))]
    pub format: Option<Format>,
    /// Judge the plan as a split, with the options that `split` takes
    #[arg(long, conflicts_with_all = ["at_least", "even"])]
    pub split: bool,
    #[command(flatten)]
    pub goal: PlanOptions,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct ExplainArgs {
    /// A playlist, a folder, a workbook or any other list [default: standard input]
    pub file: Option<PathBuf>,
    /// Follow the heap from this item [default: where it has the most to show]
    #[arg(long, value_name = "POSITION", value_parser = positive)]
    pub start: Option<usize>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct PlanOptions {
    /// Use the fewest bins that carry K items (or value K)
    #[arg(long, value_name = "K", allow_negative_numbers = true, hide_short_help = true)]
    pub at_least: Option<String>,
    /// Spread the same items evenly over --bins, or over the fewest
    #[arg(long, hide_short_help = true)]
    pub even: bool,
}

#[derive(Args, Default)]
pub struct GoalOptions {
    /// Leave the least room free
    #[arg(long)]
    pub fill: bool,
    /// Go strictly by rank: the highest in a column, or the first or last
    #[arg(long, value_name = "COL|first|last")]
    pub priority: Option<String>,
    /// With --priority, leave no holes: stop at the first item that cannot ride
    #[arg(long, hide_short_help = true)]
    pub cutoff: bool,
}

#[derive(Args, Default)]
pub struct Options {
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
    #[command(flatten, next_help_heading = "Bins")]
    pub fleet: FleetOptions,
    #[command(flatten, next_help_heading = "Breaks and limits, for a split")]
    pub split: SplitOptions,
    #[command(flatten, next_help_heading = GOALS)]
    pub goal: GoalOptions,
    #[command(flatten, next_help_heading = "Lists (a column is a name, or a number from 1)")]
    pub list: ListOptions,
    #[command(flatten, next_help_heading = "Solving")]
    pub solving: SolvingOptions,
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
    /// Name the bins, counting on from this one: "Side A", "Disc 8", 2027-01-31
    #[arg(long, value_name = "NAME")]
    pub first_bin: Option<BinNames>,
    /// At most C items in a bin
    #[arg(long, value_name = "C", value_parser = positive, allow_negative_numbers = true)]
    #[arg(hide_short_help = true)]
    pub max_items: Option<usize>,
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
    /// Maximise this column's sum
    #[arg(long, value_name = "COL", help_heading = GOALS)]
    pub value: Option<String>,
    /// Carry the items marked yes, x or 1 in this column, or at @3,7-9 or @all
    #[arg(long, value_name = "COL", help_heading = GOALS)]
    pub keep: Option<String>,
    /// Never part neighbours with the same mark in this column, or @3-4, or each folder, or each
    /// folder:N that is N deep
    #[arg(long, value_name = "COL", help_heading = GOALS)]
    pub together: Option<String>,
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

#[derive(Args, Default)]
pub struct SolvingOptions {
    /// The method; one that cannot take the problem says so
    #[arg(long, default_value_t, value_parser = method(), hide_short_help = true)]
    pub method: Method,
    /// Multiply the work and memory allowed before an answer is called bounded
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0, value_parser = budget)]
    #[arg(hide_short_help = true)]
    pub budget: f64,
}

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

/// The other commands still parse a split's options, so that they can name the one that takes them.
fn for_a_plan(option: Arg) -> Arg {
    if SplitOptions::has(&option) { option.hide(true) } else { option }
}

fn for_an_answer(option: Arg) -> Arg {
    for_a_plan(without(option, &["first_bin"]))
}

fn for_a_curve(option: Arg) -> Arg {
    for_an_answer(without(option, &["priority", "cutoff"]))
}

fn for_a_lesson(option: Arg) -> Arg {
    let rules = ["value", "keep", "together", "fill", "max_items", "method", "budget"];
    for_a_curve(without(option, &rules))
}

fn without(option: Arg, ids: &[&str]) -> Arg {
    if ids.contains(&option.get_id().as_str()) { option.hide(true) } else { option }
}

/// A split still parses the options that choose among items, so that it can say why it has no use
/// for them.
fn for_a_split(option: Arg) -> Arg {
    match option.get_id().as_str() {
        "value" | "keep" | "fill" | "priority" | "cutoff" | "method" | "budget" => {
            option.hide(true)
        }
        "together" => option.help_heading("Bins"),
        "from" => option.help("The input's form [default: a list]"),
        "bins" => option.help("The number of bins [default: the fewest]"),
        "capacity" => option.help(
            "Each bin's capacity: 300, 45:00, 4.7GB. Repeat it for unequal bins [default: the smallest]",
        ),
        _ => option,
    }
}

fn bins(text: &str) -> Result<u64, &'static str> {
    text.parse()
        .ok()
        .filter(|&bins| bins <= MAX_SIZE)
        .ok_or("expected a whole number from 0 to 10^18")
}

fn positive(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&number| number > 0).ok_or("expected a whole number from 1")
}

fn budget(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|factor| (0.0..=1e6).contains(factor))
        .ok_or("expected a number from 0 to 1000000")
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    crate::read::encoding::named(name).ok_or("expected a name such as utf-8 or windows-1252")
}

fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| name.parse())
}
