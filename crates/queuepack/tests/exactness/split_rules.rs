//! Breaks, allowed ends, further limits, least loads, spans and padded loads.

use fastrand::Rng;
use queuepack::{Builder, Decimal, Error, Problem, Reason, Solver, Walkthrough};

use crate::model::bins_of;
use crate::split_oracle::{Bins, Split};

/// The split that the solver finds, once all that its plan says is seen to be true.
fn replay(split: &Split, problem: &Problem) -> Result<Bins, Error> {
    let plan = Solver::new().split(problem)?;
    let bins = bins_of(&plan);
    assert!(plan.is_optimal() && bins.concat() == split.groups().concat(), "{split:?}");
    let carried = bins.concat();
    let others = (0..split.sizes.len()).filter(|item| carried.binary_search(item).is_err());
    let skipped = plan.skipped().iter().map(|it| (it.item, it.reason));
    assert!(skipped.eq(others.map(|item| (item, Reason::Missing))), "{split:?}");
    for bin in plan.bins() {
        let load = split.decimal(split.load(bin.items));
        assert_eq!((problem.exact_load(bin), problem.load_of(bin.items)), (load, Some(load)));
        assert_eq!(bin.is_oversize, split.is_oversize(bin.items), "{split:?}");
        let sum =
            |amounts: &[u64]| split.decimal(bin.items.iter().map(|&item| amounts[item]).sum());
        let sums: Vec<_> = split.limits.iter().map(|(amounts, _)| sum(amounts)).collect();
        assert_eq!(problem.limited_sums(bin.items), sums);
    }
    assert_eq!(problem.break_cost(&bins).unwrap_or_default(), split.break_cost(&bins).into());
    assert_eq!(plan.break_cost(), split.break_cost(&bins).into());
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
            assert!(!fits_a_bin(split.carried_in(items)), "{split:?}");
        }
        Error::SplitPartsGroup { item } => {
            let is_inside = |group: &Vec<usize>| group[0] < item && Some(&item) <= group.last();
            assert!(split.groups().iter().any(is_inside) && split.forced.as_ref().unwrap()[item]);
        }
        Error::SplitForcesMoreBins { forced, needed } => {
            let Split { sizes, joins, ends, forced: marks, .. } = split.clone();
            let alone = Split { sizes, joins, ends, forced: marks, ..Split::default() };
            assert_eq!(alone.best().unwrap()[1], forced as u128);
            assert!(split.min_load.is_some() || needed.is_none() == split.are_unequal());
            assert!(needed.is_none_or(|needed| holds(needed) && !holds(needed - 1)), "{split:?}");
        }
        Error::SplitNeedsMoreBins { needed, capacity } => {
            assert!(holds(needed) && !holds(needed - 1), "{split:?}");
            let enough = capacity.map(|units| problem.size_scale().to_decimal(units.into()));
            let with = |capacity| Split { capacities: vec![capacity], ..split.clone() }.best();
            let least = with(1000).and_then(|_| (0..).find(|&capacity| with(capacity).is_some()));
            assert!(
                split.is_oversize_alone || enough == least.map(|it| split.decimal(it)),
                "{split:?}"
            );
        }
        Error::SplitNeedsFewerBins { most } => {
            assert!(holds(most) && !holds(most + 1), "{split:?}")
        }
        Error::SplitTooShort { items } => {
            assert!(split.is_short(&split.carried_in(items.clone())), "{items:?} {split:?}");
            assert!(Split { bins: None, ..split.clone() }.best().is_none(), "{split:?}");
        }
        Error::SplitRunsOut { .. } => assert!(split.are_unequal()),
        other => panic!("{other:?} for {split:?}"),
    }
}

