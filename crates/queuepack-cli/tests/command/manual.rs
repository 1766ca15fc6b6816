use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::support::*;

fn page(name: &str) -> String {
    fs::read_to_string(root().join(name)).unwrap()
}

/// The commands in a page's console blocks, each with what it prints.
fn examples(name: &str) -> Vec<(String, String)> {
    let text = page(name).replace("cargo run", "queuepack");
    let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples = blocks.flat_map(|block| block.split("\n$ ").skip(1));
    examples
        .map(|example| example.split_once('\n').unwrap_or((example, "")))
        .map(|(script, output)| (script.to_owned(), output.trim_end().to_owned()))
        .collect()
}

#[test]
fn the_console_examples_run() {
    let path = format!(
        "{}:{}",
        Path::new(QUEUEPACK).parent().unwrap().display(),
        env::var("PATH").unwrap()
    );
    for name in [
        "README.md",
        "crates/queuepack-cli/README.md",
        "docs/command.md",
        "docs/input.md",
        "docs/recipes.md",
        "docs/split.md",
        "docs/text.md",
    ] {
        // Some examples write files, so they run beside a copy of their inputs.
        let folder = Folder::new();
        let mut copy = Command::new("cp");
        feed(copy.arg("-R").arg(root().join("examples")).arg(folder.path("")), "").output();
        let examples = examples(name);
        assert!(!examples.is_empty());
        for (script, expected) in examples {
            assert!(!script.contains('\''), "{name}: Windows needs double quotes: {script}");
            let mut shell = Command::new("sh");
            shell.current_dir(folder.path("")).env("PATH", &path);
            let outcome = feed(shell.args(["-c", &format!("exec 2>&1; {script}")]), "");
            assert_eq!(outcome.output(), expected, "{name}: {script}");
        }
        for rest in page(name).split("```sh").skip(1) {
            let block = rest.split("```").next().unwrap();
            assert!(!block.contains("\nqueuepack "), "{name}: only console blocks run: {block}");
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
    let help = ["plan --help", "split --help", "chunk --help", "explain --help"]
        .map(|command| run(command, "").stdout)
        .concat();
    let options = options_in(&help);
    assert!(options.len() > 20);
    let manual =
        ["command", "input", "split", "text"].map(|name| page(&format!("docs/{name}.md"))).concat();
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
    // The help's jobs are the manual's, which run, but on the user's own files and real discs.
    let tested = ["README.md", "docs/recipes.md", "docs/text.md"].into_iter().flat_map(examples);
    let tested: Vec<String> = tested
        .map(|(script, _)| script.replace("examples/", "").replace("15kB", "4.69GB"))
        .collect();
    for help in [&short, &long] {
        let (jobs, _) = help.split_once("Usage:").unwrap();
        let jobs: Vec<&str> = jobs.lines().filter_map(|line| line.strip_prefix("  ")).collect();
        assert_eq!(jobs.len(), 6);
        for job in jobs {
            assert!(
                tested.iter().any(|script| script.starts_with(job)),
                "not in the manual: {job}"
            );
        }
    }
    for (option, is_common) in [("--capacity", true), ("--fill", true), ("--budget", false)] {
        assert_eq!(options_in(&short).contains(option), is_common, "{option}");
        assert!(options_in(&long).contains(option));
    }
}

#[test]
fn the_man_page_describes_every_option_and_completions_offer_none_that_is_refused() {
    let man_page = run("man", "").output().replace("\\-", "-");
    let entries: Vec<Vec<&str>> =
        man_page.split(".TP\n").skip(1).map(|it| it.lines().collect()).collect();
    for command in ["plan", "split", "chunk", "check"] {
        for option in options_in(&run(&format!("{command} --help"), "").stdout) {
            let entry = entries.iter().find(|lines| lines[0].contains(&format!("{option}\\fR")));
            assert!(entry.is_some_and(|lines| lines[1].len() > 8), "{option}");
        }
    }
    assert!(!man_page.contains("true|false"));
    let fish = run("completions fish", "").stdout;
    let is_offered = |command: &str, option: &str| {
        let mut own = fish.lines().filter(|line| line.contains(&format!("subcommand {command}\"")));
        own.any(|line| line.contains(&format!("-l {option} ")))
    };
    assert!(is_offered("plan", "fill") && is_offered("split", "padded"));
    assert!(!is_offered("split", "fill") && !is_offered("plan", "padded"));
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
