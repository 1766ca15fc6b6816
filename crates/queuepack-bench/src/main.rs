//! The benchmark: `cargo run --release -p queuepack-bench [SECTION ...]`.
//!
//! It builds what it measures, makes its own inputs, and prints Markdown. It fails on a wrong
//! answer or a missed target.

mod bench;
mod breaks;
mod chunks;
mod everyday;
mod formats;
mod hunt;
mod lists;
mod measure;
mod million;
mod mixed;
mod python;
mod question;
mod queues;
mod random;
mod recipe;
mod report;
mod rules;
mod script;
mod shapes;
mod split;
mod table;
mod target;
mod ways_in;

use std::env;
use std::process::ExitCode;

use crate::bench::Bench;
use crate::target::Target;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
/// A name, what it measures, and the function that prints its table and returns its targets.
type Section = (&'static str, &'static str, fn(&Bench) -> Result<Vec<Target>>);

const BY_DEFAULT: &[Section] = &[
    ("answers", "Answers with every instruction set", queues::answers),
    ("judge", "The judge's limits", queues::judge),
    ("peer", "100,000 items, against the peer", queues::peer),
    ("million", "A million items: shapes, cycles and walks", million::million),
    ("everyday", "Everyday questions on short lists", everyday::everyday),
    ("rules", "Filling, values and other rules on long lists", rules::rules),
    ("split", "Even splits, on equal and unequal bins", split::split),
    ("breaks", "Splits with breaks, limits and padding, and greedy loops", breaks::breaks),
];

const ON_REQUEST: &[Section] = &[
    ("heavy", "The rules at sizes that take seconds", rules::heavy),
    ("hunt", "A search for the slowest million items, and among the rules", hunt::hunt),
    ("mixed", "Counts under an item limit, both rules, and unequal bins", mixed::mixed),
    ("random", "Random queues, checked against the table method", queues::random),
    ("growth", "Ten million items", queues::growth),
    ("curve", "The curve, with every instruction set", queues::curve),
    ("python", "The Python module beside the command", python::python),
    ("chunks", "Chunks of text, beside other chunkers", chunks::chunks),
    ("tokens", "Chunks of a model's tokens, beside other chunkers", chunks::tokens),
    ("ways-in", "A million items through the slowest ways in and out", ways_in::ways_in),
    ("formats", "A long list in each input format", formats::formats),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let outcome = match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--help" | "-h"] => {
            println!("{}", usage());
            Ok(())
        }
        ["--question", number] => everyday::show(number),
        ["--read"] => measure::read(),
        ["--table", capacities @ ..] => table::run(capacities),
        ["--launch", input, output, words @ ..] => {
            measure::launch(input.as_ref(), output.as_ref(), words)
        }
        names => run(names),
    };
    if let Err(error) = outcome {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn run(names: &[&str]) -> Result<()> {
    let sections = chosen(names)?;
    let (bench, mut targets) = (Bench::build()?, Vec::new());
    for (name, _, section) in sections {
        println!("\n## {name}\n");
        targets.extend(section(&bench)?);
    }
    target::verdict(&targets)
}

fn chosen(names: &[&str]) -> Result<Vec<Section>> {
    let every = || BY_DEFAULT.iter().chain(ON_REQUEST).copied();
    let selects = |name: &str, section: &Section| name == "all" || name == section.0;
    if let Some(wrong) = names.iter().find(|name| !every().any(|it| selects(name, &it))) {
        return Err(format!("there is no section `{wrong}`\n\n{}", usage()).into());
    }
    if names.is_empty() {
        return Ok(BY_DEFAULT.to_vec());
    }
    Ok(every().filter(|section| names.iter().any(|name| selects(name, section))).collect())
}

fn usage() -> String {
    let [by_default, on_request] = [BY_DEFAULT, ON_REQUEST].map(|sections| -> String {
        sections.iter().map(|(name, about, _)| format!("  {name:10}{about}\n")).collect()
    });
    format!(
        "Usage: cargo run --release -p queuepack-bench -- [SECTION ... | all | --question N]\n\n\
         These sections run by default:\n{by_default}\n\
         These run only by name, or with `all`:\n{on_request}\n\
         `--question N` prints an everyday question's list, and its options to standard error.\n\
         QUEUEPACK_SEED=N draws other lists for `hunt` and `mixed`."
    )
}
