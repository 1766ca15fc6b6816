use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::support::*;

fn page(name: &str) -> String {
    fs::read_to_string(root().join(name)).unwrap()
}

#[test]
fn the_console_examples_run() {
    let path = format!(
        "{}:{}",
        Path::new(QUEUEPACK).parent().unwrap().display(),
        env::var("PATH").unwrap()
    );
    for name in ["README.md", "crates/queuepack-cli/README.md", "docs/command.md", "docs/input.md"]
    {
        let text =
            page(name).replace("cargo run", "queuepack").replace("\n> ", "\r");
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        let examples: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
        assert!(!examples.is_empty());
        for (script, expected) in examples.iter().map(|example| example.split_once('\n').unwrap()) {
            let script = format!("exec 2>&1; {}", script.replace('\r', "\n"));
            let outcome = feed(
                Command::new("sh").current_dir(root()).env("PATH", &path).args(["-c", &script]),
                "",
            );
            assert_eq!(outcome.stdout.trim_end(), expected.trim_end(), "{name}: {script}");
        }
    }
}

/// Whole words only, so that `--size-unit` does not pass for `--size`.
fn options_in(text: &str) -> BTreeSet<&str> {
    let words = text.split(|c: char| !c.is_ascii_alphabetic() && c != '-');
    words.filter(|word| word.starts_with("--") && *word != "--help").collect()
}

#[test]
fn every_option_is_in_the_manual_the_man_page_and_the_completions() {
    let help = ["plan --help", "explain --help"].map(|command| run(command, "").stdout).concat();
    let options = options_in(&help);
    assert!(options.len() > 20);
    let manual = page("docs/command.md") + &page("docs/input.md");
    let man_page = run("man", "").output().replace("\\-", "-").replace("\\fB", " ");
    for text in [manual, man_page, run("completions bash", "").stdout] {
        let listed = options_in(&text);
        let absent: Vec<_> = options.difference(&listed).collect();
        assert!(absent.is_empty(), "{absent:?}");
    }
    assert_eq!(run("--version", "").output(), concat!("queuepack ", env!("CARGO_PKG_VERSION")));
}

#[test]
fn the_help_leads_with_the_jobs_and_the_short_one_has_no_rare_options() {
    let [short, long] = ["-h", "--help"].map(|flag| run(flag, "").stdout);
    for help in [&short, &long] {
        let (jobs, _) = help.split_once("Usage:").unwrap();
        let commands = jobs.lines().filter(|line| line.starts_with("  queuepack "));
        assert_eq!(commands.filter(|line| page("README.md").contains(line.trim())).count(), 4);
    }
    for (option, is_common) in [("--capacity", true), ("--fill", true), ("--budget", false)] {
        assert_eq!(options_in(&short).contains(option), is_common, "{option}");
        assert!(options_in(&long).contains(option));
    }
}

#[test]
fn a_word_too_many_gets_advice() {
    for arguments in ["plan a.mp3 b.mp3 -c 9:00", "pack b.mp3 -c 9:00"] {
        run(arguments, "").fails(2, r#"unexpected argument "b.mp3"|comes first|their folder"#);
    }
    run("plan --capcity 9", "").fails(2, "similar argument|--capacity");
}

#[test]
fn the_packages_pages_stand_alone() {
    let library = "crates/queuepack/README.md";
    for name in [library, "crates/queuepack-cli/README.md", "docs/python.md"] {
        assert!(
            !page(name).contains("]("),
            "{name} is shown where no relative link leads anywhere"
        );
    }
    // The library's page is the one whose Rust runs as a test.
    for rest in page("README.md").split("```rust").skip(1) {
        let example = rest.split("```").next().unwrap();
        assert!(page(library).contains(example), "copy this to {library}: {example}");
    }
}
