//! Counts on lists too long for brute force: in unequal bins, and under an item limit.

use fastrand::Rng;
use queuepack::{Method, Simd, Solver};

use crate::oracle::Case;
use crate::rules::random_case;

/// The table by count, with no packing, no band and no vectors.
fn by_plain_table(case: &Case) -> Option<u128> {
    let mut earliest = vec![Some((0, 0))];
    for (item, &size) in case.sizes.iter().enumerate() {
        let board = |(bin, load): (usize, u64)| match load + size <= case.capacities[bin] {
            true => Some((bin, load + size)),
            false => (bin + 1..case.capacities.len())
                .find(|&bin| size <= case.capacities[bin])
                .map(|bin| (bin, size)),
        };
        let is_kept = case.keep.as_ref().is_some_and(|keep| keep[item]);
        earliest.push(None);
        for count in (0..earliest.len()).rev() {
            let taken = count.checked_sub(1).and_then(|fewer| board(earliest[fewer]?));
            earliest[count] = earliest[count].filter(|_| !is_kept).into_iter().chain(taken).min();
        }
    }
    earliest.iter().rposition(Option::is_some).map(|count| count as u128)
}

#[test]
fn unequal_bins_against_a_plain_table_with_every_instruction_set() {
    let mut rng = Rng::with_seed(1);
    for mix in [8, 10].repeat(150) {
        let items = rng.usize(100..500);
        let bins = 2 + items / rng.choice([2, 4, 20, 100]).unwrap();
        let mut case = random_case(&mut rng, mix, items, bins);
        let wider = rng.choice([1, 1, 3, 20]).unwrap();
        case.capacities.iter_mut().for_each(|capacity| *capacity *= wider);
        case.keep.iter_mut().flatten().for_each(|keep| *keep &= rng.u8(..4) == 0);
        let [plan, others @ ..] = [Simd::Best, Simd::Avx2, Simd::Portable]
            .map(|simd| Solver::new().simd(simd).budget(0.0).solve(&case.problem()).ok());
        assert_eq!(plan.as_ref().map(|plan| plan.value()), by_plain_table(&case), "{case:?}");
        assert!(others.iter().all(|other| *other == plan));
        if let Some(plan) = plan {
            assert!(plan.is_optimal());
            case.replay(&plan, bins);
        }
    }
}

#[test]
fn an_item_limit_with_and_without_must_keep_items_against_the_pareto_states() {
    let mut rng = Rng::with_seed(2);
    for mix in [4, 6, 6, 12, 14].repeat(120) {
        let (items, bins) = (rng.usize(30..160), rng.usize(1..12));
        let mut case = random_case(&mut rng, mix, items, bins);
        let wider = rng.u64(1..6);
        case.capacities.iter_mut().for_each(|capacity| *capacity *= wider);
        case.max_items = Some(rng.usize(2..20));
        let truth = case.curve(Method::Table);
        case.check(Method::Auto, &truth);
        if mix & 8 == 0 {
            let best = Solver::new().method(Method::Priced).best(&case.problem());
            assert_eq!(best.ok().map(|it| (it.value, it.bound)), truth[bins].map(|it| (it, it)));
        }
    }
}

#[test]
fn an_item_limit_in_unequal_bins_is_proven_where_the_pareto_states_are_too_many() {
    let mut rng = Rng::with_seed(4);
    let mut helped = 0;
    for _ in 0..60 {
        let (items, bins) = (rng.usize(150..300), rng.usize(2..30));
        let mut case = random_case(&mut rng, 12, items, bins);
        let limit = 2 + items / bins / 2;
        case.sizes.iter_mut().for_each(|size| *size = rng.u64(1..1000));
        case.capacities.iter_mut().for_each(|it| *it = limit as u64 * rng.u64(100..500));
        case.max_items = Some(limit);
        let solve = |method, budget| {
            Solver::new().method(method).budget(budget).solve(&case.problem()).unwrap()
        };
        let (plan, truth) = (solve(Method::Auto, 1e-4), solve(Method::Table, 1.0));
        assert!(plan.is_optimal() && truth.is_optimal());
        assert_eq!(plan.value(), truth.value(), "{case:?}");
        case.replay(&plan, bins);
        helped += usize::from(!solve(Method::Table, 1e-4).is_optimal());
    }
    assert!(helped > 30, "{helped}");
}

#[test]
fn with_both_rules_no_budget_is_worse_than_leaving_one_out() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..200 {
        let (items, bins) = (rng.usize(100..600), rng.usize(2..30));
        let mut case = random_case(&mut rng, 6, items, bins);
        case.capacities.iter_mut().for_each(|capacity| *capacity *= 4);
        case.max_items = Some(rng.usize(5..30));
        let Ok(plan) = Solver::new().budget(0.0).solve(&case.problem()) else { continue };
        case.replay(&plan, bins);
        for loose in [Case { keep: None, ..case.clone() }, Case { max_items: None, ..case.clone() }]
        {
            assert!(plan.bound() <= loose.problem().solve().unwrap().value(), "{case:?}");
        }
    }
}
