//! What the writer and the reader of JSON plans must agree on.

/// The version of the JSON output. A change that an older reader would get wrong needs a new one.
pub const JSON_VERSION: u64 = 1;
