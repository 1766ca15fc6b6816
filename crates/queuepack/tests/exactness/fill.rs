//! Filling, against brute force and then on lists too long for that.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use fastrand::Rng;
use queuepack::{Error, Method, Problem, Simd, Solver};

use crate::model::{Model, bins_of};
use crate::oracle::Case;

/// Sizes of which a few fill a bin. Near multiples of a frame make a full bin rare.
fn random_fill(rng: &mut Rng, mix: u32, items: usize, capacity: u64) -> Model {
    let (bins, top) = (rng.usize(1..=items / 3), capacity / rng.u64(1..6));
    let frame = rng.choice([1, 1, 7, capacity / 20]).unwrap();
    let sizes: Vec<u64> = (0..items)
        .map(|_| rng.u64(top / 4..=top) / frame * frame + u64::from(rng.u8(..9) == 0))
        .collect();
    let mut case = Case::plain(&sizes, capacity, bins);
    if mix & 1 != 0 {
        case.keep = Some((0..items).map(|_| rng.usize(..items) < bins).collect());
    }
    if mix & 2 != 0 {
        case.capacities.fill_with(|| capacity - rng.u64(..3) * (capacity / 5));
    }
    if mix & 4 != 0 {
        case.max_items = Some(rng.usize(3..12));
    }
    if mix & 8 != 0 {
        case.gap = rng.u64(1..=top / 8);
    }
    // Values in any proportion to the space taken are a fill.
    case.values = Some(sizes.iter().map(|&size| 3 * u128::from(size + case.gap)).collect());
    let marks = (0..items).map(|_| rng.u8(..3).checked_sub(1).filter(|_| mix & 16 != 0));
    Model { case, marks: marks.collect() }
}

/// The best value for each fleet, from the table, which shares no search with filling.
fn table_curve(model: &Model) -> Vec<Option<u128>> {
    let fleets = 0..=model.case.capacities.len();
    match Solver::new().method(Method::Table).curve(&model.problem()) {
        Ok(curve) if curve.is_optimal() => fleets.map(|bins| Some(curve.at(bins)?.value)).collect(),
        Err(error) if error.is_infeasible() => fleets.map(|_| None).collect(),
        other => panic!("{other:?} for {model:?}"),
    }
}

/// Holds a solver against the true curve, and returns whether its plan was proven.
fn brackets(model: &Model, truth: &[Option<u128>], solver: &mut Solver, rng: &mut Rng) -> bool {
    let (problem, bins) = (model.problem(), model.case.capacities.len());
    let Some(best) = truth[bins] else { return true };
    let plan = solver.solve(&problem).unwrap();
    model.replay(&plan, bins);
    assert!((plan.value()..=plan.bound()).contains(&best), "{model:?}");

    let curve = solver.curve(&problem).unwrap();
    for (bins, &best) in truth.iter().enumerate() {
        assert!(curve.at(bins).map(|at| at.value) <= best, "{bins} bins of {model:?}");
        assert!(curve.at(bins).map(|at| at.bound) >= best, "{bins} bins of {model:?}");
    }

    let target = truth[rng.usize(1..=bins)].unwrap_or(1) + rng.u128(0..2);
    let fewest = truth.iter().position(|&best| best >= Some(target));
    let is_settled = match (solver.at_least(&problem, target), fewest) {
        (Ok(plan), Some(fewest)) => {
            let used = plan.bins().len();
            model.replay(&plan, used);
            assert!((plan.least_bins().unwrap()..=used).contains(&fewest), "{target} of {model:?}");
            assert!(target <= plan.value() && truth[used] <= Some(plan.bound()), "{model:?}");
            plan.is_optimal()
        }
        (Err(Error::OutOfReach { bound }), None) => {
            assert!((best..target).contains(&bound), "{model:?}");
            true
        }
        (Err(Error::Undecided), _) => false,
        other => panic!("{other:?} for {target} of {model:?}"),
    };
    plan.is_optimal() && curve.is_optimal() && is_settled
}

#[test]
fn every_mix_of_rules_against_brute_force_on_any_budget() {
    let (mut rng, mut bounded) = (Rng::with_seed(6), 0);
    for mix in (0..32).cycle().take(32 * 40) {
        let (items, capacity) = (rng.usize(3..13), rng.choice([60, 5000, 1 << 40]).unwrap());
        let mut model = random_fill(&mut rng, mix, items, capacity);
        model.case.max_items = model.case.max_items.map(|_| rng.usize(1..5));
        let truth = model.brute_force();
        model.check(&model.problem(), Solver::new(), &truth, &mut rng);
        for budget in [0.0, 3e-6, 1e-5, 3e-5, 1e-4] {
            bounded +=
                usize::from(!brackets(&model, &truth, &mut Solver::new().budget(budget), &mut rng));
        }
    }
    assert!(bounded > 500, "only {bounded} searches ran out of budget");
}

