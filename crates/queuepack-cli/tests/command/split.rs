//! `split`, and `plan --even`. The library's own tests hold evenness against brute force.

use std::fs;

use crate::support::*;

const SONGS: &str = "title,time,work\nA,5:00,\nB,5:00,x\nC,5:00,x\nD,5:00,x\nE,5:00,\nF,4:00,\n";

fn loads(options: &str, input: &str) -> String {
    let plan = run(&format!("{options} --format json"), input).json();
    assert_eq!((&plan["version"], &plan["status"]), (&1.into(), &"optimal".into()));
    let show = |bin: &serde_json::Value| format!("{}/{}", bin["load"], bin["capacity"]);
    plan["bins"].as_array().unwrap().iter().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_form_and_each_rule() {
    for (options, expected) in [
        ("split -m 2", "900/900 840/900"),
        ("split -c 25:00", "900/1500 840/1500"),
        ("split -c 25:00 -m 3", "600/1500 600/1500 540/1500"),
        ("split -m 2 --gap 2s", "904/904 844/904"),
        ("split -m 2 --together work", "1200/1200 540/1200"),
        ("split -c 25:00 --max-items 2", "600/1500 600/1500 540/1500"),
        ("split -m 2 --round-up 2min --overhead 1s", "1083/1083 963/1083"),
        ("split -c 20:00 -c 40:00", "600/1200 1140/2400"),
        ("split -c 20:00 -c 1:00 -c 20:00 -c 1:00", "900/1200 0/60 840/1200 0/60"),
        ("split -c 20:00 -c 40:00 --together work", "300/1200 1440/2400"),
        ("split -c 20:00 -c 40:00 --max-items 3 --gap 2s", "904/1200 844/2400"),
        ("split -c 20:00 -c 40:00 --round-up 2min", "720/1200 1320/2400"),
        ("split -c 20:00 -c 20:00 -c 40:00 -m 2", "900/1200 840/1200"),
        ("plan -c 20:00 -c 40:00 --even", "600/1200 1140/2400"),
        ("plan -c 25:00", "1500/1500 240/1500"),
        ("plan -c 25:00 --even", "900/1500 840/1500"),
        ("plan -c 25:00 -m 3 --even", "600/1500 600/1500 540/1500"),
        ("plan -c 25:00 -m 3 --even --at-least 6", "900/1500 840/1500"),
    ] {
        assert_eq!(loads(options, SONGS), expected, "{options}");
    }
    assert_eq!(loads("split -m 9", "3 1"), "3/3 1/3");
    assert_eq!(loads("split --from buses -m 2", BUSES), "12/12 10/12");
    assert_eq!(loads("split --from buses -c 10", BUSES), "6/10 6/10 10/10");
}

#[test]
fn the_text_says_the_capacity_needed_to_the_byte() {
    let says = |options: &str, input: &str, words: &str| {
        let outcome = run(options, input);
        assert!(outcome.output().contains(words), "{outcome:?}");
    };
    says("split -m 2", SONGS, "Split 6 items into 2 bins. The capacity needed is 15:00.");
    says("split -m 1", "1MB\n2345678B\n", "The capacity needed is 3345678 B (3.35 MB).");
    run("split -c 4.32GB", "4329425071B\n").fails(1, "It takes 4329425071 B (4.33 GB).");
    says(
        "split -m 2 --skip-missing",
        "n,size\na,1\nb,NA\nc,2\n",
        "Split 2 of 3 items into 2 bins.",
    );
    says("split -c 20:00 -c 40:00", SONGS, "2 bins.\nThe bins are 47.5% to 50% full.\n");
    says("plan -c 25:00 --even", SONGS, "The bins hold 14:00 to 15:00.\n");
    says(
        "plan -c 25:00 --even",
        SONGS,
        "Made least: the number of bins, then the fullest bin, then",
    );
}

#[test]
fn floats_are_split_exactly_and_without_a_warning() {
    let outcome = run(
        "split -m 2 --format json",
        "1234.5678901234567\n0.00012345678901234567\n1234.5678901234568\n",
    );
    assert_eq!(outcome.json()["bins"][0]["items"].as_array().unwrap().len(), 2);
    assert!(outcome.stdout.contains("optimal") && outcome.stderr.is_empty(), "{outcome:?}");
}

#[test]
fn an_oversize_item_rides_alone() {
    let shards = "name,size\na,2\nb,7.25\nc,0\nd,9\ne,2\nf,3\n";
    run("split -c 5", shards).fails(1, "item 2 (\"b\"|--oversize-alone");
    assert!(!run("split -c 5 -c 6", shards).says("too large").stderr.contains("--oversize"));
    let options = "split -c 5 --oversize-alone";
    assert_eq!(loads(options, shards), "2/5 7.25/5 0/5 9/5 5/5");
    assert_eq!(loads(&format!("{options} --round-up 2"), shards), "2/5 8/5 0/5 10/5 2/5 4/5");
    assert_eq!(loads("split --from buses --oversize-alone", "2 5 2 9 1"), "9/5 1/5");
    run(&format!("{options} -m 4"), shards).fails(1, "takes 5 bins");

    let text = run(options, shards);
    text.says("alone in one: item 2 (\"b\"|item 4");
    assert!(
        text.output().contains("5 bins (2 oversize)") && text.stdout.contains("9 of 5, 1 item")
    );
    let picture = run(&format!("{options} --format svg"), shards);
    assert_eq!(picture.output().matches("<title>oversize").count(), 2);

    let folder = Folder::new();
    folder.write("plan.json", run(&format!("{options} --format json"), shards).stdout);
    let check = |more| folder.queuepack(&format!("check - plan.json --split -c 5 {more}"), shards);
    assert!(check("--oversize-alone").output().ends_with("the best possible."));
    check("").fails(1, "overfull");
}

#[test]
fn what_does_not_fit_or_has_no_meaning_is_refused() {
    run("split -c 10:00 -m 2", SONGS).fails(1, "takes 3 bins|a capacity of 15:00");
    run("split -c 4:30", SONGS).fails(1, "item 1 (\"A\"|too large");
    run("split -c 10:00 --together work", SONGS).fails(1, "the group from item 2|to item 4");
    run("split -c 10:00 -c 15:00", SONGS).fails(1, "used up before item 6 (\"F\"");
    run("split -c 1h -c 2h --max-items 2", SONGS).fails(1, "item 5|a higher --max-items");
    run("split -m 2 --max-items 2", SONGS).fails(1, "takes 3 bins");
    for (options, reason) in [
        ("split", "--bins, --capacity or both"),
        ("split -m 2 --fill", "has no --fill"),
        ("split -m 2 --keep work", "has no --keep"),
        ("split -m 2 --oversize-alone", "needs one --capacity"),
        ("split -c 20:00 -c 30:00 --oversize-alone", "needs one --capacity"),
        ("split -m 2 --budget 2", "has no --budget|for queuepack plan, curve, check"),
        ("curve -c 20:00 --first-bin A", "has no --first-bin|for queuepack plan, split, check"),
        ("check - plan.json -c 20:00 --padded", "--split"),
        ("check - plan.json -m 2 --split --fill", "cannot be used with"),
        ("plan -c 20:00 --oversize-alone", "is for queuepack split, check"),
        ("split -m 2 --gap 2", "need a unit"),
    ] {
        run(options, SONGS).fails(2, reason);
    }
}

#[test]
fn a_playlist_is_split_into_sides_that_check_accepts() {
    let folder = tempfile::tempdir().unwrap();
    let entry = |(seconds, name)| format!("#EXTINF:{seconds},{name}\n{name}.mp3\n");
    let songs = [(300, 'a'), (300, 'b'), (300, 'c'), (240, 'd')];
    let rows: String =
        songs.iter().map(|(seconds, name)| format!("{name},{seconds}s,{name}.mp3\n")).collect();
    fs::write(folder.path().join("album.csv"), format!("title,duration,path\n{rows}")).unwrap();
    let run = |arguments: &str| run_in(folder.path(), arguments, "");

    run("split album.csv -m 2 -o side-{bin}.m3u8").output();
    let second = fs::read_to_string(folder.path().join("side-2.m3u8")).unwrap();
    assert!(
        second.ends_with(&(entry(songs[2]) + &entry(songs[3]))) && !second.contains("b.mp3"),
        "{second}"
    );

    run("split album.csv -m 2 -o even.json").output();
    run("plan album.csv -c 15:00 -o packed.json").output();
    for options in ["--split -m 2", "--split -c 15:00", "--even -c 15:00", "--even -c 15:00 -m 2"] {
        let verdict = |plan| {
            run(&format!("check album.csv {plan} {options} --format json")).json()["is_best"]
                .clone()
        };
        assert_eq!([verdict("even.json"), verdict("packed.json")], [true, false], "{options}");
    }
    let unequal = |plan| run(&format!("check album.csv {plan} --split -c 30:00 -c 12:00")).stdout;
    assert!(unequal("packed.json").contains("best possible"));
    assert!(unequal("even.json").contains("more evenly"));
    assert!(run("check album.csv even.json --split -m 3").output().contains("more evenly"));
}

#[test]
fn the_picture_has_the_bins_side_by_side() {
    let outcome = run("split -m 3 --format svg", SONGS.replace('A', "<A&"));
    let bins: Vec<&str> =
        outcome.output().lines().filter(|line| line.contains("class=\"free\"")).collect();
    let attribute = |line: &str, name: &str| {
        line.split(name).nth(1).unwrap().split('"').nth(1).unwrap().to_owned()
    };
    assert_eq!(bins.len(), 3);
    assert!(bins.windows(2).all(|pair| attribute(pair[0], " y=") == attribute(pair[1], " y=")
        && attribute(pair[0], " x=") != attribute(pair[1], " x=")));
    assert!(outcome.stdout.contains(">&lt;A&amp;<"));

    let unequal = run("split -c 20:00 -c 40:00 --format svg", SONGS).stdout;
    let bins = unequal.lines().filter(|line| line.contains("class=\"free\""));
    assert!(bins.map(|line| attribute(line, " width=")).eq(["202.5", "405.0"]));
}
