//! Protection for state that a user's code can interrupt, by panicking or by asking about it.

use std::cell::{Cell, RefCell, RefMut};
use std::mem;

use crate::lazy::engine::protocol::Stop;

/// State that one caller at a time may advance, and that never looks like the end after a fault.
///
/// A fault leaves it borrowed for good, so that lending it takes a single test.
pub(crate) struct Guarded<T> {
    state: RefCell<T>,
    /// Why the state cannot be lent, whenever it cannot.
    refusal: Cell<Stop>,
}

/// A loan that is never returned if it is dropped, as it is on a panic.
struct Loan<'g, T> {
    state: Option<RefMut<'g, T>>,
    refusal: &'g Cell<Stop>,
    fault: Stop,
}

impl<T> Drop for Loan<'_, T> {
    #[inline]
    fn drop(&mut self) {
        if let Some(state) = self.state.take() {
            self.refusal.set(self.fault);
            mem::forget(state);
        }
    }
}

impl<T> Guarded<T> {
    #[inline]
    pub(crate) fn new(state: T) -> Self {
        Self { state: state.into(), refusal: Stop::SelfDemand.into() }
    }

    /// Lends the state to `work`, unless it is in use, or earlier work panicked or overflowed.
    #[inline(always)]
    pub(crate) fn lend<R>(&self, work: impl FnOnce(&mut T) -> Result<R, Stop>) -> Result<R, Stop> {
        let state = self.state.try_borrow_mut().map_err(|_| self.refusal.get())?;
        let mut loan = Loan { state: None, refusal: &self.refusal, fault: Stop::Poisoned };
        let result = work(loan.state.insert(state));
        match result {
            Err(stop) if stop.is_lasting() => loan.fault = stop,
            _ => loan.state = None,
        }
        result
    }

    /// Whether the state could be lent, and passes `test`.
    pub(crate) fn is_idle_and(&self, test: impl FnOnce(&T) -> bool) -> bool {
        self.state.try_borrow().is_ok_and(|state| test(&state))
    }

    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.refusal.get() != Stop::SelfDemand
    }

    #[inline]
    pub(crate) fn get_mut(&mut self) -> &mut T {
        self.state.get_mut()
    }
}
