//! Ways to read that several operations and questions share.

mod alternation;
mod comparison;
mod counting;
mod pair;
mod reach;

pub(crate) use comparison::{Comparison, Outcome};
pub(crate) use pair::{Pair, Side};
pub(crate) use reach::Reach;
