//! The queues, and the answers that are known for them.

use crate::random::Random;

pub const MILLION: u64 = 1_000_000;
pub const KNOWN_LENGTHS: [u64; 4] = [300, 3_000, 100_000, MILLION];

/// The answer at each of those lengths, computed by methods that share nothing with the priced one.
pub const KNOWN: [(&str, [u64; 4]); 12] = [
    ("few-bins", [29, 110, 3_476, 34_788]),
    ("uniform", [181, 1_753, 58_514, 584_959]),
    ("nearly-all", [293, 2_891, 96_568, 965_546]),
    ("wide", [63, 600, 19_684, 197_013]),
    ("small-items", [247, 1_545, 54_564, 547_299]),
    ("skewed", [231, 2_244, 75_652, 755_930]),
    ("two-sizes", [183, 1_803, 61_257, 611_866]),
    ("periodic", [271, 2_701, 90_001, 900_001]),
    ("ascending", [62, 591, 19_320, 193_382]),
    ("drift", [266, 1_881, 65_313, 655_081]),
    ("giant-2", [64, 609, 19_980, 199_959]),
    ("giant-15", [166, 1_637, 54_754, 547_543]),
];

/// Shapes that were chosen to be hard.
const FURTHER: [&str; 10] = [
    "descending",
    "repeating",
    "regimes",
    "all-equal",
    "giant-64-bit",
    "giant-3-sizes",
    "giant-sorted",
    "long-runs",
    "large-3-sizes",
    "large-periodic",
];

pub fn every_shape() -> impl Iterator<Item = &'static str> {
    KNOWN.map(|(shape, _)| shape).into_iter().chain(FURTHER)
}

pub fn known(shape: &str, items: u64) -> Option<u64> {
    let (_, answers) = KNOWN.iter().find(|(name, _)| *name == shape)?;
    Some(answers[KNOWN_LENGTHS.iter().position(|&length| length == items)?])
}

/// A queue in the judge's form.
pub fn queue(shape: &str, items: u64) -> String {
    let mut random = Random::new();
    let mut each = |size: &dyn Fn(&mut Random, u64) -> u64| -> Vec<u64> {
        (0..items).map(|item| size(&mut random, item)).collect()
    };
    let uniform = |top: u64| move |random: &mut Random, _| random.up_to(top);
    let cycle =
        |sizes: &'static [u64]| move |_: &mut Random, item| sizes[item as usize % sizes.len()];
    let per = |items_per_bin: u64| (items / items_per_bin).max(1);
    let (thousand, million) = (1_000_u64, 1_000_000_u64);

    let (bins, capacity, mut sizes) = match shape {
        "few-bins" => (per(1500), 300, each(&uniform(300))),
        "uniform" => (per(5), 300, each(&uniform(300))),
        "nearly-all" => (3 * per(5), 300, each(&uniform(300))),
        "wide" => (per(50), million.pow(2), each(&uniform(million.pow(2)))),
        "small-items" => (per(667), million, each(&uniform(10_000))),
        "skewed" => {
            (per(400), million, each(&|random, _| 10_f64.powf(6.0 * random.fraction()) as u64))
        }
        "two-sizes" => (per(7), 300, each(&|random, _| random.one_of(&[31, 210]))),
        "periodic" => (per(2) + 1, 300, each(&cycle(&[1, 300, 1, 150, 151]))),
        "ascending" | "descending" => (per(50), million, each(&uniform(million))),
        "drift" => {
            (per(667), million, each(&|random, item| random.up_to(20_000 * (item + 1) / items)))
        }
        "giant-2" => (2, 100 * items, each(&uniform(10_000))),
        "giant-15" | "giant-sorted" => (15, 100 * items, each(&uniform(10_000))),
        "repeating" => (per(9), thousand, each(&|_, item| 1 + (item % 97).pow(3) % thousand)),
        "regimes" => {
            let tops = [100, 100_000, 3_000, 30];
            (
                per(200),
                100_000,
                each(&|random, item| random.up_to(tops[(8 * item / items % 4) as usize])),
            )
        }
        "all-equal" => (per(20), 300, each(&|_, _| 37)),
        "giant-64-bit" => (5, items * million.pow(2), each(&uniform(100 * million.pow(2)))),
        "giant-3-sizes" => {
            (15, 100 * items, each(&|random, _| random.one_of(&[1_000, 3_001, 7_001])))
        }
        "long-runs" => (per(15), 37, each(&|_, item| 1 + (20 * item / items).pow(2) * 7 % 11)),
        "large-3-sizes" => (per(3333), million, each(&|random, _| random.one_of(&[100, 301, 701]))),
        "large-periodic" => {
            (per(2000), 300 * million, each(&cycle(&[566_911, 91_327, 803_519, 250_007, 977_003])))
        }
        _ => unreachable!("there is no shape {shape}"),
    };
    match shape {
        "ascending" | "giant-sorted" => sizes.sort_unstable(),
        "descending" => sizes.sort_unstable_by(|a, b| b.cmp(a)),
        _ => {}
    }
    judge_text(bins, capacity, &sizes)
}

/// A queue of a random kind, with bins that hold from one item to tens of thousands.
pub fn random_queue(random: &mut Random, items: u64) -> String {
    let top = 10_u64.pow(random.one_of(&[1, 2, 3, 6, 12]));
    let (kind, count) = (random.up_to(6), random.one_of(&[2, 3, 5, 7, 20, 100, 1000]));
    let few: Vec<u64> = (0..count).map(|_| random.up_to(top)).collect();
    let size = |item: u64| match (kind, few[(item * count / items) as usize]) {
        (1, _) => few[(item % count) as usize],
        (2, _) => random.one_of(&few),
        (3, of_this_stretch) => of_this_stretch,
        (4, of_this_stretch) => random.up_to(of_this_stretch),
        (5, _) => top + 1 - random.up_to(few[0]),
        _ => (top as f64).powf(random.fraction()) as u64,
    };
    let mut sizes: Vec<u64> = (0..items).map(size).collect();
    if random.up_to(10) == 1 {
        sizes.sort_unstable();
    }
    let capacity =
        top * random.one_of(&[10, 10, 13, 20, 37, 100, 310, 3_000, 30_000, 300_000]) / 10;
    let pooled_bins = sizes.iter().sum::<u64>().div_ceil(capacity);
    judge_text(random.up_to(pooled_bins), capacity, &sizes)
}

/// A million sizes that drift: each is a step above the last, a step below it, or the same.
pub fn walk(seed: u32, step: u64) -> Vec<u64> {
    let (mut random, mut place) = (Random::seeded(seed), 0_i64);
    let next_size = |_| {
        place += random.direction();
        1 + step * place.unsigned_abs()
    };
    (0..MILLION).map(next_size).collect()
}

pub fn judge_text(bins: u64, capacity: u64, sizes: &[u64]) -> String {
    let items = sizes.len();
    let sizes: Vec<String> = sizes.iter().map(u64::to_string).collect();
    format!("{bins}\n{capacity}\n{items}\n{}\n", sizes.join(" "))
}
