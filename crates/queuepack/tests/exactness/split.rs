use std::ops::ControlFlow;

use fastrand::Rng;
use queuepack::{Builder, Decimal, Error, Fleet, MAX_SIZE, Plan, Problem, Solver};

use crate::model::{Model, bins_of};
use crate::oracle::stated;

/// The fullest load and the sum of squares.
type Evenness = (u64, u128);

fn evenness(model: &Model, bins: &[Vec<usize>]) -> Evenness {
    let loads = bins.iter().map(|bin| model.load(bin));
    (loads.clone().max().unwrap_or(0), loads.map(|load| u128::from(load).pow(2)).sum())
}

/// Every way to cut these groups into `parts` bins, none of them empty.
pub fn every_split(groups: &[Vec<usize>], parts: usize) -> Vec<Vec<Vec<usize>>> {
    if parts == 0 {
        return if groups.is_empty() { vec![Vec::new()] } else { Vec::new() };
    }
    let mut splits = Vec::new();
    for start in 0..groups.len() {
        for mut split in every_split(&groups[..start], parts - 1) {
            split.push(groups[start..].concat());
            splits.push(split);
        }
    }
    splits
}

fn brute_force(
    model: &Model,
    groups: &[Vec<usize>],
    bins: usize,
    capacity: u64,
) -> Option<Evenness> {
    let splits = every_split(groups, bins.min(groups.len())).into_iter();
    let valid = splits.filter(|split| split.iter().all(|bin| model.fits(bin, capacity)));
    valid.map(|split| evenness(model, &split)).min()
}

pub fn members(model: &Model) -> Vec<Vec<usize>> {
    model.groups().into_iter().map(Iterator::collect).collect()
}

pub fn with_fleet(model: &Model, fleet: Fleet) -> Builder {
    let builder = stated(model.case.sizes.clone(), &fleet).gap(model.case.gap);
    builder.together(model.marks.clone()).max_items(model.case.max_items.unwrap_or(usize::MAX))
}

fn replay(
    model: &Model,
    problem: &Problem,
    plan: &Plan,
    items: &[usize],
    parts: usize,
) -> Evenness {
    let bins = bins_of(plan);
    assert_eq!((bins.concat(), bins.len()), (items.to_vec(), parts), "{model:?}");
    assert_eq!(problem.check(&bins), Ok(plan.value()), "{model:?}");
    for bin in plan.bins() {
        assert!(!bin.items.is_empty() && model.fits(bin.items, bin.capacity), "{model:?}");
        assert_eq!(bin.load, model.load(bin.items));
    }
    assert!(plan.is_optimal());
    evenness(model, &bins)
}

fn loads(sizes: &[u64], parts: u64) -> Vec<u64> {
    let problem = Problem::builder(sizes.to_vec()).bins(parts).build().unwrap();
    Solver::new().split(&problem).unwrap().bins().map(|bin| bin.load).collect()
}

#[test]
fn known_splits() {
    assert_eq!(loads(&[1, 1, 1, 1, 1], 4), [2, 1, 1, 1]);
    assert_eq!(loads(&[5, 1, 1, 1], 3), [5, 2, 1]);
    assert_eq!(loads(&[1, 4, 2, 2], 3), [1, 4, 4]);
    assert_eq!(loads(&[8, 2, 2, 6, 1], 4), [8, 4, 6, 1]);
    assert_eq!(loads(&[3, 0, 2], MAX_SIZE), [3, 0, 2]);
    assert_eq!(loads(&[], 2), []);
}

