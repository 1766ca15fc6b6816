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
    let text = "We saw ships. All met. So we all went home. It was late.";
    let expected =
        ["We saw ships. All met.", "All met. So we all went home.", "went home. It was late."];
    assert_eq!(texts(Chunker::new(30).overlap(10), text), expected);
}

#[test]
fn a_fence_is_opened_again_and_a_header_repeated() {
    let standalone = |capacity| Chunker::new(capacity).standalone(true);
    let expected = ["> ~~~py\n> a()\n> ~~~", "> ~~~py\n> b()\n> ~~~"];
    assert_eq!(texts(standalone(20), "> ~~~py\n> a()\n> b()\n> ~~~"), expected);
    assert_eq!(texts(standalone(12), "|a|\n|-|\n|1|\n|2|"), ["|a|\n|-|\n|1|", "|a|\n|-|\n|2|"]);
}

#[test]
fn a_doubtful_stop_is_used_only_where_no_sure_one_will_do() {
    for (capacity, marked) in [
        (48, "Era tarde. ¦Luego vino el Lic. Soto con sus papeles."),
        (48, "Rain was rare. ¦So say Okafor et al. [4] of the years."),
        (36, "Es war kalt. ¦Er kam am 12. Mai wieder heim."),
        (34, "Шёл дождь. ¦Дом стоял на пл. Мира долго."),
        (26, "We left at 9 a.m. ¦They had all gone by then."),
        (26, "She likes the U.K. ¦He does not care for it."),
        (34, "Ice is less dense.[7] ¦It floats, as is well known.[8]"),
        (34, "Ice is less dense.12 ¦It floats, as is well known.13"),
        (14, "ዝናብ ይዘንባል። ¦ፀሐይ ወጣች እና ሞቀ፧"),
        (30, "« Il pleut fort ! » ¦Nous restons donc ici."),
        (22, "They went to see ¦Dr. Watson there"),
    ] {
        cuts(Chunker::new(capacity), marked);
    }
}

#[test]
fn what_has_opened_stays_with_its_close() {
    for (capacity, marked) in [
        (44, "She turned to him and said, ¦„Go home now. Take the dog.“"),
        (30, "Rain fell. ¦(Nobody minded. Crops grew.) ¦Summer came."),
        (40, "Take the 5\" nail. Drive it home. ¦Then stop there for a while."),
        (14, "forget-me-not-¦and-the-others"),
    ] {
        cuts(Chunker::new(capacity), marked);
    }
    for (capacity, marked) in [
        (44, "Mind this. ¦_Never run twice. Always check first._ ¦Then go on."),
        (44, "Mind this. ¦<b>Never run twice. Always check.</b> ¦Then go on."),
        (24, "**Never run twice. ¦Always check first. ¦Then go on.**"),
        (40, "Some text first.\n\n¦:::tip\n\nSave your work.\n\n:::\n\n¦Some text after that."),
        (
            50,
            "Some text first.\n\n¦<details>\n\nSave your work.\n\n</details>\n\n¦Some text after that.",
        ),
    ] {
        cuts(Chunker::new(capacity).markdown(true), marked);
    }
}

#[test]
fn code_breaks_where_it_is_least_deep() {
    let rust = "fn one() {\n    a();\n}\n\n¦fn two() -> u8 {\n    b();\n\n    2\n}";
    cuts(Chunker::new(48), rust);
    cuts(Chunker::new(48).markdown(true), &format!("```\n{rust}\n```"));
    cuts(Chunker::new(30), "def one\n  a\nend\n¦def two\n  b\n  c\nend");
    cuts(Chunker::new(50), "# Adds one. It may fail if the\n¦# value is large. So check first.");
    let program = "f()\n".repeat(12)
        + "\n¦    It adds one. That may fail if the\n¦    value is large. So check it first.";
    cuts(Chunker::new(60), &program);
}

#[test]
fn white_space_that_is_kept_ends_the_chunk_before_it_if_it_fits() {
    let keeping = |capacity| Chunker::new(capacity).keep_space(true);
    let text = " Rain fell.\n\nWind rose\n";
    assert_eq!(texts(keeping(12), text), [" Rain fell.", "\n\nWind rose\n"]);
    assert_eq!(texts(keeping(13), text), [" Rain fell.\n\n", "Wind rose\n"]);
    assert_eq!(texts(keeping(3), "\r\n\r\n"), ["\r\n", "\r\n"]);
}
