//! That filling, priorities, groups and padding reach the solver, and are spoken of truly.

use std::fs;

use crate::support::*;

const LIST: &str =
    "name,size,rank,turn,must\na,3,-2,,\nb,3,-1.5,q,\nc,2,,q,x\nd,8,7,,\ne,1,0,NA,\n";

/// The names of the items carried.
fn carried(options: &str) -> String {
    run(&format!("plan --size size --format names --skip-oversize {options}"), LIST)
        .output()
        .replace('\n', "")
}

#[test]
fn each_rule_changes_what_is_carried() {
    for (options, names) in [
        ("-c 10 -m 1", "abce"),
        ("-c 10 -m 1 --fill", "cd"),
        ("-c 10 -m 1 --priority rank", "de"),
        ("-c 7 -m 1 --priority rank", "abe"),
        ("-c 5 -m 1 --priority rank", "be"),
        ("-c 10 -m 1 --priority size", "cd"),
        ("-c 8 -m 1 --priority first", "abc"),
        ("-c 8 -m 1 --priority last", "bce"),
        ("-c 8 -m 1 --priority last --cutoff", "e"),
        ("-c 8 -m 1 --priority last --cutoff --keep must --together turn", "bce"),
        ("-c 7 --priority last --cutoff", "e"),
        ("-c 10 -m 1 --priority rank --cutoff --overhead 1", "d"),
        ("-c 10 -m 1 --priority rank --keep must", "cd"),
        ("-c 10 -m 1 --priority rank --keep must --together turn", "abce"),
        ("-c 4 -m 3 --together turn", "ae"),
        ("-c 4 -m 1 --round-up 2", "ce"),
        ("-c 5 -m 1 --overhead 1", "ce"),
    ] {
        assert_eq!(carried(options), names, "{options}");
    }
    assert_eq!(run("--priority last", BUSES).output(), "3");
    assert_eq!(run("--fill", BUSES).output(), "16");
}

#[test]
fn sizes_are_shown_as_given_and_loads_as_the_space_taken() {
    for (options, input) in [("-c 2100", "1\n513\n"), ("--from buses", "1 2100 2 1 513")] {
        let padded = format!("plan {options} --round-up 512 --overhead 32 --gap 1");
        let outcome = run(&format!("{padded} --fill --format json"), input);
        assert_eq!(
            (outcome.column("size"), outcome.column("value")),
            (vec!["1".into(), "513".into()], vec!["545".into(), "1057".into()])
        );
        assert_eq!(
            (&outcome.json()["bins"][0]["load"], &outcome.json()["value"]),
            (&1601.into(), &1602.into())
        );
        assert!(run(&format!("{padded} --format csv"), input).output().contains("513,1"));
    }
    run("-c 10 --overhead 2", "9\n1\n").says("1 of 2 items is too large");
}

#[test]
fn filling_has_a_curve_and_a_target() {
    let songs = "3:00\n4:00\n5:00\n";
    assert_eq!(run("curve -c 8:00 --fill --format csv", songs).output(), "bins,best\n1,480\n2,720");
    let plan = run("plan -c 8:00 --fill --at-least 7:30", songs);
    assert!(plan.output().starts_with("Carried 2 of 3 items in 1 bin, for a fill of 8:00."));
}

#[test]
fn priority_never_claims_the_most() {
    let options = "--size size -c 10 -m 1 --priority rank";
    for format in ["text", "svg"] {
        let outcome = run(&format!("plan {options} --format {format}"), LIST);
        assert!(!outcome.output().contains("carries more") && !outcome.stderr.contains("bounded"));
    }
    let plan = run(&format!("plan {options} --format json"), LIST).json();
    assert!(plan["status"] == "optimal" && plan["bound"].as_u64() >= Some(4));
    assert!(!run(options, LIST).says("1 row without a priority").stderr.contains("bounded"));
}

#[test]
fn a_cutoff_names_where_it_stopped() {
    let chat = "name,size\na,1\nb,20\nc,NA\nd,12\ne,NA\nf,2\n";
    let options = "plan -c 10 --priority last --cutoff --skip-missing";
    for fleet in ["", "-m 1", "-m 2 --even"] {
        let outcome = run(&format!("{options} {fleet} --format json"), chat);
        let reasons = ["cutoff", "cutoff", "missing", "too-large", "missing", "null"];
        assert_eq!(outcome.column("reason"), reasons);
        assert!(outcome.json()["status"] == "optimal" && outcome.json()["bound"] == 2);
        let text = run(&format!("{options} {fleet}"), chat).stdout;
        assert!(text.contains("cutoff is at item 4") && text.contains("past the cutoff: 2 items"));
        assert!(!text.contains("If nobody were skipped"));
    }
    assert!(run(&format!("{options} --format csv"), chat).output().contains("a,1,,cutoff"));
}

#[test]
fn check_knows_the_rules() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("list.csv"), LIST).unwrap();
    let check = |positions: &[u8], options: &str| {
        let items: Vec<_> =
            positions.iter().map(|at| serde_json::json!({"position": at})).collect();
        let plan = serde_json::json!({"bins": [{"items": items}]}).to_string();
        run_in(folder.path(), &format!("check list.csv - --size size -c 10 -m 1 {options}"), plan)
    };
    assert!(check(&[4, 5], "--priority rank").output().ends_with("the best possible."));
    assert!(check(&[1, 2, 3, 5], "--priority rank").output().contains("priority: item 4 (\"d\""));
    let cutoff = |positions| check(positions, "--priority first --cutoff").stdout;
    assert!(cutoff(&[1, 2, 3]).contains("the best possible."));
    assert!(cutoff(&[1, 2, 3, 5]).contains("stop at the cutoff: item 5"));
    assert!(cutoff(&[1, 2]).contains("priority: item 3"));
    assert!(check(&[1, 2, 3, 5], "--fill").output().contains("1 short of the best"));
    check(&[3, 4], "--together turn").fails(1, "a group is broken|item 2 (\"b\"");
    check(&[3, 4], "--round-up 4").fails(1, "overfull");
}

#[test]
fn what_has_no_meaning_is_refused() {
    for (options, reason) in [
        ("plan --priority first --value rank", "--priority excludes --value"),
        ("plan --priority first --fill", "--priority excludes --fill"),
        ("plan --priority first --at-least 2", "--priority excludes --at-least"),
        ("plan --cutoff", "--cutoff needs --priority"),
        ("split --cutoff", "has no --cutoff"),
        ("curve --priority first", "has no --priority|for queuepack plan, check"),
        ("plan --priority first --method table", "does not take priorities"),
        ("plan --priority name", "line 2|not a plain number"),
        ("plan --fill --value size", "--fill excludes --value"),
        ("plan --round-up 0", "multiple of 0"),
        ("plan --overhead 2s", "--overhead 2s is a duration"),
        ("explain --fill", "has no --fill"),
    ] {
        run(&format!("{options} --size size -c 10 -m 1"), LIST).fails(2, reason);
    }
    run("--size size -c 4 --together turn --keep must", LIST)
        .fails(1, "the group from item 2|must be kept");
}

#[test]
fn a_summary_is_easy_to_read() {
    let plan = |bins| run(&format!("plan -c 4GB -m {bins} --fill"), "3123456789B 2GB").stdout;
    assert!(plan(1).contains("a fill of 3123456789 B (3.12 GB).") && plan(1).contains("If nobody"));
    assert!(!plan(2).contains("If nobody"));
}
