//! The command, run as a user runs it.

#[cfg(target_os = "linux")]
mod backup;
mod check;
mod chunk;
mod explain;
mod goals;
mod judge;
mod lists;
mod manual;
mod outputs;
mod pages;
mod path_lists;
mod pictures;
mod reading;
mod rules;
mod saving;
mod spellings;
mod split;
mod split_rules;
mod strict;
mod support;
mod text_safety;
mod whole_jobs;
