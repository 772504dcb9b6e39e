//! What a question carries down to the sources.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use num_bigint::BigUint;

use super::{Run, Stop};
use crate::support::error::lost_to_a_panic;
use crate::support::stack;
use crate::{Error, Natural};

/// The next parts, or why there are none just now.
pub(crate) type Pull<N> = Result<Run<N>, Stop>;

/// The state of one question, shared by all the sources that it reaches.
#[derive(Default)]
pub(crate) struct Question {
    /// The steps left, if there is a budget.
    steps_left: Cell<Option<u64>>,
    /// What came with the latest `Failed`.
    failure: RefCell<Option<Rc<dyn Any>>>,
    /// The bound of each `TooLarge` so far.
    pub(super) least_parts: RefCell<Vec<BigUint>>,
    /// The reason behind the latest [`Packed`] that has no parts, or attempt that has no answer.
    stop: Cell<Stop>,
    /// The windows of stack that it is using beyond its first. Once it has moved to a segment, this
    /// starts at `MAX_WINDOWS_TO_MOVE`, so that it moves only once.
    windows: Cell<usize>,
}

/// A question that runs out of stack within this many windows moves to a segment as a whole, rather
/// than map one for each part. A deeper one would soon fill that segment too.
const MAX_WINDOWS_TO_MOVE: usize = 12;

impl Question {
    pub(crate) fn with_budget(steps: u64) -> Self {
        Self { steps_left: Cell::new(Some(steps)), ..Self::default() }
    }

