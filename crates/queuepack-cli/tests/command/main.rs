//! The command, run as a user runs it.

mod check;
mod explain;
mod judge;
mod lists;
mod manual;
mod outputs;
mod pictures;
mod rules;
mod saving;
mod spellings;
mod support;
mod text_safety;
