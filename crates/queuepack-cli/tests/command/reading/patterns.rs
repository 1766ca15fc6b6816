//! `--pattern`, and the refusals that name it.

use std::process::Command;

use crate::support::*;

fn split(pattern: &str, options: &str, input: &str) -> Outcome {
    let mut command = Command::new(QUEUEPACK);
    command.args(["split", "-m", "2", "--format", "json", "--pattern", pattern]);
    feed(command.args(options.split_whitespace()), input)
}

/// The pattern in the row of the manual's table that starts so.
fn from_the_manual(row: &str) -> String {
    let page = std::fs::read_to_string(root().join("docs/input.md")).unwrap();
    let line = page.lines().skip_while(|line| !line.starts_with(row)).nth(1).unwrap();
    line.split('\'').nth(1).unwrap().to_owned()
}

#[test]
fn the_manuals_patterns_read_their_files_with_any_line_ends() {
    let junit = "<testsuite name=\"s\" time=\"9\">\n<testcase classname=\"c\" name=\"a\" time=\"1.5\"/>\
                 <testcase time=\"0.25\"\n name=\"b\"></testcase></testsuite>";
    for (row, options, input, sizes) in [
        (
            "# A test log",
            "",
            "== 2 slowest ==\n1.50s call   a\n0.25s call   b\nin 7.9s\n",
            ["1.5", "0.25"],
        ),
        (
            "# The chapters",
            "--size-unit ms",
            "START=0\nEND=1500\ntitle=a\n\nSTART=1500\nEND=1750\ntitle=b",
            ["1.5", "0.25"],
        ),
        (
            "# Subtitles",
            "",
            "1\n00:00:01,000 --> 00:00:02,500\na\n\n2\n00:00:03,000 --> 00:00:03,250\nb\n",
            ["1.5", "0.25"],
        ),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            let outcome = split(&from_the_manual(row), options, &input.replace('\n', line_end));
            assert_eq!(outcome.says("2 matches").column("size"), sizes, "{row}");
            assert_eq!(outcome.column("label"), ["a", "b"], "{row}");
        }
    }
    let cases = split(&from_the_manual("# JUnit"), "--label class,name", junit);
    assert_eq!(
        (cases.column("label"), cases.column("size")),
        (vec!["c a".into(), "b".into()], vec!["1.5".into(), "0.25".into()])
    );
    run("split -m 2", junit).fails(2, &from_the_manual("# JUnit"));
}

#[test]
fn a_word_may_have_any_letters() {
    assert_eq!(
        split(r"(?<label>\w+) (?<size>\d+)", "", "Café 3\nNaïve 4").column("label"),
        ["Café", "Naïve"]
    );
}

#[test]
fn the_note_counts_the_lines_with_no_match() {
    let outcome = split(r"x=(?<size>\d+)", "", "top\nx=1 x=2\n\nnone\nnone\nx=3 end\nlast");
    assert_eq!(outcome.says("3 matches, and 4 lines had none").column("size"), ["1", "2", "3"]);
    split(r"x=(?<size>\S+)", "", "x=1\r\n\r\nx=y\r\n").fails(2, "line 3|\"y\" is not");
}

#[test]
fn a_pattern_that_cannot_serve_says_why() {
    split("(?<size>", "", "1").fails(2, "--pattern|unclosed group");
    split(r"(\d+)", "", "1").fails(2, "no named group");
    split(r"(?<size>\d*)", "", "a").fails(2, "matches nothing");
    split("(?<size>((1{99}){99}){99})", "", "1").fails(2, "size limit");
    split(r"(?<size>.*x|1)", "", &"1".repeat(200_000)).fails(2, "takes too long");
}

#[test]
fn only_a_refusal_of_an_unknown_layout_names_it() {
    run("split -m 2", "a -- fwd=0.2, b=1\nb(3, 8) -- fwd=1.5, b=2\n\ta -- b\n")
        .fails(2, "--pattern");
    assert!(!run("split -m 2", "name,size\na,3\nb,4x\n").stderr.contains("--pattern"));
}
