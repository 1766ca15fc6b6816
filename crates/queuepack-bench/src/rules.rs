//! The sections on filling, values and the other rules, on long lists.

use crate::Result;
use crate::bench::Bench;
use crate::lists::{files, mp3s, requests, songs, table};
use crate::measure::race;
use crate::report::{heading, row, status, whole};
use crate::target::Target;

/// What the rows are, and how to make a given number of them.
type List = (&'static str, fn(usize) -> String);
/// How many rows, of which list, and the options of `plan`.
type Case = (usize, List, &'static str);

const SONGS: List = ("songs", songs);
const MP3S: List = ("MP3s", mp3s);
const FILES: List = ("files", files);
const REQUESTS: List = ("requests", requests);
const ROWS: List = ("rows", table);

const QUICK: &[Case] = &[
    (40, SONGS, "--size-unit ms --fill -c 45min -m 2"),
    (3_503, SONGS, "--size-unit ms --fill -c 80min -m 100"),
    (3_503, MP3S, "--size-unit ms --fill -c 80min -m 100"),
    (3_503, FILES, "--fill -c 4.7GB -m 3"),
    (500, ROWS, "--size tokens --value score -c 8192 -m 3"),
    (20_000, REQUESTS, "--size tokens --value points -c 8192 -m 1500"),
    (100_000, ROWS, "--size tokens --value points -c 8192 -m 2000"),
    (100_000, ROWS, "--size tokens --max-items 20 -c 8192 -m 2000"),
    (100_000, ROWS, "--size tokens --keep keep -c 8192 -m 2000"),
    (100_000, ROWS, "--size tokens --priority points -c 8192 -m 2000"),
    (5_000, ROWS, "--size tokens --keep keep --max-items 20 -c 8192 -m 100"),
    (5_000, ROWS, "--size time -c 45:00 -c 30:00 -c 80:00"),
];

const HEAVY: &[Case] = &[
    (1_000, MP3S, "--size-unit ms --fill -c 80min -m 45"),
    (3_503, SONGS, "--size-unit ms --fill -c 60min -m 240"),
    (3_503, FILES, "--fill -c 700MB -m 30"),
    (100_000, ROWS, "--size bytes --value points -c 700MB -m 1000"),
    (100_000, ROWS, "--size tokens --keep keep --max-items 12 -c 4096 -m 5000"),
    (1_000_000, ROWS, "--size time -c 80:00 -m 20000"),
    (1_000_000, ROWS, "--size time --keep keep -c 80:00 -m 20000"),
    (1_000_000, ROWS, "--size tokens --priority score -c 8192 -m 30000"),
];

/// These may run out of budget before they have a proof.
const BEYOND_PROOF: &[Case] = &[
    (100_000, ROWS, "--size tokens --value points -c 2000 -m 10000"),
    (100_000, ROWS, "--size time --value score -c 320:00 -m 600"),
    (100_000, ROWS, "--size bytes --value score -c 4.7GB -m 100"),
    (100_000, ROWS, "--size tokens --value points --keep keep --max-items 20 -c 8192 -m 2000"),
];

pub fn rules(bench: &Bench) -> Result<Vec<Target>> {
    print_heading();
    let unproven = print_rows(bench, QUICK)?;
    Ok(vec![Target::at_most("Long lists left unproven", [unproven], 0.0, whole)])
}

pub fn heavy(bench: &Bench) -> Result<Vec<Target>> {
    print_heading();
    let unproven = print_rows(bench, HEAVY)?;
    print_rows(bench, BEYOND_PROOF)?;
    Ok(vec![Target::at_most("Heavy lists that lost their proof", [unproven], 0.0, whole)])
}

fn print_heading() {
    heading(&["The list, and the options of `plan`", "Time", "Memory", "Status"]);
}

/// Returns how many of the plans are only `bounded`.
fn print_rows(bench: &Bench, cases: &[Case]) -> Result<f64> {
    let mut unproven = 0.0;
    for &(rows, (name, make), options) in cases {
        bench.set_input(&make(rows))?;
        let [run] = race([bench.queuepack(&format!("plan {options} --format json"))])?;
        let shortfall = run.shortfall()?;
        unproven += f64::from(shortfall.is_some());
        row(&format!("{rows} {name}: `{options}`"), [run.time(), run.memory(), status(shortfall)]);
    }
    Ok(unproven)
}
