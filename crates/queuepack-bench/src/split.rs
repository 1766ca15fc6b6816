//! The sections on even splits, and their peer.

use std::env;
use std::io::{self, BufWriter, Write};
use std::process::Command;

use crate::measure::race;
use crate::shapes::Random;
use crate::{Bench, Result, heading, row, succeed};

const ITEMS: u64 = 1_000_000;

fn sizes(shape: &str) -> Vec<u64> {
    let mut random = Random::new();
    let size = |item: u64| match shape {
        "equal" => 7,
        "small" => random.up_to(100),
        "ascending" => item + 1,
        "skewed" => (1e12_f64.powf(random.fraction())) as u64,
        "one giant" if item == ITEMS / 3 => 10_u64.pow(17),
        "giant last" if item == ITEMS - 1 => 10_u64.pow(17),
        _ => random.up_to(1_000_000_000),
    };
    (0..ITEMS).map(size).collect()
}

pub fn splits(bench: &Bench) -> Result<()> {
    heading(&["N = 10^6", "Bins", "`split`", "Memory", "Over `plan`", "Over bisection"]);
    for shape in ["uniform", "small", "equal", "ascending", "skewed", "one giant"] {
        let sizes: Vec<String> = sizes(shape).iter().map(u64::to_string).collect();
        for bins in [16, 1_000, 30_000, 600_000] {
            bench.set_input(&format!("{bins} 0 {ITEMS}\n{}\n", sizes.join(" ")))?;
            let bisection = bench.task(&env::current_exe()?, "--bisect");
            let floor = bisection.run()?.output;
            let capacity = floor.lines().next().ok_or("the bisection printed nothing")?;
            let split = format!("split --from buses -m {bins}");
            if !bench.queuepack(&split).run()?.output.contains(&format!("needed is {capacity}.")) {
                return Err(format!("{shape} in {bins} bins needs {capacity}").into());
            }
            let [split, plan, floor] = race([
                bench.queuepack(&format!("{split} --format csv")),
                bench.queuepack(&format!("plan -m {bins} -c {capacity} --from buses --format csv")),
                bisection,
            ])?;
            let [over_plan, over_floor] =
                [plan, floor].map(|run| format!("{:.2}", split.seconds / run.seconds));
            row(shape, [bins.to_string(), split.time(), split.memory(), over_plan, over_floor]);
        }
    }
    Ok(())
}

/// A giant leaves the other bins slack, so that each of their cuts could be almost anywhere.
pub fn unequal(bench: &Bench) -> Result<()> {
    heading(&["Sizes", "Items", "Bins", "`split`", "Memory"]);
    for (shape, items, bins) in [
        ("uniform", 1_000, 64),
        ("uniform", ITEMS, 16),
        ("one giant", ITEMS, 16),
        ("giant last", ITEMS, 16),
        ("giant last", ITEMS, 64),
    ] {
        let sizes = &sizes(shape)[..items as usize];
        let words: Vec<String> = sizes.iter().map(u64::to_string).collect();
        bench.set_input(&format!("{bins} 0 {items}\n{}\n", words.join(" ")))?;
        let capacities: Vec<u64> = (0..bins).map(|bin| (1 + bin % 4) * 10_u64.pow(17)).collect();
        let options: String = capacities.iter().map(|capacity| format!(" -c {capacity}")).collect();
        let task = bench.queuepack(&format!("split --from buses --format csv{options}"));
        let plan = succeed(Command::new(&task.words[0]).args(&task.words[1..]).arg(&task.input))?;
        let [run] = race([task])?;
        if !has_least_share(&plan, sizes, &capacities)? {
            return Err(format!("{shape} in {bins} bins could have a smaller share").into());
        }
        row(shape, [items.to_string(), bins.to_string(), run.time(), run.memory()]);
    }
    Ok(())
}

/// Whether the bins cannot hold the sizes with every share below the greatest in this CSV plan.
fn has_least_share(plan: &str, sizes: &[u64], capacities: &[u64]) -> Result<bool> {
    let mut loads = vec![0; capacities.len()];
    for (line, size) in plan.lines().skip(1).zip(sizes) {
        let bin: usize = line.split(',').nth(2).ok_or("a row has no bin")?.parse()?;
        loads[bin - 1] += size;
    }
    let is_below = |load: u64, capacity: u64| {
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        loads.iter().zip(capacities).any(|(&l, &c)| product(load, c) < product(l, capacity))
    };
    let mut waiting = sizes.iter().peekable();
    for &capacity in capacities {
        let mut load = 0;
        while let Some(size) = waiting.next_if(|&size| is_below(load + size, capacity)) {
            load += size;
        }
    }
    Ok(waiting.peek().is_some() && loads.iter().sum::<u64>() == sizes.iter().sum::<u64>())
}

/// The peer bisects on the capacity, and fills from the left. It prints that capacity, and then a
/// row for each item. It may leave bins empty, and does nothing to even out the rest.
pub fn bisect() -> Result<()> {
    let text = io::read_to_string(io::stdin())?;
    let mut words = text.split_ascii_whitespace();
    let bins: usize = words.next().ok_or("there is no input")?.parse()?;
    let (mut sizes, mut totals, mut largest) = (Vec::new(), vec![0_u64], 0);
    for word in words.skip(2) {
        let size = word.parse()?;
        totals.push(totals[sizes.len()] + size);
        largest = largest.max(size);
        sizes.push(word);
    }
    let end_of_bin = |start: usize, capacity: u64| {
        let fits = |total: &u64| total - totals[start] <= capacity;
        let mut length = 2;
        while totals.get(start + length).is_some_and(fits) {
            length *= 2;
        }
        start + totals[start..totals.len().min(start + length)].partition_point(fits) - 1
    };

    let mut least = largest.max(totals[sizes.len()].div_ceil(bins as u64));
    let mut enough = largest + totals[sizes.len()] / bins as u64;
    while least < enough {
        let (capacity, mut end, mut used) = (least.midpoint(enough), 0, 0);
        while end < sizes.len() && used < bins {
            (end, used) = (end_of_bin(end, capacity), used + 1);
        }
        if end == sizes.len() { enough = capacity } else { least = capacity + 1 }
    }

    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    writeln!(out, "{least}")?;
    let (mut bin, mut end, mut row_end) = (0, 0, String::new());
    for (item, size) in sizes.iter().enumerate() {
        if item == end {
            (bin, end) = (bin + 1, end_of_bin(item, least));
            row_end = format!(",{bin}\n");
        }
        out.write_all(size.as_bytes())?;
        out.write_all(row_end.as_bytes())?;
    }
    Ok(out.flush()?)
}
