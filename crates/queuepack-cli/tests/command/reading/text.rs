use super::*;

#[test]
fn a_tracklist_has_its_duration_anywhere() {
    for (input, labels) in [
        ("1. Dawn - 3:45\n2. Dusk - 6:10", "1. Dawn|2. Dusk"),
        ("01) Dawn [3:45]\n02) Dusk [6:10]", "01) Dawn|02) Dusk"),
        ("Dawn (3:45) live\nDusk (6:10) demo", "Dawn live|Dusk demo"),
        ("[03:45] Dawn\n[06:10] Dusk", "Dawn|Dusk"),
        ("Ola, Ed – Dawn – 3:45\nOla, Al – Dusk—6:10", "Ola, Ed – Dawn|Ola, Al – Dusk"),
        ("1\tDawn 0:03:45\n2\tDusk 0:06:10", "1\tDawn|2\tDusk"),
        ("7 Dawn 3:45\n2 Dusk 6:10", "7 Dawn|2 Dusk"),
        ("30 Seconds Late 3:45\n4 Minutes 6:10", "30 Seconds Late|4 Minutes"),
        ("Dawn: 3 min 45 s\nDusk: 6m10s", "Dawn|Dusk"),
        ("Dawn 3'45\"\nDusk 6′10″", "Dawn|Dusk"),
        ("夜明け（３：４５）\n夕暮れ（６：１０）", "夜明け|夕暮れ"),
        ("My tape\n\nSide A\nDawn 3:45\n-----\nSide B\nDusk 6:10", "Dawn|Dusk"),
        ("Dawn 3:45\n5:15 Train 6:10", "Dawn|5:15 Train"),
        ("Dawn 2024-03-01 10:15 3:45\nDusk 9:30 PM 6:10", "Dawn 2024-03-01 10:15|Dusk 9:30 PM"),
    ] {
        for options in ["-c 8:00", "-c 8:00 --size-unit s"] {
            let plan = plan(options, input);
            assert_eq!((plan.sizes_read(), plan.labels_read()), ("225 370".into(), labels.into()));
        }
    }
    assert_eq!(plan("-c 9:00", "0:00 A (6:10)\n6:10 B (3:45)").sizes_read(), "370 225");
}

#[test]
fn track_numbers_are_never_packed() {
    let numbered = "1. Dawn - 3:45\n2. Dusk - 6:10\n3. Noon - 2:00";
    plan("-c 480", numbered).fails(2, "is a duration|give the capacity a unit");
    plan("-c 1GB", numbered).fails(2, "only number its rows");
    plan("-c 8:00 --size-unit s", "1. Dawn\n2. Dusk").fails(2, "only number its rows");
    plan("-c 1GB", "01 a.mp3\n02 b.mp3\n03 c.mp3").fails(2, "only number its rows");
    let refused = plan("-c 8:00", "n,title\n1,a\n2,b\n3,c");
    refused.fails(2, "only number its rows");
    assert!(!refused.stderr.contains("--size-unit"));

    assert_eq!(plan("-c 99", "n,kg\n1,7\n2,5\n3,9").sizes_read(), "7 5 9");
    assert_eq!(plan("-c 99", "n,kg\n1,7\n2,5\n3,9\n4,1\n1,8\n2,2").sizes_read(), "7 5 9 1 8 2");
    assert_eq!(plan("-c 99", "BoxId,Year,kg\n41,1999,7\n17,2004,5").sizes_read(), "7 5");
    plan("-c 99", "size,worth\n1,7\n2,5\n3,9").fails(2, "several columns");
    plan("-c 99 --value b", "a,b\n1,7\n2,5\n3,9").fails(2, "several columns");
}

#[test]
fn a_track_with_no_length_is_missing() {
    let input = "1. Dawn - 3:45\n2. Hidden\n3. Dusk - 6:10";
    plan("-c 8:00", input).fails(2, "line 2|\"2. Hidden\" has no length|--skip-missing");
    assert_eq!(plan("-c 8:00 --skip-missing", input).sizes_read(), "225 null 370");
    plan("-c 8:00", "Dawn 3:75\nDusk 6:10\nNoon 2:00").fails(2, "line 1");
}

#[test]
fn the_column_of_the_capacitys_kind_is_the_size() {
    let input = "Key,BPM,Start,Time,Size\n1m,120,0:00,3:45,7MB\n4m,98,3:45,2:10,5MB";
    assert_eq!(plan("-c 8:00", input).sizes_read(), "225 130");
    assert_eq!(plan("-c 1GB", input).sizes_read(), "7000000 5000000");
    plan("-c 45", "title,time,stars\na,3:45,4\nb,2:00,2").fails(2, "several columns");
    plan("-c 8:00", "title,a,b\nx,3:45,4:00\ny,2:00,1:00").fails(2, "several columns");
    // A time inside a cell is no rival to a column.
    let log = "when,n\nat 10:15 today,225\nat 10:11 today,370";
    assert_eq!(plan("-c 8:00 --size-unit s", log).sizes_read(), "225 370");
}

