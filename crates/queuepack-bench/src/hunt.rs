//! The hunt for slow plain queues: it draws some at random, and then mutates the slowest.

use std::time::Instant;

use crate::measure::{Run, race};
use crate::recipe::Recipe;
use crate::shapes::{Random, judge_text};
use crate::{Bench, Result, heading, row};

const DRAWN: usize = 150;
/// So many of the slowest are mutated, each along its own line.
const LINES: usize = 6;
const SECONDS_OF_MUTATION: f64 = 120.0;

struct Trial {
    recipe: Recipe,
    run: Run,
}

pub fn hunt(bench: &Bench) -> Result<()> {
    let mut random = Random::new();
    let mut trials = Vec::new();
    for _ in 0..DRAWN {
        trials.push(trial(bench, Recipe::random(&mut random))?);
    }
    trials.sort_by(|a, b| b.run.seconds.total_cmp(&a.run.seconds));
    let within = |percent: usize| trials[DRAWN * (100 - percent) / 100].run.time();
    let [half, most, all] = [50, 90, 100].map(within);
    println!(
        "Of {DRAWN} drawn at random, half took {half}, 9 in 10 {most}, and all {all} at most."
    );

    let mut megabytes = trials.iter().map(|trial| trial.run.megabytes).fold(0.0, f64::max);
    trials.truncate(LINES);
    let (started, mut mutations) = (Instant::now(), 0);
    while started.elapsed().as_secs_f64() < SECONDS_OF_MUTATION {
        let parent = &mut trials[mutations % LINES];
        let child = trial(bench, parent.recipe.mutated(&mut random))?;
        megabytes = megabytes.max(child.run.megabytes);
        if child.run.seconds > parent.run.seconds {
            *parent = child;
        }
        mutations += 1;
    }
    println!("With {mutations} mutations, no queue took more than {megabytes:.0} MB.\n");

    trials.sort_by(|a, b| b.run.seconds.total_cmp(&a.run.seconds));
    heading(&["The slowest of each line", "Bins", "Time", "Reads", "CSV plan", "Plan's memory"]);
    for Trial { recipe, .. } in trials {
        let (bins, capacity, sizes) = recipe.queue();
        bench.set_input(&judge_text(bins, capacity, &sizes))?;
        let [read] = race([bench.read()?])?;
        let [run, plan] = race([bench.queuepack(""), bench.queuepack("plan --format csv")])?;
        let reads = format!("{:.0}", run.seconds / read.seconds);
        row(&recipe.to_string(), [bins.to_string(), run.time(), reads, plan.time(), plan.memory()]);
    }
    Ok(())
}

fn trial(bench: &Bench, recipe: Recipe) -> Result<Trial> {
    let (bins, capacity, sizes) = recipe.queue();
    bench.set_input(&judge_text(bins, capacity, &sizes))?;
    Ok(Trial { recipe, run: bench.queuepack("").run()? })
}

/// Sizes that repeat: the bins, their capacity, the length of a run, the sizes, and the answer.
const CYCLES: [(u64, u64, usize, &[u64], u64); 4] = [
    (230, 585_279_278, 1, &[17_907, 620_786], 702_420),
    (1_070, 179_569_169_817, 1, &[285_159_588, 982_297_292, 4_035_783], 764_130),
    (168, 2_623_179_778_498, 30, &[853_074_234, 224_510_376], 884_996),
    (234, 968_921, 1, &[102, 881, 294, 244, 88], 892_085),
];

/// Queues whose last item takes a very fine price to settle.
pub fn cycles(bench: &Bench) -> Result<()> {
    heading(&["N = 10^6", "Time", "Memory", "Reads", "CSV plan", "Plan's memory"]);
    for (bins, capacity, run, period, answer) in CYCLES {
        let sizes: Vec<u64> =
            (0..1_000_000).map(|item| period[item / run % period.len()]).collect();
        bench.set_input(&judge_text(bins, capacity, &sizes))?;
        let [read, best, plan] =
            race([bench.read()?, bench.queuepack(""), bench.queuepack("plan --format csv")])?;
        let name = format!("{} sizes in turn, {bins} bins", period.len());
        best.expect(answer, &name)?;
        let reads = |run: &Run| format!("{:.0}", run.seconds / read.seconds);
        row(&name, [best.time(), best.memory(), reads(&best), reads(&plan), plan.memory()]);
    }
    Ok(())
}
