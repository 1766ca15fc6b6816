//! With `--strict`, a warning at any stage ends the run before anything is written.

use crate::support::*;

#[test]
fn a_warning_at_any_stage_writes_nothing() {
    let folder = Folder::new();
    std::fs::create_dir_all(folder.path("photos/zoo")).unwrap();
    for (options, input, warning) in [
        ("-c 1 -m 1 -o new.txt", "1e-30 1", "rounded up"),
        ("plan -c 9 --format names -o new.txt", "7\tphotos\n", "is a folder|-r"),
    ] {
        folder
            .queuepack(&format!("{options} --strict"), input)
            .fails(2, &format!("{warning}|--strict"));
        assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 1, "{options}");
    }
    assert_eq!(
        folder.queuepack("-c 5 --strict --skip-missing", "3\nNA\n").says("note").output(),
        "1"
    );
}