#[test]
fn hundreds_of_items_against_the_full_table_on_any_budget() {
    let (mut rng, mut bounded) = (Rng::with_seed(1), 0);
    for mix in (0..32).cycle().take(32 * 3) {
        let (items, capacity) = (rng.usize(20..400), rng.u64(40..400));
        let model = random_fill(&mut rng, mix, items, capacity);
        let truth = table_curve(&model);
        assert!(brackets(&model, &truth, &mut Solver::new(), &mut rng), "{model:?}");
        for budget in [0.0, 1e-5, 1e-4, 1e-3] {
            bounded +=
                usize::from(!brackets(&model, &truth, &mut Solver::new().budget(budget), &mut rng));
        }
    }
    assert!(bounded > 100, "only {bounded} searches ran out of budget");
}

#[test]
fn sizes_too_large_for_a_table_of_sums_on_any_budget() {
    let (mut rng, mut bounded) = (Rng::with_seed(2), 0);
    for mix in (0..32).cycle().take(32 * 8) {
        let items = rng.usize(10..20);
        let model = random_fill(&mut rng, mix, items, 1 << 40);
        let truth = table_curve(&model);
        assert!(brackets(&model, &truth, &mut Solver::new(), &mut rng), "{model:?}");
        for budget in [1e-5, 3e-5, 1e-4] {
            bounded +=
                usize::from(!brackets(&model, &truth, &mut Solver::new().budget(budget), &mut rng));
        }
    }
    assert!(bounded > 50, "only {bounded} searches ran out of budget");
}

#[test]
fn a_search_that_stops_midway_claims_no_bound() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..40 {
        // All but the first item fit, so the one range to search is a hard one.
        let mut sizes: Vec<u64> = (0..16).map(|_| rng.u64(1 << 39..1 << 40)).collect();
        let capacity = sizes.iter().sum();
        sizes[0] = capacity / 2;
        let best = fullest_by_length(sizes.iter().copied(), capacity)[sizes.len()];
        let problem = Problem::builder(sizes).capacity(capacity).bins(1).fill().build().unwrap();
        for step in 1..60 {
            let answer = Solver::new().budget(2e-6 * f64::from(step)).best(&problem).unwrap();
            assert!((answer.value..=answer.bound).contains(&u128::from(best)), "{problem:?}");
        }
    }
}

/// The fullest load from each prefix of these sizes, by listing every sum.
fn fullest_by_length(sizes: impl Iterator<Item = u64>, capacity: u64) -> Vec<u64> {
    let (mut sums, mut fullest) = (BTreeSet::from([0]), vec![0]);
    for size in sizes {
        sums.extend(sums.clone().iter().map(|sum| sum + size).filter(|&sum| sum <= capacity));
        fullest.extend(sums.last());
    }
    fullest
}

#[test]
fn two_sides_are_proven_on_a_budget_too_low_for_the_table() {
    let mut rng = Rng::with_seed(3);
    let sizes: Vec<u64> = (0..40).map(|_| rng.u64(600..1400) * 26 + rng.u64(..2)).collect();
    let capacity = 270_000;
    let first = fullest_by_length(sizes.iter().copied(), capacity);
    let second = fullest_by_length(sizes.iter().copied().rev(), capacity);
    let best = first.iter().zip(second.iter().rev()).map(|(a, b)| u128::from(a + b)).max();
    let problem = Problem::builder(sizes).capacity(capacity).bins(2).fill().build().unwrap();

    let plans = [Simd::Best, Simd::Avx2, Simd::Portable]
        .map(|simd| Solver::new().simd(simd).budget(0.003).solve(&problem).unwrap());
    assert!(plans[0].is_optimal() && Some(plans[0].value()) == best);
    assert!(plans.iter().all(|plan| *plan == plans[0]));
    assert!(
        !Solver::new().method(Method::Table).budget(0.003).solve(&problem).unwrap().is_optimal()
    );
    assert_eq!(
        Solver::new().on_progress(|_| ControlFlow::Break(())).solve(&problem),
        Err(Error::Cancelled)
    );
}

#[test]
fn discs_are_filled_to_the_byte_around_must_keep_files() {
    let mut rng = Rng::with_seed(4);
    let sizes: Vec<u64> = (0..3000).map(|_| rng.u64(2_000_000..15_000_000)).collect();
    let keep: Vec<bool> = sizes.iter().map(|_| rng.u8(..20) == 0).collect();
    let builder = Problem::builder(sizes).capacity(4_700_000_000).bins(3).fill();
    for problem in [builder.clone(), builder.keep(keep)].map(|it| it.build().unwrap()) {
        let plan = problem.solve().unwrap();
        assert!(plan.is_optimal() && problem.check(&bins_of(&plan)) == Ok(14_100_000_000));
    }
}
