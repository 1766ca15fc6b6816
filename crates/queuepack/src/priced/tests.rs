//! Each part of the method against a plain quadratic twin. The search would hide a sweep that is
//! never the cheapest on short queues, so they are called directly.

use fastrand::Rng;

use super::two_ended::Form;
use super::*;
use crate::Problem;
use crate::simd::every_level;

fn random_sizes(rng: &mut Rng, items: usize, capacity: u64) -> Vec<u64> {
    let top = (capacity / rng.choice([1, 1, 3, 10, 40]).unwrap()).max(1).min(capacity);
    let few: Vec<u64> = (0..rng.usize(1..5)).map(|_| rng.u64(0..=top)).collect();
    let mut sizes: Vec<u64> = match rng.u8(..4) {
        0 => (0..items).map(|item| few[item % few.len()]).collect(),
        1 => (0..items).map(|_| few[rng.usize(..few.len())]).collect(),
        2 => (0..items)
            .map(|_| rng.choice([0, capacity, capacity / 2, top, top / 2]).unwrap())
            .collect(),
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
        let fits =
            start <= end && kept.map(|item| queue.sizes[item]).sum::<u64>() <= queue.capacity();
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

#[test]
fn the_window_is_right_at_every_level_in_every_lane_width() {
    let mut rng = Rng::with_seed(1);
    let edges = [1 << 7, 1 << 15, 1 << 31].map(|edge: u64| [edge - 2, edge - 1, edge, edge + 1]);
    assert_eq!(
        edges.map(|near| near.map(window::lane_bytes)),
        [[1, 1, 2, 2], [2, 2, 4, 4], [4, 4, 8, 8]]
    );
    for &capacity in edges.as_flattened().iter().chain(&[0, 1, 10, crate::MAX_SIZE]) {
        for items in [1, 2, 3, 9, 30, 70, 70, 210] {
            let problem =
                Problem::new(random_sizes(&mut rng, items, capacity), capacity, 1).unwrap();
            let queue = Queue::new(&problem).unwrap();
            let table = one_bin_table(&queue);
            for _ in 0..12 {
                let price = random_price(&mut rng);
                let best = best_score(&table, price);
                for ties in [Ties::Shortest, Ties::Longest, Ties::ShortestOfAll] {
                    let plan = |form| {
                        let meter = &mut Meter::default();
                        let sweep = Sweep::run(&queue.sizes, capacity, price, form, meter).unwrap();
                        let (point, cuts) = sweep.trace(ties, true, meter).unwrap();
                        cuts.filter(|cuts| cuts.point() == point).unwrap()
                    };
                    let plans: Vec<Cuts> =
                        every_level().into_iter().map(Form::Dense).map(plan).collect();
                    assert_eq!(
                        score(&queue, &plan(Form::Sparse), price),
                        best,
                        "{problem:?} {price:?}"
                    );
                    assert_eq!(score(&queue, &plans[0], price), best, "{problem:?} {price:?}");
                    assert!(plans.iter().all(|plan| plan.ranges().eq(plans[0].ranges())));
                }
            }
        }
    }
}

/// A window slides many times here, and a search rehearses and uses both threads.
#[test]
fn long_queues_agree_with_the_table() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..150 {
        let (items, capacity) =
            (rng.usize(300..3000), rng.choice([20, 300, 1 << 20, 1 << 40]).unwrap());
        let fleet = 1 + items as u64 / rng.choice([2, 3, 5, 30, 300]).unwrap();
        let problem =
            Problem::new(random_sizes(&mut rng, items, capacity), capacity, fleet).unwrap();
        let curve = crate::Solver::new().curve(&problem).unwrap();
        let best = |bins| curve.at(bins).unwrap().value;
        assert_eq!(problem.solve().unwrap().value(), best(fleet as usize), "{problem:?}");

        let target = rng.u128(1..=best(fleet as usize));
        let bins = crate::Solver::new().at_least(&problem, target).unwrap().bins().len();
        assert!(best(bins - 1) < target && target <= best(bins), "{problem:?} {target}");

        let (queue, price) = (Queue::new(&problem).unwrap(), random_price(&mut rng));
        let meter = &mut Meter::default();
        let sweep =
            Sweep::run(&queue.sizes, queue.capacity(), price, Form::Dense(Level::new()), meter)
                .unwrap();
        let by_window = sweep.trace(Ties::Longest, true, meter).unwrap().1.unwrap();
        let by_monotone =
            monotone::sweep(&queue, &mut SlidingBin::new(&queue), price, meter).unwrap();
        assert_eq!(score(&queue, &by_window, price), score(&queue, &by_monotone, price));
    }
}

#[test]
fn the_monotone_sweep_is_right_plain_and_with_either_rule() {
    let mut rng = Rng::with_seed(2);
    for case in 0..1500 {
        let (items, capacity) =
            (rng.usize(1..60), rng.choice([7, 100, crate::MAX_SIZE / 10]).unwrap());
        let problem = Problem::new(random_sizes(&mut rng, items, capacity), capacity, 99).unwrap();
        let problem = match case % 3 {
            0 => problem,
            1 => problem.with_max_items(rng.usize(1..8)).unwrap(),
            _ => {
                problem.with_keep((0..items).map(|_| rng.u8(..4) == 0).collect::<Vec<_>>()).unwrap()
            }
        };
        let queue = Queue::new(&problem).unwrap();
        let (table, mut bin) = (one_bin_table(&queue), SlidingBin::new(&queue));
        for _ in 0..10 {
            let price = random_price(&mut rng);
            let cuts = monotone::sweep(&queue, &mut bin, price, &mut Meter::default()).unwrap();
            assert_eq!(
                score(&queue, &cuts, price),
                best_score(&table, price),
                "{problem:?} {price:?}"
            );
        }
    }
}

#[test]
fn no_plan_outside_a_corridor_beats_its_bound() {
    let mut rng = Rng::with_seed(3);
    let mut widenings = 0;
    for _ in 0..400 {
        let (items, fleet) = (rng.usize(2..900), rng.usize(2..9));
        let mut sizes = random_sizes(&mut rng, items, 1000);
        if rng.u8(..4) == 0 {
            sizes[..items / 2].sort_unstable();
        }
        let capacity = rng.u64(1000..1001 + sizes.iter().sum::<u64>() / fleet as u64);
        let problem = Problem::new(sizes, capacity, fleet as u64).unwrap();
        let best = crate::Solver::new().method(crate::Method::Table).best(&problem).unwrap().value
            as usize;

        let queue = Queue::new(&problem).unwrap();
        let mut bin = SlidingBin::new(&queue);
        let mut corridor = Corridor::new(&queue, &bin, fleet, 1);
        loop {
            let cuts = corridor.best(&mut bin, &mut Meter::default()).unwrap();
            assert_eq!(score(&queue, &cuts, Price::new(0, 1)) as usize, cuts.count());
            assert!(
                cuts.count() <= best && best <= cuts.count().max(corridor.bound_outside),
                "{problem:?}"
            );
            if corridor.bound_outside <= cuts.count() {
                break;
            }
            corridor = corridor.widened(&queue, &bin, cuts.count());
            widenings += 1;
        }
    }
    assert!(widenings > 100, "the bound was hardly tried");
}
