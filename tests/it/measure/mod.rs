mod ecosystem;
mod fallible;
mod graph;
#[cfg(feature = "serde_json")]
mod json;
mod least;
mod mismatch;
mod own_error;
mod route;
mod route_random;
pub(crate) mod tree;
mod walk_demand;
pub(crate) mod walk_values;
