use fastrand::Rng;
use queuepack::{Decimal, Error, Method, Problem, Reason, Solver, Violation};

use crate::model::Model;

#[test]
fn groups_with_every_mix_of_rules_against_brute_force() {
    let mut rng = Rng::with_seed(1);
    for mix in (32..64).cycle().take(32 * 200) {
        let (items, bins) = (rng.usize(0..13), rng.usize(1..5));
        let model = Model::random(&mut rng, mix, items, bins);
        let (problem, truth) = (model.problem(), model.brute_force());
        for method in [Method::Auto, Method::Table] {
            model.check(&problem, Solver::new().method(method), &truth, &mut rng);
        }

        let Some(best) = truth[bins] else { continue };
        let starved = Solver::new().budget(1e-7).solve(&problem).unwrap();
        model.replay(&starved, bins);
        assert!((starved.value()..=starved.bound()).contains(&best), "{model:?}");
    }
}

#[test]
fn check_names_a_broken_group() {
    let marks = [None, Some('a'), Some('a'), Some('b'), Some('a')];
    let problem = Problem::builder([1; 5]).capacity(5).bins(2).together(marks).build().unwrap();
    let broken = |bin, item, without| Err(Violation::GroupBroken { bin, item, without });
    assert_eq!(problem.check(&[vec![0, 1], vec![2]]), broken(0, 1, 2));
    assert_eq!(problem.check(&[vec![0], vec![2, 3]]), broken(1, 2, 1));
    assert_eq!(problem.check(&[vec![1, 3]]), broken(0, 1, 2));
    assert_eq!(problem.check(&[vec![1, 2], vec![3]]), Ok(3));
}

#[test]
fn a_group_shares_the_fate_of_each_member() {
    let sizes = [Some(1), None, Some(6), Some(6), Some(2)].map(|size| size.map(Decimal::from));
    let builder = Problem::builder(sizes).capacity(10).together([1, 1, 2, 2, 3].map(Some));
    let problem = builder.clone().build().unwrap();
    let reasons: Vec<_> = problem.solve().unwrap().skipped().iter().map(|s| s.reason).collect();
    assert_eq!(reasons, [Reason::Missing, Reason::Missing, Reason::TooLarge, Reason::TooLarge]);
    assert_eq!(problem.without_skipping(), [1]);

    let keeping = |kept| builder.clone().keep([0, 1, 2, 3, 4].map(|item| item == kept)).build();
    assert_eq!(keeping(0).unwrap().solve(), Err(Error::KeptMissing { item: 1 }));
    assert_eq!(keeping(3).unwrap().solve(), Err(Error::KeptGroupTooLarge { items: 2..4 }));
}
