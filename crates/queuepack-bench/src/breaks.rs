//! The section on a split's rules: their speed, and what they save beside a greedy loop.

use std::process::Command;

use serde_json::Value;

use crate::Result;
use crate::bench::{Bench, succeed};
use crate::lists::tsv;
use crate::measure::race;
use crate::random::Random;
use crate::report::{heading, percent, row, whole};
use crate::shapes::MILLION;
use crate::target::Target;

/// What each column of a list holds.
#[derive(Clone, Copy)]
enum Column {
    /// Most are short, and a few are ten times that.
    Tokens,
    /// Within 1% of each other, so that a cut can be almost anywhere.
    Alike,
    /// A number that changes about once in this many rows.
    Sections(u64),
    /// From 0 to 1,000.
    Costs,
    /// 0 at the start of a paragraph, 1 at that of a sentence, and otherwise 10.
    Prose,
}

use Column::{Alike, Costs, Prose, Sections, Tokens};

fn numbers(column: Column, rows: u64, seed: u32) -> Vec<u64> {
    let (mut random, mut section) = (Random::seeded(seed), 1);
    let number = |_| match column {
        Tokens => random.around(300.0, 0.8).min(4000.0) as u64 + 1,
        Alike => 990 + random.up_to(10),
        Sections(rows) => {
            section += u64::from(random.up_to(rows) == 1);
            section
        }
        Costs => random.up_to(1001) - 1,
        Prose if random.chance(0.85) => 10,
        Prose => u64::from(random.chance(0.8)),
    };
    (0..rows).map(number).collect()
}

/// Makes these columns the input, and returns them.
fn set_list(bench: &Bench, columns: &[Column], rows: u64) -> Result<Vec<Vec<u64>>> {
    let columns: Vec<_> =
        columns.iter().zip(1..).map(|(&it, seed)| numbers(it, rows, seed)).collect();
    bench.set_input(&tsv(&columns))?;
    Ok(columns)
}

pub fn breaks(bench: &Bench) -> Result<Vec<Target>> {
    heading(&["The options of `split --size 1`", "Items", "Time", "Memory", "Reads"]);
    let reads = |rows: u64, cases: &[(&[Column], &str)]| -> Result<Vec<f64>> {
        let measure = |&(columns, options): &(&[Column], &str)| {
            set_list(bench, columns, rows)?;
            let task = bench.queuepack(&format!("split --size 1 --format csv {options}"));
            let [run, read] = race([task, bench.read()?])?;
            let reads = run.seconds / read.seconds;
            row(
                &format!("`{options}`"),
                [rows.to_string(), run.time(), run.memory(), whole(reads)],
            );
            Ok(reads)
        };
        cases.iter().map(measure).collect()
    };
    let limits = reads(
        MILLION,
        &[
            (&[Tokens, Costs, Sections(200)], "-c 8192 --limit 2=9000 --break-at 3"),
            (&[Tokens, Costs, Sections(5000)], "-m 1000 --limit 2=700000 --break-at 3"),
        ],
    )?;
    let costs = reads(
        MILLION,
        &[
            (&[Tokens, Costs], "-c 8192 --break-cost 2"),
            (&[Tokens, Prose], "-c 500000 --break-cost 2"),
            (&[Tokens, Sections(20)], "-c 8192 --prefer-break-at 2"),
            (&[Tokens], "-c 8192 --min-load 6000"),
            (&[Tokens], "--min-load 6000"),
            (&[Tokens], "-m 100 --min-load 6000"),
            (&[Tokens, Costs], "--min-load 6000 --break-cost 2"),
            (&[Tokens], "-c 16384 --padded"),
            (&[Tokens], "-c 600000 --padded"),
            (&[Alike], "-c 255900 --padded"),
            (&[Tokens], "-m 4000 --padded"),
        ],
    )?;
    // So many bins take a search for a price, with a least load or without.
    let priced =
        reads(MILLION, &[(&[Tokens], "-m 50000"), (&[Tokens], "-m 50000 --min-load 6000")])?;
    let counted = reads(
        MILLION / 10,
        &[
            (&[Tokens, Costs], "-m 8000 -c 8192 --break-cost 2"),
            (&[Tokens, Costs], "-m 5500 -c 8192 --break-cost 2"),
            (&[Tokens, Prose], "-m 100 --break-cost 2"),
            (&[Tokens, Sections(20)], "-m 20000 --prefer-break-at 2"),
            (&[Tokens, Sections(20)], "-m 60000 --prefer-break-at 2"),
        ],
    )?;
    println!();
    beside_greedy_loops(bench)?;
    Ok(vec![
        Target::at_most(
            "A million items with a limit and forced breaks, in reads",
            limits,
            25.0,
            whole,
        ),
        Target::at_most(
            "A million items with break costs, a least load or padding, in reads",
            costs,
            60.0,
            whole,
        ),
        Target::at_most("A million items in 50,000 given bins, in reads", priced, 150.0, whole),
        Target::at_most("100,000 items with break costs and `-m`, in reads", counted, 30.0, whole),
    ])
}

