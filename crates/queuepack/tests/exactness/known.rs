//! Answers worked out by other means, and the edges of what a problem may be.

use std::ops::ControlFlow;

use queuepack::{Decimal, Error, MAX_SIZE, Method, Problem, Solver, Violation};

#[test]
fn small_queues() {
    let wavy = [10, 90, 1, 5, 5, 50, 99, 2, 10, 50];
    let cases: &[(u64, u64, &[u64], u128)] = &[
        (2, 10, &[6, 6, 6, 4], 3),
        (2, 5, &[4, 3, 4, 2], 3),
        (3, 5, &[3, 5, 1, 2, 3, 5, 4, 1, 1, 5], 6),
        (2, 11, &[9, 10, 2, 11], 3),
        (2, 10, &[1, 10, 1], 2),
        (2, 100, &wavy, 8),
        (3, 100, &wavy, 9),
        (4, 100, &wavy, 10),
        (5, 1, &[6], 0),
        (0, 10, &[0, 1], 0),
        (3, 10, &[], 0),
        (1, 0, &[0, 1, 0], 2),
        (MAX_SIZE, MAX_SIZE, &[MAX_SIZE, 1, MAX_SIZE], 3),
        (2, MAX_SIZE, &[MAX_SIZE, 1, MAX_SIZE, MAX_SIZE - 1], 3),
    ];
    for &(bins, capacity, sizes, best) in cases {
        for &method in Method::ALL {
            let plan =
                Solver::new().method(method).solve(&Problem::new(sizes, capacity, bins).unwrap());
            assert_eq!(plan.map(|plan| plan.value()), Ok(best), "{method} {sizes:?}");
        }
    }
}

#[test]
fn numbers_past_the_limits_are_refused() {
    let valid = || Problem::builder([1]).capacity(1);
    for refused in [
        Problem::new([MAX_SIZE + 1], 1, 1),
        Problem::new([1], MAX_SIZE + 1, 1),
        Problem::new([1], 1, MAX_SIZE + 1),
        valid().capacity(Decimal::new(1, 30)).build(),
        valid().starts([MAX_SIZE]).build(),
        valid().starts([0]).gap(Decimal::new(5, -1)).build(),
        valid().break_costs([1]).preferred_breaks([true]).build(),
        valid().gap(MAX_SIZE + 1).build(),
        valid().max_items(0).build(),
        valid().values([1, 2]).build(),
        valid().values([Decimal::new(u128::MAX, 0)]).build(),
        valid().keep([]).build(),
    ] {
        assert!(matches!(refused, Err(Error::Invalid(_))), "{refused:?}");
    }
    let long = Problem::new(vec![1; 5001], 1, 1).unwrap();
    assert!(matches!(
        Solver::new().method(Method::Editorial).best(&long),
        Err(Error::Unsupported { .. })
    ));
}

#[test]
fn an_unlimited_fleet_carries_all_in_the_fewest_bins() {
    let builder = Problem::builder([6, 11, 6, 4, 9]).capacity(10).values([1, 1, 1, 1, 0]);
    let plan = builder.build().unwrap().solve().unwrap();
    assert_eq!((plan.carried(), plan.bins().len(), plan.least_bins()), (4, 3, Some(3)));
    assert!(plan.is_optimal());
}

#[test]
fn check_names_the_first_broken_rule() {
    let builder = Problem::builder([6, 1, 1, 6, 1]).capacity(10).bins(2).max_items(2);
    let problem = builder.keep([false, false, false, false, true]).build().unwrap();
    let check = |bins: &[&[usize]]| problem.check(bins);
    assert_eq!(check(&[&[], &[3, 4], &[]]), Ok(2));
    assert_eq!(check(&[&[0], &[1], &[4]]), Err(Violation::TooManyBins { used: 3, fleet: 2 }));
    assert_eq!(check(&[&[5]]), Err(Violation::NoSuchItem { bin: 0, item: 5 }));
    assert_eq!(check(&[&[1], &[1]]), Err(Violation::Repeated { bin: 1, item: 1 }));
    assert_eq!(check(&[&[2], &[1]]), Err(Violation::OutOfOrder { bin: 1, item: 1, after: 2 }));
    assert_eq!(check(&[&[0, 3]]), Err(Violation::Overfull { bin: 0, item: 3 }));
    assert_eq!(check(&[&[0, 1, 2]]), Err(Violation::TooManyItems { bin: 0, limit: 2 }));
    assert_eq!(check(&[&[0]]), Err(Violation::KeptLeftOut { item: 4 }));
}

#[test]
fn every_method_reports_progress_and_stops_when_told() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (method, items) in
        [(Method::Editorial, 2000), (Method::Table, 20_000), (Method::Priced, 400_000)]
    {
        let sizes: Vec<u64> = (0..items).map(|_| rng.u64(1..1000)).collect();
        let problem = Problem::new(sizes, items, 100).unwrap();
        let mut reports = Vec::new();
        let stop_midway = |progress: queuepack::Progress| {
            reports.push(progress);
            if progress.done > 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        assert_eq!(
            Solver::new().method(method).on_progress(stop_midway).best(&problem),
            Err(Error::Cancelled)
        );
        assert!(reports.iter().all(|report| report.pass >= 1 && report.done <= report.total));
    }
}
