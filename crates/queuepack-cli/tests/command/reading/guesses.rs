//! Small inputs, and what the guesses must make of them. Each option that a refusal offers is run.

use self::Expect::{Error, Offers, Quiet};
use super::*;

#[derive(Debug)]
enum Expect {
    /// These sizes, and no warning.
    Quiet(&'static str),
    /// A refusal that has this text, and offers no reading.
    Error(&'static str),
    /// A refusal that offers just these readings, as `options = sizes` between bars. A word in angle
    /// brackets is what the user puts for one in capitals.
    Offers(&'static str),
}

/// Each case is the options, the input with `/` between spaces for a line end, and the outcome.
#[track_caller]
fn check(cases: &[(&str, &str, Expect)]) {
    let mut wrong = Vec::new();
    for (options, input, expected) in cases {
        let bytes = input.replace(" / ", "\n");
        if let Err(found) = outcome_is(options, bytes.as_bytes(), expected) {
            wrong.push(format!("{options} {input:.200}: not {expected:?} but {found}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
pub fn assert_offers(options: &str, input: &[u8], readings: &'static str) {
    assert_eq!(outcome_is(options, input, &Offers(readings)), Ok(()));
}

fn outcome_is(options: &str, input: &[u8], expected: &Expect) -> Result<(), String> {
    let command = if options.contains("-c ") { "plan" } else { "split -m 2" };
    let outcome = run(&format!("{command} --format json {options}"), input);
    let offers: Vec<&str> =
        outcome.stderr.lines().filter_map(|it| Some(it.split_once(", give: ")?.1)).collect();
    let sizes = (outcome.status == Some(0)).then(|| outcome.sizes_read().replace("null", "NA"));
    let is_right = match expected {
        Quiet(wanted) => sizes.as_deref() == Some(wanted) && !outcome.stderr.contains("warning"),
        Error(part) => {
            outcome.status == Some(2) && outcome.stderr.contains(part) && offers.is_empty()
        }
        Offers(readings) => {
            for (offer, reading) in offers.iter().zip(readings.split(" | ")) {
                follow(options, input, offer, reading).map_err(|it| format!("{offer}: {it}"))?;
            }
            outcome.status == Some(2) && offers.len() == readings.split(" | ").count()
        }
    };
    if is_right { Ok(()) } else { Err(format!("{sizes:?} {}", outcome.stderr)) }
}

fn follow(options: &str, input: &[u8], offer: &str, reading: &'static str) -> Result<(), String> {
    let (wanted, sizes) = reading.split_once(" = ").unwrap();
    let (offer, replaced) = offer.split_once(" in place of ").unwrap_or((offer, ""));
    let is_alike = |(own, wanted): (&str, &str)| {
        own == wanted || wanted.starts_with('<') && own == own.to_uppercase()
    };
    if offer.split(' ').count() != wanted.split(' ').count()
        || !offer.split(' ').zip(wanted.split(' ')).all(is_alike)
    {
        return Err("another offer".to_owned());
    }
    let options = format!("{} {}", options.replace(replaced, ""), wanted.replace(['<', '>'], ""));
    outcome_is(&options, input, &Quiet(sizes.trim()))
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
fn start_times() {
    check(&[
        ("", "0:00 a / 4:12 b / 0:00 c / 3:07 d", Offers("--size 1 = 0 252 0 187")),
        ("", "0:02 a / 4:12 b / 7:00 c / 0:01 d / 3:07 e / 8:00 f", Offers("--size 1 = 2 252 420 1 187 480")),
        ("", "0:00 a / 4:12 b / 0:00 c / 3:07 d / 0:00 e", Offers("--size 1 = 0 252 0 187 0")),
        ("", "disc,offset / a,0 / a,250 / b,0 / b,190", Offers("--size 2 = 0 250 0 190")),
        ("", "a 3:10 / b 4:12 / c 5:00 / d 2:07 / e 3:30 / f 6:10", Quiet("190 252 300 127 210 370")),
        ("", "minutes / 10 / 20 / 30 / 40", Quiet("600 1200 1800 2400")),
        ("", "time,minutes / 9:00,30 / 9:30,45 / 10:15,20", Offers("--starts 1 --until <10:35> = 1800 2700 1200 | --size 1 = 540 570 615 | --size 2 = 1800 2700 1200")),
        ("", "time,bpm / 2:00,120 / 3:30,98 / 4:15,101", Quiet("120 210 255")),
        ("", "test,time / a,0 / b,3 / c,0 / d,0 / e,5", Quiet("0 3 0 0 5")),
        ("", "0 / 5 / 0 / 7", Quiet("0 5 0 7")),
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
fn positions_in_place_of_lengths() {
    let chapters = "0:00 Dawn / 2:10 Noon / 2:20 Dusk / 7:00 Night";
    let spans = "a\t0:05\t3:05 / b\t3:10\t6:00 / c\t6:10\t6:30 / d\t6:40\t9:40 / e\t9:50\t13:00";
    check(&[
        ("", chapters, Offers("--starts 1 --until <8:00> = 130 10 280 60 | --size 1 = 0 130 140 420")),
        ("--starts 1 --until 8:00", chapters, Quiet("130 10 280 60")),
        ("--starts 1 --until 6:00", chapters, Error("\"7:00\" is after --until")),
        ("--starts 1 --until 480", chapters, Error("\"480\" is a number")),
        ("--starts 1 --until 9:00 --times h:mm", "8:00 a / 8:45 b", Quiet("2700 900")),
        ("--starts 2 --until 9000", "x,start_ms / a,0 / b,2500", Quiet("2.5 6.5")),
        ("--starts start --until 9:00", "name,start", Quiet("")),
        ("--starts 2 --until 9:00", "a,0:00 / b,4:00 / c,0:00", Error("is before \"4:00\"")),
        ("--starts 2 --until 9 --skip-missing", "a,0 / b,2 / c,NA / d,7", Quiet("2 NA NA 2")),
        ("--starts 2 --until 9 --skip-missing", "a,0 / b,2 / c, / d,7", Quiet("2 5 NA 2")),
        ("", "hut,km / a,0 / b,12.5 / c,31 / d,40", Offers("--ends 2 = 0 12.5 18.5 9 | --starts 2 --until <45> = 12.5 18.5 9 5 | --size 2 = 0 12.5 31 40")),
        ("--ends km", "hut,km / b,12.5 / c,31 / d,40", Quiet("12.5 18.5 9")),
        ("--size 3", spans, Quiet("185 360 390 580 780")),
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
fn times_of_day_and_stamps_are_subtracted() {
    check(&[
        ("", "talk,start,end / A,9:00 AM,10:30 AM / B,11:45 am,12:00 p.m. / C,11pm,12:30 AM", Quiet("5400 900 5400")),
        ("", "Keynote,9:00 AM,10:30 AM / Coffee,10:30 AM,10:45 AM", Quiet("5400 900")),
        ("", "from;to / 2024-02-28 23:00;2024-03-01T00:00:00.5", Quiet("90000.5")),
        ("", "start,end / 2024-05-01T09:00:00Z,2024-05-01T12:00:00+02:30", Quiet("1800")),
        ("--starts 2 --until 1pm", "talk,at / A,9:00 AM / B,9:20 AM", Quiet("1200 13200")),
        ("", "start,end,room / 9:00 AM,9:30 AM,204 / 9:30 AM,10:00 AM,117", Offers("--starts 1 --ends 2 = 1800 1800 | --size 3 = 204 117")),
        ("-c 1h", "start,end,room / 9:00 AM,9:30 AM,204 / 9:30 AM,10:00 AM,117", Quiet("1800 1800")),
        ("", "start,end / 2024-05-01T09:00:00Z,2024-05-01T12:00:00", Error("in the form of the others")),
        ("", "start,end / 3:00 PM,2:00 PM", Error("is before its start")),
        ("", "clip,start,end / A,01:00:00:00,01:00:10:12", Error("counts frames")),
        ("", "build,2024-05-01T09:12:10 / test,2024-05-01T09:40:20", Offers("--starts 2 --until <2024-05-01T10:00> = 1690 1180")),
        ("", "A,01:00:00:00 / B,01:00:10:12", Error("holds sizes")),
        ("", "9:00 AM Keynote / 10:30 AM Coffee", Error("is not a number")),
        ("", "9:00-9:45am Keynote / 11:30-12:15pm Panel / 1:30-2:15pm Rust", Error("is not a number")),
        ("", "9:00 - 9:45 am Keynote / 11:30 to 12:15 pm Panel / 1:30 – 2 pm Rust", Error("is not a number")),
        ("", "Time,Talk / 9:00 - 9:45 am,Keynote / 1:30 - 2:15 pm,Rust", Quiet("2700 2700")),
        ("", "1. 3:45 - 4 Seasons / 2. 3:46 - 3 AM / 3. 2:10 - am I late", Quiet("225 226 130")),
        ("--end-at hut", "place,km,hut / a,0, / b,12.5,x / c,31, / d,40,", Offers("--ends 2 = 0 12.5 18.5 9 | --size 2 = 0 12.5 31 40")),
        ("", "lesson,length / a,12m / b,30m", Offers("--size-unit min = 720 1800")),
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
        ("", "40\t./a/x / 30\t./a/y / 74\t./a / 78\t. / 78\ttotal", Quiet("40 30")),
        ("", "40\t./a/x / 90\t./a", Offers("--skip-totals = 40 | --keep-totals = 40 90")),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_heading_outranks_the_shape_of_the_numbers() {
    check(&[
        ("", "test,duration / a,0 / b,3 / c,8 / d,20", Quiet("0 3 8 20")),
        ("", "0 / 3 / 8 / 20", Quiet("0 3 8 20")),
        ("", "hut,km from start / a,7 / b,16 / c,21", Offers("--ends 2 = 7 9 5 | --size 2 = 7 16 21")),
        ("", "hut,running total / a,412 / b,416 / c,421", Offers("--ends 2 --origin <410> = 2 4 5 | --size 2 = 412 416 421")),
        ("", "hut,km / a,7 / b,16 / c,21 / d,27", Offers("--ends 2 = 7 9 5 6 | --starts 2 --until <30> = 9 5 6 3 | --size 2 = 7 16 21 27")),
        ("", "hut,km / a,7 / b,9 / c,12 / d,14", Quiet("7 9 12 14")),
        ("", "hut,leg,km from start / a,7,7 / b,9,16 / c,5,21", Offers("--size 2 = 7 9 5 | --ends 3 = 7 9 5 | --size 3 = 7 16 21")),
        ("", "a 4:12 / b 7:30 / c 12:00 / d 15:07", Offers("--ends duration = 252 198 270 187 | --starts duration --until <16:00> = 198 270 187 53 | --size duration = 252 450 720 907")),
        ("--ends 2", "a,419 / b,428 / c,433", Offers("--origin <412> = 7 9 5 | --origin 0 = 419 9 5")),
        ("--ends 2 --origin 420", "a,419 / b,428", Error("is before --origin")),
        ("", "0.5\t6.5\ta / 6.5\t21.25\tb / 22\t30\tc", Quiet("6 14.75 8")),
        ("", "a,1,10 / b,11,24 / c,25,30", Quiet("10 14 6")),
        ("", "part,pages / a,1-10 / b,11-24 / c,25-30", Quiet("10 14 6")),
        ("", "task,minutes / a,5-10 / b,15-20 / c,30-40", Error("\"5-10\" is not")),
        ("", "part,first page,last page / a,1,10 / b,13,24", Quiet("10 12")),
        ("", "part,start,end,n / a,1,10,4 / b,10,24,2", Offers("--starts 2 --ends 3 = 9 14 | --size 4 = 4 2")),
    ]);
}

#[test]
#[rustfmt::skip]
fn times_of_day_need_no_am_or_pm() {
    check(&[
        ("", "talk,start,end / a,09:00,09:45 / b,09:45,10:37", Quiet("2700 3120")),
        ("--times m:ss", "talk,start,end / a,09:00,09:45 / b,09:45,10:37", Quiet("45 52")),
        ("-c 5min", "clip,start,end / a,09:00,09:45 / b,09:45,10:37", Quiet("45 52")),
        ("", "talk,start,end / a,11:30,12:30 / b,12:30,1:15 / c,1:15,2:00", Quiet("3600 2700 2700")),
        ("", "act,start,end / a,22:00,23:30 / b,23:30,01:00", Quiet("5400 5400")),
        ("", "talk,start,end / a,10:30,10:15", Error("is before its start")),
        ("", "a\t0900\t0945 / b\t0945\t1030", Quiet("2700 2700")),
        ("", "Time,Talk / 09:00 - 10:00,a / 10:00 - 10:45,b", Quiet("3600 2700")),
        ("", "09:00 a / 09:30 b / 13:45 c", Offers("--starts 1 --until <15:00> = 1800 15300 4500 | --size 1 = 540 570 825")),
        ("", "10:00 a / 11:30 b / 1:00 c", Offers("--starts 1 --until <2pm> = 5400 5400 3600 | --size 1 = 600 690 60")),
        ("--ends 2", "a,09:30 / b,11:00", Offers("--origin <9:00> = 1800 5400")),
        ("", "9:00-10am a / 10:15-11am b", Error("--pattern")),
        ("", "start,end / 2024-05-01T09:00+99:99,2024-05-01T10:00Z", Error("line 2")),
        ("", "start,end / 2024-05-01T09:00,2024-05-01T24:59", Error("line 2")),
        ("", "start,end / 2024-05-01 09:00:00 +0200,2024-05-01 08:00:00 UTC", Quiet("3600")),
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

#[test]
fn numbers_that_only_look_like_lengths_are_asked_about() {
    let pages = "--ends size = 1 8 22 27 | --starts size --until <70> = 8 22 27 12 | --size size = 1 9 31 58";
    let agenda = "Start,End,Talk / 9:00,10:30,A / 10:30,12:00,B / 13:00,14:30,C";
    let tracks = "A 3:45 / B 6:10 / C 2:50 / D 4:20 / E 3:11 / Running time 20:17";
    check(&[
        ("", "Intro 1 / Sea 9 / Land 31 / Sky 58", Offers(pages)),
        (
            "",
            "Sea ..... 3 / Sky ..... 7",
            Offers("--ends size = 3 4 | --starts size --until <9> = 4 2 | --size size = 3 7"),
        ),
        ("", "a 1 / b 2 / c 3 / d 5", Quiet("1 2 3 5")),
        ("-c 1h", agenda, Offers("--times h:mm = 5400 5400 5400 | --times m:ss = 90 90 90")),
        (
            "",
            "Place,Way,Ascent / Ford,9,300 m / Tarn,5,50 m",
            Offers("--size 2 = 9 5 | --size 3 = 18000 3000"),
        ),
        (
            "",
            "Time,Room / 9:00 AM,101 / 9:45 AM,204 / 11:00 AM,101",
            Offers("--starts 1 --until <1pm> = 2700 4500 7200 | --size 2 = 101 204 101"),
        ),
        (
            "",
            tracks,
            Offers(
                "--skip-totals = 225 370 170 260 191 | --keep-totals = 225 370 170 260 191 1217",
            ),
        ),
        ("", "Title,From,To / A,1,8 / B,9,30 / C,31,31 / D,33,57 / E,59,89", Quiet("8 22 1 25 31")),
        ("", "Start,End / 9.00,9.45 / 9.45,10.30", Offers("--decimal point = 0.45 0.85")),
        ("--starts 1 --until 16:00", "11:00 A / 1:30 B / 3:00 C", Error("more than 12 hours")),
        ("--starts 1 --until 12:00", "14:00 A / 16:00 B / 09:00 C", Error("may span a night")),
    ]);
}
