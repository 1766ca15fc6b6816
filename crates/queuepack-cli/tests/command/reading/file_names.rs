//! The paths that are written must name the files that were measured.

use super::*;

fn written(folder: &TempDir, options: &str) -> Outcome {
    run_in(folder.path(), &format!("plan -c 1h {options}"), "")
}

#[test]
fn a_windows_playlist_is_written_as_the_files_are_named() {
    let folder = TempDir::new().unwrap();
    put(&folder, "Musik/Café.flac", audio("flac"));
    put(&folder, "a.m3u", b"#EXTM3U\r\nMusik\\Caf\xE9.flac\r\n");
    let outcome = written(&folder, "a.m3u --format m3u --encoding latin-1");
    assert!(outcome.has_no_warning().output().ends_with("\nMusik/Café.flac"), "{outcome:?}");
}

#[test]
fn a_tables_paths_start_from_where_its_files_are() {
    let folder = TempDir::new().unwrap();
    put(&folder, "Musik/Tea.mp3", "");
    for path in ["Tea.mp3", "Musik/Tea.mp3"] {
        put(&folder, "Musik/list.csv", format!("path,length\n{path},3:00\n"));
        written(&folder, "Musik/list.csv -o Musik/out.m3u8").output();
        let playlist = fs::read_to_string(folder.path().join("Musik/out.m3u8")).unwrap();
        assert!(playlist.ends_with("\nTea.mp3\n"), "{playlist}");
        assert_eq!(written(&folder, "Musik/list.csv --format names").output(), "Musik/Tea.mp3");
    }
}

#[cfg(unix)]
#[test]
fn names_that_a_backup_tool_would_mistake_get_a_warning() {
    let folder = TempDir::new().unwrap();
    put(&folder, "data/a", "12");
    let names = |inside: &str, input| {
        run_in(&folder.path().join(inside), &format!("plan {input} -c 9B --format names"), "")
    };
    names("", "data").has_no_warning();
    names("data", "../data").says("../|rsync refuses");
    std::os::unix::fs::symlink("a", folder.path().join("data/b")).unwrap();
    names("", "data").has_no_warning();
    names("", "data --follow-links").says("data/b|tar -h|rsync -L");
}

#[test]
fn an_excerpt_stays_an_excerpt() {
    let folder = TempDir::new().unwrap();
    put(&folder, "a.flac", audio("flac"));
    let options = "#EXTVLCOPT:start-time=20\n#EXTVLCOPT:stop-time=50\n";
    let list = format!("#EXTINF:300,b\n{options}b.mp3\n#EXTVLCOPT:start-time=1\na.flac\na.flac\n");
    put(&folder, "a.m3u", list);
    assert_eq!(plan_in(&folder, "a.m3u -c 1h").sizes_read(), "30 2 3");
    let again = written(&folder, "a.m3u --format m3u");
    assert!(again.output().contains(&format!("#EXTINF:30,b\n{options}b.mp3")), "{again:?}");
    put(&folder, "b.m3u", again.output());
    assert_eq!(plan_in(&folder, "b.m3u -c 1h").sizes_read(), "30 2 3");
}

#[test]
fn a_playlist_with_no_paths_at_all_is_not_cut_off() {
    plan("-c 1h", "#EXTINF:100,a\na.mp3\n#EXTINF:200,b\n").fails(2, "line 3|cut off");
    plan("-c 1h", "#EXTINF:100,a\n#EXTINF:200,b\n").output();
}

#[test]
fn a_folder_has_ogg_of_any_kind_and_videos_by_duration() {
    let folder = TempDir::new().unwrap();
    for name in ["cover.ogg", "flac.oga"] {
        put(&folder, name, fs::read(fixture(&format!("audio/{name}"))).unwrap());
    }
    put(&folder, "talk.mp4", audio("m4a"));
    put(&folder, "talk.m4a", audio("m4a"));
    let sizes = plan_in(&folder, ". -c 1h").column("size");
    assert_eq!(sizes, ["3", "3", &sizes[2], &sizes[2]]);
}

#[test]
fn the_label_is_no_id_and_is_mostly_filled() {
    let labels = |list| plan("-c 1h", list).labels_read();
    assert_eq!(labels("song_id,artist,song_name,length\nx1,Al,a,3:00\nx2,Bo,b,2:00"), "a|b");
    assert_eq!(labels("Section,Video,length\nIntro,a,3:00\n,b,2:00\n,c,1:00"), "a|b|c");
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_solve() {
    // The solve would fail with the status 1.
    let refusal = |output| run(&format!("split -c 1 -m 1 {output}"), "5\n7\n");
    refusal("--format m3u").fails(2, "no paths");
    refusal("-o nowhere/{bin}.csv").fails(2, "its folder does not exist");
}
