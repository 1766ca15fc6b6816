//! Users' text stays text.

use std::fs::File;
use std::io::Read;
use std::process::Command;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use tempfile::TempDir;

use crate::support::*;

const CODES: &str = "\x1B]0;x\x07\u{9B}\u{2067}\u{202B}\u{202E}";

#[track_caller]
fn assert_spelt_out(shown: &str) {
    assert!(shown.contains("2067") && shown.contains("1b"), "{shown:?}");
    assert!(!shown.contains("\x1B]"), "{shown:?}");
    assert!(!shown.contains(['\x07', '\u{9B}', '\u{2067}', '\u{202B}', '\u{202E}']));
}

/// What a new terminal shows. In the script, `$0` is the command and `$1` the terminal.
fn on_a_terminal(script: &str, input: &str) -> String {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let terminal = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
    let folder = TempDir::new().unwrap();
    let mut shell = Command::new("sh");
    shell.current_dir(&folder).args(["-c", script, QUEUEPACK, &terminal]);
    feed(&mut shell, input).output();
    let mut shown = Vec::new();
    // On Linux, the end of a terminal's output is an error.
    let _ = File::from(screen).read_to_end(&mut shown);
    String::from_utf8(shown).unwrap()
}

#[test]
fn no_format_sends_codes_to_a_terminal() {
    let input = format!("title,size,path\na{CODES}z,1,a{CODES}.mp3\n");
    for format in ["text", "json", "csv", "tsv", "svg", "m3u", "names"] {
        for route in [">$1", "-o link", "-o link >$1"] {
            let script = format!("ln -s $1 link; \"$0\" plan -c 9 --format {format} {route}");
            assert_spelt_out(&on_a_terminal(&script, &input));
        }
    }
}

#[test]
fn no_message_sends_codes_to_a_terminal() {
    let input = format!("title,size\na,1\nb,{CODES}\n");
    for arguments in [
        "-c 9 --size size",
        "'CODES'",
        "'--CODES'",
        "plan --format 'CODES'",
        "plan -m 'CODES'",
        "plan -c 'CODES'",
        "plan -c 9 --size 'xCODES'",
        "plan -o 'CODES/x'",
    ] {
        let script = format!("! \"$0\" {} 2>$1", arguments.replace("CODES", CODES));
        assert_spelt_out(&on_a_terminal(&script, &input));
    }
}

#[test]
fn a_formula_is_guarded_however_it_starts() {
    for (cell, is_guarded) in [
        ("＝1+1", true),
        ("＋A1", true),
        ("－A1", true),
        ("＠SUM(A1)", true),
        ("\u{3000}=A1", true),
        ("+1.5", false),
        ("a=b", false),
    ] {
        let input = format!("title,size\n\"{cell}\",1");
        let plan = run("plan -c 9 --size size --format csv", input);
        assert_eq!(plan.output().contains("\n'"), is_guarded, "{cell}");
    }
}

#[test]
fn a_tooltip_has_the_whole_label() {
    let [carried, skipped] = ["c", "s"].map(|letter| letter.repeat(300));
    // The items of a long list are drawn in groups, and only the bins and the skipped name single ones.
    let rest = "x,11\n".repeat(200);
    let picture =
        run("plan -c 10 --format svg", format!("title,size\n{carried},5\n{skipped},20\n{rest}"));
    for label in [carried, skipped] {
        assert!(picture.output().contains(&label));
    }
}
