// The bus queue, for a judge. Input: M (buses), D (capacity), N (people), then N sizes.
// It reads standard input and prints the answer; if that is empty, it reads c.in and writes c.out.
// Standard library only, and no recent syntax: `rustc -O submission.rs`.

use std::cmp::{max, min};
use std::fs::File;
use std::io::{stdin, Read, Write};

// For each count, keep the earliest place that carries that many people: O(N K) for an answer of K.
// A place is the bus's number above its load. The load starts at `empty`, so that one past the
// capacity carries into the bus's number.
fn most_carried(buses: u64, capacity: u64, sizes: &[u64]) -> usize {
    let (buses, load_bits) = (min(buses, sizes.len() as u64), 64 - capacity.leading_zeros());
    assert!((buses + 1).leading_zeros() >= load_bits, "M times D must fit 64 bits");
    let load_mask = (1u64 << load_bits) - 1;
    let empty = load_mask - capacity;

    let mut earliest = vec![empty];
    for &size in sizes.iter().filter(|&&size| size <= capacity) {
        let board = |place: u64| max(place + size, ((place + size) & !load_mask) | (empty + size));
        let mut boarded = board(earliest[0]);
        for place in &mut earliest[1..] {
            let without = *place;
            *place = min(without, boarded);
            boarded = board(without);
        }
        if boarded >> load_bits < buses {
            earliest.push(boarded);
        }
    }
    earliest.len() - 1
}

fn answer(text: &str) -> usize {
    let words = text.split(|c: char| !c.is_numeric()).filter(|word| !word.is_empty());
    let numbers: Vec<u64> = words.map(|word| word.parse().unwrap()).collect();
    most_carried(numbers[0], numbers[1], &numbers[3..3 + numbers[2] as usize])
}

fn main() {
    let mut text = String::new();
    stdin().read_to_string(&mut text).unwrap();
    if text.trim().is_empty() {
        File::open("c.in").unwrap().read_to_string(&mut text).unwrap();
        writeln!(File::create("c.out").unwrap(), "{}", answer(&text)).unwrap();
    } else {
        println!("{}", answer(&text));
    }
}
