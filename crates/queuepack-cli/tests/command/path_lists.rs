//! Playlists, lists of names, and a file for each bin.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::process::Command;

use crate::support::*;

const SONGS: &str = "title,duration,path\nOne,3:00.5,a.mp3\n\"Two, too\",4:00,-b.mp3\n\
    Long,9:00,c.mp3\n,1:00,#d.mp3\n";

#[test]
fn a_playlist_keeps_titles_and_lengths_and_reads_back() {
    let folder = Folder::new();
    folder.queuepack("plan -c 5:00 --skip-oversize -o all.M3U8", SONGS).output();
    assert_eq!(
        folder.read("all.M3U8"),
        "#EXTM3U\n#EXTINF:180.5,One\na.mp3\n#EXTINF:240,Two, too\n./-b.mp3\n#EXTINF:60,\n./#d.mp3\n"
    );
    let again = folder.queuepack("plan all.M3U8 -c 5:00 --format m3u", "");
    assert_eq!(again.stdout, folder.read("all.M3U8"));

    let by_bytes = run("plan -c 9 --format m3u", "title,size,path\n\"a\n/etc/x\",1,a.mp3");
    assert_eq!(by_bytes.output(), "#EXTM3U\n#EXTINF:-1,a /etc/x\na.mp3");
}

