//! Even splits over unequal bins.

use std::cmp::Ordering;

use fastrand::Rng;
use queuepack::{Decimal, Error, Fleet, Plan, Problem, Solver};

use crate::model::{Model, bins_of};
use crate::oracle::stated;
use crate::split::{members, with_fleet};

/// The greatest share, as a fraction, and the sum of load² / capacity.
#[derive(Clone, Copy, Debug)]
struct Evenness {
    share: (u128, u128),
    squares: f64,
}

fn by_share(a: &(u128, u128), b: &(u128, u128)) -> Ordering {
    (a.0 * b.1).cmp(&(b.0 * a.1))
}

impl Evenness {
    const EMPTY: Self = Self { share: (0, 1), squares: 0.0 };

    fn with_bin(self, load: u64, capacity: u64) -> Self {
        let capacity = capacity.max(1);
        Self {
            share: std::cmp::max_by(self.share, (load.into(), capacity.into()), by_share),
            squares: self.squares + load as f64 * load as f64 / capacity as f64,
        }
    }

    fn of(model: &Model, bins: &[Vec<usize>]) -> Self {
        let bins = bins.iter().zip(&model.case.capacities);
        bins.fold(Self::EMPTY, |all, (bin, &capacity)| all.with_bin(model.load(bin), capacity))
    }

    fn compare(&self, other: &Self) -> Ordering {
        by_share(&self.share, &other.share).then(self.squares.total_cmp(&other.squares))
    }

    fn is_within(self, tolerance: f64, best: Self) -> bool {
        by_share(&self.share, &best.share).is_eq()
            && self.squares <= best.squares * (1.0 + tolerance)
    }
}

/// Every valid way to put these groups in the first `bins` bins.
fn every_split(model: &Model, groups: &[Vec<usize>], bins: usize) -> Vec<Vec<Vec<usize>>> {
    if bins == 0 {
        return if groups.is_empty() { vec![Vec::new()] } else { Vec::new() };
    }
    let mut splits = Vec::new();
    for start in 0..=groups.len() {
        let last = groups[start..].concat();
        if model.fits(&last, model.case.capacities[bins - 1]) {
            for mut split in every_split(model, &groups[..start], bins - 1) {
                split.push(last.clone());
                splits.push(split);
            }
        }
    }
    splits
}

fn assert_even(model: &Model, problem: &Problem, plan: &Plan, groups: &[Vec<usize>], bins: usize) {
    let splits = every_split(model, groups, bins);
    let best = splits.iter().map(|split| Evenness::of(model, split)).min_by(Evenness::compare);
    let (best, found) = (best.unwrap(), bins_of(plan));
    assert!(splits.contains(&found) && plan.is_optimal(), "{found:?} {model:?}");
    assert!(Evenness::of(model, &found).is_within(1e-14, best), "{found:?} {model:?}");
    for (bin, &capacity) in plan.bins().zip(&model.case.capacities) {
        assert_eq!((bin.load, bin.capacity), (model.load(bin.items), capacity));
    }
    let past_the_fleet = vec![Vec::new(); usize::from(bins == model.case.capacities.len())];
    assert_eq!(Solver::new().is_even(problem, &[found, past_the_fleet].concat()), Ok(true));
    for split in splits.iter().step_by(splits.len().div_ceil(5)) {
        let is_even = Solver::new().is_even(problem, split).unwrap();
        let tolerance = if is_even { 1e-14 } else { 0.0 };
        assert_eq!(Evenness::of(model, split).is_within(tolerance, best), is_even, "{model:?}");
    }
}

fn are_equal(capacities: &[u64]) -> bool {
    capacities.iter().all(|&capacity| capacity == capacities[0])
}

fn loads(sizes: &[u64], capacities: &[u64]) -> Vec<u64> {
    let problem = stated(sizes.to_vec(), &Fleet::Unequal(capacities.to_vec())).build().unwrap();
    Solver::new().split(&problem).unwrap().bins().map(|bin| bin.load).collect()
}

#[test]
fn known_splits() {
    assert_eq!(loads(&[6; 10], &[30, 50]), [24, 36]);
    assert_eq!(loads(&[5; 8], &[20, 60]), [10, 30]);
    assert_eq!(loads(&[9, 9], &[20, 2, 20]), [9, 0, 9]);
    assert_eq!(loads(&[9], &[20, 2]), [9, 0]);
    assert_eq!(loads(&[9], &[20, 20]), [9]);
    // The two shares are the same float.
    let large = queuepack::MAX_SIZE;
    assert_eq!(loads(&[large - 2], &[large - 1, large]), [0, large - 2]);
    assert_eq!(loads(&[large - 2], &[large, large - 1]), [large - 2, 0]);
}

