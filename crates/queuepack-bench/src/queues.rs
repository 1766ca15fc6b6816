//! The sections on the plain problem.

use crate::Result;
use crate::bench::Bench;
use crate::measure::{Run, Task, race};
use crate::random::Random;
use crate::report::{heading, memory, row, time, whole};
use crate::shapes::{KNOWN, KNOWN_LENGTHS, MILLION, every_shape, known, queue, random_queue};
use crate::target::Target;

/// Every instruction set must give the known answer, or else the table method's. Where that would
/// take too long, they must agree with each other.
pub fn answers(bench: &Bench) -> Result<Vec<Target>> {
    let mut checked = 0;
    for (shape, items) in every_shape().flat_map(|shape| KNOWN_LENGTHS.map(|items| (shape, items)))
    {
        bench.set_input(&queue(shape, items))?;
        let answer = match known(shape, items) {
            Some(answer) => answer.to_string(),
            None if items < MILLION => bench.queuepack("--method table").run()?.output,
            None => bench.queuepack("").run()?.output,
        };
        for simd in ["best", "avx2", "portable"] {
            Task { simd, ..bench.queuepack("") }.run()?.expect(&answer, shape)?;
        }
        checked += 1;
    }
    println!("The answers for all {checked} queues pass their checks.");
    Ok(Vec::new())
}

pub fn judge(bench: &Bench) -> Result<Vec<Target>> {
    let mut random = Random::new();
    let sizes: Vec<String> = (0..300).map(|_| random.up_to(300).to_string()).collect();
    bench.set_input(&format!("100\n300\n300\n{}\n", sizes.join(" ")))?;
    let runs = race([bench.queuepack(""), bench.queuepack("--method editorial"), bench.peer()])?;
    runs.iter().try_for_each(|run| run.expect(&runs[2].output, "the judge's limits"))?;

    heading(&["300 items", "Time", "Memory"]);
    for (name, run) in ["queuepack", "`--method editorial`", "The peer"].into_iter().zip(&runs) {
        row(name, [run.time(), run.memory()]);
    }
    Ok(vec![
        Target::at_most("The judge's time", runs.iter().map(|run| run.seconds), 1.0, time),
        Target::at_most("The judge's memory", runs.iter().map(|run| run.megabytes), 64.0, memory),
    ])
}

pub fn peer(bench: &Bench) -> Result<Vec<Target>> {
    const ITEMS: u64 = 100_000;
    bench.set_input(&queue("uniform", ITEMS))?;
    // The peer is so slow that a race with it would leave queuepack too few runs.
    let ([ours], [peer]) = (race([bench.queuepack("")])?, race([bench.peer()])?);
    let answer = known("uniform", ITEMS).ok_or("no answer is known")?;
    [&ours, &peer].into_iter().try_for_each(|run| run.expect(answer, "uniform"))?;

    let ratio = peer.seconds / ours.seconds;
    heading(&["Items", "queuepack", "The peer", "Times as fast"]);
    row(&ITEMS.to_string(), [ours.time(), peer.time(), whole(ratio)]);
    Ok(vec![Target::at_least("Times as fast as the peer", ratio, 100.0, whole)])
}

/// One run each of many random queues, after shorter ones are checked against the table method.
pub fn random(bench: &Bench) -> Result<Vec<Target>> {
    const QUEUES: usize = 200;
    let (mut random, mut runs) = (Random::new(), Vec::new());
    for _ in 0..QUEUES {
        bench.set_input(&random_queue(&mut random, 50_000))?;
        let by_table = bench.queuepack("--method table").run()?;
        bench.queuepack("").run()?.expect(by_table.output, "a random queue")?;
        bench.set_input(&random_queue(&mut random, MILLION))?;
        runs.push((bench.queuepack("").run()?, bench.read()?.run()?));
    }
    let sorted = |measure: fn(&(Run, Run)) -> f64| {
        let mut figures: Vec<f64> = runs.iter().map(measure).collect();
        figures.sort_by(f64::total_cmp);
        [50, 75, 90, 100].map(|percent| format!("{:.1}", figures[(QUEUES - 1) * percent / 100]))
    };
    heading(&[&format!("{QUEUES} queues"), "Median", "75% within", "90% within", "Worst"]);
    row("Milliseconds", sorted(|(run, _)| 1e3 * run.seconds));
    row("Reads", sorted(|(run, read)| run.seconds / read.seconds));
    row("MB", sorted(|(run, _)| run.megabytes));
    Ok(Vec::new())
}

pub fn growth(bench: &Bench) -> Result<Vec<Target>> {
    heading(&["N = 10^7", "Time", "Memory", "Time / that of 10^6", "Memory / that of 10^6"]);
    for (shape, _) in KNOWN {
        let measure = |items| {
            bench.set_input(&queue(shape, items)).and_then(|()| race([bench.queuepack("")]))
        };
        let ([small], [large]) = (measure(MILLION)?, measure(10 * MILLION)?);
        let ratios = [large.seconds / small.seconds, large.megabytes / small.megabytes];
        row(
            shape,
            [large.time(), large.memory()]
                .into_iter()
                .chain(ratios.map(|ratio| format!("{ratio:.1}"))),
        );
    }
    Ok(Vec::new())
}

pub fn curve(bench: &Bench) -> Result<Vec<Target>> {
    heading(&["`curve`, N = 100,000", "Time", "Memory", "AVX2", "Portable"]);
    for shape in ["uniform", "small-items", "wide"] {
        bench.set_input(&queue(shape, 100_000))?;
        let at = |simd| Task { simd, ..bench.queuepack("curve --format csv") };
        let [best, avx2, portable] = race([at("best"), at("avx2"), at("portable")])?;
        row(shape, [best.time(), best.memory(), avx2.time(), portable.time()]);
    }
    Ok(Vec::new())
}
