//! Each kernel against a plain quadratic twin. The search would hide one that is never the cheapest
//! on short queues, so they are called directly.

use fastrand::Rng;

use super::*;
use crate::Problem;
use crate::engines::shared::one_bin;
use crate::support::every_level;

pub(in crate::engines::count) fn random_sizes(
    rng: &mut Rng,
    items: usize,
    capacity: u64,
) -> Vec<u64> {
    let top = (capacity / rng.choice([1, 1, 3, 10, 40]).unwrap()).max(1).min(capacity);
    let few: Vec<u64> = (0..rng.usize(1..5)).map(|_| rng.u64(0..=top)).collect();
    let mut sizes: Vec<u64> = match rng.u8(..6) {
        0 => (0..items).map(|item| few[item % few.len()]).collect(),
        1 => (0..items).map(|_| few[rng.usize(..few.len())]).collect(),
        2 => (0..items)
            .map(|_| rng.choice([0, capacity, capacity / 2, top, top / 2]).unwrap())
            .collect(),
        3 => return (0..items).map(|_| top - rng.u64(0..=top / 4)).collect(),
        4 => {
            let step = (top / 20).max(1) as i64;
            let walk =
                |size: &u64| Some(size.saturating_add_signed(rng.i64(-step..=step)).min(top));
            std::iter::successors(Some(top / 3), walk).take(items).collect()
        }
        _ => (0..items).map(|_| rng.u64(0..=top)).collect(),
    };
    // With no common factor, the capacity stays what the test chose.
    sizes[rng.usize(..items)] = capacity.min(1);
    sizes
}

/// The most that one bin takes of each range, indexed `[start][end]`.
fn one_bin_table(queue: &Queue) -> Vec<Vec<Option<i64>>> {
    let count = |start: usize, end: usize| {
        let kept = queue.kept_items().filter(|item| (start..end).contains(item));
        let load: u128 = kept.clone().map(|item| u128::from(queue.sizes[item])).sum();
        let fits = start <= end
            && load <= u128::from(queue.capacity())
            && kept.count() <= queue.bins.limit();
        fits.then(|| one_bin::choose(queue, std::iter::once(start..end)).len() as i64)
    };
    (0..=queue.len())
        .map(|start| (0..=queue.len()).map(|end| count(start, end)).collect())
        .collect()
}

fn best_score(table: &[Vec<Option<i64>>], price: Price) -> i64 {
    let mut scores = vec![0];
    while scores.len() < table.len() {
        let end = scores.len();
        let last_bin = |start: usize| Some(scores[start] + table[start][end]? * price.item as i64);
        scores.push((0..end).filter_map(last_bin).max().unwrap() - price.bin as i64);
    }
    scores[table.len() - 1]
}

/// Replays the cuts, and returns their score.
fn score(queue: &Queue, cuts: &Cuts, price: Price) -> i64 {
    let items = one_bin::choose(queue, cuts.ranges());
    assert_eq!(items.len(), cuts.count());
    assert!(
        queue.bins.first(cuts.bins()).needed_for(items.iter().map(|&i| queue.sizes[i])).is_some()
    );
    (cuts.count() as u64 * price.item) as i64 - (cuts.bins() as u64 * price.bin) as i64
}

fn random_price(rng: &mut Rng) -> Price {
    let top = rng.choice([4, 20, 300]).unwrap();
    Price { bin: rng.u64(1..top), item: rng.u64(1..top / 4 + 2) }
}

fn sweeper<'a>(queue: &'a Queue, level: Level) -> Sweeper<'a> {
    Sweeper::new(queue, &Sample::new(queue), Resources { budget: 1.0, level }, true)
}

/// Sweeps until the plan meets its bound, and returns the score of each bound and of that plan.
fn scores(sweeper: &mut Sweeper, kernel: Kernel, price: Price) -> Vec<i64> {
    let (queue, mut scores) = (sweeper.queue, Vec::new());
    loop {
        let unhurried = Pace::new(f64::MAX, queue.len());
        let swept = sweeper.sweep_by(kernel, price, unhurried, &mut Meter::default());
        let swept = swept.unwrap().unwrap();
        scores.push(swept.bound.score as i64);
        if swept.bound.at(swept.point.bins) == swept.point.count as u128 {
            scores.push(score(queue, &swept.cuts.unwrap(), price));
            return scores;
        }
    }
}

fn with_some_kept(rng: &mut Rng, problem: Problem) -> Problem {
    let one_in = rng.choice([2, 4, 20]).unwrap();
    let keep: Vec<bool> = (0..problem.len()).map(|_| rng.u8(..one_in) == 0).collect();
    Problem { keep: Some(keep), ..problem }
}