const COMPARED_ROWS: u64 = 20_000;

fn beside_greedy_loops(bench: &Bench) -> Result<()> {
    heading(&["20000 items", "The loop", "queuepack", "Saved", "The loop's bins", "Ours"]);
    let print = |name: &str, [greedy, exact]: [(u64, usize); 2]| -> Result<()> {
        let saved = greedy.0.checked_sub(exact.0).ok_or(format!("{name}: the loop does better"))?;
        let saved = percent(saved as f64 / greedy.0.max(1) as f64);
        let [costs, bins] = [[greedy.0, exact.0], [greedy.1 as u64, exact.1 as u64]];
        let [costs, bins] = [costs, bins].map(|pair| pair.map(|it| it.to_string()));
        row(name, costs.into_iter().chain([saved]).chain(bins));
        Ok(())
    };
    let sizes = set_list(bench, &[Tokens], COMPARED_ROWS)?.remove(0);
    for capacity in [16_384, 65_536] {
        let padding = |starts: Vec<usize>| {
            let batches = starts.windows(2).map(|part| &sizes[part[0]..part[1]]);
            let loads: u64 = batches.map(padded_load).sum();
            (loads - sizes.iter().sum::<u64>(), starts.len() - 1)
        };
        let exact = starts_of_split(bench, &format!("-c {capacity} --padded"))?;
        print(
            &format!("Padding, in batches of {capacity}"),
            [fill_batches(&sizes, capacity), exact].map(padding),
        )?;
    }

    for (name, column, option) in [
        ("The cost of breaks in prose", Prose, "--break-cost"),
        ("Breaks inside a section", Sections(20), "--prefer-break-at"),
    ] {
        let mut costs = set_list(bench, &[Tokens, column], COMPARED_ROWS)?.remove(1);
        if let Sections(_) = column {
            costs =
                (0..costs.len()).map(|at| (at > 0 && costs[at - 1] == costs[at]).into()).collect();
        }
        let cost = |starts: Vec<usize>| {
            (starts[1..starts.len() - 1].iter().map(|&start| costs[start]).sum(), starts.len() - 1)
        };
        let exact = starts_of_split(bench, &format!("-c 8192 {option} 2"))?;
        print(name, [back_up_to_a_break(&sizes, &costs, 8192), exact].map(cost))?;
    }
    Ok(())
}

/// Where each bin starts, and then the end.
fn starts_of_split(bench: &Bench, options: &str) -> Result<Vec<usize>> {
    let task = bench.queuepack(&format!("split --size 1 --format json {options}"));
    let plan = succeed(Command::new(&task.words[0]).args(&task.words[1..]).arg(&task.input))?;
    let mut starts = vec![0];
    for bin in serde_json::from_str::<Value>(&plan)?["bins"].as_array().ok_or("no bins")? {
        starts.push(starts[starts.len() - 1] + bin["items"].as_array().ok_or("no items")?.len());
    }
    Ok(starts)
}

fn padded_load(batch: &[u64]) -> u64 {
    batch.len() as u64 * batch.iter().max().unwrap_or(&0)
}

/// The usual loop: each batch takes all that it can.
fn fill_batches(sizes: &[u64], capacity: u64) -> Vec<usize> {
    let mut starts = vec![0];
    for end in 1..=sizes.len() {
        if padded_load(&sizes[starts[starts.len() - 1]..end]) > capacity {
            starts.push(end - 1);
        }
    }
    starts.push(sizes.len());
    starts
}

/// Each bin ends at the cheapest break that it can reach, and at the latest of those.
fn back_up_to_a_break(sizes: &[u64], costs: &[u64], capacity: u64) -> Vec<usize> {
    let (mut starts, mut start) = (vec![0], 0);
    while start < sizes.len() {
        let mut load = 0;
        let ends = (start + 1..=sizes.len()).take_while(|&end| {
            load += sizes[end - 1];
            load <= capacity
        });
        let by_cost = |&end: &usize| (costs.get(end).copied(), std::cmp::Reverse(end));
        start = ends.min_by_key(by_cost).expect("every item fits a bin");
        starts.push(start);
    }
    starts
}
