use std::io::{Cursor, Read, Write};
use std::process::Command;

use fastrand::Rng;
use rust_xlsxwriter::{Format, Workbook};
use zip::ZipArchive;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::*;

/// Sheets of a name and rows such as `a,1|b,2`.
fn workbook(sheets: &[(&str, &str)]) -> Workbook {
    let mut book = Workbook::new();
    for (name, rows) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (row, cells) in (0..).zip(rows.split('|')) {
            for (column, cell) in (0..).zip(cells.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
    }
    book
}

/// An archive with the text of one member changed.
fn edited(bytes: &[u8], name: &str, edit: impl Fn(String) -> String) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let mut text = String::new();
    archive.by_name(name).unwrap().read_to_string(&mut text).unwrap();
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let edited = archive.index_for_name(name);
    for index in (0..archive.len()).filter(|&index| Some(index) != edited) {
        writer.raw_copy_file(archive.by_index_raw(index).unwrap()).unwrap();
    }
    writer.start_file(name, SimpleFileOptions::default()).unwrap();
    writer.write_all(edit(text).as_bytes()).unwrap();
    writer.finish().unwrap().into_inner()
}

/// One sheet, from rows whose tags are shortened to `<row>`, `<cell>` and `<covered>`.
fn ods(rows: &str) -> Vec<u8> {
    let mut rows = rows.to_owned();
    for (short, long) in
        [("row", "table-row"), ("cell", "table-cell"), ("covered", "covered-table-cell")]
    {
        rows = rows.replace(&format!("<{short}"), &format!("<table:{long}"));
        rows = rows.replace(&format!("</{short}"), &format!("</table:{long}"));
    }
    let content = format!(
        "<office:spreadsheet><table:table table:name='a'>{rows}</table:table></office:spreadsheet>"
    );
    edited(&fs::read(fixture("set.ods")).unwrap(), "content.xml", |_| content.clone())
}

const FIRST_SHEET: &str = "xl/worksheets/sheet1.xml";

/// LibreOffice saved these. They have a sheet of notes, a title, formulas and three formats of time.
#[test]
fn a_spreadsheet_programs_files_all_read_alike() {
    for name in ["set.xlsx", "set.xls", "set.ods"] {
        let bytes = fs::read(fixture(name)).unwrap();
        let rows = run("plan -c 30h --skip-totals --format csv", &bytes);
        assert_eq!(
            rows.says("sheet \"Set\"|row 7").has_no_warning().output(),
            "Title,Length,Size (MB),Recorded,bin,reason\nAmber Road,3:45,0.1,2024-03-01,1,\n\
             \"Café \"\"Tin\"\"\",6:10,1.234,2024-03-02,1,\nAll night,25:00:01,0.3,2024-03-03,1,"
        );
        assert_eq!(plan("-c 1GB --skip-totals", &bytes).sizes_read(), "100000 1234000 300000");
        run("plan", &bytes).fails(2, "a workbook|--capacity");
    }
}

#[test]
fn the_sheet_is_the_one_named_or_the_only_list() {
    let mut book = workbook(&[("Sum", "all,9"), ("3", "n|1|2"), ("My Set", "m|3|4")]);
    let bytes = book.save_to_buffer().unwrap();
    plan("-c 9", &bytes).fails(2, "more than one sheet|\"3\", \"My Set\"|--sheet");
    for (options, sizes) in
        [("--sheet 2", "1 2"), ("--sheet 3", "1 2"), ("--sheet sum", "9"), ("--size m", "3 4")]
    {
        assert_eq!(plan(&format!("-c 9 {options}"), &bytes).sizes_read(), sizes);
    }
    plan("-c 9 --sheet 4", &bytes).fails(2, "no sheet \"4\"|\"My Set\"");
    book.worksheet_from_index(1).unwrap().set_hidden(true);
    assert_eq!(plan("-c 9", book.save_to_buffer().unwrap()).sizes_read(), "3 4");
}

