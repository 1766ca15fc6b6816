//! Breaks, limits and padded loads. The library's own tests hold them against brute force.

use crate::support::*;

const LIST: &str = "name,size,part,first,cost,memory (GB)
a,4,x,x,9,10
b,1,x,,5,10
c,3,y,y,,30
d,3,y,,2.5,10
e,2,y,,1,10
f,1,z,z,7,5
";

/// Each bin's labels.
fn bins(options: &str, input: &str) -> String {
    let plan = run(&format!("split --size size {options} --format json"), input).json();
    assert_eq!((&plan["version"], &plan["status"]), (&1.into(), &"optimal".into()));
    let labels = |bin: &serde_json::Value| -> String {
        let items = bin["items"].as_array().unwrap().iter();
        items.map(|item| item["label"].as_str().unwrap()).collect()
    };
    plan["bins"].as_array().unwrap().iter().map(labels).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_rule_moves_the_breaks() {
    for (options, expected) in [
        ("-c 8", "abc def"),
        ("-c 8 --break-at part", "ab cde f"),
        ("--break-at first", "ab cde f"),
        ("-c 9 --prefer-break-at part", "ab cdef"),
        ("-c 8 --prefer-break-at first", "ab cde f"),
        ("-c 8 --break-cost cost", "ab cd ef"),
        ("-m 2 -c 8 --break-cost cost", "abc def"),
        ("-m 2 --limit 6=55", "abc def"),
        ("--limit 6=35GB", "ab c def"),
        ("--limit 6=20GB --limit 6=5GB --limit 6=60GB", "ab  cdef"),
        ("-c 9 -c 99 --limit 6=50GB --limit 6=50GB", "abc def"),
        ("-c 99 --limit 6=25GB --oversize-alone", "ab c def"),
        ("-m 3 --limit 6=25GB --oversize-alone", "ab c def"),
        ("-c 99 --limit size=5 --overhead 1", "a bc d ef"),
        ("-c 9 --end-at first", "abc def"),
        ("-m 2 --end-at @1,5", "a bcdef"),
        ("--min-load 4", "a bc def"),
        ("-c 9 --min-load 6 --prefer-break-at part", "abc def"),
        ("-c 12 --padded", "ab cdef"),
        ("-m 3 --padded", "ab cd ef"),
    ] {
        assert_eq!(bins(options, LIST), expected, "{options}");
    }
}

#[test]
fn every_output_shows_the_limits_and_the_costly_breaks() {
    let options = "split --size size -c 8 --break-cost cost --limit 6=45GB --max-items 3";
    let plan = run(&format!("{options} --format json"), LIST).json();
    assert_eq!(plan["break_cost"], 1);
    assert_eq!(plan["bins"][1]["sums"]["memory (GB)"], 40_000_000_000_u64);
    for format in ["text", "svg"] {
        let output = run(&format!("{options} --format {format}"), LIST).stdout;
        for words in [
            "The breaks cost 1 in all.",
            "Made least: the cost of the breaks, then the number of bins, then the fullest bin",
            "40 GB of 45 GB memory (GB)",
            "2 of 3 items",
        ] {
            assert!(output.contains(words), "{words}: {output}");
        }
        assert_eq!(output.matches("starts at a cost of").count(), 1);
    }
    let padded = run("split --size size -m 1 --padded", LIST).stdout;
    assert!(
        padded.contains("24 of 24, 6 items padded to 4") && padded.contains("41.7% is padding")
    );
    assert!(!run("split --size size -m 2 --format json", LIST).output().contains("break_cost"));
}

#[test]
fn a_split_that_cannot_be_made_says_why() {
    for (options, words) in [
        ("-m 2 --break-at part", "the forced breaks need 3 bins|--prefer-break-at"),
        ("-m 2 -c 6 --break-at part", "need 3 bins, and with the other rules it takes 4"),
        ("-m 2 --limit 6=45GB", "takes 3 bins"),
        ("-c 9 -c 8 --break-at part", "the forced breaks need 3 bins"),
        (
            "-c 9 --limit 6=20GB",
            "item 3 (\"c\"|memory (GB): 30 GB, of at most 20 GB|--oversize-alone",
        ),
        ("-c 9 --together part --max-items 2", "the group from item 3|--max-items 2"),
        ("-c 6 --end-at @1,5", "the stretch from item 2|to item 5|too long|--end-at"),
        ("--break-at part --end-at @1", "starts a bin at item 3|--end-at"),
        ("--break-at part --min-load 2", "item 6 (\"f\"|is too short, at 1"),
        ("-m 4 --min-load 4", "at most 3 bins|-m 3"),
        ("--limit 6=20GB --limit 6=30GB", "used up before item 4"),
        ("-c 9 --break-at name --together part", "starts a bin at item 2|--together"),
    ] {
        run(&format!("split --size size {options}"), LIST).fails(1, words);
    }
}

#[test]
fn bad_cells_and_bad_options_are_errors() {
    for (old, new, options, words) in [
        ("2.5", "-2", "--break-cost cost", "line 5|\"-2\" is negative"),
        ("2.5", "high", "--break-cost cost", "line 5|is not a number|--prefer-break-at"),
        ("2.5", "3s", "--break-cost cost", "line 5|a cost has no unit"),
        (",30", ",", "--limit 6=50", "line 4|is blank|--skip-missing"),
        (",30", ",3:00", "--limit 6=50", "line 4|its limit is a number"),
        ("", "", "--limit weight=5", "--limit|no column \"weight\""),
        ("", "", "--limit 5", "is not COL=X"),
        ("", "", "--limit 6=-1", "--limit 6|negative"),
        ("", "", "--limit 6=5GB --limit 6=3:00", "an earlier one is in bytes"),
        ("", "", "--limit 2=5 --limit size=6", "in two ways"),
        ("", "", "--limit 6=5 --limit 6=6 -m 3", "--bins is 3, but --limit 6 lists only 2"),
        ("", "", "--limit 6=5 --limit 6=6 -c 1 -c 2", "--capacity lists 3 bins"),
        ("", "", "--break-cost cost --prefer-break-at part", "cannot be used with"),
        ("", "", "--break-cost cost -c 8", "--break-cost cannot be used with unequal bins"),
        ("", "", "--prefer-break-at part --limit 6=5 --limit 6=6", "a different --limit"),
        ("", "", "--min-load 2 -c 8", "--min-load cannot be used with unequal bins"),
        ("", "", "--min-load 2s", "--min-load 2s is a duration"),
        ("", "", "--padded --gap 1", "--padded cannot be used with --gap"),
        ("", "", "--padded --break-cost cost", "--padded cannot be used with --break-cost"),
    ] {
        let input = if old.is_empty() { LIST.to_owned() } else { LIST.replace(old, new) };
        run(&format!("split --size size -c 9 {options}"), input).fails(2, words);
    }
    let options = [
        "break-at a",
        "prefer-break-at a",
        "break-cost a",
        "limit a=1",
        "padded",
        "end-at a",
        "min-load 1",
    ];
    for (option, command) in options.iter().flat_map(|it| ["plan", "curve", ""].map(|to| (it, to)))
    {
        run(&format!("{command} -c 9 --{option}"), LIST).fails(2, "is for queuepack split");
    }
}

#[test]
fn two_spellings_of_an_accent_are_one_section() {
    let list = "name,size,thème\na,1,Été\nb,1,E\u{301}te\u{301}\nc,1,Hiver\n";
    assert_eq!(bins("--break-at the\u{300}me", list), "ab c");
}

#[test]
fn a_skipped_row_passes_its_mark_on() {
    let list = LIST.replace(",30", ",NA");
    let options = "-c 99 --limit 6=99 --skip-missing";
    assert_eq!(bins(&format!("{options} --break-at first"), &list), "ab de f");
}

#[test]
fn yes_and_no_are_flags_and_unclear_marks_are_refused() {
    let list = |marks: &str| {
        let rows = ('a'..).zip(marks.split(',')).map(|(name, mark)| format!("{name},1,{mark}\n"));
        "name,size,mark\n".to_owned() + &rows.collect::<String>()
    };
    for (option, marks, parts) in [
        ("-c 9 --break-at", "no,yes,no,no", "a bcd"),
        ("-c 9 --break-at", ",x,x,", "a b cd"),
        ("-c 9 --break-at", "✓,✗,✗,✓,✗", "abc de"),
        ("-c 9 --break-at", "Not begun,Not begun,Done", "ab c"),
        ("-c 9 --break-at", "0,0,1,0", "ab cd"),
        ("-c 9 --break-at", "0,0,1,1", "ab cd"),
        ("-c 9 --break-at", "x,x,y,y", "ab cd"),
        ("-m 4 --together", "no,no,yes,Yes", "a b cd"),
        ("-m 4 --together", "0,0,1,1", "ab cd"),
        ("-m 4 --end-at", "hut,,camp,,hut,,camp", "a bc de fg"),
        ("-m 3 --end-at", "1,0,12,no", "a bc d"),
        ("-m 4 --together", "Yes,Yes,Yes,Can", "abc d"),
        ("-c 9 --break-at", "M,N,O,P,X", "a b c d e"),
    ] {
        assert_eq!(bins(&format!("{option} mark"), &list(marks)), parts, "{option} {marks}");
    }
    for (option, marks, words) in [
        ("--break-at", "0,1,1,0", "line 4|yes and no"),
        ("--together", "A,,B,", "groups nothing|--prefer-break-at"),
        ("--end-at", "on,off,on,off", "\"on\" and \"off\""),
        ("--end-at", "Alm,--,Inn,", "\"--\" on line 3"),
        ("--end-at", "Alm,(none),Inn,", "\"(none)\" on line 3"),
        ("--end-at", "Alm,,closed,Inn", "\"closed\" on line 4"),
        ("--break-at", "ja,nein,nein,ja", "\"ja\" on line 2"),
        ("--end-at", "yes,closed,yes,yes", "\"closed\" on line 3|yes or no"),
        ("--end-at", "Alm,No Hut,Inn,", "\"No Hut\" on line 3"),
        ("--break-at", "no,yes,no,yse", "\"yse\" on line 5"),
        ("--together", "no,no,maybe,yes", "\"maybe\" on line 4"),
    ] {
        run(&format!("split -c 9 {option} mark"), list(marks)).fails(2, words);
    }
}

#[test]
fn marks_that_change_nothing_get_a_note() {
    let list = "size,same,first,free\n1,a,a,0\n1,a,,\n1,a,b,0\n";
    for options in
        ["--break-at same", "--prefer-break-at same", "--end-at free", "--break-cost free"]
    {
        let option = options.split(' ').next().unwrap();
        run(&format!("split {options} --size size -c 9"), list)
            .says(&format!("note: {option}"))
            .output();
    }
    for options in ["--together same", "--break-at first"] {
        assert_eq!(run(&format!("split --size size -c 9 {options}"), list).stderr, "");
    }
}

#[test]
fn check_knows_every_rule_and_says_by_how_much() {
    let folder = Folder::new();
    folder.write("list.csv", LIST);
    let check = |made: &str, options: &str| {
        let plan =
            folder.queuepack(&format!("split list.csv --size size {made} --format json"), "");
        folder.queuepack(&format!("check list.csv - --split --size size {options}"), plan.output())
    };
    for options in ["-c 8 --break-cost cost", "-m 3 --padded", "--limit 6=20GB --limit 6=60GB"] {
        assert!(check(options, options).output().ends_with("the best possible."), "{options}");
    }
    for (made, options, words) in [
        ("-c 8", "-c 8 --break-cost cost", "the cost of the breaks: 2.5 against 1, which is 1.5"),
        ("--break-at part", "-c 9 --prefer-break-at part", "the number of bins: 3 against 2"),
        ("-m 2", "--min-load 4", "the number of bins is 2, and could be 3"),
        ("-c 9 --prefer-break-at part", "-m 2", "the fullest bin: 9 against 8"),
        ("--limit 6=20 --limit 6=99", "-c 20 -m 2 --padded", "the sum of the loads: 20 against 19"),
    ] {
        let verdict = check(made, options);
        assert!(verdict.output().contains(words), "{verdict:?}");
    }
    check("-c 8", "-c 8 --break-at part").fails(1, "a forced break is missed|item 3 (\"c\"");
    check("-c 8", "-c 8 --limit 6=45GB").fails(1, "bin 1 has 50 GB of memory (GB)|item 3");
    check("-c 8", "-c 8 --end-at @2,4").fails(1, "no allowed end|item 3 (\"c\"");
    check("-c 8", "--min-load 7").fails(1, "too short: bin 2|It has 6");
    check("-c 8", "-c 8 --padded").fails(1, "overfull|its padded load is 12");
}

#[test]
fn a_need_in_bytes_is_rounded_up() {
    let list = "4329425071\n1\n4000000000\n";
    run("split -m 2 -c 4.32GB", "2329425071\n2000000000\n4000000000\n").fails(1, "(4.33 GB)");
    let plan = run("split -m 3 --size-unit B", list);
    assert!(plan.output().contains("needed is 4329425071 B (4.33 GB)"), "{plan:?}");
}
