use super::*;

#[test]
fn every_file_comes_in_natural_order() {
    let folder = TempDir::new().unwrap();
    let names = [".hidden", "2.txt", "10.txt", "a/9/x", "a/10/x", "B 1.txt", "b 02.txt", "b 3.txt"];
    for (size, name) in names.iter().enumerate().rev() {
        put(&folder, format!("top/{name}"), vec![b'x'; size]);
    }
    let plan = plan_in(&folder, "top -c 1kB");
    assert_eq!(plan.has_no_warning().sizes_read(), "0 1 2 3 4 5 6 7");
    assert_eq!(plan.column("label"), names.map(|name| format!("top/{name}")));
    run_in(folder.path(), "plan top", "").fails(2, "a folder|--capacity");
    plan_in(&folder, "top -c 1kB --sheet 1").fails(2, "only to a workbook");
}

#[test]
fn audio_files_are_measured() {
    let folder = TempDir::new().unwrap();
    for (number, extension) in ["mp3", "flac", "ogg", "opus", "m4a", "wav"].iter().enumerate() {
        put(&folder, format!("{number}.{}", extension.to_uppercase()), audio(extension));
    }
    put(&folder, "6", audio("flac"));
    put(&folder, "7.mp3", audio("ogg"));
    for other in ["cover.jpg", "._0.mp3", "README"] {
        put(&folder, other, "no audio");
    }
    let plan = plan_in(&folder, ". -c 1h");
    let titles = "Amber Road|Tin Roof|Low Tide|Fern|Kettle|Click|Tin Roof|Low Tide";
    assert_eq!(plan.says("3 files|cover.jpg").labels_read(), titles);
    for (read, encoded) in plan.column("size").iter().zip([2.0, 3.0, 4.0, 5.0, 6.0, 0.25, 3.0, 4.0])
    {
        let padding = read.parse::<f64>().unwrap() - encoded;
        assert!((0.0..0.2).contains(&padding), "{read} for {encoded}");
    }
    let split =
        |options| run_in(folder.path(), &format!("split . -m 2 --format json {options}"), "");
    split("").fails(2, "\"README\"|--size bytes|--size duration");
    assert_eq!(split("--size duration").labels_read(), titles);
    assert_eq!(split("--size bytes").column("size").len(), 11);
    let rows = run_in(folder.path(), "plan . -c 1MB --format csv", "");
    assert!(rows.output().starts_with("path,bytes,duration,title,bin,reason\n._0.mp3,8,,,1,\n"));
    assert!(rows.output().contains(&format!("\n1.FLAC,{},0:03,Tin Roof,1,", audio("flac").len())));
    fs::rename(folder.path().join("README"), folder.path().join("rip.log")).unwrap();
    assert_eq!(split("").says("by duration").labels_read(), titles);
}

#[test]
fn a_file_that_cannot_be_measured_is_reported() {
    let folder = TempDir::new().unwrap();
    put(&folder, "a.flac", audio("flac"));
    put(&folder, "b.mp3", "not a song");
    put(&folder, "c.wma", "another kind");
    put(&folder, "d.take2", &audio("flac")[..20]);
    put(&folder, "e", &audio("flac")[..20]);
    plan_in(&folder, ". -c 1h").fails(2, "\"b.mp3\"|length cannot be read|--skip-missing");
    assert_eq!(
        plan_in(&folder, ". -c 1h --skip-missing").says("c.wma").sizes_read(),
        "3 null null null null"
    );
    assert_eq!(plan_in(&folder, ". -c 1MB").column("size")[1], "10");
}

#[cfg(unix)]
#[test]
fn links_are_followed_only_when_asked_or_for_audio() {
    use std::os::unix::fs::symlink;

    let folder = TempDir::new().unwrap();
    put(&folder, "top/a.flac", audio("flac"));
    put(&folder, "other/d.flac", audio("flac"));
    let link = |target, name| symlink(target, folder.path().join(name)).unwrap();
    link("a.flac", "top/b.flac");
    assert_eq!(plan_in(&folder, "top -c 1h").sizes_read(), "3 3");
    link("../other", "top/c");
    let bytes = audio("flac").len();
    assert_eq!(plan_in(&folder, "top -c 1MB").sizes_read(), format!("{bytes} 0 0"));
    assert_eq!(plan_in(&folder, "top/c -c 1MB").labels_read(), "top/c/d.flac");
    plan_in(&folder, "top -c 1h").fails(2, "top/c|--follow-links");
    let followed = || plan_in(&folder, "top -c 1MB --follow-links");
    assert_eq!(followed().column("size"), vec![bytes.to_string(); 3]);
    link(".", "top/loop");
    followed().fails(2, "top/loop|a folder that it is in");
    link("gone", "top/e");
    followed().fails(2, "\"top/e\": it cannot be read");
}
