//! The section on values, and on must-keep items.

use crate::lists::table;
use crate::measure::{Run, race};
use crate::shapes::Random;
use crate::{Bench, Result, heading, row};

/// A log of requests: most are short, a few fill a bin, and what they yield is unrelated.
fn requests(rows: usize) -> String {
    let mut random = Random::new();
    let mut row = |_| {
        let tokens = random.between(200.0, 4_000.0) * random.between(0.5, 2.0);
        format!("{tokens:.0},{:.0}\n", random.between(30.0, 1_000.0))
    };
    "tokens,points\n".to_owned() + &(0..rows).map(&mut row).collect::<String>()
}

/// `optimal`, or else how far from its bound a JSON plan is.
fn status(run: &Run) -> Result<String> {
    let field = |name: &str| -> Option<f64> {
        run.output.split_once(&format!("\"{name}\": "))?.1.split_once(',')?.0.parse().ok()
    };
    let (value, bound) = field("value").zip(field("bound")).ok_or("the plan has no bound")?;
    Ok(match run.output.contains("\"optimal\"") {
        true => "optimal".to_owned(),
        false => format!("within {:.4}%", 100.0 * (1.0 - value / bound)),
    })
}

pub fn values(bench: &Bench) -> Result<()> {
    heading(&["Rows, and the options of `plan`", "Time", "Memory", "Status"]);
    let measure = |name: &str, options: &str| -> Result<()> {
        let [run] = race([bench.queuepack(&format!("plan {options} --format json"))])?;
        row(&format!("{name}: `{options}`"), [run.time(), run.memory(), status(&run)?]);
        Ok(())
    };
    bench.set_input(&requests(20_000))?;
    for fleet in ["-c 8192 -m 100", "-c 8192 -m 1500", "-c 4096 -m 2000", "-c 32768 -m 200"] {
        measure("20000 requests", &format!("--size tokens --value points {fleet}"))?;
    }
    bench.set_input(&table(100_000))?;
    for options in [
        "--size tokens --value points -c 2000 -m 10000",
        "--size tokens --value points -c 8192 -m 2000",
        "--size time --value points -c 240:00 -m 800",
        "--size bytes --value points -c 700MB -m 1000",
        "--size time --value score -c 320:00 -m 600",
        "--size bytes --value score -c 4.7GB -m 100",
        "--size tokens --keep keep --max-items 20 -c 4096 -m 2000",
        "--size tokens --keep keep --max-items 12 -c 4096 -m 5000",
        "--size tokens --value points --keep keep --max-items 20 -c 8192 -m 2000",
    ] {
        measure("100000", options)?;
    }

    println!();
    heading(&["A million rows, the one-line answer", "Plain", "With `--keep`", "Ratio"]);
    bench.set_input(&table(1_000_000))?;
    for options in ["--size time -c 80:00 -m 20000", "--size bytes -c 4.7GB -m 2000"] {
        let [plain, kept] =
            race([options, &format!("{options} --keep keep")].map(|all| bench.queuepack(all)))?;
        let ratio = format!("{:.1}", kept.seconds / plain.seconds);
        row(&format!("`{options}`"), [plain.time(), kept.time(), ratio]);
    }
    Ok(())
}
