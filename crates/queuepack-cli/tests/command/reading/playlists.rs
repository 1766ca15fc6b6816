use std::io::ErrorKind;
use std::net::TcpListener;

use super::*;

#[test]
fn each_format_gives_title_duration_and_path() {
    let m3u = "#EXTM3U\r\n#PLAYLIST:Mix\r\n#EXTINF:225.5 group=\"a,b\",Ola, Ed & Co\r\n#EXTGRP:x\r\n\
        my songs/a.mp3\r\n\r\n#EXTINF:370,Dusk\r\nhttps://example.com/b%20.mp3";
    let pls = "; a comment\n[Playlist]\nfile10=https://example.com/b%20.mp3\nTitle10=Dusk\nLength10=370\n\
        File2 = my songs/a.mp3\nTitle2=Ola, Ed & Co\nLength2=225.5\nNumberOfEntries=2\nVersion=2";
    let xspf = r#"<?xml version="1.0"?><playlist xmlns="http://xspf.org/ns/0/"><title>Mix</title><trackList>
        <track><location>my%20songs/a.mp3</location><title>Ola, Ed &amp; C&#111;</title><duration> 225500 </duration></track>
        <track><extension><title>no</title></extension><title>Dusk</title><duration>370000</duration>
        <location>https://example.com/b%20.mp3</location></track></trackList></playlist>"#;
    let rss = r#"<rss version="2.0"><channel><title>Show</title><image><title>no</title></image>
        <item><itunes:title>no</itunes:title><title><![CDATA[Ola, Ed]]> & Co</title>
        <enclosure url="my songs/a.mp3" length="1"/><itunes:duration>00:03:45.5</itunes:duration></item>
        <item><title>Dusk</title><media:content url="https://example.com/b%20.mp3" duration="370"/></item>
        </channel></rss>"#;
    for (format, input) in [("m3u", m3u), ("pls", pls), ("xspf", xspf), ("rss", rss)] {
        for from in [String::new(), format!("--from {format}")] {
            assert_eq!(
                run(&format!("plan -c 1h --format csv {from}"), input).output(),
                "title,duration,path,bin,reason\n\"Ola, Ed & Co\",3:45.5,my songs/a.mp3,1,\n\
                 Dusk,6:10,https://example.com/b%20.mp3,1,"
            );
        }
        plan("-c 45", input).fails(2, "give the capacity a unit");
    }
}

#[test]
fn an_unknown_length_comes_from_the_local_file() {
    let folder = TempDir::new().unwrap();
    for extension in ["flac", "ogg", "opus"] {
        put(&folder, format!("mix/my songs/a.{extension}"), audio(extension));
    }
    let uri = format!("file://{}/mix/my%20songs/a.opus", folder.path().display());
    put(&folder, "mix/a.m3u", format!("my songs/a.flac\n#EXTINF:-1,Own\nmy songs\\a.ogg\n{uri}"));
    let plan = plan_in(&folder, "mix/a.m3u -c 1h");
    assert_eq!(
        (plan.sizes_read(), plan.labels_read()),
        ("3 4 5".into(), "Tin Roof|Own|Fern".into())
    );
    let bytes = ["flac", "ogg", "opus"].map(|extension| audio(extension).len().to_string());
    assert_eq!(plan_in(&folder, "mix/a.m3u -c 1MB").sizes_read(), bytes.join(" "));

    let track = format!(
        "<playlist><trackList><track><location>{uri}</location></track></trackList></playlist>"
    );
    assert_eq!(super::plan("-c 1h", track).sizes_read(), "5");
}

#[test]
fn a_list_of_names_is_measured_by_its_files() {
    let folder = TempDir::new().unwrap();
    for (name, size) in [("01 a.txt", 7), ("#b ", 5), ("1", 3), ("2", 3)] {
        put(&folder, name, vec![0; size]);
    }
    put(&folder, "lists/names", "01 a.txt\n./#b \n1\n");
    assert_eq!(plan_in(&folder, "lists/names -c 1kB").sizes_read(), "7 5 3");
    put(&folder, "sizes", "1\n2\n");
    put(&folder, "headed", "sizes\n5\n");
    assert_eq!(plan_in(&folder, "headed -c 1kB").sizes_read(), "5");
    assert_eq!(plan_in(&folder, "sizes -c 1kB").sizes_read(), "1 2");
}

