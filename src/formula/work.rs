//! How much work a question may take, and how it is spread over attempts.

use crate::support::error::{Error, Limit};
use crate::work::{BRIEF_WORK, Budget};

/// [`Error::Undecided`] asks for another attempt, and any other error ends the question.
pub(super) type Answer<T> = Result<T, Error>;

/// The work of visiting one node: a look in a table, and a few small allocations.
pub(super) const STEP: u64 = 100;

/// What one question may take: about a second.
pub(super) fn budget() -> Budget {
    Budget::new(Limit(BRIEF_WORK, "operations on words for one question about a formula"))
}

/// The answer, or `None` where this attempt can go on without it.
pub(super) fn if_decided<T>(answer: Answer<T>) -> Answer<Option<T>> {
    if matches!(answer, Err(Error::Undecided)) { Ok(None) } else { answer.map(Some) }
}

/// How hard an attempt at a question tries.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// The attempts before this one.
    pub(super) retries: u32,
    /// The bits of a float: from 2^7 to 2^15.
    pub(super) precision: u64,
    /// The bits of a ratio that is written out and not just bounded: from 2^12 to 2^24.
    pub(super) exact_bits: u64,
    /// The terms of a product that are kept exact: from 2 to 512.
    pub(super) terms: usize,
}

/// The unit tests start lower, so that numbers which `BigUint` can check are decided by bounds too.
pub(super) fn efforts() -> impl Iterator<Item = Effort> {
    let first = if cfg!(test) { 0 } else { 2 };
    (first..7).map(move |level| Effort {
        retries: level - first,
        precision: 8 << (2 * level),
        exact_bits: 64 << (3 * level),
        terms: (1usize << (2 * level)).div_ceil(8),
    })
}