#[test]
fn each_form_with_every_mix_of_rules_against_brute_force() {
    let mut rng = Rng::with_seed(1);
    for mix in [0, 4, 16, 20, 32, 36, 48, 52].repeat(600) {
        let (items, bins) = (rng.usize(0..11), rng.usize(0..8));
        let model = Model::random(&mut rng, mix, items, 1);
        let (groups, capacity) = (members(&model), model.case.capacities[0] * rng.u64(1..4));
        let fewest =
            (0..=items).find(|&bins| brute_force(&model, &groups, bins, capacity).is_some());
        for (fleet, bins, capacity) in [
            (Fleet::Parts(bins as u64), bins, MAX_SIZE),
            (Fleet::Unlimited(capacity), fewest.unwrap_or(items), capacity),
            (Fleet::Equal { capacity, bins: bins as u64 }, bins, capacity),
        ] {
            let problem = with_fleet(&model, fleet.clone()).build().unwrap();
            match (Solver::new().split(&problem), brute_force(&model, &groups, bins, capacity)) {
                (Ok(plan), Some(best)) => {
                    let parts = bins.min(groups.len());
                    assert_eq!(
                        replay(&model, &problem, &plan, &groups.concat(), parts),
                        best,
                        "{model:?}"
                    );
                    let capacity = if fleet.capacities().is_empty() { best.0 } else { capacity };
                    assert!(plan.bins().all(|bin| bin.capacity == capacity));
                    assert_eq!(plan.least_bins(), fleet.bins().is_none().then_some(bins));
                }
                (Err(Error::SplitTooLarge { items }), None) => {
                    assert!(!model.fits(&items.collect::<Vec<_>>(), capacity));
                }
                (Err(Error::SplitNeedsMoreBins { needed, capacity: least }), None) => {
                    let fits = |bins| brute_force(&model, &groups, bins, capacity).is_some();
                    assert!(fits(needed) && !fits(needed - 1), "{model:?}");
                    assert_eq!(
                        least,
                        brute_force(&model, &groups, bins, MAX_SIZE).map(|best| best.0)
                    );
                }
                other => panic!("{other:?} for {fleet:?} and {model:?}"),
            }
        }
    }
}

#[test]
fn an_evened_plan_keeps_its_items_and_is_recognised() {
    let mut rng = Rng::with_seed(2);
    for mix in (0..64).filter(|mix| mix & 8 == 0).cycle().take(32 * 60) {
        let (items, bins) = (rng.usize(0..11), rng.usize(1..6));
        let model = Model::random(&mut rng, mix, items, bins);
        let (problem, capacity, mut solver) =
            (model.problem(), model.case.capacities[0], Solver::new());
        let Ok(best) = solver.solve(&problem) else { continue };
        let fewest = solver.at_least(&problem, best.value() / 2).unwrap();
        let used = fewest.bins().len();
        for (bins, plan) in [(bins, best), (used, fewest)] {
            let items = bins_of(&plan).concat();
            let mut groups = members(&model);
            groups.retain(|group| items.contains(&group[0]));
            let (even, parts) = (solver.even(&problem, &plan).unwrap(), bins.min(groups.len()));
            let truth = brute_force(&model, &groups, bins, capacity).unwrap();
            assert_eq!(replay(&model, &problem, &even, &items, parts), truth, "{model:?}");
            assert_eq!((even.skipped(), even.bound()), (plan.skipped(), plan.bound()));

            for mut given in [bins_of(&plan), bins_of(&even)] {
                let is_even = given.len() == parts && evenness(&model, &given) == truth;
                given.resize(bins, Vec::new());
                assert_eq!(solver.is_even(&problem, &given), Ok(is_even), "{model:?}");
            }
        }
    }
}

/// The least of `combine` over the loads of `parts` parts, from a table of every range.
fn by_table(sizes: &[u64], parts: usize, most: u64, combine: fn(u128, u128) -> u128) -> u128 {
    let mut best = vec![None; sizes.len() + 1];
    best[0] = Some(0);
    for _ in 0..parts {
        let ending_at = |end: usize| {
            let mut load = 0;
            let with_last_part = (0..end).rev().filter_map(|start| {
                load += sizes[start];
                Some(combine(best[start].filter(|_| load <= most)?, load.into()))
            });
            with_last_part.min()
        };
        best = (0..=sizes.len()).map(ending_at).collect();
    }
    best[sizes.len()].unwrap()
}