#[test]
fn a_split_with_every_mix_of_rules_against_brute_force() {
    let mut rng = Rng::with_seed(1);
    for mix in [8, 12, 24, 28, 40, 44, 56, 60].repeat(700) {
        let (items, bins, ample) = (rng.usize(0..10), rng.usize(2..6), rng.u64(1..6));
        let mut model = Model::random(&mut rng, mix, items, bins);
        model.case.capacities.iter_mut().for_each(|capacity| *capacity *= ample);
        let (groups, capacities) = (members(&model), &model.case.capacities);
        if are_equal(capacities) {
            continue;
        }
        let problem = with_fleet(&model, Fleet::Unequal(capacities.clone())).build().unwrap();
        let fit = |groups| !every_split(&model, groups, bins).is_empty();
        match Solver::new().split(&problem) {
            Ok(plan) => assert_even(&model, &problem, &plan, &groups, bins),
            Err(Error::SplitTooLarge { items }) => {
                let items: Vec<usize> = items.collect();
                assert!(!capacities.iter().any(|&capacity| model.fits(&items, capacity)));
            }
            Err(Error::SplitRunsOut { item }) => {
                let group = groups.iter().position(|group| group[0] == item).unwrap();
                assert!(fit(&groups[..group]) && !fit(&groups[..=group]), "{model:?}");
            }
            Err(other) => panic!("{other:?} for {model:?}"),
        }
    }
}

#[test]
fn an_evened_plan_keeps_its_items() {
    let mut rng = Rng::with_seed(2);
    for mix in (0..64).filter(|mix| mix & 8 != 0).cycle().take(32 * 60) {
        let (items, bins) = (rng.usize(0..11), rng.usize(2..6));
        let model = Model::random(&mut rng, mix, items, bins);
        let (problem, mut solver) = (model.problem(), Solver::new());
        let (Ok(best), false) = (solver.solve(&problem), are_equal(&model.case.capacities)) else {
            continue;
        };
        let fewest = solver.at_least(&problem, best.value() / 2).unwrap();
        let used = fewest.bins().len();
        for (bins, plan) in [(bins, best), (used, fewest)] {
            let (items, mut groups) = (bins_of(&plan).concat(), members(&model));
            groups.retain(|group| items.contains(&group[0]));
            let even = solver.even(&problem, &plan).unwrap();
            assert_even(&model, &problem, &even, &groups, bins);
            assert_eq!((even.skipped(), even.bound()), (plan.skipped(), plan.bound()));
        }
    }
}

/// The least by `order` of the splits with no share above `most`, from a table of every range.
fn by_table(
    sizes: &[u64],
    capacities: &[u64],
    most: (u128, u128),
    order: fn(&Evenness, &Evenness) -> Ordering,
) -> Evenness {
    let mut best = vec![None; sizes.len() + 1];
    best[0] = Some(Evenness::EMPTY);
    for &capacity in capacities {
        let ending_at = |end: usize| {
            let ways = (0..=end).filter_map(|start| {
                Some(best[start]?.with_bin(sizes[start..end].iter().sum(), capacity))
            });
            ways.filter(|way| by_share(&way.share, &most).is_le()).min_by(order)
        };
        best = (0..=sizes.len()).map(ending_at).collect();
    }
    best[sizes.len()].unwrap()
}

#[test]
fn longer_queues_with_a_giant_against_a_table() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let (items, top) = (rng.usize(20..90), rng.choice([1, 3, 100, 1 << 44]).unwrap());
        let mut sizes: Vec<u64> = (0..items).map(|_| rng.u64(0..=top)).collect();
        sizes[rng.usize(..items)] *= rng.u64(1..60);
        let mut capacities: Vec<u64> =
            (0..rng.usize(1..25)).map(|_| rng.u64(..top * 150)).collect();
        capacities.insert(rng.usize(..=capacities.len()), top * 150);
        let least = by_table(&sizes, &capacities, (1, 1), Evenness::compare).share;
        let best = by_table(&sizes, &capacities, least, |a, b| a.squares.total_cmp(&b.squares));
        let bins = loads(&sizes, &capacities).into_iter().zip(&capacities);
        let found = bins.fold(Evenness::EMPTY, |all, (load, &room)| all.with_bin(load, room));
        assert!(found.is_within(1e-14, best), "{sizes:?} {capacities:?}");
    }
}

#[test]
fn fine_digits_decide_a_share_or_leave_it_unproven() {
    let split = |size: &str, capacities: [&str; 2]| {
        let capacities = capacities.map(|it| it.parse::<Decimal>().unwrap());
        Problem::builder([size.parse().ok(); 3]).capacities(capacities).build().unwrap().split()
    };
    let more = "2.000000000000000000000001";
    for (capacities, counts) in [(["2", more], [1, 2]), ([more, "2"], [2, 1])] {
        let plan = split("1", capacities).unwrap();
        assert!(plan.is_optimal() && plan.bins().map(|bin| bin.items.len()).eq(counts));
    }
    let (one, more) = ("1.000000000000000000000001", "1.00000000000000000000000000000000001");
    assert_eq!(split(one, ["2", "1.5"]), Err(Error::SplitRunsOut { item: 2 }));
    assert_eq!(split(more, ["2", "1.5"]), Err(Error::Undecided));
    assert!(!split(more, ["3", "1.5"]).unwrap().is_optimal());
}
