//! The integration tests, as one binary.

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
mod seed;
mod stack;
mod stored;
mod support;
mod traits;
