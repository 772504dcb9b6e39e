//! The traits of the standard library and of the `num` crates, in terms of the other modules.

mod num;
pub(crate) mod operators;
