//! Small inputs, and what the guesses must make of them.

use clap::Parser;

use self::Expect::{Error, Quiet, Warning};
use super::format;
use crate::args::{Cli, Command};
use crate::items::List;
use crate::notes::{Note, Notes};
use crate::read::Input;

#[derive(Debug)]
enum Expect {
    /// These sizes, and no warning.
    Quiet(&'static str),
    /// These sizes, and a warning that has this text.
    Warning(&'static str, &'static str),
    /// A failure whose cause has this text.
    Error(&'static str),
}

/// Each case is the options, the input with `/` between spaces for a line end, and the outcome.
#[track_caller]
fn check(cases: &[(&str, &str, Expect)]) {
    let mut wrong = Vec::new();
    for (options, input, expected) in cases {
        let words = ["queuepack", "split", "-m", "2"].into_iter().chain(options.split_whitespace());
        let Some(Command::Split(split)) = Cli::parse_from(words).command else { unreachable!() };
        let settings = split.options.split_settings(None).unwrap().list;
        let bytes = input.replace(" / ", "\n").into_bytes();
        let mut notes = Notes::default();
        let list =
            format::of_input(Input { name: "it".into(), path: None, bytes }, &settings, &mut notes)
                .and_then(|table| List::new(table, &settings, &mut notes));
        let sizes = list.map(|list| {
            let sizes = list.sizes.iter().map(|size| size.map_or("NA".into(), |it| it.to_string()));
            sizes.collect::<Vec<_>>().join(" ")
        });
        let warns = |part| {
            notes.all().iter().any(|it| matches!(it, Note::Warning(text) if text.contains(part)))
        };
        let is_right = match (&sizes, expected) {
            (Ok(sizes), Quiet(wanted)) => sizes == wanted && !warns(""),
            (Ok(sizes), Warning(wanted, part)) => sizes == wanted && warns(part),
            (Err(failure), Error(part)) => failure.cause().contains(part),
            _ => false,
        };
        if !is_right {
            wrong.push(format!("{options} {input:?}: not {expected:?} but {sizes:?} {notes:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
#[rustfmt::skip]
fn a_heading_that_names_the_size_is_the_size() {
    check(&[
        ("", "unit,topic,duration / 2.1,Verbs,~20 min / 2.3,Nouns,≈ 5 min", Quiet("1200 300")),
        ("", "unit,Length / 7,long / 4,short", Error("\"long\" is not")),
        ("", "unit,Est. duration / 7,10-15 min / 4,5-8 min", Error("\"10-15 min\" is not")),
        ("", "unit,Time / 7,two hours / 4,an hour", Error("\"two hours\" is not")),
        ("", "unit,Minutes / 7,ten / 4,six", Error("\"ten\" is not")),
        ("", "unit,Duration / 7, / 4,", Error("is blank")),
        ("-c 1GB", "file,rev,Size (MB) / a,7,big / b,4,small", Error("\"big\" is not")),
        ("-c 99", "item,weight,price / a,7,20 / b,4,31", Quiet("7 4")),
        ("", "time,tokens / 2024-03-01 10:15,7 / 2024-03-01 10:11,4", Quiet("7 4")),
        ("", "time,guests / 9 a.m.,7 / noon,4", Quiet("7 4")),
        ("-c 99", "shirt size,boxes / S,7 / XL,4", Quiet("7 4")),
        ("", "unit,How long / 7,10-15 min / 4,<5 min", Warning("7 4", "\"How long\"")),
        ("-c 99", "7,a,10-15 min / 4,b,20+ min", Warning("7 4", "column 3")),
        ("--size unit", "unit,How long / 7,10-15 min / 4,<5 min", Quiet("7 4")),
        ("", "disc,holds / 7,<700 MB / 4,4-5 GB", Warning("7 4", "\"holds\"")),
        ("-c 99", "7 Stick 16GB / 4 Card 32GB", Quiet("7 4")),
        ("", "clip,frames / a_10min.mp4,7 / b_5min.mp4,4", Quiet("7 4")),
        ("-c 1h", "length,minutes / long,7 / short,4", Quiet("420 240")),
    ]);
}

#[test]
#[rustfmt::skip]
fn units_in_headings() {
    check(&[
        ("", "part,Weight (g) / a,70 / b,40", Quiet("70 40")),
        ("", "part,Mass [t] / a,70 / b,40", Quiet("70 40")),
        ("", "part,Length (m) / a,70 / b,40", Quiet("70 40")),
        ("", "part,Duration (m) / a,7 / b,4", Quiet("420 240")),
        ("-c 1GB", "part,Size (G) / a,7", Error("ambiguous unit")),
        ("", "song,Length:min:sec / a,2:05", Quiet("125")),
        ("", "song,length:m:s / a,2:05", Quiet("125")),
        ("", "talk,Length (hours:minutes) / a,2:05", Quiet("7500")),
        ("-c 1h", "song,skips,ms_played / a,3,2000 / b,0,1500", Quiet("2 1.5")),
        ("-c 1h", "song,secondsListened / a,20", Quiet("20")),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_length_that_is_given_twice() {
    check(&[
        ("-c 1h", "duration,duration_text / 125.4,2:05 / 31,31", Quiet("125.4 31")),
        ("-c 1h", "length,millis / 2:05,125400 / 31,31000", Quiet("125.4 31")),
        ("-c 1h", "duration,length_s / 2:05,125 / 0:31,31", Quiet("125 31")),
        ("-c 1h", "duration_s,duration_ms / 125,125000 / 31,31000", Quiet("125 31")),
        ("-c 1h", "duration,shown / 125,2:05 / 31,0:31", Quiet("125 31")),
        ("-c 1h --size n", "n,shown / 125,2:05 / 31,0:31", Quiet("125 31")),
        ("", "unit,duration / 1,10-15 min / 5,5 min", Error("\"10-15 min\" is not")),
        ("-c 1h", "setup_ms,call_ms / 0,410 / 200,350", Error("several columns")),
        ("-c 1h", "duration,runtime / 2:05,2:05 / 0:31,0:41", Error("several columns")),
    ]);
}

#[test]
#[rustfmt::skip]
fn hours_or_minutes() {
    check(&[
        ("", "4:12:00 / 3:07:00", Warning("15120 11220", "--times")),
        ("-c 9h", "4:12:00 / 3:07:00 / 0:52:00", Warning("15120 11220 3120", "--times")),
        ("", "4:12 / 3:07 / 25:30:00", Warning("252 187 91800", "--times")),
        ("", "0:04:12 / 3:07:00", Warning("252 11220", "--times")),
        ("-c 8h", "1:30 / 0:45", Warning("90 45", "--times h:mm")),
        ("-c 8h", "1:30:00 / 0:45:00 / 2:00:00", Quiet("5400 2700 7200")),
        ("", "1:30:00 / 0:45:00 / 2:00:00", Quiet("5400 2700 7200")),
        ("-c 9h", "3:45:00 / 4:12:00", Warning("13500 15120", "--times")),
        ("-c 9h", "3:45:00 / 4:15:00 / 2:30:00", Warning("13500 15300 9000", "--times")),
        ("", "0 days 04:12:00 / 1 day, 1:30:00", Warning("15120 91800", "--times")),
        ("--times m:ss", "0 days 04:12:00 / 1 day, 1:30:00", Quiet("252 1530")),
        ("", "task,Hours / a,1:30 / b,0:47", Quiet("5400 2820")),
        ("", "task,work / ,(h) / a,1:30 / b,2", Quiet("5400 7200")),
        ("", "task,Hours / a,1:02:03 / b,45:10", Quiet("3723 2710")),
        ("", "曲,時間 / a,1:30 / b,0:47", Quiet("90 47")),
        ("-c 8h", "song,Length (mm:ss) / a,1:30 / b,0:45", Quiet("90 45")),
        ("", "48:12 / 1:02:00 / 55:31", Quiet("2892 3720 3331")),
        ("", "0:04:00 / 0:03:00", Quiet("240 180")),
        ("", "h:mm:ss / 4:12:00 / 3:07:00", Quiet("15120 11220")),
        ("--times m:ss", "4:12:00 / 4:12 / 0:52:00 / 1:02:03 / 3min / PT1H", Quiet("252 252 52 3723 180 3600")),
        ("--times h:mm", "1:30 / 1:30:00 / 0:05 / 45min / 3'05\"", Quiet("5400 5400 300 2700 185")),
        ("--times m:ss", "h:mm / 1:30", Quiet("90")),
    ]);
}

#[test]
#[rustfmt::skip]
fn start_times() {
    check(&[
        ("", "0:00 a / 4:12 b / 0:00 c / 3:07 d", Warning("0 252 0 187", "start times")),
        ("", "0:02 a / 4:12 b / 7:00 c / 0:01 d / 3:07 e / 8:00 f", Warning("2 252 420 1 187 480", "start times")),
        ("", "a 4:12 / b 7:30 / c 12:00 / d 3:07 / e 8:00 / f 11:10", Warning("252 450 720 187 480 670", "end times")),
        ("", "0:00 a / 4:12 b / 0:00 c / 3:07 d / 0:00 e", Warning("0 252 0 187 0", "start times")),
        ("", "disc,offset / a,0 / a,250 / b,0 / b,190", Warning("0 250 0 190", "start times")),
        ("", "a 3:10 / b 4:12 / c 5:00 / d 2:07 / e 3:30 / f 6:10", Quiet("190 252 300 127 210 370")),
        ("", "minutes / 10 / 20 / 30 / 40", Quiet("600 1200 1800 2400")),
        ("", "time,minutes / 9:00,30 / 9:30,45 / 10:15,20", Error("several columns")),
        ("", "time,bpm / 2:00,120 / 3:30,98 / 4:15,101", Quiet("120 210 255")),
        ("", "test,time / a,0 / b,3 / c,0 / d,0 / e,5", Quiet("0 3 0 0 5")),
        ("", "0 / 5 / 0 / 7", Quiet("0 5 0 7")),
    ]);
}

#[test]
#[rustfmt::skip]
fn rows_that_dwarf_or_sum_up_others() {
    check(&[
        ("", "Club night,900 / a,70 / b,95", Warning("900 70 95", "\"Club night\"")),
        ("--skip-totals", "a,70 / b,95 / c,81 / Sunday,260", Warning("70 95 81 260", "\"Sunday\"")),
        ("", "a,70 / b,900 / c,95", Quiet("70 900 95")),
        ("", "a,260 / b,9 / c,95 / d,40", Quiet("260 9 95 40")),
        ("", "a,250 / b,70 / c,95", Quiet("250 70 95")),
        ("--skip-totals", "a,10 / b,20 / Build the set,30 / c,25", Quiet("10 20 30 25")),
        ("--skip-totals", "a,10 / b,20 / Face,30", Quiet("10 20 30")),
        ("--skip-totals", "a,10 / b,20 / Dim sum,30", Quiet("10 20 30")),
        ("--skip-totals", "a,10 / b,20 / ,30 / c,25", Quiet("10 20 30 25")),
        ("--skip-totals", "a,10 / b,20 / Set 3,30 / c,25", Quiet("10 20 30 25")),
        ("--skip-totals", "a,10 / b,20 / Set 1,30 / c,25 / d,5 / Set 2,30", Quiet("10 20 25 5")),
        ("--skip-totals", "a,10 / Set 2,10 / b,25", Quiet("10 10 25")),
        ("--skip-totals", "a,10 / b,20 / Tape 1,30 / c,25 / Total,85", Quiet("10 20 30 25")),
        ("--skip-totals", "a,10 / b,20 / Jazz total,30 / c,25", Quiet("10 20 25")),
    ]);
}

#[test]
#[rustfmt::skip]
fn rows_of_another_shape() {
    check(&[
        ("", "song\tlength / a\t\t2:05 / b\t0:31 / c\t\t\t1:00", Quiet("125 31 60")),
        ("", "song\t\tlength / a\t\t2:05 / bbbbbbbbb\t0:31", Quiet("125 31")),
        ("--size 3", "a\t\t7 / b\t5\t / c\t1\t2", Error("is blank")),
        ("", "song,length / a,2:05 / Disc 2 / song,length / b,0:31", Quiet("125 31")),
        ("", "song,length / a,2:05 / Hidden / b,0:31", Error("is blank")),
        ("--size n", "x,n,note / a,7 / b,4,fine", Quiet("7 4")),
        ("--size n", "x,year,n,stars / a,7,3 / b,1999,4,5", Warning("3 4", "lacking")),
        ("--skip-missing", "x,length / a, / b,NA", Warning("NA NA", "every row")),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_lone_json_object() {
    check(&[
        ("", r#"{"b": 2.5, "a": 1}"#, Quiet("2.5 1")),
        ("--skip-missing", r#"{ / "b": "2:05", / "a": null / }"#, Quiet("125 NA")),
        ("", r#"{"Time": 413, "test_duration": 2}"#, Quiet("413 2")),
        ("", r#"{"id": 4, "n": 7}"#, Warning("4 7", "one item")),
        ("", r#"{"take": 4, "duration_ms": 7}"#, Warning("4 7", "one item")),
        ("", r#"{"title": "a", "duration": 7, "chapter_lengths": [3, 4]}"#, Warning("3 4", "one item")),
        ("--size n", r#"{"id": 4, "n": 7}"#, Quiet("7")),
        ("", r#"{"rows": [], "page": 1}"#, Warning("", "no items")),
        ("--size size", r#"{"rows": [], "errors": [], "size": 20}"#, Warning("", "no items")),
        ("", r#"{"title": "a", "size": 7, "tags": []}"#, Quiet("7")),
        ("", r#"{"title": "a", "duration": 7, "shape": [3, 4]}"#, Quiet("7")),
        ("--size n", r#"{"n": 7, "parts": [{"x": 3}, {"x": 4}]}"#, Quiet("7")),
        ("", r#"{"id": "a", "n": 7, "shape": [3, 4]}"#, Warning("3 4", "one item")),
        ("", r#"{"size": 2, "items": [3, 4]}"#, Quiet("3 4")),
        ("", r#"{"capacity": 7, "sizes": [3, 4]}"#, Quiet("3 4")),
        ("", r#"{"total": 2, "rows": [{"n": 3}, {"n": 4}]}"#, Quiet("3 4")),
    ]);
}

#[test]
#[rustfmt::skip]
fn what_is_no_list() {
    check(&[
        ("", "[1, 2, 3", Error("bad JSON")),
        ("", "[ / [\"a\", 1], / [\"b", Error("bad JSON")),
        ("", "[[\"a\", 1], [\"b\", 2],]", Error("bad JSON")),
        ("", "[\"Heroes\"] 2:05 / [[x]] 0:31", Quiet("125 31")),
        ("", "12.01.2023  18:40    <DIR>          . / 12.01.2023  18:40     2.048 a.txt", Error("Windows dir")),
        ("", "2023-01-12  18:40         2 048 a.txt / 2023-01-12  18:41      77 b.txt", Error("Windows dir")),
        ("", "Mode   LastWriteTime   Length Name / -a----   1/12/2023   6:40 PM    2048 a.txt", Error("Windows dir")),
        ("", "Exact Audio Copy V1.6 from 23. October 2020 /  1 | 0:00.00 | 3:45.10", Error("ripper's log")),
        ("", "<testsuites><testsuite time=\"1.5\"/></testsuites>", Error("JUnit")),
        ("", "<?xml version=\"1.0\"?><plist><dict/></plist>", Error("iTunes")),
        ("", "Dear all, / the list / will follow, I hope", Error("no column")),
    ]);
}

#[test]
#[rustfmt::skip]
fn positions_in_place_of_lengths() {
    let chapters = "0:00 Dawn / 2:10 Noon / 2:20 Dusk / 7:00 Night";
    let spans = "a\t0:05\t3:05 / b\t3:10\t6:00 / c\t6:10\t6:30 / d\t6:40\t9:40 / e\t9:50\t13:00";
    check(&[
        ("", chapters, Warning("0 130 140 420", "give --starts 1 and, with --until")),
        ("--starts 1 --until 8:00", chapters, Quiet("130 10 280 60")),
        ("--starts 1 --until 6:00", chapters, Error("\"7:00\" is after --until")),
        ("--starts 1 --until 480", chapters, Error("--until is a number")),
        ("--starts 1 --until 9:00 --times h:mm", "8:00 a / 8:45 b", Quiet("2700 900")),
        ("--starts 2 --until 9000", "x,start_ms / a,0 / b,2500", Quiet("2.5 6.5")),
        ("--starts start --until 9:00", "name,start", Warning("", "no items")),
        ("--starts 2 --until 9:00", "a,0:00 / b,4:00 / c,0:00", Error("is before \"4:00\"")),
        ("--starts 2 --until 9 --skip-missing", "a,0 / b,2 / c,NA / d,7", Quiet("2 NA NA 2")),
        ("--starts 2 --until 9 --skip-missing", "a,0 / b,2 / c, / d,7", Warning("2 5 NA 2", "write NA")),
        ("", "hut,km / a,0 / b,12.5 / c,31 / d,40", Warning("0 12.5 31 40", "--starts 2")),
        ("--ends km", "hut,km / b,12.5 / c,31 / d,40", Quiet("12.5 18.5 9")),
        ("--size 3", spans, Warning("185 360 390 580 780", "--starts 2 --ends 3")),
        ("--starts 2 --ends 3", spans, Quiet("180 170 20 180 190")),
        ("--starts 3 --ends 2", spans, Error("is before its start")),
        ("", "talk,From,To,room / a,9:00:00,9:20:00,4 / b,9:30:00,10:00:00,7", Quiet("1200 1800")),
        ("", "part,start page,end page / a,1,12 / b,12,40", Quiet("11 28")),
        ("", "talk,start,end,length / a,1:00,3:00,1:51 / b,3:00,4:00,0:52", Quiet("111 52")),
        ("", "Live / Dawn (0:07 - 3:55) / Noon (4:01–6:00)", Quiet("228 119")),
        ("", "0:07 - 3:55 Dawn / 4:01 - 6:00 Noon", Quiet("228 119")),
        ("", "a (0:07 - 3:55) / b (4:01 - 6:00) / c 2:00", Error("no range")),
        ("", "a,2:01 / b,2:11 / c,2:31 / d,2:52 / e,6:33", Quiet("121 131 151 172 393")),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_name_and_then_any_size() {
    check(&[
        ("", "a_spec.rb:41.27 / b/c_spec.rb:3", Quiet("41.27 3")),
        ("", "t/test_1:41.27 / t/test_2:13.50", Quiet("41.27 13.5")),
        ("", "a.rb:41 / b.rb:27 / test_2:13", Quiet("41 27 13")),
        ("", "Disc 1 / Dawn-3:05 / Noon_2:00", Quiet("185 120")),
        ("--size duration", "Dawn_3:05.5 / Noon_2:00.0", Quiet("185.5 120")),
        ("--limit n=9", "id,n / 904,3 / 317,4 / 555,2", Quiet("3 4 2")),
        ("--limit a=9 --limit b=9", "id,a,b / 904,3,1 / 317,4,7 / 555,2,2", Error("--size")),
        ("", "04.jpg - 21.4 MB / old crest.png - 0.6 MB", Quiet("21400000 600000")),
        ("", "04.jpg - 21,4 MB / old crest.png - 0,6 MB", Quiet("21400000 600000")),
        ("", "Part 2 100 / Part 3 (41) / rest=70", Quiet("100 41 70")),
        ("", "a: 30 / b: 7 / c: lots", Error("has no size")),
        ("", "a: 30 / b: -7 / c: 2", Error("-7")),
        ("", "IMG-0417 / IMG-0533", Error("no column")),
        ("", "Alien 1979 / Heat 1995", Error("no column")),
        ("", r#"{"version": 1, "files": {"a.ts": 70, "b.ts": 4}}"#, Quiet("70 4")),
        ("", r#"{"title": "a", "size": 7, "votes": {"up": 3, "down": 4}}"#, Quiet("7")),
        ("", r#"{"rows": [], "paging": {"page": 1, "of": 4}}"#, Warning("", "no items")),
        ("--skip-missing", r#"[{"n": "NaN a", "size": 3}, {"size": NaN}]"#, Quiet("3 NA")),
        ("--skip-missing", "[3, NaN]", Quiet("3 NA")),
        ("", r#"[{"size": 3},]"#, Error("trailing comma")),
        ("", r#"{"a": 3, "b": 4, / }"#, Error("trailing comma")),
        ("", r#"{ / // timings / "a": 3}"#, Error("comment")),
        ("", r#"[{"size": 3} /* big */]"#, Error("comment")),
        ("", "[ / 3, / 4, / ]", Error("trailing comma")),
        ("", "[3, // big / 4]", Error("comment")),
        ("", "[ / // timings / 3, 4]", Error("comment")),
        ("", "[3, 4,]", Quiet("3 4")),
        ("", "[1] #1 Hit 3:05 / [2] Fern 2:00", Quiet("185 120")),
    ]);
}

#[test]
#[rustfmt::skip]
fn what_is_left_out_or_sums_up() {
    let log = "a / b / c / d / e / f / g / run took 9s / next took 8s";
    check(&[
        ("", log, Warning("9 8", "most of the input")),
        ("", "a 3:12 / b 4:48 / c 6:05 / Total: 3 tracks, 14:06", Warning("192 288 365 846", "--skip-totals")),
        ("--skip-totals", "a 3:12 / b 4:48 / c 6:05 / 3 songs, 14:06", Quiet("192 288 365")),
        ("", "size / 3:45 / 10 MB / 4:00", Error("but another size is a duration")),
        ("", &",".repeat(2_000_000), Error("limit of 10^6")),
    ]);
}

#[test]
#[rustfmt::skip]
fn times_of_day_and_stamps_are_subtracted() {
    check(&[
        ("", "talk,start,end / A,9:00 AM,10:30 AM / B,11:45 am,12:00 p.m. / C,11pm,12:30 AM", Quiet("5400 900 5400")),
        ("", "Keynote,9:00 AM,10:30 AM / Coffee,10:30 AM,10:45 AM", Quiet("5400 900")),
        ("", "from;to / 2024-02-28 23:00;2024-03-01T00:00:00.5", Quiet("90000.5")),
        ("", "start,end / 2024-05-01T09:00:00Z,2024-05-01T12:00:00+02:30", Quiet("1800")),
        ("--starts 2 --until 1pm", "talk,at / A,9:00 AM / B,9:20 AM", Quiet("1200 13200")),
        ("", "start,end,room / 9:00 AM,9:30 AM,204 / 9:30 AM,10:00 AM,117", Warning("204 117", "--starts 1 --ends 2")),
        ("-c 1h", "start,end,room / 9:00 AM,9:30 AM,204 / 9:30 AM,10:00 AM,117", Quiet("1800 1800")),
        ("", "start,end / 2024-05-01T09:00:00Z,2024-05-01T12:00:00", Error("in the form of the others")),
        ("", "start,end / 3:00 PM,2:00 PM", Error("is before its start")),
        ("", "clip,start,end / A,01:00:00:00,01:00:10:12", Error("counts frames")),
        ("", "build,2024-05-01T09:12:10 / test,2024-05-01T09:40:20", Error("holds sizes")),
        ("", "A,01:00:00:00 / B,01:00:10:12", Error("holds sizes")),
        ("", "9:00 AM Keynote / 10:30 AM Coffee", Error("is not a number")),
        ("", "9:00-9:45am Keynote / 11:30-12:15pm Panel / 1:30-2:15pm Rust", Error("is not a number")),
        ("", "9:00 - 9:45 am Keynote / 11:30 to 12:15 pm Panel / 1:30 – 2 pm Rust", Error("is not a number")),
        ("", "Time,Talk / 9:00 - 9:45 am,Keynote / 1:30 - 2:15 pm,Rust", Error("holds sizes")),
        ("", "1. 3:45 - 4 Seasons / 2. 3:46 - 3 AM / 3. 2:10 - am I late", Quiet("225 226 130")),
        ("--end-at hut", "place,km,hut / a,0, / b,12.5,x / c,31, / d,40,", Warning("0 12.5 31 40", "give --ends 2")),
        ("", "lesson,length / a,12m / b,30m", Error("minutes or metres")),
        ("--size-unit min", "lesson,length / a,12m / b,30m", Quiet("720 1800")),
        ("--min-load 200", "3:45 / 4:00", Error("but --min-load is a number")),
        ("", "00:00 03:10 Dawn / 03:11 07:40 Noon / 07:41 11:00 Dusk", Quiet("190 269 199")),
        ("--starts 1 --ends 2", "0:00 3:10 Dawn / 3:11 7:40 Noon", Quiet("190 269")),
    ]);
}

#[test]
#[rustfmt::skip]
fn every_line_is_accounted_for() {
    check(&[
        ("--decimal point", "Layer   Params / Conv-1    1,184 / ReLU-2        0", Quiet("1184 0")),
        ("--skip-missing", "a 12 / b 40,980 / c 7 / d 9", Warning("12 NA 7 9", "line 2 (\"40,980\")")),
        ("--skip-missing", "Dawn 3:45 / Noon 3.50 / Dusk 4:10", Warning("225 NA 250", "line 2 (\"3.50\")")),
        ("", "Intro 1.05 / Dawn 3:45 / Dusk 4:10", Warning("225 250", "line 1")),
        ("", "Live in 1999 / Disc 1 / Dawn 3:45 / Dusk 4:10", Quiet("225 250")),
        ("--size size", "a,7 / name,size / b,3 / c,4", Warning("3 4", "line 1 (\"7\")")),
        ("", "|name|size| / |-|-| / |a|3| / |b|9| /  / |c|5|", Warning("3 9", "line 6")),
        ("", "song,by,notes / Dawn,Al,live at 3:45 / Dusk,Bo,ends 4:10", Error("holds sizes")),
        ("--skip-missing --starts 1 --until 9:00", "0:00 A / 2:00 B / Extras / 5:00 C", Quiet("120 180 NA 240")),
        ("--skip-missing", "3:45 a / ===== x ===== / 4:00 b / 2:10 c", Quiet("225 NA 240 130")),
        ("", "0:00 a / 3:00 b / 7:00 c / 6:55 d / 12:00 e / 16:00 f", Warning("0 180 420 415 720 960", "--starts")),
        ("", "0:00 a / 3:00 b / 70:00 c / 9:00 d / 12:00 e / 16:00 f", Warning("0 180 4200 540 720 960", "--starts")),
        ("--size 3", "name,part,size / a,x,10 / b,y,20 / c,total,40", Warning("10 20 40", "like a total")),
        ("--ends to", "chapter,to / Roots,12 / Stems,30", Quiet("12 18")),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_map_of_sizes_may_be_nested() {
    check(&[
        ("", r#"{"a": {"b": {"x": 1.5, "y": 2}}, "c": {"x": 3}}"#, Quiet("1.5 2 3")),
        ("", r#"{"run": {"name": "n", "times": {"x": 4, "y": 2}}}"#, Quiet("4 2")),
        ("", r#"{"meta": {"workers": 8}, "version": 1, "files": {"x": 4, "y": 2}}"#, Quiet("4 2")),
        ("", r#"{"z": 5, "files": {"x": 4, "y": 2}}"#, Warning("4 2", "outside that object")),
    ]);
}
