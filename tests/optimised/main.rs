//! The integration tests that are built with the library: those that nest millions deep, which
//! needs optimised code, and those that use its other development dependencies.

mod deep_shapes;
#[cfg(feature = "serde")]
mod deep_values;
mod depth;
mod ecosystem;
mod fallible;
mod fix;
mod layers;
mod own_error;
#[expect(dead_code, reason = "`tests/it` uses the rest")]
#[path = "../support/mod.rs"]
mod support;
