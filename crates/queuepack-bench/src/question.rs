//! Everyday questions: a list of songs, files or token counts, with a goal and perhaps some rules.

use crate::lists::in_whole_frames;
use crate::random::Random;

const MINUTE_MS: u64 = 60_000;
const MEGABYTE: u64 = 1_000_000;
const CHANCE_OF_A_RULE: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Count,
    Fill,
    /// Values from one to five.
    Stars,
    /// Values of six digits.
    Score,
    Priority,
}

impl Goal {
    pub const ALL: [Self; 5] = [Self::Count, Self::Fill, Self::Stars, Self::Score, Self::Priority];

    fn options(self) -> &'static str {
        match self {
            Self::Count => "",
            Self::Fill => " --fill",
            Self::Stars => " --value stars",
            Self::Score => " --value score",
            Self::Priority => " --priority score",
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Songs,
    Files,
    Tokens,
}

struct Item {
    size: u64,
    group: usize,
}

impl Kind {
    /// The capacities that people use: sides and discs, attachments and media, context windows.
    fn capacities(self) -> [u64; 4] {
        match self {
            Self::Songs => [22, 45, 80, 180].map(|minutes| minutes * MINUTE_MS),
            Self::Files => [25, 100, 700, 4_700].map(|megabytes| megabytes * MEGABYTE),
            Self::Tokens => [4_096, 8_192, 32_768, 128_000],
        }
    }

    fn items(self, count: usize, random: &mut Random) -> Vec<Item> {
        let (is_mp3, template) = (random.chance(0.5), random.between(200.0, 4_000.0));
        let (mut items, mut group) = (Vec::new(), 0);
        while items.len() < count {
            let sizes = match self {
                Self::Songs if is_mp3 => album(random).into_iter().map(in_whole_frames).collect(),
                Self::Songs => album(random),
                Self::Files => album_in_bytes(random),
                Self::Tokens => vec![prompt(template, random), prompt(template, random)],
            };
            items.extend(sizes.into_iter().map(|size| Item { size, group }));
            group += 1;
        }
        items.truncate(count);
        items
    }
}

/// Lengths in milliseconds. Some albums are singles, and a few are series of long episodes.
fn album(random: &mut Random) -> Vec<u64> {
    let tracks = if random.chance(0.3) { 1 } else { 6 + random.up_to(14) };
    let (minutes, spread) = match random.chance(0.05) {
        true => (random.between(20.0, 50.0), 0.05),
        false => (random.around(4.1, 0.2), 0.3),
    };
    (0..tracks).map(|_| random.around(minutes * MINUTE_MS as f64, spread) as u64).collect()
}

/// An album has one bit rate, which is now and then that of video. Tags add a little to each file.
fn album_in_bytes(random: &mut Random) -> Vec<u64> {
    let kilobits = if random.chance(0.05) { 1_600 } else { random.one_of(&[128, 256, 256, 320]) };
    album(random).into_iter().map(|length| length * kilobits / 8 + random.up_to(200_000)).collect()
}

/// Some prompts fill in a template, and so are nearly alike. The others have a long tail.
fn prompt(template: f64, random: &mut Random) -> u64 {
    let (median, spread) = if random.chance(0.3) { (template, 0.05) } else { (800.0, 1.0) };
    random.around(median, spread).ceil() as u64
}

pub struct Question {
    pub goal: Goal,
    /// Such as `120 songs`.
    pub subject: String,
    /// The list, as CSV.
    pub list: String,
    /// The options of `plan`.
    pub options: String,
}

impl Question {
    pub fn numbered(number: u32) -> Self {
        let random = &mut Random::seeded(number);
        let kind = random.one_of(&[Kind::Songs, Kind::Files, Kind::Tokens]);
        // Filling is the hardest goal, so it is asked twice as often as each of the others.
        let goal = random.one_of(&[&Goal::ALL[..], &[Goal::Fill]].concat());
        let (items, capacity, bins) = crowded_list(kind, random);

        let mut list = "size,stars,score,keep,group\n".to_owned();
        for Item { size, group } in &items {
            let (stars, score) = (random.up_to(5), random.fraction());
            let keep = u8::from(random.chance(0.02) && *size <= capacity);
            list += &format!("{size},{stars},{score:.6},{keep},g{group}\n");
        }

        let mut options = format!("--size size{}", goal.options());
        for rule in [" --keep keep", " --together group"] {
            if random.chance(CHANCE_OF_A_RULE) {
                options += rule;
            }
        }
        if random.chance(CHANCE_OF_A_RULE) {
            // A limit near what a bin holds anyway binds for some bins and not for others.
            let mean = items.iter().map(|item| item.size).sum::<u64>() as f64 / items.len() as f64;
            let limit = (capacity as f64 / mean * random.between(0.8, 1.3)).ceil();
            options += &format!(" --max-items {limit}");
        }
        if random.chance(CHANCE_OF_A_RULE) && bins > 1 {
            for _ in 0..bins.min(1 + random.up_to(7)) {
                options += &format!(" -c {}", capacity * random.one_of(&[2, 3, 4, 6]) / 4);
            }
        } else {
            options += &format!(" -c {capacity} -m {bins}");
        }
        Self { goal, subject: format!("{} {kind:?}", items.len()).to_lowercase(), list, options }
    }
}

/// From 10 to 3,000 items, a capacity, and a number of bins with room for a tenth to all of them.
fn crowded_list(kind: Kind, random: &mut Random) -> (Vec<Item>, u64, u64) {
    loop {
        let items = kind.items(random.between(10.0, 3_000.0) as usize, random);
        let capacity = random.one_of(&kind.capacities());
        let total: u64 = items.iter().map(|item| item.size).filter(|&size| size <= capacity).sum();
        let room = total as f64 * (0.1 + 0.9 * random.fraction());
        if let bins @ 1.. = room as u64 / capacity {
            return (items, capacity, bins);
        }
    }
}
