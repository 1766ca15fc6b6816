//! The sections on filling and on priorities.

use crate::measure::race;
use crate::shapes::Random;
use crate::{Bench, Result, heading, row};

/// An MP3 frame at 44.1 kHz. Lengths that are multiples of it can seldom fill a side exactly.
const FRAME_MS: f64 = 1152.0 / 44.1;

/// Songs of two to seven minutes in milliseconds, or their files in bytes.
fn songs(kind: &str, count: usize) -> String {
    let mut random = Random::new();
    let mut list = "size\n".to_owned();
    for _ in 0..count {
        let length = 120_000 + random.up_to(150_000) + random.up_to(150_000);
        let size = match kind {
            "whole seconds" => length / 1000 * 1000,
            "frames" => ((length as f64 / FRAME_MS).floor() * FRAME_MS) as u64,
            "bytes" => 32 * length + random.up_to(200_000),
            _ => length,
        };
        list += &format!("{size}\n");
    }
    list
}

pub fn fill(bench: &Bench) -> Result<()> {
    const KINDS: [&str; 3] = ["milliseconds", "whole seconds", "frames"];
    let time = |kind: &str, count: usize, options: &str| -> Result<String> {
        bench.set_input(&songs(kind, count))?;
        let [run] = race([bench.queuepack(&format!("plan --size size {options} --format json"))])?;
        if !run.output.contains("\"optimal\"") {
            return Err(format!("{count} songs in {kind}, {options}: not optimal").into());
        }
        Ok(format!("{}, {}", run.time(), run.memory()))
    };

    heading(&["Songs, and the bins filled", "In milliseconds", "In whole seconds", "In frames"]);
    for (count, minutes, bins) in [
        (40, 45, 2),
        (400, 45, 2),
        (400, 80, 5),
        (400, 80, 20),
        (400, 20, 80),
        (1_000, 80, 45),
        (3_503, 80, 100),
        (3_503, 60, 240),
    ] {
        let options = format!("--fill -c {} -m {bins}", minutes * 60_000);
        let times: Result<Vec<String>> =
            KINDS.iter().map(|kind| time(kind, count, &options)).collect();
        row(&format!("{count} on {bins} of {minutes}:00"), times?);
    }
    println!();
    heading(&["3,503 files in bytes", "Time and memory"]);
    for options in ["--fill -c 4.7GB -m 3", "--value size -c 4.7GB -m 3", "--fill -c 700MB -m 30"] {
        row(&format!("`{options}`"), [time("bytes", 3_503, options)?]);
    }
    Ok(())
}

pub fn priority(bench: &Bench) -> Result<()> {
    heading(&[
        "Rows, and the options of `plan`",
        "By count",
        "`--priority rank`",
        "`--priority last`",
    ]);
    for (rows, options) in [
        (20_000, "-c 8192 -m 20"),
        (20_000, "-c 1000 -m 8000"),
        (20_000, "-c 4000000 -m 2"),
        (1_000_000, "-c 8192 -m 30000"),
    ] {
        let mut random = Random::new();
        let mut list = "size,rank\n".to_owned();
        for _ in 0..rows {
            list += &format!("{},{}\n", random.up_to(1_000), random.up_to(1_000_000));
        }
        bench.set_input(&list)?;
        let task =
            |rule| bench.queuepack(&format!("plan --size size {options} {rule} --format csv"));
        let runs = race(["", "--priority rank", "--priority last"].map(task))?;
        row(&format!("{rows}: `{options}`"), runs.map(|run| run.time()));
    }
    Ok(())
}
