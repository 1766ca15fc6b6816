use queuepack_text::{Chunker, Unit};

/// The marks `¦` show where the breaks are to fall, and are taken out before the text is cut.
#[track_caller]
fn cuts(mut chunker: Chunker, marked: &str) {
    let text = marked.replace('¦', "");
    let chunks = chunker.chunks(&text, Unit::Chars).unwrap();
    let expected: Vec<&str> = marked.split('¦').map(str::trim_end).collect();
    assert_eq!(Vec::from_iter(chunks.iter().map(|chunk| &*chunk.text)), expected);
}

fn texts(mut chunker: Chunker, text: &str) -> Vec<String> {
    chunker.chunks(text, Unit::Chars).unwrap().into_iter().map(|chunk| chunk.text.into()).collect()
}

#[test]
fn plain_text_breaks_between_thoughts() {
    for (capacity, marked) in [
        (30, "One is here. Two is here. ¦Three is here. So is four."),
        (40, "It was. ¦Ask Dr. Li, e.g. on 3.14 of it all."),
        (32, "He left. ¦\"Why?\" she asked of him then."),
        (50, "The first sentence is wrapped\nhere. ¦The second one is wrapped\ntoo, and ends."),
        (36, "ann: Hi. How are you\n¦bob: Fine. And you today"),
        (20, "no stop in\n¦this line at all"),
        (12, "潮が満ちる。¦月が引く、風も吹く。"),
        (8, "「行こう。」¦彼は笑った。"),
        (40, "So it ended there.\n\n¦Chapter 2\n\nThen it all began again."),
        (22, "def f():\n    first()\n¦    second_call()"),
        (24, "It was the old ship—¦or so it seemed"),
        (4, "abcd¦efgh¦ijkl"),
    ] {
        cuts(Chunker::new(capacity), marked);
    }
}

#[test]
fn markdown_breaks_between_sections_and_keeps_its_markup() {
    for (capacity, marked) in [
        (30, "Some text.\n\n¦# Title\n\nMore text is here."),
        (30, "# Title\n\nOne is here. ¦Two is here too."),
        (32, "Intro.\n\n¦**Step 2**\n\nRun the installer."),
        (32, "Intro.\n\n¦Run this:\n\n```\nmake all\n```"),
        (30, "```\na()\nb()\n\n¦c()\nd()\ne()\nf()\ng()\n```"),
        (26, "See all of ¦[the long page](to) now"),
        (24, "> One is here.\n¦> Two is here too."),
        (22, "- First item\n¦  - A nested item"),
    ] {
        cuts(Chunker::new(capacity).markdown(true), marked);
    }
}

#[test]
fn an_overlap_starts_at_a_sentence_or_else_a_word() {
    let text = "Aa bb cc dd. Ee ff. Gg hh ii jj kk. Ll mm nn.";
    let expected = ["Aa bb cc dd. Ee ff.", "Ee ff. Gg hh ii jj kk.", "ii jj kk. Ll mm nn."];
    assert_eq!(texts(Chunker::new(26).overlap(10), text), expected);
}

#[test]
fn a_fence_is_opened_again_and_a_header_repeated() {
    let standalone = |capacity| Chunker::new(capacity).standalone(true);
    let expected = ["> ~~~py\n> a()\n> ~~~", "> ~~~py\n> b()\n> ~~~"];
    assert_eq!(texts(standalone(20), "> ~~~py\n> a()\n> b()\n> ~~~"), expected);
    assert_eq!(texts(standalone(12), "|a|\n|-|\n|1|\n|2|"), ["|a|\n|-|\n|1|", "|a|\n|-|\n|2|"]);
}

#[test]
fn a_chunk_knows_its_headings() {
    let text = "---\ntitle: x\n---\n\n# A *b*\n\nOne is.\n\n## `C`\n\nTwo is.\n\nThree is here.\n\nD\n=\n\nFour.";
    let chunks = Chunker::new(18).markdown(true).chunks(text, Unit::Chars).unwrap();
    let headings = chunks.iter().map(|chunk| chunk.headings.join("/"));
    assert_eq!(Vec::from_iter(headings), ["", "A b", "A b/C", "A b/C", "D"]);
}