#[test]
fn longer_queues_with_a_giant_against_a_table() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..400 {
        let (items, top) = (rng.usize(20..120), rng.choice([1, 3, 100, 1 << 50]).unwrap());
        let mut sizes: Vec<u64> = (0..items).map(|_| rng.u64(0..=top)).collect();
        sizes[rng.usize(..items)] *= rng.u64(1..40);
        let parts = rng.usize(1..=items);
        let fullest = by_table(&sizes, parts, u64::MAX, u128::max) as u64;
        let squares = by_table(&sizes, parts, fullest, |sum, load| sum + load * load);
        let loads = loads(&sizes, parts as u64);
        let found: u128 = loads.iter().map(|&load| u128::from(load).pow(2)).sum();
        assert_eq!(
            (loads.len(), loads.iter().max(), found),
            (parts, Some(&fullest), squares),
            "{sizes:?}"
        );
    }
}

#[test]
fn squares_past_128_bits_give_the_cuts_of_small_ones() {
    let mut rng = Rng::with_seed(4);
    let mut sizes: Vec<u64> = (0..6000).map(|_| rng.u64(1..=400)).collect();
    sizes[77] = 1000;
    let unit = MAX_SIZE / 1000;
    let huge: Vec<u64> = sizes.iter().map(|size| size * unit).collect();
    let squares =
        |loads: Vec<u64>, unit: u64| loads.iter().map(|load| (load / unit).pow(2)).sum::<u64>();
    assert_eq!(squares(loads(&huge, 2000), unit), squares(loads(&sizes, 2000), 1));

    let too_much = Problem::builder([MAX_SIZE; 3]).bins(2).build().unwrap();
    assert!(matches!(Solver::new().split(&too_much), Err(Error::Invalid(_))));
}

/// Sizes in tenths, each off by a digit at some far place, against the same in integers.
#[test]
fn fine_digits_decide_a_split_or_leave_it_unproven() {
    let mut rng = Rng::with_seed(5);
    for places in [25, 35].repeat(1000) {
        let sizes: Vec<_> = (0..rng.usize(2..8)).map(|_| (rng.u64(1..5), rng.u64(1..4))).collect();
        let fine = |(tenths, off): (u64, u64)| {
            Decimal::new(
                u128::from(tenths) * 10_u128.pow(places - 1) + u128::from(off),
                -(places as i16),
            )
        };
        let whole = |(tenths, off): (u64, u64)| tenths * 10_000 + off;
        let (bins, capacity) = (rng.u64(1..5), (rng.u64(4..9), rng.u64(1..9)));
        let (fleet, exact_fleet) = match rng.u8(..3) {
            0 => (Fleet::Parts(bins), Fleet::Parts(bins)),
            1 => (Fleet::Unlimited(fine(capacity)), Fleet::Unlimited(whole(capacity))),
            _ => (
                Fleet::Equal { capacity: fine(capacity), bins },
                Fleet::Equal { capacity: whole(capacity), bins },
            ),
        };
        let decimals: Vec<_> = sizes.iter().map(|&size| Some(fine(size))).collect();
        let rounded = stated(decimals, &fleet).build().unwrap();
        let wholes: Vec<u64> = sizes.iter().map(|&size| whole(size)).collect();
        let (exact, mut solver) = (stated(wholes, &exact_fleet).build().unwrap(), Solver::new());
        match (solver.split(&rounded), solver.split(&exact)) {
            (Ok(found), Ok(truth)) => {
                assert!(
                    exact.check(&bins_of(&found)).is_ok()
                        && found.least_bins() <= truth.least_bins()
                );
                assert_eq!(found.is_optimal(), places == 25, "{sizes:?}");
                if found.is_optimal() {
                    assert_eq!(found.bins().len(), truth.bins().len());
                    assert_eq!(solver.is_even(&exact, &bins_of(&found)), Ok(true), "{sizes:?}");
                }
            }
            (Err(Error::Undecided), _) => assert_eq!(places, 35),
            (found, truth) => assert!(found.is_err() && truth.is_err(), "{sizes:?} {fleet:?}"),
        }
    }
}

#[test]
fn what_a_split_cannot_do_is_refused() {
    let parts = Problem::builder([1, 2]).bins(2).build().unwrap();
    assert!(matches!(parts.solve(), Err(Error::Invalid(_))));
    let mut solver = Solver::new().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(solver.split(&parts), Err(Error::Cancelled));
}
