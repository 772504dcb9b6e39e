//! The integration tests that are built with the library: those that nest millions deep, which
//! needs optimised code.

mod deep_shapes;
#[cfg(feature = "serde")]
mod deep_values;
mod depth;
mod fix;
#[expect(dead_code, reason = "`tests/it` uses the rest")]
#[path = "../support/mod.rs"]
mod support;
