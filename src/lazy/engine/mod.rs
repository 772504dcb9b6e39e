//! The machinery under [`Super`](super::Super). `docs/architecture.md` has a glossary, and follows
//! one question through it.
//!
//! The model is a chain of thunked cons cells. The implementation departs from it in three ways,
//! none of which changes the parts or what is forced:
//!
//! - An operation is a resumable [`Source`] that yields many parts, as [`Run`]s of equal ones.
//! - A cell memoises a whole chunk of runs, with their [`Summary`].
//! - A [`Reader`] that holds the only handle on a source streams it, with no memo.

mod cell;
mod chunk;
mod closed;
mod comparison;
mod counting;
mod guard;
mod memo;
mod node;
mod pair;
mod question;
mod reach;
mod reader;
mod run;
mod source;
mod summary;
mod tally;
mod thunk;

pub(crate) use comparison::{Comparison, Outcome};
pub(crate) use guard::Guarded;
pub(crate) use node::{End, Handle, Rest};
pub(crate) use pair::{Pair, Side};
pub(crate) use question::{Context, Question, Stop, ask};
pub(crate) use reach::Reach;
pub(crate) use reader::Reader;
pub(crate) use run::Run;
pub(crate) use source::{Pull, Source, Want};
pub(crate) use summary::Summary;
pub(crate) use tally::Tally;
