//! The peer for unequal bins: for each count, the earliest bin and load that carry it.

use crate::Result;

/// A place is the bin above the load, so that one comparison orders two.
const LOAD_BITS: u32 = 64;

/// Prints the best count for the sizes on standard input.
pub fn run(capacities: &[&str]) -> Result<()> {
    let capacities =
        capacities.iter().map(|it| it.parse()).collect::<std::result::Result<Vec<u64>, _>>()?;
    let beyond = (capacities.len() as u128) << LOAD_BITS;
    let mut earliest = vec![0_u128];
    for word in std::io::read_to_string(std::io::stdin())?.split_ascii_whitespace() {
        let size: u64 = word.parse()?;
        let board = |place: u128| {
            let bin = (place >> LOAD_BITS) as usize;
            if place as u64 + size <= capacities[bin] {
                return place + u128::from(size);
            }
            let next = (bin + 1..capacities.len()).find(|&bin| size <= capacities[bin]);
            next.map_or(beyond, |bin| (bin as u128) << LOAD_BITS | u128::from(size))
        };
        let mut boarded = board(earliest[0]);
        for place in &mut earliest[1..] {
            (*place, boarded) = (boarded.min(*place), board(*place));
        }
        earliest.extend((boarded < beyond).then_some(boarded));
    }
    println!("{}", earliest.len() - 1);
    Ok(())
}