#[test]
fn every_mix_of_rules_against_brute_force() {
    let (mut rng, mut made) = (Rng::with_seed(1), 0);
    for _ in 0..30_000 {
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
    assert!((10_000..25_000).contains(&made), "{made} splits were made");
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
            let ways =
                ways.filter(|(_, items)| !split.is_short(items)).filter_map(|(start, items)| {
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
    while compared < 1000 {
        let items = rng.usize(15..45);
        let mut split = Split::random(&mut rng, items, items);
        let wider = rng.u64(1..5);
        split.capacities.iter_mut().for_each(|capacity| *capacity *= wider);
        let giant = rng.usize(..items);
        if split.starts.is_none() {
            split.sizes[giant].iter_mut().for_each(|size| *size *= wider);
        }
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
            let cheapest = (0..)
                .zip(&lightest)
                .filter_map(|(bins, it)| Some((it.as_ref()?.0, split.count_score(bins))));
            assert_eq!(cheapest.min(), Some((cost, split.count_score(bins.len()))), "{split:?}");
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
    // The padded load is far above the sum of the sizes.
    let mut sizes = vec!["1e-22".parse().ok(); 400];
    sizes[0] = "0.9000000000000000000001".parse().ok();
    let problem = Problem::builder(sizes).bins(1).padded_loads().build().unwrap();
    let plan = Solver::new().split(&problem).unwrap();
    let load = problem.exact_load(plan.bins().next().unwrap());
    assert_eq!((load.to_string().as_str(), plan.is_optimal()), ("360.00000000000000000004", true));
}

#[test]
fn too_many_digits_leave_costs_unproven_and_are_refused_in_a_limit() {
    let builder = Problem::builder([1, 1, 1]).bins(2);
    let numbers = |finest: &str| ["1e10", "1", finest].map(|it| it.parse::<Decimal>().unwrap());
    for (finest, is_held) in [("1e-20", true), ("1e-30", false)] {
        let costed = builder.clone().break_costs(numbers(finest)).build().unwrap();
        assert_eq!(Solver::new().split(&costed).unwrap().is_optimal(), is_held);
        let limited = builder.clone().limit(numbers(finest), 1).build();
        assert_eq!(
            limited.err().map(|it| it.to_string().contains("item 3")),
            (!is_held).then_some(true)
        );
    }
}

#[test]
fn only_a_split_takes_these_rules_and_not_every_mix() {
    type Add = fn(Builder) -> Builder;
    let forced: Add = |it| it.forced_breaks([false, true]);
    let costs: Add = |it| it.preferred_breaks([false, true]);
    let limit: Add = |it| it.limit([0, 0], 1);
    let limits: Add = |it| it.limits([0, 0], [1, 2]);
    let (padded, gap): (Add, Add) = (Builder::padded_loads, |it| it.gap(1));
    let plain = || Problem::builder([1, 1]).capacity(9).bins(2);
    let ends: Add = |it| it.allowed_ends([true, false]);
    let least: Add = |it| it.min_load(1);
    let spans: Add = |it| it.starts([0, 1]);
    for add in [forced, costs, limit, limits, padded, ends, least, spans] {
        let (problem, mut solver) = (add(plain()).build().unwrap(), Solver::new());
        let errors = [
            solver.solve(&problem).err(),
            solver.best(&problem).err(),
            solver.curve(&problem).err(),
            solver.at_least(&problem, 1).err(),
        ];
        assert!(errors.iter().all(|it| it.as_ref().unwrap().to_string().contains("only a split")));
        assert!(Walkthrough::new(&problem).is_err() && solver.split(&problem).is_ok());
    }
    let alone: Add = Builder::oversize_alone;
    for [a, b] in [
        [costs, limits],
        [padded, limits],
        [padded, costs],
        [limits, alone],
        [least, limits],
        [least, padded],
        [spans, gap],
        [spans, padded],
        [spans, limits],
        [spans, alone],
    ] {
        let refusal = Solver::new().split(&b(a(plain())).build().unwrap()).unwrap_err();
        assert!(refusal.to_string().contains("does not take"), "{refusal}");
    }
    assert!(limits(plain().bins(3)).build().is_err() && gap(padded(plain())).build().is_err());
}

#[test]
fn bins_with_no_capacity_have_no_hidden_one() {
    let split = |large: u64| {
        let sizes = Problem::builder([large, large, 1, 1]);
        sizes.break_costs([0, 1, 100, 0]).bins(2).build().unwrap().split()
    };
    assert_eq!(split(4 * 10_u64.pow(17)).unwrap().break_cost(), Decimal::ZERO);
    assert!(split(6 * 10_u64.pow(17)).unwrap_err().to_string().contains("above 10^18"));
}

#[test]
fn a_least_load_is_exact_for_floats_or_refused() {
    let split = |finest: &str, least: &str| {
        let sizes = ["1", finest, "1"].map(|size| size.parse().ok());
        let problem =
            Problem::builder(sizes).min_load(least.parse::<Decimal>().unwrap()).build()?;
        Ok::<_, Error>(problem.split()?.bins().len())
    };
    assert_eq!(split("1e-25", "1"), Ok(2));
    assert_eq!(split("1e-25", "2.0000000000000000000000001"), Ok(1));
    assert_eq!(
        split("1e-25", "2.0000000000000000000000002"),
        Err(Error::SplitTooShort { items: 0..3 })
    );
    assert!(split("1e-40", "1").unwrap_err().to_string().contains("every digit"));
}

#[test]
fn a_builder_takes_its_rules_in_any_order() {
    let sizes = || Problem::builder([1, 2, 3]);
    let first = sizes().oversize_alone().cutoff().priority(0..3).limit([9, 1, 1], 5);
    let last = sizes().limit([9, 1, 1], 5).priority(0..3).cutoff().oversize_alone();
    let problem = first.build().unwrap();
    assert_eq!(problem, last.build().unwrap());
    assert!(problem.split().unwrap().bins().map(|bin| bin.load).eq([1, 5]));
}

#[test]
fn spans_that_fall_back_are_refused() {
    for (sizes, starts) in [([2, 4], [2, 1]), ([4, 2], [0, 1])] {
        let refusal = Problem::builder(sizes).starts(starts).bins(1).build().unwrap_err();
        assert!(refusal.to_string().contains("item 2 starts or ends"), "{refusal}");
    }
}
