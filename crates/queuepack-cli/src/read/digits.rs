//! The fast path for a judge's sizes: whole numbers between ASCII spaces and line ends.
//!
//! It stops before anything else, and near the end. The caller reads that the slow way.

use std::thread;

use queuepack::MAX_SIZE;

/// Fewer numbers are not worth a thread.
const NUMBERS_FOR_A_THREAD: usize = 50_000;

/// Like [`read`], on two threads if the input is long.
pub fn read_in_halves(bytes: &[u8], numbers: &mut [u64]) -> (usize, usize) {
    if numbers.len() < NUMBERS_FOR_A_THREAD {
        return read(bytes, numbers);
    }
    let middle = bytes[..bytes.len() / 2].iter().rposition(u8::is_ascii_whitespace).unwrap_or(0);
    let (front, back) = numbers.split_at_mut(count_numbers(&bytes[..=middle]).min(numbers.len()));
    let in_front = front.len();
    // Both halves get a thread, as one that is started beside a busy caller often has to wait.
    let halves = thread::scope(|scope| {
        let start = |(bytes, numbers)| {
            thread::Builder::new().spawn_scoped(scope, move || read(bytes, numbers))
        };
        [(bytes, front), (&bytes[middle..], back)].map(start).map(|half| half.ok()?.join().ok())
    });
    let is_blank =
        |from: usize| bytes.get(from..middle).is_none_or(|gap| gap.trim_ascii().is_empty());
    match halves {
        [Some((count, length)), Some((more, further))] if count == in_front && is_blank(length) => {
            (count + more, middle + further)
        }
        [front, _] => front.unwrap_or_default(),
    }
}

/// Fills the start of `numbers`. Returns how many it read, and the bytes that it has dealt with.
pub fn read(bytes: &[u8], numbers: &mut [u64]) -> (usize, usize) {
    let (mut count, mut at) = (0, 0);
    while let (Some(ahead), Some(slot)) = (bytes[at..].first_chunk::<24>(), numbers.get_mut(count))
    {
        let (mut number, mut length) = leading_digits(&ahead[..8]);
        for offset in [8, 16] {
            if length == offset {
                let (more, digits) = leading_digits(&ahead[offset..offset + 8]);
                number = number.saturating_mul(POWERS_OF_TEN[digits]).saturating_add(more);
                length += digits;
            }
        }
        if !ahead.get(length).is_some_and(u8::is_ascii_whitespace) || number > MAX_SIZE {
            break;
        }
        *slot = number;
        (count, at) = (count + usize::from(length > 0), at + length + 1);
    }
    (count, at)
}

/// The places where a digit is followed by something else. Short sums vectorise.
fn count_numbers(bytes: &[u8]) -> usize {
    let ends = |(here, next): (&[u8], &[u8])| {
        here.iter()
            .zip(next)
            .map(|(a, b)| u8::from(a.is_ascii_digit() & !b.is_ascii_digit()))
            .sum::<u8>()
    };
    bytes.chunks(256).zip(bytes[1..].chunks(256)).map(ends).map(usize::from).sum()
}

const POWERS_OF_TEN: [u64; 9] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// The number that the digits at the start of eight bytes spell, and how many digits there are.
#[inline]
fn leading_digits(bytes: &[u8]) -> (u64, usize) {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    let word =
        u64::from_le_bytes(bytes.try_into().expect("eight bytes")) ^ (EACH_BYTE * u64::from(b'0'));
    let above_nine = (word | word.wrapping_add(EACH_BYTE * (0x80 - 10))) & (EACH_BYTE * 0x80);
    let length = above_nine.trailing_zeros() / 8;
    let digits = word.checked_shl(64 - 8 * length).unwrap_or(0);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    ((fours * 10_000 + (fours >> 32)) & 0xFFFF_FFFF, length as usize)
}
