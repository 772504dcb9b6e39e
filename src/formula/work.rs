//! How much work a question may take.

use crate::support::error::{Error, Limit};
use crate::work::{BRIEF_WORK, WorkBudget};

/// [`Error::Undecided`] asks for another attempt, and any other error ends the search.
pub(super) type Answer<T> = Result<T, Error>;

/// The work of visiting one node: a look in a table, and a few small allocations.
pub(super) const STEP: u64 = 100;

/// What each method of answering a question may take: under a second.
pub(super) const MAX_WORK: Limit =
    Limit(BRIEF_WORK, "operations on words for one question about a formula");

pub(super) const MAX_LENGTH_BITS: Limit = Limit(1 << 20, "bits in the decimal length of a formula");

pub(super) fn budget() -> WorkBudget {
    WorkBudget::new(MAX_WORK)
}

/// Runs a `task` that something else can stand in for, with up to `allowance` of the budget. If it
/// is refused, the budget pays only for what it took beyond [`MAX_WORK`], which leaves that much
/// for the next.
pub(super) fn on_trial<T>(
    budget: &mut WorkBudget,
    allowance: u64,
    task: impl FnOnce(&mut WorkBudget) -> Answer<T>,
) -> Answer<T> {
    let mut copy = budget.clone();
    let answer = copy.within(allowance, MAX_WORK, task);
    let free = if is_refusal(&answer) { MAX_WORK.0 } else { 0 };
    budget.spend((budget.left() - copy.left()).saturating_sub(free))?;
    answer
}

/// Whether another method might still answer.
pub(super) fn is_refusal<T>(answer: &Answer<T>) -> bool {
    answer.as_ref().is_err_and(|error| {
        matches!(error, Error::Undecided | Error::TooLarge { .. })
            && *error != MAX_LENGTH_BITS.exceeded()
    })
}

/// The answer, or `None` where this attempt can go on without it.
pub(super) fn if_decided<T>(answer: Answer<T>) -> Answer<Option<T>> {
    if matches!(answer, Err(Error::Undecided)) { Ok(None) } else { answer.map(Some) }
}
