//! Ways to read that several operations and questions share.

mod alternation;
mod comparison;
mod counting;
mod reach;

pub(crate) use comparison::{Comparison, Outcome, Side};
pub(crate) use reach::Reach;
