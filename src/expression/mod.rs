//! The parser of arithmetic expressions, which evaluates a `Giant` or a `Formula` as it reads.

mod evaluate;
mod operator;
mod printing;
mod scientific;
mod token;

pub(crate) use evaluate::{Arithmetic, Outcome, Value, evaluate};
pub(crate) use operator::Operator;
pub(crate) use printing::{MAX_DECIMAL_BITS, NAMED_BITS, NAMED_EVERY};
pub(crate) use token::Grammar;
