//! All the runs of one source: how far the next one goes, and what its outcome means.
//!
//! Each run starts from the beginning, so asking for one more at a time would be quadratic. A later
//! run therefore goes on until it has doubled either the total or the calls of those before it.
//! Neither would do alone. A height may never double in an endless value, and twice the calls may
//! take a user's recursion far deeper than it was asked to go.

use std::fmt::Display;

use super::counter::{Counter, Cutoff, Progress};
use crate::meter::protocol::{Budget, Halt, capped};

/// If `COUNTS_CALLS` is set, the total is the number of calls, which add nothing. Against `add(1)`,
/// which counts down two words, that spares `values` an eighth of its instructions.
#[derive(Default)]
pub(super) struct Runs<const COUNTS_CALLS: bool = false> {
    /// The greatest total of any run, and the most calls.
    furthest: Progress,
    /// Steps of a budget that were paid, but were too few for a run.
    saved_steps: u64,
    state: State,
    /// The message of the latest run that failed.
    message: Option<Box<str>>,
    /// A run may fail beyond the point that its question needs. Only a later one reports that.
    is_reported: bool,
}

#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Open,
    /// A run was complete, but had reached its goal. A simple source may not show both at once, so
    /// the end is a step of its own.
    AboutToEnd,
    Complete,
    /// The code cannot get further, for this reason.
    Broken(Halt),
}

impl<const COUNTS_CALLS: bool> Runs<COUNTS_CALLS> {
    #[inline]
    pub(super) fn total(&self) -> u128 {
        self.furthest.total
    }

    #[inline]
    pub(super) fn is_done(&self) -> bool {
        matches!(self.state, State::Complete)
    }

    #[inline]
    pub(super) fn failure(&self) -> Option<&str> {
        self.message.as_deref().filter(|_| self.is_reported)
    }

    /// `Advance::advance`, for a simple source.
    #[inline(always)]
    pub(super) fn advance<T, E: Display>(
        &mut self,
        goal: u64,
        budget: &mut impl Budget,
        code: impl FnMut(&mut Counter) -> Result<T, E>,
    ) -> Result<(), Halt> {
        let needed = u128::from(goal).max(self.total() + 1);
        let is_first = self.furthest.calls == 0 && matches!(self.state, State::Open);
        // A fast path. The loop would do, but here the compiler knows the whole state, which spares
        // a question about three nodes a fifth of its instructions.
        if is_first && budget.steps_left().is_none() {
            budget.spend()?;
            self.run(Progress { total: needed, calls: u64::MAX }, code);
        } else {
            self.run_until(needed, budget, code)?;
        }
        if self.is_done() {
            budget.bounds_moved();
        } else if self.total() < needed {
            self.check()?;
        }
        Ok(())
    }

    /// Runs `code` until the total is `needed`, or the code can get no further.
    #[inline(always)]
    fn run_until<T, E: Display>(
        &mut self,
        needed: u128,
        budget: &mut impl Budget,
        mut code: impl FnMut(&mut Counter) -> Result<T, E>,
    ) -> Result<(), Halt> {
        if matches!(self.state, State::AboutToEnd) {
            self.state = State::Complete;
        }
        while self.total() < needed && matches!(self.state, State::Open) {
            let Progress { total, calls } = self.furthest;
            let twice =
                Progress { total: total.saturating_mul(2) | 1, calls: calls.saturating_mul(2) | 1 };
            let affordable = self.afford(twice.calls, budget)?;
            // A question that doubles the total by itself needs no more than that.
            let end = if needed < twice.total {
                twice
            } else {
                Progress { total: needed, calls: affordable }
            };
            let calls = self.run(end, &mut code);
            budget.spend_many(calls.saturating_sub(self.saved_steps));
            self.saved_steps = self.saved_steps.saturating_sub(calls);
        }
        if self.is_done() && self.total() >= needed {
            self.state = State::AboutToEnd;
        }
        Ok(())
    }

    /// The calls that `budget` pays for. If they are fewer than `least`, it saves them and pauses.
    #[inline]
    fn afford(&mut self, least: u64, budget: &mut impl Budget) -> Result<u64, Halt> {
        budget.spend()?;
        let Some(left) = budget.steps_left() else { return Ok(u64::MAX) };
        self.saved_steps += 1;
        let calls = self.saved_steps.saturating_add(left);
        if calls < least {
            budget.spend_many(left);
            self.saved_steps = calls;
            return Err(Halt::Paused);
        }
        Ok(calls)
    }

