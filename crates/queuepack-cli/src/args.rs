//! The command line. Its doc comments are the help text and the man page.
//!
//! `-h` leaves out rare options. Where an input needs one of them, the message names it.

mod checked;
mod chunk;
mod format;
mod goal;
mod groups;
mod page;
mod split;

use std::path::PathBuf;

use clap::{Arg, Args, CommandFactory, Parser, Subcommand};

pub use self::chunk::{ChunkArgs, ChunkFormat, ChunkSizes};
use self::groups::{
    GoalOptions, NameOptions, QueueOptions, RankOptions, RuleOptions, SolvingOptions, positive,
};
use self::page::PageOptions;
use self::split::SplitOptions;
use crate::settings::Format;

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

/// Pack an ordered list into bins: choose what to carry, cut a list, or cut a text. The order never changes.
#[derive(Parser)]
#[command(name = "queuepack", version, max_term_width = 100)]
#[command(help_template = LAYOUT, before_help = JOBS, after_long_help = DETAILS)]
#[command(args_conflicts_with_subcommands = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub answer: AnswerArgs,
}

#[derive(Subcommand)]
pub enum Command {
    /// Show what goes in which bin, what is skipped, and why
    #[command(after_help = r#"Examples:
  queuepack plan mix.m3u8 -c 20:00 -m 2 --fill -o "side-{bin}.m3u8"
  queuepack plan backup -c 4.69GB --round-up 512B --overhead 3KiB --format names -o "disc-{bin}.txt"
  queuepack plan songs.csv -c 45:00 -m 2 --value stars -o plan.svg"#)]
    Plan(PlanArgs),
    /// Carry every item, in order, as evenly as can be
    ///
    /// With --bins, it finds the smallest capacity; with --capacity, the fewest bins. Unequal bins
    /// are filled in proportion to their capacities.
    #[command(mut_args = in_the_words_of_a_split, after_help = r#"Examples:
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
    #[command(after_help = "Example:\n  queuepack curve songs.csv -c 45:00 --format csv")]
    Curve(CurveArgs),
    /// Replay a plan: is it valid, and is it the best?
    #[command(after_help = "Example:\n  queuepack check songs.csv plan.json -c 45:00 -m 2")]
    Check(CheckArgs),
    /// Walk through the judge's own solution on a small problem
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
    pub options: OfAnAnswer,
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
    pub options: OfAPlan,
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
    pub options: OfASplit,
}

#[derive(Args)]
pub struct CurveArgs {
    /// A playlist, a folder, a workbook or any other list [default: standard input]
    pub file: Option<PathBuf>,
    /// The output's format [default: by the extension of --output, else text]
    #[arg(long, value_parser = format::one_of(Format::OF_A_CURVE))]
    pub format: Option<Format>,
    #[command(flatten)]
    pub options: OfACurve,
}

#[derive(Args)]
#[command(mut_group("SplitOptions", |group| group.requires("split")))]
pub struct CheckArgs {
    /// The input that the plan is for; - is standard input
    pub file: PathBuf,
    /// The plan, as `plan --format json` writes it, or with one bin's positions on each line; - is standard input
    pub plan: PathBuf,
    /// The output's format [default: by the extension of --output, else text]
    #[arg(long, value_parser = format::one_of(Format::OF_A_CHECK))]
    pub format: Option<Format>,
    /// Judge the plan as a split, with the options that `split` takes
    #[arg(long, conflicts_with_all = ["at_least", "even", "value", "keep", "fill", "priority", "cutoff", "method", "budget"])]
    pub split: bool,
    #[command(flatten)]
    pub goal: PlanOptions,
    #[command(flatten)]
    pub options: OfACheck,
}

#[derive(Args)]
pub struct ExplainArgs {
    /// A playlist, a folder, a workbook or any other list [default: standard input]
    pub file: Option<PathBuf>,
    /// Follow the heap from this item [default: where it has the most to show]
    #[arg(long, value_name = "POSITION", value_parser = positive)]
    pub start: Option<usize>,
    #[command(flatten)]
    pub options: OfALesson,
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

/// The options of any command, with the defaults for the groups that it lacks.
#[derive(Default)]
pub struct Options {
    queue: QueueOptions,
    names: NameOptions,
    rules: RuleOptions,
    split: SplitOptions,
    goal: GoalOptions,
    rank: RankOptions,
    solving: SolvingOptions,
}

/// Declares the groups of options that each command takes, and how they become [`Options`]. Every
/// command takes the queue's.
macro_rules! groups {
    ($($name:ident { $($field:ident: $group:ty),* })*) => {$(
        #[derive(Args)]
        pub struct $name {
            #[command(flatten)]
            queue: QueueOptions,
            $(#[command(flatten)] $field: $group,)*
        }

        impl From<$name> for Options {
            #[allow(clippy::needless_update, reason = "one command takes every group")]
            fn from($name { queue, $($field),* }: $name) -> Self {
                Self { queue, $($field,)* ..Self::default() }
            }
        }
    )*};
}

groups! {
    OfAnAnswer { rules: RuleOptions, goal: GoalOptions, rank: RankOptions, solving: SolvingOptions }
    OfAPlan {
        names: NameOptions, rules: RuleOptions, goal: GoalOptions, rank: RankOptions,
        solving: SolvingOptions
    }
    OfASplit { names: NameOptions, rules: RuleOptions, split: SplitOptions }
    OfACurve { rules: RuleOptions, goal: GoalOptions, solving: SolvingOptions }
    OfACheck {
        names: NameOptions, rules: RuleOptions, split: SplitOptions, goal: GoalOptions,
        rank: RankOptions, solving: SolvingOptions
    }
    OfALesson {}
}

/// The commands that take this option, such as `--fill`.
pub fn commands_with(option: &str) -> Vec<String> {
    let is_it =
        |it: &Arg| it.get_long().is_some_and(|long| option.strip_prefix("--") == Some(long));
    let takes_it = |command: &&clap::Command| command.get_arguments().any(is_it);
    Cli::command().get_subcommands().filter(takes_it).map(|it| it.get_name().to_owned()).collect()
}

fn in_the_words_of_a_split(option: Arg) -> Arg {
    match option.get_id().as_str() {
        "from" => option.help("The input's form [default: a list]"),
        "bins" => option.help("The number of bins [default: the fewest]"),
        "capacity" => option.help(
            "Each bin's capacity: 300, 45:00, 4.7GB. Repeat it for unequal bins [default: the smallest]",
        ),
        _ => option,
    }
}
