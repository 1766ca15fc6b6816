//! The space that items take: padding it, and making it their value.

use fastrand::Rng;
use queuepack::{Decimal, Padding, Problem, Solver};

use crate::model::{Model, bins_of};

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

#[test]
fn padding_rounds_up_and_then_adds() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..5000 {
        let [size, step, overhead] =
            [0, 1, 0].map(|least| rng.u64(least..200) * 10_u64.pow(rng.u32(..4)));
        let thousandths = |units: u64| Decimal::new(units.into(), -3);
        let padding = Padding::new(Some(thousandths(step)), thousandths(overhead)).unwrap();
        let space = thousandths(size.div_ceil(step) * step + overhead);
        assert_eq!(padding.spaces(&[Some(thousandths(size)), None]), Ok(vec![Some(space), None]));
    }
    let padding = |step: Option<&str>, overhead| Padding::new(step.map(decimal), decimal(overhead));
    assert_eq!(padding(Some("512"), "0").unwrap().space(decimal("1e-300")), Some(512.into()));
    assert!(padding(None, "26").unwrap().spaces(&[Some(decimal("1e-300"))]).is_err());
    assert!(padding(Some("0"), "0").is_err());
}

#[test]
fn filling_with_every_mix_of_rules_against_brute_force() {
    let mut rng = Rng::with_seed(2);
    for mix in (0..64).step_by(2).cycle().take(32 * 200) {
        let (items, bins) = (rng.usize(0..12), rng.usize(1..5));
        let mut model = Model::random(&mut rng, mix, items, bins);
        let (problem, gap) = (model.builder().fill().build().unwrap(), model.case.gap);
        model.case.values = Some(model.case.sizes.iter().map(|size| (size + gap).into()).collect());
        model.check(&problem, Solver::new(), &model.brute_force(), &mut rng);
    }
}

/// Sizes in tenths, each off by a digit that is too fine to hold, against the same in integers.
#[test]
fn a_fill_of_rounded_sizes_brackets_the_truth() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..2000 {
        let mut draw = |tenths| (rng.u64(1..=tenths), rng.u64(1..3));
        let (sizes, capacity) = ([6; 5].map(&mut draw), draw(8));
        let fine = |(tenths, off): (u64, u64)| {
            Decimal::new(u128::from(tenths) * 10_u128.pow(29) + u128::from(off), -30)
        };
        let whole = |(tenths, off): (u64, u64)| tenths * 100 + off;
        let as_given = |value: u128| fine(((value / 100) as u64, (value % 100) as u64));

        let rounded = Problem::builder(sizes.map(fine))
            .capacity(fine(capacity))
            .bins(2)
            .fill()
            .build()
            .unwrap();
        let exact = Problem::builder(sizes.map(whole))
            .capacity(whole(capacity))
            .bins(2)
            .fill()
            .build()
            .unwrap();
        let (plan, scale) = (rounded.solve().unwrap(), rounded.value_scale());
        assert!(scale.to_decimal(plan.value()) <= as_given(exact.check(&bins_of(&plan)).unwrap()));
        assert!(
            scale.to_decimal(plan.bound()) >= as_given(exact.solve().unwrap().value()),
            "{exact:?}"
        );
    }
}

#[test]
fn filling_and_values_exclude_each_other() {
    assert!(Problem::builder([1, 2]).capacity(2).fill().values([1, 2]).build().is_err());
}
