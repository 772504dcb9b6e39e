//! Running a law on cases, and naming the one that breaks it.

use std::fmt::{self, Write};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

use super::difference::partition;
use super::violation::{Verdict, Violation};
use crate::{Natural, Super};

/// How many parts are compared if an operand is endless. Its pattern repeats several times in them.
const HORIZON: usize = 24;
/// The horizon if every operand ends.
pub(super) const TO_THE_END: usize = usize::MAX;

/// A number, and what reading it could never tell: whether it ends.
pub(super) struct Operand<N: 'static> {
    pub(super) number: Super<'static, N>,
    pub(super) ends: bool,
}

impl<N> Operand<N> {
    pub(super) fn finite(number: Super<'static, N>) -> Self {
        Self { number, ends: true }
    }

    pub(super) fn endless(number: Super<'static, N>) -> Self {
        Self { number, ends: false }
    }

    /// How many parts to read of it, or of a result that it goes into.
    pub(super) fn horizon(&self) -> usize {
        if self.ends { TO_THE_END } else { HORIZON }
    }
}

impl<N: Natural> fmt::Debug for Operand<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number.fmt(f)
    }
}

/// What a report calls the operands.
pub(super) fn names() -> impl Iterator<Item = char> + Clone {
    'a'..
}

/// The verdict of `laws`, with a line for each operand if one is broken.
pub(super) fn on_operands<N: Natural>(
    operands: &[&Operand<N>],
    laws: impl FnOnce() -> Verdict,
) -> Verdict {
    laws().map_err(|Violation { mut report }| {
        for (name, operand) in names().zip(operands) {
            _ = write!(report, "\n{name} = {}", partition(&operand.number, operand.horizon()));
        }
        Violation { report }
    })
}

/// Tries `laws` on the same `cases` draws every time, and shrinks one that fails or panics.
pub(super) fn run<S: Strategy>(
    cases: u32,
    inputs: &S,
    laws: impl Fn(S::Value) -> Verdict,
) -> Verdict {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..Config::default()
    };
    let test = |input| laws(input).map_err(|violation| TestCaseError::fail(violation.report));
    TestRunner::new(config).run(inputs, test).map_err(|error| match error {
        TestError::Fail(reason, _) if reason.message().starts_with("broken law") => {
            Violation { report: reason.message().to_owned() }
        }
        TestError::Fail(panic, input) => {
            Violation::new("nothing panics", format!("{panic}\non {input:?}"))
        }
        TestError::Abort(reason) => Violation::new("the strategy yields parts", reason),
    })
}
