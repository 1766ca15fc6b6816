//! The engines. Each implements [`engine::Engine`], except `split`, which chooses no items. None
//! knows the solver or another engine: what two have in common is in `shared`.

pub(crate) mod count;
pub(crate) mod editorial;
pub(crate) mod engine;
pub(crate) mod fill;
pub(crate) mod greedy;
pub(crate) mod layers;
pub(crate) mod priority;
pub(crate) mod quota;
pub(crate) mod shared;
pub(crate) mod split;
pub(crate) mod table;
pub(crate) mod value;
