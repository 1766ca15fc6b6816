//! The hunt among the rules: each alone and in pairs, on every family of sizes.

use std::env;

use crate::Result;
use crate::bench::Bench;
use crate::lists::tsv;
use crate::measure::{Run, race};
use crate::random::Random;
use crate::recipe::{Family, Recipe};
use crate::report::{heading, percent, row, time, whole};
use crate::target::Target;

#[derive(Clone, Copy, PartialEq)]
enum Rule {
    Keep,
    Limit,
    Unequal,
    Gap,
    Together,
    Value,
    Fill,
    Priority,
}

use Rule::{Fill, Gap, Keep, Limit, Priority, Together, Unequal, Value};

const RULES: [Rule; 8] = [Keep, Limit, Unequal, Gap, Together, Value, Fill, Priority];
/// The mixes that have targets get this many lists, and the others one of each family.
const DRAWN: usize = 60;
const CLOSE: f64 = 0.001;

impl Rule {
    fn name(self) -> &'static str {
        match self {
            Keep => "keep",
            Limit => "max-items",
            Unequal => "unequal",
            Gap => "gap",
            Together => "together",
            Value => "value",
            Fill => "fill",
            Priority => "priority",
        }
    }

    fn is_a_goal(self) -> bool {
        matches!(self, Value | Fill | Priority)
    }
}

/// One list, with its options.
struct Question {
    text: String,
    options: String,
    capacities: Vec<u64>,
    /// The bins times the item limit.
    quota: u64,
}

impl Question {
    fn random(rules: &[Rule], family: Family, random: &mut Random) -> Self {
        let is_quick = rules.iter().all(|rule| matches!(rule, Keep | Limit | Gap | Priority));
        let items = if is_quick { 100_000 } else { 20_000 };
        let sizes = Recipe::random(family, random).sizes(items);
        let total: f64 = sizes.iter().map(|&size| size as f64).sum();
        let per_bin = random.between(2.0, items as f64 / 5.0);
        let capacity = (per_bin * total / items as f64).ceil() as u64;
        let bins =
            (items as f64 / per_bin * (0.1 + 0.85 * random.fraction())).ceil().max(2.0) as u64;
        let unequal =
            (0..bins).map(|_| (capacity as f64 * (0.5 + random.fraction())).ceil() as u64);
        let capacities = if rules.contains(&Unequal) { unequal.collect() } else { vec![capacity] };
        // A limit near what the bins hold on average binds in some of them.
        let mean_count = pooled_count(&sizes, capacity as f64 * bins as f64) as f64 / bins as f64;
        let limit = (mean_count * (0.85 + 0.3 * random.fraction())).max(2.0) as u64;

        let mut options: String = capacities.iter().map(|it| format!(" -c {it}")).collect();
        let mut columns = vec![sizes];
        for rule in rules {
            let (name, chance) = (rule.name(), random.between(0.0003, 0.03));
            let mut group = 0;
            let cell = |&size: &u64| match rule {
                Keep => u64::from(random.chance(chance) && size <= capacity / 2),
                Together => {
                    group += random.up_to(2) - 1;
                    group
                }
                _ => random.up_to(1000),
            };
            options += &match rule {
                Limit => format!(" --{name} {limit}"),
                Gap => format!(" --{name} {}", (total / items as f64 / 10.0).ceil()),
                Fill => format!(" --{name}"),
                Unequal => String::new(),
                Keep | Together | Value | Priority => {
                    columns.push(columns[0].iter().map(cell).collect());
                    format!(" --{name} {}", columns.len())
                }
            };
        }
        let text = tsv(&columns);
        Self { text, options: format!("{options} -m {bins}"), capacities, quota: bins * limit }
    }
}

/// How many of the smallest sizes fit this space.
fn pooled_count(sizes: &[u64], mut space: f64) -> usize {
    let mut sizes = sizes.to_vec();
    sizes.sort_unstable();
    let fits = |&size: &u64| {
        space -= size as f64;
        space >= 0.0
    };
    sizes.into_iter().take_while(fits).count()
}

struct Trial {
    run: Run,
    reads: f64,
    shortfall: Option<f64>,
    meets_quota: bool,
    /// The plain table's time over ours.
    lead: Option<f64>,
}

