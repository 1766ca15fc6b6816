//! The hunt for slow plain queues: it draws some at random, and then mutates the slowest. It ends
//! with the rules.

use std::fs;
use std::time::Instant;

use crate::bench::Bench;
use crate::measure::Run;
use crate::random::Random;
use crate::recipe::{Family, Recipe};
use crate::report::memory;
use crate::target::Target;
use crate::{Result, million, mixed};

const DRAWN: usize = 200;
/// How many of each family's slowest are mutated, each along its own line.
const LINES_OF_A_FAMILY: usize = 2;
const SECONDS_OF_MUTATION: f64 = 120.0;

#[derive(Clone)]
struct Trial {
    recipe: Recipe,
    run: Run,
}

/// It has no target, because it follows the clock and so tries other queues in each run.
pub fn hunt(bench: &Bench) -> Result<Vec<Target>> {
    let mut random = Random::from_environment()?;
    let mut drawn = Vec::new();
    for family in Family::ALL.into_iter().cycle().take(DRAWN) {
        drawn.push(trial(bench, Recipe::random(family, &mut random))?);
    }
    sort_slowest_first(&mut drawn);
    let within = |percent: usize| drawn[DRAWN * (100 - percent) / 100].run.time();
    let [half, most, all] = [50, 90, 100].map(within);
    println!(
        "Of {DRAWN} drawn at random, half took {half}, 9 in 10 {most}, and all {all} at most."
    );

    let mut megabytes = drawn.iter().map(|trial| trial.run.megabytes).fold(0.0, f64::max);
    let slowest_of = |family| {
        drawn.iter().filter(move |trial| trial.recipe.family == family).take(LINES_OF_A_FAMILY)
    };
    let mut lines: Vec<Trial> = Family::ALL.into_iter().flat_map(slowest_of).cloned().collect();
    let (started, mut mutations) = (Instant::now(), 0);
    while started.elapsed().as_secs_f64() < SECONDS_OF_MUTATION {
        let line = mutations % lines.len();
        let child = trial(bench, lines[line].recipe.mutated(&mut random))?;
        megabytes = megabytes.max(child.run.megabytes);
        if child.run.seconds > lines[line].run.seconds {
            lines[line] = child;
        }
        mutations += 1;
    }
    println!("With {mutations} mutations, no queue took more than {}.\n", memory(megabytes));

    sort_slowest_first(&mut lines);
    let folder = bench.queuepack.with_file_name("hunt");
    fs::create_dir_all(&folder)?;
    million::print_heading();
    for (place, Trial { recipe, .. }) in (1..).zip(lines) {
        let queue = recipe.queue();
        million::print_row(bench, &recipe.to_string(), &queue, None)?;
        fs::write(folder.join(format!("{place}.txt")), queue)?;
    }
    println!("\nThese queues are saved, in that order, in {}.\n", folder.display());
    mixed::every_pair(bench, &mut Random::from_environment()?)?;
    Ok(Vec::new())
}

fn trial(bench: &Bench, recipe: Recipe) -> Result<Trial> {
    bench.set_input(&recipe.queue())?;
    Ok(Trial { recipe, run: bench.queuepack("").run()? })
}

fn sort_slowest_first(trials: &mut [Trial]) {
    trials.sort_by(|a, b| b.run.seconds.total_cmp(&a.run.seconds));
}
