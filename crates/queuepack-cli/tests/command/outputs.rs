use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use tempfile::TempDir;
use unicode_width::UnicodeWidthStr;

use crate::support::*;

#[test]
fn csv_gives_back_the_rows_and_runs_no_formula() {
    let input = "name;size;bin\n=1+1;2,5;-3\n\"a\"\"\nb\";20;@x\n-cmd;NA;+A1";
    let plan = run("plan -c 9 --size size --skip-missing --format csv", input);
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).from_reader(plan.output().as_bytes());
    let rows: Vec<Vec<String>> = reader.deserialize().map(Result::unwrap).collect();
    let expected = [
        ["name", "size", "bin", "bin_2", "reason"],
        ["'=1+1", "2,5", "-3", "1", ""],
        ["a\"\nb", "20", "'@x", "", "too-large"],
        ["'-cmd", "NA", "'+A1", "", "missing"],
    ];
    assert_eq!(rows, expected);
}

#[test]
fn labels_line_up_and_send_no_control_codes() {
    let input = "title,size\n世界の歌,1\nplain,2\n\x1B[2J\u{9B}\u{202E}x,3";
    let plan = run("plan -c 9", input);
    let widths: Vec<usize> = plan
        .output()
        .lines()
        .filter(|line| line.starts_with("  "))
        .map(|line| line.width())
        .collect();
    assert_eq!(widths, [widths[0]; 3]);
    for format in ["text", "json", "svg"] {
        let plan = run(&format!("plan -c 9 --format {format}"), input);
        assert!(!plan.output().contains(['\x1B', '\u{9B}', '\u{202E}']), "{format}");
    }
}

#[test]
fn colour_is_off_in_a_pipe_and_with_no_color() {
    let has_colour = |variables: &str| {
        let mut shell = Command::new("sh");
        shell.env_remove("NO_COLOR").args(["-c", &format!("{variables} \"$0\" plan"), QUEUEPACK]);
        feed(&mut shell, BUSES).output().contains('\x1B')
    };
    assert_eq!(
        ["", "CLICOLOR_FORCE=1", "CLICOLOR_FORCE=1 NO_COLOR=1"].map(has_colour),
        [false, true, false]
    );
}

#[test]
fn a_file_is_written_whole_or_not_at_all() {
    let folder = TempDir::new().unwrap();
    let run = |arguments, input| run_in(folder.path(), arguments, input);
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(run("plan -o plan.JSON", BUSES).output(), "");
    let plan = read("plan.JSON");
    assert!(plan.starts_with('{'));
    run("plan -o plan.JSON", "2 10 4").fails(2, "expected size 1");
    assert_eq!(read("plan.JSON"), plan);

    fs::write(folder.path().join("queue"), BUSES).unwrap();
    fs::hard_link(folder.path().join("queue"), folder.path().join("link")).unwrap();
    run("queue -o ./link", "").fails(2, "it is the input");
    run("check queue plan.JSON -o plan.JSON", "").fails(2, "it is the input");
    run("queue -o absent/answer", "").fails(2, "folder does not exist");
    assert_eq!((read("queue").as_str(), fs::read_dir(folder.path()).unwrap().count()), (BUSES, 3));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = Command::new(QUEUEPACK);
    let mut child = command
        .arg("plan")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(BUSES.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn every_simd_level_gives_the_same_plan() {
    let mut rng = fastrand::Rng::with_seed(1);
    let queue = buses(3000, 300, &(0..60_000).map(|_| rng.u64(1..=300)).collect::<Vec<_>>());
    let plan = |level| {
        feed(Command::new(QUEUEPACK).arg("plan").env("QUEUEPACK_SIMD", level), &queue)
            .output()
            .to_owned()
    };
    assert!(plan("best") == plan("avx2") && plan("best") == plan("portable"));
}

#[test]
fn the_log_has_the_solvers_steps_and_no_other_crates() {
    let workbook = fs::read(root().join("crates/queuepack-cli/tests/fixtures/set.xls")).unwrap();
    let answer = |level| {
        let mut command = Command::new(QUEUEPACK);
        feed(command.args(["-c", "7:00", "-m", "1"]).env("QUEUEPACK_LOG", level), &workbook)
    };
    let quiet = answer("");
    let logged = answer("debug");
    assert_eq!(logged.says(" ms strategy: ").output(), quiet.output());
    for line in logged.stderr.lines().filter(|line| !quiet.stderr.contains(line)) {
        let (milliseconds, rest) = line.trim_start().split_once(" ms ").unwrap();
        assert!(milliseconds.parse::<u64>().is_ok(), "{line}");
        assert!(["guess", "strategy", "engines"].iter().any(|own| rest.starts_with(own)), "{line}");
    }
    assert_eq!(answer("loud").says("QUEUEPACK_LOG=loud is ignored").output(), quiet.output());
}

#[test]
fn the_durations_of_a_plan_show_the_same_digits() {
    let list = "title,time\na,5:31.18\nb,5:42.562\nc,2:00\n";
    for format in ["text", "svg"] {
        let plan = run(&format!("plan -c 14:00 --value time --format {format}"), list);
        for shown in ["5:31.180", "5:42.562", "2:00.000", "13:13.742 of 14:00.000"] {
            assert!(plan.output().contains(shown), "{shown}: {plan:?}");
        }
    }
}
