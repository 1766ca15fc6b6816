//! With `--strict`, a warning at any stage ends the run before anything is written.

use crate::support::*;

#[test]
fn a_warning_at_any_stage_writes_nothing() {
    let folder = Folder::new();
    folder.write("old-3.csv", "");
    std::fs::create_dir(folder.path("photos")).unwrap();
    for (options, input, warning) in [
        ("split -m 2 -o new.txt", "a,17\nb,23\nTotal,40\n", "looks like a total"),
        ("-c 5 -o new.txt", "a,3\nb,9\n", "too large for any bin: item 2 (\"b\")"),
        (
            "split -c 5 --together @1-2 --skip-missing -o new.txt",
            "3\nNA\n4\n",
            "skips 1 more item|item 1",
        ),
        ("plan -c 9 --format names -o new.txt", "7\tphotos\n", "is a folder|-r"),
        ("split -m 2 -o old-{bin}.csv", "3\n4\n", "left from an earlier run"),
    ] {
        folder
            .queuepack(&format!("{options} --strict"), input)
            .fails(2, &format!("{warning}|--strict"));
        assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2, "{options}");
    }
    assert_eq!(
        folder.queuepack("-c 5 --strict --skip-missing", "3\nNA\n").says("note").output(),
        "1"
    );
}

#[cfg(unix)]
#[test]
fn a_backup_that_leaves_out_a_linked_folder_fails() {
    let folder = Folder::new();
    folder.write("a.txt", "a");
    std::os::unix::fs::symlink(root().join("examples"), folder.path("linked")).unwrap();
    folder.queuepack("plan . -c 1kB --keep @all --strict --format names", "").fails(2, "linked");
}
