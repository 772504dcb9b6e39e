//! What passes between a reader and a source: a [`Want`] and a [`Context`] go down, and a [`Run`]
//! or a [`Stop`] comes back.

mod overflow;
mod question;
mod run;
mod stop;
mod tally;
mod want;

pub(crate) use overflow::least_overflow;
pub(crate) use question::{Context, Packed, Pull, Question, ask};
pub(crate) use run::Run;
pub(crate) use stop::{Handover, Stop};
pub(crate) use tally::Tally;
pub(crate) use want::{Request, Want};
