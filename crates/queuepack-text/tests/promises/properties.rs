use std::ops::ControlFlow;

use fastrand::Rng;
use queuepack_text::{Chunker, Chunks, Error, Measure, MeasureError, Unit};
use unicode_segmentation::UnicodeSegmentation;

use crate::{random_text, rounds};

type Size = fn(&str) -> usize;

/// The sizes of a text's parts do not add up to its own, under any of these.
const FUNCTIONS: [Size; 4] = [
    |text| 2 + text.split(' ').map(|word| word.len().div_ceil(4)).sum::<usize>(),
    |text| text.chars().count().pow(2).div_ceil(40),
    |text| {
        text.len()
            + if text.len() > 4 { text.bytes().map(usize::from).sum::<usize>() % 23 } else { 0 }
    },
    |text| text.lines().count(),
];

fn is_blank(text: &str) -> bool {
    text.chars().all(|c| c.is_whitespace() || c == '\u{1C}')
}

#[derive(Clone, Copy, Debug, Default)]
struct Asked {
    capacity: usize,
    overlap: usize,
    is_markdown: bool,
    is_standalone: bool,
    break_at_heading: u8,
    has_headings: bool,
    keeps_space: bool,
}

impl Asked {
    fn random(rng: &mut Rng) -> Self {
        let capacity = rng.choice([4..12, 12..60, 60..300]).map(|range| rng.usize(range)).unwrap();
        let overlap = if rng.bool() { 0 } else { rng.usize(..capacity) };
        let break_at_heading = rng.choice([0, 0, 1, 3]).unwrap();
        let plain = Self { capacity, is_markdown: rng.bool(), break_at_heading, ..Self::default() };
        match rng.u8(..4) {
            0 => Self { keeps_space: true, ..plain },
            _ => Self {
                overlap,
                is_standalone: rng.u8(..3) == 0,
                has_headings: rng.u8(..3) == 0,
                ..plain
            },
        }
    }

    fn chunker(self) -> Chunker<'static> {
        let chunker = Chunker::new(self.capacity).overlap(self.overlap);
        let chunker = chunker.markdown(self.is_markdown).standalone(self.is_standalone);
        chunker
            .break_at_heading(self.break_at_heading)
            .with_headings(self.has_headings)
            .keep_space(self.keeps_space)
    }

    fn check(self, text: &str, chunks: &Chunks, size: impl Fn(&str) -> usize) {
        let (mut start, mut end) = (0, 0);
        for (chunk, place) in chunks.iter().zip(chunks.code_point_ranges(text)) {
            let (source, context) = (&text[chunk.start..chunk.end], (self, chunk, text));
            assert!(chunk.size == size(&chunk.text) && chunk.size <= self.capacity, "{context:?}");
            assert!(chunk.start >= start && chunk.end > end, "{context:?}");
            assert!(self.keeps_space || !is_blank(source), "{context:?}");
            let is_framed = self.is_standalone || self.has_headings;
            assert!(chunk.text == source || is_framed && chunk.text.contains(source));
            assert!(text.chars().take(place.end).skip(place.start).eq(source.chars()));
            match text.get(end..chunk.start) {
                Some(between) => assert!(is_blank(between), "{context:?}"),
                None => assert!(size(&text[chunk.start..end]) <= self.overlap, "{context:?}"),
            }
            (start, end) = (chunk.start, chunk.end);
        }
        assert!(is_blank(&text[end..]), "{self:?} {text:?}");
        if self.keeps_space {
            assert_eq!(
                String::from_iter(chunks.iter().map(|chunk| &*chunk.text)),
                text,
                "{self:?}"
            );
        }
    }
}

#[test]
fn in_any_unit_all_is_kept_within_the_capacity_and_clusters_stay_whole() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..rounds() {
        let (text, asked) = (random_text::text(&mut rng), Asked::random(&mut rng));
        let unit = *rng.choice(Unit::ALL).unwrap();
        let size = |text: &str| match unit {
            Unit::Utf16 => text.encode_utf16().count(),
            _ => unit.count(text),
        };
        let chunks = asked.chunker().chunks(&text, unit).unwrap();
        asked.check(&text, &chunks, size);
        for (start, cluster) in text.grapheme_indices(true) {
            let is_inside = |at: usize| start < at && at < start + cluster.len();
            let is_cut = chunks.iter().any(|chunk| is_inside(chunk.start) || is_inside(chunk.end));
            assert!(!is_cut || size(cluster) > asked.capacity, "{cluster:?} {asked:?} {text:?}");
        }
    }
}

#[test]
fn under_any_function_all_is_kept_within_the_capacity() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..rounds() {
        let (text, asked) = (random_text::text(&mut rng), Asked::random(&mut rng));
        let size = rng.choice(FUNCTIONS).unwrap();
        asked.check(&text, &asked.chunker().chunks(&text, size).unwrap(), size);
    }
}

#[test]
fn hard_shapes_have_an_answer() {
    let long = "x".repeat(300);
    for text in [
        "x".repeat(1 << 20),
        format!("```{long}\ncode\n```\n"),
        format!("{}\ncode\n", "`".repeat(300)),
        format!("| {long} |\n| - |\n{}", "| row |\n".repeat(50)),
        format!("{} deep", "> - ".repeat(500)),
        format!("e{}", "\u{301}".repeat(1000)),
        format!("| ![](data:{}) |\n| - |\n{}", "x".repeat(50_000), "| row |\n".repeat(50)),
        "# ".repeat(5000),
        "- ".repeat(5000),
        "> ".repeat(5000),
        format!("{}word", " ".repeat(1000)),
    ] {
        let asked =
            Asked { capacity: 100, is_standalone: true, has_headings: true, ..Asked::default() };
        let chunks = asked.chunker().chunks(&text, Unit::Bytes).unwrap();
        assert!(chunks.iter().all(|chunk| chunk.text.len() <= 100));
        let kept = chunks.iter().flat_map(|chunk| text[chunk.start..chunk.end].split_whitespace());
        assert_eq!(kept.collect::<String>(), text.split_whitespace().collect::<String>());
    }
}

