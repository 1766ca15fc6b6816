use crate::support::*;

fn plan(options: &str, input: &str) -> Outcome {
    run(&format!("plan --format json {options}"), input)
}

#[test]
fn layouts_and_units() {
    for (options, input, sizes) in [
        ("-c 9", "1\n2.5\n\n3", "1 2.5 3"),
        ("-c 9", "1 2.5 3", "1 2.5 3"),
        ("-c 9", "1, 2, 3", "1 2 3"),
        ("-c 9", "1,2,3", "1 2 3"),
        ("-c 9", "[6, 6, 4]", "6 6 4"),
        ("-c 9 --delimiter comma", "1,200", "1 200"),
        ("-c 9 --decimal point", "1,200", "1200"),
        ("-c 9", "name,n\na,1\nb,2,", "1 2"),
        ("-c 9 --size 2024", "name,2023,2024\na,1,2", "2"),
        ("-c 9 --size 2", ",0\n0,5\n1,7", "5 7"),
        ("-c 9 --value score", "score,size\n1,2", "2"),
        ("-c 9 --skip-missing", "n\n1\n\n\"\"\n3", "1 null 3"),
        ("-c 9 --skip-missing --size 2", "1,5\n3,", "5 null"),
        ("-c 9 --skip-missing --size 2", "Intro,\nSong,3", "null 3"),
        ("-c 9", "weight\n1,5\n2", "1.5 2"),
        ("-c 9", "a,1\nb,2", "1 2"),
        ("-c 9", "1e3\n0.30000000000000004", "1000 0.30000000000000004"),
        ("-c 9 --size 2", "1,2\n3,4", "2 4"),
        ("-c 9 --size ВЕС", "имя;Вес\nа;1\nб;2", "1 2"),
        ("-c 9 --size n --decimal point", "n;x\n1,234;a", "1234"),
        ("-c 9 --size n", "n;x\n1,234;a\n2,5;b", "1.234 2.5"),
        ("-c 1MB", "4096\t./a, b\n13\t./2024", "4096 13"),
        ("-c 1MB", "4096 my file\n1.5 kB other", "4096 1500"),
        ("-c 1GiB --size-unit KiB", "4\n8", "4096 8192"),
        ("-c 80min", "3:45\n1:02:03\n90s", "225 3723 90"),
        ("-c 45:00 --size-unit ms", "1500\n3:00", "1.5 180"),
        ("-c 45:00", "track,title,length\n1,a,3:00\n2,b,4:00", "180 240"),
        ("-c 9 --skip-missing", "n,x\n1,a\nNA,b\n,c", "1 null null"),
    ] {
        assert_eq!(plan(options, input).column("size").join(" "), sizes, "{input}");
    }
}

#[test]
fn quantities_are_exact() {
    assert_eq!(run("-c 0.3 -m 1", "0.1 0.2").output(), "2");
    assert_eq!(run("-c 0.3 -m 1", "0.1 0.20000000000000004").output(), "1");
    assert_eq!(run("-c 6:02 -m 1 --gap 2s", "3:00 3:00").output(), "2");
    assert_eq!(run("-c 6:01.999 -m 1 --gap 2s", "3:00 3:00").output(), "1");
    assert_eq!(run("-c 1 -m 1", "1e-30 1").says("rounded up").output(), "1");
}

#[test]
fn faults_name_the_place_and_the_remedy() {
    for (options, input, message) in [
        ("-c 9", "a,b\n1,2", "--size|1 (\"a\")|2 (\"b\")"),
        ("-c 9 --size tiem", "title,time\nx,2", "no column \"tiem\"|2 (\"time\")"),
        (
            "-c 9 --size n",
            "x,n\n\"a\nb\",1\nc,one",
            "line 4, column 2 (\"n\")|\"one\" is not a number",
        ),
        ("-c 9 --size n", "x,n\na,1\nb,NA", "line 3|--skip-missing"),
        ("-c 9 --size n", "x,n\na,-1", "negative"),
        ("-c 9 --size n", "x,n\na,1\nb, c,2\nd,3", "line 3|quotes"),
        ("-c 9 --size n", "x,n\na,1\n\"b,2\nc,3", "line 3|not closed"),
        ("-c 9", "1,234\n2,345", "--decimal"),
        ("-c 9", "1,200", "--decimal|--delimiter comma"),
        ("-c 1kB --value bytes", "track,bytes\n1,500", "several columns"),
        ("-c 1kB --value 1", "500\t2019", "several columns"),
        ("-c 9 --size n", "x,n,note\na,1,\nb,1,5,", "line 3|quotes"),
        ("-c 9", "1 2\n3 4", "--delimiter space"),
        ("-c 9", "#DIV/0!\n1\n2", "line 1"),
        ("-c 9", "1O\n1\n2", "line 1"),
        ("-c 45:00", "180\n200", "--size-unit"),
        ("-c 45:00", "3:00\n5MB", "line 2|is in bytes, but the capacity is a duration"),
        ("-c 45:00 --gap 2", "3:00", "--gap 2"),
        ("-c 1GB", "4.0K\ta", "--size-unit MiB"),
        ("-c 9 --keep k", "n,k\n1,maybe", "line 2, column 2"),
        ("-c 9", "PK\x03\x04", "save the sheet as CSV"),
        ("--size n", "n\n1", "--capacity"),
    ] {
        plan(options, input).fails(2, message);
    }
}

#[test]
fn guesses_and_doubts_are_told() {
    for (input, message) in [
        ("title,n\na,1", "line 1 as the header|column 2 (\"n\")"),
        ("My list\n\ntitle,n\na,1\nb,2", "skipping 1 line of title"),
        ("2 10 4 6 6 6 4", "--from buses"),
        ("1\n20\n30", "2 of 3 items are too large"),
        ("4\ta\n2\tb\n6\ttotal", "line 3 (\"total\"), which sums up others"),
    ] {
        assert_eq!(plan("-c 9", input).says(message).json()["status"], "optimal");
    }
}

#[test]
fn a_group_that_fits_no_bin_is_named() {
    let list = "n,side\n2,a\n4,b\n5,b\n1,c";
    let grouped = |options: &str| plan(&format!("--together side {options}"), list);
    for options in ["-c 8", "-c 9 --gap 1", "-c 9 --max-items 1"] {
        grouped(options).says("1 group is too large for any bin: items 2 to 3").output();
    }
    assert!(!grouped("-c 9").stderr.contains("too large"));
}
