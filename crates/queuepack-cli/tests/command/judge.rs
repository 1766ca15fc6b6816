use std::fs;
use std::process::Command;

use fastrand::Rng;
use tempfile::TempDir;

use crate::support::*;

#[test]
fn each_form_and_method() {
    for method in ["auto", "editorial", "table", "priced"] {
        let answer = |form, input| run(&format!("--method {method} --from {form}"), input).stdout;
        assert_eq!(answer("buses", BUSES), "3\n");
        assert_eq!(answer("usaco", "4 5 2\n4 3 4 2"), "3\n");
        assert_eq!(
            answer("uva", "2\n\n10 5 3\n3, 5, 1, 2, 3, 5, 4, 1, 1, 5\n\n1 1 5\n6"),
            "6\n\n0\n"
        );
    }
    assert_eq!(run("--from uva --case 2", "2  1 1 1 5  2 9 1 4,5").output(), "2");
    assert_eq!(run("-m 3", BUSES).output(), "4");
}

#[test]
fn edges_have_answers() {
    let top = 10_u64.pow(18);
    for (input, answer) in [
        (buses(0, 5, &[1, 0]), "0"),
        (buses(3, 5, &[]), "0"),
        (buses(1, 0, &[0, 1, 0]), "2"),
        (buses(top, top, &[top, top, 1]), "3"),
        (buses(2, top, &[top, top - 1, 1, top]), "3"),
    ] {
        assert_eq!(run("", &input).output(), answer, "{input}");
    }
}

#[test]
fn files_as_they_are_saved() {
    let windows = BUSES.replace('\n', "\r\n");
    for input in [
        BUSES.trim_end().as_bytes().to_vec(),
        BUSES.replace(' ', "\u{A0}\t").replace('\n', "\r").into(),
        format!("\u{FEFF}{windows}\x1A").into(),
        utf16(&format!("\u{FEFF}{windows}\x1A"), u16::to_le_bytes),
        utf16(&format!("\u{FEFF}{windows}"), u16::to_be_bytes),
    ] {
        assert_eq!(run("", &input).output(), "3", "{input:?}");
    }
}

/// Long inputs are read on two threads, and anything unusual falls back to the slow way.
#[test]
fn long_inputs_are_read_whole() {
    let mut rng = Rng::with_seed(1);
    for odd_one in [None, Some(0), Some(20_000), Some(30_000), Some(59_999)] {
        let sizes: Vec<u64> =
            (0..60_000).map(|_| rng.u64(..=10_u64.pow(18)) >> rng.u32(..60)).collect();
        let mut text = format!("1 1 {}", sizes.len());
        for (index, size) in sizes.iter().enumerate() {
            let space = if Some(index) == odd_one {
                "\u{A0}+"
            } else {
                rng.choice([" ", "\r\n", "  0"]).unwrap()
            };
            text += &format!("{space}{size}");
        }
        let plan = run("plan --format csv", &text);
        let read = plan
            .output()
            .lines()
            .skip(1)
            .map(|line| line.split(',').nth(1).unwrap().parse::<u64>().unwrap());
        assert!(read.eq(sizes));
        run("", text.clone() + " 5").fails(2, "expected the end of the input after 60000 sizes");
        run("", text.replacen("60000", "50000", 1)).fails(2, "after 50000 sizes");
        run("", text.replacen("60000", "60001", 1)).fails(2, "size 60001 of 60001");
    }
    let cases = format!("2 60000 1 1 {} 2 9 1 4 5 {}", "1 ".repeat(60_000), " ".repeat(200_000));
    assert_eq!(run("--from uva", cases).output(), "1\n\n2");
}

#[test]
fn faults_name_the_place_and_the_cause() {
    for (input, message) in [
        ("", "line 1, column 1|expected M"),
        ("2 10 4\n6 6 6", "line 2, column 6|expected size 4 of 4, found the end"),
        ("2 10 4\r\n6 6 6 4 7", "line 2, column 9|expected the end of the input"),
        ("2 10 4\n6 six 6 4", "line 2, column 3|\"six\", which is not a whole number"),
        ("2 10 4\n6 -6 6 4", "negative"),
        ("2 1000000000000000001 1 1", "column 3|D, the capacity|above 10^18"),
        ("2 10 1 99999999999999999999999999      \n\n\n\n", "above 10^18"),
        ("2 10 100000000000000 1", "N, the number of items (at most 10^8)"),
        ("2 10 100000000 1", "size 2 of 100000000"),
        ("4 5 2\n4 3 4 2", "--from usaco"),
        ("title,size\na,1", "--capacity"),
    ] {
        run("", input).fails(2, message);
    }
    run("absent.txt", "").fails(2, "cannot read absent.txt");
    run("--method editorial", buses(1, 9, &[1; 5001])).fails(2, "at most 5000 items");
}

#[test]
fn the_judges_files_are_used_only_when_nothing_is_piped() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("c.in"), BUSES).unwrap();
    assert_eq!(run_in(folder.path(), "", "1 1 1 1").output(), "1");
    assert!(!folder.path().join("c.out").exists());
    assert_eq!(run_in(folder.path(), "", "").says("c.in|c.out").output(), "");
    assert_eq!(fs::read_to_string(folder.path().join("c.out")).unwrap(), "3\n");
}

#[test]
fn the_submission_agrees() {
    let folder = TempDir::new().unwrap();
    let mut rustc = Command::new("rustc");
    rustc.current_dir(folder.path()).arg("-O").arg(root().join("judge/submission.rs"));
    assert_eq!(feed(&mut rustc, "").stderr, "");
    let submit = |input: &str| {
        feed(Command::new(folder.path().join("submission")).current_dir(folder.path()), input)
    };

    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let capacity = rng.choice([0, 1, 7, 8, 300, 1 << 40]).unwrap();
        let sizes: Vec<u64> = (0..rng.usize(..40)).map(|_| rng.u64(..=capacity + 1)).collect();
        let input = buses(rng.u64(..12), capacity, &sizes);
        assert_eq!(submit(&input).output(), run("", &input).output(), "{input}");
    }
    fs::write(folder.path().join("c.in"), BUSES).unwrap();
    assert_eq!(submit("").output(), "");
    assert_eq!(fs::read_to_string(folder.path().join("c.out")).unwrap(), "3\n");
}
