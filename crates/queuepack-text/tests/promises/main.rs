//! What every chunking keeps to, on random text, and where the breaks fall in known texts.

mod known;
mod properties;
mod random_text;
mod standalone;
