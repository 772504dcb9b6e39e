//! Protection for state that a user's code can interrupt, by panicking or by asking about it.

use std::cell::{Cell, RefCell};

use crate::lazy::engine::protocol::Stop;

/// State that one caller at a time may advance, and that never looks like the end after a panic.
pub(crate) struct Guarded<T: ?Sized> {
    /// Whether work on the state has started and not returned. A panic leaves it so for good.
    is_unfinished: Cell<bool>,
    state: RefCell<T>,
}

impl<T> From<T> for Guarded<T> {
    #[inline]
    fn from(state: T) -> Self {
        Self { is_unfinished: false.into(), state: state.into() }
    }
}

impl<T: ?Sized> Guarded<T> {
    /// Lends the state to `work`, unless it is in use or earlier work panicked.
    #[inline]
    pub(crate) fn lend<R>(&self, work: impl FnOnce(&mut T) -> Result<R, Stop>) -> Result<R, Stop> {
        let mut state = self.state.try_borrow_mut().map_err(|_| Stop::SelfDemand)?;
        if self.is_unfinished.replace(true) {
            return Err(Stop::Poisoned);
        }
        let result = work(&mut state);
        self.is_unfinished.set(false);
        result
    }

    /// Whether the state passes `test`. One that is in use does not.
    #[inline]
    pub(crate) fn passes(&self, test: impl FnOnce(&T) -> bool) -> bool {
        self.state.try_borrow().is_ok_and(|state| test(&state))
    }

    /// Whether all work on the state has returned.
    #[inline]
    pub(crate) fn is_whole(&self) -> bool {
        !self.is_unfinished.get()
    }

    #[inline]
    pub(crate) fn get_mut(&mut self) -> &mut T {
        self.state.get_mut()
    }
}