#[test]
fn a_url_is_never_fetched() {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    server.set_nonblocking(true).unwrap();
    let url = format!("http://{}/a.mp3", server.local_addr().unwrap());
    let input = format!("#EXTM3U\n#EXTINF:0,Radio\n{url}\nabsent.mp3\n#EXTINF:9,b\nb.mp3");
    plan("-c 1h", &input).fails(2, "line 2|never fetched|--skip-missing");
    assert_eq!(
        plan("-c 1h --skip-missing", &input).says("no such file").sizes_read(),
        "null null 9"
    );
    assert_eq!(server.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}

#[test]
fn faults_name_their_place() {
    let deep = format!("<rss><channel>{}</rss>", "<a>".repeat(100_000));
    for (input, message) in [
        ("#EXTM3U\n#EXTINF:abc,x\nx.mp3", "line 2|\"abc\""),
        ("[playlist]\nFile1=a\nFile1=b", "line 3|twice"),
        ("[playlist]\nFile1 a", "line 2|expected"),
        ("<rss version=\"2.0\"><channel>\n<item><duration>5</duration></item>", "line 2|cut short"),
        ("<rss><channel>\n<item></channel></rss>", "line 2|bad XML"),
        ("<playlist><song/></playlist>", "not XSPF"),
        (&deep, "limit of 64"),
    ] {
        plan("-c 1h", input).fails(2, message);
    }
    plan("-c 1h", "[playlist]\nLength1=5\nNumberOfEntries=2").fails(2, "there are 1");
    let entity = "<!DOCTYPE rss [<!ENTITY e \"grown\">]>\
        <rss><channel><item><title>&e;</title><duration>1</duration></item></channel></rss>";
    assert_eq!(plan("-c 1h", entity).labels_read(), "&e;");
}

#[test]
fn a_line_that_names_a_file_is_no_comment() {
    let folder = TempDir::new().unwrap();
    for (name, size) in [("#1 hit.mp3", 4), ("#2", 5), ("b.mp3", 6)] {
        put(&folder, name, vec![0; size]);
    }
    for (list, sizes) in [
        ("#1 hit.mp3\nb.mp3\n", "4 6"),
        ("#1 hit.mp3\r\n#2\r\n", "4 5"),
        ("#EXTM3U\n#b.mp3\n#EXTINF:9,Hit\n#1 hit.mp3\n", "4"),
    ] {
        put(&folder, "list", list);
        assert_eq!(plan_in(&folder, "list -c 1kB").sizes_read(), sizes);
    }
    put(&folder, "list", "b.mp3\n#3 gone.mp3\n");
    assert_eq!(plan_in(&folder, "list -c 1kB").says("#3 gone.mp3").sizes_read(), "6");
}

#[test]
fn an_escaped_path_is_decoded_if_only_that_finds_the_file() {
    let folder = TempDir::new().unwrap();
    for (name, size) in [("my songs/é.mp3", 1), ("a%20b", 2), ("a b", 3)] {
        put(&folder, name, vec![0; size]);
    }
    put(&folder, "a.m3u", "my%20songs/%C3%A9.mp3\na%20b\n");
    put(&folder, "a.pls", "[playlist]\nFile1=my%20songs\\é.mp3\nFile2=a%20b\n");
    for list in ["a.m3u", "a.pls"] {
        assert_eq!(plan_in(&folder, &format!("{list} -c 1kB")).sizes_read(), "1 2");
        let names = run_in(folder.path(), &format!("plan {list} -c 1kB --format names"), "");
        assert_eq!(names.output(), "my songs/é.mp3\na%20b");
    }
}

#[test]
fn a_track_is_at_the_first_of_its_locations_that_is_here() {
    let folder = TempDir::new().unwrap();
    put(&folder, "music/a b", "1");
    put(&folder, "music/live/c", "22");
    put(
        &folder,
        "lists/mix",
        r#"<playlist xml:base="../music/"><trackList>
        <track><location>https://example.com/a</location><location>gone</location><location>a%20b</location></track>
        <track xml:base="live/"><location>c</location></track>
        <track><location xml:base="live/index">c</location></track>
        <track><location>a b</location></track></trackList></playlist>"#,
    );
    assert_eq!(plan_in(&folder, "lists/mix -c 1kB").sizes_read(), "1 2 2 1");
}

#[test]
fn a_cover_picture_is_no_episode() {
    let episode = r#"<media:content url="show.mp3" fileSize="900" duration="60"/>"#;
    for other in [
        r#"<media:content url="cover" medium="image" fileSize="7"/>"#,
        r#"<media:content url="cover.JPG?w=9" duration="5"/>"#,
        r#"<enclosure url="cover" type="image/png" length="7"/>"#,
    ] {
        let feed = |files: &str| format!("<rss><channel><item>{files}</item></channel></rss>");
        let rows = run("plan -c 1MB --format csv", feed(&format!("{other}{episode}")));
        assert!(rows.output().ends_with("\n,1:00,show.mp3,900,1,"), "{rows:?}");
        plan("-c 1MB", feed(other)).fails(2, "names no file");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_playlist_in_shared_memory_has_a_folder() {
    let folder = TempDir::new_in("/dev/shm").unwrap();
    put(&folder, "a.mp3", "123");
    put(&folder, "mix.m3u", "a.mp3\n");
    let place = folder.path().display();
    run(&format!("plan {place}/mix.m3u -c 1kB -o {place}/out.m3u"), "").output();
    assert_eq!(fs::read_to_string(folder.path().join("out.m3u")).unwrap(), "#EXTM3U\na.mp3\n");
}
