use queuepack::{Builder, Decimal, Error, ParseDecimalError, Problem, Reason, Solver, Violation};

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn builder(sizes: &[&str], capacity: &str, bins: u64) -> Builder {
    Problem::builder(sizes.iter().map(|size| size.parse().ok()))
        .capacity(decimal(capacity))
        .bins(bins)
}

fn problem(sizes: &[&str], capacity: &str, bins: u64) -> Problem {
    builder(sizes, capacity, bins).build().unwrap()
}

#[test]
fn decimals_parse_and_print_exactly() {
    for (text, printed) in
        [("1e3", "1000"), ("+.50", "0.5"), ("007.", "7"), ("-0", "0"), ("1.5E-3", "0.0015")]
    {
        assert_eq!(decimal(text).to_string(), printed);
    }
    assert_eq!("-1".parse::<Decimal>(), Err(ParseDecimalError::Negative));
    assert_eq!("1e9999".parse::<Decimal>(), Err(ParseDecimalError::OutOfRange));
    for malformed in ["", ".", "e3", "1e", "1.2.3", "nan", "inf", "1_0", " 1"] {
        assert_eq!(malformed.parse::<Decimal>(), Err(ParseDecimalError::Malformed));
    }
}

#[test]
fn decimals_order_as_floats_do() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut float =
        || [0.0, rng.f64(), rng.f64() * 10_f64.powi(rng.i32(-300..300))][rng.usize(..3)];
    for _ in 0..5000 {
        let (a, b) = (float(), float());
        assert_eq!(decimal(&format!("{a:e}")).cmp(&decimal(&format!("{b:e}"))), a.total_cmp(&b));
        assert_eq!(decimal(&format!("{a:e}")).to_string(), a.to_string());
    }
}

#[test]
fn sizes_are_not_rounded_while_their_digits_can_be_held() {
    let exact = problem(&["0.1", "0.2", "0.30000000000000004", "NA"], "0.3", 2);
    assert!(!exact.size_scale().is_rounded());
    let plan = exact.solve().unwrap();
    let reasons: Vec<_> = plan.skipped().iter().map(|skipped| skipped.reason).collect();
    assert_eq!((plan.bins().len(), reasons), (1, vec![Reason::TooLarge, Reason::Missing]));
}

#[test]
fn rounding_never_overfills_and_never_claims_too_much() {
    // These two fill the bin exactly, which only their last digits show.
    let stated = builder(&["999.99999999999999999999", "0.00000000000000000001"], "1000", 1);
    let close = stated.clone().build().unwrap();
    assert!(close.size_scale().is_rounded());
    let plan = close.solve().unwrap();
    assert_eq!((plan.value(), plan.bound(), plan.is_optimal()), (1, 2, false));
    assert_eq!(
        Solver::new().curve(&close).unwrap().at(1).map(|at| (at.value, at.bound)),
        Some((1, 2))
    );
    assert_eq!(Solver::new().at_least(&close, 2), Err(Error::Undecided));

    let clear = problem(&["600", "0.30000000000000004", "600"], "1000", 1);
    assert!(clear.size_scale().is_rounded() && clear.solve().unwrap().is_optimal());
}

#[test]
fn rounded_values_keep_a_true_bound() {
    let valued =
        builder(&["1", "1"], "2", 1).values(["1e20", "1e-20"].map(decimal)).build().unwrap();
    let plan = valued.solve().unwrap();
    assert_eq!((plan.carried(), plan.bound() - plan.value()), (2, 1));
}

