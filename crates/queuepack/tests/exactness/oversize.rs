//! Splits in which an oversize item or group has a bin to itself.

use fastrand::Rng;
use queuepack::{Builder, Error, Fleet, MAX_SIZE, Problem, Solver};

use crate::model::{Model, bins_of};
use crate::oracle::stated;
use crate::split::{every_split, members, with_fleet};

#[test]
fn each_form_with_every_mix_of_rules_against_brute_force() {
    let mut rng = Rng::with_seed(1);
    for mix in [0, 4, 16, 20, 32, 36, 48, 52].repeat(400) {
        let (items, bins) = (rng.usize(0..9), rng.usize(0..8));
        let model = Model::random(&mut rng, mix, items, 1);
        let (groups, capacity) = (members(&model), model.case.capacities[0] / rng.u64(1..4));
        let is_oversize = |bin: &Vec<usize>| groups.contains(bin) && !model.fits(bin, capacity);
        let evenness = |split: &Vec<Vec<usize>>| {
            let is_valid = split.iter().all(|bin| is_oversize(bin) || model.fits(bin, capacity));
            let load = |bin| u128::from(if is_oversize(bin) { capacity } else { model.load(bin) });
            let loads = split.iter().map(load);
            is_valid.then(|| (loads.clone().max(), loads.map(|load| load * load).sum::<u128>()))
        };
        let splits = |bins: usize| every_split(&groups, bins.min(groups.len()));
        let best = |bins| splits(bins).iter().filter_map(evenness).min();
        let fewest = (0..=items).find(|&bins| best(bins).is_some()).unwrap();

        let equal = Fleet::Equal { capacity, bins: bins as u64 };
        for (fleet, bins) in [(Fleet::Unlimited(capacity), fewest), (equal, bins)] {
            let problem = with_fleet(&model, fleet).oversize_alone().build().unwrap();
            let plan = match Solver::new().split(&problem) {
                Err(Error::SplitNeedsMoreBins { needed, capacity: None }) if bins < fewest => {
                    assert_eq!(needed, fewest, "{model:?}");
                    continue;
                }
                plan => plan.unwrap(),
            };
            let found = bins_of(&plan);
            assert!(plan.is_optimal() && splits(bins).contains(&found), "{model:?}");
            assert!(bins >= fewest && evenness(&found) == best(bins), "{model:?}");
            for (bin, items) in plan.bins().zip(&found) {
                assert_eq!((bin.load, bin.is_oversize), (model.load(items), is_oversize(items)));
            }
            let least = best(bins);
            for split in splits(bins) {
                assert_eq!(problem.check(&split).is_ok(), evenness(&split).is_some(), "{model:?}");
                let is_even = Solver::new().is_even(&problem, &split) == Ok(true);
                assert_eq!(is_even, evenness(&split) == least, "{model:?}");
            }
        }
    }
}

#[test]
fn an_oversize_load_is_true_to_the_last_digit() {
    let loads = |builder: Builder| -> Vec<String> {
        let problem = builder.capacity(5).oversize_alone().build().unwrap();
        let plan = Solver::new().split(&problem).unwrap();
        assert!(plan.is_optimal() && problem.check(&bins_of(&plan)).is_ok());
        plan.bins().map(|bin| problem.exact_load(bin).to_string()).collect()
    };
    for small in ["2", "0.002", "0.00000000000000000000002"] {
        let sizes = ["7.25", small, "NA", "1e18"].map(|size| size.parse().ok());
        assert_eq!(loads(Problem::builder(sizes)), ["7.25", small, "1000000000000000000"]);
    }
    let group = Problem::builder([MAX_SIZE; 20]).bins(1).together([Some(()); 20]);
    assert_eq!(loads(group), ["20000000000000000000"]);
}

#[test]
fn what_has_no_meaning_is_refused() {
    let alone = |fleet: Fleet| stated([1, 9], &fleet).oversize_alone().build();
    for refusal in [
        alone(Fleet::Parts(2)).err(),
        alone(Fleet::Unequal(vec![3, 4])).err(),
        alone(Fleet::Unequal(vec![4, 4])).unwrap().solve().err(),
    ] {
        assert!(refusal.unwrap().to_string().contains("oversize"));
    }
}
