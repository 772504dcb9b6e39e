//! Order and size, from estimates.

pub(super) mod digits;
mod estimate;
mod expand;
mod monomial;
pub(super) mod order;
mod ratio;
mod real;
mod towers;
