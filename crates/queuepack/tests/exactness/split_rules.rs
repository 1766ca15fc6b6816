//! Breaks, further limits and padded loads.

use fastrand::Rng;
use queuepack::{Decimal, Error, Fleet, Problem, Solver, Walkthrough};

use crate::model::bins_of;
use crate::split_oracle::{Bins, Split};

fn tenths(units: u64) -> Decimal {
    Decimal::new(units.into(), -1)
}

/// The split that the solver finds, once all that its plan says is seen to be true.
fn replay(split: &Split, problem: &Problem) -> Result<Bins, Error> {
    let plan = Solver::new().split(problem)?;
    let bins = bins_of(&plan);
    assert!(plan.is_optimal() && bins.concat() == split.groups().concat(), "{split:?}");
    for bin in plan.bins() {
        let load = tenths(split.load(bin.items));
        assert_eq!((problem.exact_load(bin), problem.load_of(bin.items)), (load, Some(load)));
        assert_eq!(bin.is_oversize, split.is_oversize(bin.items), "{split:?}");
        let sum = |amounts: &[u64]| tenths(bin.items.iter().map(|&item| amounts[item]).sum());
        let sums: Vec<_> = split.limits.iter().map(|(amounts, _)| sum(amounts)).collect();
        assert_eq!(problem.limited_sums(bin.items), sums);
    }
    assert_eq!(problem.break_cost(&bins).unwrap_or_default(), split.break_cost(&bins).into());
    assert_eq!(Solver::new().even(problem, &plan).as_ref(), Ok(&plan), "{split:?}");
    Ok(bins)
}

/// Following an error's advice must lead to a split.
fn check_refusal(split: &Split, problem: &Problem, error: &Error) {
    let holds = |bins| Split { bins: Some(bins), ..split.clone() }.best().is_some();
    let fits_a_bin =
        |items: Vec<usize>| (0..split.bins.unwrap_or(1)).any(|bin| split.allows(bin, &items));
    match error.clone() {
        Error::SplitTooLarge { items } | Error::SplitPastLimit { items, .. } => {
            assert!(!fits_a_bin(items.collect()), "{split:?}");
        }
        Error::SplitPartsGroup { item } => {
            assert!(split.joins[item] && split.forced.as_ref().unwrap()[item]);
        }
        Error::SplitForcesMoreBins { forced, needed } => {
            let Split { sizes, joins, forced: marks, .. } = split.clone();
            let alone = Split { sizes, joins, forced: marks, ..Split::default() };
            assert_eq!(alone.best().unwrap()[1], forced as u128);
            assert_eq!(needed.is_none(), split.are_unequal());
            assert!(needed.is_none_or(|needed| holds(needed) && !holds(needed - 1)), "{split:?}");
        }
        Error::SplitNeedsMoreBins { needed, capacity } => {
            assert!(holds(needed) && !holds(needed - 1), "{split:?}");
            let enough = capacity.map(|units| problem.size_scale().to_decimal(units.into()));
            let with = |capacity| Split { capacities: vec![capacity], ..split.clone() }.best();
            let least = with(1000).and_then(|_| (0..).find(|&capacity| with(capacity).is_some()));
            assert!(split.is_oversize_alone || enough == least.map(tenths), "{split:?}");
        }
        Error::SplitRunsOut { .. } => assert!(split.are_unequal()),
        other => panic!("{other:?} for {split:?}"),
    }
}

#[test]
fn every_mix_of_rules_against_brute_force() {
    let (mut rng, mut made) = (Rng::with_seed(1), 0);
    for _ in 0..12_000 {
        let items = rng.usize(0..9);
        let split = Split::random(&mut rng, items, 5);
        let (problem, best) = (split.problem().unwrap(), split.best());
        match replay(&split, &problem) {
            Ok(bins) => {
                assert!(split.candidates().contains(&bins) && best.is_some(), "{split:?}");
                assert_eq!(split.score(&bins), best, "{split:?}");
                made += 1;
            }
            Err(error) => {
                assert!(best.is_none() && error.is_infeasible(), "{error:?} for {split:?}");
                check_refusal(&split, &problem, &error);
            }
        }
    }
    assert!((5000..10_000).contains(&made), "{made} splits were made");
}

