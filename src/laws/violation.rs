//! The report of a law that does not hold.

use std::fmt;

use crate::support::pad;

pub(super) type Verdict = Result<(), Violation>;

/// A law that does not hold, with a small case that shows it.
///
/// `Debug` prints the same report as `Display`, so `unwrap` is readable.
///
/// ```
/// let outcome: Result<(), supernatural::laws::Violation> = supernatural::laws::check::<u16>();
/// assert!(outcome.is_ok());
/// ```
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    pub(super) report: String,
}

impl Violation {
    pub(super) fn new(law: &str, detail: impl fmt::Display) -> Self {
        Self { report: format!("broken law: {law}\n{detail}").trim_end().to_owned() }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad::as_text(f, &self.report)
    }
}

impl fmt::Debug for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Violation {}
