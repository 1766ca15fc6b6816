use fastrand::Rng;
use queuepack::{Method, Simd, Solver};

use crate::oracle::Case;

#[test]
fn every_tiny_queue() {
    const CAPACITY: u64 = 4;
    let kinds = CAPACITY + 2;
    for items in 0..=5 {
        for number in 0..kinds.pow(items) {
            let sizes: Vec<u64> = (0..items).map(|item| number / kinds.pow(item) % kinds).collect();
            let curve = Case::plain(&sizes, CAPACITY, 4).brute_force();
            for bins in 1..=4 {
                let case = Case::plain(&sizes, CAPACITY, bins);
                Method::ALL[1..].iter().for_each(|&method| case.check(method, &curve));
                assert_eq!(case.curve(Method::Table), curve[..=bins]);
                assert_eq!(case.curve(Method::Editorial), curve[..=bins]);
            }
        }
    }
}

/// Shapes with many ties and dents in the curve, where the splice does the work.
pub fn awkward_sizes(rng: &mut Rng, items: usize, capacity: u64) -> Vec<u64> {
    let top = (capacity / rng.choice([1, 1, 1, 4, 30]).unwrap()).max(1);
    let few: Vec<u64> = (0..rng.usize(1..8)).map(|_| rng.u64(0..=top)).collect();
    let dents = [1, capacity, 1, capacity / 2, capacity / 2 + 1];
    let mut random: Vec<u64> = (0..items).map(|_| rng.u64(0..=top + 1)).collect();
    match rng.u8(..7) {
        0 => (0..items).map(|item| few[item % few.len()]).collect(),
        1 => (0..items).map(|_| few[rng.usize(..few.len())]).collect(),
        2 => (0..items).map(|_| dents[rng.usize(..dents.len())]).collect(),
        3 => (0..items).map(|item| dents[few[item % few.len()] as usize % dents.len()]).collect(),
        4 => {
            random[rng.usize(..=items)..].sort_unstable();
            random
        }
        _ => random,
    }
}

#[test]
fn short_random_queues_against_brute_force() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1500 {
        let (items, capacity) =
            (rng.usize(6..12), rng.choice([5, 26, 300, 10_u64.pow(18) - 1]).unwrap());
        let case =
            Case::plain(&awkward_sizes(&mut rng, items, capacity), capacity, rng.usize(1..8));
        let curve = case.brute_force();
        Method::ALL.iter().for_each(|&method| case.check(method, &curve));
    }
}

#[test]
fn longer_queues_against_the_editorial_method() {
    let mut rng = Rng::with_seed(2);
    let mut dents = 0;
    for _ in 0..1000 {
        let (items, capacity) =
            (rng.usize(12..150), rng.choice([10, 26, 300, 1 << 20, 1 << 59]).unwrap());
        let mut case = Case::plain(&awkward_sizes(&mut rng, items, capacity), capacity, items);
        let curve = case.curve(Method::Editorial);
        assert_eq!(case.curve(Method::Table), curve);
        let gains: Vec<u128> =
            curve.windows(2).map(|pair| pair[1].unwrap() - pair[0].unwrap()).collect();
        dents += usize::from(!gains.is_sorted_by(|a, b| a >= b));

        let useful = gains.iter().filter(|&&gain| gain > 0).count();
        for _ in 0..4 {
            case.capacities = vec![capacity; rng.usize(1..useful + 2).min(items)];
            case.check(Method::Priced, &curve);
        }
        case.check(Method::Table, &curve);
    }
    assert!(dents > 100, "too few curves were not concave");
}

#[test]
fn long_queues_and_giant_bins_against_the_table() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..24 {
        let (items, top) = (rng.usize(20_000..30_000), rng.choice([9, 300, 1 << 40]).unwrap());
        let sizes = awkward_sizes(&mut rng, items, top);
        let bins = rng.choice([2, 3, 15, 200, 5000]).unwrap();
        let capacity = top + sizes.iter().sum::<u64>() / bins / rng.u64(1..6);
        let case = Case::plain(&sizes, capacity, bins as usize);
        let (problem, curve) = (case.problem(), case.curve(Method::Table));
        let plan = problem.solve().unwrap();
        let items: Vec<_> = plan.bins().map(|bin| bin.items).collect();
        assert_eq!(problem.check(&items).ok(), curve[bins as usize]);
        let fewest = curve.iter().position(|&best| best == Some(plan.value()));
        assert_eq!(Solver::new().at_least(&problem, plan.value()).unwrap().least_bins(), fewest);
    }
}

#[test]
fn every_level_gives_the_same_plan_where_the_tables_cells_change_width() {
    let mut rng = Rng::with_seed(4);
    for (bins, bits) in [(6, 13), (7, 13), (14, 28), (15, 28), (30, 59), (31, 59)] {
        for capacity in [(1 << bits) - 1, 1 << bits] {
            let sizes: Vec<u64> =
                (0..200).map(|_| capacity - rng.u64(0..=capacity) / rng.u64(1..3)).collect();
            let case = Case::plain(&sizes, capacity, bins);
            for method in [Method::Table, Method::Priced] {
                case.check(method, &case.curve(Method::Editorial));
                let plan = |simd| Solver::new().method(method).simd(simd).solve(&case.problem());
                assert!(
                    [Simd::Avx2, Simd::Portable]
                        .into_iter()
                        .all(|simd| plan(simd) == plan(Simd::Best))
                );
            }
        }
    }
}
