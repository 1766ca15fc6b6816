//! The command around the chunker. The crate `queuepack-text` tests where the breaks fall.

use serde_json::json;

use crate::support::*;

const GUIDE: &str = "# Marée\r\n\r\nÇa monte. Ça descend.\r\n\r\n## Vent\r\n\r\nIl souffle.\r\n";

#[test]
fn json_has_true_places_in_any_encoding() {
    let folder = Folder::new();
    let marked = format!("\u{FEFF}{GUIDE}");
    let latin = encoding_rs::WINDOWS_1252.encode(GUIDE).0.into_owned();
    for bytes in
        [GUIDE.into(), marked.clone().into(), utf16(&marked, u16::to_le_bytes), latin.clone()]
    {
        let option = if bytes == latin { "--encoding windows-1252" } else { "" };
        folder.write("guide.md", bytes);
        let chunks =
            folder.queuepack(&format!("chunk guide.md -c 35 --format json {option}"), "").json();
        let second = json!({
            "path": "guide.md", "line": 5, "start": 36, "end": 58, "size": 22,
            "headings": ["Marée", "Vent"], "text": "## Vent\r\n\r\nIl souffle.",
        });
        assert_eq!((&chunks[1], &chunks[2]), (&second, &json!(null)));
    }
    assert_eq!(run("chunk -c 9 --format json", " \n").json(), json!([]));
}

#[test]
fn the_options_say_how_a_text_is_measured_and_read() {
    let first =
        |options: &str| run(&format!("chunk {options} --format json"), GUIDE).json()[0].clone();
    for (options, size) in [("-c 1kB", 61), ("-c 99", 58), ("-c 99 --unit words", 10)] {
        assert_eq!(first(options)["size"], size, "{options}");
    }
    assert_eq!(first("-c 99")["headings"], json!([]));
    assert_eq!(first("-c 99 --markdown")["headings"], json!(["Marée"]));
    let text = run("chunk -c 12 --overlap 5", "Aa bb! Cc! Dd\t\u{1B}e.");
    assert!(text.output().ends_with("line 1, 10 characters ──\nCc! Dd\t\\u{1b}e."), "{text:?}");
}

#[test]
fn the_options_for_headings_and_space_reach_the_chunker() {
    let last = |options: &str| {
        let chunks = run(&format!("chunk {options} --format json"), GUIDE).json();
        chunks.as_array().unwrap().last().unwrap()["text"].clone()
    };
    assert_eq!(last("-c 99 --break-at-heading 2"), "## Vent\r\n\r\nIl souffle.");
    assert_eq!(last("-c 35 --with-headings"), "# Marée\n\n## Vent\r\n\r\nIl souffle.");
    assert_eq!(last("-c 99 --keep-space"), GUIDE);
}

#[test]
fn a_tokenizer_counts_past_its_truncation_and_a_wrong_file_says_so() {
    let folder = Folder::new();
    folder.write("model.json", include_str!("../../../../examples/tokenizer.json"));
    let text = "The tides rise and the tides fall [SEP] to the sea. Tides rise.";
    let chunk = |options: &str| folder.queuepack(&format!("chunk --tokenizer {options}"), text);
    let chunks = chunk("model.json -c 14 --format json").json();
    assert_eq!([&chunks[0]["size"], &chunks[1]["size"]], [14, 5]);
    assert!(chunk("model.json -c 99").output().contains("17 tokens"));
    chunk("model.json -c 2").fails(2, "takes 3 tokens|greater --capacity");
    chunk("model.json -c 9 -o model.json").fails(2, "it is the input");
    folder.write("config.json", r#"{"model_type": "bert"}"#);
    chunk("config.json -c 9").fails(2, "config.json|no tokenizer.json");
}

#[test]
fn files_of_both_kinds_keep_their_order_and_a_late_failure_saves_nothing() {
    let folder = Folder::new();
    let names = Vec::from_iter(
        (10..40).map(|it| format!("{it}.{}", if it % 3 == 0 { "txt" } else { "md" })),
    );
    for name in &names {
        folder.write(name, format!("# {name}"));
    }
    let chunks = folder.queuepack("chunk . -c 99 --format json", "").json();
    for (index, name) in names.iter().enumerate() {
        assert_eq!(chunks[index]["text"], format!("# {name}"));
        assert_eq!(chunks[index]["headings"] == json!([name]), name.ends_with("md"));
    }
    folder.write("all.jsonl", "kept");
    // These fill the first batch, so that the failure comes while the output is being saved.
    let cores = std::thread::available_parallelism().unwrap().get();
    (0..cores).for_each(|core| folder.write(&format!("0{core}.txt"), "a".repeat(2 << 20)));
    folder.write("99.md", b"caf\xE9 noir");
    folder.queuepack("chunk . -c 9MB -o all.jsonl", "").fails(2, "99.md|--encoding");
    assert_eq!(folder.read("all.jsonl"), "kept");
}

#[test]
fn many_files_are_cut_one_by_one_and_saved_safely() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("docs")).unwrap();
    for (name, text) in
        [("docs/a.md", "One."), ("docs/b.txt", "Two."), ("docs/c.png", ""), ("d", "Three.")]
    {
        folder.write(name, text);
    }
    folder
        .queuepack("chunk docs d -c 99 -o all.jsonl", "")
        .says("leaving out 1 file|c.png")
        .output();
    assert_eq!(folder.read("all.jsonl").lines().count(), 3);
    folder.queuepack("chunk docs d -c 99 -o part-{bin}.md", "").says("wrote 3 files").output();
    assert_eq!(folder.read("part-3.md"), "Three.");
    folder.queuepack("chunk d part-2.md -c 2 -o part-{bin}.md", "").fails(2, "it is the input");
    folder.queuepack("chunk d missing -c 2 -o part-{bin}.md", "").fails(2, "cannot read missing");
    assert_eq!(folder.read("part-1.md"), "One.");
}