#[test]
fn numbers_and_times_are_what_the_sheet_shows() {
    let sums = workbook(&[("a", "0.1|0.20000000000000004")]).save_to_buffer().unwrap();
    assert_eq!(run("-c 0.3 -m 1", sums).output(), "2");
    for (format, seconds) in
        [("mm:ss", 225.0), ("h:mm:ss.0", 225.5), ("[h]:mm", 9e4), ("h:mm:ss", 94200.0)]
    {
        let mut book = Workbook::new();
        let format = Format::new().set_num_format(format);
        book.add_worksheet().write_with_format(0, 0, seconds / 86400.0, &format).unwrap();
        assert_eq!(
            plan("-c 99h", book.save_to_buffer().unwrap()).sizes_read(),
            seconds.to_string()
        );
    }
    let typo = workbook(&[("a", "x,n|a,1|b,2O|c,3")]).save_to_buffer().unwrap();
    plan("-c 9", typo).fails(2, "sheet \"a\": row 3, column 2 (\"n\")");
}

#[test]
fn limits_and_other_archives() {
    let mut far = workbook(&[("a", "n|1")]);
    for row in 2..7000 {
        far.worksheet_from_index(0).unwrap().write(row * 100, 16_383, 1).unwrap();
    }
    plan("-c 9", far.save_to_buffer().unwrap()).fails(2, "limit of 10^8 cells");

    let archive = |member: &str| {
        let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
        writer.start_file(member, SimpleFileOptions::default()).unwrap();
        writer.write_all(b"<a/>").unwrap();
        writer.finish().unwrap().into_inner()
    };
    plan("-c 9", archive("songs.csv")).fails(2, "a zip archive|unpack");
    plan("-c 9", archive("word/document.xml")).fails(2, "Word");
    plan("-c 9 --from workbook", "a,1").fails(2, "not xlsx, xls or ods");
}

#[test]
fn a_workbook_that_unpacks_too_far_is_refused() {
    let stating = |size: u32| {
        let mut bytes = workbook(&[("a", "n|1")]).save_to_buffer().unwrap();
        // The archive's directory gives a member's unpacked size 22 bytes before its name.
        let name = b"xl/worksheets/sheet1.xml";
        let at = bytes.windows(name.len()).rposition(|text| text == name).unwrap() - 22;
        bytes[at..at + 4].copy_from_slice(&size.to_le_bytes());
        plan("-c 9", bytes)
    };
    stating(3 << 30).fails(2, "limit of 1 GiB");
    stating(100).fails(2, "larger than its declared");
}

#[test]
fn a_formula_with_no_saved_value_is_refused_where_it_is_used() {
    let mut book = workbook(&[("a", "size,keep|3,x|4,")]);
    book.worksheet_from_index(0).unwrap().write_formula(2, 1, "=B2").unwrap();
    let marks = book.save_to_buffer().unwrap();
    plan("-c 9 --keep keep", &marks).fails(2, "row 3|formula with no saved value");
    assert_eq!(plan("-c 9", &marks).has_no_warning().sizes_read(), "3 4");

    let mut book = workbook(&[("a", "n|3||4")]);
    book.worksheet_from_index(0).unwrap().write_formula(2, 0, "=A2").unwrap();
    let zero = book.save_to_buffer().unwrap();
    let xlsx = edited(&zero, FIRST_SHEET, |text| text.replace("<v>0</v>", ""));
    let ods = ods("<row><cell><text:p>n</text:p></cell></row><row><cell office:value='3'/></row>\
        <row><cell table:formula='of:=[.A2]'/></row><row><cell office:value='4'/></row>");
    for bytes in [zero.clone(), xlsx, ods] {
        plan("-c 9 --skip-missing", &bytes).fails(2, "row 3|formula with no saved value");
    }
    let blank = edited(&zero, FIRST_SHEET, |text| {
        text.replace("<v>0</v>", "<v></v>").replace("r=\"A3\"", "r=\"A3\" t=\"str\"")
    });
    assert_eq!(plan("-c 9", blank).has_no_warning().sizes_read(), "3 4");
}

