//! The section on the Python module.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use crate::Result;
use crate::bench::{Bench, succeed};
use crate::measure::race;
use crate::report::{heading, row};
use crate::shapes::queue;
use crate::target::Target;

/// It prints the fastest of five calls, on a list that is already in memory.
const PYTHON: &str = "import sys, timeit, queuepack
bins, capacity, _, *sizes = map(int, sys.stdin.read().split())
pack = lambda: queuepack.pack(sizes, capacity=capacity, bins=bins)
print(min(timeit.repeat(pack, 'gc.enable()', number=1, repeat=5)), pack().carried)";

/// It prints a row of the table for each of a split's rules.
const SPLITS: &str = "import random, timeit, queuepack
random.seed(1)
tokens, other = ([random.randint(1, 1000) for _ in range(10_000)] for _ in range(2))
marks = [random.random() < 0.05 for _ in tokens]
for rule in [{'prefer_break_at': marks}, {'break_cost': other}, {'limits': [(other, 9000)]}, {'padded': True}]:
    seconds = min(timeit.repeat(lambda: queuepack.split(tokens, 8192, **rule), number=1, repeat=5))
    print(f'| `{next(iter(rule))}` | {1e3 * seconds:.1f} ms |')";

/// An interpreter that has the module and these packages, or `None` if there is no Python.
pub fn install(bench: &Bench, packages: &[&str]) -> Result<Option<PathBuf>> {
    let environment = bench.folder.path().join("python");
    let interpreter = env::var("PYTHON").unwrap_or("python3".to_owned());
    if succeed(Command::new(interpreter).args(["-m", "venv"]).arg(&environment)).is_err() {
        println!("Skipped: there is no Python.");
        return Ok(None);
    }
    succeed(
        Command::new(environment.join("bin/pip")).arg("install").arg(&bench.root).args(packages),
    )?;
    Ok(Some(environment.join("bin/python")))
}

pub fn python(bench: &Bench) -> Result<Vec<Target>> {
    let Some(python) = install(bench, &[])? else { return Ok(Vec::new()) };
    heading(&["N = 10^6", "`queuepack.pack`", "`plan --format csv`", "Ratio"]);
    for shape in ["uniform", "few-bins", "wide"] {
        bench.set_input(&queue(shape, 1_000_000))?;
        let mut script = bench.task(&python, "-c");
        script.words.push(PYTHON.to_owned());
        let mut call = script.run()?;
        let (seconds, carried) = call.output.split_once(' ').ok_or("Python printed no time")?;
        bench.queuepack("").run()?.expect(carried, shape)?;
        call.seconds = seconds.parse()?;
        let [command] = race([bench.queuepack("plan --format csv")])?;
        row(shape, [call.time(), command.time(), format!("{:.1}", call.seconds / command.seconds)]);
    }
    println!();
    heading(&["N = 10^4", "`queuepack.split`"]);
    print!("{}", succeed(Command::new(python).args(["-c", SPLITS]))?);
    Ok(Vec::new())
}
