//! What a job needs to finish in one command: marks, names, and text for people.

use std::fs;

use crate::support::*;

fn bins(arguments: &str, list: &str) -> String {
    let outcome = run(&format!("{arguments} --format csv"), list);
    let bins = outcome.output().lines().skip(1).map(|row| row.rsplit(',').nth(1).unwrap());
    bins.map(|bin| if bin.is_empty() { "-" } else { bin }).collect()
}

#[test]
fn positions_are_marks() {
    let list = "4\n9\n3\n3\n3\n";
    assert_eq!(bins("plan -c 10 -m 1", list), "--111");
    assert_eq!(bins("plan -c 10 -m 1 --keep @2", list), "-1---");
    assert_eq!(bins("split -c 99 --break-at @2,4-5", list), "12234");
    assert_eq!(bins("split -m 2 --prefer-break-at @5", list), "11112");
    assert_eq!(bins("split -m 2 --together @2-3,4-5", "4 9 3 3 3"), "11122");
    assert_eq!(bins("split -c 99 --break-at @2", "size,@2\n4,\n9,\n3,x\n"), "112");
    for (marks, fault) in [
        ("--keep @6", "position 6 is past the end of the 5 items"),
        ("--keep @0", "from 1"),
        ("--keep @4-2", "such as"),
        ("--together @1-3,3-4", "position 3 is in two groups"),
        ("--together folder", "no paths"),
    ] {
        run(&format!("plan -c 10 {marks}"), list).fails(2, fault);
    }
    run("plan -c 10 --together @3,4", list).fails(2, "group nothing|@3-4");
}

#[test]
fn folders_are_marks() {
    let list = "path,size\nall/a/1.jpg,1\nall/a/x/2.jpg,1\nall\\b\\3.jpg,1\n./all/b/4.jpg,1\nall/5.jpg,1\n";
    assert_eq!(bins("split -c 99 --break-at folder", list), "12334");
    assert_eq!(bins("split -c 99 --break-at folder:1", list), "11223");
    assert_eq!(bins("plan -c 3 --together folder:1", list), "11222");
    run("split -c 99 --break-at folder:0", list).fails(2, "from 1");
}

#[test]
fn a_backup_carries_everything_or_writes_nothing() {
    let folder = Folder::new();
    for (event, bytes) in [("fair", "123"), ("zoo", "1234")] {
        fs::create_dir_all(folder.path(&format!("photos/{event}"))).unwrap();
        for name in ["a", "b"] {
            folder.write(&format!("photos/{event}/{name}"), bytes);
        }
    }
    let backup = |capacity| {
        let rules = "--together folder:1 --first-bin Disc9 --format names";
        folder.queuepack(&format!("plan photos -c {capacity} {rules} -o d-{{bin}}"), "")
    };
    backup("7B").fails(1, "photos/zoo/a|Its 2 items take 8 B|split, with --prefer-break-at");
    assert!(!folder.path("d-9").exists());
    let parted = folder.queuepack("split photos -c 7B --prefer-break-at folder:1", "");
    assert!(parted.output().contains("1 of 2 breaks is away from a mark"), "{parted:?}");
    folder.write("d-8", "last month's");
    folder.write("d-11", "of a longer run");
    backup("8B").fails(2, "1 file: d-11|--clean");
    backup("8B --clean").says("wrote 2 files: d-9, d-10|removed 1 file: d-11\n");
    assert!(folder.path("d-8").exists());
    assert_eq!(folder.read("d-10"), "photos/zoo/a\nphotos/zoo/b\n");
}

#[test]
fn every_output_has_the_bins_names() {
    let list = "#EXTINF:60,a\na.mp3\n#EXTINF:60,b\nb.mp3\n";
    let split = |format| run(&format!("split -m 2 --first-bin Side-A --format {format}"), list);
    for (format, name) in [("text", "\nSide-B "), ("svg", ">Side-B<"), ("m3u", "#EXTGRP:Side-B\n")]
    {
        assert!(split(format).output().contains(name), "{format}");
    }
    assert_eq!(split("json").json()["bins"][1]["name"], "Side-B");
    assert_eq!(bins("split -m 2 --first-bin Side-A", list), "AB");
    run("split -m 2 --first-bin Side", list).fails(2, "a lone letter");
}

#[test]
fn measured_audio_is_shown_to_the_second_unless_that_misleads() {
    let list = |second| format!("#EXTINF:100.4,a\na.mp3\n#EXTINF:{second},b\nb.mp3\n");
    let text = |options, second| run(options, list(second)).output().to_owned();
    assert!(text("plan -c 5:00", 80.2).contains("3:01 of 5:00"));
    assert!(text("split -m 1", 80.0).contains("The capacity needed is 3:01."));
    assert!(text("plan -c 3:00 -m 1 --priority first", 80.0).contains("1:40.4 of 3:00.0"));
    assert!(text("plan -c 5:00 --format json", 80.2).contains("180.6"));
}

#[test]
fn a_guess_is_reported_only_if_it_had_a_rival() {
    assert_eq!(run("split -m 2", "title,length\na,3:01\nb,2:02\n").stderr, "");
    run("split -m 2", "title,plays,length\na,7,3:01\nb,4,2:02\n").says("from column 3");
}

#[test]
fn check_takes_plain_text_and_shows_a_better_plan() {
    let check = |options, plan| run(&format!("check examples/buses.txt - {options}"), plan);
    assert!(check("", "1\r\n\r\nBus 2: 3-4\r\n").output().ends_with("It is the best possible."));
    let worse = check("", "1\n2\n");
    assert!(worse.output().ends_with("Bin 2  2 (load 6)  2 4 (load 10)"), "{worse:?}");
    assert!(
        check("--from buses -c 1 -c 10", "\n1, 4\n").output().ends_with("It is the best possible.")
    );
    check("", "1 2\n").fails(1, "invalid");
    check("", "1\n3-99999999\n").fails(1, "invalid");
    check("", "1\n2 x\n").fails(2, "line 2|is not a position");
}

#[test]
fn each_command_lists_only_its_own_options() {
    for (command, absent) in [("curve", "--priority"), ("explain", "--fill"), ("", "--first-bin")] {
        assert!(!run(&format!("{command} --help"), "").output().contains(absent), "{command}");
        assert!(run("plan --help", "").output().contains(absent));
    }
}
