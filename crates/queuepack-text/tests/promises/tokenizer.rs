//! Our count is the tokenizer's own, whether or not it is summed over words.

use fastrand::Rng;
use queuepack_text::{Chunker, Error, Tokenizer};
use tokenizers::EncodeOptions;

use crate::{random_text, rounds};

const BERT: &str = r#"{"type": "BertNormalizer", "clean_text": true, "handle_chinese_chars": true, "strip_accents": null, "lowercase": true}"#;
const NO_SPACES: &str = r#"{"type": "Replace", "pattern": {"String": " "}, "content": ""}"#;
const METASPACE: &str = r#"{"type": "Metaspace", "replacement": "▁", "add_prefix_space": true}"#;

/// A model that truncates and pads to 8, and puts `<s>` before each text.
fn json(normalizer: &str, pre_tokenizer: &str, added: &str) -> String {
    format!(
        r###"{{"version": "1.0", "normalizer": {normalizer}, "pre_tokenizer": {pre_tokenizer}, "decoder": null,
        "truncation": {{"max_length": 8, "strategy": "LongestFirst", "stride": 0}},
        "padding": {{"strategy": {{"Fixed": 8}}, "direction": "Right", "pad_to_multiple_of": null, "pad_id": 0, "pad_type_id": 0, "pad_token": "?"}},
        "added_tokens": [{{"id": 9, "content": "{added}", "special": true, "single_word": false, "lstrip": true, "rstrip": false, "normalized": false}}],
        "post_processor": {{"type": "TemplateProcessing", "pair": [{{"Sequence": {{"id": "A", "type_id": 0}}}}, {{"Sequence": {{"id": "B", "type_id": 0}}}}],
            "single": [{{"SpecialToken": {{"id": "<s>", "type_id": 0}}}}, {{"Sequence": {{"id": "A", "type_id": 0}}}}],
            "special_tokens": {{"<s>": {{"id": "<s>", "ids": [1], "tokens": ["<s>"]}}}}}},
        "model": {{"type": "Unigram", "unk_id": 0, "vocab": [["?", 0], ["<s>", 0], ["▁", -1], ["▁t", -1], ["e", -2], ["he", -1], ["o", -2], ["r", -2], ["e▁", -1]]}}}}"###
    )
}

#[test]
fn the_count_is_the_models_own_and_no_chunk_is_over() {
    let in_words = format!(
        r#"{{"type": "Sequence", "pretokenizers": [{{"type": "WhitespaceSplit"}}, {METASPACE}]}}"#
    );
    let (mut rng, options) =
        (Rng::with_seed(1), EncodeOptions::default().without_padding().without_truncation());
    for json in [
        json(BERT, r#"{"type": "BertPreTokenizer"}"#, "<b>"),
        json(r#"{"type": "NFKC"}"#, &in_words, "<b>"),
        json("null", METASPACE, "<b>"),
        json(NO_SPACES, r#"{"type": "Whitespace"}"#, "<b>"),
        json("null", r#"{"type": "Whitespace"}"#, "a link"),
    ] {
        let (ours, theirs) =
            (Tokenizer::from_json(&json).unwrap(), tokenizers::from_str(&json).unwrap());
        let count = |text: &str| theirs.encode(text, &options).wait().unwrap()[0].len();
        for _ in 0..rounds() / 20 {
            let text = random_text::text(&mut rng);
            assert_eq!(ours.count(&text).unwrap(), count(&text), "{text:?} {json}");
            let chunks = Chunker::new(20).chunks(&text, &ours).unwrap();
            assert!(
                chunks.iter().all(|chunk| chunk.size == count(&chunk.text) && chunk.size <= 20)
            );
        }
    }
}

#[test]
fn what_is_no_tokenizer_is_an_error() {
    for json in ["", "[]", "{}", r#"{"version": "1.0", "model": {"type": "BPE"}}"#] {
        assert!(matches!(Tokenizer::from_json(json), Err(Error::NoTokenizer(_))), "{json}");
    }
}