    /// Runs `code` once, records the outcome, and gives the number of calls.
    #[inline(always)]
    fn run<T, E: Display>(
        &mut self,
        end: Progress,
        code: impl FnOnce(&mut Counter) -> Result<T, E>,
    ) -> u64 {
        // If the code unwinds, this mark stays.
        self.state = State::Broken(Halt::Poisoned);
        let earlier = self.furthest;
        let calls = if COUNTS_CALLS { end.calls.min(capped(end.total)) } else { end.calls };
        let mut counter = Counter::until(Progress { calls, ..end });
        let attempt = Attempt::<COUNTS_CALLS> {
            counter: &mut counter,
            earlier,
            furthest: &mut self.furthest,
        };
        let outcome = code(attempt.counter);
        let Progress { total, calls } = attempt.progress();
        drop(attempt);
        // Code may swallow a refusal or wrap it, so only the counter knows if there was one.
        match (counter.cutoff(), outcome) {
            (Some(Cutoff::Enough), _) => self.state = State::Open,
            (Some(Cutoff::TooDeep), _) => self.state = State::Broken(Halt::TooDeep),
            (None, Err(error)) => self.fail(text_of(&error)),
            (None, Ok(_)) if total < earlier.total => self.fail(counted_less(total, earlier.total)),
            (None, Ok(_)) => self.state = State::Complete,
        }
        calls
    }

    #[inline]
    fn fail(&mut self, message: Box<str>) {
        (self.state, self.message) = (State::Broken(Halt::SourceFailed), Some(message));
    }

    /// Reports whatever keeps the code from getting further.
    #[inline]
    fn check(&mut self) -> Result<(), Halt> {
        let State::Broken(stop) = self.state else { return Ok(()) };
        self.is_reported = true;
        Err(stop)
    }

    /// Whether `code` passes `limit`, by a run that leaves no trace here but a failure's message.
    #[cfg(feature = "serde")]
    pub(super) fn passes<T, E: Display>(
        &mut self,
        limit: u64,
        code: impl FnOnce(&mut Counter) -> Result<T, E>,
    ) -> Result<bool, Halt> {
        let (mut apart, needed) = (Self::default(), u128::from(limit) + 1);
        apart.run(Progress { total: needed, calls: u64::MAX }, code);
        if apart.message.is_some() {
            (self.message, self.is_reported) = (apart.message.take(), true);
        }
        apart.check().map(|()| apart.total() >= needed)
    }
}

#[cold]
fn text_of(error: &dyn Display) -> Box<str> {
    error.to_string().into()
}

#[cold]
fn counted_less(total: u128, earlier: u128) -> Box<str> {
    text_of(&format_args!(
        "the code must count the same each time, but it ended at {total} after an earlier run had \
         reached {earlier}"
    ))
}

/// A run in progress. How far it got is recorded on drop, so that a panic loses nothing.
struct Attempt<'r, const COUNTS_CALLS: bool> {
    counter: &'r mut Counter,
    earlier: Progress,
    furthest: &'r mut Progress,
}

impl<const COUNTS_CALLS: bool> Attempt<'_, COUNTS_CALLS> {
    #[inline]
    fn progress(&self) -> Progress {
        let Progress { total, calls } = self.counter.progress();
        Progress { total: if COUNTS_CALLS { calls.into() } else { total }, calls }
    }
}

impl<const COUNTS_CALLS: bool> Drop for Attempt<'_, COUNTS_CALLS> {
    #[inline]
    fn drop(&mut self) {
        let Progress { total, calls } = self.progress();
        *self.furthest =
            Progress { total: total.max(self.earlier.total), calls: calls.max(self.earlier.calls) };
    }
}

/// The methods of `Advance` for a source with the fields `runs` and `input`. The argument runs the
/// user's code, given the input and a counter.
macro_rules! advance_by_runs {
    ($code:expr) => {
        const IS_SIMPLE: bool = true;

        #[inline]
        fn total(&self) -> u64 {
            $crate::meter::protocol::capped(self.runs.total())
        }

        #[inline]
        fn exact(&self) -> impl FnOnce() -> $crate::meter::protocol::Exact {
            let total = self.runs.total();
            move || $crate::meter::protocol::Exact::Small(total)
        }

        #[inline]
        fn is_done(&self) -> bool {
            self.runs.is_done()
        }

        #[inline]
        fn failure(&self) -> Option<&str> {
            self.runs.failure()
        }

        #[inline(always)]
        fn advance(
            &mut self,
            goal: u64,
            budget: &mut impl $crate::meter::protocol::Budget,
        ) -> Result<(), $crate::meter::protocol::Halt> {
            self.runs.advance(goal, budget, |counter| $code(&mut self.input, counter))
        }
    };
}
pub(super) use advance_by_runs;
