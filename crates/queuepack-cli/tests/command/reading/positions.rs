//! Starts, ends and times of day, and the lengths that may be taken for them.

use super::expectations::Expect::{Error, Offers, Quiet};
use super::expectations::check;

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

#[test]
#[rustfmt::skip]
fn positions_in_other_spellings_are_not_lengths() {
    check(&[
        ("", "time,talk / 0900,a / 0930,b / 1100,c", Offers("--starts 1 --until <1200> = 1800 5400 3600 | --size 1 = 900 930 1100")),
        ("", "place,km to go / a,115 / b,68 / c,0", Offers("--size 2 = 115 68 0")),
        ("", "a,9.00 / b,9.30 / c,11.00", Quiet("9 9.3 11")),
        ("", "part,pages / a,1-10 / b,11-11 / c,12-20", Quiet("10 1 9")),
        ("--starts 1 --until 12:00", "9:00 a / 17:00 b / 9:00 c", Error("may span a night")),
        ("--skip-missing", "Tarn 800 m / Ford 7 km / Mine 900 m", Error("line 2")),
    ]);
    super::run("split -m 2", "9.00 a\n9.30 b\n11.00 c").fails(2, "as positions do");
}
