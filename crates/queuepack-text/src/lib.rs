//! Cuts text or Markdown into chunks of a limited size, at the best places.
//!
//! ```
//! use queuepack_text::{Chunker, Unit};
//!
//! let text = "# Tides\n\nThey rise. They fall.\n\n# Wind\n\nIt adds to both.";
//! let chunks = Chunker::new(40).markdown(true).chunks(text, Unit::Chars)?;
//! assert_eq!(chunks[1].text, "# Wind\n\nIt adds to both.");
//! assert_eq!(&*chunks[1].headings[0], "Wind");
//!
//! // Any function of a text can be the measure, such as a count of tokens.
//! let chunks = Chunker::new(1).chunks("one\ntwo", |text: &str| text.lines().count())?;
//! assert_eq!(chunks.len(), 2);
//! # Ok::<(), queuepack_text::Error>(())
//! ```
//!
//! With the feature `tokenizer`, a `Tokenizer` counts a model's tokens from its `tokenizer.json`.
//!
//! The text falls into *pieces* that each fit a chunk: blocks, or else lines, sentences, clauses, words
//! or graphemes. A break has a cost by its kind and its depth. [`queuepack`] then finds the split with
//! the least cost, in the fewest and most even chunks. Last, each chunk is measured whole.

mod breaks;
mod chunk;
mod chunker;
mod cuts;
mod document;
mod error;
mod fitting;
mod frame;
mod gaps;
mod job;
mod markdown;
mod marks;
mod measure;
mod outline;
mod overlap;
mod parallel;
mod parts;
mod pieces;
mod plain;
mod progress;
mod prose;
mod ruler;
mod settings;
mod space;
mod spans;
mod split;
#[cfg(feature = "tokenizer")]
mod tokenizer;
mod wrapping;

pub use chunk::{Chunk, Chunks};
pub use chunker::Chunker;
pub use error::Error;
pub use measure::{Measure, MeasureError, Unit};
#[cfg(feature = "tokenizer")]
pub use tokenizer::Tokenizer;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
