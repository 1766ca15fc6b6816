use std::fs;

use tempfile::TempDir;

use crate::support::*;

/// Bins such as `1|3 4`, as a plan whose other fields are all wrong.
fn plan(bins: &str) -> String {
    let item = |position: &str| format!(r#"{{"position": {position}, "size": 0}}"#);
    let bin = |bin: &str| {
        format!(
            r#"{{"load": 0, "items": [{}]}}"#,
            bin.split_whitespace().map(item).collect::<Vec<_>>().join(",")
        )
    };
    format!(
        r#"{{"version": 1, "value": 99, "bins": [{}]}}"#,
        bins.split('|').map(bin).collect::<Vec<_>>().join(",")
    )
}

fn check(options: &str, bins: &str) -> Outcome {
    run(&format!("check examples/buses.txt - {options}"), plan(bins))
}

#[test]
fn a_valid_plan_is_compared_with_the_best() {
    for (options, bins, verdict) in [
        ("", "1|3 4", "It is the best possible."),
        ("", "2.0|3 4||", "It is the best possible."),
        ("", "|4", "It is 2 short of the best, which carries 3 items."),
        ("--at-least 2", "1 4", "It is the best possible."),
        ("--at-least 2", "1|2", "It is not the best: 1 bin would be enough."),
    ] {
        assert_eq!(check(options, bins).output().lines().nth(1), Some(verdict), "{bins}");
    }
    assert_eq!(check("--format json", "1|2").json()["is_best"], false);
}

#[test]
fn the_first_broken_rule_is_named() {
    for (options, bins, rule) in [
        ("", "1 2", "overfull: bin 1 has no room for item 2"),
        ("--gap 1", "3 4", "overfull"),
        ("", "3|1", "out of order"),
        ("", "1|1", "twice"),
        ("", "1|2|3", "too many bins"),
        ("", "5", "no such item"),
        ("", "0", "count from 1"),
        ("--max-items 1", "3 4", "too many items"),
        ("--at-least 3", "1", "short of --at-least"),
    ] {
        check(options, bins).fails(1, rule);
    }
    run("check examples/songs.csv - -c 15:00 --keep favourite", plan("3"))
        .fails(1, "must-keep item is left out|Night Bus");
}

#[test]
fn what_is_no_plan_is_bad_input() {
    let check = |plan| run("check examples/buses.txt -", plan);
    check(r#"{"version": 2, "bins": "anything"}"#).fails(2, "format version 2|newer queuepack");
    check("{\n\"bins\": [3]}").fails(2, "line 2|a bin");
    check(&plan("1.5")).fails(2, "1.5 is not a whole number");
}

#[test]
fn a_malformed_plan_is_shown_in_a_plans_terms() {
    for (plan, cause) in [
        ("", "it is empty"),
        (r#"{"bins": ["#, "cut short"),
        ("bins,best", "is not a position"),
        ("[1]", "a plan must be an object"),
        ("{}", r#"no "bins""#),
        (r#"{"bins": {}}"#, r#"column 10: "bins" must be a list"#),
        (r#"{"bins": [], "bins": []}"#, "each field once"),
        (r#"{"bins":[[[[1]]]]}"#, "column 10: a bin must be an object"),
        (r#"{"bins": [{"load": 1}]}"#, r#"no "items""#),
        (r#"{"bins": [{"items": [[1]]}]}"#, "an item must be an object"),
        (r#"{"bins": [{"items": [{"position": null}]}]}"#, r#"no "position""#),
        (r#"{"bins": [{"items": [{"position": "1"}]}]}"#, r#""1" is not a whole number"#),
        (r#"{"bins": [{"items": [{"position": 1.00000000000000000001}]}]}"#, "not a whole"),
        (r#"{"version": "1", "bins": []}"#, "not a whole number"),
    ] {
        run("check examples/buses.txt - --format json", plan).fails(2, cause);
    }
}

#[test]
fn an_invalid_plan_gets_json_too() {
    for (options, bins, rule) in [
        ("", "1 2", "overfull"),
        ("", "0", "count from 1"),
        ("", "1e30", "position 1000000000000000000000000000000, past"),
        ("--at-least 3", "1", "short of --at-least"),
    ] {
        let outcome = check(&format!("--format json {options}"), bins);
        let verdict: serde_json::Value = serde_json::from_str(&outcome.stdout).unwrap();
        assert_eq!((outcome.says(rule).status, &verdict["valid"]), (Some(1), &false.into()));
        assert!(verdict["error"].as_str().unwrap().contains(rule));
    }
}

#[test]
fn the_help_offers_only_what_check_writes() {
    let help = run("check --help", "").stdout;
    assert!(help.contains("[possible values: text, json]"), "{help}");
    check("-o verdict.csv", "1").fails(2, "only text or json");
}

#[test]
fn a_version_1_plan_still_opens() {
    let fixtures = root().join("crates/queuepack-cli/tests/fixtures");
    let options = "--size time --value stars --skip-missing -c 6:00 -m 2";
    let verdict = run_in(&fixtures, &format!("check list.csv plan-version-1.json {options}"), "");
    assert_eq!(
        verdict.output(),
        "The plan is valid: it carries 3 items in 2 bins, for a value of 9.\nIt is the best possible."
    );
}

#[test]
fn every_plan_passes_its_own_check() {
    let folder = TempDir::new().unwrap();
    fs::copy(root().join("examples/songs.csv"), folder.path().join("songs.csv")).unwrap();
    for options in [
        "",
        "-m 0",
        "-c 3:00 -c 9:00 --gap 2s",
        "--value stars --at-least 20",
        "-m 2 --keep favourite --max-items 3",
    ] {
        let run = |command| run_in(folder.path(), &format!("{command} -c 15:00 {options}"), "");
        run("plan songs.csv -o plan.json").output();
        assert!(
            run("check songs.csv plan.json").output().ends_with("It is the best possible."),
            "{options}"
        );
    }
}

#[test]
fn a_split_that_leaves_an_item_out_is_invalid() {
    let folder = Folder::new();
    folder.write("list", "3\nNA\n4\n5\n");
    let check = |plan| folder.queuepack("check list - --split -m 2 --skip-missing", plan);
    check("1\n").fails(1, "invalid|item 3");
    check("1 3\n4\n").output();
}
