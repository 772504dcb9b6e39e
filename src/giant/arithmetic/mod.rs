//! Sums, products, quotients, roots, shifts and logic.

pub(super) mod add;
pub(super) mod binary;
pub(super) mod div;
pub(super) mod long_division;
pub(super) mod mul;
mod root;
pub(super) mod shift;