/// `None` if the must-keep items do not fit.
fn trial(bench: &Bench, rules: &[Rule], question: &Question) -> Result<Option<Trial>> {
    bench.set_input(&question.text)?;
    let task = bench.queuepack(&format!("plan --size 1 --format json {}", question.options));
    let mut run = task.run_accepting_no_plan()?;
    if run.output.is_empty() {
        return Ok(None);
    }
    let mut read = f64::INFINITY;
    for _ in 0..3 {
        read = read.min(bench.read()?.run()?.seconds);
        if run.seconds < 0.5 {
            run.seconds = run.seconds.min(task.run()?.seconds);
        }
    }
    let (carried, mut lead) = (run.field("carried").ok_or("the plan has no count")?, None);
    if rules == [Unequal] {
        let capacities = question.capacities.iter().map(|it| format!(" {it}"));
        let table =
            bench.task(&env::current_exe()?, &format!("--table{}", String::from_iter(capacities)));
        // The table gives only the count, so that is what is asked of both.
        let answer = bench.queuepack(&format!("--size 1 {}", question.options));
        let mut runs = [table.run()?, answer.run()?];
        runs[0].expect(carried, "the plain table")?;
        if runs[0].seconds < 2.0 * runs[1].seconds {
            runs = race([table, answer])?;
        }
        lead = Some(runs[0].seconds / runs[1].seconds);
    }
    let (shortfall, meets_quota) = (run.shortfall()?, carried == question.quota as f64);
    Ok(Some(Trial { reads: run.seconds / read, shortfall, meets_quota, lead, run }))
}

/// Prints a row for these rules, and returns its trials from the fewest reads up.
fn trials(bench: &Bench, rules: &[Rule], count: usize, random: &mut Random) -> Result<Vec<Trial>> {
    let mut trials = Vec::new();
    for family in Family::ALL.into_iter().cycle().take(count) {
        trials.extend(trial(bench, rules, &Question::random(rules, family, random))?);
    }
    trials.sort_by(|a, b| a.reads.total_cmp(&b.reads));
    let name = rules.iter().map(|rule| rule.name()).collect::<Vec<_>>().join(", ");
    let shortfalls = trials.iter().filter_map(|trial| trial.shortfall);
    row(
        &name,
        [
            trials.len().to_string(),
            whole(reads_within(&trials, 50)),
            whole(reads_within(&trials, 90)),
            whole(reads_within(&trials, 100)),
            time(trials.iter().map(|trial| trial.run.seconds).fold(0.0, f64::max)),
            shortfalls.clone().count().to_string(),
            shortfalls.reduce(f64::max).map_or("none".to_owned(), percent),
        ],
    );
    Ok(trials)
}

fn reads_within(trials: &[Trial], percent: usize) -> f64 {
    let place = (trials.len() * percent).div_ceil(100).saturating_sub(1);
    trials.get(place).map_or(0.0, |trial| trial.reads)
}

fn print_heading() {
    heading(&[
        "Rules",
        "Lists",
        "Median reads",
        "9 in 10",
        "All",
        "Slowest",
        "Bounded",
        "Farthest",
    ]);
}

/// The mixes that have targets.
pub fn mixed(bench: &Bench) -> Result<Vec<Target>> {
    let random = &mut Random::from_environment()?;
    print_heading();
    let both = trials(bench, &[Keep, Limit], DRAWN, random)?;
    let limit = trials(bench, &[Limit], DRAWN, random)?;
    let unequal = trials(bench, &[Unequal], DRAWN, random)?;
    let limited_unequal = trials(bench, &[Limit, Unequal], DRAWN, random)?;
    let far = both.iter().filter(|trial| trial.shortfall > Some(CLOSE)).count() as f64;
    let at_quota = limit.iter().filter(|trial| trial.meets_quota).map(|trial| trial.reads);
    let in_unequal_bins = unequal.iter().chain(&limited_unequal);
    let unproven = in_unequal_bins.filter(|trial| trial.shortfall.is_some()).count() as f64;
    let lead = unequal.iter().filter_map(|trial| trial.lead).fold(f64::INFINITY, f64::min);
    Ok(vec![
        Target::at_most(
            "Reads for 9 in 10 with both rules",
            [reads_within(&both, 90)],
            50.0,
            whole,
        ),
        Target::at_most("Reads for all with both rules", [reads_within(&both, 100)], 150.0, whole),
        Target::at_most(
            "Those over 0.1% from their bound",
            [far / both.len() as f64],
            0.05,
            percent,
        ),
        Target::at_most("Reads where every bin reaches the limit", at_quota, 25.0, whole),
        Target::at_most("Counts left unproven in unequal bins", [unproven], 0.0, whole),
        Target::at_least("Times as fast as the plain table", lead, 1.0, |it| format!("{it:.1}")),
    ])
}

/// Every rule and pair of rules, but for two goals at once.
pub fn every_pair(bench: &Bench, random: &mut Random) -> Result<()> {
    print_heading();
    for (index, &rule) in RULES.iter().enumerate() {
        trials(bench, &[rule], Family::ALL.len(), random)?;
        for &other in RULES[index + 1..].iter().filter(|it| !(it.is_a_goal() && rule.is_a_goal())) {
            trials(bench, &[rule, other], Family::ALL.len(), random)?;
        }
    }
    Ok(())
}