#[test]
fn any_given_split_is_judged_as_brute_force_judges_it() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..2500 {
        let items = rng.usize(0..7);
        let split = Split::random(&mut rng, items, 4);
        let problem = split.problem().unwrap();
        for mut bins in split.candidates() {
            let score = split.score(&bins);
            assert_eq!(problem.check(&bins).is_ok(), score.is_some(), "{bins:?} for {split:?}");
            let Some(score) = score else { continue };
            // With no number of bins given, the plan is held to its own.
            let rivals = split.candidates().into_iter();
            let rivals = rivals
                .filter(|it| split.bins.is_some() || split.is_padded || it.len() == bins.len());
            let is_best = rivals.filter_map(|it| split.score(&it)).all(|other| score <= other);
            bins.resize(split.bins.unwrap_or(bins.len()), Vec::new());
            assert_eq!(Solver::new().is_even(&problem, &bins), Ok(is_best), "{bins:?} {split:?}");
        }
    }
}

/// For each number of bins, the least of `extend` over them, from a table of every range.
fn by_table(
    split: &Split,
    extend: impl Fn((u64, u64), usize, u64, u64) -> Option<(u64, u64)>,
) -> Vec<Option<(u64, u64)>> {
    let groups = split.groups();
    let mut row = vec![None; groups.len() + 1];
    row[0] = Some((0, 0));
    let mut best = vec![row[groups.len()]];
    for bin in 0..split.bins.unwrap_or(groups.len()) {
        let ending_at = |end: usize| {
            let parts = (0..end).rev().map(|start| (start, groups[start..end].concat()));
            let ways = parts.take_while(|(_, items)| split.allows(bin, items));
            let ways = ways.filter_map(|(start, items)| {
                let previous = start.checked_sub(1).map(|it| groups[it][groups[it].len() - 1]);
                let cost = previous.map_or(0, |previous| split.cost(previous, items[0]));
                extend(row[start]?, bin, cost, split.counted_load(&items))
            });
            ways.chain(row[end].filter(|_| split.are_unequal())).min()
        };
        row = (0..=groups.len()).map(ending_at).collect();
        best.push(row[groups.len()]);
    }
    best
}

#[test]
fn longer_lists_against_a_table() {
    let (mut rng, mut compared) = (Rng::with_seed(3), 0);
    while compared < 600 {
        let items = rng.usize(15..45);
        let mut split = Split::random(&mut rng, items, items);
        let wider = rng.u64(1..5);
        split.capacities.iter_mut().for_each(|capacity| *capacity *= wider);
        split.sizes[rng.usize(..items)].iter_mut().for_each(|size| *size *= wider);
        if split.are_unequal() && split.capacities.len() > 1 {
            continue;
        }
        let Ok(bins) = replay(&split, &split.problem().unwrap()) else { continue };
        compared += 1;
        let score = split.score(&bins).unwrap();
        let loads: Vec<u64> = bins.iter().map(|bin| split.counted_load(bin)).collect();
        let (cost, fullest) = (split.break_cost(&bins), loads.iter().copied().max().unwrap());
        let lightest = by_table(&split, |(a, b), _, cost, load| Some((a + cost, b.max(load))));
        if split.is_padded {
            let most = if score[0] > 0 { fullest } else { u64::MAX };
            assert!(score[0] == 0 || lightest.iter().flatten().all(|it| it.1 >= fullest));
            let sums =
                by_table(&split, |(_, sum), _, _, load| (load <= most).then_some((0, sum + load)));
            let fewest = sums.iter().position(Option::is_some).unwrap();
            assert_eq!((fewest, sums[fewest]), (bins.len(), Some((0, loads.iter().sum()))));
            continue;
        }
        if split.bins.is_none() {
            let cheapest =
                (0..).zip(&lightest).filter_map(|(bins, it)| Some((it.as_ref()?.0, bins)));
            assert_eq!(cheapest.min(), Some((cost, bins.len())), "{split:?}");
        }
        let squares = by_table(&split, |(a, b), _, cost, load| {
            (load <= fullest).then_some((a + cost, b + load * load))
        });
        assert_eq!(lightest[bins.len()], Some((cost, fullest)), "{split:?}");
        let sum = loads.iter().map(|load| load * load).sum();
        assert_eq!(squares[bins.len()], Some((cost, sum)), "{split:?}");
    }
}

