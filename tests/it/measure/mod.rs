mod ecosystem;
mod fallible;
mod graph;
#[cfg(feature = "serde_json")]
mod json;
pub(crate) mod tree;