#[test]
fn a_merged_cell_marks_all_its_rows() {
    let mut book = workbook(&[("a", ",n,mark|,1,|,4,|,5,|,2,")]);
    book.worksheet_from_index(0).unwrap().merge_range(2, 2, 3, 2, "x", &Format::new()).unwrap();
    let ods = ods("<row><cell><text:p>n</text:p></cell><cell><text:p>mark</text:p></cell></row>\
        <row><cell office:value='1'/></row>\
        <row><cell office:value='4'/><cell table:number-rows-spanned='2'><text:p>x</text:p></cell></row>\
        <row><cell office:value='5'/><covered/></row><row><cell office:value='2'/></row>");
    for bytes in [book.save_to_buffer().unwrap(), ods, fs::read(fixture("merged.xls")).unwrap()] {
        assert_eq!(run("-c 9 -m 1", &bytes).output(), "3");
        assert_eq!(run("-c 9 -m 1 --keep mark", &bytes).says("merged").output(), "2");
        assert_eq!(run("-c 8 -m 9 --together mark", &bytes).output(), "2");
    }
}

#[test]
fn a_merged_size_counts_once() {
    let bytes = workbook(&[("a", "name,n|a,3|b,3|c,4")]).save_to_buffer().unwrap();
    let merge = "</sheetData><mergeCells><mergeCell ref=\"B2:B3\"/></mergeCells>";
    let bytes = edited(&bytes, FIRST_SHEET, |text| text.replace("</sheetData>", merge));
    plan("-c 9", &bytes).fails(2, "row 3|blank");
    assert_eq!(plan("-c 9 --size n --priority n --skip-missing", &bytes).sizes_read(), "3 null 4");
}

#[test]
fn the_format_tells_a_date_in_1900_from_a_duration() {
    for (format, days, shown) in [
        ("yyyy-mm-dd", 5.0, "1900-01-05"),
        ("d-mmm", 366.0, "1900-12-31"),
        ("m/d/yy h:mm", 100.5, "1900-04-09 12:00:00"),
        ("h:mm:ss", 1.0, "24:00:00"),
        ("d \"days\" h:mm", 1.5, "36:00:00"),
    ] {
        let mut book = workbook(&[("a", "n,when|1,")]);
        let format = Format::new().set_num_format(format);
        book.worksheet_from_index(0).unwrap().write_with_format(1, 1, days, &format).unwrap();
        let rows = run("plan -c 9 --size n --format csv", book.save_to_buffer().unwrap());
        assert_eq!(rows.output(), format!("n,when,bin,reason\n1,{shown},1,"));
    }
}