#[test]
fn padded_floats_need_no_capacity() {
    // The padded load is far above the sum of the sizes, for which the units were first chosen.
    let mut sizes = vec!["1e-22".parse().ok(); 400];
    sizes[0] = "0.9000000000000000000001".parse().ok();
    let problem = Problem::from_decimals(&sizes, &Fleet::Parts(1), Decimal::ZERO).unwrap();
    let problem = problem.with_padded_loads().unwrap();
    let plan = Solver::new().split(&problem).unwrap();
    let load = problem.exact_load(plan.bins().next().unwrap());
    assert_eq!((load.to_string().as_str(), plan.is_optimal()), ("360.00000000000000000004", true));
}

#[test]
fn too_many_digits_leave_costs_unproven_and_are_refused_in_a_limit() {
    let problem = Problem::with_fleet([1, 1, 1], Fleet::Parts(2)).unwrap();
    let numbers = |finest: &str| ["1e10", "1", finest].map(|it| it.parse::<Decimal>().unwrap());
    for (finest, is_held) in [("1e-20", true), ("1e-30", false)] {
        let costed = problem.clone().with_break_costs(&numbers(finest)).unwrap();
        assert_eq!(Solver::new().split(&costed).unwrap().is_optimal(), is_held);
        let limited = problem.clone().with_limit(&numbers(finest), &[1.into()]);
        assert_eq!(
            limited.err().map(|it| it.to_string().contains("item 3")),
            (!is_held).then_some(true)
        );
    }
}

#[test]
fn only_a_split_takes_these_rules_and_not_every_mix() {
    type Add = fn(Problem) -> Result<Problem, Error>;
    let forced: Add = |it| it.with_forced_breaks([false, true]);
    let costs: Add = |it| it.with_preferred_breaks([false, true]);
    let limit: Add = |it| it.with_limit(&[Decimal::ZERO; 2], &[1.into()]);
    let limits: Add = |it| it.with_limit(&[Decimal::ZERO; 2], &[1.into(), 2.into()]);
    let (padded, gap): (Add, Add) = (Problem::with_padded_loads, |it| it.with_gap(1));
    let plain = || Problem::new([1, 1], 9, 2).unwrap();
    for add in [forced, costs, limit, limits, padded] {
        let (problem, mut solver) = (add(plain()).unwrap(), Solver::new());
        let errors = [
            solver.solve(&problem).err(),
            solver.best(&problem).err(),
            solver.curve(&problem).err(),
            solver.at_least(&problem, 1).err(),
        ];
        assert!(errors.iter().all(|it| it.as_ref().unwrap().to_string().contains("only a split")));
        assert!(Walkthrough::new(&problem).is_err() && solver.split(&problem).is_ok());
    }
    let alone: Add = Problem::with_oversize_alone;
    for [a, b] in
        [[costs, limits], [padded, limits], [padded, costs], [padded, gap], [limits, alone]]
    {
        let refusal = Solver::new().split(&a(plain()).and_then(b).unwrap()).unwrap_err();
        assert!(refusal.to_string().contains("does not take"), "{refusal}");
    }
    assert!(limits(Problem::new([1, 1], 9, 3).unwrap()).is_err());
}
