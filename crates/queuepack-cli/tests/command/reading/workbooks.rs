use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Workbook};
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
