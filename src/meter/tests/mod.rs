//! Meters of random expressions.
//!
//! An expression that is chosen at run time needs a source of its own, which only this crate can
//! write. The other tests of meters are in `tests/it/meter`.

mod against_super;
mod bounds;
mod expression;
