use std::cmp::Reverse;
use std::ops::Range;

use fastrand::Rng;
use queuepack::{Error, Method, Problem, Reason, Solver};

use crate::model::{Model, bins_of};

/// The rule as it is worded, with a whole replay for each offer.
fn one_by_one(model: &Model, priorities: &[u32]) -> Option<Vec<Vec<usize>>> {
    let (mut taken, mut offers): (Vec<Range<usize>>, Vec<_>) =
        model.groups().into_iter().partition(|group| model.is_kept(group));
    model.board(&taken)?;
    offers.sort_by_key(|group| Reverse(priorities[group.clone()].iter().max()));
    for group in offers {
        let at = taken.partition_point(|other| other.start < group.start);
        taken.insert(at, group);
        if model.board(&taken).is_none() {
            taken.remove(at);
        }
    }
    model.board(&taken)
}

#[test]
fn priorities_with_every_mix_of_rules_against_the_rule_as_worded() {
    let mut rng = Rng::with_seed(1);
    for mix in (0..64).step_by(2).cycle().take(32 * 200) {
        let is_long = rng.u8(..10) == 0;
        let (items, bins) = if is_long {
            (rng.usize(..100), rng.usize(1..25))
        } else {
            (rng.usize(..11), rng.usize(1..6))
        };
        let model = Model::random(&mut rng, mix, items, bins);
        let levels = rng.choice([1, 3, 1000]).unwrap();
        let priorities: Vec<u32> = (0..items).map(|_| rng.u32(..levels)).collect();
        let problem = model.builder().priority(&priorities).build().unwrap();
        let Some(truth) = one_by_one(&model, &priorities) else {
            assert!(problem.solve().unwrap_err().is_infeasible(), "{model:?}");
            continue;
        };
        let plan = problem.solve().unwrap();
        model.replay(&plan, bins);
        assert!(plan.is_optimal() && bins_of(&plan) == truth, "{priorities:?} {model:?}");
        assert_eq!(Solver::new().best(&problem).unwrap().value, plan.value());
        assert!(is_long || model.brute_force()[bins] <= Some(plan.bound()), "{model:?}");
    }
}

/// The rule with a cutoff as it is worded: the bins, and why each other item is skipped.
fn until_refused(
    model: &Model,
    priorities: &[u32],
    is_missing: &[bool],
) -> Option<(Vec<Vec<usize>>, Vec<Reason>)> {
    let (mut taken, mut offers): (Vec<Range<usize>>, Vec<_>) =
        model.groups().into_iter().partition(|group| model.is_kept(group));
    model.board(&taken)?;
    if taken.iter().any(|group| is_missing[group.clone()].contains(&true)) {
        return None;
    }
    offers.sort_by_key(|group| Reverse(priorities[group.clone()].iter().max()));
    let (mut reasons, mut has_stopped) = (vec![None; priorities.len()], false);
    for group in offers {
        let mut more = taken.clone();
        more.insert(more.partition_point(|other| other.start < group.start), group.clone());
        let reason = if is_missing[group.clone()].contains(&true) {
            Reason::Missing
        } else if has_stopped {
            Reason::Cutoff
        } else if model.board(&more).is_some() {
            taken = more;
            continue;
        } else {
            has_stopped = true;
            let fits_alone = model.board(std::slice::from_ref(&group)).is_some();
            if fits_alone { Reason::NoRoom } else { Reason::TooLarge }
        };
        reasons[group].fill(Some(reason));
    }
    Some((model.board(&taken)?, reasons.into_iter().flatten().collect()))
}

#[test]
fn a_cutoff_with_every_mix_of_rules_against_the_rule_as_worded() {
    let mut rng = Rng::with_seed(2);
    for mix in (0..64).step_by(2).cycle().take(32 * 200) {
        let (items, bins) = (rng.usize(..14), rng.usize(1..8));
        let model = Model::random(&mut rng, mix, items, bins);
        let levels = rng.choice([1, 3, 1000]).unwrap();
        let priorities: Vec<u32> = (0..items).map(|_| rng.u32(..levels)).collect();
        let is_missing: Vec<bool> = (0..items).map(|_| rng.u8(..12) == 0).collect();
        let builder = model.builder_without(&is_missing).priority(&priorities);
        let (no_cutoff, problem) =
            (builder.clone().build().unwrap().solve(), builder.cutoff().build().unwrap());
        let Some((bins, reasons)) = until_refused(&model, &priorities, &is_missing) else {
            assert!(problem.solve().unwrap_err().is_infeasible(), "{model:?}");
            continue;
        };
        let plan = problem.solve().unwrap();
        assert!(plan.is_optimal() && bins_of(&plan) == bins, "{priorities:?} {model:?}");
        assert!(plan.skipped().iter().map(|it| it.reason).eq(reasons), "{priorities:?} {model:?}");
        assert_eq!(problem.check(&bins), Ok(plan.value()));
        assert_eq!(Solver::new().best(&problem).unwrap().value, plan.value());
        assert_eq!(plan.bound(), no_cutoff.unwrap().bound());
    }
}

#[test]
fn a_choice_that_turns_on_lost_digits_is_not_called_optimal() {
    let solve = |sizes: [&str; 3]| {
        let builder = Problem::builder(sizes.map(|size| size.parse().ok())).capacity(1000).bins(1);
        builder.priority([3, 2, 1]).build().unwrap().solve().unwrap()
    };
    assert!(!solve(["599.99999999999999999999", "400.00000000000000000001", "1"]).is_optimal());
    assert!(solve(["599.99999999999999999999", "500", "1"]).is_optimal());
}

#[test]
fn priorities_refuse_what_has_no_meaning() {
    let plain = || Problem::builder([1, 2]).capacity(2).bins(1);
    let ranked = || plain().priority([1, 2]).build().unwrap();
    for refusal in [
        plain().values([1, 2]).priority([1, 2]).build().err(),
        plain().fill().priority([1, 2]).build().err(),
        plain().priority([1]).build().err(),
        plain().cutoff().build().err(),
        Solver::new().at_least(&ranked(), 1).err(),
        Solver::new().curve(&ranked()).err(),
        Solver::new().method(Method::Table).solve(&ranked()).err(),
    ] {
        let refusal: Error = refusal.unwrap();
        assert!(refusal.to_string().contains("priorities"), "{refusal}");
    }
}
