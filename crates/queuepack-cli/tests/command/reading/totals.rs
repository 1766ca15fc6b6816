use fastrand::Rng;

use super::*;

#[test]
fn sums_are_skipped_or_kept_as_told() {
    for (capacity, input, items) in [
        ("1h", "a,3:45\nb,6:10\nTotal,9:55", "225 370"),
        ("1h", "a,3:45\nb,6:10\nTotal running time,9:56", "225 370"),
        ("1h", "a,3:45\nb,6:10\n,9:55", "225 370"),
        ("1h", "a,3:45\nb,6:10\nc,4:21\nThe lot,14:16", "225 370 261"),
        ("1h", "a,3:00\nb,4:00\nc,5:00\nd,3:30\nThe lot,15:30", "180 240 300 210"),
        ("1h", "Friday,14:16\na,3:45\nb,6:10\nc,4:21", "225 370 261"),
        ("1h", "a,3:00\nb,4:00\nSide A,7:00\nc,5:00\nSide B,5:00\nGesamt,12:00", "180 240 300"),
        ("1h", "Disc 1,7:00\na,3:00\nb,4:00\nDisc 2,6:00\nc,5:00\nd,1:00", "180 240 300 60"),
        ("1h", "a,3:45\nb,6:11\nMonday,9:56\nc,4:21\nd,2:00\nTuesday,6:21", "225 371 261 120"),
        ("1h", "1. a - 3:45\n2. b - 6:10\nTotal: 9:55", "225 370"),
        ("999", "a,225\nb,371\nc,596\nd,100\nTotal,1292", "225 371 596 100"),
        ("999", "a,5\nb,7\nTotal,40", "5 7"),
        ("1h", "a,9:00\nSide A,9:00\nb,3:00\nc,4:00\nSide B,7:00", "540 180 240"),
        ("999", "  30 a.md\n  25 b.md\n  55 total", "30 25"),
        ("999", "40\t./a/x\n30\t./a/y\n74\t./a\n10\t./ab\n88\t.", "40 30 10"),
        ("999", "40\t/a/x\n44\t/a/\n5\t/b\n49\t/\n49\ttotal", "40 5"),
    ] {
        let kept = plan(&format!("-c {capacity} --keep-totals"), input);
        assert_eq!(kept.column("size").len(), input.lines().count());
        let skipped = plan(&format!("-c {capacity} --skip-totals"), input);
        assert_eq!(skipped.says("skipping line").sizes_read(), items, "{input}");
    }
}

#[test]
fn a_parent_with_files_that_are_not_listed_is_refused() {
    let du = |top: u64| plan("-c 50000", format!("40000\t./a/b\n44096\t./a\n{top}\t."));
    du(48_200).fails(2, "line 3|du -ab");
    assert_eq!(du(48_192).sizes_read(), "40000");
}

#[test]
fn a_total_needs_no_value_and_no_size() {
    plan("-c 9 --keep-totals", "a,1\nb,2\nTotal,").fails(2, "line 3|is blank");
    let in_days = "a,3:45\nb,6:10\nTotal,0.0068865740740741";
    assert_eq!(plan("-c 1h", in_days).says("line 3").sizes_read(), "225 370");
    let options = "-c 9 --size n --value v --skip-totals";
    assert_eq!(plan(options, "x,n,v\na,1,5\nb,2,6\nTotal,3,").sizes_read(), "1 2");
    assert_eq!(plan(options, "x,n,v\na,1,5\nb,2,6\nTotal,,11").says("line 4").sizes_read(), "1 2");
}

#[test]
fn a_sum_by_chance_stays_an_item() {
    for input in [
        "1\n2\n3",
        "a,10\nb,20\nc,30\nd,60",
        "a,225\nb,371\nc,596\nd,100",
        "1\n2\n3\n6\n12\n24\n48\n96\n192",
        "Disc 1,5\nDisc 2,7\nDisc 3,12",
        "a,5\nb,7\nTotal Eclipse,12\nSum 41,24",
        "a,5\nTotal,9\nc,3",
        "5\tAC\n9\tAC/DC",
        "9\thttps://example.com\n5\thttps://example.com/a",
        "a,0\nb,0\nc,0\nd,0",
    ] {
        let plan = plan("-c 999 --skip-totals", input);
        assert_eq!(plan.column("size").len(), input.lines().count(), "{input}");
    }
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let (rows, most) = (rng.usize(2..12), rng.choice([3, 9, 30]).unwrap());
        let input: String =
            (0..rows).map(|row| format!("song {row},{}\n", rng.u64(1..=most))).collect();
        assert_eq!(plan("-c 99 --skip-totals", &input).column("size").len(), rows, "{input}");
    }
}

#[test]
fn many_totals_get_one_short_note() {
    let input: String =
        (0..500).map(|n| format!("a,{}\nb,4\nSubtotal,{}\n", n + 1, n + 5)).collect();
    let skipped = plan("-c 999 --skip-totals", input);
    assert_eq!(skipped.says("and 490 more").column("size").len(), 1000);
    assert!(skipped.stderr.lines().count() < 4, "{}", skipped.stderr);
}

#[test]
#[rustfmt::skip]
fn a_number_or_a_word_for_a_length_in_the_label_hints_at_a_total() {
    use super::expectations::Expect::{Offers, Quiet};
    super::expectations::check(&[
        ("", "x,n / Module 1,30 / a,10 / b,20 / Module 2,45 / c,15 / d,30", Offers("--skip-totals = 10 20 15 30 | --keep-totals = 30 10 20 45 15 30")),
        ("", "Week 1 3:20 / a 1:05 / b 2:15 / Week 2 4:37 / c 4:37", Offers("--skip-totals = 65 135 277 | --keep-totals = 200 65 135 277 277")),
        ("", "a 3:45 / b 6:10 / c 2:50 / Album length 12:46", Offers("--skip-totals = 225 370 170 | --keep-totals = 225 370 170 766")),
        ("", "Intro,10 / Part 1,10 / Part 2,20", Quiet("10 10 20")),
    ]);
}
