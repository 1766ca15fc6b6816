//! Every method against brute force and against the others, with every plan replayed.

mod counts;
mod decimals;
mod fill;
mod groups;
mod known;
mod model;
mod oracle;
mod oversize;
mod plain;
mod pricing;
mod priority;
mod rules;
mod shares;
mod space;
mod split;
mod split_oracle;
mod split_rules;
