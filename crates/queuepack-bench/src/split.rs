//! The section on even splits.

use std::process::Command;

use crate::Result;
use crate::bench::{Bench, succeed};
use crate::measure::race;
use crate::random::Random;
use crate::report::{heading, row, time};
use crate::shapes::{MILLION, judge_text};
use crate::target::Target;

#[derive(Clone, Copy)]
enum Bins {
    Equal(u64),
    Unequal(u64),
}

pub fn split(bench: &Bench) -> Result<Vec<Target>> {
    heading(&["Sizes", "Items", "Bins", "Time", "Memory"]);
    for (shape, bins) in [
        ("uniform", 16),
        ("uniform", 600_000),
        ("small", 30_000),
        ("ascending", 1_000),
        ("skewed", 30_000),
        ("one giant", 600_000),
    ] {
        print_row(bench, shape, MILLION, Bins::Equal(bins))?;
    }
    let thousand = print_row(bench, "uniform", 1_000, Bins::Unequal(64))?;
    // A giant leaves the other bins slack, so that each of their cuts could be almost anywhere.
    let million = ["uniform", "one giant", "giant last"]
        .map(|shape| print_row(bench, shape, MILLION, Bins::Unequal(16)));
    let million = million.into_iter().collect::<Result<Vec<f64>>>()?;
    print_row(bench, "giant last", MILLION, Bins::Unequal(64))?;
    Ok(vec![
        Target::at_most("A thousand items split on 64 unequal bins", [thousand], 0.02, time),
        Target::at_most("A million items split on 16 unequal bins", million, 1.0, time),
    ])
}

fn sizes(shape: &str, items: u64) -> Vec<u64> {
    let mut random = Random::new();
    let size = |item: u64| match shape {
        "small" => random.up_to(100),
        "ascending" => item + 1,
        "skewed" => (1e12_f64.powf(random.fraction())) as u64,
        "one giant" if item == items / 3 => 10_u64.pow(17),
        "giant last" if item == items - 1 => 10_u64.pow(17),
        _ => random.up_to(1_000_000_000),
    };
    (0..items).map(size).collect()
}

/// Checks a split and measures it, and returns its seconds.
fn print_row(bench: &Bench, shape: &str, items: u64, bins: Bins) -> Result<f64> {
    let (name, capacities, options) = match bins {
        Bins::Equal(count) => {
            (format!("{count} equal"), vec![1; count as usize], format!("-m {count}"))
        }
        Bins::Unequal(count) => {
            let capacities: Vec<u64> =
                (0..count).map(|bin| (1 + bin % 4) * 10_u64.pow(17)).collect();
            let options = capacities.iter().map(|capacity| format!(" -c {capacity}")).collect();
            (format!("{count} unequal"), capacities, options)
        }
    };
    let sizes = sizes(shape, items);
    bench.set_input(&judge_text(capacities.len() as u64, 0, &sizes))?;
    let task = bench.queuepack(&format!("split --from buses --format csv {options}"));
    let plan = succeed(Command::new(&task.words[0]).args(&task.words[1..]).arg(&task.input))?;
    if !has_least_share(&plan, &sizes, &capacities)? {
        return Err(format!("{shape} in {name} bins could have a smaller share").into());
    }
    let [run] = race([task])?;
    row(shape, [items.to_string(), name, run.time(), run.memory()]);
    Ok(run.seconds)
}

/// Whether the bins cannot hold the sizes with every share below the greatest in this CSV plan.
fn has_least_share(plan: &str, sizes: &[u64], capacities: &[u64]) -> Result<bool> {
    let mut loads = vec![0; capacities.len()];
    for (line, size) in plan.lines().skip(1).zip(sizes) {
        let bin: usize = line.split(',').nth(2).ok_or("a row has no bin")?.parse()?;
        loads[bin - 1] += size;
    }
    let by_share = |a: &(u64, u64), b: &(u64, u64)| {
        (u128::from(a.0) * u128::from(b.1)).cmp(&(u128::from(b.0) * u128::from(a.1)))
    };
    let bins = loads.iter().copied().zip(capacities.iter().copied());
    let fullest = bins.max_by(by_share).ok_or("there is no bin")?;
    let mut waiting = sizes.iter().peekable();
    for &capacity in capacities {
        let is_below = |load: u64| by_share(&(load, capacity), &fullest).is_lt();
        let mut load = 0;
        while let Some(size) = waiting.next_if(|&size| is_below(load + size)) {
            load += size;
        }
    }
    Ok(waiting.peek().is_some() && loads.iter().sum::<u64>() == sizes.iter().sum::<u64>())
}
