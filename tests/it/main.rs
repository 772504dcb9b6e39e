//! The integration tests, as one binary. `Cargo.toml` beside this file says why it is a package.

mod catalan;
mod contracts;
#[cfg(feature = "formula")]
mod formula;
mod giant;
#[cfg(feature = "proptest")]
mod laws;
mod layers;
mod lazy;
mod measure;
mod meter;
mod rank;
mod stack;
mod stored;
#[path = "../support/mod.rs"]
mod support;
mod traits;
