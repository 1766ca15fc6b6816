//! The sums that some items can make, with a bit for each.

use fearless_simd::{Level, dispatch};

/// Words updated as one array: a few vectors' worth.
const CHUNK: usize = 16;

pub(super) struct Bitset {
    /// Bits past the sum that was asked for may be missing, but none is false.
    words: Vec<u64>,
    /// No sum above this has been made.
    reach: usize,
    level: Level,
}

impl Bitset {
    /// A table of the sums up to `most`, in which only 0 is made.
    pub(super) fn new(most: u64, level: Level) -> Self {
        let mut words = vec![0; most as usize / 64 + 1];
        words[0] = 1;
        Self { words, reach: 0, level }
    }

    pub(super) fn add(&mut self, size: u64) {
        let size = size.min(64 * self.words.len() as u64) as usize;
        self.reach = (self.reach + size).min(64 * self.words.len() - 1);
        dispatch!(self.level, _simd => shift_or(&mut self.words[..=self.reach / 64], size));
    }

    pub(super) fn has(&self, sum: u64) -> bool {
        self.words[sum as usize / 64] >> (sum % 64) & 1 == 1
    }

    /// A sum of these items that one of the other's makes up to `total`.
    pub(super) fn pair(&self, other: &Self, total: u64) -> Option<u64> {
        let (last, spare_bits) = (total as usize / 64, 63 - total % 64);
        (0..=last).find_map(|word| {
            let below = if word < last { other.words[last - word - 1] } else { 0 };
            let both = u128::from(other.words[last - word]) << 64 | u128::from(below);
            let partners = ((both << spare_bits >> 64) as u64).reverse_bits();
            let pairs = self.words[word] & partners;
            (pairs != 0).then(|| 64 * word as u64 + u64::from(pairs.trailing_zeros()))
        })
    }
}

#[inline(always)]
fn shift_or(words: &mut [u64], size: usize) {
    let (whole, bits) = (size / 64, size % 64);
    let shifted = |word: u64, below: u64| word << bits | below >> 1 >> (63 - bits);
    let mut end = words.len();
    while end > whole + CHUNK {
        end -= CHUNK;
        let [from, below]: [[u64; CHUNK]; 2] =
            [0, 1].map(|less| *words[end - whole - less..].first_chunk().expect("a chunk is left"));
        for (at, word) in words[end..end + CHUNK].iter_mut().enumerate() {
            *word |= shifted(from[at], below[at]);
        }
    }
    for at in (whole..end).rev() {
        words[at] |= shifted(words[at - whole], if at > whole { words[at - whole - 1] } else { 0 });
    }
}
