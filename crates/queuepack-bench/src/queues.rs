//! The sections on the plain problem.

use crate::measure::{Run, Task, race};
use crate::shapes::{FURTHER, KNOWN, KNOWN_LENGTHS, Random, queue, random_queue};
use crate::{Bench, Result, heading, row};

fn known(shape: &str, items: u64) -> Option<u64> {
    let (_, answers) = KNOWN.iter().find(|(name, _)| *name == shape)?;
    Some(answers[KNOWN_LENGTHS.iter().position(|&length| length == items)?])
}

fn every_shape() -> impl Iterator<Item = &'static str> {
    KNOWN.map(|(shape, _)| shape).into_iter().chain(FURTHER)
}

/// The known answers, and for the further shapes the table method's.
pub fn answers(bench: &Bench) -> Result<()> {
    let mut checked = 0;
    for (shape, items) in every_shape().flat_map(|shape| KNOWN_LENGTHS.map(|items| (shape, items)))
    {
        if known(shape, items).is_some() || items <= 100_000 {
            bench.set_input(&queue(shape, items))?;
            let by_table = || bench.queuepack("--method table").run().map(|run| run.output);
            let answer =
                known(shape, items).map_or_else(by_table, |answer| Ok(answer.to_string()))?;
            bench.queuepack("").run()?.expect(answer, shape)?;
            checked += 1;
        }
    }
    println!("All {checked} answers are right.");
    Ok(())
}

pub fn judge(bench: &Bench) -> Result<()> {
    let mut random = Random::new();
    let sizes: Vec<String> = (0..300).map(|_| random.up_to(300).to_string()).collect();
    bench.set_input(&format!("100\n300\n300\n{}\n", sizes.join(" ")))?;
    let method = |name| bench.queuepack(&format!("--method {name}"));
    let runs = race([
        method("priced"),
        method("table"),
        method("editorial"),
        bench.peer(),
        bench.read()?,
    ])?;
    runs[..3].iter().try_for_each(|run| run.expect(&runs[3].output, "the judge's limits"))?;

    heading(&["N = 300, M = 100, D = 300", "Time", "Memory"]);
    for (name, run) in ["priced", "table", "editorial", "the peer", "a read"].into_iter().zip(runs)
    {
        row(name, [run.time(), run.memory()]);
    }
    Ok(())
}

pub fn peer(bench: &Bench) -> Result<()> {
    let both = |run: &Run| format!("{}, {}", run.time(), run.memory());
    heading(&[
        "`uniform`, N",
        "queuepack",
        "table",
        "editorial",
        "The peer",
        "A read",
        "Peer / queuepack",
    ]);
    for items in [3_000, 100_000] {
        bench.set_input(&queue("uniform", items))?;
        let [ours, read] = race([bench.queuepack(""), bench.read()?])?;
        let [table, peer] = race([bench.queuepack("--method table"), bench.peer()])?;
        let editorial =
            (items <= 5_000).then(|| race([bench.queuepack("--method editorial")])).transpose()?;
        for run in [&ours, &table, &peer].into_iter().chain(editorial.iter().flatten()) {
            run.expect(known("uniform", items).ok_or("no answer is known")?, "uniform")?;
        }
        let editorial = editorial.map_or("refuses".to_owned(), |[run]| both(&run));
        let ratio = format!("{:.0}", peer.seconds / ours.seconds);
        row(
            &items.to_string(),
            [both(&ours), both(&table), editorial, both(&peer), both(&read), ratio],
        );
    }
    Ok(())
}

pub fn million(bench: &Bench) -> Result<()> {
    heading(&[
        "Shape",
        "Time",
        "Memory",
        "Reads",
        "AVX2",
        "Portable",
        "CSV plan",
        "Plan's memory",
        "`--at-least`",
    ]);
    let mut usual = Vec::new();
    for shape in every_shape() {
        bench.set_input(&queue(shape, 1_000_000))?;
        let answer = bench.queuepack("").run()?.output;
        let at = |simd| Task { simd, ..bench.queuepack("") };
        let (plan, at_least) =
            ("plan --format csv", format!("plan --format csv --at-least {answer}"));
        let tasks = [
            bench.read()?,
            at("best"),
            at("avx2"),
            at("portable"),
            bench.queuepack(plan),
            bench.queuepack(&at_least),
        ];
        let [read, best, avx2, portable, plan, at_least] = race(tasks)?;
        let answer = known(shape, 1_000_000).map_or(answer, |known| known.to_string());
        [&best, &avx2, &portable].into_iter().try_for_each(|run| run.expect(&answer, shape))?;

        let reads = |run: &Run| format!("{:.1}", run.seconds / read.seconds);
        let cells = [
            best.time(),
            best.memory(),
            reads(&best),
            reads(&avx2),
            reads(&portable),
            reads(&plan),
        ];
        row(shape, cells.into_iter().chain([plan.memory(), reads(&at_least)]));
        usual.extend(
            known(shape, 300)
                .filter(|_| !shape.starts_with("giant"))
                .map(|_| best.seconds / read.seconds),
        );
    }
    usual.sort_by(f64::total_cmp);
    let median = usual[(usual.len() - 1) / 2].midpoint(usual[usual.len() / 2]);
    println!("\nThe median of the first {} shapes is {median:.1} reads.", usual.len());
    Ok(())
}

/// One run each of many random queues, after shorter ones are checked against the table method.
pub fn random(bench: &Bench) -> Result<()> {
    const QUEUES: usize = 200;
    let (mut random, mut runs) = (Random::new(), Vec::new());
    for _ in 0..QUEUES {
        bench.set_input(&random_queue(&mut random, 50_000))?;
        let by_table = bench.queuepack("--method table").run()?;
        bench.queuepack("").run()?.expect(by_table.output, "a random queue")?;
        bench.set_input(&random_queue(&mut random, 1_000_000))?;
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
    Ok(())
}

pub fn growth(bench: &Bench) -> Result<()> {
    heading(&["N = 10^7", "Time", "Memory", "Time / that of 10^6", "Memory / that of 10^6"]);
    for (shape, _) in KNOWN {
        let measure = |items| {
            bench.set_input(&queue(shape, items)).and_then(|()| race([bench.queuepack("")]))
        };
        let ([small], [large]) = (measure(1_000_000)?, measure(10_000_000)?);
        let ratios = [large.seconds / small.seconds, large.megabytes / small.megabytes];
        row(
            shape,
            [large.time(), large.memory()]
                .into_iter()
                .chain(ratios.map(|ratio| format!("{ratio:.1}"))),
        );
    }
    Ok(())
}

pub fn curve(bench: &Bench) -> Result<()> {
    heading(&["`curve`, N = 100,000", "Time", "Memory", "AVX2", "Portable"]);
    for shape in ["uniform", "small-items", "wide"] {
        bench.set_input(&queue(shape, 100_000))?;
        let at = |simd| Task { simd, ..bench.queuepack("curve --format csv") };
        let [best, avx2, portable] = race([at("best"), at("avx2"), at("portable")])?;
        row(shape, [best.time(), best.memory(), avx2.time(), portable.time()]);
    }
    Ok(())
}