#[test]
fn no_item_is_lost_or_joined() {
    for (options, input, sizes) in [
        ("-c 1h", "3min 4min 5min", "180 240 300"),
        ("-c 1h", "3 min 4 min", "180 240"),
        ("-c 2h", "1h 30min 45min", "5400 2700"),
        ("-c 1MB", "7001 a\n7001 b\n500 k", "7001 7001 500"),
        ("-c 900", "850 Marsh, 2019\n400 Fern, 2020", "850 400"),
        ("-c 9", "3, a\n5, b", "3 5"),
        ("-c 9", "# Made today\n# By me\n3\ta\n5\tb", "3 5"),
        ("-c 9 --skip-missing", ",a.mkv\n5,b.mkv", "null 5"),
        ("-c 900", "10 Years,225\n3 Doors,370", "225 370"),
        ("-c 9", "\"size\n(kg)\"\n1\n2", "1 2"),
        ("-c 9 --size n", "n|shirt\n3|S\n4|M", "3 4"),
        ("-c 9 --skip-missing", "1,5\n2,5\nnone yet\n3,5\n4", "1.5 2.5 null 3.5 4"),
    ] {
        assert_eq!(plan(options, input).sizes_read(), sizes, "{input}");
    }
    let late = plan("-c 1h", "3min 30 Seconds Late\n4min Dawn");
    assert_eq!(late.says("line 1|\"3min\" as the size").labels_read(), "30 Seconds Late|Dawn");
    let joined = plan("-c 1h", "3min 30s Late\n4min Dawn");
    assert_eq!(joined.says("line 1|\"3min 30s\" as the size").sizes_read(), "210 240");
    let broken = plan("-c 9 --size n", "n\tx\n1\t\"a\n3\tc\"\n2\td");
    assert_eq!(broken.says("line 2").labels_read(), "a\n3\tc|d");
}

#[test]
fn close_readings_are_asked_about() {
    plan("-c 900", "850 Marsh, 12\n400 Fern, 70").fails(2, "--delimiter comma|--delimiter space");
    plan("-c 9", "5 apples\n3\n4").fails(2, "--header 1|--delimiter space");
    plan("-c 20:00", "0:00 3:45 Dawn\n3:45 9:55 Dusk").fails(2, "several times");
}

#[test]
fn times_that_are_no_lengths_are_refused() {
    for list in [
        "0:00 A\n3:45 B\n9:55 C",
        "0:05 A\n4:51 B\n9:00 C",
        "0:05 A\n3:51 B\n9:00 C\n14:00 D",
        "A 3:45\nB 9:55\nC 14:15\nD 17:05",
    ] {
        plan("-c 20:00", list).fails(2, "runs as positions do");
    }
}

#[test]
fn markdown_tables_and_fences() {
    for input in [
        "| # | Title | Length |\n|--:|:--|---|\n| 1 | a \\| b | **3:45** |\n| 2 | `c` | 6:10 |",
        "# Set 1\n\nTitle | Length\n--- | ---\na \\| b | 3:45\n\n## Set 2\n\nTitle | Length\n--|--\nc | 6:10",
        "+-------+--------+\n| title | length |\n+-------+--------+\n| a \\| b | 3:45 |\n| c | 6:10 |\n+--+--+",
        "```csv\ntitle,length\na | b,3:45\nc,6:10\n```",
        "Here it is:\n~~~\n[{\"title\": \"a | b\", \"t\": \"3:45\"}, {\"title\": \"c\", \"t\": \"6:10\"}]\n~~~\nEnjoy!",
    ] {
        let plan = plan("-c 8:00", input);
        assert_eq!((plan.sizes_read(), plan.labels_read()), ("225 370".into(), "a | b|c".into()));
    }
    plan("-c 9", "a|n\n-|-\nx|1\n\nb|m\n-|-\ny|2").fails(2, "line 5|a second table");
    plan("-c 9", "```\n1\n```\n```\n2\n```").fails(2, "line 5|outside the code fence");
}

#[test]
fn a_format_that_is_not_read_is_named() {
    for (input, name) in [
        (&b"REM x\nFILE \"a.wav\" WAVE\n TRACK 01 AUDIO\n  INDEX 01 00:00:00"[..], "a cue sheet"),
        (b"%PDF-1.7\n1 0 obj", "a PDF"),
        (b"<?xml version=\"1.0\"?>\n<songs><song>3:45</song></songs>", "XML that is neither"),
        (b"<!DOCTYPE html><html><td>3:45</td></html>", "HTML"),
        (b"<feed xmlns=\"x\"><entry/></feed>", "an Atom feed"),
        (b"{\\rtf1 Dawn 3:45}", "RTF"),
        (b"\x1F\x8B\x08\0", "gzip"),
        (&audio("mp3"), "an audio or video file|folder"),
    ] {
        plan("-c 8:00", input).fails(2, name);
    }
    assert_eq!(plan("-c 9", "<b>a</b>,1\n<i>b</i>,2").sizes_read(), "1 2");
}

#[test]
fn only_candidates_are_offered_and_prose_has_no_header() {
    let rivals = plan("-c 9", "id,title,a,b\n7,x,1,2\n3,y,5,4");
    assert!(!rivals.says("3 (\"a\")|4 (\"b\")").stderr.contains("title"));
    let row = |start: &str| (0..30).map(|n| format!("{start}{n}")).collect::<Vec<_>>().join(",");
    plan("-c 9", format!("{}\n{}", row("c"), row("1"))).fails(2, "30 in all");

    for prose in ["Minutes of the meeting\nWe met on 3 May\nAll agreed", "Hello, all\nBye, now"] {
        let refusal = plan("-c 9", prose);
        refusal.fails(2, "no column");
        assert!(!refusal.stderr.contains("note:"), "{refusal:?}");
    }
}
