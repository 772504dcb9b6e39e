//! Ways to read that several operations and questions share.

// Without the forced inlining in this folder, reading a product takes 1.18 times the instructions.

mod alternation;
mod comparison;
mod counting;
mod reach;

pub(crate) use comparison::{Comparison, Outcome, Side};
pub(crate) use reach::Reach;
