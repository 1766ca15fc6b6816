//! Small inputs, and what the guesses must make of them.

use super::expectations::Expect::{Error, Offers, Quiet};
use super::expectations::check;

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
        ("", "unit,How long / 7,10-15 min / 4,<5 min", Offers("--size 1 = 7 4")),
        ("-c 99", "7,a,10-15 min / 4,b,20+ min", Offers("--size 1 = 7 4")),
        ("--size unit", "unit,How long / 7,10-15 min / 4,<5 min", Quiet("7 4")),
        ("", "disc,holds / 7,<700 MB / 4,4-5 GB", Offers("--size 1 = 7 4")),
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
        ("-c 1h", "setup_ms,call_ms / 0,410 / 200,350", Offers("--size 1 = 0 0.2 | --size 2 = 0.41 0.35")),
        ("-c 1h", "duration,runtime / 2:05,2:05 / 0:31,0:41", Offers("--size 1 = 125 31 | --size 2 = 125 41")),
    ]);
}

#[test]
#[rustfmt::skip]
fn hours_or_minutes() {
    check(&[
        ("", "4:12:00 / 3:07:00", Quiet("15120 11220")),
        ("-c 9h", "4:12:00 / 3:07:00 / 0:52:00", Quiet("15120 11220 3120")),
        ("", "4:12 / 3:07 / 25:30:00", Offers("--times h:mm = 15120 11220 91800 | --times m:ss = 252 187 1530")),
        ("", "0:04:12 / 3:07:00", Offers("--times h:mm = 252 11220 | --times m:ss = 252 187")),
        ("-c 8h", "1:30 / 0:45", Offers("--times h:mm = 5400 2700 | --times m:ss = 90 45")),
        ("-c 8h", "1:30:00 / 0:45:00 / 2:00:00", Quiet("5400 2700 7200")),
        ("", "1:30:00 / 0:45:00 / 2:00:00", Quiet("5400 2700 7200")),
        ("-c 9h", "3:45:00 / 4:12:00", Quiet("13500 15120")),
        ("-c 9h", "3:45:00 / 4:15:00 / 2:30:00", Quiet("13500 15300 9000")),
        ("", "0 days 04:12:00 / 1 day, 1:30:00", Quiet("15120 91800")),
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
fn sums_by_chance() {
    check(&[
        ("", "Club night,900 / a,70 / b,95", Quiet("900 70 95")),
        ("--skip-totals", "a,70 / b,95 / c,81 / Sunday,260", Quiet("70 95 81 260")),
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
        ("--size 3", "a\t\t7 / b\t5\t / c\t1\t2", Offers("--skip-missing = 7 NA 2")),
        ("", "song,length / a,2:05 / Disc 2 / song,length / b,0:31", Quiet("125 31")),
        ("", "song,length / a,2:05 / Hidden / b,0:31", Offers("--skip-missing = 125 NA 31")),
        ("--size n", "x,n,note / a,7 / b,4,fine", Quiet("7 4")),
        ("--size n", "x,year,n,stars / a,7,3 / b,1999,4,5", Quiet("3 4")),
        ("--skip-missing", "x,length / a, / b,NA", Error("every row")),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_lone_json_object() {
    check(&[
        ("", r#"{"b": 2.5, "a": 1}"#, Quiet("2.5 1")),
        ("--skip-missing", r#"{ / "b": "2:05", / "a": null / }"#, Quiet("125 NA")),
        ("", r#"{"Time": 413, "test_duration": 2}"#, Quiet("413 2")),
        ("", r#"{"id": 4, "n": 7}"#, Offers("--size <n> = 7 | --size 2 = 4 7")),
        ("", r#"{"take": 4, "duration_ms": 7}"#, Offers("--size <duration_ms> = 0.007 | --size 2 = 4 7")),
        ("", r#"{"title": "a", "duration": 7, "chapter_lengths": [3, 4]}"#, Offers("--size <duration> = 7 | --size 1 = 3 4")),
        ("--size n", r#"{"id": 4, "n": 7}"#, Quiet("7")),
        ("", r#"{"rows": [], "page": 1}"#, Quiet("")),
        ("--size size", r#"{"rows": [], "errors": [], "size": 20}"#, Quiet("")),
        ("", r#"{"title": "a", "size": 7, "tags": []}"#, Quiet("7")),
        ("", r#"{"title": "a", "duration": 7, "shape": [3, 4]}"#, Quiet("7")),
        ("--size n", r#"{"n": 7, "parts": [{"x": 3}, {"x": 4}]}"#, Quiet("7")),
        ("", r#"{"id": "a", "n": 7, "shape": [3, 4]}"#, Offers("--size <n> = 7 | --size 1 = 3 4")),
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
fn a_name_and_then_any_size() {
    check(&[
        ("", "a_spec.rb:41.27 / b/c_spec.rb:3", Quiet("41.27 3")),
        ("", "t/test_1:41.27 / t/test_2:13.50", Quiet("41.27 13.5")),
        ("", "a.rb:41 / b.rb:27 / test_2:13", Quiet("41 27 13")),
        ("", "Disc 1 / Dawn-3:05 / Noon_2:00", Quiet("185 120")),
        ("--size duration", "Dawn_3:05.5 / Noon_2:00.0", Quiet("185.5 120")),
        ("--limit n=9", "id,n / 904,3 / 317,4 / 555,2", Quiet("3 4 2")),
        ("--limit a=9 --limit b=9", "id,a,b / 904,3,1 / 317,4,7 / 555,2,2", Offers("--size 2 = 3 4 2 | --size 3 = 1 7 2")),
        ("", "04.jpg - 21.4 MB / old crest.png - 0.6 MB", Quiet("21400000 600000")),
        ("", "04.jpg - 21,4 MB / old crest.png - 0,6 MB", Quiet("21400000 600000")),
        ("", "Part 2 100 / Part 3 (41) / rest=70", Quiet("100 41 70")),
        ("", "a: 30 / b: 7 / c: lots", Offers("--skip-missing = 30 7 NA")),
        ("", "a: 30 / b: -7 / c: 2", Error("-7")),
        ("", "IMG-0417 / IMG-0533", Error("no column")),
        ("", "Alien 1979 / Heat 1995", Error("no column")),
        ("", r#"{"version": 1, "files": {"a.ts": 70, "b.ts": 4}}"#, Quiet("70 4")),
        ("", r#"{"title": "a", "size": 7, "votes": {"up": 3, "down": 4}}"#, Quiet("7")),
        ("", r#"{"rows": [], "paging": {"page": 1, "of": 4}}"#, Quiet("")),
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
        ("", log, Offers("--header 7 = 9 8")),
        ("", "a 3:12 / b 4:48 / c 6:05 / Total: 3 tracks, 14:06", Quiet("192 288 365")),
        ("--skip-totals", "a 3:12 / b 4:48 / c 6:05 / 3 songs, 14:06", Quiet("192 288 365")),
        ("", "size / 3:45 / 10 MB / 4:00", Error("but another size is a duration")),
        ("", &",".repeat(2_000_000), Error("limit of 10^6")),
    ]);
}

#[test]
#[rustfmt::skip]
fn every_line_is_accounted_for() {
    check(&[
        ("--decimal point", "Layer   Params / Conv-1    1,184 / ReLU-2        0", Quiet("1184 0")),
        ("--skip-missing", "a 12 / b 40,980 / c 7 / d 9", Error("line 2 would be left out")),
        ("--skip-missing", "Dawn 3:45 / Noon 3.50 / Dusk 4:10", Error("line 2 would be left out")),
        ("", "Intro 1.05 / Dawn 3:45 / Dusk 4:10", Offers("--header 1 = 225 250")),
        ("", "Live in 1999 / Disc 1 / Dawn 3:45 / Dusk 4:10", Quiet("225 250")),
        ("--size size", "a,7 / name,size / b,3 / c,4", Offers("--header 2 = 3 4")),
        ("", "|name|size| / |-|-| / |a|3| / |b|9| /  / |c|5|", Error("line 6 would be left out")),
        ("", "song,by,notes / Dawn,Al,live at 3:45 / Dusk,Bo,ends 4:10", Error("holds sizes")),
        ("--skip-missing --starts 1 --until 9:00", "0:00 A / 2:00 B / Extras / 5:00 C", Quiet("120 180 NA 240")),
        ("--skip-missing", "3:45 a / ===== x ===== / 4:00 b / 2:10 c", Quiet("225 NA 240 130")),
        ("", "0:00 a / 3:00 b / 7:00 c / 6:55 d / 12:00 e / 16:00 f", Offers("--size 1 = 0 180 420 415 720 960")),
        ("", "0:00 a / 3:00 b / 70:00 c / 9:00 d / 12:00 e / 16:00 f", Offers("--size 1 = 0 180 4200 540 720 960")),
        ("--size 3", "name,part,size / a,x,10 / b,y,20 / c,total,40", Offers("--skip-totals = 10 20 | --keep-totals = 10 20 40")),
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
        ("", r#"{"z": 5, "files": {"x": 4, "y": 2}}"#, Offers("--size 2 = 4 2")),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_total_is_left_out_or_asked_about() {
    check(&[
        ("", "a,3:12 / b,4:48 / Total,8:00", Quiet("192 288")),
        ("", "a,3:12 / b,4:48 / ,8:00", Quiet("192 288")),
        ("", "a,3:12 / b,4:48 / Total,", Quiet("192 288")),
        ("--keep-totals", "a,3:12 / b,4:48 / Total,8:00", Quiet("192 288 480")),
        ("", "a,17 / b,23 / c,31 / Index,71", Quiet("17 23 31 71")),
        ("", "17 / 23 / 31 / 5 / 8 / 84", Quiet("17 23 31 5 8 84")),
        ("", "a,17 / b,23 / c,31 / d,5 / e,8 / All,84", Offers("--skip-totals = 17 23 31 5 8 | --keep-totals = 17 23 31 5 8 84")),
        ("", "a,3:12 / b,4:48 / Total,9:30", Offers("--skip-totals = 192 288 | --keep-totals = 192 288 570")),
        ("", "a,9 / b,4 / c,7 / ,22", Offers("--skip-totals = 9 4 7 | --keep-totals = 9 4 7 22")),
        ("", "a,9 / b,4 / Subtotal,15 / c,7", Offers("--skip-totals = 9 4 7 | --keep-totals = 9 4 15 7")),
        ("", "a,9 / b,4 / Side A,13 / c,7 / d,2 / Side B,9", Offers("--skip-totals = 9 4 7 2 | --keep-totals = 9 4 13 7 2 9")),
        ("", "Mon,10 / a,4 / b,6 / Tue,9 / c,4 / d,5", Offers("--skip-totals = 4 6 4 5 | --keep-totals = 10 4 6 9 4 5")),
        ("", "a,30 / b,45 / Mon,75 / c,20 / d,25 / Tue,45", Offers("--skip-totals = 30 45 20 25 | --keep-totals = 30 45 75 20 25 45")),
        ("", "a,1 / b,1 / c,2 / d,1 / e,2 / f,3", Quiet("1 1 2 1 2 3")),
        ("", "40\t./a/x / 30\t./a/y / 74\t./a / 78\t. / 78\ttotal", Quiet("40 30")),
        ("", "40\t./a/x / 90\t./a", Offers("--skip-totals = 40 | --keep-totals = 40 90")),
    ]);
}

#[test]
#[rustfmt::skip]
fn units_that_the_bins_put_in_doubt() {
    check(&[
        ("-c 8h", "a,1:32 / b,0:47 / c,6:01", Offers("--times h:mm = 5520 2820 21660 | --times m:ss = 92 47 361")),
        ("--gap 15min", "a,1:32 / b,0:47", Offers("--times h:mm = 5520 2820 | --times m:ss = 92 47")),
        ("-c 45min", "a,3:45:00 / b,4:12:00", Offers("--times h:mm = 13500 15120 | --times m:ss = 225 252")),
        ("-c 8h --times h:mm --gap 0:15", "a,1:32", Offers("--gap 15min = 5520 | --gap 15s = 5520")),
        ("-c 2:30", "task,minutes / a,90 / b,45", Offers("-c 2h30min = 5400 2700 | -c 2min30s = 5400 2700")),
        ("-c 45:00 --gap 0:02", "song,minutes / a,3 / b,4", Quiet("180 240")),
        ("-c 9h", "task,hours,minutes / a,3,45 / b,,20 / c,1,", Quiet("13500 1200 3600")),
        ("-c 9h --size hours", "task,hours,minutes / a,3,45", Quiet("10800")),
        ("-c 700MB", "307200\ta / 256000\tb", Offers("--size-unit KiB = 314572800 262144000 | --size-unit B = 307200 256000")),
        ("-c 500kB", "307200\ta / 256000\tb", Quiet("307200 256000")),
        ("-c 4GB", "307201\ta / 256000\tb", Quiet("307201 256000")),
        ("-c 4GB", "file,size / a,700 / b,1401", Offers("--size-unit B = 700 1401 | --size-unit kB = 700000 1401000 | --size-unit MB = 700000000 1401000000")),
        ("-c 4GB", "file,size / a,1.5", Offers("--size-unit kB = 1500 | --size-unit MB = 1500000 | --size-unit GB = 1500000000")),
        ("-c 4GB", "song,minutes / a,30", Error("headed as a duration")),
        ("-c 4kB", "a,2 KB / b,2 KB", Offers("--size-unit kB = 2000 2000 | --size-unit KiB = 2048 2048")),
        ("-c 5kB", "a,2 KB / b,2 KB", Quiet("2000 2000")),
        ("-c 4GB", "1.5G\ta / 512\tb", Offers("--size-unit MiB = 1610612736 512 | --size-unit MB = 1500000000 512")),
        ("", "a;1,234 / b;2", Offers("--decimal point = 1234 2 | --decimal comma = 1.234 2")),
        ("", "1,5 / 2,5", Offers("--delimiter comma --size 1 = 1 2 | --decimal comma = 1.5 2.5")),
        ("", "1 234 / 2 500", Offers("--delimiter none = 1234 2500 | --delimiter space = 1 2")),
    ]);
}

#[test]
#[rustfmt::skip]
fn nothing_is_dropped_or_taken_for_a_size_on_a_guess() {
    check(&[
        ("", "1,Dawn / 2,Noon / 3,Dusk", Offers("--size 1 = 1 2 3")),
        ("", "id,title / 17,Dawn / 4,Noon", Offers("--size 1 = 17 4")),
        ("", "title,pages / 24 Hours in Rome,120 / 5 Minute Meals,60", Quiet("120 60")),
        ("", "Intro,TBD / Dawn,3:45", Offers("--header 1 = 225 | --header 0 --skip-missing = NA 225")),
        ("", "Intro,soon / Dawn,3:45", Offers("--header 1 = 225 | --header 0 --skip-missing = NA 225")),
        ("", "Lied,Zeit / Dawn,3:45", Quiet("225")),
        ("", "Greatest Hits Vol. 2 / Dawn 3:45 / Dusk 4:10", Quiet("225 250")),
        ("--skip-missing", "a (Lines: 54) / b - 21 lines / c (Lines: 17)", Error("--pattern")),
        ("", "``` / a 3:12 / ``` / Side two / ``` / b 6:05 / ```", Error("outside the code fence")),
        ("", "Here: / ``` / a 3:12 / ``` / These 2 songs are short.", Quiet("192")),
        ("", "\"Gate\t3:45 / Mix 12\"\t4:10 / Fern\t2:50", Quiet("225 250 170")),
        ("", "#EXTINF:100,a / a.mp3 / #EXTINF:200,b", Offers("--skip-missing = 100 NA")),
        ("", "[playlist] / NumberOfEntries=2 / File1=a / Length1=9", Offers("--skip-missing = 9")),
        ("-c 9 --size n --priority first", "n,first / 3,1 / 4,2", Offers("--priority @first = 3 4 | --priority 2 = 3 4")),
        ("-c 9 --size n --priority first", "n,first / 3,Al / 4,Bo", Quiet("3 4")),
        ("", "title,artist / Mr. Blue Sky,Al / St. Elmo,Bo", Error("--pattern")),
        ("", "test_a ... ok / test_b ... ok / Ran all tests. / OK", Error("--pattern")),
        ("", "It was late. The tide had turned, / and we went home.", Error("prose")),
    ]);
}
