//! The ways through a structure, and the numbers that they feed. [`Walk`](super::Walk) picks one
//! for each measure, and the meters use the same.
//!
//! A traversal is an iterator of steps, each of which reads about one child and gives a *gain*.
//! `lazy/feed` makes the gains that are not zero into parts, and counts the steps against a budget.
//!
//! | File | Order | For |
//! |---|---|---|
//! | `depth.rs` | depth-first, keeping only the path | trees; and distinct nodes, which are a tree once those met before are passed over |
//! | `search.rs` | depth-first, keeping each node's value | shared nodes. It finds the cycles, and a measure decides whether they add weight |
//! | `breadth.rs`, `levels.rs` | breadth-first | `min_height` and `level_sizes` |
//! | `lightest.rs` | lightest first | `lightest_path` |
//!
//! `total.rs` and `heaviest.rs` have each weighted measure for both depth-first traversals.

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
