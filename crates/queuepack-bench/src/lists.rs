//! The sections on lists, their rules, and Python.

use std::env;
use std::process::Command;

use crate::measure::race;
use crate::shapes::{Random, queue};
use crate::{Bench, Result, heading, row, succeed};

/// Rows with a title, a duration, and columns for each of the rules.
pub fn table(rows: usize) -> String {
    let mut random = Random::new();
    let mut row = |index| {
        let (seconds, tokens, bytes) =
            (60 + random.up_to(400), random.up_to(1_000), random.up_to(50_000_000));
        let (points, score, keep) =
            (random.up_to(1_000), random.fraction(), u8::from(random.up_to(20) == 1));
        let time = format!("{}:{:02}", seconds / 60, seconds % 60);
        format!("\"Track {index}, live\",{time},{tokens},{bytes},{points},{score:.16},{keep}\n")
    };
    "title,time,tokens,bytes,points,score,keep\n".to_owned()
        + &(0..rows).map(&mut row).collect::<String>()
}

pub fn lists(bench: &Bench) -> Result<()> {
    heading(&["Rows, and the options of `plan`", "Time", "Memory", "Status"]);
    for (rows, options, status) in [
        (1_000_000, "--size time -c 80:00 -m 20000", "optimal"),
        (20_000, "--size tokens --value points -c 8192 -m 20", "optimal"),
        (20_000, "--size bytes --value points -c 700MB -m 20", "optimal"),
        (500, "--size tokens --value score -c 8192 -m 3", "optimal"),
        (100_000, "--size tokens --max-items 20 -c 8192 -m 2000", "optimal"),
        (100_000, "--size tokens --keep keep -c 8192 -m 2000", "optimal"),
        (5_000, "--size tokens --keep keep --max-items 20 -c 8192 -m 100", "optimal"),
        (5_000, "--size time -c 45:00 -c 30:00 -c 80:00", "optimal"),
    ] {
        bench.set_input(&table(rows))?;
        let [run] = race([bench.queuepack(&format!("plan {options} --format json"))])?;
        let found = if run.output.contains("\"optimal\"") { "optimal" } else { "bounded" };
        if found != status {
            return Err(format!("{options}: expected {status}, got {found}").into());
        }
        row(&format!("{rows}: `{options}`"), [run.time(), run.memory(), found.to_owned()]);
    }
    Ok(())
}

/// It prints the fastest of five calls, on a list that is already in memory.
const PYTHON: &str = "import sys, timeit, queuepack
bins, capacity, _, *sizes = map(int, sys.stdin.read().split())
pack = lambda: queuepack.pack(sizes, capacity=capacity, bins=bins)
print(min(timeit.repeat(pack, 'gc.enable()', number=1, repeat=5)), pack().carried)";

pub fn python(bench: &Bench) -> Result<()> {
    let environment = bench.folder.path().join("python");
    let interpreter = env::var("PYTHON").unwrap_or("python3".to_owned());
    if succeed(Command::new(interpreter).args(["-m", "venv"]).arg(&environment)).is_err() {
        println!("Skipped: there is no Python.");
        return Ok(());
    }
    succeed(Command::new(environment.join("bin/pip")).arg("install").arg(&bench.root))?;

    heading(&["N = 10^6", "`queuepack.pack`", "`plan --format csv`", "Ratio"]);
    for shape in ["uniform", "few-bins", "wide"] {
        bench.set_input(&queue(shape, 1_000_000))?;
        let mut script = bench.task(&environment.join("bin/python"), "-c");
        script.words.push(PYTHON.to_owned());
        let mut call = script.run()?;
        let (seconds, carried) = call.output.split_once(' ').ok_or("Python printed no time")?;
        bench.queuepack("").run()?.expect(carried, shape)?;
        call.seconds = seconds.parse()?;
        let [command] = race([bench.queuepack("plan --format csv")])?;
        row(shape, [call.time(), command.time(), format!("{:.1}", call.seconds / command.seconds)]);
    }
    Ok(())
}
