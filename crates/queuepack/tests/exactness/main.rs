//! Every method against brute force and against the others, with every plan replayed.

mod decimals;
mod known;
mod oracle;
mod plain;
mod rules;
