//! What every chunking keeps to, on random text, and where the breaks fall in known texts.

mod headings;
mod known;
mod properties;
mod random_text;
mod standalone;
#[cfg(feature = "tokenizer")]
mod tokenizer;

fn rounds() -> usize {
    std::env::var("QUEUEPACK_ROUNDS").map_or(600, |rounds| rounds.parse().unwrap())
}