    /// The error behind a [`Stop::Failed`], if it is an `E`.
    pub(crate) fn failure<E: Clone + 'static>(&self) -> Option<E> {
        self.failure.borrow().as_ref()?.downcast_ref().cloned()
    }

    /// The error that a caller sees.
    #[cold]
    #[track_caller]
    pub(crate) fn error(&self, stop: Stop) -> Error {
        match stop {
            Stop::TooLarge(_) | Stop::Overflow => Error::Overflow,
            Stop::Infinite => Error::Infinite,
            Stop::NeverEnds => Error::NeverEnds,
            Stop::DivisionByZero => Error::DivisionByZero,
            Stop::SelfDemand => Error::SelfDemand,
            Stop::TooDeep => Error::TooDeep,
            Stop::Failed => self.failure().expect("only a `Fallible` has errors of another type"),
            Stop::Poisoned => lost_to_a_panic(),
            Stop::End
            | Stop::HandOver(_)
            | Stop::Moved
            | Stop::FoundInfinite
            | Stop::Paused
            | Stop::NeedsStack => {
                unreachable!("{stop:?} is not an error")
            }
        }
    }

    /// `ask`, with the reason for a `None` left in `stop`. Passing a `Result` out through each
    /// layer would copy the answer in pieces, and stall.
    #[inline]
    fn run<T>(&self, mut work: impl FnMut(Context<'_>) -> Result<T, Stop>) -> Option<T> {
        match self.attempt(&mut work) {
            None if self.stop.get() == Stop::NeedsStack => self.run_on_segment(work),
            answer => answer,
        }
    }

    #[inline]
    fn attempt<T>(&self, work: &mut impl FnMut(Context<'_>) -> Result<T, Stop>) -> Option<T> {
        let cx = Context { question: self, depth: 0 };
        let answer = stack::descend(1, || {
            loop {
                match work(cx) {
                    Err(Stop::FoundInfinite) => {}
                    answer => return answer.map_err(|stop| self.stop.set(stop)).ok(),
                }
            }
        });
        answer.unwrap_or_else(|| {
            self.stop.set(Stop::TooDeep);
            None
        })
    }

    #[cold]
    #[inline(never)]
    fn run_on_segment<T>(&self, mut work: impl FnMut(Context<'_>) -> Result<T, Stop>) -> Option<T> {
        self.windows.set(MAX_WINDOWS_TO_MOVE);
        stack::on_segment(|| self.attempt(&mut work))
    }

    /// The answer of `work`, which must take up where it stopped if it is called again.
    #[inline]
    pub(crate) fn ask<T>(
        &self,
        work: impl FnMut(Context<'_>) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        self.run(work).ok_or_else(|| self.stop.get())
    }
}

/// Asks a question that has no budget.
#[inline]
#[track_caller]
pub(crate) fn ask<T>(work: impl FnMut(Context<'_>) -> Result<T, Stop>) -> Result<T, Error> {
    let question = Question::default();
    match question.run(work) {
        Some(answer) => Ok(answer),
        None => Err(question.error(question.stop.get())),
    }
}

/// A [`Pull`] on its way out of a function that is not inlined.
///
/// A `Result` returns through memory, where reading it back stalls for longer than a whole part
/// takes to compute. For word-sized parts, this returns in two registers.
pub(crate) struct Packed<N> {
    part: N,
    count: u64,
}

/// A question, as seen from one level of nesting. It travels in two registers.
#[derive(Clone, Copy)]
pub(crate) struct Context<'q> {
    pub(super) question: &'q Question,
    /// The levels since the stack was last checked.
    depth: usize,
}

impl Context<'_> {
    /// The most steps in one call, so that a sibling's error is not kept waiting for ever.
    const BATCH: u64 = 1 << 16;

    /// The context for a source, which is one level down if it has operands. `None` means that it
    /// has to run [`with_more_stack`](Self::with_more_stack).
    #[inline]
    pub(crate) fn enter(self, has_operands: bool) -> Option<Self> {
        if !has_operands {
            return Some(self);
        }
        // The first level after a check always runs, even if its frame is larger than a window.
        (stack::is_in_window() || self.depth == 0).then_some(Self { depth: self.depth + 1, ..self })
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn with_more_stack<N: Natural>(
        self,
        work: &mut dyn FnMut(Self) -> Packed<N>,
    ) -> Packed<N> {
        let windows = &self.question.windows;
        if windows.get() < MAX_WINDOWS_TO_MOVE && stack::needs_segment() {
            return self.pack(Err(Stop::NeedsStack));
        }
        windows.update(|windows| windows + 1);
        let packed = stack::descend(self.depth, || work(Self { depth: 0, ..self }));
        windows.update(|windows| windows - 1);
        packed.unwrap_or_else(|| self.pack(Err(Stop::TooDeep)))
    }

    #[inline]
    pub(crate) fn pack<N: Natural>(self, pull: Pull<N>) -> Packed<N> {
        match pull {
            Ok(run) => {
                debug_assert!(N::LAZY || !run.part.is_zero(), "a part is positive");
                Packed { count: run.count(), part: run.part }
            }
            Err(stop) => {
                self.question.stop.set(stop);
                Packed { part: N::zero(), count: 0 }
            }
        }
    }

    #[inline]
    pub(crate) fn unpack<N>(self, packed: Packed<N>) -> Pull<N> {
        Run::of(packed.part, packed.count).ok_or_else(|| self.question.stop.get())
    }

    #[inline]
    pub(crate) fn has_budget(self) -> bool {
        self.question.steps_left.get().is_some()
    }

    /// The stop of a difference or quotient of two infinities. It has no answer in any number of
    /// steps, which under a budget is a pause like any other.
    pub(crate) fn undefined(self) -> Stop {
        if self.has_budget() { Stop::Paused } else { Stop::NeverEnds }
    }

    /// Counts one step against the budget: a call of the user's code, or a part made from nothing.
    #[inline]
    pub(crate) fn step(self) -> Result<(), Stop> {
        if let Some(steps_left) = self.question.steps_left.get() {
            self.question.steps_left.set(Some(steps_left.checked_sub(1).ok_or(Stop::Paused)?));
        }
        Ok(())
    }

    /// How many steps can be taken in one batch. The caller then
    /// reports those it took to [`spend`](Self::spend).
    #[inline]
    pub(crate) fn allowance(self) -> Result<u64, Stop> {
        match self.question.steps_left.get().unwrap_or(u64::MAX) {
            0 => Err(Stop::Paused),
            steps_left => Ok(steps_left.min(Self::BATCH)),
        }
    }

    #[cold]
    pub(crate) fn fail(self, error: Rc<dyn Any>) -> Stop {
        self.question.failure.replace(Some(error));
        Stop::Failed
    }

    #[inline]
    pub(crate) fn spend(self, steps: u64) {
        self.question
            .steps_left
            .set(self.question.steps_left.get().map(|left| left.saturating_sub(steps)));
    }
}
