//! Helpers that know nothing of the crate's numbers.

pub(crate) mod bits;
pub(crate) mod classes;
pub(crate) mod error;
pub(crate) mod intern;
pub(crate) mod listing;
pub(crate) mod newer_std;
pub(crate) mod operators;
pub(crate) mod pad;
pub(crate) mod power;
pub(crate) mod stack;
