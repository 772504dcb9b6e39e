//! How much work a question may take.

use crate::support::error::{Error, Limit};
use crate::work::{BRIEF_WORK, Budget};

/// [`Error::Undecided`] asks for another attempt, and any other error ends the search.
pub(super) type Answer<T> = Result<T, Error>;

/// The work of visiting one node: a look in a table, and a few small allocations.
pub(super) const STEP: u64 = 100;

/// What one question may take: about a second.
pub(super) const MAX_WORK: Limit =
    Limit(BRIEF_WORK, "operations on words for one question about a formula");

pub(super) fn budget() -> Budget {
    Budget::new(MAX_WORK)
}

/// The answer, or `None` where this attempt can go on without it.
pub(super) fn if_decided<T>(answer: Answer<T>) -> Answer<Option<T>> {
    if matches!(answer, Err(Error::Undecided)) { Ok(None) } else { answer.map(Some) }
}
