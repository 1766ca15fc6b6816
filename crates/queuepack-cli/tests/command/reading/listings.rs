use super::*;

#[test]
fn each_style_of_listing() {
    for start in [
        "-rw-r--r-- 1 ola staff 2023 Mar  1 10:15",
        "-rw-r--r--@ 1 501 20 2023 Mar 12  2019",
        "-rw-r--r--. 1 ola domain users 2023  1 Mar 10:15",
        "-rwxr-xr-x 1 ola 2023  1. Mär 10:15",
        "-rw-r--r-- 1 ola ola 2023  3月  1 10:15",
        "-rw-r--r--  1 ola  staff  2023  3  1 10:15",
        "-rw-r--r-- 1 ola staff 2023 Mar  1 10:15:02 2024",
        "77 4 -rw-r--r-- 1 ola ola 2023 2024-03-01 10:15",
        "-rw-r--r-- 1 ola ola 2023 2024-03-01 10:15:02.000000000 +0100",
        "-rw-r--r-- 1 ola ola 2023 03-01 10:15",
        "-rw-r--r-- ola/ola 2023 2024-03-01 10:15",
        "-rw-r--r--          2,023 2024/03/01 10:15:02",
        "2024-03-01 10:15:02       2023",
    ] {
        let plan = plan("-c 1MB", format!("total 8\n{start} 12 a, b.txt\n{start}  \"c\" \n"));
        assert_eq!(plan.has_no_warning().sizes_read(), "2023 2023", "{start}");
        assert_eq!(plan.labels_read(), "12 a, b.txt| \"c\" ", "{start}");
    }
    let s3 =
        "   PRE old/\n2024-03-01 10:15:02  1.5 MiB a b\n\nTotal Objects: 1\n   Total Size: 1.5 MiB";
    assert_eq!(plan("-c 1GB --skip-missing", s3).says("\"old/\"").sizes_read(), "null 1572864");
    let pasted = "-rw-r--r-- 1 a a 1 Mar  1 10:15 'a b'\n-rw-r--r-- 1 a a 2 Mar  1 10:15  c";
    assert_eq!(plan("-c 9", pasted).labels_read(), "a b|c");
    plan("-c 9", format!("{pasted}\nls: cannot access x")).fails(2, "line 3");
    plan("-c 9", format!("$ ls -l\n{pasted}")).fails(2, "line 1|not a line of the listing");
}

#[cfg(unix)]
#[test]
fn what_ls_and_wc_print() {
    let folder = TempDir::new().unwrap();
    for (name, size) in [("d/ a", 700), ("d/b.txt", 50), ("d/sub/c.txt", 9), ("d/sub/ e.txt", 1)] {
        put(&folder, name, vec![0; size]);
    }
    let piped = |command: &str| {
        let mut shell = std::process::Command::new("sh");
        let script = format!("{command} | \"$0\" plan -c 1kB --skip-totals --format json");
        feed(
            shell.current_dir(folder.path()).env("LC_ALL", "C").args(["-c", &script, QUEUEPACK]),
            "",
        )
    };
    piped("ls -la d").fails(2, "\"sub\"|ls -lAR");
    let nested = piped("ls -lR d");
    assert_eq!(nested.has_no_warning().labels_read(), "d/ a|d/b.txt|d/sub/ e.txt|d/sub/c.txt");
    assert_eq!(nested.sizes_read(), "700 50 1 9");
    assert_eq!(piped("cd d/sub; wc -c *").labels_read(), " e.txt|c.txt");
}

#[test]
fn du_keeps_spaces_and_quotes() {
    let names = " lead|trail |\"live\"|\"open|12\"|a, b";
    let input: String = names.split('|').map(|name| format!("7\t{name}\n")).collect();
    assert_eq!(plan("-c 9", input).labels_read(), names);
    assert_eq!(plan("-c 9", "1\t\"say \"\"hi\"\"\"\n2\tb").labels_read(), "say \"hi\"|b");
}

#[test]
fn each_folder_of_ls_has_its_own_quoting() {
    let file = "-rw-r--r-- 1 a a 1 Mar  1 10:15";
    let folder = "drwxr-xr-x 2 a a 9 Mar  1 10:15";
    let pasted = format!(
        ".:\n{file}  a\n{folder} 'b c'\n{folder}  \u{e9}\n\n'./b c':\n{file} d\n\n./\u{e9}:\n{file} \"it's\"\n"
    );
    assert_eq!(plan("-c 9", pasted).has_no_warning().labels_read(), "./a|./b c/d|./é/it's");
}

#[test]
fn ls_may_quote_every_name() {
    let file = "-rw-r--r-- 1 a a 1 Mar  1 10:15";
    let listing = format!("\"it's\":\n{file} \"a\"\n\n\"it's/b\":\n{file} \"c\"\n");
    assert_eq!(plan("-c 9", listing).labels_read(), "it's/a|it's/b/c");
}