#[test]
fn a_text_of_many_windows_loses_nothing_and_has_no_small_chunk() {
    let text = "One more. ".repeat(150_000);
    let chunks = Chunker::new(100).chunks(&text, Unit::Chars).unwrap();
    assert!(chunks.iter().all(|chunk| chunk.size >= 89));
    assert_eq!(chunks.iter().map(|chunk| chunk.size + 1).sum::<usize>(), text.len());
}

#[test]
fn a_function_sees_prose_about_twice() {
    let mut rng = Rng::with_seed(3);
    let mut sentence = || format!("It {}ends. ", "goes on and ".repeat(rng.usize(..6)));
    let paragraphs = (0..200).map(|index| (0..=index % 13).map(|_| sentence()).collect::<String>());
    let text = Vec::from_iter(paragraphs).join("\n\n");
    for (capacity, overlap) in [(64, 0), (256, 40)] {
        let mut seen = 0;
        let tokens = |part: &str| {
            seen += part.len();
            FUNCTIONS[0](part)
        };
        Chunker::new(capacity).overlap(overlap).chunks(&text, tokens).unwrap();
        assert!(text.len() < seen && 2 * seen < 5 * text.len(), "{seen} of {}", text.len());
    }
}

#[test]
fn a_text_that_a_function_finds_to_fit_is_one_chunk() {
    let (text, size) = ("Short.\n\n".repeat(50), |text: &str| text.len().div_ceil(7));
    assert_eq!(Chunker::new(size(&text)).chunks(&text, size).unwrap().len(), 1);
}

#[test]
fn a_measure_that_truncates_or_pads_is_an_error_where_that_matters() {
    let text = "A short one.\n\n".to_owned() + &"This goes on for a while. ".repeat(40);
    let cut =
        |text: &str, size: Size| Chunker::new(200).chunks(text, size).map(|chunks| chunks.len());
    for size in [
        |_: &str| 128,
        |text: &str| text.len().max(300),
        |text: &str| text.split(' ').count().next_multiple_of(8),
    ] {
        assert!(matches!(cut(&text, size), Err(Error::MeasurePads { .. })));
    }
    for text in [&text, &"x".repeat(1000), "Only some twenty letters"] {
        assert!(matches!(
            cut(text, |text| text.len().min(20)),
            Err(Error::MeasureTruncates { size: 20 })
        ));
    }
    assert_eq!(cut(&text, |text| text.len().min(201)).unwrap(), cut(&text, str::len).unwrap());
    assert_eq!(cut("Short", |text| text.len().min(20)).unwrap(), 1);
    assert_eq!(cut(&text, |text| text.len().div_ceil(3000)).unwrap(), 1);
}

#[test]
fn many_texts_are_cut_as_each_is_alone_and_the_work_can_be_stopped() {
    let mut rng = Rng::with_seed(4);
    let texts = Vec::from_iter((0..50).map(|_| random_text::text(&mut rng)));
    let (texts, mut chunker) =
        (Vec::from_iter(texts.iter().map(String::as_str)), Chunker::new(3).markdown(true));
    let alone = Vec::from_iter(texts.iter().map(|text| chunker.chunks(text, Unit::Bytes).ok()));
    assert!(alone.contains(&None) && alone.iter().any(Option::is_some));
    let together = chunker.chunk_all(&texts, Unit::Bytes).unwrap();
    assert_eq!(Vec::from_iter(together.into_iter().map(Result::ok)), alone);
    assert!(
        chunker
            .on_progress(|_| ControlFlow::Break(()))
            .chunk_all(&texts[..1], Unit::Bytes)
            .is_err()
    );
}

#[test]
fn what_cannot_be_done_is_an_error() {
    struct Failing;
    impl Measure for Failing {
        fn measure(&mut self, _: &str) -> Result<usize, MeasureError> {
            Err("no model".into())
        }
    }
    let text = "ab 潮";
    let by_function = Chunker::new(2).chunks(text, str::len);
    for outcome in [Chunker::new(2).chunks(text, Unit::Bytes), by_function] {
        assert!(matches!(outcome, Err(Error::CharacterTooLarge { at: 3, size: 3, .. })));
    }
    let refusal = |outcome: Result<Chunks, Error>| outcome.unwrap_err().to_string();
    assert!(refusal(Chunker::new(2).overlap(2).chunks(text, Unit::Chars)).contains("below"));
    assert!(refusal(Chunker::new(2).chunks(text, |_: &str| 3)).contains("empty text"));
    assert!(
        refusal(Chunker::new(2).keep_space(true).overlap(1).chunks(text, Unit::Chars))
            .contains("mix")
    );
    assert_eq!(refusal(Chunker::new(2).chunks(text, Failing)), "no model");
    let mut stopping = Chunker::new(2).on_progress(|_| ControlFlow::Break(()));
    assert_eq!(refusal(stopping.chunks(text, Unit::Chars)), "cancelled");
}