/// Sizes in tenths, each off by a digit that is too fine to hold, against the same in integers.
#[test]
fn nothing_that_is_said_of_rounded_sizes_is_false() {
    let (mut rng, mut open_cases) = (fastrand::Rng::with_seed(2), 0);
    for _ in 0..3000 {
        let mut draw = |tenths: u64| (rng.u64(1..=tenths), rng.u64(..3));
        let (items, count) = (draw(5).0, draw(2).0);
        let sizes: Vec<_> = (0..items).map(|_| draw(6)).collect();
        let capacities: Vec<_> = (0..count).map(|_| draw(8)).collect();
        let keep: Vec<bool> = sizes.iter().map(|_| rng.u8(..5) == 0).collect();
        let fine = |&(tenths, off): &(u64, u64)| {
            Decimal::new(u128::from(tenths) * 10_u128.pow(29) + u128::from(off) - 1, -30)
        };
        let whole = |&(tenths, off): &(u64, u64)| tenths * 100 + off - 1;

        let rounded =
            Problem::builder(sizes.iter().map(fine)).capacities(capacities.iter().map(fine));
        let exact =
            Problem::builder(sizes.iter().map(whole)).capacities(capacities.iter().map(whole));
        let [rounded, exact] = [rounded, exact]
            .map(|it| it.bins(capacities.len() as u64).keep(keep.clone()).build().unwrap());
        let bins =
            |plan: &queuepack::Plan| plan.bins().map(|bin| bin.items.to_vec()).collect::<Vec<_>>();

        let mut solver = Solver::new();
        for target in [None, Some(2)] {
            let [found, truth] = [&rounded, &exact].map(|problem| match target {
                Some(target) => solver.at_least(problem, target),
                None => solver.solve(problem),
            });
            match (found, truth) {
                (Err(Error::Undecided), _) => open_cases += 1,
                (Ok(found), Ok(truth)) => {
                    assert_eq!(exact.check(&bins(&found)), Ok(found.value()));
                    assert!(
                        !found.is_optimal()
                            || (found.value(), found.least_bins())
                                == (truth.value(), truth.least_bins())
                    );
                    assert!(matches!(
                        rounded.check(&bins(&truth)),
                        Ok(_) | Err(Violation::TooClose { .. })
                    ));
                }
                (found, truth) => assert!(found.is_err() && truth.is_err(), "{exact:?}"),
            }
        }
        if let (Ok(found), Ok(truth)) = (solver.curve(&rounded), solver.curve(&exact)) {
            for (found, truth) in
                (1..=2).map(|bins| (found.at(bins), truth.at(bins).map(|truth| truth.value)))
            {
                assert!(
                    found.map(|found| found.value) <= truth
                        && truth <= found.map(|found| found.bound),
                    "{exact:?}"
                );
            }
        }
    }
    assert!(open_cases > 10, "the lost digits hardly mattered");

    let just_fits =
        problem(&["1.00000000000000000001"], "1.00000000000000000001", 1).solve().unwrap();
    assert_eq!((just_fits.carried(), just_fits.is_optimal()), (1, true));
}

#[test]
fn digits_past_the_36th_prove_nothing() {
    let [less, more] = [1, 9].map(|digit| format!("1.{}{digit}", "0".repeat(40)));
    for (size, capacity) in [(&more, &less), (&less, &more)] {
        let stated = builder(&[size], capacity, 1);
        let close = stated.clone().build().unwrap();
        let plan = close.solve().unwrap();
        assert_eq!((plan.carried(), plan.bound(), plan.is_optimal()), (0, 1, false));
        assert_eq!(close.check(&[[0]]), Err(Violation::TooClose { bin: 0 }));
        assert_eq!(Solver::new().split(&close), Err(Error::Undecided));
        assert_eq!(stated.keep([true]).build().unwrap().solve(), Err(Error::Undecided));
    }
    for (size, capacity, carried) in [("1", &*less, 1), (&less, "1", 0), (&more, "1.1", 1)] {
        let plan = problem(&[size], capacity, 1).solve().unwrap();
        assert_eq!((plan.carried(), plan.is_optimal()), (carried, true));
    }
    assert_eq!(decimal(&more).checked_sub(decimal(&less)), None);
}

#[test]
fn a_load_has_the_digits_that_the_problem_lost() {
    let sizes = ["1.00000000000000000000001", "2000", "2", "3.5"].map(|size| size.parse().ok());
    let load = |gap: &str| {
        let problem = Problem::builder(sizes).capacity(1000).gap(decimal(gap)).build().unwrap();
        problem.exact_load(problem.solve().unwrap().bins().next().unwrap()).to_string()
    };
    assert_eq!(load("0.00000000000000000001"), "6.50000000000000000002001");
    assert_eq!(load("0"), "6.50000000000000000000001");
}
