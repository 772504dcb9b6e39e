//! Protection for state that a user's code can interrupt, by panicking or by asking about it.

use std::cell::{Cell, Ref, RefCell, RefMut};
use std::mem;

use crate::lazy::engine::protocol::Stop;

/// State that one caller at a time may advance, and that never looks like the end after a panic.
///
/// A panic leaves it borrowed for good, so that lending it takes a single test.
pub(crate) struct Guarded<T: ?Sized> {
    is_poisoned: Cell<bool>,
    state: RefCell<T>,
}

/// A loan that is never returned if it is dropped, as it is on a panic.
struct Loan<'g, T: ?Sized> {
    state: Option<RefMut<'g, T>>,
    is_poisoned: &'g Cell<bool>,
}

impl<T: ?Sized> Drop for Loan<'_, T> {
    #[inline]
    fn drop(&mut self) {
        if let Some(state) = self.state.take() {
            self.is_poisoned.set(true);
            mem::forget(state);
        }
    }
}

impl<T: ?Sized> Guarded<T> {
    #[inline]
    pub(crate) fn new(state: T) -> Self
    where
        T: Sized,
    {
        Self { state: state.into(), is_poisoned: false.into() }
    }

    /// Lends the state to `work`, unless it is in use or earlier work panicked.
    #[inline(always)]
    pub(crate) fn lend<R>(&self, work: impl FnOnce(&mut T) -> Result<R, Stop>) -> Result<R, Stop> {
        let refusal = |_| if self.is_poisoned.get() { Stop::Poisoned } else { Stop::SelfDemand };
        let state = self.state.try_borrow_mut().map_err(refusal)?;
        let mut loan = Loan { state: None, is_poisoned: &self.is_poisoned };
        let result = work(loan.state.insert(state));
        loan.state = None;
        result
    }

    /// The state, if it could be lent.
    #[inline]
    pub(crate) fn idle(&self) -> Option<Ref<'_, T>> {
        self.state.try_borrow().ok()
    }

    #[inline]
    pub(crate) fn get_mut(&mut self) -> &mut T {
        self.state.get_mut()
    }
}
