use fastrand::Rng;
use queuepack::{Decimal, Error, Method, Problem, Solver};

use crate::oracle::Case;
use crate::plain::awkward_sizes;

/// A case with the rules that the bits of `mix` pick.
pub fn random_case(rng: &mut Rng, mix: u32, items: usize, bins: usize) -> Case {
    let capacity = rng.choice([4, 26, 300, 1 << 50]).unwrap();
    let mut case = Case::plain(&awkward_sizes(rng, items, capacity), capacity, bins);
    if mix & 1 != 0 {
        let top = rng.choice([2, 10, 1000, queuepack::MAX_VALUE]).unwrap();
        let fills = rng.u8(..4) == 0;
        let value = |&size: &u64| if fills { size.into() } else { rng.u128(0..=top) };
        case.values = Some(case.sizes.iter().map(value).collect());
    }
    if mix & 2 != 0 {
        case.keep = Some((0..items).map(|_| rng.usize(..items) < bins).collect());
    }
    if mix & 4 != 0 {
        case.max_items = Some(rng.usize(1..6));
    }
    if mix & 8 != 0 {
        case.capacities.fill_with(|| rng.u64(0..=capacity + capacity / 2));
    }
    if mix & 16 != 0 {
        case.gap = rng.u64(1..=capacity / 4);
    }
    case
}

#[test]
fn every_mix_of_rules_against_brute_force() {
    let mut rng = Rng::with_seed(1);
    for mix in (0..32).cycle().take(32 * 250) {
        let (items, bins) = (rng.usize(0..11), rng.usize(1..6));
        let case = random_case(&mut rng, mix, items, bins);
        let curve = case.brute_force();
        case.check(Method::Auto, &curve);
        case.check(Method::Table, &curve);
        assert_eq!(case.curve(Method::Auto), curve, "{case:?}");
    }
}

#[test]
fn longer_queues_with_rules_against_the_unpruned_table() {
    let mut rng = Rng::with_seed(2);
    for mix in (0..32).cycle().take(32 * 20).chain([2, 4, 18, 20].repeat(300)) {
        let (items, bins) = (rng.usize(20..200), rng.usize(1..20));
        let mut case = random_case(&mut rng, mix, items, bins);
        case.values.iter_mut().flatten().for_each(|value| *value %= 97);
        case.check(Method::Auto, &case.curve(Method::Table));
    }
}

#[test]
fn a_starved_search_brackets_the_truth() {
    let mut rng = Rng::with_seed(3);
    let mut bounded = 0;
    for mix in (0..32).cycle().take(32 * 150) {
        let (items, bins) = (rng.usize(6..12), rng.usize(1..6));
        let case = random_case(&mut rng, mix, items, bins);
        let (problem, truth) = (case.problem(), case.brute_force());
        let Some(best) = truth[bins] else { continue };
        let mut solver = Solver::new().budget(rng.choice([0.0, 1e-7, 5e-6]).unwrap());

        let plan = solver.solve(&problem).unwrap();
        case.replay(&plan, bins);
        assert!((plan.value()..=plan.bound()).contains(&best), "{case:?}");
        bounded += usize::from(!plan.is_optimal());

        let curve = solver.curve(&problem).unwrap();
        for (bins, &best) in truth.iter().enumerate() {
            let brackets =
                curve.at(bins).zip(best).map(|(at, best)| (at.value..=at.bound).contains(&best));
            assert_eq!(brackets, best.map(|_| true), "{bins} bins of {case:?}");
        }

        let target = rng.u128(0..=best);
        let fewest = truth.iter().position(|&best| best >= Some(target)).unwrap();
        match solver.at_least(&problem, target) {
            Ok(plan) => {
                let used = plan.bins().len();
                case.replay(&plan, used);
                assert!(
                    (plan.least_bins().unwrap()..=used).contains(&fewest),
                    "{target} of {case:?}"
                );
                assert!(
                    target <= plan.value() && truth[used] <= Some(plan.bound()),
                    "{target} of {case:?}"
                );
            }
            Err(error) => assert_eq!(error, Error::Undecided, "{target} of {case:?}"),
        }
    }
    assert!(bounded > 200, "only {bounded} searches ran out of budget");
}

#[test]
fn the_table_closes_the_gap_that_a_limit_with_must_keep_items_leaves() {
    let sizes = [8, 1, 19, 1, 19, 19, 1, 19, 1, 1, 8, 1, 8, 8, 19, 8, 19, 8, 8, 8, 8, 19, 19, 1, 1];
    let keep = (1..=25).map(|position| [1, 15, 19, 21, 25].contains(&position)).collect();
    let mut case = Case { keep: Some(keep), max_items: Some(4), ..Case::plain(&sizes, 26, 0) };
    // The chord from 4 bins to 6 passes through 17 at 5 bins, which no plan reaches.
    for (bins, best) in [(4, 15), (5, 16), (6, 19)] {
        case.capacities = vec![26; bins];
        assert_eq!(
            case.problem().solve().map(|plan| (plan.value(), plan.bound())),
            Ok((best, best))
        );
    }
    case.capacities = vec![26; 5];
    case.check(Method::Priced, &case.curve(Method::Table));
    case.capacities[0] = 27;
    let refusal = Solver::new().method(Method::Priced).solve(&case.problem());
    assert!(matches!(refusal, Err(Error::Unsupported { method: Method::Priced, .. })));
}

#[test]
fn impossible_must_keep_items_say_why() {
    let solve = |sizes: &[u64], capacities: &[u64]| {
        let keep = Some(vec![true; sizes.len()]);
        Case { sizes: sizes.to_vec(), capacities: capacities.to_vec(), keep, ..Case::default() }
            .problem()
            .solve()
    };
    assert_eq!(solve(&[1, 11], &[10]), Err(Error::KeptTooLarge { item: 1 }));
    assert_eq!(solve(&[6, 6, 6], &[10]), Err(Error::KeptNeedMoreBins { item: 1, needed: Some(3) }));
    assert_eq!(solve(&[6, 6], &[10, 5]), Err(Error::KeptNeedMoreBins { item: 1, needed: None }));
}

#[test]
fn a_bounded_curve_is_no_worse_than_skipping_nobody() {
    let mut rng = fastrand::Rng::with_seed(1);
    let sizes: Vec<u64> = (0..2000).map(|_| rng.u64(1..1 << 30)).collect();
    let values: Vec<u128> = sizes.iter().map(|_| rng.u128(1..1 << 40)).collect();
    let problem = Problem::builder(sizes)
        .capacity(1_u64 << 32)
        .bins(1000)
        .values(values.into_iter().map(|it| Decimal::new(it, 0)))
        .build()
        .unwrap();
    let curve = Solver::new().budget(0.001).curve(&problem).unwrap();
    assert!(!curve.is_optimal());
    for (bins, baseline) in (1..).zip(problem.without_skipping()) {
        let best = curve.at(bins).unwrap();
        assert!(best.value >= baseline && 2 * best.value > best.bound, "{bins} {best:?}");
    }
}
