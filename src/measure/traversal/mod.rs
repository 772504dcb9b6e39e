//! The ways through a structure, and the numbers that they feed. [`Walk`](super::Walk) picks one
//! for each measure, and the meters use the same.

// Without the forced inlining in this folder, a total takes 1.4 times the instructions.

#![expect(
    missing_debug_implementations,
    reason = "a type here is `pub` only as a parameter of a meter's source, and is never printed"
)]

pub(crate) mod amount;
pub(crate) mod breadth;
mod buffer;
pub(crate) mod capped;
pub(crate) mod depth;
pub(crate) mod heaviest;
pub(super) mod levels;
pub(super) mod lightest;
mod scale;
pub(crate) mod search;
pub(crate) mod structure;
pub(crate) mod total;
