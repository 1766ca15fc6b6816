//! A model's tokens as the measure.

use std::cell::RefCell;
use std::fmt;

use foldhash::HashMap;
use thread_local::ThreadLocal;
use tokenizers::piece_normalizers::{PrependScheme, WhitespaceMatch};
use tokenizers::pipeline::{Normalizer, PieceNormalizer, PreTokenizer, normalize_all};
use tokenizers::pre_tokenizers::SplitPattern;
use tokenizers::{EncodeOptions, SplitDelimiterBehavior, Token};

use crate::error::{Error, Result};
use crate::measure::{Measure, MeasureError};
use crate::space::parts_no_cluster;

/// A thread forgets its words when it has this many, which bounds its memory.
const MOST_WORDS: usize = 1 << 17;
/// A word of more bytes than this is counted anew each time.
const LONGEST_WORD: usize = 200;

/// Counts the tokens of a model, special tokens included. A reference to it is a [`Measure`].
///
/// It needs the feature `tokenizer`.
pub struct Tokenizer {
    model: tokenizers::Tokenizer,
    options: EncodeOptions,
    special_tokens: usize,
    adds_up_by_words: bool,
    scratch: ThreadLocal<RefCell<Scratch>>,
}

#[derive(Default)]
struct Scratch {
    tokens: Vec<Token>,
    counts: HashMap<Box<str>, usize>,
}

impl Tokenizer {
    /// Reads the contents of a `tokenizer.json`. Its padding and its truncation are ignored.
    ///
    /// # Errors
    /// [`Error::NoTokenizer`].
    pub fn from_json(json: &str) -> Result<Self> {
        let model = tokenizers::from_str(json).map_err(Error::NoTokenizer)?;
        let (options, mut tokens) =
            (EncodeOptions::default().without_padding().without_truncation(), Vec::new());
        model.encode_into("", &options, &mut tokens).map_err(Error::NoTokenizer)?;
        Ok(Self {
            adds_up_by_words: parts_at_spaces(&model) && keeps_words_apart(&model),
            options: options.with_add_special_tokens(false),
            special_tokens: tokens.len(),
            scratch: ThreadLocal::new(),
            model,
        })
    }

    /// How many tokens the model gets for a text.
    ///
    /// # Errors
    /// The tokenizer's own, as for an unknown word where it has no token for one.
    pub fn count(&self, text: &str) -> std::result::Result<usize, MeasureError> {
        let Scratch { tokens, counts } = &mut *self.scratch.get_or_default().borrow_mut();
        let mut encode = |text: &str| {
            tokens.clear();
            self.model.encode_into(text, &self.options, tokens).map(|()| tokens.len())
        };
        if !self.adds_up_by_words {
            return Ok(self.special_tokens + encode(text)?);
        }
        // To normalise a word takes far longer than to look it up, and most words recur.
        let mut total = self.special_tokens;
        for word in words(text) {
            if let Some(count) = counts.get(word) {
                total += count;
                continue;
            } else if counts.len() == MOST_WORDS {
                counts.clear();
            }
            let count = encode(word)?;
            counts.extend((word.len() <= LONGEST_WORD).then(|| (word.into(), count)));
            total += count;
        }
        Ok(total)
    }
}

impl Measure for &Tokenizer {
    fn measure(&mut self, text: &str) -> std::result::Result<usize, MeasureError> {
        self.count(text)
    }
}

impl fmt::Debug for Tokenizer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Tokenizer").finish_non_exhaustive()
    }
}

/// The runs between spaces and line feeds. A space that is part of a grapheme cluster parts nothing,
/// as a normaliser may replace a cluster whole.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let spaces = text.bytes().enumerate().filter(|&(_, byte)| byte == b' ' || byte == b'\n');
    let spaces = spaces
        .map(|(at, _)| at)
        .filter(|&at| parts_no_cluster(text, at) && parts_no_cluster(text, at + 1));
    let mut start = 0;
    spaces.chain([text.len()]).filter_map(move |end| {
        let word = &text[std::mem::replace(&mut start, end + 1)..end];
        (!word.is_empty()).then_some(word)
    })
}

/// Whether white space ends a token and adds none, as in BERT and in XLM-R.
fn parts_at_spaces(model: &tokenizers::Tokenizer) -> bool {
    match (model.get_piece_normalizer(), model.get_pre_tokenizer()) {
        (
            None,
            PreTokenizer::Bert(_) | PreTokenizer::Whitespace(_) | PreTokenizer::WhitespaceSplit(_),
        ) => true,
        (Some(PieceNormalizer::Metaspace(space)), PreTokenizer::Split(split)) => {
            space.prepend() == PrependScheme::Always
                && space.whitespace_match() == WhitespaceMatch::AnyUnicode
                && split.pattern == SplitPattern::String(space.delimiter().into())
                && split.behavior == SplitDelimiterBehavior::MergedWithNext
                && !split.invert
        }
        _ => false,
    }
}

/// Whether white space stays white space, and no normaliser or added token reaches across it.
fn keeps_words_apart(model: &tokenizers::Tokenizer) -> bool {
    use Normalizer::{Bert, Lowercase, NFC, NFD, NFKC, NFKD, Precompiled, StripAccents};
    let normalizers = model.get_normalizers();
    let stays_blank = |space: &str| {
        normalize_all(normalizers, space).is_ok_and(|it| !it.is_empty() && it.trim().is_empty())
    };
    let mut added = model.get_added_vocabulary().get_added_tokens_decoder();
    normalizers.iter().all(|it| {
        matches!(
            it,
            Bert(_)
                | Lowercase(_)
                | NFC(_)
                | NFD(_)
                | NFKC(_)
                | NFKD(_)
                | Precompiled(_)
                | StripAccents(_)
        )
    }) && [" ", "\n", "\r\n"].into_iter().all(stays_blank)
        && added.all(|(_, token)| token.content.bytes().all(|byte| byte.is_ascii_graphic()))
}
