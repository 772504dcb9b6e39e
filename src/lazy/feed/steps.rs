//! An iterator of steps, and why it ended.

use std::any::Any;
use std::convert::Infallible;
use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::sync::Arc;
use std::{mem, thread};

use num_bigint::BigUint;

use crate::lazy::engine::{Context, Handover, Stop, least_overflow};
use crate::{Error, Natural};

/// Why an iterator of steps has no next step, other than its end.
pub(crate) enum EarlyEnd {
    /// The number is infinite.
    Infinite,
    /// A step failed, with an [`Error`] or with the error of a `Fallible`.
    Failed(Rc<dyn Any>),
    /// A step's part does not fit its type, and is at least this.
    TooLarge(BigUint),
    /// A step panicked while earlier parts were still to be delivered.
    Panicked(Box<dyn Any + Send>),
}

impl From<Error> for EarlyEnd {
    fn from(error: Error) -> Self {
        Self::Failed(Rc::new(error))
    }
}

impl From<Infallible> for EarlyEnd {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl EarlyEnd {
    /// The error is in an `Arc` because every later question must be able to return it too.
    pub(crate) fn failed<E: 'static>(error: E) -> Self {
        Self::Failed(Rc::new(Arc::new(error)))
    }

    /// For a part that does not fit `N`.
    pub(crate) fn overflow<N: Natural>() -> Self {
        Self::TooLarge(least_overflow::<N>())
    }
}

/// An early end, if there has been one.
#[derive(Default)]
struct Ending(Option<Box<EarlyEnd>>);

impl Ending {
    #[cold]
    #[inline(never)]
    fn set(&mut self, early_end: thread::Result<EarlyEnd>) {
        self.0 = Some(Box::new(early_end.unwrap_or_else(EarlyEnd::Panicked)));
    }

    #[inline(never)]
    fn stop(&mut self, cx: Context<'_>) -> Stop {
        match self.0.as_deref_mut() {
            None => Stop::End,
            Some(EarlyEnd::Infinite) => Stop::HandOver(Handover::OnlyOnes),
            Some(EarlyEnd::Failed(error)) => cx.fail(Rc::clone(error)),
            Some(EarlyEnd::TooLarge(least_part)) => cx.too_large(least_part.clone()),
            Some(EarlyEnd::Panicked(payload)) => {
                panic::resume_unwind(mem::replace(payload, Box::new(())))
            }
        }
    }
}

/// An iterator that is dropped at its first `None` or early end.
pub(super) struct Feed<I> {
    steps: Option<I>,
    ending: Ending,
}

impl<T, E: Into<EarlyEnd>, I: Iterator<Item = Result<T, E>>> Feed<I> {
    #[inline]
    pub(super) fn new(steps: I) -> Self {
        Self { steps: Some(steps), ending: Ending::default() }
    }

    #[inline]
    pub(super) fn step(&mut self, cx: Context<'_>) -> Result<T, Stop> {
        if self.steps.is_some() {
            cx.step()?;
        }
        self.next().ok_or_else(|| self.ending.stop(cx))
    }

    #[inline]
    pub(super) fn next(&mut self) -> Option<T> {
        match self.steps.as_mut()?.next() {
            Some(Ok(item)) => return Some(item),
            last => self.finish(last.and_then(Result::err)),
        }
        None
    }

    /// Feeds `take` a batch of at `most` so many items, or until it breaks.
    ///
    /// Whatever ends the iterator, even a panic, is held for the next call, so that the items
    /// before it are not lost.
    #[inline]
    pub(super) fn steps(
        &mut self,
        most: u64,
        cx: Context<'_>,
        mut take: impl FnMut(T) -> ControlFlow<()>,
    ) -> Result<(), Stop> {
        if self.steps.is_none() {
            return Err(self.ending.stop(cx));
        }
        let allowance = cx.allowance()?.min(most);
        let mut left = allowance;
        let slot = &mut self.steps;
        let early_end = panic::catch_unwind(AssertUnwindSafe(|| {
            // As a local, the iterator can live in registers.
            let mut steps = slot.take()?;
            let stopped = steps.find_map(|item| {
                left -= 1;
                match item.map(&mut take) {
                    Ok(ControlFlow::Continue(())) if left > 0 => None,
                    outcome => Some(outcome.err()),
                }
            });
            match stopped {
                Some(None) => *slot = Some(steps),
                Some(Some(error)) => return Some(error),
                None => left -= 1,
            }
            None
        }));
        if let Some(early_end) = early_end.transpose() {
            self.ending.set(early_end.map(E::into));
        }
        cx.spend(allowance - left);
        Ok(())
    }

    pub(super) fn has_ended(&self) -> bool {
        self.steps.is_none() && self.ending.0.is_none()
    }

    #[cold]
    fn finish(&mut self, early_end: Option<E>) {
        self.steps = None;
        if let Some(early_end) = early_end {
            self.ending.set(Ok(early_end.into()));
        }
    }
}
