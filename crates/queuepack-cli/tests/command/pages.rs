//! Pages to hand on: brief ones, titles, joined labels, dates and sections.

use crate::support::*;

const YEAR: &str = "split -m 365 --label book,chapter --first-bin 2027-01-01 --brief";

fn chapters() -> String {
    let rows = (0..1095).map(|index| {
        format!("Book {},{},20\n", char::from(b'A' + (index / 50) as u8), index % 50 + 1)
    });
    "book,chapter,verses\n".to_owned() + &rows.collect::<String>()
}

#[test]
fn a_year_of_readings_has_a_line_for_each_day_in_every_format() {
    let text = run(&format!("{YEAR} --title Readings"), chapters());
    let lines: Vec<&str> = text.output().lines().collect();
    assert_eq!(
        (lines.len(), lines[0], lines[2]),
        (367, "Readings", "2027-01-01  Book A 1 to Book A 3")
    );
    assert_eq!(text.stderr, "");
    let csv = run(&format!("{YEAR} --format csv"), chapters());
    assert!(csv.output().starts_with("bin,first,last,items,load\n"));
    assert!(csv.output().ends_with("\n2027-12-31,Book V 43,Book V 45,3,60"));
    let svg = run(&format!("{YEAR} --format svg"), chapters()).stdout;
    assert!(svg.matches(">2027-").count() == 365 && svg.contains("Book V 43 to Book V 45"));
    assert!(!svg.contains("squared"));
}

#[test]
fn a_brief_page_has_empty_bins_and_names_what_is_skipped() {
    let tsv = run("split -c 20 -c 2 -c 20 --brief --format tsv", "9\n9\n");
    assert!(tsv.output().ends_with("1\t1\t1\t1\t9\n2\t\t\t0\t0\n3\t2\t2\t1\t9"));
    let text = run("plan -c 5:00 -m 1 --brief", "=a 2:01\nb 4:02\nc 2:03\n");
    assert!(
        text.says("skipped 1 of 3").output().ends_with("Bin 1  =a to c  4:04\n\nSkipped: 1 item")
    );
    assert!(run("split -m 1 --brief --format csv", "name,size\n=a,1\n").output().contains("'=a"));
    assert!(run("split -c 30 --brief", "a,12\nb,9\n").output().ends_with("Bin 1  a to b  21"));
    run("split -m 2 --brief --format json", "").fails(2, "--brief");
    run("split -m 2 --title T --format csv", "").fails(2, "--title");
}

#[test]
fn under_a_title_only_a_plan_that_is_not_proven_has_a_verdict() {
    for format in ["text", "svg"] {
        let page = |input| run(&format!("split -m 2 --title <T> --format {format}"), input).stdout;
        assert!(
            !page("1\n2\n3\n").contains("Split 3")
                && page("1\n1e-40\n1\n").contains("may hide a better split")
        );
    }
}

#[test]
fn a_real_column_wins_over_several_and_numbers_name_columns_too() {
    let labels = |option: &str, input| {
        run(&format!("split -m 1 --format json --label {option}"), input).column("label")
    };
    assert_eq!(labels("a,b", "a,b,\"a,b\",size\nx,y,both,3\n"), ["both"]);
    assert_eq!(labels("2,1", "x,y,3\nz,,4\n"), ["y x", "z"]);
}

#[test]
fn dates_name_files_and_another_form_is_refused() {
    let folder = Folder::new();
    let split = |first: &str| {
        folder.queuepack(&format!("split -m 2 --first-bin {first} -o {{bin}}.csv"), "3\n4\n")
    };
    split("2027-01-31").says("2027-01-31.csv, 2027-02-01.csv").output();
    split("2027-01-30").fails(2, "earlier run|2027-02-01.csv");
    split("31.01.2027").fails(2, "plain ISO date|2027-01-31");
}

#[test]
fn a_section_that_goes_on_is_continued_and_marks_of_direction_are_text() {
    let list = "part,name,size\nA,x\u{200F},2\nA,y,2\nB,z,1\n";
    for format in ["text", "svg"] {
        let page =
            run(&format!("split -c 3 --prefer-break-at part --format {format}"), list).stdout;
        assert!(
            page.matches("A (continued)").count() == 1 && !page.contains("starts away"),
            "{page}"
        );
        assert!(page.contains("x\u{200F}") && page.find("Made least") > page.find("(continued)"));
    }
}
