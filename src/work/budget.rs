//! An allowance of work, which an operation pays from before it starts.

use crate::Error;
use crate::support::error::Limit;

/// The work that a user may be kept waiting for before a refusal: under a second.
pub(crate) const BRIEF_WORK: u64 = 1 << 28;

/// The work that may still be done, in operations on words.
#[derive(Clone)]
pub(crate) struct WorkBudget {
    left: u64,
    limit: Limit,
}

impl WorkBudget {
    pub(crate) fn new(limit: Limit) -> Self {
        Self { left: limit.0, limit }
    }

    /// For a direct call of a method, where only the limits on the size of a result apply.
    pub(crate) fn unlimited() -> Self {
        Self::new(Limit::NONE)
    }

    pub(crate) fn left(&self) -> u64 {
        self.left
    }

    /// A copy that has at least `work` left.
    #[cfg(feature = "formula")]
    pub(crate) fn at_least(&self, work: u64) -> Self {
        Self { left: self.left.max(work), ..*self }
    }

    /// Fails if `work` is more than is left, and spends nothing.
    pub(crate) fn afford(&self, work: u64) -> Result<(), Error> {
        if work <= self.left { Ok(()) } else { Err(self.limit.exceeded()) }
    }

    pub(crate) fn spend(&mut self, work: u64) -> Result<(), Error> {
        self.afford(work)?;
        self.left -= work;
        Ok(())
    }

    /// Lets `task` spend up to `allowance` of what is left. Past that, it fails with `limit`, or
    /// with this budget's own limit if no more than `allowance` was left.
    pub(crate) fn within<R>(
        &mut self,
        allowance: u64,
        limit: Limit,
        task: impl FnOnce(&mut Self) -> Result<R, Error>,
    ) -> Result<R, Error> {
        if self.left <= allowance {
            return task(self);
        }
        let mut share = Self { left: allowance, limit };
        let result = task(&mut share);
        self.left -= allowance - share.left;
        result
    }
}