#[test]
fn bad_input_and_bad_options_say_why() {
    for (options, input, words) in [
        ("-c 2B", "ab\nc 潮".as_bytes(), "line 2, column 3|takes 3 bytes"),
        ("-c 9", b"%PDF-1.4", "is a PDF"),
        ("-c 9", b"PK\x03\x04\x14\0\0\0", "a binary file"),
        ("-c 9", b"E\0L\0F\0\x01\0\0\0\0\0\x02\0a\0b\0c\0d\0e\0\0\xD8f\0g\0h\0", "a binary file"),
        ("-c 0", b"a", "cannot hold a character"),
        ("-c 2.5", b"a", "no whole number"),
        ("-c 9 --overlap 10%", b"a", "no whole number"),
        ("-c 1kB --unit words", b"a", "is in bytes"),
        ("-c 9 --overlap 9", b"a", "must be below"),
        ("-c 9 --overlap 2 --keep-space", b"a", "does not mix"),
        ("-c 9 --break-at-heading 7", b"a", "1..=6"),
        ("-c 9 --tokenizer none.json", b"a", "none.json|downloads nothing"),
        ("-c 1kB --tokenizer none.json", b"a", "counts tokens"),
        ("-c 9 -o a.pdf", b"a", "writes no .pdf"),
        ("-c 9 -o {bin}.json", b"a", "as it is"),
    ] {
        run(&format!("chunk {options}"), input).fails(2, words);
    }
}

#[test]
fn split_names_chunk_for_prose_alone() {
    run("split -c 500", "It was late, and dark.\nNobody came.\n").fails(2, "queuepack chunk");
    assert!(!run("split -c 500", "1\n2x\n3\n").stderr.contains("chunk"));
}

#[test]
fn a_folder_is_cut_without_its_own_output() {
    let folder = Folder::new();
    std::fs::create_dir_all(folder.path("docs/out")).unwrap();
    folder.write("docs/a.mdx", "# One\n\nAa bb.");
    folder.write("docs/b.rst", "Two.");
    let cut = |options: &str| {
        folder.queuepack(&format!("chunk docs {options} -o docs/out/p{{bin}}.md"), "")
    };
    for _ in 0..2 {
        cut("-c 7").says("wrote 3 files").output();
    }
    cut("-c 99").fails(2, "p1.md|--clean");
    cut("-c 99 --clean").says("wrote 2 files|removed 1 file").output();
    assert_eq!(
        folder.queuepack("chunk docs -c 99 --format json", "").json()[0]["headings"],
        json!(["One"])
    );
}

#[cfg(unix)]
#[test]
fn a_link_leads_out_of_a_folder_only_when_asked() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("docs")).unwrap();
    folder.write("docs/a.md", "One.");
    folder.write("secret.md", "Secret.");
    let link = |target, name| std::os::unix::fs::symlink(target, folder.path(name)).unwrap();
    link("../secret.md", "docs/b.md");
    link("gone", "docs/.lock");
    let cut = |options: &str| folder.queuepack(&format!("chunk docs -c 99 {options}"), "");
    assert!(cut("--follow-links").output().contains("Secret"));
    link("gone", "docs/c.md");
    assert!(!cut("").says("leaving out 2 links").output().contains("Secret"));
    cut("--follow-links").fails(2, "docs/c.md: No such file");
}
