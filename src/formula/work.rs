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

/// Runs a `task` that something else can stand in for, with up to `allowance` of the budget. The
/// budget pays for it only if it settles the question, so a refusal takes nothing from the next.
pub(super) fn on_trial<T>(
    budget: &mut Budget,
    allowance: u64,
    task: impl FnOnce(&mut Budget) -> Answer<T>,
) -> Answer<T> {
    let mut copy = budget.clone();
    let answer = copy.within(allowance, MAX_WORK, task);
    if !is_refusal(&answer) {
        *budget = copy;
    }
    answer
}

pub(super) fn is_refusal<T>(answer: &Answer<T>) -> bool {
    matches!(answer, Err(Error::Undecided | Error::TooLarge { .. }))
}

/// The answer, or `None` where this attempt can go on without it.
pub(super) fn if_decided<T>(answer: Answer<T>) -> Answer<Option<T>> {
    if matches!(answer, Err(Error::Undecided)) { Ok(None) } else { answer.map(Some) }
}
