use super::*;

#[test]
fn a_heading_gives_the_unit() {
    for (options, heading, size) in [
        ("-c 1GB", "Size (MB)", "2000000"),
        ("-c 1GB", "size [KiB]", "2048"),
        ("-c 1GB --size-unit kB", "Size (MB)", "2000"),
        ("-c 1GB --size 2", "size_gb", "2000000000"),
        ("-c 1h", "duration_ms", "0.002"),
        ("-c 1h", "Minutes", "120"),
        ("-c 9", "Size (MB)", "2"),
        ("-c 1h", "length\n,(min)", "120"),
        ("-c 9", "weight\ntext,kg", "2"),
    ] {
        assert_eq!(plan(options, format!("name,{heading}\na,2")).sizes_read(), size, "{heading}");
    }
    assert_eq!(plan("-c 2h", "task,Time (h:mm)\na,1:30").sizes_read(), "5400");
    assert_eq!(plan("-c 9GB", "x,Size,Unit\na,3,MB\nb,1.5,kB").sizes_read(), "3000000 1500");
    plan("-c 1GB", "name,Size (K)\na,2").fails(2, "ambiguous unit|--size-unit");
    plan("-c 1h", "name,Size (MB)\na,2").fails(2, "the capacity is a duration");
}

#[test]
fn a_capacity_that_lacks_its_unit_gets_advice() {
    plan("examples/songs.csv -c 15", "").fails(2, r#"("duration"), give the capacity a unit"#);
}

#[test]
fn letters_need_to_be_settled() {
    let input = "1.5G\ta\n300M\tb\n4.0K\tc\n512\td";
    plan("-c 4GB", input).fails(2, "line 1|--size-unit MiB");
    assert_eq!(plan("-c 4GB --size-unit MiB", input).sizes_read(), "1610612736 314572800 4096 512");
    assert_eq!(plan("-c 4GB --size-unit kB", input).sizes_read(), "1500000000 300000000 4000 512");
    plan("-c 32k", "1").fails(2, "32000 or 32768");

    assert_eq!(plan("-c 1MB", "a,2 KB").says("--size-unit KiB").sizes_read(), "2000");
    assert_eq!(plan("-c 1MB --size-unit KiB", "a,2 KB").has_no_warning().sizes_read(), "2048");
}

#[test]
fn the_files_show_what_du_counted() {
    let folder = TempDir::new().unwrap();
    put(&folder, "a", [0; 40_000]);
    put(&folder, "b/c", [0; 400_000]);
    for (listing, sizes) in
        [("40\ta\n396\tb", "40960 405504"), ("40000\ta\n400000\tb/c", "40000 400000")]
    {
        put(&folder, "du.txt", listing);
        assert_eq!(plan_in(&folder, "du.txt -c 1GB").sizes_read(), sizes);
    }
}

#[test]
fn only_a_cell_with_no_digit_is_skipped() {
    let input = "title,length\na,3:45\nb,LIVE\nc,?\nd,2:50";
    plan("-c 8:00", input).fails(2, "line 3|--skip-missing");
    let skipped = plan("-c 8:00 --skip-missing", input);
    assert_eq!(skipped.says("line 3, line 4").sizes_read(), "225 null null 170");
    plan("-c 8:00 --skip-missing", input.replace('?', "3:4S")).fails(2, "line 4");
}

#[test]
fn times_applies_to_a_workbooks_cells() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let format = rust_xlsxwriter::Format::new().set_num_format("h:mm");
    let sheet = book.add_worksheet();
    for (row, minutes) in [(0, 252.0), (1, 52.0)] {
        sheet.write_with_format(row, 0, minutes / 1440.0, &format).unwrap();
    }
    sheet.write(2, 0, "2:00").unwrap();
    let bytes = book.save_to_buffer().unwrap();
    for command in ["split -m 2", "plan -c 45:00", "curve -c 45:00", "-c 45:00"] {
        run(command, &bytes).fails(2, "row 1|--times");
    }
    let minutes = plan("-c 5:00 --times m:ss", &bytes);
    assert_eq!(minutes.has_no_warning().sizes_read(), "252 52 120");
    assert_eq!(plan("-c 5h --times h:mm", &bytes).has_no_warning().sizes_read(), "15120 3120 7200");
}

#[test]
fn sizes_that_are_no_numbers_point_to_another_column() {
    for list in ["item,Size,qty\nhat,S,3\ncoat,L,7", "item,Size,qty\nhat,,3\ncoat,,7"] {
        plan("-c 9", list).fails(2, "line 2, column 2|such as 3 (\"qty\")|--size");
        assert_eq!(plan("-c 9 --size qty", list).has_no_warning().sizes_read(), "3 7");
    }
}

#[test]
fn a_bare_capacity_that_few_files_fit_is_refused() {
    run("plan examples/album -c 20", "").fails(2, "no unit|-c 20min");
}
