//! Protection for state that a user's code can interrupt, by panicking or by asking about it.

use std::cell::RefCell;

use super::Stop;

/// Remembers a fault that left a source unusable, so that it never looks like the end.
#[derive(Default)]
pub(crate) struct Poison(Option<Stop>);

impl Poison {
    /// Runs `work`, unless an earlier one panicked or overflowed.
    #[inline(always)]
    pub(crate) fn guard<T>(&mut self, work: impl FnOnce() -> Result<T, Stop>) -> Result<T, Stop> {
        if let Some(stop) = self.0 {
            return Err(stop);
        }
        // If `work` unwinds, this mark stays.
        self.0 = Some(Stop::Poisoned);
        let result = work();
        // A source that overflowed has lost the operands of that part.
        self.0 = matches!(result, Err(Stop::Overflow)).then_some(Stop::Overflow);
        result
    }
}

/// State behind a shared handle, which one reader at a time may advance.
pub(crate) struct Guarded<T>(RefCell<(T, Poison)>);

impl<T> Guarded<T> {
    #[inline]
    pub(crate) fn new(state: T) -> Self {
        Self(RefCell::new((state, Poison::default())))
    }

    /// Lends the state to `work`, unless it is in use or poisoned.
    #[inline(always)]
    pub(crate) fn lend<R>(&self, work: impl FnOnce(&mut T) -> Result<R, Stop>) -> Result<R, Stop> {
        let (state, poison) = &mut *self.0.try_borrow_mut().map_err(|_| Stop::SelfDemand)?;
        poison.guard(
            #[inline(always)]
            || work(state),
        )
    }

    /// Whether the state is not in use, and passes `test`.
    pub(super) fn is_idle_and(&self, test: impl FnOnce(&T) -> bool) -> bool {
        self.0.try_borrow().is_ok_and(|state| test(&state.0))
    }

    #[inline]
    pub(super) fn is_poisoned(&mut self) -> bool {
        self.0.get_mut().1.0.is_some()
    }

    #[inline]
    pub(super) fn get_mut(&mut self) -> &mut T {
        &mut self.0.get_mut().0
    }
}