#[test]
fn relative_paths_resolve_from_wherever_a_playlist_is_written() {
    let folder = Folder::new();
    for name in ["lists", "music/live", "far/away"] {
        fs::create_dir_all(folder.path(name)).unwrap();
    }
    symlink("far/away", folder.path("near")).unwrap();
    folder.write("music/a.mp3", "a");
    folder.write("lists/b.mp3", "b");
    let anchored = ["/music/c.mp3", "https://example.org/d.mp3", r"C:\music\e.mp3"];
    let paths = ["../music/a.mp3", "b.mp3"].iter().chain(&anchored);
    let tracks: String = paths.map(|path| format!("#EXTINF:60,x\n{path}\n")).collect();
    folder.write("lists/mix.m3u", format!("#EXTM3U\n{tracks}"));

    for (place, first) in [
        (".", "lists/../music/a.mp3"),
        ("lists", "../music/a.mp3"),
        ("music", "a.mp3"),
        ("music/live", "../a.mp3"),
        ("near", "../../music/a.mp3"),
    ] {
        folder.queuepack(&format!("plan lists/mix.m3u -c 9:00 -o {place}/out.m3u"), "").output();
        let playlist = folder.read(&format!("{place}/out.m3u"));
        let paths: Vec<&str> = playlist.lines().filter(|line| !line.starts_with('#')).collect();
        assert_eq!((paths[0], &paths[2..]), (first, &anchored[..]));
        assert_eq!([0, 1].map(|at| folder.read(&format!("{place}/{}", paths[at]))), ["a", "b"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn tar_takes_the_names_byte_for_byte() {
    let folder = Folder::new();
    let names: [&[u8]; 6] = [b" a", b"#b", b"--help", b";d", b"caf\xE9", "世界 \x1B".as_bytes()];
    fs::create_dir(folder.path("files")).unwrap();
    for name in names {
        fs::write(folder.path("files").join(OsStr::from_bytes(name)), "123").unwrap();
    }
    let script = "cd files; \"$0\" plan . -c 6B --format names -o '../disc-{bin}.txt' && \
        mkdir ../copy && for disc in 1 2 3; do tar -cf - -T ../disc-$disc.txt | tar -xf - -C ../copy; done";
    feed(Command::new("sh").current_dir(folder.path("")).args(["-c", script, QUEUEPACK]), "")
        .output();
    for name in names {
        assert!(folder.path("copy").join(OsStr::from_bytes(name)).is_file(), "{name:?}");
    }
}

#[test]
fn labels_stand_in_for_paths_in_a_list_of_names() {
    let folder = Folder::new();
    folder.queuepack("plan -c 9 --format names -o out", "1\tcafé\n5\t-v\n3\tplain\n").output();
    assert_eq!(folder.read("out"), "café\n./-v\nplain\n");
}

#[test]
fn a_playlists_names_are_files_of_this_machine() {
    let folder = Folder::new();
    fs::create_dir(folder.path("music")).unwrap();
    folder.write("music/a.mp3", "");
    let list = "#EXTM3U\n#EXTINF:1,a\nmusic\\a.mp3\n#EXTINF:1,b\nfile:///music/b%20c.mp3\n";
    let names = folder.queuepack("plan -c 9s --format names", list);
    assert_eq!(names.output(), "music/a.mp3\n/music/b c.mp3");
}

#[test]
fn what_a_list_cannot_hold_is_refused_by_name() {
    run("plan --format m3u", BUSES).fails(2, "has no paths");
    run("plan examples/songs.csv -c 9:00 --format m3u", "").fails(2, "has no paths");
    run("plan --format names", BUSES).fails(2, "item 1|no path or label");
    for format in ["m3u", "names"] {
        let plan =
            |list| run(&format!("plan -c 9 --size size --skip-oversize --format {format}"), list);
        plan("size,path\n1,a.mp3\n1,\"b\nc.mp3\"").fails(2, r#""b\nc.mp3"|line break"#);
        plan("size,path\n1,a.mp3\n1,").fails(2, "item 2|has no path");
        assert!(plan("size,path\n1,a.mp3\n99,\"b\nc.mp3\"").output().ends_with("a.mp3"));
    }
}

#[test]
fn what_a_list_leaves_out_is_named() {
    let folder = Folder::new();
    for output in ["--format m3u", "--format names", "-o {bin}.csv"] {
        let plan = |capacity| folder.queuepack(&format!("plan -m 1 -c {capacity} {output}"), SONGS);
        plan("9:00").says(r#"skipped 1 of 4 items: "Long""#).output();
        assert!(!plan("20:00").stderr.contains("skipped"));
    }
}

#[test]
fn each_bin_gets_a_file_and_older_ones_are_named() {
    let folder = Folder::new();
    let list = format!("size,note\n{}", "5,\"a, b\"\n".repeat(10));
    let first = folder.queuepack("plan -c 5 --size size -o {bin}-disc{bin}.csv", &list);
    assert_eq!(first.says("note: wrote 10 files: 01-disc01.csv").stderr.lines().count(), 1);
    assert_eq!(folder.read("01-disc01.csv"), "size,note,bin,reason\n5,\"a, b\",1,\n");
    assert!(folder.read("10-disc10.csv").ends_with(",10,\n"));
    folder.queuepack("plan -c 25 -o {bin}-disc{bin}.csv", &list).says("10 files|01-disc01.csv");

    folder.queuepack("plan -c 3 -c 5 -o side{bin}.tsv", &list).output();
    assert_eq!(folder.read("side1.tsv"), "size\tnote\tbin\treason\n");
    assert_eq!(folder.read("side2.tsv"), "size\tnote\tbin\treason\n5\ta, b\t2\t\n");
    folder.queuepack("plan -c 3 -o side{bin}.tsv", &list).says("no file is written|side2.tsv");
}

#[test]
fn if_one_file_cannot_be_written_none_is_changed() {
    let folder = Folder::new();
    let plan = |input| folder.queuepack(&format!("plan {input} -c 1 -o {{bin}}.csv"), "1\n1\n1\n");
    folder.write("1.csv", "old");
    fs::create_dir(folder.path("3.csv")).unwrap();
    plan("-").fails(2, "3.csv: it is a folder");
    fs::remove_dir(folder.path("3.csv")).unwrap();
    fs::hard_link(folder.path("1.csv"), folder.path("3.csv")).unwrap();
    plan("-").fails(2, "3.csv: it is also 1.csv");
    fs::remove_file(folder.path("3.csv")).unwrap();
    folder.write("3.csv", "1\n1\n1\n");
    plan("3.csv").fails(2, "3.csv: it is the input");
    assert_eq!((folder.read("1.csv").as_str(), folder.path("2.csv").exists()), ("old", false));
}

#[test]
fn an_item_is_never_written_over() {
    let folder = Folder::new();
    folder.write("notes-1.txt", "mine");
    symlink("notes-1.txt", folder.path("link")).unwrap();
    for output in ["notes-1.txt", "link", "notes-{bin}.txt"] {
        let arguments = format!("plan -c 9 --format names -o {output}");
        folder.queuepack(&arguments, "size,path\n4,notes-1.txt").fails(2, "one of the items");
    }
    assert_eq!(folder.read("notes-1.txt"), "mine");
}

#[test]
fn the_extension_picks_a_format_or_is_refused() {
    let folder = Folder::new();
    for (arguments, cause) in [
        ("plan -o plan.xlsx", "no .xlsx files"),
        ("plan -o plan.PDF", "no .pdf files"),
        ("plan -o plan.csv.gz", "no .gz files"),
        ("curve -o curve.png", "no .png files"),
        ("curve -o curve.m3u", "no playlist"),
        ("curve --format names", "invalid value"),
        ("-o sides.m3u", "queuepack plan"),
        ("plan -o {bin}.txt", "--format m3u, names"),
        ("curve -o {bin}.csv", "only a plan"),
    ] {
        folder.queuepack(arguments, BUSES).fails(2, cause);
    }
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 0);
    for (command, name, start) in [
        ("plan", "plan.log", "Carried"),
        ("plan", "plan.tsv", "position\tsize\t"),
        ("curve --format csv", "curve.tsv", "bins\tbest\n1\t2\n"),
        ("plan --format json", "plan.yaml", "{"),
    ] {
        folder.queuepack(&format!("{command} -o {name}"), BUSES).output();
        assert!(folder.read(name).starts_with(start), "{name}");
    }
}

#[cfg(unix)]
#[test]
fn a_files_own_name_is_no_uri_and_is_written_so_that_players_find_it() {
    let folder = Folder::new();
    for name in ["File:Tower.ogg", "Intro: Dawn.ogg", "why?.ogg"] {
        folder.write(name, "x");
    }
    let names = folder.queuepack("plan . -c 1kB --format names", "");
    assert_eq!(names.output(), "File:Tower.ogg\nIntro: Dawn.ogg\nwhy?.ogg");
    assert_eq!(
        folder.queuepack("plan -c 1kB --format names", &names.stdout).output(),
        names.output()
    );
    let relative = folder.queuepack("plan . -c 1kB --format m3u", "");
    assert!(
        relative
            .says("why?.ogg|VLC")
            .output()
            .ends_with("./File:Tower.ogg\n./Intro: Dawn.ogg\nwhy?.ogg")
    );
    let absolute =
        run(&format!("plan {} -c 1kB --format m3u --strict", folder.path("").display()), "");
    assert!(
        absolute
            .output()
            .lines()
            .last()
            .is_some_and(|it| it.starts_with("file:///") && it.ends_with("/why%3F.ogg"))
    );
}
