//! The machinery under [`Super`](super::Super). `docs/architecture.md` has a glossary, and follows
//! one question through it.
//!
//! The model is a chain of thunked cons cells. The implementation departs from it in three ways,
//! none of which changes the parts or what is forced:
//!
//! - An operation is a resumable [`Source`] that yields many parts, as [`Run`]s of equal ones.
//! - A cell memoises a whole chunk of runs, with their [`Summary`].
//! - A [`Reader`] that holds the only handle on a source streams it, with no memo.
//!
//! Imports run one way: `reading` uses `nodes`, which uses `storage`, which uses `protocol`.

mod nodes;
mod protocol;
mod reading;
mod storage;

pub(crate) use nodes::{End, FastPath, Handle, Kind, Reader, Rest, Source, Supplier};
pub(crate) use protocol::{
    Context, Handover, Pull, Question, Run, Stop, Tally, Want, ask, least_overflow,
};
pub(crate) use reading::{Comparison, Outcome, Reach, Side};
pub(crate) use storage::{Guarded, Memo, Summary};