#[test]
fn the_window_is_right_at_every_level_in_every_lane_width() {
    let mut rng = Rng::with_seed(1);
    let edges = [1 << 7, 1 << 15, 1 << 31].map(|edge: u64| [edge - 2, edge - 1, edge, edge + 1]);
    assert_eq!(
        edges.map(|near| near.map(window::lane_bytes)),
        [[1, 1, 2, 2], [2, 2, 4, 4], [4, 4, 8, 8]]
    );
    for &capacity in edges.as_flattened().iter().chain(&[0, 1, 10, crate::MAX_SIZE]) {
        for (items, has_kept) in
            [1, 2, 3, 9, 30, 70, 210].into_iter().flat_map(|n| [(n, false), (n, true)])
        {
            let sizes = random_sizes(&mut rng, items, capacity);
            let problem = Problem::new(sizes, capacity, 999).unwrap();
            let problem = if has_kept { with_some_kept(&mut rng, problem) } else { problem };
            let queue = Queue::new(&problem).unwrap();
            let table = one_bin_table(&queue);
            for _ in 0..12 {
                let (price, meter) = (random_price(&mut rng), &mut Meter::default());
                let sweep =
                    |level| WindowSweep::run(&queue, price, level, &mut Meter::default()).unwrap();
                let sweeps: Vec<WindowSweep> = every_level().into_iter().map(sweep).collect();
                for ties in [Ties::Shortest, Ties::Longest, Ties::ShortestOfAll] {
                    let mut plan = |sweep: &WindowSweep| {
                        let Swept { point, cuts, .. } = sweep.trace(ties, true, meter).unwrap();
                        cuts.filter(|cuts| cuts.point() == point).unwrap()
                    };
                    let first = plan(&sweeps[0]);
                    let best = best_score(&table, price);
                    assert_eq!(score(&queue, &first, price), best, "{problem:?} {price:?}");
                    assert!(sweeps.iter().all(|sweep| plan(sweep).ranges().eq(first.ranges())));
                }
            }
        }
    }
}

#[test]
fn each_kernel_is_right_under_each_rule_that_it_takes() {
    let mut rng = Rng::with_seed(2);
    let mut refinements = 0;
    for case in 0..4800 {
        let (items, capacity) = (rng.usize(1..80), rng.choice([7, 100, crate::MAX_SIZE]).unwrap());
        let problem = Problem::new(random_sizes(&mut rng, items, capacity), capacity, 99).unwrap();
        let limited = Problem { max_items: Some(rng.usize(1..12)), ..problem.clone() };
        let (problem, kernels): (_, &[Kernel]) = match case % 4 {
            0 => (problem, &[Kernel::Heaps, Kernel::Thresholds, Kernel::Monotone]),
            1 => (limited, &[Kernel::Heaps, Kernel::Thresholds, Kernel::Monotone]),
            2 => (with_some_kept(&mut rng, problem), &[Kernel::Heaps, Kernel::Monotone]),
            _ => (with_some_kept(&mut rng, limited), &[Kernel::Heaps]),
        };
        let queue = Queue::new(&problem).unwrap();
        let table = one_bin_table(&queue);
        for _ in 0..6 {
            let price = random_price(&mut rng);
            let best = best_score(&table, price);
            for &kernel in kernels {
                let scores = scores(&mut sweeper(&queue, Level::new()), kernel, price);
                assert!(
                    scores.iter().all(|&score| score >= best),
                    "{kernel:?} {problem:?} {price:?}"
                );
                assert!(scores.ends_with(&[best, best]), "{kernel:?} {problem:?} {price:?}");
                refinements += scores.len() - 2;
            }
        }
    }
    assert!(refinements > 100, "the grid of thresholds was hardly refined");
}

/// A window slides many times here, and both threads run.
#[test]
fn the_kernels_agree_on_long_queues() {
    let mut rng = Rng::with_seed(4);
    for case in 0..150 {
        let capacity = rng.choice([20, 300, 1 << 20, 1 << 40]).unwrap();
        let items = rng.usize(300..3000);
        let problem =
            Problem::new(random_sizes(&mut rng, items, capacity), capacity, 9999).unwrap();
        let (problem, others): (_, &[Kernel]) = match case % 2 {
            0 => (problem, &[Kernel::Heaps, Kernel::Thresholds, Kernel::Monotone]),
            _ => (with_some_kept(&mut rng, problem), &[Kernel::Heaps, Kernel::Monotone]),
        };
        let (queue, price) = (Queue::new(&problem).unwrap(), random_price(&mut rng));
        let best = |kernel| scores(&mut sweeper(&queue, Level::new()), kernel, price).pop();
        for &kernel in others {
            assert_eq!(best(kernel), best(Kernel::Window), "{kernel:?} {problem:?} {price:?}");
        }
    }
}

#[test]
fn a_sweep_that_overruns_gives_way_to_the_next() {
    // Hundreds of remainders stay live here, where the monotone sweep's estimate assumes three.
    let sizes: Vec<u64> = [17, 620].repeat(10_000);
    let keep: Vec<bool> = (0..sizes.len()).map(|item| item == 0).collect();
    let problem = Problem::builder(sizes).capacity(58_500).bins(9).keep(keep).build().unwrap();
    let (queue, price) = (Queue::new(&problem).unwrap(), Price::new(47_176, 500));
    let mut sweeper = sweeper(&queue, Level::new());
    for kernel in [Kernel::Heaps, Kernel::Monotone] {
        assert_eq!(sweeper.ranked(price)[0].0, kernel);
        assert!(sweeper.sweep(price, &mut Meter::default()).unwrap().is_none());
    }
    let mut sweeps = std::iter::repeat_with(|| sweeper.sweep(price, &mut Meter::default()));
    let swept = sweeps.find_map(Result::unwrap).unwrap();
    assert_eq!(Some(swept.bound.score as i64), scores(&mut sweeper, Kernel::Monotone, price).pop());
}
