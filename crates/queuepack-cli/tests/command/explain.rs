use fastrand::Rng;

use crate::support::*;

#[test]
fn the_heap_and_both_tables_are_shown() {
    let lesson = run("explain --start 1", buses(2, 10, &[6, 7, 5, 6, 4]));
    let lines: Vec<String> = lesson
        .output()
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    for line in [
        "2 7 skip 1 6 6",
        "3 5 replace 6 1 5 5",
        "5 4 add 2 9 5 4",
        "1 [1] 1 1 1 2",
        "2 0 1 2 2 2 [3]",
    ] {
        assert!(lines.contains(&line.to_owned()), "{line}\n{}", lesson.stdout);
    }
}

#[test]
fn the_lesson_ends_in_the_answer() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..60 {
        let sizes: Vec<u64> = (0..rng.usize(..=20)).map(|_| rng.u64(..13)).collect();
        let queue = buses(rng.u64(..25), 10, &sizes);
        let answer = format!("The answer is {}.", run("", &queue).output());
        assert!(run("explain", &queue).output().ends_with(&answer), "{queue}");
    }
}

#[test]
fn what_cannot_be_shown_is_refused() {
    run("explain", buses(2, 10, &[1; 21])).fails(2, "at most 20 items");
    run("explain --max-items 1", BUSES).fails(2, "has no --max-items");
    run("explain --start 5", BUSES).fails(2, "has 4 items");
}
