//! The headings that a chunk is under, and the options that use them.

use fastrand::Rng;
use queuepack_text::{Chunker, Unit};

fn paths(capacity: usize, text: &str) -> Vec<String> {
    let chunks = Chunker::new(capacity).markdown(true).chunks(text, Unit::Chars).unwrap();
    chunks.iter().map(|chunk| chunk.headings.join("/")).collect()
}

#[test]
fn a_chunk_knows_its_headings() {
    let text = "---\ntitle: x\n---\n\n# A *b*\n\nOne is.\n\n## `C`\n\nTwo is.\n\nThree is here.\n\nD\n=\n\nFour.";
    assert_eq!(paths(18, text), ["", "A b", "A b/C", "A b/C", "D"]);
}

#[test]
fn only_true_headings_count() {
    for (above, path) in [
        ("# Sea\n\n- ## Aside\n  Words.", "Sea"),
        ("# Sea\n\n> ## Aside\n>\n> > # Deeper", "Sea"),
        ("# Sea\n\n$$\nx\n=\ny\n# z\n$$", "Sea"),
        ("# Sea\n\n~~~\n$$\n~~~ \t\n\nTide\n-", "Sea/Tide"),
        ("# Sea\r\r```\rx\r```\r\r## Tide", "Sea/Tide"),
        ("# Sea {#sea .wide}\n## `{#x}`\n### Set {1, 2} of $n$", "Sea/{#x}/Set {1, 2} of $n$"),
        ("---\n# note\nlast seen: now\n---", ""),
        ("---\ntitle: 'It''s here'\n---\n## Tide", "It's here/Tide"),
        ("---\ntitle: >-\n  The\n  sea\nauthor:\n  title: Dr\n---", "The sea"),
        ("+++\n[menu]\ntitle = \"Menu\"\n+++", ""),
        ("---\n\nSea\n---", "Sea"),
    ] {
        let text = format!("{above}\n\n{}", "Then the words go on. ".repeat(4));
        assert_eq!(paths(50, &text).last().unwrap(), path, "{above}");
    }
}

#[test]
fn past_half_the_capacity_the_outermost_headings_are_left_off() {
    let text = "# The wide sea\n\n## Tides\n\nThey rise each day.\n\nThey fall each night.";
    let chunks = Chunker::new(48).with_headings(true).chunks(text, Unit::Chars).unwrap();
    assert_eq!(chunks[1].text, "## Tides\n\nThey fall each night.");
}

/// Where a block starts, its level if it is a heading, and the headings that hold from there on.
type Place = (usize, Option<usize>, Vec<(usize, String)>);

fn manual(rng: &mut Rng) -> (String, Vec<Place>) {
    let (mut text, mut places, mut path) = (String::new(), Vec::new(), Vec::new());
    for index in 0..rng.usize(1..30) {
        let (start, level) = (text.len(), (rng.u8(..3) == 0).then(|| rng.usize(1..4)));
        if let Some(level) = level {
            path.retain(|&(outer, _)| outer < level);
            path.push((level, format!("H{index}")));
            text += &format!("{} H{index}\n\n", "#".repeat(level));
        } else {
            text += &("The tide rises. ".repeat(rng.usize(1..12)) + "\n\n");
        }
        places.push((start, level, path.clone()));
    }
    (text, places)
}

#[test]
fn in_any_manual_each_chunk_has_its_own_headings() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..crate::rounds() {
        let ((text, places), deepest) = (manual(&mut rng), rng.usize(..4));
        let chunker = Chunker::new(rng.usize(60..300)).overlap(rng.usize(..50));
        let chunks = chunker
            .break_at_heading(deepest as u8)
            .with_headings(true)
            .chunks(&text, Unit::Chars)
            .unwrap();
        let mut end = 0;
        for chunk in chunks.iter() {
            let own = text.len() - text[end..].trim_start().len();
            let (_, level, path) = places.iter().rfind(|place| place.0 <= own).unwrap();
            assert!(chunk.headings.iter().map(|it| &**it).eq(path.iter().map(|it| &it.1)));
            let above = path[..path.len() - usize::from(level.is_some())].iter();
            let prefix = String::from_iter(
                above.map(|(level, name)| format!("{} {name}\n\n", "#".repeat(*level))),
            );
            assert_eq!(chunk.text, prefix + &text[chunk.start..chunk.end]);
            let overlap = &text[chunk.start..own];
            assert!(!overlap.contains('H') && (level.is_none() || overlap.is_empty()), "{chunk:?}");
            end = chunk.end;
        }
        for pair in places.windows(2) {
            let is_forced = pair[0].1.is_none() && pair[1].1.is_some_and(|level| level <= deepest);
            assert!(!is_forced || chunks.iter().any(|chunk| chunk.start == pair[1].0));
        }
    }
}
