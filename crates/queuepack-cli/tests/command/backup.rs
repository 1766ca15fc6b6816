//! A backup restores whole, and no file of an earlier run passes for a part of it.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use crate::support::*;

fn shell(folder: &Folder, script: &str) -> Outcome {
    feed(Command::new("sh").current_dir(folder.path("")).args(["-ec", script, QUEUEPACK]), "")
}

/// It has links to a file, to a folder and to nothing, empty folders, and names that are long or odd.
fn tree() -> Folder {
    let (folder, long) = (Folder::new(), "n".repeat(200));
    for name in ["a/empty", "b/c", &format!("{long}/{long}")] {
        fs::create_dir_all(folder.path(&format!("top/{name}"))).unwrap();
    }
    for (size, name) in
        ["a/1", "a/.hidden", "b/c/2 ", r"b/x\x2d", &format!("{long}/{long}/3")].iter().enumerate()
    {
        folder.write(&format!("top/{name}"), vec![b'x'; 7001 * size]);
    }
    for (link, target) in [("a/file", "1"), ("folder", "b"), (&format!("{long}/gone"), &long)] {
        symlink(target, folder.path(&format!("top/{link}"))).unwrap();
    }
    folder
}

const RESTORE: &str = "mkdir copy; for list in disc-*.txt; do tar -cf $list.tar -T $list; \
    tar -xf $list.tar -C copy; done; diff -r --no-dereference top copy/top";

#[test]
fn a_folder_or_its_whole_listing_restores_whole() {
    for source in ["\"$0\" plan top", "ls -lAR top | \"$0\" plan", "du -ab top | \"$0\" plan"] {
        let folder = tree();
        let run = shell(
            &folder,
            &format!("{source} -c 40kB --format names -o 'disc-{{bin}}.txt'; {RESTORE}"),
        );
        assert_eq!(run.says("disc-2.txt").output(), "", "{source}");
        assert!(!run.stderr.contains("warning"), "{run:?}");
    }
}

#[test]
fn the_recipe_leaves_room_for_all_that_tar_adds() {
    let page = fs::read_to_string(root().join("docs/recipes.md")).unwrap();
    let (_, recipe) = page.split_once("examples/backup -c 15kB").unwrap();
    let padding = recipe.split("--together").next().unwrap();
    let folder = tree();
    (0..300).for_each(|name| folder.write(&format!("top/{}{name}", "m".repeat(120)), "1"));
    // With a record of one block, an archive ends in just two more.
    let plan = format!("\"$0\" plan top -c 40kB {padding} --format names -o 'disc-{{bin}}.txt'");
    shell(&folder, &format!("export TAR_OPTIONS=-b1; {plan}; {RESTORE}")).output();
    let sizes = fs::read_dir(folder.path("")).unwrap().map(|it| it.unwrap().metadata().unwrap());
    let sizes = sizes.filter(|it| it.is_file()).map(|it| it.len());
    assert!((28_000..=40_000 + 1024).contains(&sizes.max().unwrap()));
}

#[test]
fn nothing_is_written_if_a_file_would_be_lost() {
    let folder = tree();
    let names =
        |source: &str| shell(&folder, &format!("{source} --format names -o 'disc-{{bin}}.txt'"));
    names("\"$0\" plan top -c 20kB").fails(1, "fits no bin|2 items|--skip-oversize");
    names("\"$0\" plan top -c 30kB --together folder:1").fails(1, "group|--skip-oversize");
    names("ls -l top | \"$0\" plan -c 1MB").fails(2, "ls -lAR");
    names("du top/b/c top/b | \"$0\" plan -c 1MB --skip-totals").fails(2, "du -ab");
    folder.write(r"top/new\nline", "");
    names("\"$0\" plan top -c 1MB").fails(2, "backslash");
    assert!(!folder.path("disc-1.txt").exists());
}

#[test]
fn files_of_an_earlier_run_are_refused_or_removed() {
    let folder = Folder::new();
    folder.write("disc-2024.csv", "mine");
    folder.write("disc-001.csv", "mine");
    let split = |options: &str| {
        folder.queuepack(&format!("split {options} -o disc-{{bin}}.csv"), "3\n4\n5\n")
    };
    let files = || fs::read_dir(folder.path("")).unwrap().count() - 2;
    split("-m 4").says("wrote 4 files").output();
    assert_eq!(folder.read("disc-4.csv"), "size,bin,reason\n");
    split("-m 2").fails(2, "2 files: disc-3.csv, disc-4.csv|--clean");
    assert_eq!(folder.read("disc-2.csv"), "size,bin,reason\n4,2,\n");
    for (options, count) in [("-m 2", 2), ("-m 12", 12), ("-m 11", 11), ("-m 9", 9)] {
        split(options).fails(2, "--clean");
        split(&format!("{options} --clean")).output();
        assert_eq!(files(), count);
    }
    split("-m 99999").fails(2, "limit of 10,000");
}