#[test]
fn an_ods_cell_has_its_own_text_and_repeats() {
    let bytes = ods(
        "<row table:number-rows-repeated='2'><cell table:number-columns-repeated='9'/>\
        <cell><office:annotation><text:p>no</text:p></office:annotation>\
        <text:p>a<text:s text:c='2'/><text:span>&amp;</text:span></text:p> <text:p>b</text:p></cell>\
        <cell office:value='3'><text:p>3 kg</text:p></cell></row>\
        <row table:number-rows-repeated='1048574'><cell table:number-columns-repeated='16384'/></row>",
    );
    let plan = plan("-c 9", bytes);
    assert_eq!((plan.sizes_read(), plan.labels_read()), ("3 3".into(), "a  &\nb|a  &\nb".into()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_small_workbook_takes_little_memory() {
    let capped = |bytes: Vec<u8>| {
        assert!(bytes.len() < 200_000);
        let script = "ulimit -v 1000000; \"$0\" -c 9 -m 1 --size 1 --skip-missing";
        feed(Command::new("sh").args(["-c", script, QUEUEPACK]), bytes)
    };
    let long = "x".repeat(30_000);
    let many = "table:number-rows-repeated='1000000'";
    for rows in [
        format!("<row {many}><cell><text:p>{long}</text:p></cell></row>"),
        format!("<row {many}><cell office:value='1' table:number-columns-repeated='99'/></row>"),
        format!(
            "<row {many}><cell office:value='1'/><cell table:number-columns-repeated='90'/><cell office:value='1'/></row>"
        ),
        "<row><cell><text:p><text:s text:c='2000000000'/></text:p></cell></row>".to_owned(),
    ] {
        capped(ods(&rows)).fails(2, "limit of");
    }
    let far = format!(
        "<row><cell office:value='3'/></row><row {many}/>\
        <row><cell office:value='4'/><cell table:number-columns-repeated='90'/><cell office:value='1'/></row>"
    );
    assert_eq!(capped(ods(&far)).output(), "2");

    let shared = workbook(&[("a", &long)]).save_to_buffer().unwrap();
    let rows = "<row><c t=\"s\"><v>0</v></c></row>".repeat(30_000) + "</sheetData>";
    capped(edited(&shared, FIRST_SHEET, |text| text.replace("</sheetData>", &rows)))
        .fails(2, "limit of 128 MiB");
    let styles = "<xf/>".repeat(4_000_000) + "</cellXfs>";
    capped(edited(&shared, "xl/styles.xml", |text| text.replace("</cellXfs>", &styles)))
        .fails(2, "limit of 128 MiB");
}

/// An xls whose rows each hold the size 1 and one of two shared strings: a short one with a run of
/// formatting, and one of 32,000 characters that changes its width from record to record.
#[cfg(target_os = "linux")]
fn xls_of_shared_strings(rows: u16, string: u8) -> Vec<u8> {
    let record = |kind: u16, parts: &[&[u8]]| {
        let data = parts.concat();
        [&kind.to_le_bytes()[..], &(data.len() as u16).to_le_bytes(), &data].concat()
    };
    let start = |part: u8| record(0x0809, &[&[0, 6, part, 0], &[0; 12]]);
    let end = record(0x000A, &[]);
    let short = b"\x01\0\x08\x01\0a\0\0\0\0";
    let mut strings =
        record(0x00FC, &[&[0; 8], short, &32_000_u16.to_le_bytes(), &[0], &[b'x'; 8000]]);
    strings.extend(record(0x003C, &[&[1], &b"x\0".repeat(4000)]).repeat(6));
    let globals = |sheet_offset: u32| {
        let sheet = record(0x0085, &[&sheet_offset.to_le_bytes(), b"\0\0\x01\0a"]);
        [start(5), sheet, strings.clone(), end.clone()].concat()
    };
    let mut stream = globals(globals(0).len() as u32);
    stream.extend(start(16));
    for row in (0..rows).map(u16::to_le_bytes) {
        stream.extend(record(0x0203, &[&row, &[0; 4], &1_f64.to_le_bytes()]));
        stream.extend(record(0x00FD, &[&row, &[1, 0, 0, 0], &[string, 0, 0, 0]]));
    }
    stream.extend(end);
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&stream).unwrap();
    file.into_inner().into_inner()
}

#[test]
#[cfg(target_os = "linux")]
fn an_xls_is_charged_for_each_use_of_a_shared_string() {
    let capped = |rows, string| {
        let script = "ulimit -v 1000000; \"$0\" -c 9 -m 1 --size 1";
        feed(
            Command::new("sh").args(["-c", script, QUEUEPACK]),
            xls_of_shared_strings(rows, string),
        )
    };
    assert_eq!(capped(3, 1).output(), "3");
    assert_eq!(capped(10_000, 0).output(), "9");
    capped(65_000, 1).fails(2, "limit of");
}

/// Damage to the archive seldom gets past its checksums, so this changes the XML inside.
#[test]
fn a_damaged_sheet_gives_an_answer_or_an_error() {
    const NUMBERS: [&str; 7] = ["", "0", "-1", "366", "4294967295", "1e300", "NaN"];
    let rounds = std::env::var("QUEUEPACK_ROUNDS").map_or(200, |rounds| rounds.parse().unwrap());
    let mut answers = 0;
    for seed in 0..rounds {
        let (name, member) = [("set.xlsx", "xl/worksheets/sheet2.xml"), ("set.ods", "content.xml")]
            [seed as usize % 2];
        let bytes = edited(&fs::read(fixture(name)).unwrap(), member, |mut text| {
            let mut rng = Rng::with_seed(seed);
            let cells = text.find("<sheetData").or(text.find("<office:body")).unwrap();
            for _ in 0..3 {
                let digits = text.match_indices(char::is_numeric).filter(|&(at, _)| at > cells);
                let (at, _) = rng.choice(digits.collect::<Vec<_>>()).unwrap();
                text.replace_range(at..=at, rng.choice(NUMBERS).unwrap());
            }
            text
        });
        let outcome = run("plan -c 30h --skip-missing --together 1 --format csv", bytes);
        assert!(matches!(outcome.status, Some(0 | 2)), "seed {seed}: {outcome:?}");
        answers += u64::from(outcome.status == Some(0));
    }
    assert!(answers > rounds / 10, "the damage is too heavy to reach the later stages");
}

#[test]
fn the_noise_of_formulas_is_rounded_away() {
    let rows = "n|30.0000000000001|29.9999999930151|0.1234567890123|1000000.123456|30.00000001";
    let bytes = workbook(&[("a", rows)]).save_to_buffer().unwrap();
    assert_eq!(
        plan("-c 1e7", bytes).sizes_read(),
        "30 30 0.1234567890123 1000000.123456 30.00000001"
    );
    let time = |time| format!("<row><cell office:time-value='PT{time}S'/></row>");
    assert_eq!(plan("-c 1h", ods(&(time("9M59.999999") + &time("1.25")))).sizes_read(), "600 1.25");
}

#[test]
fn hidden_rows_are_asked_about() {
    let mut book = workbook(&[("notes", "none"), ("list", "size|3|4|5")]);
    book.worksheet_from_index(0).unwrap().set_row_hidden(0).unwrap();
    book.worksheet_from_index(1).unwrap().set_row_hidden(2).unwrap();
    let row = |size, state| {
        format!("<row table:visibility='{state}'><cell office:value='{size}'/></row>")
    };
    let ods = ods(&(row(3, "visible") + &row(4, "filter") + &row(5, "visible")));
    for bytes in [book.save_to_buffer().unwrap(), ods, fs::read(fixture("hidden.xls")).unwrap()] {
        expectations::assert_offers("-c 9", &bytes, "--hidden read = 3 4 5 | --hidden skip = 3 5");
    }
}

#[test]
fn a_hidden_column_is_written_only_if_an_option_names_it() {
    let mut book = workbook(&[("list", "name,salary,size|a,900,3|c,700,5")]);
    book.worksheet_from_index(0).unwrap().set_column_hidden(1).unwrap();
    let cells = |row: &str| {
        row.split(',').map(|it| format!("<cell><text:p>{it}</text:p></cell>")).collect::<String>()
    };
    let rows =
        ["name,salary,size", "a,900,3", "c,700,5"].map(|it| format!("<row>{}</row>", cells(it)));
    let columns = "<table:table-column/><table:table-column table:visibility='collapse'/>";
    let ods = ods(&(columns.to_owned() + &rows.concat()));
    for bytes in [book.save_to_buffer().unwrap(), ods, fs::read(fixture("hidden.xls")).unwrap()] {
        let csv =
            |options: &str| run(&format!("plan -c 9 --hidden skip --format csv {options}"), &bytes);
        assert_eq!(csv("").output(), "name,size,bin,reason\na,3,1,\nc,5,1,");
        assert!(csv("--value salary").output().contains("a,900,3"));
    }
}
