//! The section on a million items: the shapes, and sizes that repeat or drift.

use crate::Result;
use crate::bench::Bench;
use crate::measure::race;
use crate::report::{heading, row, whole};
use crate::shapes::{MILLION, every_shape, judge_text, known, queue, walk};
use crate::target::Target;

const MOST_READS: f64 = 50.0;

/// Sizes that repeat: the bins, their capacity, the length of a run, the sizes, and the answer.
/// Many plans nearly tie, and the last item takes a very fine price to settle.
const CYCLES: [(u64, u64, usize, &[u64], u64); 4] = [
    (230, 585_279_278, 1, &[17_907, 620_786], 702_420),
    (1_070, 179_569_169_817, 1, &[285_159_588, 982_297_292, 4_035_783], 764_130),
    (168, 2_623_179_778_498, 30, &[853_074_234, 224_510_376], 884_996),
    (234, 968_921, 1, &[102, 881, 294, 244, 88], 892_085),
];

/// Sizes that drift, in bins of three to six average items: the bins, their capacity, the seed, the
/// step, and the answer. No other method reaches these, so the answers only guard against a change.
const WALKS: [(u64, u64, u32, u64, u64); 3] = [
    (150_000, 2_233_134_180, 9, 1_000_000, 904_054),
    (160_000, 2_662_325_800, 4, 1_000_000, 831_946),
    (233_423, 2_442, 2, 1, 750_517),
];

pub fn million(bench: &Bench) -> Result<Vec<Target>> {
    print_heading();
    let (mut shapes, mut cycles, mut walks) = (Vec::new(), Vec::new(), Vec::new());
    for shape in every_shape() {
        shapes.push(print_row(bench, shape, &queue(shape, MILLION), known(shape, MILLION))?);
    }
    for (bins, capacity, run, period, answer) in CYCLES {
        let sizes: Vec<u64> =
            (0..MILLION as usize).map(|item| period[item / run % period.len()]).collect();
        let name = format!("a cycle of {} sizes, {bins} bins", period.len());
        cycles.push(print_row(bench, &name, &judge_text(bins, capacity, &sizes), Some(answer))?);
    }
    for (bins, capacity, seed, step, answer) in WALKS {
        let text = judge_text(bins, capacity, &walk(seed, step));
        walks.push(print_row(bench, &format!("a walk, {bins} bins"), &text, Some(answer))?);
    }
    Ok(vec![
        Target::at_most("Reads for the slowest shape", shapes, MOST_READS, whole),
        Target::at_most("Reads for the slowest cycle", cycles, MOST_READS, whole),
        Target::at_most("Reads for the slowest walk", walks, MOST_READS, whole),
    ])
}

pub fn print_heading() {
    heading(&["A million items", "Time", "Memory", "Reads", "With the plan as CSV"]);
}

/// Measures a queue, and returns how many reads its one-line answer takes.
pub fn print_row(bench: &Bench, name: &str, queue: &str, answer: Option<u64>) -> Result<f64> {
    bench.set_input(queue)?;
    let [read, run, plan] =
        race([bench.read()?, bench.queuepack(""), bench.queuepack("plan --format csv")])?;
    if let Some(answer) = answer {
        run.expect(answer, name)?;
    }
    let reads = run.seconds / read.seconds;
    row(name, [run.time(), run.memory(), whole(reads), plan.time()]);
    Ok(reads)
}
