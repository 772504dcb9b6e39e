//! Stopping a source between two pulls: because a question's steps are spent, or so that it can
//! look at the bounds again.

use super::halt::Halt;

/// A limit on the calls of a user's code. It is a type, so that having none costs nothing.
pub trait Budget {
    /// The steps that are left, if they are counted. Each should then be a bounded amount of work.
    #[inline]
    fn steps_left(&self) -> Option<u64> {
        None
    }

    /// Counts one call that is about to be made.
    fn spend(&mut self) -> Result<(), Halt>;

    /// Counts many calls at once, and no more than there are steps left.
    #[inline]
    fn spend_many(&mut self, _calls: u64) {}

    /// Whether it heeds `bounds_moved`.
    #[inline]
    fn is_watching(&self) -> bool {
        false
    }

    /// Notes that the bounds have moved in a way that the running total does not show.
    #[inline]
    fn bounds_moved(&mut self) {}
}

pub(crate) struct Unlimited;

impl Budget for Unlimited {
    #[inline]
    fn spend(&mut self) -> Result<(), Halt> {
        Ok(())
    }
}

pub(crate) struct Steps(pub(crate) u64);

impl Budget for Steps {
    #[inline]
    fn steps_left(&self) -> Option<u64> {
        Some(self.0)
    }

    #[inline]
    fn spend(&mut self) -> Result<(), Halt> {
        self.0 = self.0.checked_sub(1).ok_or(Halt::Paused)?;
        Ok(())
    }

    #[inline]
    fn spend_many(&mut self, calls: u64) {
        self.0 -= calls;
    }
}

/// Another budget, which also stops with [`Halt::BoundsMoved`] before any pull that the bounds may
/// have made needless.
pub(crate) struct Watch<'b, B> {
    budget: &'b mut B,
    has_moved: bool,
}

impl<'b, B> Watch<'b, B> {
    #[inline]
    pub(crate) fn new(budget: &'b mut B) -> Self {
        Self { budget, has_moved: false }
    }
}

impl<B: Budget> Budget for Watch<'_, B> {
    #[inline]
    fn steps_left(&self) -> Option<u64> {
        self.budget.steps_left()
    }

    #[inline]
    fn spend(&mut self) -> Result<(), Halt> {
        if self.has_moved {
            return Err(Halt::BoundsMoved);
        }
        self.budget.spend()
    }

    #[inline]
    fn spend_many(&mut self, calls: u64) {
        self.budget.spend_many(calls);
    }

    #[inline]
    fn is_watching(&self) -> bool {
        true
    }

    #[inline]
    fn bounds_moved(&mut self) {
        self.has_moved = true;
    }
}
