//! Conversions to and from other numbers, digits and shapes.

mod digits;
pub(super) mod numbers;
mod shape;
