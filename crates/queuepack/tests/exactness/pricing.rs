//! Priced bounds against the full table, on lists of hundreds of items.

use fastrand::Rng;
use queuepack::{Error, Method, Simd, Solver};

use crate::oracle::Case;
use crate::rules::random_case;

/// Equal bins under every other mix of rules. Capacities are small, so that the full table is too.
fn cases(seed: u64, count: usize) -> impl Iterator<Item = Case> {
    let mut rng = Rng::with_seed(seed);
    let mixes = [1, 1, 3, 5, 6, 7, 17, 19, 21, 22, 23].into_iter().cycle().take(count);
    mixes.map(move |mix| {
        let (items, bins) = (rng.usize(100..400), rng.usize(2..25));
        let mut case = random_case(&mut rng, mix, items, bins);
        if case.capacities[0] > 300 {
            let capacity = rng.u64(100..600);
            let top = capacity / rng.u64(1..10);
            case.sizes.fill_with(|| rng.u64(1..=top));
            (case.capacities, case.gap) = (vec![capacity; bins], case.gap % 5);
        }
        case.max_items = case.max_items.map(|limit| limit * rng.usize(1..3));
        case
    })
}

#[test]
fn priced_answers_are_those_of_the_full_table() {
    for case in cases(1, 220) {
        let truth = case.curve(Method::Table);
        case.check(Method::Priced, &truth);
    }
}

#[test]
fn a_priced_search_that_stops_early_brackets_the_truth() {
    let (mut rng, mut bounded, mut proven) = (Rng::with_seed(2), 0, 0);
    for case in cases(2, 330) {
        let (problem, truth, fleet) =
            (case.problem(), case.curve(Method::Table), case.capacities.len());
        let Some(best) = truth[fleet] else { continue };
        for budget in [1e-5, 4e-5, 2e-4, 1e-3] {
            let mut solver = Solver::new().budget(budget * (1.0 + rng.f64()));
            let plan = solver.solve(&problem).unwrap();
            case.replay(&plan, fleet);
            assert!((plan.value()..=plan.bound()).contains(&best), "{budget} {case:?}");
            *(if plan.is_optimal() { &mut proven } else { &mut bounded }) += 1;

            let curve = solver.curve(&problem).unwrap();
            for (bins, &best) in truth.iter().enumerate() {
                let brackets = curve
                    .at(bins)
                    .zip(best)
                    .map(|(at, best)| (at.value..=at.bound).contains(&best));
                assert_eq!(brackets, best.map(|_| true), "{bins} bins, {budget} {case:?}");
            }

            let target = rng.u128(0..=best);
            let fewest = truth.iter().position(|&best| best >= Some(target)).unwrap();
            match solver.at_least(&problem, target) {
                Ok(plan) => {
                    let used = plan.bins().len();
                    assert!((plan.least_bins().unwrap()..=used).contains(&fewest), "{case:?}");
                    assert!(target <= plan.value() && truth[used] <= Some(plan.bound()));
                }
                Err(error) => assert_eq!(error, Error::Undecided, "{target} of {case:?}"),
            }
        }
    }
    assert!(bounded > 100 && proven > 100, "{bounded} bounded and {proven} proven");
}

#[test]
fn prices_prove_what_pooled_bins_cannot_and_every_cpu_finds_the_same_plan() {
    let mut rng = Rng::with_seed(3);
    let sizes: Vec<u64> = (0..5000).map(|_| rng.u64(1..1000)).collect();
    let values = Some(sizes.iter().map(|_| rng.u128(1..1000)).collect());
    let problem = Case { values, ..Case::plain(&sizes, 6000, 150) }.problem();
    let solve = |solver: Solver| solver.budget(0.05).solve(&problem).unwrap();
    let (priced, pooled) = (solve(Solver::new()), solve(Solver::new().method(Method::Table)));
    assert!(priced.is_optimal() && !pooled.is_optimal());
    assert!((pooled.value()..=pooled.bound()).contains(&priced.value()));
    for simd in [Simd::Avx2, Simd::Portable] {
        assert_eq!(solve(Solver::new().simd(simd)), priced);
    }
}
