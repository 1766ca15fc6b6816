//! Subset sum by meeting in the middle (Horowitz and Sahni). Its cost does not depend on the unit.
//!
//! The items at even places make one half, and those at odd places the other.

use crate::model::Demand;
use crate::support::{Meter, Result};

pub(super) enum Outcome {
    /// What the fullest subset takes of each half.
    Best([Demand; 2]),
    /// No subset reaches the load wanted.
    Nothing,
    OutOfSteps,
}

/// The sums of each half, and a list to merge into. Fresh memory is slow, so searches share them.
#[derive(Default)]
pub(super) struct Lists([Vec<u64>; 2], Vec<u64>);

/// The fullest subset that fits `room` and reaches `wanted`. `items` fall by size for each count.
pub(super) fn meet(
    Lists(lists, spare): &mut Lists,
    items: &[Demand],
    room: Demand,
    wanted: u64,
    steps_left: &mut u64,
    meter: &mut Meter,
) -> Result<Outcome> {
    let total: Demand = items.iter().copied().sum();
    let limit = (total.count > room.count).then_some(room.count);
    let keys = Keys { count_bits: limit.map_or(0, |limit| (2 * limit + 1).ilog2() + 1) };
    let highest = keys.pack(Demand { size: room.size + 1, count: 0 }) - 1;

    for list in lists.iter_mut() {
        list.clear();
        list.push(0);
    }
    // What the items that are not yet in each list could add to its sums.
    let mut rest = [total.size; 2];
    for (place, &item) in items.iter().enumerate() {
        let (list, rest) = (&mut lists[place % 2], &mut rest[place % 2]);
        *rest -= item.size;
        let lowest = keys.pack(Demand { size: wanted.saturating_sub(*rest), count: 0 });
        merge(spare, list, keys.pack(item), lowest, highest);
        std::mem::swap(list, spare);
        let mut steps = list.len() + 8;
        if let Some(limit) = limit {
            let others = (0..items.len()).filter(|&other| other > place || other % 2 != place % 2);
            let most = most_by_count(others.map(|other| items[other]), limit);
            steps += list.len() + limit;
            list.dedup_by_key(|key| keys.unpack(*key).size);
            list.retain(|&key| {
                let Demand { size, count } = keys.unpack(key);
                count <= limit && size + most[limit - count] >= wanted
            });
        }
        meter.spend(steps)?;
        *steps_left = steps_left.saturating_sub(steps as u64);
        if list.is_empty() {
            return Ok(Outcome::Nothing);
        } else if *steps_left == 0 {
            return Ok(Outcome::OutOfSteps);
        }
    }
    Ok(join(lists, keys, room, wanted, steps_left))
}

/// For each count up to `limit`, a load that it cannot exceed. `items` fall by size for each count.
fn most_by_count(items: impl Iterator<Item = Demand>, limit: usize) -> Vec<u64> {
    let mut shares = items.flat_map(Demand::shares);
    let mut most = vec![0; limit + 1];
    for count in 0..limit {
        most[count + 1] = most[count] + shares.next().unwrap_or(0);
    }
    most
}

/// A sum and its count in one integer, so that adding and ordering them is one operation.
#[derive(Clone, Copy)]
struct Keys {
    count_bits: u32,
}

impl Keys {
    fn pack(self, Demand { size, count }: Demand) -> u64 {
        size << self.count_bits | if self.count_bits > 0 { count as u64 } else { 0 }
    }

    fn unpack(self, key: u64) -> Demand {
        let count = key & ((1 << self.count_bits) - 1);
        Demand { size: key >> self.count_bits, count: count as usize }
    }
}

/// The keys of a rising list, with and without one more item, from `lowest` to `highest`.
fn merge(merged: &mut Vec<u64>, list: &[u64], item: u64, lowest: u64, highest: u64) {
    let leaving = &list[list.partition_point(|&key| key < lowest)..];
    let taking = &list[..list.partition_point(|&key| key + item <= highest)];
    merged.resize(leaving.len() + taking.len(), 0);
    let (mut left, mut taken, mut length) = (0, 0, 0);
    while left < leaving.len() && taken < taking.len() {
        let (without, with) = (leaving[left], taking[taken] + item);
        merged[length] = without.min(with);
        length += 1;
        left += usize::from(without <= with);
        taken += usize::from(with <= without);
    }
    merged.truncate(length);
    merged.extend_from_slice(&leaving[left..]);
    merged.extend(taking[taken..].iter().map(|key| key + item));
}

/// Pairs a rising sum of one list with a falling sum of the other.
fn join(
    [first, second]: &[Vec<u64>; 2],
    keys: Keys,
    room: Demand,
    mut wanted: u64,
    steps_left: &mut u64,
) -> Outcome {
    let mut outcome = Outcome::Nothing;
    let (mut rising, mut falling) = (0, second.len());
    let mut steps = 0;
    while rising < first.len() && falling > 0 && wanted <= room.size {
        let own = keys.unpack(first[rising]);
        let load = own.size + keys.unpack(second[falling - 1]).size;
        if load.wrapping_sub(wanted) <= room.size - wanted {
            // The largest partner may have too many items, and then a smaller one may do.
            let partners = second[..falling].iter().rev().map(|&key| keys.unpack(key));
            let mut partners = partners.take_while(|other| own.size + other.size >= wanted);
            if let Some(other) = partners.find(|other| {
                steps += 1;
                own.count + other.count <= room.count
            }) {
                wanted = own.size + other.size + 1;
                let unlimited = |part: Demand| Demand { count: usize::MAX, ..part };
                let parts = [own, other];
                outcome =
                    Outcome::Best(if keys.count_bits > 0 { parts } else { parts.map(unlimited) });
            }
            if steps > *steps_left {
                *steps_left = 0;
                return Outcome::OutOfSteps;
            }
        }
        rising += usize::from(load <= room.size);
        falling -= usize::from(load > room.size);
    }
    *steps_left = steps_left.saturating_sub(steps + (first.len() + second.len()) as u64);
    outcome
}
