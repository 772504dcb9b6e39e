//! The ways through a structure, and the numbers that they feed. [`Walk`](super::Walk) picks one
//! for each measure, and the meters use the same.

pub(crate) mod breadth;
mod buffer;
pub(crate) mod depth;
pub(super) mod heaviest;
pub(super) mod levels;
pub(super) mod lightest;
mod scale;
mod search;
pub(crate) mod structure;
pub(super) mod total;
