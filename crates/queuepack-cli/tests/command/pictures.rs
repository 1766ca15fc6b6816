use fastrand::Rng;
use roxmltree::Document;
use unicode_width::UnicodeWidthStr;

use crate::support::*;

/// Asserts that the picture is well formed, and that its labels are on the page and apart.
fn labels(picture: &Outcome) -> Vec<String> {
    let document = Document::parse(picture.output()).unwrap();
    let number =
        |node: roxmltree::Node, name| node.attribute(name).unwrap().parse::<f64>().unwrap();
    let page = ["width", "height"].map(|side| number(document.root_element(), side));
    let mut placed: Vec<(f64, f64, f64, String)> = Vec::new();
    for node in document.descendants().filter(|node| node.has_tag_name("text")) {
        let (text, class, y) =
            (node.text().unwrap_or_default(), node.attribute("class").unwrap(), number(node, "y"));
        let width = 7.23 * text.width() as f64;
        let shift = if class.contains("middle") { 0.5 } else { f64::from(class.contains("end")) };
        let left = number(node, "x") - shift * width;
        assert!(left >= 0.0 && left + width <= page[0] && y < page[1], "{text} is off the page");
        for (from, to, other_y, other) in &placed {
            assert!(
                (y - other_y).abs() >= 12.0 || left >= *to || left + width <= *from,
                "{text} overlaps {other}"
            );
        }
        placed.push((left, left + width, y, text.to_owned()));
    }
    placed.into_iter().map(|label| label.3).collect()
}

#[test]
fn labels_never_overlap_and_files_stay_small() {
    let mut rng = Rng::with_seed(1);
    for items in [0, 1, 4, 40, 99, 120, 121, 1_000, 12_000, 100_000] {
        let capacity = rng.choice([300, 10_u64.pow(18)]).unwrap();
        let sizes: Vec<u64> = (0..items).map(|_| rng.u64(..=capacity) / rng.u64(1..20)).collect();
        let queue = buses(1 + items / 20, capacity, &sizes);
        for command in ["plan", "curve -m 300"] {
            let picture = run(&format!("{command} --format svg"), &queue);
            assert!(labels(&picture).len() >= 2 && picture.stdout.len() < 2_000_000);
        }
    }
}

#[test]
fn a_label_stays_text() {
    let input =
        format!("title,size\n<script>&amp;</script>,5\n{},4\n\x07\u{FFFF},20", "世界".repeat(200));
    let picture = run("plan -c 10 --format svg", input);
    assert!(labels(&picture).contains(&"<script>&amp;</script>".to_owned()));
}

#[test]
fn a_path_is_labelled_by_its_file() {
    let input = "size,path\n5,a/long/way/down/one.mkv\n6,a/long/way/down/two.mkv";
    for command in ["plan -c 9 -m 1", "split -m 2"] {
        let text = labels(&run(&format!("{command} --format svg"), input)).concat();
        assert!(text.contains("one.mkv") && text.contains("two.mkv") && !text.contains("way"));
    }
}

#[test]
fn a_label_takes_the_room_that_there_is() {
    let input =
        "title,size\nThe Long Way Round,9\nb,9\nc,9\nd,9\nThe Longest Way Round That There Is,30";
    let has = |command: &str, text: &str| {
        labels(&run(&format!("{command} --format svg"), input)).concat().contains(text)
    };
    assert!(has("split -m 5", "The Long Way Round"));
    assert!(has("plan -c 10", "The Longest Way Round That There Is"));
    assert!(has("split -c 10 --oversize-alone", "30 of 10"));
    assert!(has("split -c 40 -c 50", "78% full"));
}

#[test]
fn sections_and_folders_are_named_in_each_bin() {
    let course = "part,name,size\nBasics,a,5\n,b,5\n,c,5\nFiles,d,4\n";
    let text = labels(&run("split -c 10 --prefer-break-at part --format svg", course));
    let is_part = |it: &&String| it.starts_with("Basics") || it.starts_with("Files");
    let parts: Vec<_> = text.iter().filter(is_part).collect();
    assert_eq!(parts, ["Basics", "Basics (continued)", "Files"]);

    let long = "Functions and closures and generators in depth";
    let course = format!("part,name,size\nA,a,5\nB,b,5\nC,c,5\n{long},d,5\n");
    let text = labels(&run("split -c 5 --break-at part --format svg", &course));
    assert!(text.iter().any(|it| it == long), "{text:?}");

    let files = ["fair", "party", "zoo"].map(|event| format!("all/{event}/a.jpg,1\n").repeat(150));
    let list = format!("path,size\n{}", files.concat());
    let text = labels(&run("plan -c 999 --together folder --format svg", list)).join("|");
    assert!(
        ["|fair/|", "more, with party/|", "|zoo/|"].iter().all(|it| text.contains(it)),
        "{text}"
    );
}

#[test]
fn a_curve_of_durations_has_round_steps() {
    for (input, capacity, step) in
        [("44:00.5 50:00", "50:00", "20:00.0"), ("9h 8h", "9:00:00", "5:00:00")]
    {
        let text = labels(&run(&format!("curve -c {capacity} --fill --format svg"), input));
        assert!(text.contains(&step.to_owned()), "{text:?}");
    }
}

#[test]
fn the_readme_picture_is_that_of_its_command() {
    let readme = std::fs::read_to_string(root().join("README.md")).unwrap();
    let command = readme.lines().find_map(|line| line.strip_suffix(" -o plan.svg")).unwrap();
    let command = command.strip_prefix("$ queuepack ").unwrap();
    let stored = std::fs::read_to_string(root().join("docs/plan.svg")).unwrap();
    let drawn = run(&format!("{command} --format svg"), "");
    assert!(drawn.stdout == stored, "redraw it: cargo run -- {command} -o docs/plan.svg");
}
