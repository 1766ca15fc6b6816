use crate::measure::MeasureError;

/// Why a text could not be cut.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The overlap leaves no room for new text.
    #[error("the overlap is {overlap}, but must be below the capacity, which is {capacity}")]
    OverlapTooLarge {
        /// The overlap that was asked for.
        overlap: usize,
        /// The capacity.
        capacity: usize,
    },

    /// The chunks are to join to the text, but an overlap, a frame or headings would add to it.
    #[error(
        "keep_space does not mix with overlap, standalone or with_headings, which add to the text"
    )]
    AddsToKeptText,

    /// One code point alone is over the capacity.
    #[error("the character at byte {at} measures {size}, and a chunk holds at most {capacity}")]
    CharacterTooLarge {
        /// The byte at which it starts.
        at: usize,
        /// Its measure.
        size: usize,
        /// The capacity.
        capacity: usize,
    },

    /// Even an empty text is over the capacity, as with more special tokens than that.
    #[error("an empty text measures {size}, and a chunk holds at most {capacity}")]
    EmptyTooLarge {
        /// The measure of the empty text.
        size: usize,
        /// The capacity.
        capacity: usize,
    },

    /// The measure gives one size to a letter and to a sentence, so the chunks would be too small.
    #[error("the measure pads short texts to {size}, so the chunks would be needlessly small")]
    MeasurePads {
        /// The size that it pads to.
        size: usize,
    },

    /// The measure stops growing within the capacity, so a chunk could be of any size.
    #[error(
        "the measure does not grow past {size}, as if it truncates, so a chunk could be far too large"
    )]
    MeasureTruncates {
        /// The size at which it stops.
        size: usize,
    },

    /// What was given as a `tokenizer.json` is none, or has a part that is not supported.
    #[error("this is no tokenizer.json that can be read: {0}")]
    NoTokenizer(#[source] MeasureError),

    /// The [`Measure`](crate::Measure) failed.
    #[error("{0}")]
    Measure(#[source] MeasureError),

    /// The split failed. It does so if the progress callback asks to stop, or if the sizes of the
    /// pieces add up to more than 10^18.
    #[error(transparent)]
    Split(#[from] queuepack::Error),
}

pub(crate) type Result<T> = std::result::Result<T, Error>;
